/* The printf builtins. The script makes the format, so it is never given to C's printf. */
#include "runtime/core/io.h"
#include "runtime/tinyscript/list.h"
#include "runtime/tinyscript/print.h"

enum { TS_MAX_FIELD_WIDTH = 9999 };

/* "%" ["-" | "0"]* [width] letter */
typedef struct {
    bool is_left_aligned, pads_with_zeros;
    int width;
    char letter; /* NUL if the format ended first */
} TsConversion;

/* A NUL ends a format, as its last byte does. */
static char ts_format_byte(const TsList *format, int32_t at) {
    return (char)(at < format->size ? format->bytes[at] : 0);
}

/* `at` is just past the "%". Returns where the letter is. */
static int32_t ts_read_conversion(const TsList *format, int32_t at, TsConversion *conversion,
                                  int line) {
    conversion->is_left_aligned = conversion->pads_with_zeros = false;
    conversion->width = 0;
    for (;; at++) {
        char c = conversion->letter = ts_format_byte(format, at);
        if (c == '-' && !conversion->width)
            conversion->is_left_aligned = true;
        else if (c == '0' && !conversion->width)
            conversion->pads_with_zeros = true;
        else if (c >= '0' && c <= '9')
            conversion->width = conversion->width * 10 + c - '0';
        else
            return at;
        if (conversion->width > TS_MAX_FIELD_WIDTH)
            basalt_fail(line, "a width in the format is over the limit of %d", TS_MAX_FIELD_WIDTH);
    }
}

static char *ts_spell_hexadecimal(uint32_t number, const char *digits, char *end) {
    do
        *--end = digits[number & 15];
    while (number >>= 4);
    return end;
}

/* Returns NULL for a letter that is no conversion. */
static const char *ts_spell_converted(char letter, int32_t value, char *end) {
    if (letter == 'd')
        return ts_spell_signed(value, end);
    if (letter == 'u')
        return ts_spell_unsigned((uint32_t)value, end);
    if (letter == 'x' || letter == 'X')
        return ts_spell_hexadecimal((uint32_t)value,
                                    letter == 'x' ? "0123456789abcdef" : "0123456789ABCDEF", end);
    end[-1] = (char)value;
    return letter == 'c' ? end - 1 : NULL;
}

static void ts_pad(char filler, int count) {
    while (count-- > 0)
        basalt_write_byte(filler);
}

static bool ts_print_converted(const TsConversion *conversion, int32_t value) {
    char text[TS_NUMBER_SIZE], *end = text + TS_NUMBER_SIZE;
    const char *at = ts_spell_converted(conversion->letter, value, end);
    if (!at)
        return false;
    int padding = conversion->width - (int)(end - at);
    if (!conversion->is_left_aligned) {
        bool zeros = conversion->pads_with_zeros && conversion->letter != 'c';
        if (zeros && *at == '-')
            basalt_write_byte(*at++);
        ts_pad(zeros ? '0' : ' ', padding);
    }
    while (at < end)
        basalt_write_byte(*at++);
    ts_pad(' ', conversion->is_left_aligned ? padding : 0);
    return true;
}

/* A conversion that is unknown, or has no value left, is printed as it stands. */
static void ts_print_formatted(int32_t handle, const int32_t *values, int count, int line) {
    const TsList *format = ts_list(handle, line);
    int used = 0;
    char c;
    for (int32_t at = 0; (c = ts_format_byte(format, at)); at++) {
        if (c == '%') {
            TsConversion conversion;
            int32_t letter = ts_read_conversion(format, at + 1, &conversion, line);
            if (used < count && ts_print_converted(&conversion, values[used])) {
                used++;
                at = letter;
                continue;
            }
            if (conversion.letter == '%')
                at = letter;
        }
        basalt_write_byte(c);
    }
}

void ts_printf(int32_t format, int32_t a, int line) {
    ts_print_formatted(format, &a, 1, line);
}

void ts_printf2(int32_t format, int32_t a, int32_t b, int line) {
    const int32_t values[] = {a, b};
    ts_print_formatted(format, values, 2, line);
}

void ts_printf3(int32_t format, int32_t a, int32_t b, int32_t c, int line) {
    const int32_t values[] = {a, b, c};
    ts_print_formatted(format, values, 3, line);
}
