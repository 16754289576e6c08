#include "base/interval.h"

/* The bound that a computed number gives. */
static int64_t bound_of(int64_t number) {
    return bound_is_exact(number) ? number : number < 0 ? -BOUND_INFINITE : BOUND_INFINITE;
}

static int64_t upper_sum(int64_t a, int64_t b) {
    int64_t larger = bound_max(a, b);
    if (bound_is_exact(larger))
        return bound_of(a + b);
    return bound_min(a, b) <= MAX_COUNTER_STEP ? larger : BOUND_INFINITE;
}

int64_t bound_product(int64_t a, int64_t b) {
    if (!a || !b)
        return 0;
    if (bound_max(a, -a) > BOUND_EXACT / bound_max(b, -b))
        return (a < 0) == (b < 0) ? BOUND_INFINITE : -BOUND_INFINITE;
    return a * b;
}

Interval interval_between(int64_t low, int64_t high) {
    return (Interval){bound_min(low, BOUND_EXACT), bound_max(high, -BOUND_EXACT)};
}

Interval interval_of(int64_t value) {
    return interval_between(bound_of(value), bound_of(value));
}

Interval interval_join(Interval a, Interval b) {
    return interval_between(bound_min(a.low, b.low), bound_max(a.high, b.high));
}

int64_t interval_max_magnitude(Interval a) {
    return bound_max(-a.low, a.high);
}

Interval interval_negate(Interval a) {
    return interval_between(-a.high, -a.low);
}

Interval interval_add(Interval a, Interval b) {
    return interval_between(-upper_sum(-a.low, -b.low), upper_sum(a.high, b.high));
}

Interval interval_subtract(Interval a, Interval b) {
    return interval_add(a, interval_negate(b));
}

Interval interval_multiply(Interval a, Interval b) {
    int64_t p = bound_product(a.low, b.low), q = bound_product(a.low, b.high);
    int64_t r = bound_product(a.high, b.low), s = bound_product(a.high, b.high);
    return interval_between(bound_min(bound_min(p, q), bound_min(r, s)),
                            bound_max(bound_max(p, q), bound_max(r, s)));
}

static Interval raised_to(Interval a, int64_t low, bool is_strict) {
    low += is_strict && low < BOUND_EXACT && bound_is_exact(low);
    return interval_between(bound_max(a.low, low), bound_max(a.high, low));
}

Interval interval_narrow(Interval a, Relation relation, Interval b) {
    if (relation == IS_UNEQUAL && b.low == b.high && a.low != a.high)
        relation = a.low == b.low ? IS_GREATER : a.high == b.low ? IS_LESS : IS_UNEQUAL;
    bool is_strict = !(relation & IS_EQUAL);
    if (!(relation & IS_LESS))
        a = raised_to(a, b.low, is_strict);
    if (!(relation & IS_GREATER))
        a = interval_negate(raised_to(interval_negate(a), -b.high, is_strict));
    return a;
}
