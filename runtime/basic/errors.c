/* Errors and warnings in each dialect's words, with the position in the file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/basic/console.h"
#include "runtime/basic/running.h"
#include "runtime/basic/wording.h"
#include "runtime/core/run.h"

enum { MAX_WARNINGS_OF_A_KIND = 1000 };

/* ECMA-55 prescribes no wording. A dialect that has none for a problem takes `plain`. */
static const struct {
    BasicErrorNumbers numbers;
    const char *plain;
} problem_wordings[BASIC_PROBLEM_COUNT] = {
    [BASIC_TOO_LARGE] = {{0, 7}, "out of memory"},
    [BASIC_BAD_CHOICE] = {{12, 5}, "ON index out of range"},
    [BASIC_BAD_SUBSCRIPT] = {{20, 9}, "subscript out of range"},
    [BASIC_STRAY_RETURN] = {{21, 3}, "RETURN without GOSUB"},
    [BASIC_OUT_OF_DATA] = {{22, 4}, "insufficient data for READ"},
    [BASIC_NEGATIVE_ROOT] = {{23, 5}, "square root of a negative number"},
    [BASIC_NEGATIVE_LOG] = {{24, 5}, "logarithm of a negative number"},
    [BASIC_ZERO_LOG] = {{25, 5}, "logarithm of zero"},
    [BASIC_NEGATIVE_BASE] = {{26, 5}, "negative number to a fractional power"},
    [BASIC_ZERO_DIVISOR] = {{27, 11}, "division by zero"},
    [BASIC_OVERFLOW] = {{30, 6}, "overflow"},
    [BASIC_UNDERFLOW] = {{31, BASIC_NO_NUMBER}, NULL},
    [BASIC_ZERO_TO_NEGATIVE] = {{32, 11}, "zero to a negative power"},
    [BASIC_ZERO_TO_ZERO] = {{33, BASIC_NO_NUMBER}, NULL},
    [BASIC_DEEP_GOSUB] = {{34, BASIC_NO_NUMBER}, NULL},
    [BASIC_ZERO_BOUND] = {{35, 9}, NULL},
    [BASIC_NO_INVERSION] = {{36, BASIC_NO_NUMBER}, NULL},
    [BASIC_ONE_ELEMENT] = {{37, BASIC_NO_NUMBER}, NULL},
    [BASIC_ARC_DOMAIN] = {{38, BASIC_NO_NUMBER}, NULL},
    [BASIC_AREA_DOMAIN] = {{39, BASIC_NO_NUMBER}, NULL},
    [BASIC_ZERO_COTANGENT] = {{40, BASIC_NO_NUMBER}, NULL},
    [BASIC_SINGULAR] = {{41, BASIC_NO_NUMBER}, NULL},
    [BASIC_END_OF_INPUT] = {{BASIC_NO_NUMBER, 62}, "end of input"},
    [BASIC_ENDLESS_GOSUB] = {{BASIC_NO_NUMBER, 7}, "recursion too deep"},
    [BASIC_BAD_DATUM] = {{BASIC_NO_NUMBER, 2}, "READ of a string into a number"},
    [BASIC_BAD_ARGUMENT] = {{BASIC_NO_NUMBER, 5}, NULL},
    [BASIC_BAD_TAB] = {{BASIC_NO_NUMBER, BASIC_NO_NUMBER}, "TAB argument less than 1"},
    [BASIC_LONG_STRING] = {{BASIC_NO_NUMBER, 15}, "string overflow"},
    [BASIC_STRAY_NEXT] = {{BASIC_NO_NUMBER, 1}, NULL},
    [BASIC_SECOND_DIM] = {{BASIC_NO_NUMBER, 10}, NULL},
};

