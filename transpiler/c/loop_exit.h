/* Chooses where a loop's `break` goes. */
#ifndef C_LOOP_EXIT_H
#define C_LOOP_EXIT_H

#include "c/flow.h"

/* The nodes that can be reached from some point without a goto. Any may be NULL. */
typedef struct {
    FlowNode *next; /* by running off the end */
    FlowNode *on_break, *on_continue;
} FlowPlace;

/* Whether the node's code can stand where its one forward edge starts. */
bool flow_can_inline(const FlowNode *node);

/* The exit that saves the most gotos, given the place after the loop. NULL if there is none. */
FlowNode *c_choose_loop_exit(const Flow *flow, const FlowNode *header, FlowPlace after);

#endif
