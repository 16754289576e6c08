#include "source/pasted.h"

#include <string.h>

#include "base/utf8.h"

enum { UP_ARROW = 0x2191 };

/* What could stand for two things is left out, so that the front end's message names it: the em
 * dash may have been - or --, and the ellipsis one character or lines left out. */
static const struct {
    uint16_t first, last;
    char plain[3];
} lookalikes[] = {
    {'\v', '\f', ""},       /* page breaks */
    {0x00A0, 0x00A0, " "},  /* no-break space */
    {0x00AD, 0x00AD, "-"},  /* soft hyphen, which PDF readers give for a hyphen */
    {0x00D7, 0x00D7, "*"},  /* multiplication sign */
    {0x00F7, 0x00F7, "/"},  /* division sign */
    {0x02C6, 0x02C6, "^"},  /* circumflex accent */
    {0x02DC, 0x02DC, "~"},  /* small tilde */
    {0x2000, 0x200A, " "},  /* spaces of set widths */
    {0x200B, 0x200F, ""},   /* zero-width spaces, joiners and marks */
    {0x2010, 0x2013, "-"},  /* hyphens and the en dash */
    {0x2018, 0x201B, "'"},  /* curly single quotes */
    {0x201C, 0x201F, "\""}, /* curly double quotes */
    {0x202F, 0x202F, " "},  /* narrow no-break space */
    {0x2032, 0x2032, "'"},  /* prime, which blogs make of a quote after a digit */
    {0x2033, 0x2033, "\""}, /* double prime */
    {0x2060, 0x2060, ""},   /* word joiner */
    {0x2191, 0x2191, "^"},  /* up arrow */
    {0x2212, 0x2212, "-"},  /* minus sign */
    {0x2215, 0x2215, "/"},  /* division slash */
    {0x2217, 0x2217, "*"},  /* asterisk operator */
    {0x2260, 0x2260, "<>"}, /* not equal */
    {0x2264, 0x2264, "<="}, /* less or equal */
    {0x2265, 0x2265, ">="}, /* greater or equal */
    {0x3000, 0x3000, " "},  /* ideographic space */
    {0xFB00, 0xFB00, "ff"}, /* ligatures */
    {0xFB01, 0xFB01, "fi"}, {0xFB02, 0xFB02, "fl"},
    {0xFEFF, 0xFEFF, ""}, /* a byte-order mark where files were joined */
};

typedef struct {
    const TextSyntax *syntax;
    const Source *typed;
    size_t at; /* in the typed text */
    Buffer out;
    Source *result;
} Mender;

/* One character as it was typed, and what it means in code. */
typedef struct {
    size_t length;
    Slice plain;
} Glyph;

static bool may_be_lookalike(char c) {
    return (unsigned char)c >= 0x80 || c == '\v' || c == '\f';
}

static Glyph glyph_at(const Mender *mender, size_t offset) {
    Slice rest = {mender->typed->text + offset, mender->typed->length - offset};
    if (!may_be_lookalike(rest.bytes[0]))
        return (Glyph){1, {rest.bytes, 1}};
    Character typed = utf8_first(rest);
    if (typed.code != UP_ARROW || mender->syntax->caret_is_power)
        for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
            if (typed.code >= lookalikes[i].first && typed.code <= lookalikes[i].last)
                return (Glyph){typed.length, slice_of(lookalikes[i].plain)};
    return (Glyph){typed.length, {rest.bytes, typed.length}};
}

static bool means(Glyph glyph, char c) {
    return glyph.plain.length == 1 && to_upper(glyph.plain.bytes[0]) == to_upper(c);
}

static void note_shift(const Mender *mender) {
    VEC_PUSH(mender->out.arena, mender->result->shifts, (Shift){mender->out.length, mender->at});
}

static void keep_until(Mender *mender, size_t end) {
    buffer_add_slice(&mender->out, (Slice){mender->typed->text + mender->at, end - mender->at});
    mender->at = end;
}

static void mend_glyph(Mender *mender) {
    Glyph glyph = glyph_at(mender, mender->at);
    if (glyph.plain.length && may_be_lookalike(glyph.plain.bytes[0]))
        VEC_PUSH(mender->out.arena, mender->result->strays, mender->out.length);
    buffer_add_slice(&mender->out, glyph.plain);
    mender->at += glyph.length;
    if (glyph.plain.length != glyph.length)
        note_shift(mender);
}

static void mend_until(Mender *mender, size_t end) {
    while (mender->at < end)
        mend_glyph(mender);
}

/* The end of `mark` if it is at `offset`, however it is typeset, or else 0. */
static size_t match(const Mender *mender, size_t offset, const char *mark) {
    for (; *mark; mark++) {
        Glyph glyph = glyph_at(mender, offset);
        if (!means(glyph, *mark))
            return 0;
        offset += glyph.length;
    }
    return offset;
}

/* ---- Comments ---- */

static size_t before_blanks(const char *text, size_t start, size_t end) {
    while (end > start && is_blank(text[end - 1]))
        end--;
    return end;
}

static void keep_line_comment(Mender *mender) {
    const char *text = mender->typed->text;
    keep_until(mender,
               before_blanks(text, mender->at, mender->at + strcspn(text + mender->at, "\n")));
}

