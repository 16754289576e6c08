/* Functions of several lines, which may print, read and assign as any subroutine may.
 *
 * Needs: calls that are bound to their functions.
 * Leaves: no expression calls one. Each such call is a GOSUB of its own, before the statement that
 * had it, whose expressions are a variable for the result and then the arguments. */
#include "languages/basic/check/check.h"
#include "languages/basic/tree.h"

static void note_block_call(ExprVisitor *visitor, Expr *expr) {
    ((ExprSearch *)visitor)->is_found |= expr->kind == EXPR_CALL && expr->function->entry;
}

static bool has_block_call(Expr *expr) {
    ExprSearch search = {{note_block_call}, false};
    visit_expr(&search.visitor, expr);
    return search.is_found;
}

/* A function of one line that calls one of several becomes one of several too. */
static bool convert_callers(Program *program) {
    bool has_changed = false;
    for (size_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        if (!function->body || !has_block_call(function->body))
            continue;
        prepare_block_function(program, function);
        function->entry = append_statement(
            program, new_statement(program, STMT_LET, function->definition,
                                   variable_expr(program, function->result), function->body));
        function->entry->next = append_statement(
            program, new_statement(program, STMT_RETURN, function->definition, NULL, NULL));
        function->body = NULL;
        has_changed = true;
    }
    return has_changed;
}

typedef struct {
    Program *program;
    Statement *statement; /* what is left of it, after the statements that were taken out */
} Hoister;

static Statement *add_before(Hoister *hoister, StatementKind kind) {
    Statement *added = hoister->statement;
    hoister->statement = split_statement(hoister->program, added);
    added->kind = kind;
    return added;
}

static Expr *new_temporary(Program *program, const char *name, Type type) {
    Variable *variable = new_variable(program, HIDDEN, name, type);
    variable->is_passed = true;
    return variable_expr(program, variable);
}

/* It is evaluated before a call that could change what it reads. */
static void hold(Hoister *hoister, Expr **operand) {
    Expr *value = *operand;
    bool is_own = value->kind == EXPR_VARIABLE && value->variable->kind != SCALAR;
    if (is_own || value->type == TYPE_STRING || value->kind == EXPR_NUMBER ||
        value->kind == EXPR_ARRAY)
        return;
    *operand = new_temporary(hoister->program, "operand", value->type);
    Statement *let = add_before(hoister, STMT_LET);
    VEC_PUSH(hoister->program->arena, let->exprs, copy_expr(hoister->program, *operand));
    VEC_PUSH(hoister->program->arena, let->exprs, value);
}

static void hoist_from_list(Hoister *hoister, Expr **operands, size_t count, bool more_follow);

static void hoist(Hoister *hoister, Expr **slot) {
    Program *program = hoister->program;
    Expr *expr = *slot;
    hoist_from_list(hoister, expr->operands.items, expr->operands.count, false);
    if (expr->kind != EXPR_CALL || !expr->function->entry)
        return;
    *slot = new_temporary(program, arena_format(program->arena, "FN%s", expr->function->name),
                          expr->type);
    Statement *call = add_before(hoister, STMT_GOSUB);
    call->function = expr->function;
    add_target(program, call, expr->function->entry, 0);
    VEC_PUSH(program->arena, call->exprs, copy_expr(program, *slot));
    for (size_t i = 0; i < expr->operands.count; i++)
        VEC_PUSH(program->arena, call->exprs, expr->operands.items[i]);
}

static void hoist_from_list(Hoister *hoister, Expr **operands, size_t count, bool more_follow) {
    size_t end = count;
    while (!more_follow && end && !has_block_call(operands[end - 1]))
        end--;
    for (size_t i = 0; i < end; i++) {
        hoist(hoister, &operands[i]);
        if (more_follow || i + 1 < end)
            hold(hoister, &operands[i]);
    }
}

/* What comes before an item is printed before its calls are made. */
static void hoist_from_print(Hoister *hoister) {
    Exprs items = hoister->statement->exprs;
    for (size_t i = 0, start = 0; i < items.count; i++) {
        if (!has_block_call(items.items[i]))
            continue;
        add_before(hoister, STMT_PRINT)->exprs = (Exprs){items.items + start, i - start, i - start};
        start = i;
        hoister->statement->exprs =
            (Exprs){items.items + start, items.count - start, items.count - start};
        hoist(hoister, &items.items[i]);
    }
}

static void hoist_from_statement(Hoister *hoister) {
    Exprs exprs = hoister->statement->exprs;
    StatementKind kind = hoister->statement->kind;
    size_t places = kind == STMT_LET || kind == STMT_FOR || kind == STMT_DIM;
    if (places)
        hoist_from_list(hoister, exprs.items[0]->operands.items, exprs.items[0]->operands.count,
                        kind == STMT_LET && has_block_call(exprs.items[1]));
    if (kind == STMT_PRINT)
        hoist_from_print(hoister);
    else if (exprs.count)
        hoist_from_list(hoister, exprs.items + places, exprs.count - places, false);
}

void hoist_block_calls(Program *program) {
    if (!(program->features & HAS_BLOCK_FUNCTIONS))
        return;
    while (convert_callers(program))
        continue;
    for (size_t i = 0; i < program->statements.count; i++)
        hoist_from_statement(&(Hoister){program, program->statements.items[i]});
    place_inserted_statements(program);
}
