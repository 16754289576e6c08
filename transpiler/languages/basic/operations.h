/* What each operation takes, gives and does, and its name in C. */
#ifndef BASIC_OPERATIONS_H
#define BASIC_OPERATIONS_H

#include "languages/basic/profile.h"

typedef enum {
#define OPERATION_ROW(name, ...) OP_##name,
#include "languages/basic/operation_rows.h"
#undef OPERATION_ROW
} Op;

typedef enum {
    YIELDS_REAL,   /* of the dialect's usual precision */
    YIELDS_WIDEST, /* of the precision of its widest operand */
    YIELDS_DOUBLE,
    YIELDS_INT, /* a C int */
    YIELDS_TEST,
    YIELDS_STRING,
    YIELDS_NOTHING,
} Yield;

/* What evaluating something may do besides giving a value. */
typedef enum {
    FAILS = 1,
    WARNS = 2,
    HAS_STATE = 4, /* its value depends on what was evaluated before */
    TAKES_LINE = FAILS | WARNS,
} Effects;

typedef enum {
    IS_PLAIN_ARITHMETIC = 1 << 0, /* a C operator that needs no check */
    IS_RELATION = 1 << 1,
    IS_LOGICAL = 1 << 2,
    NEEDS_DIM = 1 << 3, /* for each array among its operands */
    READS_DATA = 1 << 4,
    CONSUMES_INPUT = 1 << 5, /* which comes before a check of the place that the value goes to */
    READS_CALL_DEPTH = 1 << 6,
    CLEARS_STACKS = 1 << 7, /* of open loops and subroutines */
    NEVER_RETURNS = 1 << 8,
    IS_DEVICE = 1 << 9,       /* what PRINT writes to */
    IS_ARRAY_MACRO = 1 << 10, /* it takes an array itself, and not its address */
    WAITS_FOR_KEYS = 1 << 11, /* so that events may happen meanwhile */
    USES_SCREEN = 1 << 12,    /* a program that has it is no plain stream of text */
} OperationFlags;

typedef struct {
    /* A letter for each operand: n a number, i a number made whole, f a file's number, s a string,
     * v a string variable, a an array. A statement may leave out one whose letter is a capital. */
    const char *operands;
    Yield yield;
    Effects effects;
    const char *c_name, *c_single_name;
    OperationFlags flags;
    double range[2]; /* the least and the greatest value, if they are always the same; else zeros */
} Operation;

extern const Operation operations[];

static inline bool op_has(Op op, OperationFlags flag) {
    return (operations[op].flags & flag) != 0;
}

#endif
