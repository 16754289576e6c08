#include "c/loop_exit.h"

enum { HEAVY_EXIT_COST = 3, MAX_EXITS_WEIGHED = 64 };

bool flow_can_inline(const FlowNode *node) {
    return node->forward_entries == 1 && !node->is_placed && !node->is_reserved &&
           !node->is_way_out;
}

static bool needs_no_goto(const FlowNode *node) {
    return node->is_way_out ||
           ((!node->targets.count || node->targets.items[0]->is_way_out) && flow_is_short(node));
}

FlowNodes flow_frontier(const Flow *flow, FlowNode *start) {
    FlowNodes region = {0}, frontier = {0};
    VEC_PUSH(flow->arena, region, start);
    for (size_t i = 0; i < region.count; i++)
        for (size_t j = 0; j < region.items[i]->targets.count; j++) {
            FlowNode *target = region.items[i]->targets.items[j];
            bool is_known = needs_no_goto(target);
            for (size_t k = 0; k < region.count; k++)
                is_known |= region.items[k] == target;
            if (is_known)
                continue;
            bool is_inside = dominates(&flow->dominators, start->index, target->index);
            VEC_PUSH(flow->arena, *(is_inside ? &region : &frontier), target);
        }
    return frontier;
}

typedef struct {
    FlowNode *node;
    long saving;   /* gotos that choosing it avoids */
    size_t appeal; /* breaks a tie */
} Candidate;

static void consider(Candidate *best, Candidate candidate) {
    if (candidate.saving > best->saving ||
        (candidate.saving == best->saving && candidate.appeal > best->appeal))
        *best = candidate;
}

/* An exit at the top or the bottom of the loop can become its test. */
static size_t appeal_of(const FlowNode *header, FlowEdge exit) {
    bool is_test = exit.from == header && !header->code.count;
    for (size_t i = 0; i < exit.from->targets.count; i++)
        is_test |= exit.from->targets.items[i] == header;
    return 2 + exit.to->weight + (is_test ? HEAVY_EXIT / 2 : 0);
}

/* Inside an inner loop or a switch, `break` means something else. */
static bool can_break(const FlowNode *header, FlowEdge exit) {
    return exit.from->loop == header && !exit.from->is_in_switch;
}

/* Weighs an exit that has no other entry, and adds to `shared` where its code goes on to. */
static Candidate weigh_own_exit(const Flow *flow, const FlowNode *header, FlowEdge exit,
                                FlowNodes *shared) {
    Candidate candidate = {exit.to, HEAVY_EXIT_COST, appeal_of(header, exit)};
    if (exit.to->weight <= HEAVY_EXIT) {
        FlowNodes frontier = flow_frontier(flow, exit.to);
        candidate.saving = (long)frontier.count;
        for (size_t i = 0; can_break(header, exit) && i < frontier.count; i++)
            VEC_PUSH(flow->arena, *shared, frontier.items[i]);
    }
    candidate.saving -= !can_break(header, exit);
    return candidate;
}

FlowNode *c_choose_loop_exit(const Flow *flow, const FlowNode *header, FlowPlace after) {
    if (header->step)
        return header->targets.items[flow_is_in_loop(header->targets.items[0], header)];
    Candidate best = {0};
    FlowNodes shared = {0};
    for (size_t i = 0; i < header->exits.count && i < MAX_EXITS_WEIGHED; i++) {
        FlowEdge exit = header->exits.items[i];
        if (flow_can_inline(exit.to))
            consider(&best, weigh_own_exit(flow, header, exit, &shared));
        else if (can_break(header, exit) && exit.to->is_way_out)
            consider(&best, (Candidate){exit.to, 0, appeal_of(header, exit)});
        else if (can_break(header, exit))
            VEC_PUSH(flow->arena, shared, exit.to);
    }
    for (size_t i = 0; i < shared.count; i++) {
        FlowNode *node = shared.items[i];
        bool is_near = node == after.next || node == after.on_break || node == after.on_continue;
        consider(&best, (Candidate){node, (long)++node->votes - !is_near, 1});
    }
    for (size_t i = 0; i < shared.count; i++)
        shared.items[i]->votes = 0;
    return best.node;
}
