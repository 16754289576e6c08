/* tinyscript's syntax tree, with what the passes find out about it. */
#ifndef TINYSCRIPT_SYNTAX_H
#define TINYSCRIPT_SYNTAX_H

#include "base/map.h"
#include "c/query.h"
#include "languages/front_end.h"

typedef struct Cell Cell;
typedef struct Declaration Declaration;
typedef struct Expr Expr;
typedef struct Name Name;
typedef struct Node Node;
typedef struct Routine Routine;
typedef struct Stmt Stmt;
typedef struct Use Use;
typedef VEC(Declaration *) Declarations;
typedef VEC(Expr *) Exprs;
typedef VEC(Node *) Nodes;
typedef VEC(Stmt *) Block;
typedef VEC(Use *) Uses;

/* What evaluating something may do: a set of these bits. */
typedef unsigned Effects;
enum {
    EFFECT_READS = 1 << 0,  /* what a call may change */
    EFFECT_WRITES = 1 << 1, /* a shared variable, an array, a list or the output */
    EFFECT_SHARED = 1 << 2, /* it depends on more than the function's own C locals */
    /* The ways in which it may not finish. */
    EFFECT_DIVIDES = 1 << 3,
    EFFECT_INDEXES = 1 << 4,
    EFFECT_RECURSES = 1 << 5,
    EFFECT_LOOPS = 1 << 6,
    EFFECT_FAILS = 1 << 7,
    EFFECT_STOPS = EFFECT_DIVIDES | EFFECT_INDEXES | EFFECT_RECURSES | EFFECT_LOOPS | EFFECT_FAILS,
};

/* All the values that the range pass has seen go into a variable, or come out of a routine. */
typedef struct {
    Interval range;
    int last_round;  /* in which it grew; 0 if there has been no value */
    int round_count; /* in how many it did */
} Extent;

enum { TIGHTEST_LEVEL = 1, UNARY_LEVEL = 2, LOOSEST_LEVEL = 4 };

typedef struct {
    const char *symbol;
    int level;
    COperator op;        /* C's own, unless the host defines it */
    const char *guarded; /* the runtime's version, for operands that C's own may not be given */
    CFunction *host;
} Operator;

typedef enum { BUILTIN_CALL, BUILTIN_NOT, BUILTIN_BOOL } BuiltinKind;

typedef struct {
    const char *name;
    size_t arity;
    const char *function; /* the runtime's; it takes the line too if it can fail */
    Effects effects;
    Interval range; /* of its result; {0} if that may be anything */
    bool is_void;
    BuiltinKind kind;
    CFunction *host;
} Builtin;

/* An edge of the call graph, as its callee sees it. */
typedef struct {
    Node *from;
    const Use *site; /* NULL if it comes from a name's node */
} Caller;

/* In the call graph a node is a routine, or a name that leads to every routine of that name. */
struct Node {
    Routine *routine; /* NULL for a name */
    Nodes callees;
    VEC(Caller) callers;
    bool is_reached;
    size_t earliest;  /* the first position in the script from which it may be called */
    size_t index;     /* among those that are reached */
    size_t component; /* the same for the nodes of a cycle */
    bool is_recursive;
    Effects effects; /* of a call */
    /* For cells.c: the name that it was last found to look for, and that name's cell. */
    const Name *wanted;
    Cell *cell;
};

/* From `position` on, a name means `declaration` in the routine that holds the position. */
typedef struct {
    size_t position;
    Declaration *declaration;
} Change;

struct Name {
    const char *text;
    Declarations declarations;
    Uses free_uses; /* those that the routine they are in has no declaration for */
    VEC(Change) changes;
    Node *node;                  /* NULL unless a routine has this name */
    bool has_faulty_declaration; /* a statement that declares it has a syntax error */
};

typedef enum { MEANS_VARIABLE, MEANS_ARRAY, MEANS_ROUTINE, MEANS_BUILTIN } Meaning;

/* A position counts the declarations and uses before it, routine after routine. */
struct Declaration {
    Name *name;
    Meaning meaning;
    size_t offset;
    Routine *routine;       /* MEANS_ROUTINE */
    const Builtin *builtin; /* MEANS_BUILTIN */

    Routine *owner;
    int depth;               /* of its body within the owner's, which has 0 */
    Declaration *shadowed;   /* in the same routine */
    size_t position, ready;  /* where it starts, and where it has its first value */
    size_t last_offset;      /* of the owner's own uses */
    VEC(size_t) assignments; /* where the owner's own assignments end */
    bool is_seen_early;      /* something may look at it before it is ready */
    bool is_handle;          /* `array name` hides it for the rest of its body */
    Cell *cell;              /* NULL if only the owner sees it */

    bool is_constant; /* a literal is the only value that it ever has */
    size_t fact;      /* the range pass's newest about it, counting from 1 */
    Extent extent;    /* of a variable without a cell */
    CVar *local;      /* where it is kept, unless that is the cell */
    CVar *enumerator; /* of a routine or builtin in a CELL_MIXED */
};

typedef enum {
    CELL_EMPTY,    /* no declaration can reach the uses */
    CELL_FIXED,    /* always the same routine or builtin */
    CELL_VARIABLE, /* always a variable */
    CELL_ARRAY,    /* always an array */
    CELL_MIXED,    /* only the run can tell */
} CellKind;

