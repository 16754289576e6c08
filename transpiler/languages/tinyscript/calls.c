/* Builds the call graph. A free name may call any routine that has it. No walk here recurses,
 * since a chain of calls may be as long as the program. */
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

static void enter(Arena *arena, Nodes *path, Node *node, size_t position) {
    if (!node || node->is_reached)
        return;
    node->is_reached = true;
    node->earliest = position;
    VEC_PUSH(arena, *path, node);
}

/* The nodes that the script's calls reach, each after those that a depth-first walk finds below
 * it. Taking the calls in order gives each node the earliest. */
static Nodes reach_from(Arena *arena, Routine *script) {
    Nodes finished = {0}, path = {0};
    for (size_t i = 0; i < script->uses.count; i++) {
        const Use *site = script->uses.items[i];
        enter(arena, &path, tiny_callee(site), site->position);
        while (path.count) {
            Node *node = VEC_LAST(path);
            if (node->next_edge < node->callees.count) {
                enter(arena, &path, node->callees.items[node->next_edge++], site->position);
            } else {
                VEC_PUSH(arena, finished, node);
                path.count--;
            }
        }
    }
    script->node.is_reached = true;
    VEC_PUSH(arena, finished, &script->node);
    return finished;
}

static void forget_unreached_callers(Node *node) {
    size_t kept = 0;
    for (size_t i = 0; i < node->callers.count; i++)
        if (node->callers.items[i].from->is_reached)
            node->callers.items[kept++] = node->callers.items[i];
    node->callers.count = kept;
}

/* Appends `root` and the nodes that share a cycle with it. */
static void collect_component(Arena *arena, Nodes *order, Node *root) {
    size_t first = order->count;
    root->component = first + 1;
    VEC_PUSH(arena, *order, root);
    for (size_t i = first; i < order->count; i++) {
        Node *node = order->items[i];
        for (size_t j = 0; j < node->callers.count; j++) {
            Node *caller = node->callers.items[j].from;
            if (!caller->component) {
                caller->component = root->component;
                VEC_PUSH(arena, *order, caller);
            }
            node->is_recursive |= caller->component == root->component;
        }
    }
}

/* Kosaraju's algorithm finds the cycles, callers first. */
void tiny_trace_calls(Program *program) {
    for (size_t i = 0; i < program->routines.count; i++)
        add_edges(program, program->routines.items[i]);
    Nodes finished = reach_from(program->arena, program->routines.items[0]), order = {0};
    for (size_t i = 0; i < finished.count; i++)
        forget_unreached_callers(finished.items[i]);
    for (size_t i = finished.count; i-- > 0;)
        if (!finished.items[i]->component)
            collect_component(program->arena, &order, finished.items[i]);
    for (size_t i = order.count; i-- > 0;)
        VEC_PUSH(program->arena, program->callees_first, order.items[i]);
}
