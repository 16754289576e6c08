/* Builds the call graph. A free name may call any routine that has it. No walk here recurses,
 * since a chain of calls may be as long as the program. */
#include "base/graph.h"
#include "languages/tinyscript/analysis.h"

Node *tiny_callee(const Use *use) {
    if (use->form != FORM_BARE && use->form != FORM_APPLIED)
        return NULL;
    if (!use->declaration)
        return use->name->node;
    return use->declaration->routine ? &use->declaration->routine->node : NULL;
}

static void add_edge(Arena *arena, Node *from, const Use *site, Node *to) {
    if (!to)
        return;
    VEC_PUSH(arena, from->callees, to);
    VEC_PUSH(arena, to->callers, (Caller){from, site});
}

static void add_edges(const Program *program, Routine *routine) {
    if (routine->declaration)
        add_edge(program->arena, routine->declaration->name->node, NULL, &routine->node);
    for (size_t i = 0; i < routine->uses.count; i++)
        add_edge(program->arena, &routine->node, routine->uses.items[i],
                 tiny_callee(routine->uses.items[i]));
}

static void reach(Arena *arena, Nodes *reached, Node *node, size_t position) {
    if (!node || node->is_reached)
        return;
    node->is_reached = true;
    node->earliest = position;
    node->index = reached->count;
    VEC_PUSH(arena, *reached, node);
}

/* The script and the nodes that it reaches. Taking its calls in order gives each the earliest. */
static Nodes reach_from(Arena *arena, Routine *script) {
    Nodes reached = {0};
    reach(arena, &reached, &script->node, 0);
    for (size_t i = 0, done = 1; i < script->uses.count; i++) {
        const Use *site = script->uses.items[i];
        reach(arena, &reached, tiny_callee(site), site->position);
        for (; done < reached.count; done++)
            for (size_t j = 0; j < reached.items[done]->callees.count; j++)
                reach(arena, &reached, reached.items[done]->callees.items[j], site->position);
    }
    return reached;
}

/* Links the node to its callers, and drops those that are never reached. */
static void link_callers(const Graph *calls, Node *node) {
    size_t kept = 0;
    for (size_t i = 0; i < node->callers.count; i++)
        if (node->callers.items[i].from->is_reached) {
            graph_link(calls, node->callers.items[i].from->index, node->index);
            node->callers.items[kept++] = node->callers.items[i];
        }
    node->callers.count = kept;
}

void tiny_trace_calls(Program *program) {
    for (size_t i = 0; i < program->routines.count; i++)
        add_edges(program, program->routines.items[i]);
    Nodes reached = reach_from(program->arena, program->routines.items[0]);
    Graph calls = graph_new(program->arena, reached.count);
    for (size_t i = 0; i < reached.count; i++)
        link_callers(&calls, reached.items[i]);
    Cycles cycles = graph_cycles(&calls, 0);
    for (size_t i = cycles.order.count; i-- > 0;) {
        Node *node = reached.items[cycles.order.items[i]];
        node->component = cycles.component[node->index];
        node->is_recursive = cycles.is_on_cycle[node->index];
        VEC_PUSH(program->arena, program->callees_first, node);
    }
}
