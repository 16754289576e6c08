/* Printing without the C library, so that a board can do it too. */
#ifndef RUNTIME_TINYSCRIPT_PRINT_H
#define RUNTIME_TINYSCRIPT_PRINT_H

#include <basalt/tinyscript.h>
#include <stdarg.h>

/* A sign and ten digits. */
enum { TS_NUMBER_SIZE = 11 };

/* These write backwards from `end`, and return where the text starts. */
char *ts_spell_unsigned(uint32_t number, char *end);
char *ts_spell_signed(int32_t number, char *end);

void ts_vprint(const char *format, va_list values);

#endif