/* Of lines with the same number, the last is the one that counts. */
static int file_line_of(int line) {
    long found = 0, passed = 0;
    for (const char *word = basic_program.line_numbers; *word; word += strspn(word, " ")) {
        char *end;
        long first = strtol(word, &end, 10), last = first, step = 1;
        if (*end == '-') {
            last = strtol(end + 1, &end, 10);
            step = strtol(end + 1, &end, 10);
        }
        if (end != word && line >= first && line <= last && (line - first) % step == 0)
            found = passed + (line - first) / step + 1;
        passed += (last - first) / step + 1;
        word += strcspn(word, " ");
    }
    return (int)found;
}

/* A line below 0 is unknown. */
static void report_in_line(const char *severity, const char *wording, int line,
                           const char *detail) {
    if (line < 0 || !basic_program.line_numbers) {
        basalt_report(line < 0 ? 0 : line, severity, "%s%s%s", wording, detail ? ": " : "",
                      detail ? detail : "");
        return;
    }
    basalt_report(file_line_of(line), severity, "%s %s %d%s%s", wording,
                  basic_word_in(basic_program.traits.wording), line, detail ? ": " : "",
                  detail ? detail : "");
}

static const char *wording_of(BasicProblem problem) {
    const char *own =
        basic_error_text(basic_program.traits.wording, problem_wordings[problem].numbers);
    return own ? own : problem_wordings[problem].plain;
}

static void offer_to_trap(BasicErrorNumbers numbers, int line) {
    if (basic_program.trap && numbers.microsoft != BASIC_NO_NUMBER)
        basic_program.trap(numbers.microsoft, line);
}

void basic_warn(BasicProblem problem, int line, const char *detail) {
    offer_to_trap(problem_wordings[problem].numbers, line);
    if (basic_console->shows_warnings)
        basic_say(wording_of(problem));
    int *count = &basic_program.warnings[problem];
    if (*count == MAX_WARNINGS_OF_A_KIND)
        return;
    report_in_line("warning", wording_of(problem), line, detail);
    if (++*count == MAX_WARNINGS_OF_A_KIND)
        basalt_report(0, "note", "further warnings of this kind are not shown");
}

static _Noreturn void fail_with(BasicErrorNumbers numbers, const char *wording, int line,
                                const char *detail) {
    offer_to_trap(numbers, line);
    basic_console->finish_line();
    report_in_line("error", wording, line, detail);
    basalt_exit(basic_error_status(basic_program.traits.wording, numbers));
}

_Noreturn void basic_fail(BasicProblem problem, int line, const char *detail) {
    fail_with(problem_wordings[problem].numbers, wording_of(problem), line, detail);
}

_Noreturn void basic_fail_number(int number, int line, const char *detail) {
    BasicErrorNumbers numbers = {BASIC_NO_NUMBER, number};
    const char *wording = basic_error_text(WORDING_MICROSOFT, numbers);
    fail_with(numbers, wording ? wording : "Unprintable error", line, detail);
}

_Noreturn void basic_faulty(const char *error, const char *detail, int line) {
    fail_with((BasicErrorNumbers){BASIC_NO_NUMBER, basic_error_number(error)}, error, line, detail);
}

_Noreturn void basic_refuse_argument(const char *function, int argument, int line) {
    if (basic_program.traits.has_16_bit_arguments && (argument < INT16_MIN || argument > INT16_MAX))
        basic_integer_overflow(line);
    basic_fail(BASIC_BAD_ARGUMENT, line, basic_detail("%s cannot take %d", function, argument));
}

_Noreturn void basic_break_at(int line) {
    basic_console->finish_line();
    report_in_line("note", "Break", line, NULL);
    basalt_exit(EXIT_SUCCESS);
}

const char *basic_detail(const char *format, ...) {
    static char detail[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    return detail;
}

void *basic_need(void *block, int line) {
    if (!block)
        basic_fail(BASIC_TOO_LARGE, line,
                   basic_program.traits.wording == WORDING_DARTMOUTH ? "out of memory" : NULL);
    return block;
}
