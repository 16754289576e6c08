/* basalt/db14_program.h for C that has no source lines: an error names the C file's own line. */
#ifndef BASALT_DB14_PLAIN_H
#define BASALT_DB14_PLAIN_H

#include <basalt/db14_program.h>

#undef DB14_NO_LINE
#define DB14_NO_LINE DB14_SET_LINE

#endif
