#include "languages/basic/parse/scan.h"

#include <string.h>

#include "languages/basic/faults.h"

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

Slice rest_of_line(const Parser *parser) {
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

bool is_adopted(const Parser *parser, const Keyword *keyword, Slice text) {
    return (parser->profile->may_crunch || keyword->is_recent) && is_assigned(&parser->words, text);
}

bool at_adopted_keyword(Parser *parser, const Keyword *keyword) {
    return (is_late(keyword) || !parser->profile->may_crunch) &&
           is_adopted(parser, keyword, rest_of_line(parser));
}

char char_at(const Parser *parser, size_t at) {
    char c = at < parser->line->end ? parser->text[at] : '\0';
    return (c == '[' || c == ']') && parser->profile->has_brackets ? c == '[' ? '(' : ')'
           : c == '\n'                                             ? ' '
                                                                   : c;
}

size_t past_blanks(const Parser *parser, size_t at) {
    while (is_blank(char_at(parser, at)))
        at++;
    return at;
}

size_t within_token(const Parser *parser, size_t at) {
    return parser->profile->ignores_blanks ? past_blanks(parser, at) : at;
}

char folded(const Parser *parser, char c) {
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
