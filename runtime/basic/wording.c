#include "runtime/basic/wording.h"

#include <string.h>

enum { DARTMOUTH_STATUS_BASE = 100 };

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

static const char *const microsoft_errors[] = {
    [1] = "NEXT without FOR",
    [2] = "Syntax error",
    [3] = "RETURN without GOSUB",
    [4] = "Out of DATA",
    [5] = "Illegal function call",
    [6] = "Overflow",
    [7] = "Out of memory",
    [8] = "Undefined line number",
    [9] = "Subscript out of range",
    [10] = "Duplicate Definition",
    [11] = "Division by zero",
    [12] = "Illegal direct",
    [13] = "Type mismatch",
    [14] = "Out of string space",
    [15] = "String too long",
    [16] = "String formula too complex",
    [17] = "Can't continue",
    [18] = "Undefined user function",
    [19] = "No RESUME",
    [20] = "RESUME without error",
    [22] = "Missing operand",
    [23] = "Line buffer overflow",
    [24] = "Device Timeout",
    [25] = "Device Fault",
    [26] = "FOR without NEXT",
    [27] = "Out of paper",
    [29] = "WHILE without WEND",
    [30] = "WEND without WHILE",
    [50] = "FIELD overflow",
    [51] = "Internal error",
    [52] = "Bad file number",
    [53] = "File not found",
    [54] = "Bad file mode",
    [55] = "File already open",
    [57] = "Device I/O error",
    [58] = "File already exists",
    [61] = "Disk full",
    [62] = "Input past end",
    [63] = "Bad record number",
    [64] = "Bad file name",
    [66] = "Direct statement in file",
    [67] = "Too many files",
    [68] = "Device Unavailable",
    [69] = "Communication buffer overflow",
    [70] = "Permission Denied",
    [71] = "Disk not Ready",
    [72] = "Disk media error",
    [73] = "Advanced Feature",
    [74] = "Rename across disks",
    [75] = "Path/File access error",
    [76] = "Path not found",
};

static const char *text_at(const char *const *texts, size_t count, int number) {
    return number >= 0 && (size_t)number < count ? texts[number] : NULL;
}

const char *basic_error_text(BasicWording wording, BasicErrorNumbers numbers) {
    if (wording == WORDING_DARTMOUTH)
        return text_at(dartmouth_errors, BASIC_COUNT(dartmouth_errors), numbers.dartmouth);
    if (wording == WORDING_MICROSOFT)
        return text_at(microsoft_errors, BASIC_COUNT(microsoft_errors), numbers.microsoft);
    return NULL;
}

int basic_error_number(const char *text) {
    for (size_t i = 0; i < BASIC_COUNT(microsoft_errors); i++)
        if (microsoft_errors[i] && strcmp(microsoft_errors[i], text) == 0)
            return (int)i;
    return ERROR_SYNTAX;
}

const char *basic_word_in(BasicWording wording) {
    return wording == WORDING_DARTMOUTH ? "IN" : "in";
}

int basic_error_status(BasicWording wording, BasicErrorNumbers numbers) {
    bool has_own = wording == WORDING_DARTMOUTH && numbers.dartmouth != BASIC_NO_NUMBER;
    return has_own ? DARTMOUTH_STATUS_BASE + numbers.dartmouth : 1;
}
