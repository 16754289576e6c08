/* Finds a graph's natural loops, and for each place where paths meet, the node it should follow. */
#include <stdlib.h>

#include "c/flow.h"

/* Deeper loops stay jumps, which bounds both the nesting of the C and the walks below. */
enum { DEEPEST_LOOP = 50 };

bool flow_is_in_loop(const FlowNode *node, const FlowNode *header) {
    const FlowNode *loop = node->loop;
    while (loop && loop->loop_depth > header->loop_depth)
        loop = loop->outer_loop;
    return loop == header;
}

static int compare_indices(const void *left, const void *right) {
    size_t a = *(const size_t *)left, b = *(const size_t *)right;
    return (a > b) - (a < b);
}

/* Targets are linked in source order, so that the code keeps that order where it can. */
static Graph graph_of(const Flow *flow) {
    Graph graph = graph_new(arena_scratch(flow->arena), flow->nodes.count);
    for (size_t i = 0; i < flow->nodes.count; i++) {
        const FlowNodes *targets = &flow->nodes.items[i]->targets;
        for (size_t j = 0; j < targets->count; j++)
            if (!targets->items[j]->is_way_out)
                graph_link(&graph, i, targets->items[j]->index);
        if (graph.successors[i].count > 1)
            qsort(graph.successors[i].items, graph.successors[i].count, sizeof(size_t),
                  compare_indices);
    }
    return graph;
}

/* `leaders` joins each node to the outermost loop found so far that holds it. */
static size_t leader_of(size_t *leaders, size_t node) {
    while (leaders[node] != node)
        node = leaders[node] = leaders[leaders[node]];
    return node;
}

static void push_reached_sources(const Flow *flow, const Graph *graph, size_t node, size_t header,
                                 Indices *pending) {
    const Indices *sources = &graph->predecessors[node];
    for (size_t i = 0; i < sources->count; i++)
        if (flow->nodes.items[sources->items[i]]->rank &&
            dominates(&flow->dominators, header, sources->items[i]))
            VEC_PUSH(flow->arena, *pending, sources->items[i]);
}

static void find_loop_body(const Flow *flow, const Graph *graph, size_t *leaders,
                           FlowNode *header) {
    Indices pending = {0};
    push_reached_sources(flow, graph, header->index, header->index, &pending);
    header->loop = pending.count ? header : NULL;
    while (pending.count) {
        FlowNode *member = flow->nodes.items[leader_of(leaders, pending.items[--pending.count])];
        if (member == header)
            continue;
        *(member->loop ? &member->outer_loop : &member->loop) = header;
        leaders[member->index] = header->index;
        push_reached_sources(flow, graph, member->index, header->index, &pending);
    }
}

static void limit_loop_depth(FlowNode *node) {
    if (node->loop != node) {
        node->loop = node->loop ? node->loop->loop : NULL;
        return;
    }
    node->outer_loop = node->outer_loop ? node->outer_loop->loop : NULL;
    node->loop_depth = node->outer_loop ? node->outer_loop->loop_depth + 1 : 1;
    if (node->loop_depth > DEEPEST_LOOP)
        node->loop = node->outer_loop;
}

static void find_loops(const Flow *flow, const Graph *graph, Indices order) {
    size_t *leaders = NEW_ARRAY(flow->arena, size_t, graph->count);
    for (size_t i = 0; i < graph->count; i++)
        leaders[i] = i;
    for (size_t i = order.count; i-- > 0;)
        find_loop_body(flow, graph, leaders, flow->nodes.items[order.items[i]]);
    for (size_t i = 0; i < order.count; i++)
        limit_loop_depth(flow->nodes.items[order.items[i]]);
}

static void note_edges(const Flow *flow, FlowNode *node) {
    for (size_t i = 0; i < node->targets.count; i++) {
        FlowNode *target = node->targets.items[i];
        target->forward_entries += target->rank > node->rank;
        target->last_entry = target->rank > node->rank ? node->rank : target->last_entry;
        for (FlowNode *loop = node->loop; loop && !flow_is_in_loop(target, loop);
             loop = loop->outer_loop)
            VEC_PUSH(flow->arena, loop->exits, (FlowEdge){node, target});
    }
}

static void confirm_step(FlowNode *header) {
    if (!header->step)
        return;
    FlowNode *const *targets = header->targets.items;
    if (header->loop == header && header->step->loop == header &&
        flow_is_in_loop(targets[0], header) != flow_is_in_loop(targets[1], header))
        header->step->is_placed = true;
    else
        header->step = NULL;
}

/* A join follows its dominator, or the outermost loop that it leaves on the way from there. */
static void assign_join(const Flow *flow, FlowNode *join) {
    FlowNode *dominator = flow->nodes.items[flow->dominators.parent[join->index]];
    FlowNodes *list = &dominator->joins;
    for (FlowNode *loop = dominator->loop; loop && !flow_is_in_loop(join, loop);
         loop = loop->outer_loop)
        list = &loop->later_joins;
    VEC_PUSH(flow->arena, *list, join);
}

static bool is_switch(const FlowNode *node) {
    return node->branch && node->branch->kind == C_SWITCH;
}

/* The last join of a switch comes after it. */
static void find_switch_arms(const Flow *flow, Indices order) {
    for (size_t i = 0; i < order.count; i++) {
        FlowNode *node = flow->nodes.items[order.items[i]];
        const FlowNode *above = i ? flow->nodes.items[flow->dominators.parent[node->index]] : node;
        bool follows = is_switch(above) && above->joins.count && node == VEC_LAST(above->joins);
        node->is_in_switch =
            is_switch(node) || (above->is_in_switch && above->loop == node->loop && !follows);
    }
}

static void forget_analysis(FlowNode *node) {
    *node = (FlowNode){.label = node->label,
                       .code = node->code,
                       .branch = node->branch,
                       .targets = node->targets,
                       .index = node->index,
                       .entries = node->entries,
                       .is_way_out = node->is_way_out,
                       .step = node->step};
}

void c_analyse_flow(Flow *flow) {
    for (size_t i = 0; i < flow->nodes.count; i++)
        forget_analysis(flow->nodes.items[i]);
    Graph graph = graph_of(flow);
    Indices order = graph_order(&graph, flow->entry->index);
    FlowNode **nodes = flow->nodes.items;
    flow->dominators = graph_dominators(&graph, order);
    for (size_t i = order.count; i-- > 0;) {
        FlowNode *node = nodes[order.items[i]];
        node->rank = i + 1;
        node->weight += node->code.count + (node->branch != NULL);
        if (i)
            nodes[flow->dominators.parent[node->index]]->weight += node->weight;
    }
    find_loops(flow, &graph, order);
    for (size_t i = 0; i < order.count; i++) {
        FlowNode *node = nodes[order.items[i]];
        note_edges(flow, node);
        confirm_step(node);
        if (node->forward_entries > 1 && !node->is_placed)
            assign_join(flow, node);
    }
    find_switch_arms(flow, order);
}
