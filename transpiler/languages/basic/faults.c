#include "languages/basic/faults.h"

#include <stdlib.h>

#include "languages/basic/tree.h"
#include "runtime/basic/wording.h"

enum { DARTMOUTH_STATUS_BASE = 100 };

/* `stops` says that Dartmouth's -c cannot pass over it. */
static const struct {
    const char *microsoft;
    bool stops;
} fault_kinds[] = {
    [FAULT_TOO_LARGE] = {"Out of memory", true},
    [FAULT_LINE_NUMBER] = {NULL, true},
    [FAULT_END_NOT_LAST] = {NULL, true},
    [FAULT_NO_END] = {NULL, true},
    [FAULT_NO_DATA] = {"Out of DATA", false},
    [FAULT_NO_FUNCTION] = {"Undefined user function", false},
    [FAULT_NO_LINE] = {"Undefined line number", true},
    [FAULT_TOO_MUCH_DATA] = {NULL, true},
    [FAULT_TOO_MANY_LOOPS] = {NULL, true},
    [FAULT_NEXT] = {"NEXT without FOR", false},
    [FAULT_SUBSCRIPT] = {"Subscript out of range", true},
    [FAULT_TYPE] = {"Type mismatch", false},
    [FAULT_UNSUPPORTED] = {"Advanced Feature", false},
    [FAULT_WHILE] = {"WHILE without WEND", false},
    [FAULT_WEND] = {"WEND without WHILE", false},
    [FAULT_LIMIT] = {"Out of memory", true},
};

static int dartmouth_code(FaultKind kind) {
    return kind > FAULT_SUBSCRIPT ? FAULT_FORMULA : (int)kind;
}

static const char *microsoft_wording(FaultKind kind) {
    return fault_kinds[kind].microsoft ? fault_kinds[kind].microsoft : "Syntax error";
}

void add_fault(Program *program, FaultKind kind, Line *line, size_t offset, const char *format,
               ...) {
    va_list arguments;
    va_start(arguments, format);
    Fault fault = {kind, offset, line, arena_vformat(program->arena, format, arguments)};
    va_end(arguments);
    if (!line || !line->is_faulty || kind == FAULT_LIMIT)
        VEC_PUSH(program->arena, program->faults, fault);
    if (line)
        line->is_faulty = true;
    else
        program->has_lost_line = true;
}

void add_warning(Program *program, size_t offset, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Warning warning = {offset, arena_vformat(program->arena, format, arguments)};
    va_end(arguments);
    VEC_PUSH(program->arena, program->warnings, warning);
}

void replace_faulty(Program *program, Statement *statement, Fault fault) {
    make_nothing(statement);
    if (!is_dialect(program, MS))
        return;
    statement->kind = STMT_FAIL;
    Expr *failure =
        OPERATION(program, OP_FAULTY, string_expr(program, slice_of(microsoft_wording(fault.kind))),
                  string_expr(program, slice_of(fault.detail)));
    VEC_PUSH(program->arena, statement->exprs, failure);
}

const char *character_name(const Program *program, size_t offset) {
    return describe_character(&(Diagnostics){.arena = program->arena, .source = program->source},
                              offset);
}

static int compare_faults(const void *left, const void *right) {
    const Fault *a = left, *b = right;
    return a->offset != b->offset ? (a->offset > b->offset ? 1 : -1) : (int)a->kind - (int)b->kind;
}

void sort_faults(Program *program) {
    if (program->faults.count)
        qsort(program->faults.items, program->faults.count, sizeof(Fault), compare_faults);
}

static bool stops_program(const Program *program, const Fault *fault) {
    if (is_dialect(program, MS))
        return !fault->line || fault->kind == FAULT_LIMIT;
    return is_dialect(program, ECMA) || !program->options->keep_going ||
           fault_kinds[fault->kind].stops;
}

static const char *describe(const Program *program, const Fault *fault) {
    if (is_dialect(program, ECMA))
        return fault->detail;
    bool is_microsoft = is_dialect(program, MS);
    const char *wording = is_microsoft ? microsoft_wording(fault->kind)
                                       : dartmouth_error_text(dartmouth_code(fault->kind));
    if (!fault->line)
        return arena_format(program->arena, "%s: %s", wording, fault->detail);
    return arena_format(program->arena, "%s %s %d: %s", wording, is_microsoft ? "in" : "IN",
                        fault->line->number, fault->detail);
}

int report_faults(const Program *program, Diagnostics *diagnostics) {
    int status = 0;
    for (size_t i = 0; i < program->faults.count; i++) {
        const Fault *fault = &program->faults.items[i];
        bool stops = stops_program(program, fault);
        diagnose(diagnostics, stops ? BASALT_ERROR : BASALT_WARNING, fault->offset, "%s",
                 describe(program, fault));
        if (stops && !status)
            status = is_dialect(program, DARTMOUTHS)
                         ? DARTMOUTH_STATUS_BASE + dartmouth_code(fault->kind)
                         : 1;
    }
    for (size_t i = 0; i < program->warnings.count; i++)
        warning_at(diagnostics, program->warnings.items[i].offset, "%s",
                   program->warnings.items[i].text);
    return status;
}
