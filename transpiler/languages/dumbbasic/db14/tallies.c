/* A tally is a sum of small integers, each of which is added once, like the leaves of a recursion
 * that counts them. It may have no known bound, but it would take 2^50 terms to reach 2^60.
 *
 * A sum is one if its terms are small, or are tallies that it uses up: the result of a call, the
 * variable that the sum is assigned to, or a local of the function that returns it. Every cell that
 * could be a tally is taken for one, until something else is found to be stored in it.
 *
 * Only a recursive function's result can be one. Its calls check the depth, and so take their time,
 * where a compiler may work out another function's f() + f() with a single call. */
#include "languages/dumbbasic/db14/analysis.h"

enum { LARGEST_TERM = 1 << 10, MAX_VARIABLE_TERMS = 8 };

typedef struct {
    const Cell *destination;
    const Variable *used[MAX_VARIABLE_TERMS];
    size_t used_count;
} Terms;

static bool is_sum(const Expr *expr) {
    return is_operator(expr, OP_ADD) || is_operator(expr, OP_SUBTRACT);
}

static bool is_small(const Expr *expr) {
    return is_within(expr->range, -LARGEST_TERM, LARGEST_TERM);
}

static bool uses_up(Terms *terms, const Variable *variable) {
    for (size_t i = 0; i < terms->used_count; i++)
        if (terms->used[i] == variable)
            return false;
    if (terms->used_count == MAX_VARIABLE_TERMS)
        return false;
    terms->used[terms->used_count++] = variable;
    return &variable->cell == terms->destination ||
           (terms->destination->is_result && variable->storage == STORAGE_LOCAL);
}

static bool is_tally(Terms *terms, const Expr *expr) {
    if (is_small(expr))
        return true;
    if (is_sum(expr))
        return is_tally(terms, expr->operands.items[0]) && is_tally(terms, expr->operands.items[1]);
    if (expr->kind == EXPR_VARIABLE)
        return expr->source->is_tally && uses_up(terms, expr->variable);
    return expr->kind == EXPR_CALL && expr->source->is_tally;
}

static void assume_tallies(const Variables *variables) {
    for (size_t i = 0; i < variables->count; i++)
        variables->items[i]->cell.is_tally = !variables->items[i]->is_parameter;
}

/* What stores the sum that `term` is in, if anything does. */
static Expr *whole_sum(Expr *term) {
    while (term->parent && is_sum(term->parent))
        term = term->parent;
    return term;
}

static void mark_sums(Expr *expr) {
    if (!is_sum(expr) || is_small(expr))
        return;
    expr->is_tally = true;
    mark_sums(expr->operands.items[0]);
    mark_sums(expr->operands.items[1]);
}

static bool goes_to_tally(const Expr *expr) {
    return expr->destination && expr->destination->is_tally;
}

void db14_find_tallies(Arena *arena, const Program *program) {
    assume_tallies(&program->globals);
    for (size_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        function->result.is_result = true;
        function->result.is_tally = function->is_recursive;
        assume_tallies(&function->locals);
    }
    Exprs pending = {0};
    for (size_t i = 0; i < program->exprs.count; i++)
        if (goes_to_tally(program->exprs.items[i]))
            VEC_PUSH(arena, pending, program->exprs.items[i]);
    while (pending.count) {
        const Expr *stored = pending.items[--pending.count];
        Cell *cell = stored->destination;
        if (!goes_to_tally(stored) || is_tally(&(Terms){.destination = cell}, stored))
            continue;
        cell->is_tally = false;
        for (size_t i = 0; i < cell->readers.count; i++)
            VEC_PUSH(arena, pending, whole_sum(cell->readers.items[i]));
    }
    for (size_t i = 0; i < program->exprs.count; i++)
        if (goes_to_tally(program->exprs.items[i]))
            mark_sums(program->exprs.items[i]);
}
