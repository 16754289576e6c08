/* A count such as size(a) has 20 digits, and passes them on to whatever is computed from it. Often
 * that is only ever a small integer which indexes or is compared, so 8 digits would do as well.
 * This marks the numbers for which they would not, from the operations that can tell to their
 * sources. */
#include "languages/dumbbasic/db14/analysis.h"

static bool can_tell_precision(const Expr *expr, size_t index) {
    if (expr->kind != EXPR_OPERATION || expr->operation->takes[index] != TAKES_NUMBER)
        return false;
    if (expr->operation->yield != YIELD_NUMBER)
        return true;
    return !is_exact(expr->range) && !(expr->parent && db14_is_whole_division(expr->parent));
}

static void mark_all(Arena *arena, Exprs *pending, const Exprs *exprs) {
    for (size_t i = 0; i < exprs->count; i++)
        VEC_PUSH(arena, *pending, exprs->items[i]);
}

void db14_find_shown_precision(Arena *arena, const Program *program) {
    Exprs pending = {0};
    for (size_t i = 0; i < program->exprs.count; i++) {
        const Expr *expr = program->exprs.items[i];
        for (size_t j = 0; j < expr->operands.count; j++)
            if (can_tell_precision(expr, j))
                VEC_PUSH(arena, pending, expr->operands.items[j]);
    }
    while (pending.count) {
        Expr *expr = pending.items[--pending.count];
        if (expr->shows_precision)
            continue;
        expr->shows_precision = true;
        if (expr->kind == EXPR_OPERATION && expr->operation->yield == YIELD_NUMBER)
            mark_all(arena, &pending, &expr->operands);
        if (expr->source && !expr->source->shows_precision) {
            expr->source->shows_precision = true;
            mark_all(arena, &pending, &expr->source->writers);
        }
    }
}
