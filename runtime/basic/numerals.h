/* Numbers as text, both ways. */
#ifndef RUNTIME_BASIC_NUMERALS_H
#define RUNTIME_BASIC_NUMERALS_H

#include <basalt/core.h>

enum { NUMERAL_SIZE = 32 };

/* A sign or a blank, then the number as the dialect prints it. One that is out of the dialect's
 * range is reported. */
void basic_format_number(char text[NUMERAL_SIZE], double x, bool is_microsoft_double, int line);

/* Reads the number that `text` starts with, and returns where it ends: `text` if there is none. */
const char *basic_scan_number(const char *text, double *value);

/* Microsoft's way: blanks count for nothing, and &H and &O give a radix. Returns whether all of the
 * text is a number. */
bool basic_scan_loose_number(const char *text, double *value);

#endif
