/* Cuts NLab into tokens, and collects the comments and blank lines between them. */
#ifndef NLAB_SCAN_H
#define NLAB_SCAN_H

#include "source/source.h"

typedef enum {
    NLAB_TOKEN_END,
    NLAB_TOKEN_WORD,     /* a keyword or an operator, or a mistake for anything */
    NLAB_TOKEN_INTEGER,  /* digits */
    NLAB_TOKEN_VARIABLE, /* $A to $Z */
    NLAB_TOKEN_STRING,   /* with its quotes */
    NLAB_TOKEN_OPEN_STRING,
    NLAB_TOKEN_MARK,  /* { } [ ] , : ; := */
    NLAB_TOKEN_STRAY, /* one character */
} NlabTokenKind;

typedef struct {
    NlabTokenKind kind;
    Slice text;
    size_t offset;
} NlabToken;

typedef struct {
    Slice text; /* after the "#"; no bytes for a blank line */
    bool is_beside_code;
} NlabRemark;

/* Start one with its arena and source. */
typedef struct {
    Arena *arena;
    const Source *source;
    size_t offset;
    VEC(NlabRemark) remarks; /* those passed since the parser last emptied it */
} NlabLexer;

NlabToken nlab_next_token(NlabLexer *lexer);

#endif
