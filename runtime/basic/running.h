/* The running BASIC program: its dialect, its options, and how it reports what goes wrong. */
#ifndef RUNTIME_BASIC_RUNNING_H
#define RUNTIME_BASIC_RUNNING_H

#include "runtime/basic/wording.h"

/* As a line: it is not known. */
enum { BASIC_NO_LINE = -1 };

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
    BasicTraits traits;
    /* If set, it is told of every error, and of every warning that has a number. It does not return
     * if the program handles that itself. */
    void (*trap)(int number, int line);
    /* What CLEAR calls. Each is set once there is something for it to do. */
    void (*forget_error_trap)(void), (*forget_events)(void), (*close_files)(int line);
    int line;             /* of the statement that last chose a device to print to */
    bool is_handing_over; /* the run is finishing only so that the next program can start */
    char closing_note[320];
    const char *line_numbers;
    bool keeps_going, prints_tiny_as_zero;
    int base;
    int warnings[BASIC_PROBLEM_COUNT];
} BasicProgram;

extern BasicProgram basic_program;

/* These use the dialect's own wording. `detail` may be NULL. */
BASALT_COLD void basic_warn(BasicProblem problem, int line, const char *detail);
BASALT_COLD _Noreturn void basic_fail(BasicProblem problem, int line, const char *detail);
/* For an error that only Microsoft's dialects have. The number is from 1 to 255. */
BASALT_COLD _Noreturn void basic_fail_number(int number, int line, const char *detail);
/* "Illegal function call: LEFT$ cannot take -1" */
BASALT_COLD _Noreturn void basic_refuse_argument(const char *function, int argument, int line);
/* The note comes after all else, when the terminal is as it was. */
void basic_note_at_end(const char *text);
/* Formats a detail, which is valid until the next. */
const char *basic_detail(const char *format, ...) BASALT_PRINTF(1, 2);
/* Returns `block`, or fails with the dialect's "out of memory". */
void *basic_need(void *block, int line);

BASALT_INLINE void basic_check_length(size_t length, int line) {
    int longest = basic_program.traits.longest_string;
    if (longest && length > (size_t)longest)
        basic_fail(BASIC_LONG_STRING, line, basic_detail("the limit is %d characters", longest));
}

#endif
