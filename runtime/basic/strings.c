/* The string functions. Each consumes its string arguments. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/numerals.h"
#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"

/* A count or a position may be as large as a string may be long. */
static void require_from(int least, const char *function, int argument, int line) {
    int longest = basic_program.traits.longest_string;
    if (argument < least || (longest && argument > longest))
        basic_refuse_argument(function, argument, line);
}

static const char *substring(BasicText text, size_t first, size_t count, int line) {
    /* The usual case goes without a call. */
    bool is_one_byte = count == 1 && first < text.size && text.size == text.length;
    BasicText part =
        is_one_byte ? (BasicText){text.bytes + first, 1, 1} : basic_part_of(text, first, count);
    const char *result =
        part.size == 1 ? basic_character(*part.bytes & 0x7F) : basic_copy_temporary(part, line);
    basic_consume(text.bytes);
    return result;
}

const char *basic_fitted(const char *string, int line) {
    int longest = basic_program.traits.longest_variable;
    if (basic_measure(string).length > (size_t)longest)
        basic_fail(BASIC_LONG_STRING, line,
                   basic_detail("a variable holds %d characters", longest));
    return string;
}

/* Not const, lest a linker merge it with an empty string of the program. */
char basic_last_string[1];

static const char *join_parts(int line, const char *first, va_list parts) {
    enum { MAX_PARTS = 32 };
    BasicText texts[MAX_PARTS];
    size_t count = 0, size = 0, length = 0;
    const char *part = first;
    for (; part != basic_last_string && count < MAX_PARTS - 1; part = va_arg(parts, const char *))
        texts[count++] = basic_measure(part);
    if (part != basic_last_string)
        texts[count++] = basic_measure(join_parts(line, part, parts));
    for (size_t i = 0; i < count; i++) {
        size += texts[i].size;
        length += texts[i].length;
    }
    basic_check_length(length, line);
    char *result = basic_new_temporary(size, length, line), *end = result;
    for (size_t i = 0; i < count; end += texts[i++].size) {
        memcpy(end, texts[i].bytes, texts[i].size);
        basic_consume(texts[i].bytes);
    }
    return result;
}

const char *basic_join(const char *first, ...) {
    va_list parts;
    va_start(parts, first);
    const char *result = join_parts(BASIC_NO_LINE, first, parts);
    va_end(parts);
    return result;
}

const char *basic_join_at(int line, const char *first, ...) {
    va_list parts;
    va_start(parts, first);
    const char *result = join_parts(line, first, parts);
    va_end(parts);
    return result;
}

/* They differ first in these bytes, of which one is not ASCII. */
BASALT_COLD static int compare_by_codes(const char *a, const char *b, size_t same) {
    for (; same && (*a & 0xC0) == 0x80; same--, a--)
        b--;
    int order = !*a || !*b ? !*b - !*a : basic_character_code(a) - basic_character_code(b);
    return order ? order : strcmp(a, b);
}

int basic_compare(const char *left, const char *right) {
    const char *a = left ? left : "", *b = right ? right : "";
    size_t same = 0;
    while (a[same] == b[same] && a[same])
        same++;
    int order =
        (a[same] | b[same]) & 0x80 ? compare_by_codes(a + same, b + same, same) : a[same] - b[same];
    basic_consume(right);
    basic_consume(left);
    return order;
}

int basic_len(const char *string) {
    BasicText text = basic_measure(string);
    basic_consume(text.bytes);
    return (int)text.length;
}

const char *basic_left(const char *string, int count, int line) {
    require_from(0, "LEFT$", count, line);
    return substring(basic_measure(string), 0, (size_t)count, line);
}

const char *basic_right(const char *string, int count, int line) {
    require_from(0, "RIGHT$", count, line);
    BasicText text = basic_measure(string);
    return substring(text, text.length > (size_t)count ? text.length - (size_t)count : 0,
                     text.length, line);
}

