/* Directed graphs over the indices 0 to count - 1. Nothing here recurses. */
#ifndef BASE_GRAPH_H
#define BASE_GRAPH_H

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

#define NO_NODE SIZE_MAX

typedef VEC(size_t) Indices;

typedef struct {
    Arena *arena;
    size_t count;
    Indices *successors, *predecessors;
} Graph;

Graph graph_new(Arena *arena, size_t count);
void graph_link(const Graph *graph, size_t from, size_t to);

/* The nodes that `root` reaches, in reverse postorder: but for cycles, each comes after its
 * predecessors. Of a node's successors, the one that was linked first tends to come first. */
Indices graph_order(const Graph *graph, size_t root);

/* The strongly connected components of the nodes in `order`, which graph_order gave. A component
 * comes after all those that lead to it. */
typedef VEC(Indices) Components;
Components graph_components(const Graph *graph, Indices order);

/* The cycles among the nodes that a root reaches. In a graph of calls they are the recursion. */
typedef struct {
    Indices order;     /* each node after all that lead to it; those of a cycle are together */
    size_t *component; /* by node: the same for those that share a cycle, and 0 if not reached */
    bool *is_on_cycle; /* by node; an edge to itself counts */
} Cycles;

Cycles graph_cycles(const Graph *graph, size_t root);

typedef struct {
    size_t *parent;       /* the immediate dominator; NO_NODE for the root */
    size_t *first, *size; /* a node's subtree is a range of these numbers */
} Dominators;

Dominators graph_dominators(const Graph *graph, Indices order);

static inline bool dominates(const Dominators *dominators, size_t above, size_t below) {
    return dominators->first[below] - dominators->first[above] < dominators->size[above];
}

#endif
