/* The routines of a program, the graph of their control flow, and the analyses of that graph. */
#ifndef DB12_ANALYSIS_H
#define DB12_ANALYSIS_H

#include "languages/dumbbasic/db12/syntax.h"
#include "source/diagnostics.h"

/* A statement that holds no others, a test, or a place where paths meet. */
struct Node {
    Stmt *stmt;
    Expr *test;         /* it goes to `next` if this is true, else to `other` */
    Node *next, *other; /* with no test, it may go to either */
    Routine *routine;
    size_t index; /* in the order of the source, so an edge to a lower one closes a loop */
    bool is_reachable, is_queued, is_evaluated;
    bool is_loop_test;
    int64_t free_step; /* see pace.h */
    Nodes previous;
    Slots live; /* those whose present value may still be read */
    Range
        *ranges; /* one for each slot that is live or shared; NULL until the analysis comes here */
};

/* The main program, or the code that a call of one label can reach. */
struct Routine {
    Label *label; /* NULL for the main program */
    const char *comment;
    Block body;
    bool enters_midway; /* its label lies inside the body's first statement */
    Node *entry;
    Slots parameters; /* those live at the entry, but for inherited ones that are always 0 */
    Nodes callers, calls, returns;
    size_t index;      /* in Flow.routines */
    bool counts_depth; /* it takes the depth of calls as a parameter */

    Slots results; /* those of Q to T that some caller reads */
    Range result_ranges[PASSED_VALUES];
    Slots changes;         /* the shared slots whose ranges a call may change */
    Range *changed_ranges; /* theirs on return; NULL until the analysis comes to one */

    Slots counted;  /* may hold a big number or an array */
    Slots arrays;   /* may hold an array */
    Slots borrowed; /* counted parameters that the caller holds throughout the call */
    Slots counted_by_callers;
    CFunction *in_c;
};

typedef struct {
    Arena *arena;
    Program *program;
    VEC(Routine *) routines; /* the main program first */
    Nodes nodes;
    Slots shared; /* the tracked slots of globals that are no routine's own */
    size_t copied_size;
} Flow;

/* ---- routines.c ---- */

/* Tells each label where it stands. */
void db12_place_labels(Program *program);
/* Cuts out the routine for a label, or for NULL the main program. */
Routine *db12_new_routine(Flow *flow, Label *label);

/* ---- calls.c ---- */

/* Sets counts_depth on each routine that can call itself, or lies between two that can. */
void db12_find_recursion(const Flow *flow);

/* The tracked slots that a simple statement may change, or whose arrays it may share. Of a call, it
 * takes in the callee's `changes`. */
Slots db12_slots_changed(const Stmt *stmt);
/* Sets each routine's `changes`. */
void db12_find_changes(const Flow *flow);

/* ---- executions.c ---- */

/* Sets `free_step` wherever the ranges bound how often a node runs. Returns whether a sum that was
 * found to have no bound may now have one. */
bool db12_count_executions(const Flow *flow);

/* ---- The passes, in their order ---- */

/* False, with an error, if the routines would be too large. */
bool db12_build_flow(Flow *flow, Diagnostics *diagnostics);
void db12_find_liveness(Flow *flow);
void db12_infer_ranges(const Flow *flow);
void db12_choose_storage(const Flow *flow);

static inline bool is_statement(const Node *node, StmtKind kind) {
    return node->stmt && node->stmt->kind == kind;
}

static inline Routine *callee_of(const Stmt *call) {
    return call->label->routine;
}

/* The slots that a call or a return reads: its values that are wanted, and what is inherited. */
Slots db12_slots_passed(const Stmt *stmt, Slots wanted);
/* The slots that a call sets. With several results it sets them all, through pointers. */
Slots db12_slots_received(const Stmt *call);

static inline bool is_several(Slots slots) {
    return (slots & (slots - 1)) != 0;
}

#endif
