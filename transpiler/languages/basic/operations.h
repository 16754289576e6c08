/* Every operator, built-in function and library statement, with its C. */
#ifndef BASIC_OPERATIONS_H
#define BASIC_OPERATIONS_H

#include "languages/basic/profile.h"

/* clang-format off */
typedef enum {
    /* Operators */
    OP_NEGATE, OP_ADD, OP_SUBTRACT, OP_MULTIPLY, OP_DIVIDE, OP_QUOTIENT, OP_MODULO, OP_POWER,
    OP_JOIN, OP_EQUAL, OP_NOT_EQUAL, OP_LESS, OP_LESS_EQUAL, OP_GREATER, OP_GREATER_EQUAL, OP_NOT,
    OP_AND, OP_OR, OP_XOR, OP_EQV, OP_IMP,
    /* Functions */
    OP_ABS, OP_ACS, OP_ACSH, OP_ASN, OP_ASNH, OP_ATN, OP_ATNH, OP_COS, OP_COSH, OP_COT, OP_EXP,
    OP_FIX, OP_GAMMA, OP_INT, OP_LOG, OP_PI, OP_SGN, OP_SIN, OP_SINH, OP_SQR, OP_TAN, OP_TANH,
    OP_RND, OP_RND_DUMMY, OP_RND_NEXT, OP_RND_BY, OP_TIMER, OP_POS, OP_CINT, OP_CSNG, OP_CDBL,
    OP_DET, OP_DET_OF, OP_NUM, OP_DOT, OP_RNORM, OP_CNORM, OP_FNORM, OP_LEN, OP_LEFT, OP_RIGHT,
    OP_MID, OP_REST, OP_INSTR, OP_INSTR_FROM, OP_ASC, OP_CHR, OP_STRING, OP_STRING_OF_CODE,
    OP_SPACE, OP_VAL, OP_STR, OP_HEX, OP_OCT, OP_INKEY, OP_INPUT_KEYS,
    /* Values that the front end makes up */
    OP_EITHER, OP_NEAREST, OP_FITTED, OP_CHOICE, OP_OVERWRITE, OP_TRIMMED, OP_READ_NUMBER, OP_READ_STRING,
    OP_NUMBER_REPLY, OP_STRING_REPLY, OP_INPUT_NUMBER, OP_INPUT_STRING, OP_INPUT_LINE,
    OP_CAN_RETURN, OP_WITHIN, OP_AT_LEAST, OP_AT_MOST, OP_FIND_LOOP, OP_FIND_INNERMOST,
    OP_LOOP_STEP, OP_LOOP_GOES_ON,
    /* Items of PRINT */
    OP_COMMA, OP_SEMICOLON, OP_TAB, OP_SPC, OP_CHARACTER, OP_NEWLINE,
    /* Statements */
    OP_INPUT, OP_RESTORE, OP_RANDOMIZE, OP_RANDOMIZE_WITH, OP_RANDOMIZE_WITH_SINGLE, OP_PAGE,
    OP_TRACE, OP_OPTION_BASE, OP_ERASE, OP_CHANGE, OP_OPEN_LOOP, OP_BREAK, OP_FAULTY, OP_BAD_CHOICE,
    OP_MAT_RESHAPE, OP_MAT_RESHAPE_VECTOR, OP_MAT_RESHAPE_SQUARE, OP_MAT_FILL, OP_MAT_IDENTITY,
    OP_MAT_ADD, OP_MAT_SUBTRACT, OP_MAT_SCALE, OP_MAT_MULTIPLY, OP_MAT_TRANSPOSE, OP_MAT_INVERT,
    OP_MAT_READ, OP_MAT_PRINT, OP_MAT_PRINT_PACKED, OP_MAT_INPUT,
    OP_COUNT,
} Op;
/* clang-format on */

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

typedef struct {
    const char *keyword; /* of a function; several rows may share one */
    Family families;
    /* A letter for each operand: n a number, i a number made whole, s a string, a an array. */
    const char *operands;
    Yield yield;
    Effects effects;
    const char *c_name, *c_single_name;
} Operation;

extern const Operation operations[OP_COUNT];

static inline bool is_relation(Op op) {
    return op >= OP_EQUAL && op <= OP_GREATER_EQUAL;
}

static inline bool is_logical(Op op) {
    return op >= OP_NOT && op <= OP_IMP;
}

#endif
