#include "languages/dumbbasic/cursor.h"

#include <string.h>

#include "base/suggest.h"

static const Source *source_of(const DumbCursor *cursor) {
    return cursor->guard.diagnostics->source;
}

static Arena *arena_of(const DumbCursor *cursor) {
    return cursor->guard.diagnostics->arena;
}

DumbCursor dumb_start(const DumbLexicon *lexicon, Diagnostics *diagnostics) {
    DumbCursor cursor = {.lexicon = lexicon, .guard = {.diagnostics = diagnostics}};
    dumb_advance(&cursor);
    return cursor;
}

/* Returns false, for a caller that fails with it. */
static bool give_up(DumbCursor *cursor) {
    size_t end = source_of(cursor)->length;
    cursor->token = dumb_scan(cursor->lexicon, source_of(cursor), end);
    cursor->guard.gave_up = true;
    return false;
}

DumbToken dumb_advance(DumbCursor *cursor) {
    DumbToken consumed = cursor->token;
    DumbToken token = dumb_scan(cursor->lexicon, source_of(cursor), consumed.end);
    while (token.kind == DUMB_COMMENT) {
        bool is_shebang = !token.offset && strncmp(source_of(cursor)->text, "#!", 2) == 0;
        if (!is_shebang)
            VEC_PUSH(arena_of(cursor), cursor->comments, token);
        token = dumb_scan(cursor->lexicon, source_of(cursor), token.end);
    }
    cursor->token = token;
    if (token.kind == DUMB_OPEN_COMMENT) {
        error_at(cursor->guard.diagnostics, token.offset, "this comment is never closed with '%s'",
                 token.text.bytes[0] == '{' ? "}" : "*)");
        give_up(cursor);
    }
    return consumed;
}

DumbToken dumb_peek(const DumbCursor *cursor) {
    return dumb_scan_code(cursor->lexicon, source_of(cursor), cursor->token.end);
}

int dumb_line(const DumbCursor *cursor) {
    return source_line_at(source_of(cursor), cursor->token.offset);
}

bool dumb_at(const DumbCursor *cursor, const char *phrase) {
    DumbToken token = cursor->token;
    if (token.text.bytes[0] != phrase[0])
        return false;
    const char *blank = strchr(phrase, ' ');
    if (!blank)
        return dumb_token_is(token, phrase);
    return token.kind != DUMB_STRING &&
           slice_equals(token.text, (Slice){phrase, (size_t)(blank - phrase)}) &&
           dumb_token_is(dumb_peek(cursor), blank + 1);
}

bool dumb_at_line_end(const DumbCursor *cursor) {
    return cursor->token.kind == DUMB_NEWLINE || cursor->token.kind == DUMB_END;
}

bool dumb_at_statement_end(const DumbCursor *cursor) {
    return dumb_at_line_end(cursor) || dumb_at(cursor, "else");
}

bool dumb_accept(DumbCursor *cursor, const char *phrase) {
    if (!dumb_at(cursor, phrase))
        return false;
    dumb_advance(cursor);
    if (strchr(phrase, ' '))
        dumb_advance(cursor);
    return true;
}

bool dumb_accept_assign(DumbCursor *cursor) {
    return dumb_accept(cursor, "=") || dumb_accept(cursor, ":=") || dumb_accept(cursor, "<-");
}

void dumb_error(DumbCursor *cursor, size_t offset, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    guard_error(&cursor->guard, offset, format, arguments);
    va_end(arguments);
    if (cursor->guard.gave_up)
        give_up(cursor);
}

static const char *describe_token(const DumbCursor *cursor) {
    DumbToken token = cursor->token;
    if (dumb_at_line_end(cursor) || token.kind == DUMB_STRAY)
        return describe_character(cursor->guard.diagnostics, token.offset);
    if (token.kind == DUMB_STRING)
        return "a string";
    if (token.text.length > MAX_QUOTED_TOKEN)
        return token.kind == DUMB_NUMBER ? "a number" : "a name";
    return arena_format(arena_of(cursor), "'%.*s'", SLICE_ARGS(token.text));
}

static const char *hint_for_token(const DumbCursor *cursor) {
    DumbToken token = cursor->token;
    if (token.kind == DUMB_NAME)
        return dumb_suggest_keyword(cursor, token.text);
    if (token.kind == DUMB_STRAY && token.text.bytes[0] == '\\')
        return "; to continue a line, it must be the very last character";
    if (dumb_token_is(token, "<-"))
        return "; to compare with a negative number, write '< -'";
    if (dumb_token_is(token, "#"))
        return "; it begins a comment only in the first column";
    return "";
}

