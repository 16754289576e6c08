/* The transpiler's limits, which docs/limits.md states. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

enum {
    MAX_SOURCE_BYTES = 64 << 20,
    /* Of parentheses, and of blocks. clang and tcc both give up at 256. */
    MAX_NESTING = 200,
    /* Operators in one expression. It bounds the recursion of every pass over a tree. */
    MAX_OPERATORS = 2000,
    /* Errors and warnings reported for one file. */
    MAX_DIAGNOSTICS = 100,
    /* Bytes of a token that a message shows. */
    MAX_QUOTED_TOKEN = 40,
};

#endif
