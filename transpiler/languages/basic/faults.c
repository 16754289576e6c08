#include "languages/basic/faults.h"

#include <stdlib.h>

#include "languages/basic/tree.h"
#include "runtime/basic/wording.h"

/* `stops` says that -c cannot pass over it. */
static const struct {
    BasicErrorNumbers numbers;
    bool stops;
} fault_kinds[FAULT_KIND_COUNT] = {
    [FAULT_CONSTANT] = {{1, 2}, false},       [FAULT_FORMULA] = {{2, 2}, false},
    [FAULT_LINE_NUMBER] = {{4, 2}, true},     [FAULT_INSTRUCTION] = {{5, 2}, false},
    [FAULT_VARIABLE] = {{6, 2}, false},       [FAULT_FORMAT] = {{7, 2}, false},
    [FAULT_END_NOT_LAST] = {{8, 2}, true},    [FAULT_NO_END] = {{9, 2}, true},
    [FAULT_NO_DATA] = {{10, 4}, false},       [FAULT_NO_FUNCTION] = {{11, 18}, false},
    [FAULT_NO_LINE] = {{12, 8}, true},        [FAULT_TOO_MUCH_DATA] = {{14, 2}, true},
    [FAULT_TOO_MANY_LOOPS] = {{16, 2}, true}, [FAULT_NEXT] = {{17, 1}, false},
    [FAULT_FOR] = {{18, 26}, false},          [FAULT_SUBSCRIPT] = {{20, 9}, true},
    [FAULT_TYPE] = {{2, 13}, false},          [FAULT_UNSUPPORTED] = {{2, 73}, false},
    [FAULT_WHILE] = {{2, 29}, false},         [FAULT_WEND] = {{2, 30}, false},
    [FAULT_RECURSION] = {{2, 7}, false},      [FAULT_DUPLICATE] = {{2, 10}, false},
    [FAULT_OPERAND] = {{2, 22}, false},       [FAULT_LIMIT] = {{2, 7}, true},
};

/* NULL if the dialect has no words of its own. */
static const char *wording_of(const Program *program, FaultKind kind) {
    return basic_error_text(program->profile->runtime->wording, fault_kinds[kind].numbers);
}

void add_fault(Program *program, FaultKind kind, Line *line, size_t offset, const char *format,
               ...) {
    va_list arguments;
    va_start(arguments, format);
    Fault fault = {kind, offset, line, .detail = arena_vformat(program->arena, format, arguments)};
    va_end(arguments);
    if (!line || !line->is_faulty || kind == FAULT_LIMIT)
        VEC_PUSH(program->arena, program->faults, fault);
    if (line)
        line->is_faulty = true;
    else
        program->has_lost_line = true;
}

/* Even in silence it counts in guessing, so that it tips no choice of dialect. */
void add_ignored_text(Program *program, Line *line, size_t offset, const char *detail) {
    Fault silent = {FAULT_FORMAT, offset, line, detail, .is_silent = true};
    if (program->profile->forgives_dead_code)
        VEC_PUSH(program->arena, program->faults, silent);
    else
        add_fault(program, FAULT_FORMAT, line, offset, "%s", detail);
}

void add_warning(Program *program, size_t offset, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Warning warning = {offset, arena_vformat(program->arena, format, arguments)};
    va_end(arguments);
    VEC_PUSH(program->arena, program->warnings, warning);
}

void replace_faulty(Program *program, Statement *statement, Fault fault) {
    if (program->faults.count && VEC_LAST(program->faults).offset == fault.offset)
        VEC_LAST(program->faults).statement = statement;
    make_nothing(statement);
    if (!program->profile->defers_faults)
        return;
    statement->kind = STMT_FAIL;
    Expr *failure = OPERATION(program, OP_FAULTY,
                              string_expr(program, slice_of(wording_of(program, fault.kind))),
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

void forgive_dead_code(Program *program, const bool *is_reached) {
    for (size_t i = 0; i < program->faults.count; i++) {
        Fault *fault = &program->faults.items[i];
        bool is_forgivable =
            program->profile->forgives_dead_code || fault->kind == FAULT_UNSUPPORTED;
        fault->is_silent |=
            is_forgivable && fault->statement && !is_reached[fault->statement->index];
    }
}

int refuse_unnumbered(const Profile *profile, Diagnostics *diagnostics) {
    error_at(diagnostics, NO_POSITION,
             "this looks like QBasic or a later BASIC; basalt needs line numbers");
    return profile ? basic_error_status(profile->runtime->wording,
                                        fault_kinds[FAULT_LINE_NUMBER].numbers)
                   : BASALT_FAULTY;
}

static bool stops_program(const Program *program, const Fault *fault) {
    if (program->profile->defers_faults)
        return !fault->line || fault->kind == FAULT_LIMIT;
    return !program->profile->may_keep_going || !program->options->keep_going ||
           fault_kinds[fault->kind].stops;
}

static const char *describe(const Program *program, const Fault *fault) {
    const char *wording = wording_of(program, fault->kind);
    if (!wording)
        return fault->detail;
    if (!fault->line)
        return arena_format(program->arena, "%s: %s", wording, fault->detail);
    return arena_format(program->arena, "%s %s %d: %s", wording,
                        basic_word_in(program->profile->runtime->wording), fault->line->number,
                        fault->detail);
}

/* A program that is chained to starts on another's screen, where a warning would be in the way. */
int report_faults(const Program *program, Diagnostics *diagnostics) {
    int status = 0;
    bool warns = !program->options->handover;
    for (size_t i = 0; i < program->faults.count; i++) {
        const Fault *fault = &program->faults.items[i];
        bool stops = stops_program(program, fault);
        if (stops || (warns && !fault->is_silent))
            diagnose(diagnostics, stops ? BASALT_ERROR : BASALT_WARNING, fault->offset, "%s",
                     describe(program, fault));
        if (stops && !status)
            status = basic_error_status(program->profile->runtime->wording,
                                        fault_kinds[fault->kind].numbers);
    }
    for (size_t i = 0; warns && i < program->warnings.count; i++)
        warning_at(diagnostics, program->warnings.items[i].offset, "%s",
                   program->warnings.items[i].text);
    return status;
}
