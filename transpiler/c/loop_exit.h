/* Chooses where a loop's `break` goes. */
#ifndef C_LOOP_EXIT_H
#define C_LOOP_EXIT_H

#include "c/flow.h"

/* An exit's code stays inside the loop, ahead of its `break`, only if it is this light. */
enum { HEAVY_EXIT = 24 };

/* The nodes that can be reached from some point without a goto. Any may be NULL. */
typedef struct {
    FlowNode *next; /* by running off the end */
    FlowNode *on_break, *on_continue;
    bool is_in_switch;
} FlowPlace;

/* Whether the node's code can stand where its one forward edge starts. */
bool flow_can_inline(const FlowNode *node);

/* The targets of the jumps that leave what `start` dominates, which must be light. */
FlowNodes flow_frontier(const Flow *flow, FlowNode *start);

/* The exit that saves the most gotos, given the place after the loop. NULL if there is none. */
FlowNode *c_choose_loop_exit(const Flow *flow, const FlowNode *header, FlowPlace after);

#endif
