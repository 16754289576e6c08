/* The graph of calls between routines. */
#include "base/graph.h"
#include "languages/dumbbasic/db12/analysis.h"

static bool any_is_set(const bool *flags, Indices nodes) {
    for (size_t i = 0; i < nodes.count; i++)
        if (flags[nodes.items[i]])
            return true;
    return false;
}

/* A routine between two cycles hands the depth on, so that one limit holds for both. */
void db12_find_recursion(const Flow *flow) {
    Routine **routines = flow->routines.items;
    Graph calls = graph_new(flow->arena, flow->routines.count);
    for (size_t i = 0; i < calls.count; i++)
        for (size_t j = 0; j < routines[i]->calls.count; j++)
            graph_link(&calls, i, callee_of(routines[i]->calls.items[j]->stmt)->index);
    Cycles cycles = graph_cycles(&calls, 0);
    bool *is_below = NEW_ARRAY(flow->arena, bool, calls.count);
    bool *is_above = NEW_ARRAY(flow->arena, bool, calls.count);
    for (size_t i = 0; i < cycles.order.count; i++) {
        size_t node = cycles.order.items[i];
        is_below[node] = cycles.is_on_cycle[node] || any_is_set(is_below, calls.predecessors[node]);
    }
    for (size_t i = cycles.order.count; i-- > 0;) {
        size_t node = cycles.order.items[i];
        is_above[node] = cycles.is_on_cycle[node] || any_is_set(is_above, calls.successors[node]);
        routines[node]->counts_depth = is_below[node] && is_above[node];
    }
}

static Slots shared_by(const Expr *value) {
    bool may_be_array = value->kind == EXPR_VARIABLE && value->variable->can_be_array;
    return may_be_array ? tracked_slot_of(value->variable) : 0;
}

Slots db12_slots_changed(const Stmt *stmt) {
    Slots slots = stmt->target ? tracked_slot_of(db12_variable_of(stmt->target)) : 0;
    if (stmt->target && stmt->kind == STMT_ASSIGN && stmt->target->kind == EXPR_VARIABLE)
        return slots | shared_by(stmt->values[0]);
    for (int i = 0; (stmt->kind == STMT_CALL || stmt->kind == STMT_RETURN) && i < PASSED_VALUES;
         i++)
        slots |= shared_by(stmt->values[i]);
    return stmt->kind == STMT_CALL ? slots | PASSED_SLOTS | callee_of(stmt)->changes : slots;
}

void db12_find_changes(const Flow *flow) {
    VEC(Routine *) pending = {0};
    for (size_t i = 0; i < flow->nodes.count; i++) {
        const Node *node = flow->nodes.items[i];
        if (node->is_reachable && node->stmt)
            node->routine->changes |= db12_slots_changed(node->stmt) & flow->shared;
    }
    for (size_t i = 0; i < flow->routines.count; i++)
        VEC_PUSH(flow->arena, pending, flow->routines.items[i]);
    while (pending.count) {
        const Routine *callee = pending.items[--pending.count];
        for (size_t i = 0; i < callee->callers.count; i++) {
            Routine *caller = callee->callers.items[i]->routine;
            if (callee->changes & ~caller->changes)
                VEC_PUSH(flow->arena, pending, caller);
            caller->changes |= callee->changes;
        }
    }
}
