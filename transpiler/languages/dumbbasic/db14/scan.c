/* The words, marks and numbers of DUMBBASIC 14. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "languages/dumbbasic/db14/parser.h"

enum { DOUBLE_BITS = 53 };

static const char *const keywords[] = {
    "and",      "break",  "call", "case",  "const",  "continue", "declare",  "dim",
    "do",       "downto", "else", "end",   "fi",     "for",      "function", "if",
    "loop",     "next",   "not",  "or",    "return", "select",   "static",   "step",
    "tailcall", "then",   "to",   "until", "while",  NULL};

static const char *const symbols[] = {"(",  ")",   "[",  "]",   ";",  ":",  "=",  ":=", "<-",
                                      "|",  "\\/", "&",  "/\\", "||", "&&", "==", "#",  "<>",
                                      "!=", "<",   "<=", ">",   ">=", "<<", ">>", "+",  "-",
                                      "##", "*",   "/",  "%",   "^",  "**", "!",  NULL};

static size_t count_digits(const char *text) {
    return strspn(text, "0123456789");
}

/* <constant> => digits [ ( "." | "," ) digits ] [ ( "E" | "e" ) [ "+" | "-" ] digits ]
 *             | "@Inf@" | "@NaN@"
 * The digits on one side of the point may be left out. */
static size_t number_length(const char *text) {
    if (*text == '@')
        return strncmp(text, "@Inf@", 5) == 0 || strncmp(text, "@NaN@", 5) == 0 ? 5 : 0;
    size_t length = count_digits(text);
    if ((text[length] == '.' || text[length] == ',') && (length || is_digit(text[1])))
        length += 1 + count_digits(text + length + 1);
    if (!length || to_lower(text[length]) != 'e')
        return length;
    size_t exponent = length + 1 + (text[length + 1] == '+' || text[length + 1] == '-');
    return is_digit(text[exponent]) ? exponent + count_digits(text + exponent) : length;
}

const DumbLexicon db14_lexicon = {
    .keywords = keywords, .symbols = symbols, .line_comment = "//", .number_length = number_length};

/* Finds the nearest double, if one operation on two exact doubles gives it (Clinger). */
static bool to_nearest_double(const char *text, double *real, bool *is_exact) {
    enum { MAX_EXACT_POWER = 22, MAX_EXPONENT = 1000 };
    const char *end = text + strspn(text, "0123456789."), *point = strchr(text, '.');
    long exponent = *end ? strtol(end + 1, NULL, 10) : 0;
    if (exponent > MAX_EXPONENT || exponent < -MAX_EXPONENT)
        return false;
    exponent -= point ? end - point - 1 : 0;
    for (; end > text && (end[-1] == '0' || end[-1] == '.'); end--)
        exponent += end[-1] == '0';
    double whole = 0, power = 1;
    for (; text < end; text++)
        whole = *text == '.' ? whole : whole * 10 + (*text - '0');
    if (whole >= ldexp(1, DOUBLE_BITS) || labs(exponent) > MAX_EXACT_POWER)
        return false;
    for (long i = labs(exponent); i > 0; i--)
        power *= 10;
    *real = exponent < 0 ? whole / power : whole * power;
    *is_exact = (exponent < 0 ? fma(*real, power, -whole) : fma(whole, power, -*real)) == 0;
    return true;
}

/* Rounding twice is harmless unless the first rounding lands halfway between two results. */
static bool survives_rounding_twice(double real, int digits) {
    int exponent;
    double scaled = ldexp(frexp(real, &exponent), DB14_BITS(digits));
    return DB14_BITS(digits) < DOUBLE_BITS && scaled - floor(scaled) != 0.5;
}

Literal db14_read_literal(Arena *arena, Slice text) {
    char *spelling = arena_copy(arena, text.bytes, text.length), *comma = strchr(spelling, ',');
    if (comma)
        *comma = '.';
    size_t count = strspn(spelling, "0123456789.") - (strchr(spelling, '.') != NULL);
    Literal literal = {.text = spelling,
                       .digits = count < DB14_MIN_DIGITS   ? DB14_MIN_DIGITS
                                 : count > DB14_MAX_DIGITS ? DB14_MAX_DIGITS
                                                           : (int)count};
    bool is_exact;
    literal.is_double = count && count <= DB14_INLINE_DIGITS &&
                        to_nearest_double(spelling, &literal.real, &is_exact) &&
                        (is_exact || survives_rounding_twice(literal.real, literal.digits));
    return literal;
}
