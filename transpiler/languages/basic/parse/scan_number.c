/* Constants and line numbers. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "languages/basic/faults.h"
#include "languages/basic/parse/scan.h"
#include "languages/basic/tree.h"

bool at_number(Parser *parser) {
    char next = peek(parser);
    return is_digit(next) || next == '.' || (next == '&' && parser->profile->has_typed_constants);
}

/* Takes the next character of a token into `spelling` if it is one of `wanted`. */
static bool take(Parser *parser, Buffer *spelling, const char *wanted) {
    size_t at = within_token(parser, parser->at);
    char next = folded(parser, char_at(parser, at));
    if (!next || !strchr(wanted, next))
        return false;
    buffer_add_char(spelling, next);
    parser->at = at + 1;
    return true;
}

static size_t take_digits(Parser *parser, Buffer *spelling, const char *digits) {
    size_t count = 0;
    while (take(parser, spelling, digits))
        count++;
    return count;
}

#define DECIMAL_DIGITS "0123456789"

static size_t take_mantissa_digits(Parser *parser, Buffer *spelling) {
    size_t count = take_digits(parser, spelling, DECIMAL_DIGITS);
    while (parser->profile->joins_digits &&
           is_digit(char_at(parser, past_blanks(parser, parser->at)))) {
        peek(parser);
        count += take_digits(parser, spelling, DECIMAL_DIGITS);
    }
    return count;
}

/* Returns the exponent's letter, or '\0'. An E may also start ELSE or EQV. */
static char take_exponent(Parser *parser, Buffer *spelling) {
    size_t at = parser->at, length = spelling->length;
    if (take(parser, spelling, parser->profile->has_typed_constants ? "ED" : "E")) {
        char letter = spelling->bytes[length];
        spelling->bytes[length] = 'E';
        take(parser, spelling, "+-");
        if (take_digits(parser, spelling, DECIMAL_DIGITS))
            return letter;
    }
    parser->at = at;
    spelling->length = length;
    return '\0';
}

static Expr *scan_radix_number(Parser *parser) {
    Buffer marks = {.arena = parser->arena}, digits = {.arena = parser->arena};
    size_t start = parser->at++;
    bool is_hexadecimal = take(parser, &marks, "H");
    take(parser, &marks, is_hexadecimal ? "" : "O");
    take_digits(parser, &digits, is_hexadecimal ? DECIMAL_DIGITS "ABCDEF" : "01234567");
    long value = strtol(buffer_text(&digits), NULL, is_hexadecimal ? 16 : 8);
    if ((!digits.length && !parser->profile->joins_digits) || value > UINT16_MAX)
        fail_at(parser, FAULT_CONSTANT, start, "expected digits that fit in 16 bits");
    return number_expr(parser->program, (double)(value > INT16_MAX ? value - 0x10000 : value));
}

/* A Microsoft constant is a double if it is marked so, or has more digits than a single holds. */
static Type constant_type(Parser *parser, Slice mantissa, char exponent) {
    enum { SINGLE_DIGITS = 7 };
    Buffer suffix = {.arena = parser->arena};
    if (take(parser, &suffix, "!#%"))
        return suffix.bytes[0] == '#' ? TYPE_DOUBLE : TYPE_SINGLE;
    bool has_point = memchr(mantissa.bytes, '.', mantissa.length) != NULL;
    while (has_point && slice_ends_with(mantissa, "0"))
        mantissa.length--;
    size_t digits = 0;
    for (size_t i = 0; i < mantissa.length; i++)
        digits += is_digit(mantissa.bytes[i]) && (digits || mantissa.bytes[i] != '0');
    return exponent == 'D' || digits > SINGLE_DIGITS ? TYPE_DOUBLE : TYPE_SINGLE;
}

/* Dartmouth's limits bind only in printing, so the constant keeps its value. */
static void warn_of_extreme_constant(Parser *parser, const Expr *constant, Slice mantissa) {
    bool is_zero = strspn(mantissa.bytes, "0.") >= mantissa.length;
    if (constant->number > 1e75)
        add_warning(parser->program, constant->offset,
                    "OVERFLOW IN %d: this constant is beyond 1E75", parser->line->number);
    else if (constant->number < 1e-75 && !is_zero)
        add_warning(parser->program, constant->offset,
                    "UNDERFLOW IN %d: this constant is below 1E-75", parser->line->number);
}

/* Microsoft's largest number is written 1.701412E+38, which is a little more than it is. */
static double single_constant(const char *text) {
    float value = strtof(text, NULL);
    return value >= 0x1p127F && value <= 1.701412E38F ? nextafterf(0x1p127F, 0) : value;
}

Expr *scan_number(Parser *parser) {
    if (peek(parser) == '&')
        return scan_radix_number(parser);
    Buffer spelling = {.arena = parser->arena};
    size_t start = parser->at, digits = take_mantissa_digits(parser, &spelling);
    if (take(parser, &spelling, "."))
        digits += take_mantissa_digits(parser, &spelling);
    size_t mantissa_length = spelling.length;
    char exponent = take_exponent(parser, &spelling);
    if (!parser->profile->is_lenient && (!digits || take(parser, &spelling, ".")))
        fail_at(parser, FAULT_CONSTANT, start, "this is not a well-formed number");
    const char *text = buffer_text(&spelling);
    Type type = parser->profile->has_typed_constants
                    ? constant_type(parser, (Slice){text, mantissa_length}, exponent)
                    : TYPE_DOUBLE;
    Expr *number = number_expr(parser->program,
                               type == TYPE_SINGLE ? single_constant(text) : strtod(text, NULL));
    number->type = type;
    number->offset = start;
    if (parser->profile->runtime->overflow == OVERFLOW_IN_PRINTING)
        warn_of_extreme_constant(parser, number, (Slice){text, mantissa_length});
    return number;
}

int scan_line_number(Parser *parser) {
    Buffer digits = {.arena = parser->arena};
    if (!is_digit(peek(parser)))
        fail_expecting(parser, FAULT_LINE_NUMBER, "a line number");
    size_t start = parser->at;
    take_digits(parser, &digits, DECIMAL_DIGITS);
    long number = strtol(buffer_text(&digits), NULL, 10);
    int last = parser->program->profile->last_line_number;
    if (number > last || (parser->profile->has_strict_layout && digits.length > 4))
        fail_at(parser, FAULT_LINE_NUMBER, start, "line numbers go up to %d", last);
    return (int)number;
}
