/* The C tree that every front end builds. It holds meaning only: parentheses, escapes, layout and
 * the final names are the business of the passes and the printer. No node may appear twice. */
#ifndef C_TREE_H
#define C_TREE_H

#include <stdint.h>

#include "base/text.h"

typedef struct CExpr CExpr;
typedef struct CStmt CStmt;
typedef struct CFunction CFunction;
typedef VEC(CExpr *) CExprs;
typedef VEC(CStmt *) CBlock;

/* Types are compared by address. A front end defines those of its runtime as constants. */
typedef struct {
    const char *name;
    int pointers; /* stars after the name */
} CType;

extern const CType c_type_void, c_type_bool, c_type_int, c_type_int32, c_type_int64, c_type_float,
    c_type_double, c_type_text, c_type_argv;

typedef enum {
    C_LOCAL, /* declared by a statement, or a parameter */
    C_STATIC_LOCAL,
    C_GLOBAL,     /* in CUnit.globals, and static */
    C_ENUMERATOR, /* in CUnit.globals: enum { NAME = initial } */
} CStorage;

#define C_UNSIZED (-1)

typedef struct {
    const char *name; /* the wish; the naming pass makes it legal and unique */
    const CType *type;
    CStorage storage;
    bool is_const;
    bool is_set_before_use; /* of a global: no run sees what an earlier run left in it */
    bool is_appendix;       /* of a constant global: its value stands at the end of the file */
    bool may_hide; /* of a `for`: it keeps its name beside a variable that the loop doesn't use */
    VEC(int64_t) extents; /* of an array */
    CExpr *initial;
    const char *comment;     /* above a global */
    bool has_comment_beside; /* if it fits there */
    bool shares_comment;     /* that of the global before it is about this one too */
    size_t reads, uses;      /* counted by the pruning pass */
    size_t mark;             /* scratch for the pass that is running */
} CVar;

typedef VEC(CVar *) CVars;

typedef struct {
    const char *name;
    size_t uses;
    size_t mark;
} CLabel;

/* X(name, symbol, precedence): the higher binds tighter. */
/* clang-format off */
#define C_OPERATORS(X)                                                                             \
    X(POST_INCREMENT, "++", 15) X(POST_DECREMENT, "--", 15) X(NEGATE, "-", 14) X(NOT, "!", 14)     \
    X(COMPLEMENT, "~", 14) X(ADDRESS, "&", 14) X(DEREFERENCE, "*", 14) X(MULTIPLY, "*", 13)        \
    X(DIVIDE, "/", 13) X(REMAINDER, "%", 13) X(ADD, "+", 12) X(SUBTRACT, "-", 12)                  \
    X(SHIFT_LEFT, "<<", 11) X(SHIFT_RIGHT, ">>", 11) X(LESS, "<", 10) X(LESS_EQUAL, "<=", 10)      \
    X(GREATER, ">", 10) X(GREATER_EQUAL, ">=", 10) X(EQUAL, "==", 9) X(NOT_EQUAL, "!=", 9)         \
    X(BIT_AND, "&", 8) X(BIT_XOR, "^", 7) X(BIT_OR, "|", 6) X(AND, "&&", 5) X(OR, "||", 4)         \
    X(ASSIGN, "=", 2) X(ADD_ASSIGN, "+=", 2) X(SUBTRACT_ASSIGN, "-=", 2)                           \
    X(MULTIPLY_ASSIGN, "*=", 2) X(DIVIDE_ASSIGN, "/=", 2) X(COMMA, ",", 1)
/* clang-format on */

typedef enum {
#define X(name, symbol, precedence) C_##name,
    C_OPERATORS(X)
#undef X
} COperator;

typedef enum {
    C_INTEGER,     /* integer */
    C_CHARACTER,   /* integer */
    C_REAL,        /* real, of `type` float or double */
    C_STRING,      /* string */
    C_NAME,        /* name: something that the runtime's header declares */
    C_VARIABLE,    /* variable */
    C_FUNCTION,    /* function */
    C_UNARY,       /* op; one operand */
    C_BINARY,      /* op; two operands */
    C_CONDITIONAL, /* three operands */
    C_CALL,        /* the callee, then the arguments */
    C_INDEX,       /* two operands */
    C_MEMBER,      /* name; one operand */
    C_CAST,        /* type; one operand */
    C_LIST,        /* {operands}, as an initial value */
} CExprKind;

/* What an expression tells of the source, for messages. --plain puts the C file in its place. */
typedef enum { C_NOT_SOURCE, C_SOURCE_LINE, C_SOURCE_NAME } CSourcePart;

struct CExpr {
    CExprKind kind;
    CSourcePart source_part;
    COperator op;
    bool may_be_nan;      /* on a comparison: !(a < b) is not a >= b */
    bool is_pure;         /* on a call: no effect, and it reads only its arguments */
    bool only_reads;      /* on a call: it changes nothing, but it may fail or read anything */
    bool tests_rare_flag; /* on a call: see CUnit */
    bool is_hexadecimal;  /* on an integer that is not negative */
    CExprs operands;
    union {
        int64_t integer;
        struct {
            double real;
            const CType *type;
        };
        Slice string;
        const char *name;
        CVar *variable;
        CFunction *function;
    };
};

/* The labels of one arm of a switch; no values means `default`. */
typedef struct {
    CExprs values;
    bool is_default_too;
    CBlock body; /* falls into the next arm unless it ends with a jump */
} CArm;

typedef enum {
    C_EXPRESSION,  /* expr */
    C_DECLARATION, /* variable */
    C_IF,          /* expr, body, otherwise; a lone `if` in `otherwise` prints as `else if` */
    C_WHILE,       /* expr (NULL: for ever), body */
    C_DO,          /* body, expr */
    C_FOR,         /* variable (declared by the loop) or start, expr, step, body; any may be NULL */
    C_SWITCH,      /* expr, arms */
    C_BLOCK,       /* body */
    C_BREAK,
    C_CONTINUE,
    C_RETURN,  /* expr or NULL */
    C_GOTO,    /* label */
    C_LABEL,   /* label */
    C_COMMENT, /* comment; NULL makes a blank line */
} CStmtKind;

struct CStmt {
    CStmtKind kind;
    int line;            /* in the source, for --annotate and -g; 0 if none */
    int end_line;        /* of a `do` loop's test */
    bool never_returns;  /* on an expression: it calls a _Noreturn function */
    const char *comment; /* any text, of any number of lines; beside the statement if it fits */
    CExpr *expr, *start, *step;
    CVar *variable;
    CLabel *label;
    CBlock body, otherwise;
    VEC(CArm) arms;
};

typedef enum {
    C_INTERNAL, /* static; renamed if need be, and dropped if nothing calls it */
    C_EXPORTED, /* such as main */
    C_IMPORTED, /* only declared: the host defines it */
} CLinkage;

struct CFunction {
    const char *name;
    const CType *result;
    CLinkage linkage;
    const char *symbol; /* of an imported function: its name for the linker, if that differs */
    bool never_returns;
    int line;
    const char *comment;
    CVars parameters;
    CBlock body;
    size_t uses;
    size_t mark;
};

typedef struct {
    const char *comment;       /* the source's opening comment, if it belongs to no function */
    bool annotates_every_line; /* --annotate also shows those that have no C, such as jumps */
    /* A bool of the runtime that is nearly always false. The macros that test it also work, and
     * faster, where an enumerator of that name hides it. */
    const char *rare_flag;
    CVars globals;
    VEC(CFunction *) functions; /* in the order in which they are printed */
} CUnit;

#endif
