/* The statements that concern all variables at once: CLEAR, CHAIN, and the start of a program that
 * was chained to.
 *
 * Needs: every variable of the program to exist.
 * Leaves: CLEAR and COMMON are calls of subroutines that are made up here. */
#include <string.h>

#include "languages/basic/check/check.h"
#include "languages/basic/faults.h"
#include "languages/basic/inheritance.h"
#include "languages/basic/tree.h"

static Statement *add_after(Program *program, Statement *previous, StatementKind kind, Expr *first,
                            Expr *second) {
    return previous->next =
               append_statement(program, new_statement(program, kind, previous, first, second));
}

static Statement *begin_subroutine(Program *program, const Statement *position,
                                   const char *comment) {
    Statement *entry =
        append_statement(program, new_statement(program, STMT_NOTHING, position, NULL, NULL));
    entry->comment = comment;
    return entry;
}

static void become_gosub(Program *program, Statement *statement, Statement *entry,
                         const char *name) {
    make_nothing(statement);
    statement->kind = STMT_GOSUB;
    statement->made_up_name = name;
    add_target(program, statement, entry, 0);
}

static Statement *make_clearing(Program *program, const Statement *position) {
    Statement *entry = begin_subroutine(program, position, "CLEAR"), *last = entry;
    for (size_t i = 0; i < program->scalars.count; i++) {
        Variable *scalar = program->scalars.items[i];
        last = add_after(program, last, STMT_LET, variable_expr(program, scalar),
                         scalar->type == TYPE_STRING ? string_expr(program, slice_of(""))
                                                     : number_expr(program, 0));
    }
    for (size_t i = 0; i < program->arrays.count; i++)
        last = add_after(
            program, last, STMT_CALL,
            OPERATION(program, OP_ERASE, variable_expr(program, program->arrays.items[i])), NULL);
    last = add_after(program, last, STMT_CALL,
                     OPERATION(program, OP_RESTORE, number_expr(program, 0)), NULL);
    add_after(program, last, STMT_RETURN, NULL, NULL);
    return entry;
}

/* NULL if there is nothing to pass. */
static Statement *make_passing(Program *program, const Statement *position, bool passes_all) {
    Statement *entry = begin_subroutine(program, position, passes_all ? "CHAIN ... ALL" : "COMMON"),
              *last = entry;
    for (size_t i = 0; i < program->scalars.count + program->arrays.count; i++) {
        bool is_scalar = i < program->scalars.count;
        Variable *variable = is_scalar ? program->scalars.items[i]
                                       : program->arrays.items[i - program->scalars.count];
        if (!(passes_all ? variable->is_written_in_source : variable->is_common))
            continue;
        Expr *value = variable_expr(program, variable),
             *name = string_expr(program, slice_of(variable->name));
        last = add_after(
            program, last, STMT_CALL,
            is_scalar ? OPERATION(program,
                                  variable->type == TYPE_STRING ? OP_PASS_STRING : OP_PASS_NUMBER,
                                  name, value)
                      : OPERATION(program, OP_PASS_ARRAY, value),
            NULL);
    }
    add_after(program, last, STMT_RETURN, NULL, NULL);
    return last == entry ? NULL : entry;
}

static void note_variable(ExprVisitor *visitor, Expr *expr) {
    ((ExprSearch *)visitor)->is_found |= expr->kind == EXPR_VARIABLE ||
                                         expr->kind == EXPR_ELEMENT || expr->kind == EXPR_ARRAY ||
                                         has_flag(expr, READS_DATA);
}

/* The index of the first statement that may run after a variable or a trap has been set. */
static size_t end_of_preamble(const Program *program) {
    size_t end = program->statements.count;
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i];
        ExprSearch search = {{note_variable}, false};
        visit_exprs(&search.visitor, &statement->exprs);
        if (i < end && (search.is_found || statement->targets.count))
            end = i;
        for (size_t j = 0; j < statement->targets.count; j++)
            if (statement->targets.items[j].statement->index < end)
                end = statement->targets.items[j].statement->index;
    }
    return end;
}

/* RUN also closes the files. */
static void forget_run_time_state(Program *program, Statement *clear) {
    bool is_run = strcmp(clear->origin->keyword, "RUN") == 0;
    Statement *after = clear->next;
    Expr *call = program->features & NEEDS_PC_RUNTIME
                     ? OPERATION(program, is_run ? OP_RESTART_STATE : OP_CLEAR_STATE,
                                 is_run ? NULL : OPERATION(program, OP_OMITTED, NULL))
                     : OPERATION(program, OP_CLEAR_STACKS, NULL);
    add_after(program, clear, STMT_CALL, call, NULL)->next = after;
}

void expand_clear_and_common(Program *program) {
    Statement *clearing = NULL, *passing[2] = {NULL, NULL};
    size_t preamble = end_of_preamble(program);
    for (size_t i = 0, count = program->statements.count; i < count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_CLEAR && i >= preamble) {
            clearing = clearing ? clearing : make_clearing(program, statement);
            become_gosub(program, statement, clearing, "clear");
            forget_run_time_state(program, statement);
        } else if (statement->kind == STMT_COMMON && program->faulty_common.detail) {
            replace_faulty(program, statement, program->faulty_common);
            statement->line = program->faulty_common.line;
        } else if (statement->kind == STMT_COMMON) {
            bool all = statement->exprs.items[0]->number != 0;
            passing[all] = passing[all] ? passing[all] : make_passing(program, statement, all);
            make_nothing(statement);
            if (passing[all])
                become_gosub(program, statement, passing[all], all ? "pass_all" : "pass_common");
        } else if (statement->kind == STMT_CLEAR) {
            make_nothing(statement);
        }
    }
}

static Statement *take_variable(Program *program, Statement *previous, const char *name,
                                VariableKind kind) {
    Type type = type_of_suffix(name[strlen(name) - 1]);
    Expr *variable = variable_expr(program, find_variable(program, kind, name, type));
    if (kind == ARRAY)
        return insert_after(program, previous, STMT_CALL,
                            OPERATION(program, OP_TAKE_ARRAY, variable), NULL);
    Expr *value = OPERATION(program, type == TYPE_STRING ? OP_PASSED_STRING : OP_PASSED_NUMBER,
                            string_expr(program, slice_of(name)));
    return insert_after(program, previous, STMT_LET, variable,
                        converted_expr(program, value, type));
}

void take_inherited_variables(Program *program) {
    if (!program->options->handover)
        return;
    BasicBytes rest = inheritance_of(program->options), part;
    Statement *last = program->statements.items[0], *start = last->next;
    for (const char *name; (name = basic_next_part(&rest, &part));) {
        bool is_array = slice_starts_with(slice_of(name), BASIC_ARRAY_PART);
        if ((is_array || slice_starts_with(slice_of(name), BASIC_SCALAR_PART)) &&
            is_letter(strchr(name, ' ')[1]))
            last = last->next =
                take_variable(program, last, strchr(name, ' ') + 1, is_array ? ARRAY : SCALAR);
    }
    last->next = start;
    place_inserted_statements(program);
}
