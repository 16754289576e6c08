#include "languages/dumbbasic/db12/range.h"

#include "base/arena.h"
#include "languages/dumbbasic/db12/links.h"
#include "languages/dumbbasic/db12/pace.h"

static int64_t min_magnitude(Interval a) {
    return bound_max(0, bound_max(a.low, -a.high));
}

/* From 0 out to `magnitude`, on those sides of 0 that `signs` reaches. */
static Interval signed_like(Interval signs, int64_t magnitude) {
    return interval_between(signs.low < 0 ? -magnitude : 0, signs.high > 0 ? magnitude : 0);
}

static int64_t stride_above(int64_t bound) {
    static const int64_t strides[] = {
        -1, 0, 1, 1 << 15, 1 << 30, (int64_t)1 << 45, BOUND_COUNTER,
    };
    for (size_t i = 0; i < COUNT_OF(strides); i++)
        if (strides[i] >= bound)
            return strides[i];
    return BOUND_INFINITE;
}

Range db12_range_join(Range a, Range b) {
    Range both = {.bounds = interval_join(a.bounds, b.bounds),
                  .floor = db12_lower_link(a.floor, b.floor),
                  .ceiling = db12_higher_link(a.ceiling, b.ceiling),
                  .length = db12_lower_link(a.length, b.length),
                  .min_length = (int32_t)bound_min(a.min_length, b.min_length),
                  .may_be_array = a.may_be_array || b.may_be_array,
                  .may_be_shared = a.may_be_shared || b.may_be_shared};
    return db12_paced_like(both, a, b);
}

static bool is_same_link(Link a, Link b) {
    return a.is_known == b.is_known && a.offset == b.offset;
}

static bool tells_the_same(Range a, Range b) {
    return a.bounds.low == b.bounds.low && a.bounds.high == b.bounds.high && a.pace == b.pace &&
           is_same_link(a.floor, b.floor) && is_same_link(a.ceiling, b.ceiling) &&
           is_same_link(a.length, b.length) && a.min_length == b.min_length &&
           a.may_be_array == b.may_be_array && a.may_be_shared == b.may_be_shared;
}

static Link kept_if_same(Link old, Link link) {
    return is_same_link(old, link) ? link : (Link){0};
}

/* Takes whatever has changed since `old` much further. */
static Range stride(Range old, Range range) {
    Range wide = range;
    if (range.bounds.low < old.bounds.low)
        wide.bounds.low = -stride_above(-range.bounds.low);
    if (range.bounds.high > old.bounds.high)
        wide.bounds.high = stride_above(range.bounds.high);
    wide.floor = kept_if_same(old.floor, range.floor);
    wide.ceiling = kept_if_same(old.ceiling, range.ceiling);
    wide.length = kept_if_same(old.length, range.length);
    if (range.min_length < old.min_length)
        wide.min_length = 0;
    wide = db12_paced_like(wide, range, range);
    while (wide.pace > old.pace && old.pace && (wide.pace & (wide.pace - 1)))
        wide.pace++;
    return wide;
}

bool db12_range_widen(Range *range, Range more, int widening_delay) {
    Range grown = db12_range_join(*range, more);
    if (tells_the_same(*range, grown))
        return false;
    grown.change_count = range->change_count + 1;
    *range = range->change_count >= widening_delay ? stride(*range, grown) : grown;
    return true;
}

/* ---- Arithmetic ---- */

Interval db12_range_negate(Interval a, Interval b) {
    (void)b;
    return interval_negate(a);
}

Interval db12_range_absolute(Interval a, Interval b) {
    (void)b;
    return interval_between(min_magnitude(a), interval_max_magnitude(a));
}

/* `divisor` is exact and positive. */
static int64_t upper_quotient(int64_t bound, int64_t divisor) {
    if (bound == BOUND_COUNTER && divisor >= 4)
        return 4 * BOUND_EXACT / divisor;
    return bound_is_exact(bound) ? bound / divisor : bound;
}

