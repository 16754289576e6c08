/* PRINT, for any device. */
#ifndef RUNTIME_BASIC_PRINT_H
#define RUNTIME_BASIC_PRINT_H

#include <stdarg.h>

#include "runtime/basic/device.h"

/* The format is as for basic_print_at. */
void basic_print_items(BasicDevice *device, int line, const char *format, va_list *arguments);

#endif
