#include "runtime/basic/numerals.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/core/words.h"

static BasicDecimal digits_of_whole(uint64_t whole, int scale) {
    BasicDecimal decimal;
    decimal.count = (int)basalt_spell_word(whole, decimal.digits);
    decimal.exponent = decimal.count - 1 - scale;
    while (decimal.count && decimal.digits[decimal.count - 1] == '0')
        decimal.count--;
    return decimal;
}

static BasicDecimal round_to_digits(double magnitude, int precision) {
    BasicDecimal decimal = {.count = precision};
    char text[NUMERAL_SIZE];
    snprintf(text, sizeof text, "%.*e", precision - 1, magnitude);
    decimal.digits[0] = text[0];
    memcpy(decimal.digits + 1, text + 2, (size_t)precision - 1);
    decimal.exponent = (int)strtol(text + precision + 2, NULL, 10);
    while (decimal.count > 1 && decimal.digits[decimal.count - 1] == '0')
        decimal.count--;
    return decimal;
}

/* How many digits it takes to write without an exponent. */
static int plain_width(const BasicDecimal *decimal) {
    return decimal->exponent < 0 ? decimal->count - decimal->exponent - 1 : decimal->exponent + 1;
}

static void write_plain(char *out, const BasicDecimal *decimal, bool keeps_point) {
    int at = 0;
    for (; at <= decimal->exponent && at < NUMERAL_SIZE / 2; at++)
        *out++ = at < decimal->count ? decimal->digits[at] : '0';
    if (keeps_point || at < decimal->count)
        *out++ = '.';
    for (int place = -1; place > decimal->exponent; place--)
        *out++ = '0';
    while (at < decimal->count)
        *out++ = decimal->digits[at++];
    *out = '\0';
}

/* Most numbers that programs print are whole, and this is many times quicker than snprintf. */
static bool write_whole(char *out, double magnitude, double limit) {
    if (!(magnitude < limit) || magnitude != floor(magnitude))
        return false;
    char digits[NUMERAL_SIZE], *first = digits + sizeof digits;
    *--first = '\0';
    uint64_t rest = (uint64_t)magnitude;
    do
        *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    memcpy(out, first, (size_t)(digits + sizeof digits - first));
    return true;
}

static void write_dartmouth(char *out, double magnitude) {
    enum { DIGITS = 6, EXACT_DIGITS = 9 };
    if (write_whole(out, magnitude, 1e9))
        return;
    BasicDecimal decimal = round_to_digits(magnitude, DIGITS);
    bool is_plain = decimal.exponent < DIGITS;
    if (decimal.exponent < -1) {
        BasicDecimal finer = round_to_digits(magnitude, EXACT_DIGITS);
        is_plain = plain_width(&finer) <= DIGITS;
    }
    if (is_plain)
        write_plain(out, &decimal, true);
    else
        snprintf(out, NUMERAL_SIZE - 1, "%c.%.5s E% d", decimal.digits[0], decimal.digits + 1,
                 decimal.exponent);
}

static void format_dartmouth(char text[NUMERAL_SIZE], double x, int line) {
    double magnitude = fabs(x);
    if (!(magnitude <= basic_program.traits.largest)) {
        basic_warn(BASIC_OVERFLOW, line, NULL);
        magnitude = basic_program.traits.largest;
    } else if (x != 0 && magnitude < 1e-75) {
        basic_warn(BASIC_UNDERFLOW, line, NULL);
        text[0] = ' ';
        magnitude = 0;
    }
    if (basic_program.prints_tiny_as_zero && x != 0 && magnitude < 1e-10) {
        text[0] = x < 0 ? '-' : '+';
        magnitude = 0;
    }
    write_dartmouth(text + 1, magnitude);
}

static void write_ecma(char *out, double magnitude) {
    enum { DIGITS = 8 };
    if (!isfinite(magnitude)) {
        snprintf(out, NUMERAL_SIZE - 1, "%s", isnan(magnitude) ? "NAN" : "INF");
    } else if (!write_whole(out, magnitude, 1e8)) {
        BasicDecimal decimal = round_to_digits(magnitude, DIGITS);
        if (plain_width(&decimal) <= DIGITS)
            write_plain(out, &decimal, false);
        else
            snprintf(out, NUMERAL_SIZE - 1, "%c.%.*sE%+d", decimal.digits[0], decimal.count - 1,
                     decimal.digits + 1, decimal.exponent);
    }
}

/* GW-BASIC scales a single to seven digits in single precision and only then rounds it, which is
 * why it prints a third as .3333334. */
static BasicDecimal single_digits(double magnitude) {
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10};
    int scale = 0;
    while (scale < (int)BASIC_COUNT(powers) && magnitude * powers[scale] < 1e6)
        scale++;
    bool is_usual = magnitude < 1e7 && scale < (int)BASIC_COUNT(powers);
    scale = is_usual ? scale : 6 - (int)floor(log10(magnitude));
    float scaled = (float)(magnitude * (is_usual ? powers[scale] : pow(10, scale)));
    return digits_of_whole((uint64_t)(scaled + 0.5), scale);
}

