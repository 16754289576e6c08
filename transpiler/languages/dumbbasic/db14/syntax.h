/* The syntax tree of DUMBBASIC 14, with names resolved, and what the analyses add to it. The parser
 * writes `select`, `for`, `while` and `until` in terms of the other statements. */
#ifndef DB14_SYNTAX_H
#define DB14_SYNTAX_H

#include <basalt/db14_reals.h>

#include "base/interval.h"
#include "languages/dumbbasic/db14/operations.h"

typedef struct Expr Expr;
typedef struct Stmt Stmt;
typedef struct Function Function;
typedef VEC(Expr *) Exprs;
typedef VEC(Stmt *) Block;

/* What a value can be. What is only KIND_SHORT, or only KIND_LONG, is an int64_t in C. What is only
 * null or a number of 8 digits is a Real. */
typedef enum {
    KIND_NULL = 1,
    KIND_SHORT = 2,   /* an integer of 8 digits that cannot outgrow an int64_t */
    KIND_LONG = 4,    /* the same, of 20 digits */
    KIND_SUM = 8,     /* with either: it could, if it were stored and added to again */
    KIND_REAL = 16,   /* any number of 8 digits, in a program that leaves rounding alone */
    KIND_NUMBER = 32, /* any number of up to 20 digits */
    KIND_BIG = 64,    /* a number of more */
    KIND_STRING = 128,
    KIND_ARRAY = 256,
    KINDS_OF_REAL = KIND_SHORT | KIND_SUM | KIND_REAL,
    KINDS_PAST_REAL = KIND_LONG | KIND_NUMBER | KIND_BIG,
    KINDS_OF_NUMBER = KINDS_OF_REAL | KINDS_PAST_REAL,
    KINDS_ON_HEAP = KIND_BIG | KIND_STRING | KIND_ARRAY,
} Kind;

/* Which numbers a value can be, whatever else it can be. */
typedef enum { NO_NUMBER, WHOLE_NUMBER /* finite, and never -0 */, ANY_NUMBER } RangeKind;

typedef struct {
    RangeKind kind;
    Interval bounds; /* of a whole number */
} Range;

/* Integers up to this are exact at every precision. */
#define MAX_EXACT_WHOLE ((int64_t)1 << 34)

/* Somewhere that values are kept: a variable, a function's result, or the elements of all the
 * arrays that can meet in one place. */
typedef struct Cell Cell;
struct Cell {
    Cell *elements, *merged_into; /* either may be NULL */
    Exprs readers, writers;
    bool starts_null, is_filled_by_library, shows_precision;
    bool is_result, is_tally; /* see tallies.c */
    unsigned kinds;
    Range range;
    int change_count; /* of the range */
};

/* How a variable stood to an expression at some time. Without a relation, it was assigned that. */
typedef struct Fact Fact;
struct Fact {
    Relation relation;
    Expr *bound;
    size_t time;
    const Fact *next;
};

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

    bool stays_at_top; /* its comment is about more than it alone */

    /* These three are of the point that the analysis has reached. */
    Assignment state;
    const Fact *facts;
    size_t changed_at;
    bool is_set_for_good; /* of a global or a static */
    bool is_fixed;        /* it is a C array of Reals */
    bool is_changed;      /* it, or an element of it, is assigned to */
    bool is_parameter, is_read_unset, is_read_after_loop;
    Variable *replacement; /* the counter of the last loop, while that replaces this one */
    Cell cell;
    const Cell *innermost; /* the elements that all of its extents lead to */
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

    /* Of a variable that is read. */
    bool may_be_unset;
    size_t time;
    const Fact *facts;

    Expr *parent;
    Exprs dependents;           /* what else is worked out from it */
    Cell *made;                 /* the elements of the array that an `alloc` makes, or NULL */
    Cell *source, *destination; /* either may be NULL */
    Range range;
    bool is_tally;        /* a sum of which tallies.c knows that it stays within an int64_t */
    bool shows_precision; /* the program could tell if it had other digits */
    unsigned kinds;
    Effects effects;
    bool fails_itself; /* whether or not its operands may */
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
    bool has_break;
    bool has_tail; /* in C, code follows its body that a `continue` must not skip */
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
    bool is_select;           /* each test compares one variable with a case */
    const Stmt *selection;    /* what sets that variable, unless it is the program's own */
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
    bool is_reached, is_recursive, has_result;
    size_t index;       /* among the program's functions */
    size_t frame_start; /* the statements before this one need no frame */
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
    Exprs exprs; /* all of them, each after its operands */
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

static inline bool is_within(Range range, int64_t low, int64_t high) {
    return range.kind == WHOLE_NUMBER && interval_within(range.bounds, low, high);
}

/* Whether no precision would round it. */
static inline bool is_exact(Range range) {
    return range.kind == NO_NUMBER || is_within(range, -MAX_EXACT_WHOLE, MAX_EXACT_WHOLE);
}

/* Whether it is one known number, which fits a C int. */
static inline bool is_known_int(Range range) {
    return is_within(range, -INT32_MAX, INT32_MAX) && range.bounds.low == range.bounds.high;
}

static inline bool is_only(unsigned kinds, unsigned allowed) {
    return !(kinds & ~allowed);
}

static inline bool is_real(unsigned kinds) {
    return kinds & KIND_REAL && is_only(kinds, KINDS_OF_REAL | KIND_NULL);
}

/* Whether arrays with these elements keep them as Reals. */
static inline bool holds_reals(const Cell *elements) {
    return is_real(elements->kinds) && !elements->is_filled_by_library;
}

static inline bool is_counter(unsigned kinds) {
    kinds &= ~(unsigned)KIND_SUM;
    return kinds == KIND_SHORT || kinds == KIND_LONG;
}

#endif
