#include "languages/basic/parse/scan.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "languages/basic/faults.h"
#include "languages/basic/tree.h"

_Noreturn void fail_at(Parser *parser, FaultKind kind, size_t offset, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    parser->fault = (Fault){kind, offset, parser->line,
                            .detail = arena_vformat(parser->arena, format, arguments)};
    va_end(arguments);
    longjmp(parser->on_fault, 1);
}

void mismatch(Parser *parser, size_t offset, const char *detail) {
    if (!parser->request.ignores_types)
        fail_at(parser, FAULT_TYPE, offset, "%s", detail);
}

static Slice rest_of_line(const Parser *parser) {
    return (Slice){parser->text + parser->at, parser->line->end - parser->at};
}

_Noreturn void fail_expecting(Parser *parser, FaultKind kind, const char *what) {
    enum { LONGEST_SHOWN = 40 };
    char next = peek(parser);
    size_t length = word_length(rest_of_line(parser));
    bool continues_name = (length || is_digit(next)) && parser->at == parser->last_name_end;
    if (continues_name && !parser->profile->has_long_names)
        fail_at(parser, FAULT_VARIABLE, parser->at - 1,
                "a variable's name is one letter, or a letter and a digit");
    const char *found = !next ? "the end of the line"
                        : length
                            ? arena_format(parser->arena, "'%.*s'",
                                           length < LONGEST_SHOWN ? (int)length : LONGEST_SHOWN,
                                           parser->text + parser->at)
                            : character_name(parser->program, parser->at);
    fail_at(parser, kind, parser->at, "expected %s, found %s", what, found);
}

const char *extension_hint(const Parser *parser) {
    const Profile *extension = parser->profile->extension;
    return extension ? arena_format(parser->arena, ", without %s", extension->option) : "";
}

bool has_keyword(const Parser *parser, const Keyword *keyword) {
    return keyword->vocabulary & parser->profile->vocabulary && !keyword->is_unsupported;
}

bool knows_of_keyword(const Parser *parser, const Keyword *keyword) {
    return keyword->vocabulary & (parser->profile->vocabulary | parser->profile->foreign);
}

_Noreturn void refuse_keyword(Parser *parser, size_t offset, const Keyword *keyword,
                              const char *name) {
    const Profile *extension = parser->profile->extension;
    if (keyword->tells && keyword->vocabulary & WORDS_GW && parser->profile->has_long_names)
        parser->program->features |= HAS_TELLING_WORD;
    if (parser->profile->defers_faults)
        fail_at(parser, FAULT_UNSUPPORTED, offset, "%s is unsupported", name);
    fail_at(parser, FAULT_INSTRUCTION, offset, "%s is not in %s%s", name, parser->profile->title,
            extension && keyword->vocabulary & extension->vocabulary ? extension_hint(parser) + 1
                                                                     : "");
}

static bool is_late(const Keyword *keyword) {
    return keyword->vocabulary & (WORDS_PC | WORDS_GW | WORDS_COMMODORE);
}

void note_keyword(Parser *parser, const Keyword *keyword) {
    bool tells = keyword->tells || keyword->vocabulary & (WORDS_PC | WORDS_GW);
    parser->program->features |=
        (tells ? HAS_TELLING_WORD : 0) | (is_late(keyword) ? HAS_PC_WORD : 0);
}

Keywords keywords_ahead(Parser *parser) {
    return keywords_with_initial(parser->keywords, peek(parser));
}

static bool is_adopted(const Parser *parser, const Keyword *keyword, Slice text) {
    return (parser->profile->may_crunch || keyword->is_recent) && is_assigned(&parser->words, text);
}

bool at_adopted_keyword(Parser *parser, const Keyword *keyword) {
    return (is_late(keyword) || !parser->profile->may_crunch) &&
           is_adopted(parser, keyword, rest_of_line(parser));
}

static char char_at(const Parser *parser, size_t at) {
    char c = at < parser->line->end ? parser->text[at] : '\0';
    return (c == '[' || c == ']') && parser->profile->has_brackets ? c == '[' ? '(' : ')'
           : c == '\n'                                             ? ' '
                                                                   : c;
}

static size_t past_blanks(const Parser *parser, size_t at) {
    while (is_blank(char_at(parser, at)))
        at++;
    return at;
}

/* Where a word or number goes on: Dartmouth BASIC ignores blanks even inside them. */
static size_t within_token(const Parser *parser, size_t at) {
    return parser->profile->ignores_blanks ? past_blanks(parser, at) : at;
}

