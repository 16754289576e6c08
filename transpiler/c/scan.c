#include "c/scan.h"

#include <string.h>

typedef struct {
    int braces, parentheses;
    bool in_initializer, in_enum, in_function, has_parameters;
    Slice previous, before_previous;
} Declaration;

static const char *skip_comment(const char *at) {
    const char *end = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
    return end ? end + 2 : at;
}

static const char *skip_space(const char *at, bool past_lines) {
    const char *start;
    do {
        start = at;
        while (is_blank(*at) || (past_lines && *at == '\n'))
            at++;
        at = skip_comment(at);
    } while (at != start);
    return at;
}

/* A word, a literal, "->" or one character; empty at the end. */
static Slice token_at(const char *start) {
    const char *at = start;
    if (*at == '"' || *at == '\'') {
        for (at++; *at && *at != *start; at++)
            at += *at == '\\';
        at += *at != '\0';
    } else if (is_word_char(*at)) {
        while (is_word_char(*at))
            at++;
    } else {
        at += at[0] == '-' && at[1] == '>' ? 2 : *at != '\0';
    }
    return (Slice){start, (size_t)(at - start)};
}

static const char *end_of(Slice slice) {
    return slice.bytes + slice.length;
}

static char first_of(Slice token) {
    return token.length ? token.bytes[0] : '\0';
}

static bool is_name(Slice token) {
    return is_letter(first_of(token)) || first_of(token) == '_';
}

static const char *skip_line(const char *at) {
    while (*at && *at != '\n')
        at = skip_comment(at) != at ? skip_comment(at) : at + (*at == '\\' ? 2 : 1);
    return at + (*at == '\n');
}

static const char *scan_directive(Arena *arena, const char *at, Piece *piece) {
    Slice word = token_at(skip_space(at + 1, false));
    const char *rest = skip_space(end_of(word), false);
    piece->kind = slice_is(word, "define")        ? PIECE_MACRO
                  : slice_is(word, "include")     ? PIECE_INCLUDE
                  : slice_is(word, "endif")       ? PIECE_ENDIF
                  : slice_starts_with(word, "if") ? PIECE_IF
                  : slice_starts_with(word, "el") ? PIECE_ELSE
                                                  : PIECE_OTHER_DIRECTIVE;
    if (piece->kind == PIECE_MACRO)
        VEC_PUSH(arena, piece->names, token_at(rest));
    if (piece->kind == PIECE_INCLUDE)
        VEC_PUSH(arena, piece->names, (Slice){rest + 1, strcspn(rest + 1, "\">")});
    return skip_line(at);
}

static bool is_attribute(Slice name) {
    return slice_starts_with(name, "BASALT_") || slice_starts_with(name, "_");
}

/* Whether the previous token is a name being declared, given the character that follows it. */
static bool declares_previous(const Declaration *state, char next) {
    char before = first_of(state->before_previous);
    if (!is_name(state->previous) || state->in_function || state->in_initializer)
        return false;
    if (state->braces)
        return state->in_enum && !state->parentheses && (before == '{' || before == ',');
    if (state->parentheses)
        return state->parentheses == 1 && !state->has_parameters && (next == ')' || next == '[') &&
               (before == '*' || slice_is(state->before_previous, "const"));
    if (slice_is(state->previous, "enum") || slice_is(state->previous, "struct") ||
        slice_is(state->previous, "union"))
        return false;
    return next == '(' ? !is_attribute(state->previous) : strchr("[;,={", next) != NULL;
}

/* Returns whether the token ends the declaration. */
static bool advance(Declaration *state, Slice token) {
    bool at_top = !state->braces && !state->parentheses;
    switch (first_of(token)) {
    case '(': state->parentheses++; break;
    case ')': state->parentheses--; break;
    case '=': state->in_initializer |= at_top; break;
    case ',': state->in_initializer &= !at_top; break;
    case ';': return at_top;
    case '{':
        state->in_function |= at_top && !state->in_initializer && first_of(state->previous) == ')';
        state->braces++;
        break;
    case '}': return --state->braces == 0 && state->in_function;
    default: state->in_enum |= at_top && slice_is(token, "enum");
    }
    return false;
}

static const char *scan_declaration(Arena *arena, const char *at, Piece *piece) {
    Declaration state = {0};
    for (bool ended = false; !ended && *(at = skip_space(at, true));) {
        if (*at == '#') {
            at = skip_line(at);
            continue;
        }
        Slice token = token_at(at);
        at = end_of(token);
        bool opens_pointer = first_of(token) == '(' && *at == '*';
        if (!opens_pointer && declares_previous(&state, first_of(token))) {
            VEC_PUSH(arena, piece->names, state.previous);
            state.has_parameters |= first_of(token) == '(' || first_of(token) == ')';
        }
        ended = advance(&state, token);
        state.before_previous = state.previous;
        state.previous = token;
    }
    at = skip_space(at, false);
    return at + (*at == '\n');
}

Pieces c_scan_pieces(Arena *arena, const char *text) {
    Pieces pieces = {0};
    for (const char *code; *(code = skip_space(text, true));) {
        Piece piece = {0};
        const char *end = *code == '#' ? scan_directive(arena, code, &piece)
                                       : scan_declaration(arena, code, &piece);
        piece.text = (Slice){text, (size_t)(end - text)};
        VEC_PUSH(arena, pieces, piece);
        text = end;
    }
    return pieces;
}

bool c_scan_next_name(Slice *text, Slice *name) {
    const char *at = text->bytes, *end = end_of(*text);
    for (bool is_member = false; (at = skip_space(at, true)) < end;) {
        *name = token_at(at);
        at = end_of(*name);
        if (is_name(*name) && !is_member) {
            *text = (Slice){at, (size_t)(end - at)};
            return true;
        }
        is_member = slice_is(*name, ".") || slice_is(*name, "->");
    }
    return false;
}
