/* The control-flow graph of a flat function, with its loops and the places where paths meet. */
#ifndef C_FLOW_H
#define C_FLOW_H

#include "base/graph.h"
#include "c/tree.h"

typedef struct FlowNode FlowNode;
typedef VEC(FlowNode *) FlowNodes;

typedef struct {
    FlowNode *from, *to;
} FlowEdge;

struct FlowNode {
    CLabel *label;
    CBlock code;
    /* An `if` has two targets, for true and false. A switch has one for each arm, and all differ.
     * With no branch there is one target, or none if the code doesn't return. */
    CStmt *branch;
    FlowNodes targets;
    size_t index;    /* in the source */
    size_t entries;  /* edges that lead here */
    size_t clauses;  /* of a test that was chained from several */
    bool is_way_out; /* a lone return or exit: it is repeated, never jumped to, and in no loop */

    /* Found by c_analyse_flow. */
    size_t rank;            /* in reverse postorder */
    size_t forward_entries; /* from nodes of lower rank */
    size_t last_entry;      /* the highest rank among those */
    size_t weight;          /* statements in the nodes that it dominates */
    FlowNode *loop;         /* the header of the innermost loop that it is in; itself if a header */
    bool is_in_switch;      /* of that loop, or itself one */
    FlowNodes joins;        /* where paths from it meet again, within the same loop */

    /* Of a loop's header. */
    FlowNode *outer_loop;
    size_t loop_depth;
    FlowNode *step;        /* the counting statement of what can be a `for` */
    FlowNodes later_joins; /* where paths from the loop meet, outside it */
    VEC(FlowEdge) exits;

    /* Kept by the structuring. */
    bool is_placed, is_reserved;
    bool is_arm;       /* a join that stands inside the switch that leads to it */
    size_t arm_number; /* from 1, among the targets of the switch at hand; otherwise 0 */
    size_t votes;      /* the exits of the loop at hand that lead here */
};

typedef struct {
    Arena *arena;
    FlowNodes nodes;
    FlowNode *entry;
    FlowNode *end; /* the function's return */
    Dominators dominators;
} Flow;

Flow c_build_flow(Arena *arena, const CBlock *body);
void c_analyse_flow(Flow *flow);
/* Returns whether it changed the graph, which must then be analysed again. */
bool c_merge_search_exits(Flow *flow);

FlowNode *flow_new_node(Flow *flow);

/* Whether it is a statement or two, which are better said again than jumped to. */
bool flow_is_short(const FlowNode *node);

bool flow_is_in_loop(const FlowNode *node, const FlowNode *header);

#endif
