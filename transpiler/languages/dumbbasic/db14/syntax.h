/* The syntax tree of DUMBBASIC 14, with names resolved, and what the analyses add to it. The parser
 * writes `select`, `for`, `while` and `until` in terms of the other statements. */
#ifndef DB14_SYNTAX_H
#define DB14_SYNTAX_H

#include <basalt/db14.h>

#include "base/interval.h"
#include "languages/dumbbasic/db14/operations.h"

typedef struct Expr Expr;
typedef struct Stmt Stmt;
typedef struct Function Function;
typedef VEC(Expr *) Exprs;
typedef VEC(Stmt *) Block;

/* What a value can be. What is only KIND_SHORT, or only KIND_LONG, is an int64_t in C. */
typedef enum {
    KIND_NULL = 1,
    KIND_SHORT = 2,   /* an integer of 8 digits that cannot outgrow an int64_t */
    KIND_LONG = 4,    /* the same, of 20 digits */
    KIND_SUM = 8,     /* with either: it could, if it were stored and added to again */
    KIND_NUMBER = 16, /* any number of up to 20 digits */
    KIND_BIG = 32,    /* a number of more */
    KIND_STRING = 64,
    KIND_ARRAY = 128,
    KINDS_OF_NUMBER = KIND_SHORT | KIND_LONG | KIND_SUM | KIND_NUMBER | KIND_BIG,
    KINDS_ON_HEAP = KIND_BIG | KIND_STRING | KIND_ARRAY,
} Kind;

/* Somewhere that values are kept: a variable, a function's result, or all elements of arrays. */
typedef struct {
    unsigned kinds;
    Exprs readers;
} Cell;

/* If known, the value is an integer within these bounds, which fit a C int. */
typedef struct {
    bool is_known;
    Interval bounds;
} Range;

typedef struct {
    unsigned actions;
    uint64_t reads, writes; /* of globals and statics, each of which has one of the bits */
} Effects;

typedef enum { STORAGE_CONSTANT, STORAGE_GLOBAL, STORAGE_STATIC, STORAGE_LOCAL } Storage;

typedef enum { UNSET, SET_BY_ENDED_LOOP, SET } Assignment;

typedef struct Variable Variable;
struct Variable {
    const char *name;
    Storage storage;
    int line;
    const char *comment;
    Expr *value;   /* of a constant */
    Exprs extents; /* of an array */
    uint64_t bit;  /* in Effects; 0 unless it is global or static */
    size_t assignment_count;

    Assignment state; /* at the point that the analysis has reached */
    Range range;
    bool is_changed; /* it, or an element of it, is assigned to */
    bool is_parameter, is_read_unset, is_read_after_loop;
    Variable *replacement; /* the counter of the last loop, while that replaces this one */
    Cell cell;
    CVar *c;
};

typedef VEC(Variable *) Variables;

typedef struct {
    const char *text; /* with '.' for its point */
    int digits;       /* its precision */
    bool is_double;   /* whether rounding `real` to the precision gives the literal's value */
    double real;
} Literal;

typedef enum { EXPR_NUMBER, EXPR_STRING, EXPR_VARIABLE, EXPR_OPERATION, EXPR_CALL } ExprKind;

struct Expr {
    ExprKind kind;
    union {
        Literal number;
        Slice string;
        Variable *variable;
        const Operation *operation;
        Function *function;
    };
    Exprs operands;

    bool may_be_unset; /* of a variable */
    Range range;
    unsigned kinds;
    Expr *parent;
    Cell *destination;
    Effects effects;
};

/* One arm of an `if`. */
typedef struct {
    Expr *test;          /* NULL for `else` */
    bool is_fallen_into; /* "and case" */
    int line;
    const char *comment;
    Block body;
} Arm;

typedef struct Loop Loop;
struct Loop {
    Slice label;
    Loop *outer;
    Stmt *start, *step;   /* of a `for` */
    Expr *before, *after; /* the tests for going on; either may be NULL */
    int end_line;
    Block body;
    bool body_assigns_counter, has_break;
    CLabel *break_label, *continue_label;
};

typedef enum {
    STMT_ASSIGN,   /* target, value */
    STMT_CALL,     /* value */
    STMT_IF,       /* arms */
    STMT_LOOP,     /* loop */
    STMT_BREAK,    /* loop */
    STMT_CONTINUE, /* loop */
    STMT_RETURN,   /* value, or NULL */
    STMT_TAILCALL, /* arguments */
    STMT_COMMENT,  /* comment; NULL for a blank line */
} StmtKind;

struct Stmt {
    StmtKind kind;
    int line;
    const char *comment;
    Expr *target, *value;
    Exprs arguments;
    VEC(Arm) arms;
    Loop *loop;
    bool is_first_assignment; /* the variable has no value that can still be read */
    bool never_completes;     /* control does not reach the next statement */
};

struct Function {
    const char *name;
    int line, end_line;
    const char *comment;
    size_t arity;
    Variables parameters, locals;
    Block body;
    bool is_defined, has_tailcall, runs_off_end;
    VEC(Function *) callers;
    Cell result;
    Effects effects;
    bool has_effects_found;
    CFunction *c;
};

typedef struct {
    const char *comment, *closing_comment;
    Variables globals;         /* and constants */
    VEC(Function *) functions; /* in the order of their definitions */
    Function *entry;
    bool controls_rounding;
} Program;

static inline bool is_operator(const Expr *expr, Operator op) {
    return expr->kind == EXPR_OPERATION && expr->operation->op == op;
}

static inline bool is_variable(const Expr *expr, const Variable *variable) {
    return expr->kind == EXPR_VARIABLE && expr->variable == variable;
}

/* The variable that a chain of subscripts starts from, or NULL. */
static inline Variable *root_variable(const Expr *expr) {
    while (expr->operands.count && is_operator(expr, OP_INDEX))
        expr = expr->operands.items[0];
    return expr->kind == EXPR_VARIABLE ? expr->variable : NULL;
}

static inline bool is_counter(unsigned kinds) {
    kinds &= ~(unsigned)KIND_SUM;
    return kinds == KIND_SHORT || kinds == KIND_LONG;
}

#endif
