#include "languages/dumbbasic/scan.h"

#include <string.h>

static bool begins_with(const char *text, const char *prefix) {
    return *text == *prefix && strncmp(text, prefix, strlen(prefix)) == 0;
}

static DumbToken plain(DumbTokenKind kind, const Source *source, size_t offset, size_t length) {
    return (DumbToken){kind, {source->text + offset, length}, offset, offset + length};
}

static size_t skip_blanks(const char *text, size_t offset) {
    for (;;) {
        if (is_blank(text[offset]))
            offset++;
        else if (text[offset] == '\\' && text[offset + 1] == '\n')
            offset += 2;
        else
            return offset;
    }
}

static DumbToken line_comment(const Source *source, size_t offset, size_t mark_length) {
    size_t start = offset + mark_length;
    DumbToken token = plain(DUMB_COMMENT, source, start, strcspn(source->text + start, "\n"));
    token.offset = offset;
    return token;
}

/* `close` is as long as the mark that opens the comment. */
static DumbToken block_comment(const Source *source, size_t offset, const char *close) {
    const char *start = source->text + offset + strlen(close);
    const char *stop = strstr(start, close);
    if (!stop)
        return plain(DUMB_OPEN_COMMENT, source, offset, source->length - offset);
    size_t end = (size_t)(stop - source->text) + strlen(close);
    return (DumbToken){DUMB_COMMENT, {start, (size_t)(stop - start)}, offset, end};
}

static DumbToken string(const Source *source, size_t offset) {
    const char *at = source->text + offset;
    size_t length = strcspn(at + 1, *at == '"' ? "\"\n" : "'\n");
    if (at[1 + length] != *at)
        return plain(DUMB_OPEN_STRING, source, offset, 1 + length);
    return (DumbToken){DUMB_STRING, {at + 1, length}, offset, offset + length + 2};
}

static DumbToken word(const DumbLexicon *lexicon, const Source *source, size_t offset) {
    size_t length = 1;
    while (is_word_char(source->text[offset + length]))
        length++;
    DumbToken token = plain(DUMB_NAME, source, offset, length);
    for (const char *const *keyword = lexicon->keywords; *keyword; keyword++)
        if (dumb_token_is(token, *keyword))
            token.kind = DUMB_KEYWORD;
    return token;
}

static DumbToken symbol(const DumbLexicon *lexicon, const Source *source, size_t offset) {
    const char *at = source->text + offset;
    size_t length = 0;
    for (const char *const *spelling = lexicon->symbols; *spelling; spelling++)
        if (begins_with(at, *spelling) && strlen(*spelling) > length)
            length = strlen(*spelling);
    if (length)
        return plain(DUMB_SYMBOL, source, offset, length);
    do
        length++;
    while (is_utf8_continuation(at[length]));
    return plain(DUMB_STRAY, source, offset, length);
}

DumbToken dumb_scan(const DumbLexicon *lexicon, const Source *source, size_t offset) {
    offset = skip_blanks(source->text, offset);
    const char *at = source->text + offset;
    if (*at == '\0')
        return plain(DUMB_END, source, offset, 0);
    if (*at == '\n')
        return plain(DUMB_NEWLINE, source, offset, 1);
    if (*at == '#' && (offset == 0 || at[-1] == '\n'))
        return line_comment(source, offset, 1);
    if (begins_with(at, lexicon->line_comment))
        return line_comment(source, offset, strlen(lexicon->line_comment));
    if (begins_with(at, "(*"))
        return block_comment(source, offset, "*)");
    if (*at == '{' && lexicon->has_brace_comments)
        return block_comment(source, offset, "}");
    if (*at == '"' || *at == '\'')
        return string(source, offset);
    if (is_letter(*at) || *at == '_')
        return word(lexicon, source, offset);
    size_t length = lexicon->number_length(at);
    return length ? plain(DUMB_NUMBER, source, offset, length) : symbol(lexicon, source, offset);
}

DumbToken dumb_scan_code(const DumbLexicon *lexicon, const Source *source, size_t offset) {
    DumbToken token = dumb_scan(lexicon, source, offset);
    while (token.kind == DUMB_COMMENT)
        token = dumb_scan(lexicon, source, token.end);
    return token;
}

bool dumb_token_is(DumbToken token, const char *spelling) {
    return (token.kind == DUMB_KEYWORD || token.kind == DUMB_NAME || token.kind == DUMB_SYMBOL) &&
           token.text.bytes[0] == spelling[0] && slice_is(token.text, spelling);
}