void dumb_expected(DumbCursor *cursor, const char *what) {
    if (cursor->guard.has_failed)
        return;
    if (cursor->token.kind == DUMB_OPEN_STRING)
        dumb_error(cursor, cursor->token.offset, "this string is not closed on its line");
    else
        dumb_error(cursor, cursor->token.offset, "expected %s, found %s%s", what,
                   describe_token(cursor), hint_for_token(cursor));
}

bool dumb_expect(DumbCursor *cursor, const char *phrase) {
    if (dumb_accept(cursor, phrase))
        return true;
    dumb_expected(cursor, arena_format(arena_of(cursor), "'%s'", phrase));
    return false;
}

void dumb_expect_then(DumbCursor *cursor) {
    if (!dumb_expect(cursor, "then"))
        while (!dumb_at_line_end(cursor) && !dumb_accept(cursor, "then"))
            dumb_advance(cursor);
}

DumbToken dumb_expect_name(DumbCursor *cursor, const char *what) {
    if (cursor->token.kind == DUMB_NAME)
        return dumb_advance(cursor);
    dumb_expected(cursor, what);
    size_t offset = cursor->token.offset;
    return (DumbToken){DUMB_NAME, {"", 0}, offset, offset};
}

void dumb_end_line(DumbCursor *cursor) {
    if (!dumb_at_line_end(cursor))
        dumb_expected(cursor, "the end of the line");
    while (!dumb_at_line_end(cursor))
        dumb_advance(cursor);
    cursor->guard.has_failed = false;
    cursor->guard.operators = 0;
    dumb_advance(cursor);
}

void dumb_unclosed(DumbCursor *cursor, DumbToken opener, const char *closer) {
    if (cursor->guard.gave_up)
        return;
    size_t offset = cursor->token.kind == DUMB_END ? opener.offset : cursor->token.offset;
    error_at(cursor->guard.diagnostics, offset,
             "expected '%s' to close the '%.*s' of line %d, found %s", closer,
             SLICE_ARGS(opener.text), source_line_at(source_of(cursor), opener.offset),
             describe_token(cursor));
}

const char *dumb_suggest_keyword(const DumbCursor *cursor, Slice word) {
    Suggestion suggestion = {.word = word};
    for (const char *const *keyword = cursor->lexicon->keywords; *keyword; keyword++)
        suggestion_offer(&suggestion, slice_of(*keyword));
    return suggestion_text(arena_of(cursor), &suggestion);
}

bool dumb_enter(DumbCursor *cursor) {
    return guard_enter(&cursor->guard, cursor->token.offset,
                       "the nesting is too deep; the limit is %d") ||
           give_up(cursor);
}

void dumb_leave(DumbCursor *cursor) {
    guard_leave(&cursor->guard);
}

bool dumb_count_operator(DumbCursor *cursor) {
    return guard_count_operator(&cursor->guard, cursor->token.offset,
                                "too many operators in one statement; the limit is %d") ||
           give_up(cursor);
}

const DumbOperator *dumb_accept_operator(DumbCursor *cursor, const DumbOperator *table, int level) {
    if (cursor->token.kind != DUMB_SYMBOL && cursor->token.kind != DUMB_KEYWORD)
        return NULL;
    while (table->phrase && !dumb_at(cursor, table->phrase))
        table++;
    if (!table->phrase || table->level < level || !dumb_count_operator(cursor))
        return NULL;
    dumb_accept(cursor, table->phrase);
    return table;
}

/* Each line loses its outer blanks, and the comment its empty first and last lines. */
static void add_comment_lines(Buffer *out, Slice text) {
    size_t breaks = out->length > 0;
    bool has_begun = false;
    for (size_t start = 0, stop = 0; start < text.length; start = ++stop) {
        while (stop < text.length && text.bytes[stop] != '\n')
            stop++;
        Slice line = slice_trim((Slice){text.bytes + start, stop - start});
        if (line.length) {
            buffer_repeat(out, '\n', breaks);
            buffer_add_slice(out, line);
            breaks = 0;
            has_begun = true;
        }
        breaks += has_begun;
    }
}

const char *dumb_take_comments(DumbCursor *cursor) {
    Buffer text = {.arena = arena_of(cursor)};
    for (size_t i = 0; i < cursor->comments.count; i++)
        add_comment_lines(&text, cursor->comments.items[i].text);
    cursor->comments.count = 0;
    return text.length ? buffer_text(&text) : NULL;
}

bool dumb_at_blank_line(const DumbCursor *cursor) {
    if (cursor->token.kind != DUMB_NEWLINE)
        return false;
    const char *text = source_of(cursor)->text;
    size_t offset = cursor->token.offset;
    while (offset && is_blank(text[offset - 1]))
        offset--;
    return !offset || text[offset - 1] == '\n';
}
