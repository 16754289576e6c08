/* The tokeniser of both DUMBBASICs. Each describes its words and marks in a DumbLexicon. */
#ifndef DUMBBASIC_SCAN_H
#define DUMBBASIC_SCAN_H

#include "source/source.h"

typedef enum {
    DUMB_END,
    DUMB_NEWLINE,
    DUMB_NAME,
    DUMB_KEYWORD,
    DUMB_SYMBOL,
    DUMB_NUMBER,
    DUMB_STRING,  /* its text is without the quotes */
    DUMB_COMMENT, /* its text is without the marks */
    DUMB_OPEN_STRING,
    DUMB_OPEN_COMMENT,
    DUMB_STRAY, /* a character that begins no token */
} DumbTokenKind;

typedef struct {
    DumbTokenKind kind;
    Slice text;
    size_t offset, end; /* in the source, with any quotes or marks */
} DumbToken;

/* A line that begins with '#', "(* ... *)" and a '\' at the end of a line are common to both. */
typedef struct {
    const char *const *keywords; /* reserved; the list ends with NULL */
    const char *const *symbols;  /* in any order, as the longest match wins; ends with NULL */
    const char *line_comment;
    bool has_brace_comments;
    /* The length of the number that `text` begins with, or 0. */
    size_t (*number_length)(const char *text);
} DumbLexicon;

/* The first token at or after `offset`. It reports nothing, so it also serves to recognise text. */
DumbToken dumb_scan(const DumbLexicon *lexicon, const Source *source, size_t offset);
/* The same, but it passes over comments. */
DumbToken dumb_scan_code(const DumbLexicon *lexicon, const Source *source, size_t offset);

/* Whether it is the keyword, name or symbol that is spelt so. */
bool dumb_token_is(DumbToken token, const char *spelling);

#endif
