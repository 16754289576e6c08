/* PRINT: reads a format and lays its items out on a device. */
#include "runtime/basic/print.h"

#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/console.h"
#include "runtime/basic/numerals.h"
#include "runtime/basic/running.h"

static void print_numeral(BasicDevice *device, double x, bool is_double, int line) {
    char text[NUMERAL_SIZE + 1];
    basic_format_number(text, x, is_double, line);
    if (basic_program.traits.numerals != NUMERALS_SPACED)
        memcpy(text + strlen(text), " ", sizeof " ");
    basic_put_number(device, text);
}

static void print_string(BasicDevice *device, const char *string) {
    BasicText text = basic_measure(string);
    basic_put_text(device, text);
    basic_consume(text.bytes);
}

/* Prints literal text up to the next directive as one item, and returns the rest. */
static const char *print_literal(BasicDevice *device, const char *format) {
    enum { LONGEST_PIECE = 255 };
    char text[LONGEST_PIECE + 8];
    size_t size = 0;
    while (*format && *format != '\t' && *format != '\n' && (*format != '%' || format[1] == '%') &&
           (size < LONGEST_PIECE || (size < sizeof text - 1 && (*format & 0xC0) == 0x80))) {
        format += *format == '%';
        text[size++] = *format++;
    }
    text[size] = '\0';
    basic_put_text(device, (BasicText){text, size, basic_count_characters(text, size)});
    return format;
}

static void print_directive(BasicDevice *device, char directive, va_list *arguments, int line) {
    switch (directive) {
    case 'd': print_numeral(device, va_arg(*arguments, int), false, line); break;
    case 'g':
    case 'G': print_numeral(device, va_arg(*arguments, double), directive == 'G', line); break;
    case 's': print_string(device, va_arg(*arguments, const char *)); break;
    case 'c': print_string(device, basic_character(va_arg(*arguments, int) & 0xFF)); break;
    case 't': basic_put_tab(device, va_arg(*arguments, int)); break;
    case 'b': basic_put_spaces(device, va_arg(*arguments, int)); break;
    default: basic_put_semicolon(device); break;
    }
}

void basic_print_items(BasicDevice *device, int line, const char *format, va_list *arguments) {
    while (*format) {
        if (*format == '\t') {
            basic_put_comma(device);
            format++;
        } else if (*format == '\n') {
            basic_put_newline(device);
            format++;
        } else if (*format == '%' && format[1] != '%') {
            print_directive(device, format[1], arguments, line);
            format += format[1] ? 2 : 1;
        } else {
            format = print_literal(device, format);
        }
    }
}

void basic_print_at(int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    basic_print_items(&basic_console->device, line, format, &arguments);
    va_end(arguments);
}

int basic_tab_position(double x, int line) {
    const BasicTraits *traits = &basic_program.traits;
    if (traits->pads_items)
        return x >= 0 && x < basic_infinity ? (int)fmod(x, traits->margin) : 0;
    if (!traits->warns_of_bad_tab)
        return basic_to_integer(x, line);
    double position = basic_nearest(x);
    if (position < 1)
        basic_warn(BASIC_BAD_TAB, line, "1 is used");
    return position >= 1 && position < basic_infinity ? (int)fmod(position - 1, traits->margin) + 1
                                                      : 1;
}
