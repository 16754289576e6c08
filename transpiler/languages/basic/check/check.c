/* Jumps, END, DATA, OPTION BASE and CLEAR. */
#include "languages/basic/check/check.h"

#include "languages/basic/faults.h"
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
    replace_faulty(program, statement, (Fault){kind, offset, statement->line, detail});
}

static void link_target(Program *program, const Statement *jump, Target *target) {
    const Line *line = find_line(program, target->number);
    if (line) {
        target->statement = program->statements.items[line->first_statement];
        return;
    }
    Statement *failure =
        append_statement(program, new_statement(program, STMT_NOTHING, jump, NULL, NULL));
    failure->next = jump->next;
    reject(program, failure, FAULT_NO_LINE, target->offset, "there is no line %d", target->number);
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
    bool reads, reads_text, uses_arrays, uses_scalars;
    const Expr *unsized; /* an array without a DIM, in a MAT statement */
} Uses;

static void note_use(ExprVisitor *visitor, Expr *expr) {
    Uses *uses = (Uses *)visitor;
    uses->reads_text |= is_operation(expr, OP_READ_STRING);
    uses->reads |= has_flag(expr, READS_DATA);
    uses->uses_arrays |= expr->kind == EXPR_ELEMENT || expr->kind == EXPR_ARRAY;
    uses->uses_scalars |= expr->kind == EXPR_VARIABLE;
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

static void become_call(Program *program, Statement *statement, Op op, Expr *operand) {
    make_nothing(statement);
    statement->kind = STMT_CALL;
    VEC_PUSH(program->arena, statement->exprs, OPERATION(program, op, operand));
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
        become_call(program, restore, OP_RESTORE,
                    number_expr(program, target ? (double)positions[target->index] : 0));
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
    bool is_early = true;
    program->base = program->options->base_one;
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_OPTION && (is_early || program->profile->has_declarations)) {
            program->base = (int)statement->exprs.items[0]->number;
            make_nothing(statement);
        } else if (statement->kind == STMT_OPTION) {
            program->base_varies = true;
            become_call(program, statement, OP_OPTION_BASE, statement->exprs.items[0]);
        }
        is_early = is_early && !statement->targets.count && !uses_of(statement).uses_arrays;
    }
}

static Statement *add_clearing(Program *program, Statement *previous, StatementKind kind,
                               Expr *first, Expr *second) {
    return previous->next =
               append_statement(program, new_statement(program, kind, previous, first, second));
}

/* A subroutine that does what CLEAR does. */
static Statement *make_clearing(Program *program, const Statement *position) {
    Statement *entry =
        append_statement(program, new_statement(program, STMT_NOTHING, position, NULL, NULL));
    Statement *last = entry;
    entry->comment = "CLEAR";
    for (size_t i = 0; i < program->scalars.count; i++) {
        Variable *scalar = program->scalars.items[i];
        last = add_clearing(program, last, STMT_LET, variable_expr(program, scalar),
                            scalar->type == TYPE_STRING ? string_expr(program, slice_of(""))
                                                        : number_expr(program, 0));
    }
    for (size_t i = 0; i < program->arrays.count; i++)
        last = add_clearing(
            program, last, STMT_CALL,
            OPERATION(program, OP_ERASE, variable_expr(program, program->arrays.items[i])), NULL);
    last = add_clearing(program, last, STMT_CALL,
                        OPERATION(program, OP_RESTORE, number_expr(program, 0)), NULL);
    add_clearing(program, last, STMT_RETURN, NULL, NULL);
    return entry;
}

/* The index of the first statement that may run after a variable has been set. */
static size_t end_of_preamble(const Program *program) {
    size_t end = program->statements.count;
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i];
        Uses uses = uses_of(statement);
        if (i < end && (uses.uses_scalars || uses.uses_arrays || statement->targets.count))
            end = i;
        for (size_t j = 0; j < statement->targets.count; j++)
            if (statement->targets.items[j].statement->index < end)
                end = statement->targets.items[j].statement->index;
    }
    return end;
}

static void link_clears_and_gotos(Program *program) {
    Statement *clearing = NULL;
    size_t preamble = end_of_preamble(program);
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_GOTO)
            statement->next = statement->targets.items[0].statement;
        if (statement->kind == STMT_GOTO || (statement->kind == STMT_CLEAR && i < preamble)) {
            make_nothing(statement);
        } else if (statement->kind == STMT_CLEAR) {
            clearing = clearing ? clearing : make_clearing(program, statement);
            statement->kind = STMT_GOSUB;
            add_target(program, statement, clearing, 0);
            Statement *after = statement->next;
            add_clearing(program, statement, STMT_CALL, OPERATION(program, OP_CLEAR_STACKS, NULL),
                         NULL)
                ->next = after;
        }
    }
}

void check_program(Program *program) {
    link_jumps(program);
    check_end(program);
    match_loops(program);
    if (program->profile->has_declarations)
        check_declared_arrays(program);
    count_dims(program);
    settle_base(program);
    check_functions(program);
    check_data_and_matrices(program);
    link_clears_and_gotos(program);
    sort_faults(program);
}