const char *basic_mid(const char *string, int start, int count, int line) {
    require_from(1, "MID$", start, line);
    if (count != BASIC_ALL_OF_IT)
        require_from(0, "MID$", count, line);
    return substring(basic_measure(string), (size_t)start - 1, (size_t)count, line);
}

const char *basic_overwritten(const char *string, int start, int count, const char *replacement,
                              int line) {
    BasicText text = basic_measure(string), added = basic_measure(replacement);
    size_t kept = (size_t)start - 1;
    if (start < 1 || (kept >= text.length && count))
        basic_refuse_argument("MID$", start, line);
    if (count != BASIC_ALL_OF_IT)
        require_from(0, "MID$", count, line);
    BasicText head = basic_part_of(text, 0, kept), rest = basic_part_of(text, kept, (size_t)count);
    BasicText middle = basic_part_of(added, 0, rest.length);
    BasicText tail = basic_part_of(text, kept + middle.length, text.length);
    if (string == replacement && kept && kept < middle.length) {
        /* Microsoft copies a character at a time, and so meets those that it has just written. */
        const char *first = basic_overwritten(string, start, (int)kept, string, line);
        for (size_t done = kept; done < middle.length; done += kept)
            first = basic_overwritten(first, start + (int)done, (int)(middle.length - done),
                                      basic_copy_temporary(head, line), line);
        return first;
    }
    char *result = basic_new_temporary(head.size + middle.size + tail.size, text.length, line);
    memcpy(result, head.bytes, head.size);
    memcpy(result + head.size, middle.bytes, middle.size);
    memcpy(result + head.size + middle.size, tail.bytes, tail.size);
    basic_consume(added.bytes);
    basic_consume(text.bytes);
    return result;
}

int basic_instr(int start, const char *string, const char *wanted, int line) {
    require_from(1, "INSTR", start, line);
    const char *from =
        start == 1 && string
            ? string
            : basic_part_of(basic_measure(string), (size_t)start - 1, SIZE_MAX).bytes;
    const char *found = *from ? strstr(from, wanted ? wanted : "") : NULL;
    int position = found ? start + (int)basic_count_characters(from, (size_t)(found - from)) : 0;
    basic_consume(wanted);
    basic_consume(string);
    return position;
}

int basic_asc(const char *string, int line) {
    if (!string || !*string)
        basic_fail(BASIC_BAD_ARGUMENT, line, "ASC of an empty string");
    int code = BASIC_IS_ASCII(*string) ? *string : basic_character_code(string);
    basic_consume(string);
    return code;
}

const char *basic_chr(int code, int line) {
    if (code < 0 || code > UINT8_MAX)
        basic_refuse_argument("CHR$", code, line);
    return basic_character(code);
}

const char *basic_repeated(int count, const char *string, int line) {
    require_from(0, "STRING$ or SPACE$", count, line);
    if (!string || !*string)
        basic_fail(BASIC_BAD_ARGUMENT, line, "STRING$ of an empty string");
    size_t size = basic_character_size(string);
    char *result = basic_new_temporary(size * (size_t)count, (size_t)count, line);
    for (size_t i = 0; i < (size_t)count; i++)
        memcpy(result + i * size, string, size);
    basic_consume(string);
    return result;
}

double basic_val(const char *string) {
    double value;
    basic_scan_loose_number(string ? string : "", &value);
    basic_consume(string);
    return fabs(value) > basic_program.traits.largest ? basic_overflowed(value, BASIC_NO_LINE)
                                                      : value;
}

static const char *numeral_string(double x, bool is_double) {
    char text[NUMERAL_SIZE];
    basic_format_number(text, x, is_double, BASIC_NO_LINE);
    return basic_copy_temporary(basic_measure(text), BASIC_NO_LINE);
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
    snprintf(text, sizeof text, radix == 16 ? "%X" : "%o", (unsigned)x & 0xFFFFU);
    return basic_copy_temporary(basic_measure(text), line);
}

const char *basic_trimmed(const char *string) {
    return substring(basic_measure(string), *string == ' ', NUMERAL_SIZE, BASIC_NO_LINE);
}
