#include "languages/nlab/scan.h"

#include <string.h>

static void skip_filler(NlabLexer *lexer) {
    const char *text = lexer->source->text;
    bool starts_line = lexer->offset == 0, is_blank_line = starts_line;
    for (;; lexer->offset++) {
        const char *at = text + lexer->offset;
        if (*at == '#') {
            NlabRemark remark = {{at + 1, strcspn(at + 1, "\n")}, !starts_line};
            bool names_interpreter = !lexer->offset && at[1] == '!';
            if (!names_interpreter)
                VEC_PUSH(lexer->arena, lexer->remarks, remark);
            lexer->offset += remark.text.length;
            is_blank_line = false;
        } else if (*at == '\n') {
            bool repeats = lexer->remarks.count && !VEC_LAST(lexer->remarks).text.bytes;
            if (is_blank_line && !repeats)
                VEC_PUSH(lexer->arena, lexer->remarks, (NlabRemark){0});
            starts_line = is_blank_line = true;
        } else if (!is_blank(*at) && *at != '\f') {
            return;
        }
    }
}

/* Wider than any legal word, so that "-1", "2.5" and "$abc" are each one mistake. */
static bool is_word_part(char c) {
    return is_word_char(c) || c == '-' || c == '.' || c == '$';
}

static NlabTokenKind kind_of_word(Slice word) {
    if (word.length == 2 && word.bytes[0] == '$' && is_upper(word.bytes[1]))
        return NLAB_TOKEN_VARIABLE;
    return strspn(word.bytes, "0123456789") == word.length ? NLAB_TOKEN_INTEGER : NLAB_TOKEN_WORD;
}

static NlabTokenKind measure_token(Slice *text) {
    const char *at = text->bytes;
    if (*at == '"') {
        text->length = 1 + strcspn(at + 1, "\"\n");
        if (at[text->length] != '"')
            return NLAB_TOKEN_OPEN_STRING;
        text->length++;
        return NLAB_TOKEN_STRING;
    }
    while (is_word_part(at[text->length]))
        text->length++;
    if (text->length || !*at)
        return *at ? kind_of_word(*text) : NLAB_TOKEN_END;
    text->length = at[0] == ':' && at[1] == '=' ? 2 : 1;
    while (is_utf8_continuation(at[text->length]))
        text->length++;
    return strchr("{}[],:;", *at) ? NLAB_TOKEN_MARK : NLAB_TOKEN_STRAY;
}

NlabToken nlab_next_token(NlabLexer *lexer) {
    skip_filler(lexer);
    NlabToken token = {.offset = lexer->offset};
    token.text.bytes = lexer->source->text + lexer->offset;
    token.kind = measure_token(&token.text);
    lexer->offset += token.text.length;
    return token;
}
