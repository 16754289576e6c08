/* The commands that only print a text: help, version, error list and licence terms. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/request.h"

const char *help_text(const Request *request);

#endif
