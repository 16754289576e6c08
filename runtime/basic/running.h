/* The running BASIC program: its dialect, its options, and how it reports what goes wrong. */
#ifndef RUNTIME_BASIC_RUNNING_H
#define RUNTIME_BASIC_RUNNING_H

#include <basalt/basic.h>

typedef enum {
    BASIC_TOO_LARGE,
    BASIC_BAD_CHOICE,
    BASIC_BAD_SUBSCRIPT,
    BASIC_STRAY_RETURN,
    BASIC_OUT_OF_DATA,
    BASIC_NEGATIVE_ROOT,
    BASIC_NEGATIVE_LOG,
    BASIC_ZERO_LOG,
    BASIC_NEGATIVE_BASE,
    BASIC_ZERO_DIVISOR,
    BASIC_OVERFLOW,
    BASIC_UNDERFLOW,
    BASIC_ZERO_TO_NEGATIVE,
    BASIC_ZERO_TO_ZERO,
    BASIC_DEEP_GOSUB,
    BASIC_ZERO_BOUND,
    BASIC_NO_INVERSION,
    BASIC_ONE_ELEMENT,
    BASIC_ARC_DOMAIN,
    BASIC_AREA_DOMAIN,
    BASIC_ZERO_COTANGENT,
    BASIC_SINGULAR,
    BASIC_END_OF_INPUT,
    BASIC_ENDLESS_GOSUB,
    BASIC_BAD_DATUM,
    BASIC_BAD_ARGUMENT,
    BASIC_BAD_TAB,
    BASIC_LONG_STRING,
    BASIC_STRAY_NEXT,
    BASIC_SECOND_DIM,
    BASIC_PROBLEM_COUNT,
} BasicProblem;

typedef struct {
    BasicDialect dialect;
    const char *line_numbers;
    bool keeps_going, prints_tiny_as_zero;
    int base;
    int warnings[BASIC_PROBLEM_COUNT];
} BasicProgram;

extern BasicProgram basic_program;

#define BASIC_IS_DARTMOUTH (basic_program.dialect <= DARTMOUTH_EXTENDED)
#define BASIC_IS_MICROSOFT (basic_program.dialect == MICROSOFT)

/* The largest number that Dartmouth BASIC prints, and the largest that Microsoft BASIC holds. */
#define DARTMOUTH_LARGEST 1e75
#define MICROSOFT_LARGEST 0x1.fffffep126

/* Both use the dialect's own wording. `detail` may be NULL. */
BASALT_COLD void basic_warn(BasicProblem problem, int line, const char *detail);
BASALT_COLD _Noreturn void basic_fail(BasicProblem problem, int line, const char *detail);
/* Formats a detail, which is valid until the next. */
const char *basic_detail(const char *format, ...) BASALT_PRINTF(1, 2);
/* Returns `block`, or fails with the dialect's "out of memory". */
void *basic_need(void *block, int line);

#endif
