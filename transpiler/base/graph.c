#include "base/graph.h"

Graph graph_new(Arena *arena, size_t count) {
    return (Graph){arena, count, NEW_ARRAY(arena, Indices, count),
                   NEW_ARRAY(arena, Indices, count)};
}

void graph_link(const Graph *graph, size_t from, size_t to) {
    VEC_PUSH(graph->arena, graph->successors[from], to);
    VEC_PUSH(graph->arena, graph->predecessors[to], from);
}

Indices graph_order(const Graph *graph, size_t root) {
    size_t *order = NEW_ARRAY(graph->arena, size_t, graph->count), first = graph->count;
    size_t *stack = NEW_ARRAY(graph->arena, size_t, graph->count), depth = 0;
    size_t *tried = NEW_ARRAY(graph->arena, size_t, graph->count);
    bool *is_seen = NEW_ARRAY(graph->arena, bool, graph->count);
    is_seen[stack[depth++] = root] = true;
    while (depth) {
        size_t node = stack[depth - 1];
        const Indices *successors = &graph->successors[node];
        if (tried[node] == successors->count) {
            order[--first] = stack[--depth];
            continue;
        }
        size_t next = successors->items[successors->count - ++tried[node]];
        if (!is_seen[next])
            is_seen[stack[depth++] = next] = true;
    }
    return (Indices){order + first, graph->count - first, graph->count - first};
}

/* Kosaraju's algorithm: in this order, a search against the edges stays within one component. */
Components graph_components(const Graph *graph, Indices order) {
    Components components = {0};
    bool *is_free = NEW_ARRAY(graph->arena, bool, graph->count);
    for (size_t i = 0; i < order.count; i++)
        is_free[order.items[i]] = true;
    for (size_t i = 0; i < order.count; i++) {
        if (!is_free[order.items[i]])
            continue;
        Indices members = {0};
        is_free[order.items[i]] = false;
        VEC_PUSH(graph->arena, members, order.items[i]);
        for (size_t j = 0; j < members.count; j++) {
            const Indices *sources = &graph->predecessors[members.items[j]];
            for (size_t k = 0; k < sources->count; k++)
                if (is_free[sources->items[k]]) {
                    is_free[sources->items[k]] = false;
                    VEC_PUSH(graph->arena, members, sources->items[k]);
                }
        }
        VEC_PUSH(graph->arena, components, members);
    }
    return components;
}

Cycles graph_cycles(const Graph *graph, size_t root) {
    Components components = graph_components(graph, graph_order(graph, root));
    Cycles cycles = {.component = NEW_ARRAY(graph->arena, size_t, graph->count),
                     .is_on_cycle = NEW_ARRAY(graph->arena, bool, graph->count)};
    for (size_t i = 0; i < components.count; i++)
        for (size_t j = 0; j < components.items[i].count; j++) {
            size_t node = components.items[i].items[j];
            VEC_PUSH(graph->arena, cycles.order, node);
            cycles.component[node] = i + 1;
            cycles.is_on_cycle[node] = components.items[i].count > 1;
            for (size_t k = 0; k < graph->successors[node].count; k++)
                cycles.is_on_cycle[node] |= graph->successors[node].items[k] == node;
        }
    return cycles;
}

static size_t common_dominator(const size_t *parent, const size_t *rank, size_t a, size_t b) {
    while (a != b) {
        if (rank[a] > rank[b])
            a = parent[a];
        else
            b = parent[b];
    }
    return a;
}

/* Cooper, Harvey and Kennedy's iteration. Taking the latest predecessor first keeps each climb
 * short where thousands of jumps share a target, and a loop's way back needs no climb at all. */
static bool improve_dominators(const Dominators *tree, const size_t *rank, const Graph *ranked,
                               Indices order) {
    size_t *parent = tree->parent;
    bool changed = false;
    for (size_t i = 1; i < order.count; i++) {
        const Indices *sources = &ranked->predecessors[order.items[i]];
        size_t best = NO_NODE;
        for (size_t j = sources->count; j-- > 0;) {
            size_t source = sources->items[j];
            if ((parent[source] != NO_NODE || source == order.items[0]) &&
                !(rank[source] >= i && dominates(tree, order.items[i], source)))
                best = best == NO_NODE ? source : common_dominator(parent, rank, best, source);
        }
        changed |= parent[order.items[i]] != best;
        parent[order.items[i]] = best;
    }
    return changed;
}

static void number_subtrees(const Dominators *tree, Indices order, size_t *next_free) {
    for (size_t i = 0; i < order.count; i++)
        tree->size[order.items[i]] = 0;
    for (size_t i = order.count; i-- > 0;) {
        size_t node = order.items[i];
        tree->size[node]++;
        if (i)
            tree->size[tree->parent[node]] += tree->size[node];
    }
    for (size_t i = 0; i < order.count; i++) {
        size_t node = order.items[i];
        if (i) {
            tree->first[node] = next_free[tree->parent[node]];
            next_free[tree->parent[node]] += tree->size[node];
        }
        next_free[node] = tree->first[node] + 1;
    }
}

Dominators graph_dominators(const Graph *graph, Indices order) {
    Arena *arena = graph->arena;
    Dominators tree = {NEW_ARRAY(arena, size_t, graph->count),
                       NEW_ARRAY(arena, size_t, graph->count),
                       NEW_ARRAY(arena, size_t, graph->count)};
    size_t *rank = NEW_ARRAY(arena, size_t, graph->count);
    Graph ranked = graph_new(arena, graph->count);
    for (size_t i = 0; i < order.count; i++) {
        size_t node = order.items[i];
        rank[node] = i;
        tree.parent[node] = NO_NODE;
        for (size_t j = 0; j < graph->successors[node].count; j++)
            graph_link(&ranked, node, graph->successors[node].items[j]);
    }
    size_t *scratch = NEW_ARRAY(arena, size_t, graph->count);
    for (bool has_improved = true; has_improved;) {
        has_improved = improve_dominators(&tree, rank, &ranked, order);
        number_subtrees(&tree, order, scratch);
    }
    return tree;
}