BasicDecimal basic_typed_digits(double magnitude, bool is_double) {
    if (magnitude < 0x1p-128)
        return (BasicDecimal){.count = 0};
    if (!is_double)
        return single_digits(magnitude);
    /* A number of a few decimals, such as a sum of money, needs no snprintf. */
    uint64_t whole = magnitude < 1e9 ? (uint64_t)(magnitude * 1e4 + 0.5) : 0;
    return (double)whole / 1e4 == magnitude ? digits_of_whole(whole, 4)
                                            : round_to_digits(magnitude, 16);
}

double basic_printable(double x, bool is_double, int line) {
    if (fabs(x) <= (is_double ? 0x1p127 : basic_program.traits.largest))
        return x;
    basic_warn(BASIC_OVERFLOW, line, NULL);
    return copysign(is_double ? 0x1p127 : basic_program.traits.largest, isnan(x) ? 1 : x);
}

void basic_spell_typed(char *out, double magnitude, bool is_double) {
    int digits = is_double ? 16 : 7;
    if (write_whole(out, magnitude < 0x1p-128 ? 0 : magnitude, is_double ? 1e16 : 1e7))
        return;
    BasicDecimal decimal = basic_typed_digits(magnitude, is_double);
    if (plain_width(&decimal) <= digits)
        write_plain(out, &decimal, false);
    else
        snprintf(out, NUMERAL_SIZE - 1, "%c%s%.*s%c%+03d", decimal.digits[0],
                 decimal.count > 1 ? "." : "", (decimal.count - 1) % 16, decimal.digits + 1,
                 is_double ? 'D' : 'E', decimal.exponent);
}

void basic_format_number(char text[NUMERAL_SIZE], double x, bool is_microsoft_double, int line) {
    text[0] = x < 0 ? '-' : ' ';
    if (basic_program.traits.numerals == NUMERALS_SPACED)
        format_dartmouth(text, x, line);
    else if (basic_program.traits.numerals == NUMERALS_TYPED)
        basic_spell_typed(text + 1, fabs(basic_printable(x, is_microsoft_double, line)),
                          is_microsoft_double);
    else
        write_ecma(text + 1, fabs(x));
}

static const char *skip_digits(const char *at) {
    return at + strspn(at, "0123456789");
}

static const char *skip_sign(const char *at) {
    return at + (*at == '+' || *at == '-');
}

/* With up to 15 digits, one division is exact, and many times quicker than strtod. */
static bool scan_short_number(const char *text, const char *end, double *value) {
    double digits = 0, scale = 0;
    for (const char *at = skip_sign(text); at < end && *at; at++) {
        scale = *at == '.' ? 1 : scale * 10;
        digits = *at == '.' ? digits : digits * 10 + (*at - '0');
    }
    *value = (*text == '-' ? -digits : digits) / (scale ? scale : 1);
    return end - text <= 15;
}

/* strtod alone would also take "INF", "NAN" and hexadecimal, and not Microsoft's exponent D. */
const char *basic_scan_number(const char *text, double *value) {
    enum { MAX_CHARACTERS = 400 };
    const char *digits = skip_sign(text), *end = skip_digits(digits);
    bool has_point = *end == '.';
    if (has_point)
        end = skip_digits(end + 1);
    *value = 0;
    if (end == digits + has_point || end - text > MAX_CHARACTERS)
        return text;
    int length = (int)(end - text);
    long exponent = 0;
    if (*end && strchr(basic_program.traits.reads_loose_numerals ? "EeDd" : "Ee", *end) &&
        skip_digits(skip_sign(end + 1)) != skip_sign(end + 1)) {
        exponent = strtol(end + 1, NULL, 10);
        end = skip_digits(skip_sign(end + 1));
    }
    if (exponent || !scan_short_number(text, text + length, value)) {
        char copy[MAX_CHARACTERS + NUMERAL_SIZE];
        snprintf(copy, sizeof copy, "%.*se%ld", length, text, exponent);
        *value = strtod(copy, NULL);
    }
    return end + (basic_program.traits.reads_loose_numerals && *end && strchr("!#%", *end));
}

static const char *scan_radix_number(const char *mark, double *value) {
    bool is_hexadecimal = (mark[1] | ' ') == 'h',
         has_letter = is_hexadecimal || (mark[1] | ' ') == 'o';
    char *end;
    long bits = strtol(mark + 1 + has_letter, &end, is_hexadecimal ? 16 : 8) & 0xFFFF;
    *value = (double)(bits < 0x8000 ? bits : bits - 0x10000);
    return end;
}

bool basic_scan_loose_number(const char *text, double *value) {
    char packed[512];
    size_t size = 0;
    for (; *text && size < sizeof packed - 1; text++)
        if (*text != ' ' && *text != '\t' && *text != '\n')
            packed[size++] = *text;
    packed[size] = '\0';
    return !*(packed[0] == '&' ? scan_radix_number : basic_scan_number)(packed, value) && !*text;
}
