#include "runtime/basic/number_field.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/basic/numerals.h"

static const char *scan_field_lead(const char *at, NumberField *field) {
    field->leads_with_plus = *at == '+';
    at += field->leads_with_plus;
    if ((*at != '*' && *at != '$') || at[1] != *at)
        return at;
    field->filler = *at == '*' ? '*' : ' ';
    field->has_dollar = *at == '$' || at[2] == '$';
    field->digits_before = *at == '*' ? 2 : 1;
    return at + field->digits_before + field->has_dollar;
}

bool basic_scan_number_field(const char *image, NumberField *field) {
    *field = (NumberField){.filler = ' '};
    const char *at = scan_field_lead(image, field);
    for (; *at == '#' || (*at == ',' && field->digits_before); at++) {
        field->digits_before++;
        field->has_commas |= *at == ',';
    }
    field->has_point = *at == '.';
    for (at += field->has_point; field->has_point && *at == '#'; at++)
        field->decimals++;
    field->has_exponent = strncmp(at, "^^^^", 4) == 0;
    at += 4 * field->has_exponent;
    if (!field->leads_with_plus && (*at == '+' || *at == '-'))
        field->trailing_sign = *at++;
    field->width = (int)(at - image);
    return field->digits_before || field->decimals;
}

/* Zero, beyond the digits that it has. */
static char digit_at(const BasicDecimal *decimal, int index) {
    return index >= 0 && index < decimal->count ? decimal->digits[index] : '0';
}

/* Half goes up. */
static void keep_digits(BasicDecimal *decimal, int count) {
    if (count >= decimal->count)
        return;
    bool carries = digit_at(decimal, count) >= '5';
    for (decimal->count = count > 0 ? count : 0; carries && decimal->count;)
        if (decimal->digits[decimal->count - 1]++ == '9')
            decimal->count--;
        else
            carries = false;
    if (carries) {
        decimal->digits[decimal->count++] = '1';
        decimal->exponent++;
    }
}

static char *write_digits(char *out, const NumberField *field, const BasicDecimal *decimal,
                          int whole_digits) {
    for (int i = 0; i < whole_digits; i++) {
        if (i && field->has_commas && !field->has_exponent && (whole_digits - i) % 3 == 0)
            *out++ = ',';
        *out++ = digit_at(decimal, i);
    }
    if (field->has_point)
        *out++ = '.';
    for (int i = 0; i < field->decimals; i++)
        *out++ = digit_at(decimal, whole_digits + i);
    return out;
}

static char *write_fixed(char *out, const NumberField *field, BasicDecimal decimal) {
    keep_digits(&decimal, decimal.exponent + 1 + field->decimals);
    if (!decimal.count && !field->decimals)
        *out++ = '0';
    return write_digits(out, field, &decimal, decimal.count ? decimal.exponent + 1 : 0);
}

/* Unless the field has a place for the sign, one of its digits serves for that. */
static char *write_scientific(char *out, const NumberField *field, BasicDecimal decimal,
                              bool is_double) {
    bool has_sign_place = field->leads_with_plus || field->trailing_sign || field->has_dollar;
    int whole_digits = field->digits_before - (!has_sign_place && field->digits_before);
    keep_digits(&decimal,
                whole_digits + field->decimals ? whole_digits + field->decimals : decimal.count);
    int exponent = decimal.count ? decimal.exponent + 1 - whole_digits : 0;
    out = write_digits(out, field, &decimal, decimal.count ? whole_digits : 0);
    *out++ = is_double ? 'D' : 'E';
    *out++ = exponent < 0 ? '-' : '+';
    *out++ = (char)('0' + abs(exponent) / 10);
    *out++ = (char)('0' + abs(exponent) % 10);
    return out;
}

size_t basic_fill_number_field(char text[NUMBER_FIELD_SIZE], const NumberField *field, double x,
                               bool is_double) {
    char number[NUMBER_FIELD_SIZE] = "", lead[3];
    BasicDecimal decimal = basic_typed_digits(fabs(x), is_double);
    char *end = field->has_exponent ? write_scientific(number, field, decimal, is_double)
                                    : write_fixed(number, field, decimal);
    if (field->trailing_sign)
        *end++ = x < 0 ? '-' : field->trailing_sign == '+' ? '+' : ' ';
    int size = (int)(end - number), lead_size = 0;
    if (field->leads_with_plus || (x < 0 && !field->trailing_sign))
        lead[lead_size++] = x < 0 ? '-' : '+';
    if (field->has_dollar)
        lead[lead_size++] = '$';
    if (number[0] == '.' && lead_size + size < field->width)
        lead[lead_size++] = '0';
    int room = field->width - lead_size - size, padding = room < 0 ? 1 : room;
    memset(text, room < 0 ? '%' : field->filler, (size_t)padding);
    memcpy(text + padding, lead, (size_t)lead_size);
    memcpy(text + padding + lead_size, number, (size_t)size);
    text[padding + lead_size + size] = '\0';
    return (size_t)padding + (size_t)lead_size + (size_t)size;
}
