/* The string functions. Each consumes its string arguments. */
#include <stdio.h>
#include <string.h>

#include "runtime/basic/numerals.h"
#include "runtime/basic/running.h"
#include "runtime/basic/temporaries.h"
#include "runtime/basic/utf8.h"

static void require_argument(bool holds, const char *function, int argument, int line) {
    if (!holds)
        basic_fail(BASIC_BAD_ARGUMENT, line, basic_detail("%s cannot take %d", function, argument));
}

static size_t length_of(const char *text) {
    return text ? basic_count_characters(text, strlen(text)) : 0;
}

static const char *substring(const char *text, size_t skipped, size_t count, int line) {
    const char *start = basic_skip_characters(basic_text_of(text), skipped);
    const char *end = basic_skip_characters(start, count);
    const char *result = basic_copy_temporary(start, (size_t)(end - start), line);
    basic_consume(text);
    return result;
}

const char *basic_fitted(const char *text, int line) {
    enum { ECMA_LONGEST_STRING = 18 };
    if (length_of(text) > ECMA_LONGEST_STRING)
        basic_fail(BASIC_LONG_STRING, line, "a variable holds 18 characters");
    return text;
}

int basic_compare(const char *left, const char *right) {
    const char *a = basic_text_of(left), *b = basic_text_of(right), *start = a;
    for (; *a && *a == *b; a++)
        b++;
    for (; a > start && (*a & 0xC0) == 0x80; a--)
        b--;
    int order = !*a || !*b ? !*b - !*a : basic_character_code(a) - basic_character_code(b);
    if (!order)
        order = strcmp(a, b);
    basic_consume(right);
    basic_consume(left);
    return order;
}

int basic_len(const char *text) {
    size_t length = length_of(text);
    basic_consume(text);
    return (int)length;
}

const char *basic_left(const char *text, int count, int line) {
    require_argument(count >= 0, "LEFT$", count, line);
    return substring(text, 0, (size_t)count, line);
}

const char *basic_right(const char *text, int count, int line) {
    require_argument(count >= 0, "RIGHT$", count, line);
    size_t length = length_of(text);
    return substring(text, length > (size_t)count ? length - (size_t)count : 0, length, line);
}

const char *basic_mid(const char *text, int start, int count, int line) {
    require_argument(start >= 1, "MID$", start, line);
    require_argument(count >= 0, "MID$", count, line);
    return substring(text, (size_t)start - 1, (size_t)count, line);
}

static size_t smallest_count(size_t a, size_t b) {
    return a < b ? a : b;
}

const char *basic_overwritten(const char *text, int start, int count, const char *replacement,
                              int line) {
    size_t length = length_of(text), kept = (size_t)start - 1;
    require_argument(start >= 1 && (kept < length || !count), "MID$", start, line);
    require_argument(count >= 0, "MID$", count, line);
    size_t replaced =
        smallest_count(smallest_count((size_t)count, length_of(replacement)), length - kept);
    const char *head = substring(text, 0, kept, line);
    const char *middle = substring(replacement, 0, replaced, line);
    return join(head, middle, basic_skip_characters(basic_text_of(text), kept + replaced));
}

int basic_instr(int start, const char *text, const char *wanted, int line) {
    require_argument(start >= 1, "INSTR", start, line);
    const char *from = basic_skip_characters(basic_text_of(text), (size_t)start - 1);
    const char *found = *from ? strstr(from, basic_text_of(wanted)) : NULL;
    int position = found ? start + (int)basic_count_characters(from, (size_t)(found - from)) : 0;
    basic_consume(wanted);
    basic_consume(text);
    return position;
}

int basic_asc(const char *text, int line) {
    if (!text || !*text)
        basic_fail(BASIC_BAD_ARGUMENT, line, "ASC of an empty string");
    int code = basic_character_code(text);
    basic_consume(text);
    return code;
}

const char *basic_chr(int code, int line) {
    char bytes[BASIC_CHARACTER_SIZE];
    require_argument(code >= 0 && code <= 255, "CHR$", code, line);
    return basic_copy_temporary(bytes, basic_encode_character(code, bytes), line);
}

const char *basic_repeated(int count, const char *text, int line) {
    require_argument(count >= 0, "STRING$ or SPACE$", count, line);
    if (!text || !*text)
        basic_fail(BASIC_BAD_ARGUMENT, line, "STRING$ of an empty string");
    size_t size = basic_character_size(text);
    char *result = basic_new_temporary(size * (size_t)count, line);
    for (size_t i = 0; i < (size_t)count; i++)
        memcpy(result + i * size, text, size);
    basic_consume(text);
    return result;
}

double basic_val(const char *text) {
    double value;
    basic_scan_loose_number(basic_text_of(text), &value);
    basic_consume(text);
    return fabs(value) > MICROSOFT_LARGEST ? basic_overflowed(value, -1) : value;
}

static const char *numeral_string(double x, bool is_double) {
    char text[NUMERAL_SIZE];
    basic_format_number(text, x, is_double, -1);
    return basic_copy_temporary(text, strlen(text), -1);
}

const char *basic_str(double x) {
    return numeral_string(x, true);
}

const char *basic_strf(float x) {
    return numeral_string(x, false);
}

const char *basic_in_radix(int radix, int x, int line) {
    char text[NUMERAL_SIZE];
    if (x < -0x8000 || x > 0xFFFF)
        basic_integer_overflow(line);
    int size = snprintf(text, sizeof text, radix == 16 ? "%X" : "%o", (unsigned)x & 0xFFFFU);
    return basic_copy_temporary(text, (size_t)size, line);
}

const char *basic_trimmed(const char *text) {
    return substring(text, *text == ' ', NUMERAL_SIZE, -1);
}
