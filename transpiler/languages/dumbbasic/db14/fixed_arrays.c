/* An array can be a C array of Reals if `dim` gives its size, it holds only numbers of 8 digits,
 * and the program only ever names single elements of it. */
#include "languages/dumbbasic/db14/analysis.h"

enum { MAX_FIXED_RANK = 2, MAX_FIXED_ELEMENTS = 1 << 24 /* in all */ };

bool db14_is_fixed_element(const Expr *expr) {
    const Variable *root = is_operator(expr, OP_INDEX) ? root_variable(expr) : NULL;
    return root && root->is_fixed;
}

bool db14_is_in_bounds(const Expr *element) {
    size_t level = element->operands.items[0]->kind != EXPR_VARIABLE;
    const Expr *extent = root_variable(element)->extents.items[level];
    return is_within(element->operands.items[1]->range, 0, extent->range.bounds.low - 1);
}

/* Whether it might change the array, or be seen to run before a subscript on its left is checked.
 */
static bool is_intrusive(const Expr *expr) {
    for (size_t i = 0; i < expr->operands.count; i++)
        if (is_intrusive(expr->operands.items[i]))
            return true;
    return expr->kind == EXPR_CALL ||
           (expr->kind == EXPR_OPERATION && expr->operation->actions & DOES_IO);
}

static bool is_subscripted(const Expr *expr) {
    return expr->parent && is_operator(expr->parent, OP_INDEX) &&
           expr->parent->operands.items[0] == expr;
}

static bool names_real_element(const Expr *use, size_t rank) {
    for (; rank; rank--) {
        if (!is_subscripted(use))
            return false;
        use = use->parent;
        if (is_intrusive(use->operands.items[1]))
            return false;
    }
    return is_real(use->kinds) && !is_subscripted(use);
}

/* 0 if it cannot be fixed. */
static int64_t count_of_elements(const Variable *array) {
    const Exprs *extents = &array->extents, *uses = &array->cell.readers;
    int64_t count = extents->count && extents->count <= MAX_FIXED_RANK && uses->count;
    for (size_t i = 0; count && i < extents->count; i++) {
        const Expr *extent = extents->items[i];
        count *= is_known_int(extent->range) ? bound_max(extent->range.bounds.low, 0) : 0;
    }
    for (size_t i = 0; count && i < uses->count; i++)
        count = names_real_element(uses->items[i], extents->count) ? count : 0;
    return count;
}

/* `room` is how many more elements there may be. */
static void fix_among(const Variables *variables, bool may_recurse, int64_t *room) {
    for (size_t i = 0; i < variables->count; i++) {
        Variable *array = variables->items[i];
        int64_t count = may_recurse && !array->bit ? 0 : count_of_elements(array);
        if (!count || count > *room)
            continue;
        *room -= count;
        array->is_fixed = true;
        array->cell.kinds = KIND_REAL;
    }
}

void db14_fix_arrays(const Program *program) {
    int64_t room = MAX_FIXED_ELEMENTS;
    fix_among(&program->globals, false, &room);
    for (size_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        fix_among(&function->locals, function->is_recursive, &room);
    }
}