static char folded(const Parser *parser, char c) {
    return parser->program->profile->folds_case ? to_upper(c) : c;
}

char peek(Parser *parser) {
    parser->at = past_blanks(parser, parser->at);
    return char_at(parser, parser->at);
}

bool at_statement_end(Parser *parser) {
    char next = peek(parser);
    if (!next || (next == '\'' && !parser->profile->has_strict_layout) ||
        (next == ':' && parser->profile->has_statement_lists))
        return true;
    size_t start = parser->at;
    bool is_else = parser->profile->has_statement_lists && accept_word(parser, "ELSE");
    parser->at = start;
    return is_else;
}

void skip_to_statement_end(Parser *parser) {
    parser->is_crunched = true;
    for (bool is_first = true; peek(parser) && (is_first || !at_statement_end(parser));
         is_first = false)
        if (peek(parser) == '"')
            scan_string(parser);
        else
            parser->at++;
}

bool accept_symbol(Parser *parser, const char *symbol) {
    peek(parser);
    size_t at = parser->at;
    for (; *symbol; symbol++, at++) {
        at = parser->profile->has_strict_layout ? at : past_blanks(parser, at);
        if (char_at(parser, at) != *symbol)
            return false;
    }
    parser->at = at;
    return true;
}

void expect_symbol(Parser *parser, const char *symbol, FaultKind kind) {
    if (!accept_symbol(parser, symbol))
        fail_expecting(parser, kind, arena_format(parser->arena, "'%s'", symbol));
}

/* Whether a Microsoft keyword that ends at `end` is only the start of a name. */
static bool starts_name(const Parser *parser, const char *word, size_t end) {
    char last = parser->text[end - 1], next = char_at(parser, end);
    if (!is_letter(last))
        return false;
    if (parser->is_crunched)
        return known_name_length(&parser->words, rest_of_line(parser)) > 0;
    if (is_letter(next) || is_digit(next))
        return true;
    if (parser->profile->may_crunch)
        return next == '$' || next == '%';
    if (strcmp(word, "REM") == 0)
        return next == '.' && is_word_char(char_at(parser, end + 1));
    return next == '.' || next == '$' || next == '%';
}

bool accept_word(Parser *parser, const char *word) {
    if (folded(parser, peek(parser)) != *word)
        return false;
    size_t at = parser->at;
    bool needs_blanks =
        parser->profile->has_long_names && !parser->profile->may_crunch && !may_be_one_word(word);
    for (const char *c = word; *c; c++) {
        if (*c == ' ' && needs_blanks && is_letter(c[1]) && !is_blank(char_at(parser, at)))
            return false;
        at = *c == ' ' ? past_blanks(parser, at) : within_token(parser, at);
        if (*c != ' ' && folded(parser, char_at(parser, at++)) != *c)
            return false;
    }
    if (parser->profile->has_long_names && starts_name(parser, word, at))
        return false;
    parser->at = at;
    return true;
}

bool accept_keyword(Parser *parser, const char *word) {
    size_t start = past_blanks(parser, parser->at);
    if (!accept_word(parser, word))
        return false;
    char after = char_at(parser, parser->at);
    if (parser->profile->has_strict_layout &&
        (!is_blank(parser->text[start - 1]) || (after && !is_blank(after))))
        fail_at(parser, FAULT_FORMAT, start, "a keyword needs a space before it and after it");
    return true;
}

void expect_keyword(Parser *parser, const char *word, FaultKind kind) {
    if (!accept_keyword(parser, word))
        fail_expecting(parser, kind, word);
}

/* Where keywords are whole words, the two words of one are no reason to refuse a name. */
static bool is_reserved(const Parser *parser, const Keyword *keyword, char next) {
    if (parser->profile->may_crunch)
        return keyword->crunching & CUTS_NAME || may_be_one_word(keyword->spelling);
    return may_be_one_word(keyword->spelling) && (keyword->role != ROLE_PRINT_ITEM || next == '(');
}

/* Whether the first `length` characters, with a "$" if one follows, are a keyword. */
static bool is_keyword(const Parser *parser, Slice rest, size_t length) {
    Keywords rows = keywords_with_initial(parser->keywords, rest.bytes[0]);
    size_t with_suffix = length + (rest.bytes[length] == '$' || rest.bytes[length] == '%');
    for (size_t i = 0; i < rows.count; i++)
        if (spelt_length(rows.items[i], rest) == with_suffix &&
            knows_of_keyword(parser, rows.items[i]) &&
            is_reserved(parser, rows.items[i], rest.bytes[length]))
            return rows.items[i]->crunching & CUTS_NAME ||
                   !is_adopted(parser, rows.items[i], (Slice){rest.bytes, with_suffix});
    return false;
}

