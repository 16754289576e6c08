#include "languages/nlab/cursor.h"

NlabToken nlab_advance(NlabCursor *cursor) {
    NlabToken token = cursor->token;
    cursor->previous_end = token.offset + token.text.length;
    cursor->token = nlab_next_token(&cursor->lexer);
    return token;
}

static bool at_kind(const NlabCursor *cursor, NlabTokenKind kind) {
    return !cursor->guard.has_failed && cursor->token.kind == kind;
}

bool nlab_at(const NlabCursor *cursor, const char *spelling) {
    return cursor->token.text.bytes[0] == spelling[0] && slice_is(cursor->token.text, spelling);
}

bool nlab_accept(NlabCursor *cursor, const char *spelling) {
    if (cursor->guard.has_failed || !nlab_at(cursor, spelling))
        return false;
    nlab_advance(cursor);
    return true;
}

void nlab_error(NlabCursor *cursor, size_t offset, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    guard_error(&cursor->guard, offset, format, arguments);
    va_end(arguments);
}

static const char *describe_token(const NlabCursor *cursor) {
    Slice text = cursor->token.text;
    switch (cursor->token.kind) {
    case NLAB_TOKEN_END: return "the end of the file";
    case NLAB_TOKEN_STRING: return "a string";
    case NLAB_TOKEN_OPEN_STRING: return "a string that its line does not close";
    case NLAB_TOKEN_STRAY:
        return describe_character(cursor->guard.diagnostics, cursor->token.offset);
    default: break;
    }
    bool is_long = text.length > MAX_QUOTED_TOKEN;
    text.length = is_long ? MAX_QUOTED_TOKEN : text.length;
    return arena_format(cursor->lexer.arena, "'%.*s%s'", SLICE_ARGS(text), is_long ? "..." : "");
}

/* For a word that was meant as a variable or a number. */
static const char *hint_about_word(const NlabCursor *cursor) {
    Slice word = cursor->token.text;
    if (cursor->token.kind != NLAB_TOKEN_WORD)
        return "";
    size_t sign = word.bytes[0] == '$';
    if (word.length == sign + 1 && is_letter(word.bytes[sign]))
        return arena_format(cursor->lexer.arena, "; did you mean '$%c'?",
                            to_upper(word.bytes[sign]));
    if (sign)
        return "; the variables are $A to $Z";
    bool is_number = is_digit(word.bytes[word.bytes[0] == '-']);
    return is_number ? "; a number is written with digits alone, and is never negative" : "";
}

void nlab_expected(NlabCursor *cursor, const char *what, const char *hint) {
    bool is_at_end = cursor->token.kind == NLAB_TOKEN_END;
    if (!cursor->guard.has_failed)
        nlab_error(cursor, is_at_end ? cursor->previous_end : cursor->token.offset,
                   "expected %s, found %s%s", what, describe_token(cursor),
                   *hint ? hint : hint_about_word(cursor));
}

void nlab_expect(NlabCursor *cursor, const char *spelling) {
    if (!nlab_accept(cursor, spelling))
        nlab_expected(cursor, arena_format(cursor->lexer.arena, "'%s'", spelling), "");
}

NlabName nlab_expect_name(NlabCursor *cursor) {
    if (!at_kind(cursor, NLAB_TOKEN_VARIABLE)) {
        nlab_expected(cursor, "a variable", "");
        return (NlabName){0};
    }
    NlabToken token = nlab_advance(cursor);
    return (NlabName){token.text.bytes[1] - 'A', token.offset};
}

int64_t nlab_expect_integer(NlabCursor *cursor, const char *what) {
    if (!at_kind(cursor, NLAB_TOKEN_INTEGER)) {
        nlab_expected(cursor, what, "");
        return 1;
    }
    NlabToken token = nlab_advance(cursor);
    int64_t value = 0;
    for (size_t i = 0; i < token.text.length; i++) {
        int digit = token.text.bytes[i] - '0';
        if (value > (INT64_MAX - digit) / 10) {
            nlab_error(cursor, token.offset, "this number is past the limit of a 64-bit integer");
            return 1;
        }
        value = 10 * value + digit;
    }
    return value;
}

Slice nlab_expect_string(NlabCursor *cursor, const char *what) {
    if (!at_kind(cursor, NLAB_TOKEN_STRING)) {
        nlab_expected(cursor, what, "");
        return slice_of("");
    }
    Slice quoted = nlab_advance(cursor).text;
    return (Slice){quoted.bytes + 1, quoted.length - 2};
}
