/* What is known of Microsoft's stack of open loops at each statement. pairing.c finds that, and
 * dynamic_loops.c draws the conclusions. */
#ifndef BASIC_ANALYSE_PAIRING_H
#define BASIC_ANALYSE_PAIRING_H

#include "base/graph.h"
#include "languages/basic/syntax.h"

enum { MAX_STALE = 256, MAX_STACK_DEPTH = 48 };

/* At most MAX_STALE indices of Pairing.stale, in order. Sets share them, so they never change. */
typedef struct {
    const size_t *slots;
    size_t count;
} StaleSet;

/* The last level has no loop, only the stale ones at the top. */
typedef struct {
    StaleSet beneath;
    Loop *loop;
} StackLevel;

typedef struct {
    size_t depth;
    StackLevel levels[MAX_STACK_DEPTH + 2];
} Stack;

typedef struct {
    size_t depth;
    const StackLevel *levels; /* NULL if the statement has not been reached */
} StoredStack;

typedef struct {
    Loop *loop;
    Variables enclosing; /* counters whose loops are always beneath it */
} Stale;

typedef struct {
    Program *program;
    StoredStack *stacks; /* for each statement */
    bool *is_dirty;
    VEC(Stale) stale;
    size_t *stale_slot; /* by a loop's number; 0 if none, else its index plus 1 */
    bool must_repeat, has_given_up;

    Graph graph;      /* of the statements, within subroutines */
    bool **is_sought; /* by a counter's id, for each statement; see find_seekers */
    size_t searches;  /* that have filled those */
} Pairing;

/* A loop that may be on the stack, at or beneath a level. */
typedef struct {
    Loop *loop;
    size_t level;
    bool is_sure;
} Match;

typedef struct {
    size_t count;
    Match items[MAX_STALE + 1];
} Matches;

static inline Variable *counter_of(const Loop *loop) {
    return loop->head->exprs.items[0]->variable;
}

static inline Variable *named_counter(const Statement *statement) {
    return statement->exprs.count ? statement->exprs.items[0]->variable : NULL;
}

static inline Stale *member(const Pairing *pairing, StaleSet set, size_t index) {
    return &pairing->stale.items[set.slots[index]];
}

Stack unpack_stack(StoredStack stored);
/* The loops that a search for `counter` may find, lowest first; for NULL, the innermost. */
void find_matches(const Pairing *pairing, const Stack *stack, const Variable *counter,
                  Matches *matches);

/* Returns false if it takes too long. */
bool find_dynamic_loops(Pairing *pairing);

#endif
