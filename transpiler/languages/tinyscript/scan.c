#include "languages/tinyscript/scan.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *word;
    TokenKind kind;
    bool is_later; /* the language's first version lacks it */
} keywords[] = {
    {"var", TOKEN_VAR, false},      {"array", TOKEN_ARRAY, true},   {"func", TOKEN_FUNC, true},
    {"subr", TOKEN_FUNC, false},    {"proc", TOKEN_FUNC, true},     {"if", TOKEN_IF, false},
    {"elseif", TOKEN_ELSEIF, true}, {"else", TOKEN_ELSE, false},    {"while", TOKEN_WHILE, false},
    {"print", TOKEN_PRINT, false},  {"return", TOKEN_RETURN, true},
};

/* Past the last row if there is none. */
static size_t keyword_row(Slice word) {
    size_t row = 0;
    while (row < COUNT_OF(keywords) &&
           !(word.bytes[0] == keywords[row].word[0] && slice_is(word, keywords[row].word)))
        row++;
    return row;
}

TokenKind tiny_keyword(Slice word) {
    size_t row = keyword_row(word);
    return row < COUNT_OF(keywords) ? keywords[row].kind : TOKEN_NAME;
}

void tiny_offer_keywords(Suggestion *suggestion) {
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        suggestion_offer(suggestion, slice_of(keywords[i].word));
}

static bool starts_name(char c) {
    return is_letter(c) || c == '_';
}

static bool continues_name(char c) {
    return is_word_char(c) || c == '.' || c == ':';
}

bool tiny_can_be_operator(Slice symbol) {
    bool is_word = starts_name(symbol.bytes[0]);
    for (size_t i = 0; i < symbol.length; i++) {
        unsigned char c = (unsigned char)symbol.bytes[i];
        if (is_word ? !continues_name((char)c)
                    : c <= ' ' || is_word_char(c) || strchr("(){},;#\"'", c))
            return false;
    }
    return symbol.length && tiny_keyword(symbol) == TOKEN_NAME;
}

/* Takes the next word, which is empty if something else comes first, and the blanks around it. */
static Slice take_word(const char **at) {
    Slice word = {*at + strspn(*at, " \t"), 0};
    while (continues_name(word.bytes[word.length]))
        word.length++;
    *at = word.bytes + word.length + strspn(word.bytes + word.length, " \t");
    return word;
}

/* Looks wherever a statement may start for `var WORD =` and `subr WORD {`. */
static unsigned find_declared_keywords(const char *at) {
    unsigned declared = 0;
    for (; *at; at += strcspn(at, "\n;{\"") + 1) {
        Slice first = take_word(&at);
        const char *follows = slice_is(first, "var") ? "=" : slice_is(first, "subr") ? "{\"" : NULL;
        size_t row = follows ? keyword_row(take_word(&at)) : COUNT_OF(keywords);
        if (row < COUNT_OF(keywords) && keywords[row].is_later && strchr(follows, *at))
            declared |= 1U << row;
    }
    return declared;
}

/* Braces pair up whatever lies between them, even quotes and comments, as a body is only text
 * until it runs. Pairing them once keeps nested bodies from being scanned again at each level. */
Lexer tiny_lexer(const Program *program) {
    Lexer lexer = {.program = program, .end = program->source->length};
    lexer.declared_keywords = find_declared_keywords(program->source->text);
    VEC(size_t) unclosed = {0};
    for (size_t at = 0; at < lexer.end; at++) {
        if (program->source->text[at] == '{') {
            VEC_PUSH(program->arena, unclosed, lexer.braces.count);
            VEC_PUSH(program->arena, lexer.braces, (BracePair){at, NO_POSITION});
        } else if (program->source->text[at] == '}' && unclosed.count) {
            lexer.braces.items[unclosed.items[--unclosed.count]].close = at;
        }
    }
    return lexer;
}

/* NUL at the end. */
static char peek(const Lexer *lexer, size_t ahead) {
    size_t at = lexer->at + ahead;
    return (char)(at < lexer->end ? lexer->program->source->text[at] : '\0');
}

static Token fault(const char *message) {
    return (Token){.kind = TOKEN_FAULT, .fault = message};
}

static int digit_value(char c) {
    return is_digit(c) ? c - '0' : is_letter(c) ? to_lower(c) - 'a' + 10 : INT32_MAX;
}

/* number ::= digit+ | "0x" hexdigit+ */
static Token number(Lexer *lexer) {
    bool is_hexadecimal = peek(lexer, 0) == '0' && to_lower(peek(lexer, 1)) == 'x' &&
                          digit_value(peek(lexer, 2)) < 16;
    Token token = {.kind = TOKEN_NUMBER,
                   .spelling = is_hexadecimal ? SPELT_HEXADECIMAL : SPELT_DECIMAL};
    int base = is_hexadecimal ? 16 : 10;
    for (lexer->at += is_hexadecimal ? 2 : 0; digit_value(peek(lexer, 0)) < base; lexer->at++) {
        uint64_t value = (uint64_t)token.number * base + digit_value(peek(lexer, 0));
        token.has_wrapped |= value > UINT32_MAX;
        token.number = (uint32_t)value;
    }
    return token;
}

/* -1 if there is no such escape. */
static int escaped(char c) {
    switch (c) {
    case 'n': return '\n';
    case 't': return '\t';
    case 'r': return '\r';
    case '\\':
    case '\'': return c;
    default: return -1;
    }
}