static void keep_block_comment(Mender *mender, const char *close) {
    size_t end = mender->at;
    while (end < mender->typed->length && !match(mender, end, close))
        end += glyph_at(mender, end).length;
    keep_until(mender, end);
    mend_until(mender, match(mender, end, close));
}

static bool may_open_here(const Mender *mender, const CommentSyntax *comment) {
    char before = mender->out.length ? mender->out.bytes[mender->out.length - 1] : '\n';
    if (comment->only_in_first_column)
        return before == '\n';
    return !is_letter(comment->open[0]) || !is_letter(before);
}

static bool take_comment(Mender *mender) {
    for (size_t i = 0; i < MAX_COMMENT_FORMS && mender->syntax->comments[i].open; i++) {
        const CommentSyntax *comment = &mender->syntax->comments[i];
        size_t start = match(mender, mender->at, comment->open);
        if (!start || !may_open_here(mender, comment))
            continue;
        mend_until(mender, start);
        if (comment->close)
            keep_block_comment(mender, comment->close);
        else
            keep_line_comment(mender);
        return true;
    }
    return false;
}

/* ---- Strings ---- */

static bool is_apostrophe(const Mender *mender, size_t offset, Glyph glyph) {
    const char *text = mender->typed->text;
    return means(glyph, '\'') && is_letter(text[offset - 1]) &&
           is_letter(text[offset + glyph.length]);
}

/* Where the string that starts here is closed, or else the end of the line.
 *
 * Any quote closes a string that a curly one opened, as typesetters turn them by the blanks around
 * them. Inside straight quotes the curly ones are text, unless the string is never closed and one
 * of them has no partner. */
static size_t find_closing_quote(const Mender *mender, char quote, bool opened_curly) {
    const char *text = mender->typed->text;
    bool has_escapes = quote == '\'' && mender->syntax->escapes_in_single_quotes;
    size_t at = mender->at, first_curly = 0, curly_count = 0;
    for (Glyph glyph; text[at] != '\n' && text[at] != quote; at += glyph.length) {
        glyph = glyph_at(mender, at);
        if (has_escapes && text[at] == '\\' && text[at + 1] != '\n') {
            glyph.length += glyph_at(mender, at + 1).length;
        } else if (means(glyph, quote) && !is_apostrophe(mender, at, glyph)) {
            if (opened_curly)
                return at;
            first_curly = curly_count++ ? first_curly : at;
        }
    }
    return text[at] == '\n' && curly_count % 2 ? first_curly : at;
}

static void keep_string(Mender *mender, char quote) {
    bool opened_curly = mender->typed->text[mender->at] != quote;
    mend_glyph(mender);
    keep_until(mender, find_closing_quote(mender, quote, opened_curly));
    mend_glyph(mender);
}

static void keep_braced_text(Mender *mender) {
    const char *text = mender->typed->text;
    size_t end = mender->at, depth = 0;
    do {
        depth += text[end] == '{';
        depth -= text[end] == '}';
    } while (++end < mender->typed->length && depth);
    keep_until(mender, end);
}

static bool follows_text_keyword(const Mender *mender) {
    Slice before = {mender->out.bytes, before_blanks(mender->out.bytes, 0, mender->out.length)};
    return slice_ends_with(before, ",") || slice_ends_with(before, mender->syntax->text_keyword);
}

static bool take_string(Mender *mender) {
    const TextSyntax *syntax = mender->syntax;
    Glyph glyph = glyph_at(mender, mender->at);
    if (means(glyph, '"') && (!syntax->text_keyword || follows_text_keyword(mender)))
        keep_string(mender, '"');
    else if (means(glyph, '\'') && syntax->has_single_quotes)
        keep_string(mender, '\'');
    else if (means(glyph, '{') && syntax->text_keyword && follows_text_keyword(mender))
        keep_braced_text(mender);
    else
        return false;
    return true;
}

/* ---- The whole text ---- */

static bool is_invisible(Glyph glyph) {
    return !glyph.plain.length || is_blank(glyph.plain.bytes[0]);
}

static bool take_blanks(Mender *mender) {
    size_t end = mender->at;
    for (Glyph glyph; is_invisible(glyph = glyph_at(mender, end));)
        end += glyph.length;
    if (end == mender->at)
        return false;
    if (mender->typed->text[end] == '\n') {
        mender->at = end;
        note_shift(mender);
    }
    mend_until(mender, end);
    return true;
}

static bool is_plain(const Source *source) {
    const char *text = source->text;
    for (size_t i = 0; i < source->length; i++)
        if (may_be_lookalike(text[i]) || (is_blank(text[i]) && text[i + 1] == '\n'))
            return false;
    return true;
}

Source undo_typesetting(Arena *arena, const Source *typed, const TextSyntax *syntax) {
    if (is_plain(typed))
        return *typed;
    Source *copy = NEW(arena, Source);
    *copy = *typed;
    Source result = {.name = typed->name, .typed = copy, .form = typed->form};
    Mender mender = {.syntax = syntax, .typed = typed, .out.arena = arena, .result = &result};
    while (mender.at < typed->length)
        if (!take_blanks(&mender) && !take_comment(&mender) && !take_string(&mender))
            mend_glyph(&mender);
    source_set_text(&result, &mender.out);
    return result;
}
