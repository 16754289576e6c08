/* PRINT USING. An image is literal text with fields in it, and is gone through as often as it
 * takes. */
#include <basalt/gwbasic.h>
#include <stdarg.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/device.h"
#include "runtime/basic/number_field.h"
#include "runtime/basic/numerals.h"
#include "runtime/basic/running.h"

enum { WHOLE_STRING = -1 };

typedef struct {
    BasicDevice *device;
    const char *image, *at;
    int line;
} Imager;

/* The size of the string field that starts here, or 0. `width` is the characters that it shows. */
static size_t scan_string_field(const char *at, int *width) {
    size_t blanks = *at == '\\' ? strspn(at + 1, " ") : 0;
    *width = *at == '&' ? WHOLE_STRING : *at == '!' ? 1 : (int)blanks + 2;
    return *at == '&' || *at == '!' ? 1 : *at == '\\' && at[blanks + 1] == '\\' ? blanks + 2 : 0;
}

/* Prints up to the next field, and says whether there is one. */
static bool put_literal_text(Imager *imager) {
    NumberField field;
    for (int width; *imager->at;) {
        const char *at = imager->at;
        if (strchr("&!\\#+$*.", *at) &&
            (scan_string_field(at, &width) || basic_scan_number_field(at, &field)))
            return true;
        at += *at == '_' && at[1];
        size_t size = basic_character_size(at);
        basic_put_text(imager->device, (BasicText){at, size, 1});
        imager->at = at + size;
    }
    return false;
}

static void reach_field(Imager *imager) {
    bool has_had_field = imager->at != imager->image;
    if (put_literal_text(imager))
        return;
    imager->at = imager->image;
    if (!has_had_field || !put_literal_text(imager))
        basic_fail(BASIC_BAD_ARGUMENT, imager->line, "the format of USING has no field");
}

static void put_string_field(Imager *imager, const char *string) {
    int width;
    size_t size = scan_string_field(imager->at, &width);
    if (!size)
        basic_fail_number(ERROR_TYPE_MISMATCH, imager->line,
                          "a string has met a field for a number");
    BasicText text = basic_measure(string);
    BasicText shown = width == WHOLE_STRING ? text : basic_part_of(text, 0, (size_t)width);
    basic_put_padded(imager->device, shown, width == WHOLE_STRING ? 0 : width - (int)shown.length);
    basic_consume(text.bytes);
    imager->at += size;
}

static void put_number_field(Imager *imager, double x, bool is_double) {
    NumberField field;
    char text[NUMBER_FIELD_SIZE];
    if (!basic_scan_number_field(imager->at, &field))
        basic_fail_number(ERROR_TYPE_MISMATCH, imager->line,
                          "a number has met a field for a string");
    if (field.digits_before + field.decimals > MAX_FIELD_DIGITS)
        basic_fail(BASIC_BAD_ARGUMENT, imager->line, "a field of USING has 24 digits at most");
    size_t size = basic_fill_number_field(text, &field, basic_printable(x, is_double, imager->line),
                                          is_double);
    basic_put_text(imager->device, (BasicText){text, size, size});
    imager->at += field.width;
}

void basic_print_using(BasicDevice *device, const char *image, const char *items, ...) {
    Imager imager = {device, image ? image : "", image ? image : "", basic_program.line};
    va_list arguments;
    va_start(arguments, items);
    for (; *items == '%'; items += 2) {
        reach_field(&imager);
        if (items[1] == 's')
            put_string_field(&imager, va_arg(arguments, const char *));
        else
            put_number_field(&imager,
                             items[1] == 'd' ? va_arg(arguments, int) : va_arg(arguments, double),
                             items[1] == 'G');
    }
    va_end(arguments);
    put_literal_text(&imager);
    basic_consume(image);
    if (*items == '\n')
        basic_put_newline(device);
}
