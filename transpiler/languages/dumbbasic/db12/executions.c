/* Bounds how often each statement can run, from the ranges of the `for` loops around it and around
 * the calls that lead to it. A sum that runs a million times cannot grow far by thousands. */
#include "languages/dumbbasic/db12/analysis.h"
#include "languages/dumbbasic/db12/pace.h"

typedef struct {
    int64_t runs;
    size_t uncounted_callers;
} CallCount;

typedef struct {
    const Flow *flow;
    CallCount *calls;           /* for each routine */
    VEC(const Routine *) ready; /* all their callers are counted; no recursive one ever is */
    int64_t share;              /* of the free steps, for each addition */
    bool may_gain;
} Census;

static Slots changed_in(const Block *block) {
    Slots slots = 0;
    for (size_t i = 0; i < block->count; i++) {
        const Stmt *stmt = block->items[i];
        if (stmt->node->is_reachable)
            slots |= db12_slots_changed(stmt->start ? stmt->start : stmt);
        for (size_t j = 0; j < stmt->arms.count; j++)
            slots |= changed_in(&stmt->arms.items[j].body);
    }
    return slots;
}

/* Only the step moves the counter, always the same way, so each pass has a value of its own. */
static int64_t most_passes(const Stmt *loop) {
    if (!loop->step || loop->step->target->kind != EXPR_VARIABLE)
        return BOUND_INFINITE;
    const Expr *next = loop->step->values[0];
    Slots counter = tracked_slot_of(loop->step->target->variable);
    Interval span = next->left->range.bounds;
    if (!counter || next->right->range.bounds.low < 1 || !bound_is_exact(span.low) ||
        !bound_is_exact(span.high) || counter & changed_in(&loop->arms.items[0].body))
        return BOUND_INFINITE;
    return span.high - span.low + 2;
}

/* Whether it is a sum with no bound, though one of its terms is at most a free step. */
static bool has_unbounded_sum(const Expr *expr, int64_t free_step) {
    if (!expr || range_is_small(expr->range) || expr->kind != EXPR_BINARY ||
        (expr->op != OP_ADD && expr->op != OP_SUBTRACT))
        return false;
    return interval_max_magnitude(expr->left->range.bounds) <= free_step ||
           interval_max_magnitude(expr->right->range.bounds) <= free_step ||
           has_unbounded_sum(expr->left, free_step);
}

static void count_call(Census *census, const Routine *callee, int64_t runs) {
    CallCount *count = &census->calls[callee->index];
    count->runs = bound_min(count->runs + runs, BOUND_INFINITE);
    if (!--count->uncounted_callers)
        VEC_PUSH(census->flow->arena, census->ready, callee);
}

static int64_t operations_in(const Expr *expr) {
    return expr && expr->left ? 1 + operations_in(expr->left) + operations_in(expr->right) : 0;
}

static void count_statement(Census *census, const Stmt *stmt, int64_t runs) {
    int64_t operations = operations_in(stmt->target);
    for (int i = 0; i < PASSED_VALUES; i++)
        operations += operations_in(stmt->values[i]);
    stmt->node->free_step = census->share / bound_max(operations, 1) / runs;
    for (int i = 0; i < PASSED_VALUES; i++)
        census->may_gain |= has_unbounded_sum(stmt->values[i], stmt->node->free_step);
    if (stmt->kind == STMT_CALL)
        count_call(census, callee_of(stmt), runs);
}

static void count_block(Census *census, const Block *block, int64_t runs) {
    for (size_t i = 0; i < block->count; i++) {
        const Stmt *stmt = block->items[i];
        if (stmt->node->stmt == stmt && stmt->node->is_reachable && !stmt->arms.count)
            count_statement(census, stmt, runs);
        int64_t inner = stmt->kind == STMT_LOOP ? bound_product(runs, most_passes(stmt)) : runs;
        for (size_t j = 0; j < stmt->arms.count && bound_is_exact(inner); j++)
            count_block(census, &stmt->arms.items[j].body, inner);
    }
}

bool db12_count_executions(const Flow *flow) {
    Census census = {.flow = flow,
                     .calls = NEW_ARRAY(flow->arena, CallCount, flow->routines.count),
                     .share = FREE_STEPS_IN_ALL / (int64_t)flow->nodes.count};
    for (size_t i = 0; i < flow->routines.count; i++)
        census.calls[i].uncounted_callers = flow->routines.items[i]->callers.count;
    count_block(&census, &flow->routines.items[0]->body, 1);
    for (size_t i = 0; i < census.ready.count; i++) {
        const Routine *routine = census.ready.items[i];
        if (!routine->enters_midway)
            count_block(&census, &routine->body, census.calls[routine->index].runs);
    }
    return census.may_gain;
}
