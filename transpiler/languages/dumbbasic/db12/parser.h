/* The parser, and what its files share. */
#ifndef DB12_PARSER_H
#define DB12_PARSER_H

#include "base/map.h"
#include "languages/dumbbasic/cursor.h"
#include "languages/dumbbasic/db12/syntax.h"

extern const DumbLexicon db12_lexicon;

/* The tree is of no use if errors were reported. */
Program *db12_parse(Diagnostics *diagnostics);

/* A statement with a body, while it is being parsed. */
typedef struct {
    Stmt *stmt;
    DumbToken keyword;
    bool is_one_line; /* so no closer belongs to it */
} Opening;

typedef struct {
    Arena *arena;
    DumbCursor cursor;
    Program *program;

    Map global_numbers, label_numbers;
    VEC(Label *) labels;
    VEC(Stmt *) calls;
    VEC(Stmt *) copies;     /* statements that may hand on a whole array */
    VEC(Expr *) first_only; /* targets that mean the first element if they are arrays */
    VEC(Variable *) redimmed;

    VEC(Opening) open; /* around this line, innermost last */
    bool is_unclosed;  /* a statement lacked its closer, so the cursor is at the start of a line */
    Label *loop_label; /* the label just before this line */
} Parser;

/* ---- parse_expr.c: after an error these return a stand-in, never NULL ---- */

Expr *db12_parse_expression(Parser *parser);
Expr *db12_parse_variable(Parser *parser);
Expr *db12_parse_location(Parser *parser);
/* The string for a number that is the code of an ASCII character; else the expression itself. */
Expr *db12_as_text(Arena *arena, Expr *expr);

/* ---- parse_statement.c ---- */

/* Any statement that holds no other. NULL, after an error, if there is none here. */
Stmt *db12_parse_simple(Parser *parser);
/* Assigns to a location's first element, and leaves the rest of an array alone. */
Stmt *db12_new_store(Parser *parser, Expr *location, Expr *value, int line);

/* ---- parse_select.c ---- */

/* Adds a parsed `select` to the block: as it is, or as the `if` that means the same. */
void db12_add_select(Parser *parser, Block *block, Stmt *select);

/* ---- resolve.c ---- */

void db12_create_locals(Parser *parser);
Variable *db12_declare(Parser *parser, DumbToken name);
/* Reports a name that is no variable, and then returns a stand-in. */
Variable *db12_find_variable(Parser *parser, DumbToken name);
/* The label of that name, which need not be defined yet. */
Label *db12_find_label(Parser *parser, DumbToken name);
/* Reports calls of labels that were never defined, and works out which names can be arrays. */
void db12_finish_names(Parser *parser);

#endif
