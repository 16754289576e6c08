/* NLab's syntax tree. The parser has already turned postfix into nested expressions. */
#ifndef NLAB_SYNTAX_H
#define NLAB_SYNTAX_H

#include <stdint.h>

#include "base/text.h"

enum { NLAB_VARIABLES = 26, NLAB_ALL = -1 };

/* A bit for each variable. */
typedef uint32_t NlabVariableSet;

typedef enum {
    OPERATOR_NOT,
    OPERATOR_EIGHTCOUNT,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_GREATER,
    OPERATOR_LESS,
    OPERATOR_EQUALS,
    OPERATOR_ADD,
    OPERATOR_TIMES,
    OPERATOR_COUNT,
} NlabOperatorKind;

typedef struct {
    const char *spelling;
    size_t arity;
    const char *function; /* the runtime's, for arrays */
    bool chains;          /* that function takes any number of operands */
} NlabOperatorRow;

extern const NlabOperatorRow nlab_operators[OPERATOR_COUNT];

typedef struct {
    int index; /* 0 for $A */
    size_t offset;
} NlabName;

/* Both are NLAB_ALL for ":". */
typedef struct {
    int64_t first, last;
} NlabIndices;

typedef enum {
    NLAB_INTEGER,   /* integer */
    NLAB_VARIABLE,  /* name */
    NLAB_INDEX,     /* name, rows, columns */
    NLAB_OPERATION, /* op, operands */
    NLAB_ONES,      /* row_count, column_count */
    NLAB_RAND,      /* row_count, column_count, maximum */
    NLAB_READ,      /* file */
} NlabExprKind;

typedef struct NlabExpr NlabExpr;
struct NlabExpr {
    NlabExprKind kind;
    union {
        struct {
            int64_t integer, row_count, column_count, maximum;
        };
        struct {
            NlabName name;
            NlabIndices rows, columns;
        };
        struct {
            NlabOperatorKind op;
            const NlabExpr *operands[2];
        };
        Slice file;
    };
};

typedef enum {
    NLAB_PRINT,      /* name */
    NLAB_PRINT_TEXT, /* text */
    NLAB_SET,        /* name, value; also ONES, RAND and READ */
    NLAB_REMOVE,     /* name, rows, columns */
    NLAB_LOOP,       /* name, count, body */
    NLAB_REMARK,     /* comment; NULL for a blank line */
} NlabStmtKind;

typedef struct NlabStmt NlabStmt;
typedef VEC(NlabStmt *) NlabBlock;

struct NlabStmt {
    NlabStmtKind kind;
    int line;
    const char *comment;
    NlabName name;
    union {
        Slice text;
        const NlabExpr *value;
        struct {
            NlabIndices rows, columns;
        };
        struct {
            int64_t count;
            NlabBlock body;
        };
    };
    /* Found by the survey of variables. */
    NlabVariableSet written; /* by a loop's body */
};

typedef struct {
    const char *comment, *inner_comment; /* above BEGIN, and beside it */
    int line;
    NlabBlock body;
} NlabProgram;

#endif