/* character ::= "'" (ascii | "\" ("n" | "t" | "r" | "\" | "'")) "'" */
static Token character(Lexer *lexer) {
    bool is_escape = peek(lexer, 1) == '\\';
    int value = is_escape ? escaped(peek(lexer, 2)) : (unsigned char)peek(lexer, 1);
    bool is_plain = (value >= ' ' && value <= '~' && value != '\'') || value == '\t';
    if ((is_escape ? value < 0 : !is_plain) || peek(lexer, 2 + is_escape) != '\'') {
        lexer->at++;
        return fault("expected one ASCII character, or \\n, \\t, \\r, \\\\ or \\', in the quotes");
    }
    lexer->at += 3 + is_escape;
    return (Token){.kind = TOKEN_NUMBER, .number = (uint32_t)value, .spelling = SPELT_CHARACTER};
}

static void skip_until(Lexer *lexer, char stop) {
    while (peek(lexer, 0) && peek(lexer, 0) != '\n' && peek(lexer, 0) != stop)
        lexer->at++;
}

static Token quoted_string(Lexer *lexer) {
    lexer->at++;
    skip_until(lexer, '"');
    if (peek(lexer, 0) == '"') {
        lexer->at++;
        return (Token){.kind = TOKEN_STRING};
    }
    return fault(peek(lexer, 0) ? "this string is not closed on its line"
                                : "this string is not closed before its body ends; a '}' ends a "
                                  "body even inside quotes");
}

static int compare_opening(const void *offset, const void *pair) {
    size_t wanted = *(const size_t *)offset, open = ((const BracePair *)pair)->open;
    return (wanted > open) - (wanted < open);
}

static Token braced_string(Lexer *lexer) {
    const BracePair *pair = bsearch(&lexer->at, lexer->braces.items, lexer->braces.count,
                                    sizeof *pair, compare_opening);
    if (pair->close < lexer->end) {
        lexer->at = pair->close + 1;
        return (Token){.kind = TOKEN_STRING};
    }
    lexer->at = lexer->end;
    return fault(arena_format(lexer->program->arena, "the '{' on line %d is never closed",
                              source_line_at(lexer->program->source, pair->open)));
}

/* The longest operator that starts `text`; of equals the later, which is the host's. */
static const Operator *find_operator(const Program *program, Slice text) {
    const Operator *best = NULL;
    for (size_t i = 0; i < program->operators.count; i++) {
        const Operator *op = &program->operators.items[i];
        if (op->symbol[0] == text.bytes[0] && slice_starts_with(text, op->symbol) &&
            (!best || strlen(op->symbol) >= strlen(best->symbol)))
            best = op;
    }
    return best;
}

/* A declared keyword is a name wherever one can stand: not before an operand, nor after a body. */
static bool is_used_as_name(const Lexer *lexer, Slice word) {
    const char *start = lexer->program->source->text, *before = word.bytes;
    const char *after = word.bytes + word.length;
    if (!(lexer->declared_keywords >> keyword_row(word) & 1))
        return false;
    while (before > start && is_blank(before[-1]))
        before--;
    return !take_word(&after).length && (before == start || before[-1] != '}');
}

static Token word(Lexer *lexer) {
    Slice text = {lexer->program->source->text + lexer->at, 0};
    while (continues_name(peek(lexer, text.length)))
        text.length++;
    lexer->at += text.length;
    const Operator *op = find_operator(lexer->program, text);
    if (op && slice_is(text, op->symbol))
        return (Token){.kind = TOKEN_OPERATOR, .op = op};
    bool is_name = lexer->declared_keywords && is_used_as_name(lexer, text);
    return (Token){.kind = is_name ? TOKEN_NAME : tiny_keyword(text)};
}

static Token symbol(Lexer *lexer) {
    const Program *program = lexer->program;
    size_t start = lexer->at;
    const Operator *op =
        find_operator(program, (Slice){program->source->text + start, lexer->end - start});
    if (op) {
        lexer->at += strlen(op->symbol);
        return (Token){.kind = TOKEN_OPERATOR, .op = op};
    }
    lexer->at++;
    if (program->source->text[start] == '}')
        return fault("this '}' closes nothing");
    return fault(arena_format(program->arena, "%s has no meaning here",
                              describe_character(program->diagnostics, start)));
}

static Token single(Lexer *lexer, TokenKind kind) {
    lexer->at++;
    return (Token){.kind = kind};
}

static Token scan(Lexer *lexer) {
    char c = peek(lexer, 0);
    switch (c) {
    case '\0': return (Token){.kind = TOKEN_END};
    case '\n': return single(lexer, TOKEN_NEWLINE);
    case ';': return single(lexer, TOKEN_SEMICOLON);
    case '(': return single(lexer, TOKEN_OPEN);
    case ')': return single(lexer, TOKEN_CLOSE);
    case ',': return single(lexer, TOKEN_COMMA);
    case '"': return quoted_string(lexer);
    case '{': return braced_string(lexer);
    case '\'': return character(lexer);
    case '#': skip_until(lexer, '\n'); return (Token){.kind = TOKEN_COMMENT};
    default: return is_digit(c) ? number(lexer) : starts_name(c) ? word(lexer) : symbol(lexer);
    }
}

Token tiny_next_token(Lexer *lexer) {
    while (is_blank(peek(lexer, 0)))
        lexer->at++;
    size_t start = lexer->at;
    Token token = scan(lexer);
    token.offset = start;
    token.text = (Slice){lexer->program->source->text + start, lexer->at - start};
    return token;
}
