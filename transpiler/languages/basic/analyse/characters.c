/* A string scalar that never holds more than one character can be a number in C.
 *
 * Needs: loops' regions, and the summaries of usage.
 * Leaves: those scalars marked. A loop that keeps characters in a scalar which holds longer strings
 * elsewhere has one of its own, if it can. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

/* Each round takes one more step along a chain such as A$=B$: B$=C$. */
enum { MAX_ROUNDS = 8 };
/* Each try at giving a loop its own scalar goes over the whole loop. */
enum { MAX_TRIES = 8 };

static bool is_one(const Expr *count) {
    return count->kind == EXPR_NUMBER && count->number == 1;
}

bool is_character(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_STRING:
        return !expr->text.length ||
               (expr->text.length == 1 && expr->text.bytes[0] && !(expr->text.bytes[0] & 0x80));
    case EXPR_VARIABLE: return expr->variable->holds_character;
    case EXPR_OPERATION:
        if (expr->op == OP_MID || expr->op == OP_LEFT || expr->op == OP_RIGHT)
            return is_one(VEC_LAST(expr->operands));
        return expr->op == OP_CHR;
    default: return false;
    }
}

/* A variable that only gets constants is as quick, and plainer, as a string. */
static bool is_computed_character(const Expr *expr) {
    return is_character(expr) && expr->kind != EXPR_STRING &&
           !(is_operation(expr, OP_CHR) && expr->operands.items[0]->kind == EXPR_NUMBER);
}

/* Marks the scalars that get a character, or unmarks those that get anything else. Returns whether
 * that changed any. */
static bool follow_assignments(const Program *program, bool marks) {
    bool has_changed = false;
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *let = program->statements.items[i];
        Variable *variable = let->kind == STMT_LET ? let->exprs.items[0]->variable : NULL;
        if (!variable || variable->kind != SCALAR || variable->holds_character == marks)
            continue;
        if (marks ? is_computed_character(let->exprs.items[1])
                  : !is_character(let->exprs.items[1])) {
            variable->holds_character = marks;
            has_changed = true;
        }
    }
    return has_changed;
}

static void unmark_if_lent(ExprVisitor *visitor, Expr *expr) {
    (void)visitor;
    bool lends = is_operation(expr, OP_FIELD) ||
                 (expr->kind == EXPR_OPERATION && operations[expr->op].operands[0] == 'v');
    for (size_t i = 0; lends && i < expr->operands.count; i++)
        if (expr->operands.items[i]->kind == EXPR_VARIABLE)
            expr->operands.items[i]->variable->holds_character = false;
}

static void mark_characters(const Program *program) {
    for (int i = 0; i < MAX_ROUNDS && follow_assignments(program, true); i++) {
    }
    for (size_t i = 0; i < program->statements.count; i++)
        visit_exprs(&(ExprVisitor){unmark_if_lent}, &program->statements.items[i]->exprs);
    for (int i = 0; i < MAX_ROUNDS; i++)
        if (!follow_assignments(program, false))
            return;
    for (size_t i = 0; i < program->scalars.count; i++)
        program->scalars.items[i]->holds_character = false;
}

/* The scalar to which the statement gives a character, if that is not marked; else NULL. */
static const Variable *unmarked_target(const Statement *let) {
    const Variable *target = let->kind == STMT_LET ? let->exprs.items[0]->variable : NULL;
    bool is_unmarked = target && target->kind == SCALAR && !target->holds_character;
    return is_unmarked && is_computed_character(let->exprs.items[1]) ? target : NULL;
}

static bool gets_only_characters(const Loop *loop, const Variable *scalar) {
    for (size_t i = 0; i < loop->region.count; i++) {
        const Statement *let = loop->region.items[i];
        if (let->kind == STMT_LET && is_variable(let->exprs.items[0], scalar) &&
            !is_character(let->exprs.items[1]))
            return false;
    }
    return true;
}

static void give_own_characters(Program *program, const Loop *loop, VariableSet *live,
                                const Loop **taken_by) {
    for (size_t i = 0, tries = 0; i < loop->region.count && tries < MAX_TRIES; i++) {
        const Variable *scalar = unmarked_target(loop->region.items[i]);
        tries += scalar != NULL;
        if (scalar && !set_has(live[loop->start->next->index], scalar) &&
            gets_only_characters(loop, scalar) && keeps_to_itself(loop, scalar, live, taken_by))
            give_own_variable(program, loop, scalar, SCALAR)->holds_character = true;
    }
}

static bool has_unmarked_target(const Program *program) {
    for (size_t i = 0; i < program->statements.count; i++)
        if (unmarked_target(program->statements.items[i]))
            return true;
    return false;
}

void find_characters(Program *program) {
    if (program->profile->strings != STRINGS_WITH_OPERATORS)
        return;
    mark_characters(program);
    size_t scalar_count = program->scalars.count;
    VariableSet *live = has_unmarked_target(program) ? find_live_variables(program) : NULL;
    const Loop **taken_by = NEW_ARRAY(program->arena, const Loop *, program->statements.count);
    for (size_t i = 0; live && i < program->loops.count; i++)
        if (program->loops.items[i]->is_closed)
            give_own_characters(program, program->loops.items[i], live, taken_by);
    if (program->scalars.count > scalar_count) {
        summarise_usage(program);
        mark_characters(program);
    }
}
