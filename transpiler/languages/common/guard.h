/* What keeps a parser safe on any input: the limits on nesting and on operators, which bound the
 * recursion of every later pass, and the rule of one syntax error to a statement. */
#ifndef COMMON_GUARD_H
#define COMMON_GUARD_H

#include "base/limits.h"
#include "source/diagnostics.h"

typedef struct {
    Diagnostics *diagnostics;
    int nesting;
    int operators;   /* the parser zeroes it for each statement or expression */
    bool has_failed; /* this statement has had its error; the parser clears it when it recovers */
    bool gave_up;    /* past a limit: nothing more is reported, and the parser must end */
} Guard;

/* A syntax error, unless the statement has had one. After too many, it gives up. */
void guard_error(Guard *guard, size_t offset, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

/* Reports that a limit was passed, and gives up. Here and below, `message` has a %d for the limit.
 */
void guard_refuse(Guard *guard, size_t offset, const char *message, int limit);

/* Around each recursion of the parser. Past MAX_NESTING it refuses, and returns false; the call of
 * guard_leave may then be left out. */
bool guard_enter(Guard *guard, size_t offset, const char *message);
void guard_leave(Guard *guard);
/* Past MAX_OPERATORS it refuses, and returns false. */
bool guard_count_operator(Guard *guard, size_t offset, const char *message);

#endif
