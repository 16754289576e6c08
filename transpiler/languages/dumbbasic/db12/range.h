/* What is known of a value when translating: bounds on it, or on all its elements.
 *
 * A bound up to RANGE_EXACT in magnitude is a plain number. RANGE_CREEPING is the bound of a
 * counter: it began within RANGE_EXACT and moves at most RANGE_LONGEST_CREEP in a step, so it would
 * need 2^59 steps, which is decades of running, to stop being small. */
#ifndef DB12_RANGE_H
#define DB12_RANGE_H

#include <stdbool.h>
#include <stdint.h>

#define RANGE_EXACT ((int64_t)1 << 60)
#define RANGE_CREEPING (RANGE_EXACT + 1)
#define RANGE_ENDLESS (RANGE_EXACT + 2)
enum { RANGE_LONGEST_CREEP = 4 };

/* `low` is at most RANGE_EXACT, and `high` at least its negative. {0} is the number 0. */
typedef struct {
    int64_t low, high;
    bool may_be_array;
    uint8_t change_count; /* how often db12_range_widen has changed it */
} Range;

#define RANGE_ANY ((Range){.low = -RANGE_ENDLESS, .high = RANGE_ENDLESS})
#define RANGE_TRUTH ((Range){.high = 1})

static inline bool range_is_small(Range range) {
    return range.low > -RANGE_ENDLESS && range.high < RANGE_ENDLESS;
}

/* Whether the value may be a big number or an array, whose holders are counted. */
static inline bool range_is_counted(Range range) {
    return range.may_be_array || !range_is_small(range);
}

static inline bool range_within(Range range, int64_t low, int64_t high) {
    return range.low >= low && range.high <= high;
}

static inline bool range_has(Range range, int64_t value) {
    return range.low <= value && value <= range.high;
}

Range db12_range_of(int64_t value);
Range db12_range_join(Range a, Range b);
/* Makes `*range` cover `more`, and returns whether it changed. After `patience` changes it grows
 * in great strides, which is what brings the analysis of a loop to an end. */
bool db12_range_widen(Range *range, Range more, int widening_delay);

/* The range of an operator's result. The unary ones ignore `b`. */
typedef Range RangeRule(Range a, Range b);
RangeRule db12_range_add, db12_range_subtract, db12_range_multiply, db12_range_divide,
    db12_range_modulo, db12_range_euclid_divide, db12_range_euclid_modulo, db12_range_power,
    db12_range_shift_left, db12_range_shift_right, db12_range_and, db12_range_or, db12_range_concat,
    db12_range_negate, db12_range_absolute, db12_range_complement, db12_range_truth,
    db12_range_or_else;

/* The range of `a`, once it is known to stand so to `b`. If it never can, the code in question is
 * dead, and the result is some range that does. */
RangeRule db12_range_less, db12_range_less_equal, db12_range_greater, db12_range_greater_equal,
    db12_range_equal, db12_range_unequal;

#endif