typedef struct {
    const Use *use; /* the first that needed it */
    CFunction *function;
    bool takes_depth;
} Dispatcher;

/* Where a name's newest declaration is kept for the routines that see it from outside. */
struct Cell {
    Name *name;
    CellKind kind;
    Cell *merged; /* the cell that replaced it */
    Declarations declarations;
    bool may_be_undeclared;
    bool is_converted; /* `array name` may change what one of the declarations means */
    bool is_assigned;  /* from outside the routine that declares it */

    Extent extent;
    CVar *value, *meaning;
    VEC(Dispatcher) dispatchers;
};

typedef enum {
    FORM_BARE,    /* name */
    FORM_APPLIED, /* name(arguments) */
    FORM_ASSIGN,  /* name = value */
    FORM_FILL,    /* name(index) = values, or name = several values */
    FORM_CONVERT, /* array name */
} Form;

struct Use {
    Name *name;
    Form form;
    size_t offset;
    size_t argument_count;
    bool is_statement, is_in_body;

    Routine *owner;
    size_t position;
    Declaration *declaration; /* the owner's own, or NULL for a free use */
    Cell *cell;               /* of a free use */
    bool hides;               /* `array name`, done by a declaration that hides the variable */
    const char *fault;        /* the error that reaching it gives */
};

typedef enum { EXPR_NUMBER, EXPR_NAME, EXPR_UNARY, EXPR_BINARY } ExprKind;
typedef enum { SPELT_DECIMAL, SPELT_HEXADECIMAL, SPELT_CHARACTER } Spelling;

struct Expr {
    ExprKind kind;
    size_t offset;
    int32_t number;
    Spelling spelling;
    const Operator *op; /* a unary operator is the binary one with 0 on its left */
    Use *use;
    Exprs operands; /* or arguments */

    Effects effects; /* with those of its operands */
    Interval range;
    bool is_safe;   /* C's own operator is right for every value of the operands */
    bool is_length; /* index -1 of an array, which needs no check */
};

/* A part of an `if` or `while`; `else` has no test. */
typedef struct {
    size_t offset;
    Expr *test;
    Block body;
} Arm;

typedef struct {
    Slice text;
    Expr *value; /* NULL for text */
} PrintItem;

typedef enum {
    STMT_COMMENT, /* comment; NULL for a blank line */
    STMT_FAULT,   /* fault: a syntax error */
    STMT_VAR,     /* declaration, expr */
    STMT_ARRAY,   /* declaration, expr: the length */
    STMT_CONVERT, /* use; declaration if the use hides */
    STMT_ROUTINE, /* declaration */
    STMT_STORE,   /* use, values; expr: the index or NULL */
    STMT_CALL,    /* expr */
    STMT_PRINT,   /* items */
    STMT_RETURN,  /* expr or NULL */
    STMT_IF,      /* arms */
    STMT_WHILE,   /* arms */
} StmtKind;

struct Stmt {
    StmtKind kind;
    size_t offset, end;
    const char *comment;
    const char *fault;
    Declaration *declaration;
    Use *use;
    Expr *expr;
    Exprs values;
    VEC(PrintItem) items;
    VEC(Arm) arms;
};

/* A subr, proc or func, or the script's own statements. */
struct Routine {
    Declaration *declaration; /* NULL for the script */
    Declarations parameters;
    Block body;
    bool returns_value;
    Extent result;
    Uses uses;
    Node node;
    CFunction *function;
};

typedef struct {
    Arena *arena;
    const Source *source;
    Diagnostics *diagnostics;
    bool is_plain; /* --plain */
    VEC(Operator) operators;
    VEC(CFunction *) host_functions;
    Declarations builtins;
    Map name_indices;
    VEC(Name *) names;
    VEC(Routine *) routines; /* the first is the script */
    Nodes callees_first;     /* those that are reached; the nodes of a cycle are together */
} Program;

static inline bool is_comparison(const Operator *op) {
    return !op->host && c_is_comparison(op->op);
}

/* A number, with or without a minus sign. */
static inline bool is_literal(const Expr *expr) {
    if (expr->kind == EXPR_UNARY && !expr->op->host && expr->op->op == C_SUBTRACT)
        expr = expr->operands.items[1];
    return expr->kind == EXPR_NUMBER;
}

static inline bool is_callable(const Declaration *declaration) {
    return declaration->meaning == MEANS_ROUTINE || declaration->meaning == MEANS_BUILTIN;
}

static inline size_t arity_of(const Declaration *callable) {
    return callable->routine ? callable->routine->parameters.count : callable->builtin->arity;
}

/* Whether it lasts until the script ends. */
static inline bool is_outermost(const Declaration *declaration) {
    return !declaration->owner->declaration && !declaration->depth;
}

static inline Cell *cell_of(const Use *use) {
    return use->declaration ? use->declaration->cell : use->cell;
}

/* A declaration that stands for all that the use can mean; NULL if they differ or are none. */
static inline Declaration *meant_by(const Use *use) {
    const Cell *cell = cell_of(use);
    Declaration *own = use->declaration;
    if (own)
        return own->meaning == MEANS_VARIABLE && cell && cell->is_converted ? NULL : own;
    bool is_known = cell && cell->kind != CELL_EMPTY && cell->kind != CELL_MIXED;
    return is_known ? cell->declarations.items[0] : NULL;
}

#endif
