/* Intervals of integers: the values that an expression can have. Their arithmetic saturates.
 *
 * A bound up to BOUND_EXACT in magnitude is a plain number. BOUND_COUNTER is the bound of a
 * counter: it began within BOUND_EXACT and moves at most MAX_COUNTER_STEP in a step, so it would
 * need 2^59 steps, which is decades of running, to reach 2^62. BOUND_INFINITE is no bound at all.
 */
#ifndef BASE_INTERVAL_H
#define BASE_INTERVAL_H

#include <stdbool.h>
#include <stdint.h>

#define BOUND_EXACT ((int64_t)1 << 60)
#define BOUND_COUNTER (BOUND_EXACT + 1)
#define BOUND_INFINITE (BOUND_EXACT + 2)
enum { MAX_COUNTER_STEP = 4 };

/* Both ends are included. `low` is at most BOUND_EXACT, and `high` at least its negative. */
typedef struct {
    int64_t low, high;
} Interval;

static inline int64_t bound_min(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t bound_max(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline bool bound_is_exact(int64_t bound) {
    return bound >= -BOUND_EXACT && bound <= BOUND_EXACT;
}

int64_t bound_product(int64_t a, int64_t b);

static inline bool interval_within(Interval a, int64_t low, int64_t high) {
    return a.low >= low && a.high <= high;
}

static inline bool interval_has(Interval a, int64_t value) {
    return a.low <= value && value <= a.high;
}

/* The first takes bounds, the second any number. */
Interval interval_between(int64_t low, int64_t high);
Interval interval_of(int64_t value);
Interval interval_join(Interval a, Interval b);
int64_t interval_max_magnitude(Interval a);

Interval interval_negate(Interval a);
Interval interval_add(Interval a, Interval b);
Interval interval_subtract(Interval a, Interval b);
Interval interval_multiply(Interval a, Interval b);

/* How one number may stand to another, as a set: `<=` is IS_LESS | IS_EQUAL. */
typedef unsigned Relation;
enum { IS_LESS = 1, IS_EQUAL = 2, IS_GREATER = 4, IS_UNEQUAL = IS_LESS | IS_GREATER };

static inline bool relation_holds(int64_t a, Relation relation, int64_t b) {
    return (relation & (a < b ? IS_LESS : a > b ? IS_GREATER : IS_EQUAL)) != 0;
}

static inline Relation relation_negated(Relation relation) {
    return relation ^ (IS_EQUAL | IS_UNEQUAL);
}

/* With the two numbers swapped. */
static inline Relation relation_mirrored(Relation relation) {
    return (relation & IS_EQUAL) | (relation & IS_LESS ? IS_GREATER : 0) |
           (relation & IS_GREATER ? IS_LESS : 0);
}

/* What remains of `a`, once it is known to stand so to `b`. If it never can, the code in question
 * is dead, and the result is some interval, which may lie outside `a`. */
Interval interval_narrow(Interval a, Relation relation, Interval b);

#endif
