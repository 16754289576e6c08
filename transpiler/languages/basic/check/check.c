/* The order of the checks, and those of jumps, END, DATA and OPTION BASE.
 *
 * Needs: the parser's statements.
 * Leaves: every statement has its `next` and its targets. Of the kinds that only the parser makes,
 * FOR and NEXT alone remain. A faulty statement does what the dialect does on reaching one. */
#include "languages/basic/check/check.h"

#include "languages/basic/faults.h"
#include "languages/basic/inheritance.h"
#include "languages/basic/parse/lines.h"
#include "languages/basic/tree.h"

/* A faulty DATA statement would leave a READ without data, and so on: that is not worth saying. */
static bool is_consequence(const Program *program, FaultKind kind) {
    static const char *const causes[FAULT_KIND_COUNT] = {
        [FAULT_NO_DATA] = "DATA", [FAULT_NO_FUNCTION] = "DEF", [FAULT_NEXT] = "FOR",
        [FAULT_FOR] = "NEXT",     [FAULT_SUBSCRIPT] = "DIM",   [FAULT_WEND] = "WHILE",
        [FAULT_NO_END] = "END"};
    return causes[kind] &&
           (program->has_lost_line || map_has(&program->faulty_keywords, slice_of(causes[kind])));
}

void reject(Program *program, Statement *statement, FaultKind kind, size_t offset,
            const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *detail = arena_vformat(program->arena, format, arguments);
    va_end(arguments);
    if (!is_consequence(program, kind))
        add_fault(program, kind, statement->line, offset, "%s", detail);
    if (statement->kind == STMT_DEF)
        map_put(program->arena, &program->faulty_keywords, slice_of("DEF"), 0);
    replace_faulty(program, statement, (Fault){kind, offset, statement->line, .detail = detail});
}

static void link_target(Program *program, Statement *jump, Target *target) {
    const Line *line = target->is_gap ? NULL : find_line(program, target->number);
    if (line && line->owner != jump->line->owner && (line->owner || jump->kind != STMT_GOSUB))
        add_fault(program, FAULT_NO_LINE, jump->line, target->offset,
                  "a jump may not enter or leave a DEF");
    if (line && line->owner && jump->kind == STMT_GOSUB)
        add_fault(program, FAULT_NO_LINE, jump->line, target->offset,
                  "a subroutine may not lie within a DEF");
    if (line) {
        target->statement = program->statements.items[line->first_statement];
        return;
    }
    Statement *failure = jump;
    if (jump->kind != STMT_GOSUB && jump->kind != STMT_CALL && jump->kind != STMT_FAIL) {
        failure = append_statement(program, new_statement(program, STMT_NOTHING, jump, NULL, NULL));
        failure->next = jump->next;
    }
    if (target->is_gap)
        replace_faulty(
            program, failure,
            (Fault){FAULT_FORMAT, target->offset, .detail = "ON has no line for this value"});
    else
        reject(program, failure, FAULT_NO_LINE, target->offset, "there is no line %d",
               target->number);
    target->statement = failure;
}

static void link_jumps(Program *program) {
    size_t count = program->statements.count;
    for (size_t i = 0; i < count; i++) {
        Statement *statement = program->statements.items[i];
        if (!statement->next && i + 1 < count)
            statement->next = program->statements.items[i + 1];
        for (size_t j = 0; j < statement->targets.count; j++)
            if (!statement->targets.items[j].statement)
                link_target(program, statement, &statement->targets.items[j]);
    }
}

/* CHAIN may name the line to start at. */
static void link_start(Program *program) {
    Target start = {.number = inherited_start(program->options).first_line};
    if (start.number == BASIC_OMITTED)
        return;
    link_target(program, program->statements.items[0], &start);
    program->statements.items[0]->next = start.statement;
}

void link_program(Program *program) {
    link_jumps(program);
    link_start(program);
    match_loops(program);
}

static void check_end(Program *program) {
    bool has_end = false;
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind != STMT_WRITTEN_END)
            continue;
        has_end = true;
        statement->kind = STMT_END;
        if (statement->line != VEC_LAST(program->lines) && program->profile->requires_end)
            add_fault(program, FAULT_END_NOT_LAST, statement->line, statement->origin->offset,
                      "END must be the last line, and STOP is for the others");
    }
    if (!has_end && program->profile->requires_end && !is_consequence(program, FAULT_NO_END))
        add_fault(program, FAULT_NO_END, NULL, program->source->length - 1,
                  "the last line must be END");
}

typedef struct {
    ExprVisitor visitor;
    bool reads, reads_text, uses_arrays;
    const Expr *unsized; /* an array without a DIM, in a MAT statement */
} Uses;

static void note_use(ExprVisitor *visitor, Expr *expr) {
    Uses *uses = (Uses *)visitor;
    uses->reads_text |= is_operation(expr, OP_READ_STRING);
    uses->reads |= has_flag(expr, READS_DATA);
    uses->uses_arrays |= expr->kind == EXPR_ELEMENT || expr->kind == EXPR_ARRAY;

    for (size_t i = 0; expr->kind == EXPR_OPERATION && i < expr->operands.count; i++) {
        const Expr *operand = expr->operands.items[i];
        if (op_has(expr->op, NEEDS_DIM) && operand->kind == EXPR_ARRAY &&
            !operand->variable->dim_count)
            uses->unsized = uses->unsized ? uses->unsized : operand;
    }
}

