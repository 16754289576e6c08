#include "languages/dumbbasic/db12/pace.h"

enum { MAX_PACE = 32 };

/* For a pace of 1: where a counter may begin, and what it stays below. */
#define COUNTER_START ((int64_t)1 << 55)
#define COUNTER_LIMIT ((int64_t)1 << 57)

static bool is_counter(Range range) {
    return range.bounds.low == -BOUND_COUNTER || range.bounds.high == BOUND_COUNTER;
}

static int64_t pace_of_bound(int64_t bound) {
    return bound_is_exact(bound) ? 1 + (bound_max(bound, -bound) - 1) / COUNTER_START : 0;
}

static int64_t pace_of(Range range) {
    return bound_max(range.pace,
                     bound_max(pace_of_bound(range.bounds.low), pace_of_bound(range.bounds.high)));
}

static Range with_pace(Range range, int64_t pace) {
    range.pace = is_counter(range) ? (uint8_t)bound_max(pace, 1) : 0;
    return range;
}

Range db12_paced_like(Range range, Range a, Range b) {
    return is_counter(range) ? with_pace(range, bound_max(pace_of(a), pace_of(b)))
                             : with_pace(range, 0);
}

static Range negated(Range range) {
    range.bounds = interval_negate(range.bounds);
    return range;
}

static int64_t pace_after_step(int64_t pace, int64_t step, int64_t free_step) {
    if (step <= free_step)
        return pace;
    return step <= MAX_PACE ? bound_max(pace, step) : pace + pace_of_bound(step);
}

/* The upper bound of a sum. If that is a counter's, it raises `*pace` to suit. */
static int64_t upper_sum(Range a, Range b, int64_t free_step, int64_t *pace) {
    if (a.bounds.high < b.bounds.high)
        return upper_sum(b, a, free_step, pace);
    if (a.bounds.high != BOUND_COUNTER)
        return interval_add(a.bounds, b.bounds).high;
    int64_t needed = b.bounds.high == BOUND_COUNTER
                         ? a.pace + b.pace
                         : pace_after_step(a.pace, b.bounds.high, free_step);
    if (needed > MAX_PACE)
        return BOUND_INFINITE;
    *pace = bound_max(*pace, needed);
    return BOUND_COUNTER;
}

static Range sum(Range a, Range b, int64_t free_step) {
    int64_t pace = 0;
    int64_t low = -upper_sum(negated(a), negated(b), free_step, &pace);
    int64_t high = upper_sum(a, b, free_step, &pace);
    return with_pace((Range){.bounds = interval_between(low, high)}, pace);
}

/* `a` is a counter. */
static Range product(Range a, Range b) {
    Interval bounds = interval_multiply(a.bounds, b.bounds);
    int64_t pace = bound_product(pace_of(a), interval_max_magnitude(b.bounds));
    if (!range_is_small(a) || pace > MAX_PACE)
        return (Range){.bounds = bounds};
    bounds = interval_between(bound_max(bounds.low, -BOUND_COUNTER),
                              bound_min(bounds.high, BOUND_COUNTER));
    return with_pace((Range){.bounds = bounds}, pace);
}

/* A counter's bounds as plain numbers, so that `N / 10 * 10` has bounds too. */
static Interval as_numbers(Range range) {
    int64_t limit = bound_product(range.pace, COUNTER_LIMIT);
    Interval bounds = range.bounds;
    if (!bound_is_exact(limit))
        return bounds;
    return (Interval){bounds.low == -BOUND_COUNTER ? bound_min(-limit, bounds.high) : bounds.low,
                      bounds.high == BOUND_COUNTER ? bound_max(limit, bounds.low) : bounds.high};
}

Range db12_paced_result(Operation op, Range a, Range b, int64_t free_step) {
    if (op == OP_ADD || op == OP_SUBTRACT)
        return sum(a, op == OP_ADD ? b : negated(b), free_step);
    if (op == OP_MULTIPLY && (is_counter(a) || is_counter(b)))
        return is_counter(a) ? product(a, b) : product(b, a);
    bool shrinks = op == OP_DIVIDE && b.bounds.low >= COUNTER_LIMIT / COUNTER_START;
    Interval bounds = db12_operations[op].range(shrinks ? as_numbers(a) : a.bounds, b.bounds);
    return db12_paced_like((Range){.bounds = bounds}, a, b);
}
