#include "languages/dumbbasic/db12/range.h"

#include "base/arena.h"

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t greatest(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static bool is_exact(int64_t bound) {
    return bound >= -RANGE_EXACT && bound <= RANGE_EXACT;
}

/* The bound that a computed number gives. */
static int64_t bound_of(int64_t number) {
    return is_exact(number) ? number : number < 0 ? -RANGE_ENDLESS : RANGE_ENDLESS;
}

static Range between(int64_t low, int64_t high) {
    return (Range){.low = least(low, RANGE_EXACT), .high = greatest(high, -RANGE_EXACT)};
}

static int64_t greatest_magnitude(Range a) {
    return greatest(-a.low, a.high);
}

static int64_t least_magnitude(Range a) {
    return greatest(0, greatest(a.low, -a.high));
}

/* From 0 out to `magnitude`, on those sides of 0 that `signs` reaches. */
static Range signed_like(Range signs, int64_t magnitude) {
    return between(signs.low < 0 ? -magnitude : 0, signs.high > 0 ? magnitude : 0);
}

Range db12_range_of(int64_t value) {
    return between(bound_of(value), bound_of(value));
}

Range db12_range_join(Range a, Range b) {
    Range range = between(least(a.low, b.low), greatest(a.high, b.high));
    range.may_be_array = a.may_be_array || b.may_be_array;
    return range;
}

static int64_t stride_above(int64_t bound) {
    static const int64_t strides[] = {
        -1, 0, 1, 1 << 15, 1 << 30, (int64_t)1 << 45, RANGE_CREEPING,
    };
    for (size_t i = 0; i < COUNT_OF(strides); i++)
        if (strides[i] >= bound)
            return strides[i];
    return RANGE_ENDLESS;
}

bool db12_range_widen(Range *range, Range more, int widening_delay) {
    bool sinks = more.low<range->low, rises = more.high> range->high;
    if (!sinks && !rises && more.may_be_array <= range->may_be_array)
        return false;
    bool strides = range->change_count++ >= widening_delay;
    if (sinks)
        range->low = strides ? -stride_above(-more.low) : more.low;
    if (rises)
        range->high = strides ? stride_above(more.high) : more.high;
    range->may_be_array |= more.may_be_array;
    return true;
}

/* ---- Arithmetic ---- */

static int64_t upper_sum(int64_t a, int64_t b) {
    int64_t larger = greatest(a, b);
    if (is_exact(larger))
        return bound_of(a + b);
    return least(a, b) <= RANGE_LONGEST_CREEP ? larger : RANGE_ENDLESS;
}

Range db12_range_add(Range a, Range b) {
    return between(-upper_sum(-a.low, -b.low), upper_sum(a.high, b.high));
}

Range db12_range_negate(Range a, Range b) {
    (void)b;
    return between(-a.high, -a.low);
}

Range db12_range_subtract(Range a, Range b) {
    return db12_range_add(a, db12_range_negate(b, b));
}

Range db12_range_absolute(Range a, Range b) {
    (void)b;
    return between(least_magnitude(a), greatest_magnitude(a));
}

static int64_t product_of(int64_t a, int64_t b) {
    if (!a || !b)
        return 0;
    if (greatest(a, -a) > RANGE_EXACT / greatest(b, -b))
        return (a < 0) == (b < 0) ? RANGE_ENDLESS : -RANGE_ENDLESS;
    return a * b;
}

Range db12_range_multiply(Range a, Range b) {
    int64_t p = product_of(a.low, b.low), q = product_of(a.low, b.high);
    int64_t r = product_of(a.high, b.low), s = product_of(a.high, b.high);
    return between(least(least(p, q), least(r, s)), greatest(greatest(p, q), greatest(r, s)));
}

/* `divisor` is exact and positive. */
static int64_t upper_quotient(int64_t bound, int64_t divisor) {
    if (bound == RANGE_CREEPING && divisor >= 4)
        return 4 * RANGE_EXACT / divisor;
    return is_exact(bound) ? bound / divisor : bound;
}

Range db12_range_divide(Range a, Range b) {
    int64_t magnitude = upper_quotient(greatest_magnitude(a), greatest(least_magnitude(b), 1));
    Range range = signed_like(db12_range_multiply(a, b), magnitude);
    if (a.low >= 0 && b.low > 0 && is_exact(b.high))
        range.low = a.low / b.high;
    return range;
}

/* The quotient is at most one further from 0, and never further than the dividend. */
Range db12_range_euclid_divide(Range a, Range b) {
    if (a.low >= 0)
        return db12_range_divide(a, b);
    return signed_like(db12_range_multiply(a, b), greatest_magnitude(a));
}

static int64_t greatest_remainder(Range divisor) {
    int64_t magnitude = greatest_magnitude(divisor);
    return is_exact(magnitude) ? greatest(magnitude - 1, 0) : magnitude;
}

Range db12_range_modulo(Range a, Range b) {
    int64_t limit = range_has(b, 0) ? RANGE_ENDLESS : greatest_remainder(b);
    return between(greatest(least(a.low, 0), -limit), least(greatest(a.high, 0), limit));
}

Range db12_range_euclid_modulo(Range a, Range b) {
    if (a.low >= 0)
        return db12_range_modulo(a, b);
    Range range = between(0, greatest_remainder(b));
    return range_has(b, 0) ? db12_range_join(range, between(a.low, a.high)) : range;
}

/* `base` is not negative. */
static int64_t power_of(int64_t base, int64_t exponent) {
    if (base <= 1 || exponent < 0)
        return exponent > 0 ? base : exponent == 0;
    int64_t power = 1;
    for (; exponent && power < RANGE_ENDLESS; exponent--)
        power = product_of(power, base);
    return power;
}

Range db12_range_power(Range a, Range b) {
    int64_t high = greatest(power_of(greatest_magnitude(a), b.high), 1);
    return between(a.low < 0 ? -high : a.low ? power_of(a.low, b.low) : 0, high);
}

/* ---- Bits ---- */

Range db12_range_shift_left(Range a, Range b) {
    if (b.low >= 0)
        return db12_range_multiply(a, db12_range_power(db12_range_of(2), b));
    if (b.high > 0)
        return signed_like(a, product_of(greatest_magnitude(a), power_of(2, b.high)));
    int64_t divisor = (int64_t)1 << least(-b.high, 60);
    return signed_like(a, upper_quotient(greatest_magnitude(a), divisor));
}

Range db12_range_shift_right(Range a, Range b) {
    return db12_range_shift_left(a, db12_range_negate(b, b));
}

Range db12_range_and(Range a, Range b) {
    int64_t magnitude = least(greatest_magnitude(a), greatest_magnitude(b));
    return between(a.low < 0 && b.low < 0 ? -magnitude : 0, magnitude);
}

/* The least power of `radix` that is above the magnitudes in the range. */
static int64_t power_above(Range a, int64_t radix) {
    int64_t power = 1;
    while (power < RANGE_ENDLESS && power <= greatest_magnitude(a))
        power = product_of(power, radix);
    return power;
}

/* A magnitude below `limit`, which is negative if either operand is. */
static Range merged_bits(Range a, Range b, int64_t limit) {
    int64_t magnitude = is_exact(limit) ? limit - 1 : limit;
    return between(a.low < 0 || b.low < 0 ? -magnitude : 0, magnitude);
}

Range db12_range_or(Range a, Range b) {
    return merged_bits(a, b, power_above(db12_range_join(a, b), 2));
}

Range db12_range_concat(Range a, Range b) {
    return merged_bits(a, b, product_of(power_above(a, 256), power_above(b, 2)));
}

Range db12_range_complement(Range a, Range b) {
    return signed_like(db12_range_negate(a, b), greatest_magnitude(a));
}

Range db12_range_truth(Range a, Range b) {
    (void)a;
    (void)b;
    return RANGE_TRUTH;
}

Range db12_range_or_else(Range a, Range b) {
    (void)b;
    return db12_range_join(between(a.low, a.high), RANGE_TRUTH);
}

/* ---- What a comparison tells ---- */

Range db12_range_less_equal(Range a, Range b) {
    return between(least(a.low, b.high), least(a.high, b.high));
}

Range db12_range_greater_equal(Range a, Range b) {
    return between(greatest(a.low, b.low), greatest(a.high, b.low));
}

Range db12_range_less(Range a, Range b) {
    b.high -= b.high > -RANGE_EXACT && is_exact(b.high);
    return db12_range_less_equal(a, b);
}

Range db12_range_greater(Range a, Range b) {
    b.low += b.low < RANGE_EXACT && is_exact(b.low);
    return db12_range_greater_equal(a, b);
}

Range db12_range_equal(Range a, Range b) {
    return db12_range_less_equal(db12_range_greater_equal(a, b), b);
}

Range db12_range_unequal(Range a, Range b) {
    if (b.low != b.high || a.low == a.high)
        return a;
    return a.low == b.low ? db12_range_greater(a, b) : a.high == b.low ? db12_range_less(a, b) : a;
}