static Uses uses_of(const Statement *statement) {
    Uses uses = {.visitor = {note_use}};
    visit_exprs(&uses.visitor, &statement->exprs);
    return uses;
}

/* Takes the DATA statements out. Returns, for each statement, the index of the first datum that
 * stands at or after it. */
static size_t *remove_data(Program *program) {
    size_t *positions = NEW_ARRAY(program->arena, size_t, program->statements.count);
    size_t position = program->data.count;
    for (size_t i = program->statements.count; i-- > 0;) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_DATA) {
            position = (size_t)statement->exprs.items[0]->number;
            const char *comment = statement->comment ? statement->comment : statement->remark;
            if (comment && program->data_comment)
                comment = arena_format(program->arena, "%s\n%s", comment, program->data_comment);
            program->data_comment = comment ? comment : program->data_comment;
            statement->comment = statement->remark = NULL;
            make_nothing(statement);
        }
        positions[i] = position;
    }
    return positions;
}

static void link_restore(Program *program, Statement *restore, const size_t *positions) {
    Statement *target = restore->targets.count ? restore->targets.items[0].statement : NULL;
    if (target && !find_line(program, restore->targets.items[0].number))
        restore->kind = STMT_GOTO;
    else
        become_call(program, restore,
                    OPERATION(program, OP_RESTORE,
                              number_expr(program, target ? (double)positions[target->index] : 0)));
}

static void check_data_and_matrices(Program *program) {
    const size_t *positions = remove_data(program);
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        Uses uses = uses_of(statement);
        bool needs_data =
            uses.reads || (statement->kind == STMT_RESTORE && program->profile->restore_needs_data);
        program->reads_data |= uses.reads;
        program->reads_text |= uses.reads_text;
        if (needs_data && !program->data.count && !program->profile->may_lack_data)
            reject(program, statement, FAULT_NO_DATA, statement->origin->offset,
                   "the program has no DATA");
        else if (uses.unsized)
            reject(program, statement, FAULT_SUBSCRIPT, uses.unsized->offset,
                   "%s needs a DIM before MAT can use it", uses.unsized->variable->name);
        else if (statement->kind == STMT_RESTORE)
            link_restore(program, statement, positions);
    }
}

static void count_dims(Program *program) {
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_DIM) {
            statement->exprs.items[0]->variable->dim_count++;
            statement->exprs.items[0]->variable->dim = statement;
        }
    }
}

/* An OPTION BASE that runs before any array is used and any jump is taken holds throughout. */
static void settle_base(Program *program) {
    bool is_early = true, is_set = false;
    program->base = program->options->base_one;
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (is_set && is_early && statement->kind == STMT_CLEAR)
            program->base = program->options->base_one;
        is_set = is_set && statement->kind != STMT_CLEAR;
        if (statement->kind == STMT_OPTION && is_early && is_set &&
            statement->exprs.items[0]->number != program->base) {
            reject(program, statement, FAULT_DUPLICATE, statement->origin->offset,
                   "the base is %d already", program->base);
        } else if (statement->kind == STMT_OPTION &&
                   (is_early || program->profile->has_declarations)) {
            is_set = program->profile->base_is_set_once;
            program->base = (int)statement->exprs.items[0]->number;
            make_nothing(statement);
        } else if (statement->kind == STMT_OPTION) {
            program->base_varies = true;
            become_call(program, statement,
                        OPERATION(program, OP_OPTION_BASE, statement->exprs.items[0]));
        }
        is_early = is_early && (!statement->targets.count || statement->kind == STMT_CALL) &&
                   !uses_of(statement).uses_arrays;
    }
}

/* MID$ = changes a string where it lies, so that a FIELD's variable goes on showing its record. */
static void simplify(Program *program, Statement *statement) {
    Expr *const *exprs = statement->exprs.items;
    if (statement->kind == STMT_GOTO)
        statement->next = statement->targets.items[0].statement;
    if (statement->kind == STMT_GOTO || statement->kind == STMT_DEFTYPE)
        make_nothing(statement);
    else if (program->features & HAS_FIELDS && statement->kind == STMT_LET &&
             is_operation(exprs[1], OP_OVERWRITE))
        become_call(program, statement, OPERATION(program, OP_LSET, exprs[0], exprs[1]));
}

void check_program(Program *program) {
    settle_key_reads(program);
    link_program(program);
    check_end(program);
    if (program->profile->has_declarations)
        check_declared_arrays(program);
    check_functions(program);
    hoist_block_calls(program);
    count_dims(program);
    settle_base(program);
    if (program->profile->runtime->mat_skips_zero)
        add_implied_dims(program);
    check_data_and_matrices(program);
    if (program->faults.count)
        forgive_dead_code(program, find_written_reach(program));
    track_open_loops(program);
    prepare_traps(program);
    take_inherited_variables(program);
    expand_clear_and_common(program);
    for (size_t i = 0; i < program->statements.count; i++)
        simplify(program, program->statements.items[i]);
    sort_faults(program);
}
