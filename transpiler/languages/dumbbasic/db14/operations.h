/* The operators and the library: what each takes, yields and does, and its name in C. */
#ifndef DB14_OPERATIONS_H
#define DB14_OPERATIONS_H

#include "c/tree.h"

typedef enum {
    OP_FUNCTION, /* of the library */
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_POWER,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_NEGATE,
    OP_ABSOLUTE,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_NOT,
    OP_AND,
    OP_OR,
    OP_AND_THEN,
    OP_OR_ELSE,
    OP_CONCATENATE,
    OP_INDEX,
} Operator;

typedef enum {
    YIELD_NUMBER,     /* as precise as its operands */
    YIELD_ANY_NUMBER, /* of any precision */
    YIELD_TRUTH,      /* a bool in C */
    YIELD_SIGN,       /* an int64_t of 8 digits */
    YIELD_COUNT,      /* an int64_t of 20 digits */
    YIELD_STRING,
    YIELD_INPUT, /* a string, or null */
    YIELD_ARRAY,
    YIELD_PAIR, /* an array of numbers */
    YIELD_ELEMENT,
    YIELD_NULL,
} Yield;

/* The letter for each parameter. */
typedef enum {
    TAKES_ANY = 'v',
    TAKES_NUMBER = 'n',
    TAKES_REAL = 'r',       /* a Real in C; only the lowering asks for one */
    TAKES_INTEGER = 'i',    /* an int64_t in C */
    TAKES_TRUTH = 't',      /* a bool in C */
    TAKES_LAZY_TRUTH = 'l', /* the same, but taken only if it decides the result */
    TAKES_STRING = 's',
    TAKES_ARRAY = 'a',
    TAKES_COMPARABLE = 'c', /* two numbers or two strings */
} Takes;

typedef enum {
    MAY_FAIL = 1,
    DOES_IO = 2,           /* input, output, the clock or random numbers */
    ROUNDS = 4,            /* it may read the rounding mode, and raise flags */
    CONTROLS_ROUNDING = 8, /* it sets the mode, or sets or reads the flags */
} Action;

/* How a function makes an integer of a number. */
typedef enum { NO_ROUNDING, ROUNDS_POSITIVE_DOWN, ROUNDS_OTHERWISE } Rounding;

typedef struct {
    const char *name; /* the library's name for a function; the runtime's macro for an operator */
    const char *takes;
    Yield yield;
    unsigned actions; /* apart from ROUNDS, and from failing on an operand of the wrong type */
    Operator op;
    COperator c_operator; /* where C's own serves */
    /* Its name for Values, where that is not `name`, or for mathematics `name` behind "db14_". */
    const char *c_name;
    const char *real_name; /* the same for Reals, where it is not `name` behind "real_" */
    Rounding rounding;
    int largest; /* of a count */
} Operation;

extern const Operation db14_operators[];
/* The last row has no name. */
extern const Operation db14_library[];

#endif