static size_t long_name_length(const Parser *parser) {
    Slice rest = rest_of_line(parser);
    size_t whole = word_length(rest), length = whole;
    if (parser->is_crunched)
        for (length = known_name_length(&parser->words, rest);
             length < whole && !cutting_length(&parser->words, slice_after(rest, length));)
            length++;
    return length && !is_keyword(parser, rest, length) ? length : 0;
}

bool at_name(Parser *parser) {
    return is_letter(peek(parser)) &&
           (!parser->profile->has_long_names || long_name_length(parser));
}

Type letter_type(const Parser *parser, size_t letter) {
    static const Type declared[] = {TYPE_STRING, TYPE_DOUBLE, TYPE_INTEGER};
    for (size_t i = 0; i < COUNT_OF(declared); i++)
        if (parser->settings.letters[declared[i]] >> letter & 1)
            return declared[i];
    return TYPE_SINGLE;
}

/* Of a name without a suffix. */
static Type implied_type(Parser *parser, Slice name, size_t offset) {
    size_t letter = (size_t)(name.bytes[0] - 'A');
    Type type = letter_type(parser, letter);
    for (Type other = 0; other < TYPE_COUNT; other++)
        if (other != type && parser->settings.letters[other] >> letter & 1 &&
            !map_has(&parser->doubtful_names, name)) {
            map_put(parser->arena, &parser->doubtful_names, name, 0);
            add_warning(parser->program, offset,
                        "%.*s may be %.*s%c or %.*s%c here, by which DEFINT, DEFSNG, DEFDBL or "
                        "DEFSTR has run; it is taken as the first",
                        SLICE_ARGS(name), SLICE_ARGS(name), suffix_of_type(type), SLICE_ARGS(name),
                        suffix_of_type(other));
        }
    return type;
}

static Name scan_long_name(Parser *parser, Name name) {
    size_t length = long_name_length(parser);
    char *text = arena_copy(parser->arena, parser->text + parser->at, length + 1);
    for (size_t i = 0; i < length; i++)
        text[i] = to_upper(text[i]);
    parser->at += length;
    char next = char_at(parser, parser->at);
    bool has_suffix = suffix_of_type(type_of_suffix(next)) == next;
    parser->at += has_suffix;
    name.type = has_suffix ? type_of_suffix(next)
                           : implied_type(parser, (Slice){text, length}, name.offset);
    text[length] = name.type == TYPE_SINGLE ? '\0' : suffix_of_type(name.type);
    name.text = text;
    return name;
}

Name scan_name(Parser *parser) {
    if (!at_name(parser))
        fail_expecting(parser, FAULT_VARIABLE, "a variable");
    Name name = {.type = TYPE_DOUBLE, .offset = parser->at};
    if (parser->profile->has_long_names)
        return scan_long_name(parser, name);
    char text[] = {folded(parser, parser->text[parser->at++]), '\0', '$'};
    size_t second = within_token(parser, parser->at);
    text[1] = char_at(parser, second);
    if (text[1] == '$' && parser->profile->strings == STRINGS_IN_PRINT_ONLY)
        fail_at(parser, FAULT_VARIABLE, name.offset, "Dartmouth BASIC has no string variables");
    bool is_long = is_digit(text[1]) || text[1] == '$';
    parser->last_name_end = parser->at = is_long ? second + 1 : parser->at;
    bool has_third = is_digit(text[1]) && parser->profile->strings == STRINGS_WITH_ORDER &&
                     accept_symbol(parser, "$");
    name.type = text[1] == '$' || has_third ? TYPE_STRING : TYPE_DOUBLE;
    name.text = arena_copy(parser->arena, text, 1 + is_long + has_third);
    return name;
}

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

/* Without its closing mark, a Microsoft string runs to the end of the line. */
Slice scan_string(Parser *parser) {
    size_t opening = parser->at++;
    Slice text = rest_of_line(parser);
    const char *closing = memchr(text.bytes, '"', text.length);
    if (!closing && !parser->profile->is_lenient)
        fail_at(parser, FAULT_FORMULA, opening, "this string has no closing quotation mark");
    text.length = closing ? (size_t)(closing - text.bytes) : text.length;
    parser->at += text.length + (closing != NULL);
    return text;
}