Interval db12_range_divide(Interval a, Interval b) {
    int64_t magnitude = upper_quotient(interval_max_magnitude(a), bound_max(min_magnitude(b), 1));
    Interval range = signed_like(interval_multiply(a, b), magnitude);
    if (a.low >= 0 && b.low > 0 && bound_is_exact(b.high))
        range.low = a.low / b.high;
    return range;
}

/* The quotient is at most one further from 0, and never further than the dividend. */
Interval db12_range_euclid_divide(Interval a, Interval b) {
    if (a.low >= 0)
        return db12_range_divide(a, b);
    return signed_like(interval_multiply(a, b), interval_max_magnitude(a));
}

static int64_t max_remainder(Interval divisor) {
    int64_t magnitude = interval_max_magnitude(divisor);
    return bound_is_exact(magnitude) ? bound_max(magnitude - 1, 0) : magnitude;
}

Interval db12_range_modulo(Interval a, Interval b) {
    int64_t limit = interval_has(b, 0) ? BOUND_INFINITE : max_remainder(b);
    return interval_between(bound_max(bound_min(a.low, 0), -limit),
                            bound_min(bound_max(a.high, 0), limit));
}

Interval db12_range_euclid_modulo(Interval a, Interval b) {
    if (a.low >= 0)
        return db12_range_modulo(a, b);
    Interval range = interval_between(0, max_remainder(b));
    return interval_has(b, 0) ? interval_join(range, a) : range;
}

/* `base` is not negative. */
static int64_t power_of(int64_t base, int64_t exponent) {
    if (base <= 1 || exponent < 0)
        return exponent > 0 ? base : exponent == 0;
    int64_t power = 1;
    for (; exponent && power < BOUND_INFINITE; exponent--)
        power = bound_product(power, base);
    return power;
}

Interval db12_range_power(Interval a, Interval b) {
    int64_t high = bound_max(power_of(interval_max_magnitude(a), b.high), 1);
    return interval_between(a.low < 0 ? -high : a.low ? power_of(a.low, b.low) : 0, high);
}

/* ---- Bits ---- */

Interval db12_range_shift_left(Interval a, Interval b) {
    if (b.low >= 0)
        return interval_multiply(a, db12_range_power(interval_of(2), b));
    if (b.high > 0)
        return signed_like(a, bound_product(interval_max_magnitude(a), power_of(2, b.high)));
    int64_t divisor = (int64_t)1 << bound_min(-b.high, 60);
    return signed_like(a, upper_quotient(interval_max_magnitude(a), divisor));
}

Interval db12_range_shift_right(Interval a, Interval b) {
    return db12_range_shift_left(a, interval_negate(b));
}

Interval db12_range_and(Interval a, Interval b) {
    int64_t magnitude = bound_min(interval_max_magnitude(a), interval_max_magnitude(b));
    return interval_between(a.low < 0 && b.low < 0 ? -magnitude : 0, magnitude);
}

/* The least power of `radix` that is above the magnitudes in the range. */
static int64_t power_above(Interval a, int64_t radix) {
    int64_t power = 1;
    while (power < BOUND_INFINITE && power <= interval_max_magnitude(a))
        power = bound_product(power, radix);
    return power;
}

/* A magnitude below `limit`, which is negative if either operand is. */
static Interval merged_bits(Interval a, Interval b, int64_t limit) {
    int64_t magnitude = bound_is_exact(limit) ? limit - 1 : limit;
    return interval_between(a.low < 0 || b.low < 0 ? -magnitude : 0, magnitude);
}

Interval db12_range_or(Interval a, Interval b) {
    return merged_bits(a, b, power_above(interval_join(a, b), 2));
}

Interval db12_range_concat(Interval a, Interval b) {
    return merged_bits(a, b, bound_product(power_above(a, 256), power_above(b, 2)));
}

Interval db12_range_complement(Interval a, Interval b) {
    (void)b;
    return signed_like(interval_negate(a), interval_max_magnitude(a));
}

Interval db12_range_truth(Interval a, Interval b) {
    (void)a;
    (void)b;
    return interval_between(0, 1);
}

Interval db12_range_or_else(Interval a, Interval b) {
    (void)b;
    return interval_join(a, interval_between(0, 1));
}
