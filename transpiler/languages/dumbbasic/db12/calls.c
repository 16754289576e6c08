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
