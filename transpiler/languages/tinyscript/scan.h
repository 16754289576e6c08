/* tinyscript's tokens. A body is one string token, which the parser reads with a new lexer. */
#ifndef TINYSCRIPT_SCAN_H
#define TINYSCRIPT_SCAN_H

#include "base/suggest.h"
#include "languages/tinyscript/syntax.h"

typedef enum {
    TOKEN_END, /* of the file or the body */
    TOKEN_NEWLINE,
    TOKEN_SEMICOLON,
    TOKEN_COMMENT,
    TOKEN_FAULT,
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_OPERATOR,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_VAR,
    TOKEN_ARRAY,
    TOKEN_FUNC,
    TOKEN_IF,
    TOKEN_ELSEIF,
    TOKEN_ELSE,
    TOKEN_WHILE,
    TOKEN_PRINT,
    TOKEN_RETURN,
} TokenKind;

typedef struct {
    TokenKind kind;
    size_t offset;
    Slice text; /* a string's has its delimiters */
    uint32_t number;
    Spelling spelling;
    bool has_wrapped; /* the number needs more than 32 bits */
    const Operator *op;
    const char *fault;
} Token;

typedef struct {
    size_t open, close; /* `close` is NO_POSITION if there is none */
} BracePair;

typedef VEC(BracePair) BracePairs;

typedef struct {
    const Program *program;
    BracePairs braces;
    unsigned
        declared_keywords; /* a bit for each later keyword that the script declares as a name */
    size_t at, end;
} Lexer;

/* For the whole source. To read a part of it, change `at` and `end`. */
Lexer tiny_lexer(const Program *program);
Token tiny_next_token(Lexer *lexer);

/* TOKEN_NAME if the word is no keyword. */
TokenKind tiny_keyword(Slice word);
void tiny_offer_keywords(Suggestion *suggestion);
bool tiny_can_be_operator(Slice symbol);

#endif
