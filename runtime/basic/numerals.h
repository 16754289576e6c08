/* Numbers as text, both ways. */
#ifndef RUNTIME_BASIC_NUMERALS_H
#define RUNTIME_BASIC_NUMERALS_H

#include <basalt/core.h>

enum { NUMERAL_SIZE = 32 };

/* A sign or a blank, then the number as the dialect prints it. One that is out of the dialect's
 * range is reported. */
void basic_format_number(char text[NUMERAL_SIZE], double x, bool is_microsoft_double, int line);

/* The number itself; or after a warning the largest, if Microsoft's types cannot hold it. */
double basic_printable(double x, bool is_double, int line);

/* A positive number, rounded: digits[0].digits[1]... times ten to the exponent. */
typedef struct {
    char digits[NUMERAL_SIZE];
    int count; /* without the zeros at the end */
    int exponent;
} BasicDecimal;

/* These two depend on no running program. The digits of a single or a double, of which zero has
 * none; and how Microsoft's dialects write it. */
BasicDecimal basic_typed_digits(double magnitude, bool is_double);
void basic_spell_typed(char *out, double magnitude, bool is_double);

/* Reads the number that `text` starts with, and returns where it ends: `text` if there is none. */
const char *basic_scan_number(const char *text, double *value);

/* Microsoft's way: blanks count for nothing, and &H and &O give a radix. Returns whether all of the
 * text is a number. */
bool basic_scan_loose_number(const char *text, double *value);

#endif
