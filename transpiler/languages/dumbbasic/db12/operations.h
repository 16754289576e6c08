/* The operators of DUMBBASIC 12, and all that the passes need to know of each. */
#ifndef DB12_OPERATIONS_H
#define DB12_OPERATIONS_H

#include "c/query.h"
#include "languages/dumbbasic/db12/range.h"

typedef enum {
    OP_NEGATE,
    OP_ABSOLUTE,
    OP_COMPLEMENT,
    OP_NOT,
    OP_POWER,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
    OP_EUCLID_DIVIDE,
    OP_EUCLID_MODULO,
    OP_ADD,
    OP_SUBTRACT,
    OP_CONCAT,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_BIT_AND,
    OP_BIT_XOR,
    OP_BIT_OR,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_AND_THEN,
    OP_OR_ELSE,
    OP_AND,
    OP_OR,
} Operation;

/* When C's operator means the same, given that the operands and the result are small. */
typedef enum {
    PLAIN_NEVER,
    PLAIN_ALWAYS,
    PLAIN_DIVISION,         /* the divisor is not 0 */
    PLAIN_NATURAL_DIVISION, /* nor is the dividend negative */
    PLAIN_NATURAL,          /* neither operand is negative */
    PLAIN_SHIFT,            /* nor is the count beyond the word */
} Plainness;

typedef struct {
    RangeRule *range;
    const char *function; /* of the runtime */
    const char *in_place; /* the runtime's function for `x = x op y`, if it has one */
    Plainness plain;
    COperator symbol;
    bool is_associative;
} OperationFacts;

extern const OperationFacts db12_operations[];

static inline bool is_comparison(Operation op) {
    return c_is_comparison(db12_operations[op].symbol);
}

static inline bool is_logical(Operation op) {
    return op == OP_AND_THEN || op == OP_OR_ELSE || op == OP_AND || op == OP_OR;
}

static inline bool is_conjunction(Operation op) {
    return op == OP_AND_THEN || op == OP_AND;
}

#endif
