/* The parser's state, and what its files share. It resolves names as it goes, since each is
 * declared before its use. */
#ifndef DB14_PARSER_H
#define DB14_PARSER_H

#include "base/map.h"
#include "languages/dumbbasic/cursor.h"
#include "languages/dumbbasic/db14/syntax.h"

/* The limits of this language alone, which docs/limits.md states. C compilers have the like. */
enum { MAX_PARAMETERS = 127, MAX_ARMS = 1000, MAX_TARGET_SUBSCRIPTS = 32, MAX_LOGIC_NESTING = 64 };

/* What a name stands for; only one of the three is set, and none if the name was a mistake. */
typedef struct {
    Slice name;
    size_t offset;
    size_t hidden; /* the symbol that this one wrongly reuses the name of, or MAP_ABSENT */
    Variable *variable;
    Function *function;
    const Operation *operation;
} Symbol;

typedef enum { IN_FUNCTION, IN_IF, IN_DO, IN_FOR, IN_SELECT, CONSTRUCT_COUNT } Construct;

typedef enum { CONSTANTS, GLOBALS, FUNCTIONS } Section;

typedef struct {
    Arena *arena;
    DumbCursor cursor;
    Program *program;
    VEC(Symbol) symbols; /* those in scope, outermost first */
    Map names;           /* to indices of `symbols` */
    size_t shared_count;
    Section section;
    Function *function;
    Loop *loop;
    int open[CONSTRUCT_COUNT];
    size_t open_arms;
    int logic_nesting;
    bool left_unclosed; /* the cursor is at the start of a line that belongs to an outer block */
    bool wants_constant;
} Parser;

extern const DumbLexicon db14_lexicon;

/* The program is of use only if there was no error. */
Program *db14_parse(Diagnostics *diagnostics);

/* scan.c */
Literal db14_read_literal(Arena *arena, Slice text);

/* resolve.c */
/* An error that does not upset the parsing of its line. */
void db14_name_error(Parser *parser, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);
void db14_declare_library(Parser *parser);
/* NULL if it is not in scope. The pointer is good until the next declaration. */
const Symbol *db14_find_name(const Parser *parser, Slice name);
/* Reports a name that is not declared, once in each function. */
Symbol db14_resolve_name(Parser *parser, DumbToken name);
/* Reports a name that is in use. */
void db14_declare_name(Parser *parser, DumbToken name, Symbol meaning);
void db14_close_scope(Parser *parser, size_t outer_count);
/* The variable has no symbol yet. */
Variable *db14_new_variable(Parser *parser, Slice name, Storage storage);

/* parse_expr.c */
Expr *db14_parse_expression(Parser *parser);
Expr *db14_parse_constant(Parser *parser);
Expr *db14_parse_location(Parser *parser);
Expr *db14_parse_call(Parser *parser);
/* A ';', or after an error the ',' of other languages. */
bool db14_accept_separator(Parser *parser, const char *what);
Exprs db14_parse_arguments(Parser *parser);
void db14_check_arity(Parser *parser, DumbToken callee, size_t wanted, const Exprs *arguments);
Expr *db14_number_expr(Parser *parser, const char *text);
Expr *db14_variable_expr(Parser *parser, Variable *variable);
/* `right` is NULL for a unary operator. */
Expr *db14_operator_expr(Parser *parser, Operator op, Expr *left, Expr *right);
Expr *db14_copy_expr(Parser *parser, const Expr *expr);

/* parse_block.c */
Stmt *db14_new_statement(Parser *parser, StmtKind kind, int line);
Stmt *db14_new_assignment(Parser *parser, Expr *target, Expr *value, int line);
/* Adds the comments passed so far to the block. */
void db14_keep_comments(Parser *parser, Block *block);
/* Both pass over blank lines and comments, which they add to the block. The first leaves out those
 * that stand right above the next line. */
void db14_skip_paragraphs(Parser *parser, Block *block);
void db14_skip_empty_lines(Parser *parser, Block *block);
/* Ends the line that opens a block, and returns the comment beside it. */
const char *db14_end_head(Parser *parser);
/* Up to the line that closes or continues this construct, or one around it. */
void db14_parse_statements(Parser *parser, Construct construct, Block *block);
/* Consumes the words that close the construct, or reports that they are missing. */
bool db14_close_construct(Parser *parser, Construct construct, DumbToken opener);

/* parse.c */
/* After the "dim". */
void db14_parse_dim(Parser *parser, Variables *variables, Storage storage);

/* parse_statement.c */
void db14_parse_statement(Parser *parser, Block *block);

#endif
