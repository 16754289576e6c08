/* Programs reuse one `i` for many loops. Where no value passes from one loop to the next, each gets
 * a variable of its own, so that one which counts in fractions does not make a Value of them all.
 */
#include "languages/dumbbasic/db14/analysis.h"

typedef struct {
    Walker walker;
    Arena *arena;
    Function *function;
} Separation;

static bool is_separable(const Stmt *start) {
    const Variable *counter = start->target->variable;
    return start->is_first_assignment && !counter->is_read_unset && !counter->is_read_after_loop &&
           !counter->stays_at_top;
}

/* A loop comes before its start, which is the one first assignment of its counter inside it. */
static void separate_statement(Walker *walker, Stmt *statement) {
    Separation *separation = (Separation *)walker;
    Stmt *start = statement->kind == STMT_LOOP ? statement->loop->start : NULL;
    if (start && is_separable(start)) {
        Variable *shared = start->target->variable, *own = NEW(separation->arena, Variable);
        *own = *shared;
        own->replacement = NULL;
        shared->comment = NULL;
        start->target->variable = shared->replacement = own;
        VEC_PUSH(separation->arena, separation->function->locals, own);
    } else if (statement->is_first_assignment) {
        statement->target->variable->replacement = NULL;
    }
}

static void separate_expr(Walker *walker, Expr *expr) {
    if (expr->kind == EXPR_VARIABLE && expr->variable->replacement)
        expr->variable = expr->variable->replacement;
    for (size_t i = 0; i < expr->operands.count; i++)
        separate_expr(walker, expr->operands.items[i]);
}

void db14_separate_counters(Arena *arena, Program *program) {
    for (size_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        Separation separation = {{separate_statement, separate_expr}, arena, function};
        db14_walk_block(&separation.walker, &function->body);
    }
}
