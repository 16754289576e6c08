/* Errors and warnings in each dialect's words, with the position in the file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/basic/teletype.h"
#include "runtime/basic/wording.h"
#include "runtime/core/run.h"

enum { DARTMOUTH_STATUS_BASE = 100, MOST_WARNINGS_OF_A_KIND = 1000, NO_DARTMOUTH_CODE = -1 };

static const char *const dartmouth_errors[] = {
    [0] = "DIMENSION TOO LARGE",
    [1] = "ILLEGAL CONSTANT",
    [2] = "ILLEGAL FORMULA",
    [3] = "ILLEGAL RELATION",
    [4] = "ILLEGAL LINE NUMBER",
    [5] = "ILLEGAL INSTRUCTION",
    [6] = "ILLEGAL VARIABLE",
    [7] = "INCORRECT FORMAT",
    [8] = "END IS NOT LAST",
    [9] = "NO END INSTRUCTION",
    [10] = "NO DATA",
    [11] = "UNDEFINED FUNCTION",
    [12] = "UNDEFINED NUMBER",
    [13] = "PROGRAM TOO LONG",
    [14] = "TOO MUCH DATA",
    [15] = "TOO MANY LABELS",
    [16] = "TOO MANY LOOPS",
    [17] = "NOT MATCH WITH FOR",
    [18] = "FOR WITHOUT NEXT",
    [19] = "CUT PROGRAMS OR DIMS",
    [20] = "SUBSCRIPT ERROR",
    [21] = "ILLEGAL RETURN",
    [22] = "OUT OF DATA",
    [23] = "SQUARE ROOT OF NEGATIVE NUMBER",
    [24] = "LOG OF NEGATIVE NUMBER",
    [25] = "LOG OF ZERO",
    [26] = "ABSOLUTE VALUE RAISED TO POWER",
    [27] = "DIVISION BY ZERO",
    [30] = "OVERFLOW",
    [31] = "UNDERFLOW",
    [32] = "ZERO TO A NEGATIVE POWER",
    [33] = "ZERO TO THE ZERO POWER",
    [34] = "GOSUBS NESTED TOO DEEPLY",
    [35] = "ARRAY INDEX MUST BE GREATER THAN ZERO",
    [36] = "NO MATRIX INVERSION DONE YET",
    [37] = "IGNORING ONE-ELEMENT LIST OR TABLE",
    [38] = "ASIN OR ACOS ARGUMENT MUST BE BETWEEN 1 AND -1",
    [39] = "ACSH ARGUMENT MUST BE GREATER THAN 1",
    [40] = "COTANGENT OF ZERO",
    [41] = "INVERSION OF A SINGULAR MATRIX IS NOT POSSIBLE",
};

/* ECMA-55 prescribes no wording. A dialect that has none for a problem takes `plain`. */
static const struct {
    int dartmouth;
    const char *plain, *microsoft;
} problem_wordings[BASIC_PROBLEM_COUNT] = {
    [BASIC_TOO_LARGE] = {0, "out of memory", "Out of memory"},
    [BASIC_BAD_CHOICE] = {12, "ON index out of range", "Illegal function call"},
    [BASIC_BAD_SUBSCRIPT] = {20, "subscript out of range", "Subscript out of range"},
    [BASIC_STRAY_RETURN] = {21, "RETURN without GOSUB", "RETURN without GOSUB"},
    [BASIC_OUT_OF_DATA] = {22, "insufficient data for READ", "Out of DATA"},
    [BASIC_NEGATIVE_ROOT] = {23, "square root of a negative number", "Illegal function call"},
    [BASIC_NEGATIVE_LOG] = {24, "logarithm of a negative number", "Illegal function call"},
    [BASIC_ZERO_LOG] = {25, "logarithm of zero", "Illegal function call"},
    [BASIC_NEGATIVE_BASE] = {26, "negative number to a fractional power", "Illegal function call"},
    [BASIC_ZERO_DIVISOR] = {27, "division by zero", "Division by zero"},
    [BASIC_OVERFLOW] = {30, "overflow", "Overflow"},
    [BASIC_UNDERFLOW] = {31, NULL, NULL},
    [BASIC_ZERO_TO_NEGATIVE] = {32, "zero to a negative power", "Division by zero"},
    [BASIC_ZERO_TO_ZERO] = {33, NULL, NULL},
    [BASIC_DEEP_GOSUB] = {34, NULL, NULL},
    [BASIC_ZERO_BOUND] = {35, NULL, "Subscript out of range"},
    [BASIC_NO_INVERSION] = {36, NULL, NULL},
    [BASIC_ONE_ELEMENT] = {37, NULL, NULL},
    [BASIC_ARC_DOMAIN] = {38, NULL, NULL},
    [BASIC_AREA_DOMAIN] = {39, NULL, NULL},
    [BASIC_ZERO_COTANGENT] = {40, NULL, NULL},
    [BASIC_SINGULAR] = {41, NULL, NULL},
    [BASIC_END_OF_INPUT] = {NO_DARTMOUTH_CODE, "end of input", "Input past end"},
    [BASIC_ENDLESS_GOSUB] = {NO_DARTMOUTH_CODE, "recursion too deep", "Out of memory"},
    [BASIC_BAD_DATUM] = {NO_DARTMOUTH_CODE, "READ of a string into a number", "Syntax error"},
    [BASIC_BAD_ARGUMENT] = {NO_DARTMOUTH_CODE, NULL, "Illegal function call"},
    [BASIC_BAD_TAB] = {NO_DARTMOUTH_CODE, "TAB argument less than 1", NULL},
    [BASIC_LONG_STRING] = {NO_DARTMOUTH_CODE, "string overflow", "String too long"},
    [BASIC_STRAY_NEXT] = {NO_DARTMOUTH_CODE, NULL, "NEXT without FOR"},
    [BASIC_SECOND_DIM] = {NO_DARTMOUTH_CODE, NULL, "Duplicate Definition"},
};

