/* PRINT: reads a format and passes its items to the teletype. */
#include <stdarg.h>
#include <string.h>

#include "runtime/basic/numerals.h"
#include "runtime/basic/running.h"
#include "runtime/basic/teletype.h"
#include "runtime/basic/temporaries.h"

static void print_numeral(double x, bool is_microsoft_double, int line) {
    char text[NUMERAL_SIZE + 1];
    basic_format_number(text, x, is_microsoft_double, line);
    if (!BASIC_IS_DARTMOUTH)
        memcpy(text + strlen(text), " ", sizeof " ");
    teletype_number(text);
}

static void print_string_item(const char *text) {
    teletype_text(basic_text_of(text), strlen(basic_text_of(text)));
    basic_consume(text);
}

/* Prints literal text up to the next directive as one item, and returns the rest. */
static const char *print_literal(const char *format) {
    enum { LONGEST_PIECE = 255 };
    char text[LONGEST_PIECE + 8];
    size_t size = 0;
    while (*format && *format != '\t' && *format != '\n' && (*format != '%' || format[1] == '%') &&
           (size < LONGEST_PIECE || (size < sizeof text - 1 && (*format & 0xC0) == 0x80))) {
        format += *format == '%';
        text[size++] = *format++;
    }
    text[size] = '\0';
    teletype_text(text, size);
    return format;
}

static void print_directive(char directive, va_list *arguments, int line) {
    switch (directive) {
    case 'd': print_numeral(va_arg(*arguments, int), false, line); break;
    case 'g':
    case 'G': print_numeral(va_arg(*arguments, double), directive == 'G', line); break;
    case 's': print_string_item(va_arg(*arguments, const char *)); break;
    case 'c': teletype_character(va_arg(*arguments, int)); break;
    case 't': teletype_tab(va_arg(*arguments, int)); break;
    case 'b': teletype_spaces(va_arg(*arguments, int)); break;
    default: teletype_semicolon(); break;
    }
}

void basic_print_at(int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    while (*format) {
        if (*format == '\t') {
            teletype_comma();
            format++;
        } else if (*format == '\n') {
            teletype_newline();
            format++;
        } else if (*format == '%' && format[1] != '%') {
            print_directive(format[1], &arguments, line);
            format += format[1] ? 2 : 1;
        } else {
            format = print_literal(format);
        }
    }
    va_end(arguments);
}

int basic_tab_position(double x, int line) {
    if (BASIC_IS_DARTMOUTH)
        return x >= 0 && x < basic_infinity ? (int)fmod(x, 75) : 0;
    if (BASIC_IS_MICROSOFT)
        return to_integer(x, line);
    double position = nearest(x);
    if (position < 1)
        basic_warn(BASIC_BAD_TAB, line, "1 is used");
    return position >= 1 && position < basic_infinity ? (int)fmod(position - 1, 80) + 1 : 1;
}
