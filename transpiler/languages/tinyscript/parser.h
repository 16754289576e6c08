/* What the parsers of statements and of expressions share. */
#ifndef TINYSCRIPT_PARSER_H
#define TINYSCRIPT_PARSER_H

#include "languages/common/guard.h"
#include "languages/tinyscript/scan.h"

/* After a fault the parse goes on without reading, so no caller has to check for one. */
typedef struct {
    Program *program;
    Lexer lexer;
    Token token;
    Routine *routine;
    Guard guard; /* a limit is an error even in a body, whose other faults wait for the run */
    int body_depth;
    const char *fault; /* the first in this statement */
    size_t fault_offset;
} Parser;

static inline bool has_stopped(const Parser *parser) {
    return parser->fault || parser->guard.gave_up;
}

/* The current token's kind; TOKEN_END once there is a fault. */
static inline TokenKind current(const Parser *parser) {
    return has_stopped(parser) ? TOKEN_END : parser->token.kind;
}

void tiny_advance(Parser *parser);
bool tiny_accept(Parser *parser, TokenKind kind);
void tiny_fault(Parser *parser, size_t offset, const char *message);
/* A fault: "expected `wanted`, found ...". */
void tiny_expected(Parser *parser, const char *wanted);
/* As guard_refuse, at the current token. */
void tiny_refuse(Parser *parser, const char *message, int limit);

Expr *tiny_parse_expression(Parser *parser);
/* A name with its arguments, if it has any. */
Expr *tiny_parse_name(Parser *parser);
Use *tiny_new_use(Parser *parser, Name *name, Form form, size_t offset);

#endif
