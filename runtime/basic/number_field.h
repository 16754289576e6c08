/* A numeric field of PRINT USING, such as **$#,###.##- */
#ifndef RUNTIME_BASIC_NUMBER_FIELD_H
#define RUNTIME_BASIC_NUMBER_FIELD_H

#include <basalt/core.h>

enum { MAX_FIELD_DIGITS = 24, NUMBER_FIELD_SIZE = 112 };

typedef struct {
    int width; /* in the image, and so on the page */
    int digits_before, decimals;
    bool has_point, has_commas, has_dollar, has_exponent, leads_with_plus;
    char filler;
    char trailing_sign; /* '+', '-' or NUL */
} NumberField;

/* Whether a field starts here. */
bool basic_scan_number_field(const char *image, NumberField *field);
/* Returns the size of the text. A number that does not fit stands whole, behind a '%'. */
size_t basic_fill_number_field(char text[NUMBER_FIELD_SIZE], const NumberField *field, double x,
                               bool is_double);

#endif
