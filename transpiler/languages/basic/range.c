#include "languages/basic/range.h"

#include <math.h>

#include "base/arena.h"

const Range NO_VALUE = {.low = INFINITY, .high = -INFINITY, .is_whole = true};
const Range ANY_VALUE = {.low = -INFINITY, .high = INFINITY, .may_be_nan = true};

Range new_range(double low, double high, bool is_whole, bool may_be_nan) {
    return (Range){.low = low, .high = high, .is_whole = is_whole, .may_be_nan = may_be_nan};
}

Range range_of(double value) {
    return new_range(value, value, value == floor(value), false);
}

Range whole_range(double low, double high) {
    return new_range(low, high, true, false);
}

Range real_range(double low, double high) {
    return new_range(low, high, false, false);
}

bool range_is_empty(Range range) {
    return range.low > range.high;
}

bool range_is_within(Range range, double low, double high) {
    return !range_is_empty(range) && !range.may_be_nan && range.low >= low && range.high <= high;
}

bool range_is_whole_within(Range range, double limit) {
    return range.is_whole && range_is_within(range, -limit, limit);
}

bool range_has(Range range, double value) {
    return range.low <= value && value <= range.high;
}

bool range_may_be_zero(Range range) {
    return range_has(range, 0) && !range.lacks_zero;
}

bool range_is_finite(Range range) {
    return range.low > -INFINITY && range.high < INFINITY;
}

static double lesser(double a, double b) {
    return a < b ? a : b;
}

static double greater(double a, double b) {
    return a > b ? a : b;
}

double range_magnitude(Range range) {
    return greater(fabs(range.low), fabs(range.high));
}

Ceiling new_ceiling(uint8_t size, double offset, double least) {
    if (!size || !(offset <= MAX_CEILING_TERM && least <= MAX_CEILING_TERM))
        return (Ceiling){0};
    return (Ceiling){size, (int8_t)greater(offset, -MAX_CEILING_TERM),
                     (int8_t)greater(least, -MAX_CEILING_TERM)};
}

/* The lowest ceiling above this one that holds for the range too. */
static Ceiling raised_over(Ceiling ceiling, Range range) {
    if (!ceiling.size)
        return ceiling;
    if (ceiling.size != range.ceiling.size)
        return new_ceiling(ceiling.size, ceiling.offset, greater(ceiling.least, floor(range.high)));
    return new_ceiling(ceiling.size, greater(ceiling.offset, range.ceiling.offset),
                       greater(ceiling.least, range.ceiling.least));
}

static bool holds_for(Ceiling ceiling, Range range) {
    Ceiling raised = raised_over(ceiling, range);
    return raised.size == ceiling.size && raised.offset == ceiling.offset &&
           raised.least == ceiling.least;
}

bool range_covers(Range outer, Range inner) {
    return range_is_empty(inner) ||
           (outer.low <= inner.low && outer.high >= inner.high &&
            outer.is_whole <= inner.is_whole && outer.may_be_nan >= inner.may_be_nan &&
            range_may_be_zero(outer) >= range_may_be_zero(inner) &&
            holds_for(outer.ceiling, inner));
}

Range range_join(Range a, Range b) {
    Range range = new_range(lesser(a.low, b.low), greater(a.high, b.high), a.is_whole && b.is_whole,
                            a.may_be_nan || b.may_be_nan);
    range.lacks_zero = !range_may_be_zero(a) && !range_may_be_zero(b);
    range.ceiling = raised_over(a.ceiling, b);
    if (!range.ceiling.size)
        range.ceiling = raised_over(b.ceiling, a);
    return range;
}

Range range_clip(Range range, double low, double high) {
    Range clipped = range;
    clipped.low = greater(range.low, range.is_whole ? ceil(low) : low);
    clipped.high = lesser(range.high, range.is_whole ? floor(high) : high);
    return !range_is_empty(clipped) ? clipped : range.may_be_nan ? range : NO_VALUE;
}

/* A sum stops growing once its terms are lost in its rounding, which the high stops catch. */
static double next_stop(double bound) {
    static const double stops[] = {-1,     0,      1,       0x1p10,  0x1p23,
                                   0x1p30, 0x1p72, 0x1p126, 0x1p320, 0x1p500};
    for (size_t i = 0; i < COUNT_OF(stops); i++)
        if (bound <= stops[i])
            return stops[i];
    return INFINITY;
}

Range range_widen(Range old, Range grown) {
    Range wide = range_join(old, grown);
    if (wide.low < old.low)
        wide.low = -next_stop(-wide.low);
    if (wide.high > old.high)
        wide.high = next_stop(wide.high);
    if (!holds_for(old.ceiling, grown))
        wide.ceiling = (Ceiling){0};
    return wide;
}

Range range_negate(Range a) {
    return new_range(-a.high, -a.low, a.is_whole, a.may_be_nan);
}

Range range_add(Range a, Range b) {
    double low = a.low + b.low, high = a.high + b.high;
    bool cancels =
        (a.high == INFINITY && b.low == -INFINITY) || (a.low == -INFINITY && b.high == INFINITY);
    return new_range(isnan(low) ? -INFINITY : low, isnan(high) ? INFINITY : high,
                     a.is_whole && b.is_whole, a.may_be_nan || b.may_be_nan || cancels);
}

static Range spanning(const double corners[4], bool is_whole, bool may_be_nan) {
    Range range = new_range(INFINITY, -INFINITY, is_whole, may_be_nan);
    for (int i = 0; i < 4; i++) {
        range.low = lesser(range.low, isnan(corners[i]) ? 0 : corners[i]);
        range.high = greater(range.high, isnan(corners[i]) ? 0 : corners[i]);
    }
    return range;
}

Range range_multiply(Range a, Range b) {
    bool is_undefined =
        (range_has(a, 0) && !range_is_finite(b)) || (range_has(b, 0) && !range_is_finite(a));
    return spanning(
        (const double[]){a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high},
        a.is_whole && b.is_whole, a.may_be_nan || b.may_be_nan || is_undefined);
}

Range range_divide(Range a, Range b) {
    if (!range_is_finite(a) && !range_is_finite(b))
        return ANY_VALUE;
    Range range =
        spanning((const double[]){a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high},
                 false, a.may_be_nan || b.may_be_nan);
    range.is_whole = range.low == range.high && range.low == floor(range.low);
    return range;
}

Range range_absolute(Range a) {
    double low = range_has(a, 0) ? 0 : lesser(fabs(a.low), fabs(a.high));
    return new_range(low, range_magnitude(a), a.is_whole, a.may_be_nan);
}

Range range_square(Range a) {
    a = range_absolute(a);
    return new_range(a.low * a.low, a.high * a.high, a.is_whole, a.may_be_nan);
}

Range range_map(Range a, double (*function)(double), bool is_whole) {
    return new_range(function(a.low), function(a.high), is_whole, a.may_be_nan);
}

/* Without volatile, gcc 12 vectorises the two conversions into none. */
Range range_to_single(Range a) {
    volatile float low = (float)a.low, high = (float)a.high;
    return new_range(low, high, a.is_whole, a.may_be_nan);
}