const char *dartmouth_error_text(int code) {
    return code >= 0 && (size_t)code < BASIC_COUNT(dartmouth_errors) ? dartmouth_errors[code]
                                                                     : NULL;
}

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
    if (line < 0) {
        basalt_report(0, severity, "%s%s%s", wording, detail ? ": " : "", detail ? detail : "");
        return;
    }
    basalt_report(file_line_of(line), severity, "%s %s %d%s%s", wording,
                  BASIC_IS_DARTMOUTH ? "IN" : "in", line, detail ? ": " : "", detail ? detail : "");
}

static const char *wording_of(BasicProblem problem) {
    const char *own = BASIC_IS_MICROSOFT ? problem_wordings[problem].microsoft
                      : BASIC_IS_DARTMOUTH
                          ? dartmouth_error_text(problem_wordings[problem].dartmouth)
                          : NULL;
    return own ? own : problem_wordings[problem].plain;
}

void basic_warn(BasicProblem problem, int line, const char *detail) {
    int *count = &basic_program.warnings[problem];
    if (*count == MOST_WARNINGS_OF_A_KIND)
        return;
    report_in_line("warning", wording_of(problem), line, detail);
    if (++*count == MOST_WARNINGS_OF_A_KIND)
        basalt_report(0, "note", "further warnings of this kind are not shown");
}

_Noreturn void basic_fail(BasicProblem problem, int line, const char *detail) {
    int code = BASIC_IS_DARTMOUTH ? problem_wordings[problem].dartmouth : NO_DARTMOUTH_CODE;
    teletype_finish_line();
    report_in_line("error", wording_of(problem), line, detail);
    basalt_exit(code == NO_DARTMOUTH_CODE ? EXIT_FAILURE : DARTMOUTH_STATUS_BASE + code);
}

_Noreturn void basic_faulty(const char *error, const char *detail, int line) {
    teletype_finish_line();
    report_in_line("error", error, line, detail);
    basalt_exit(EXIT_FAILURE);
}

_Noreturn void basic_break_at(int line) {
    teletype_finish_line();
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
        basic_fail(BASIC_TOO_LARGE, line, BASIC_IS_DARTMOUTH ? "out of memory" : NULL);
    return block;
}
