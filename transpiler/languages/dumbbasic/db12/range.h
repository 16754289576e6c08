/* What is known of a value when translating: bounds on it, or on all its elements. */
#ifndef DB12_RANGE_H
#define DB12_RANGE_H

#include "base/interval.h"

/* A number that is known only by name: the present value of a slot, plus `offset`. */
typedef struct {
    bool is_known;
    int8_t slot;
    int16_t offset;
} Link;

/* {0} is the number 0. */
typedef struct {
    Interval bounds;
    Link floor, ceiling; /* more bounds, of a value that is no array */
    /* An index from 1 up to either of these is in bounds, and shows that the value is an array. */
    Link length;
    int32_t min_length;
    uint8_t pace; /* of a bound that is BOUND_COUNTER: see pace.h */
    bool may_be_array;
    bool may_be_shared;   /* a write to an element that is in bounds may have to copy the array */
    uint8_t change_count; /* by db12_range_widen */
} Range;

#define RANGE_ANY ((Range){.bounds = {-BOUND_INFINITE, BOUND_INFINITE}})

static inline bool range_is_small(Range range) {
    return range.bounds.low > -BOUND_INFINITE && range.bounds.high < BOUND_INFINITE;
}

/* Whether the value may be a big number or an array, whose holders are counted. */
static inline bool range_is_counted(Range range) {
    return range.may_be_array || !range_is_small(range);
}

/* Of one of its elements. */
static inline Range range_of_element(Range range) {
    return (Range){.bounds = range.bounds, .pace = range.pace};
}

Range db12_range_join(Range a, Range b);
/* Makes `*range` cover `more`, and returns whether it changed. After `widening_delay` changes it
 * grows in great strides, which is what brings the analysis of a loop to an end. */
bool db12_range_widen(Range *range, Range more, int widening_delay);

/* The bounds of an operator's result. The unary ones ignore `b`. */
typedef Interval RangeRule(Interval a, Interval b);
RangeRule db12_range_divide, db12_range_modulo, db12_range_euclid_divide, db12_range_euclid_modulo,
    db12_range_power, db12_range_shift_left, db12_range_shift_right, db12_range_and, db12_range_or,
    db12_range_concat, db12_range_negate, db12_range_absolute, db12_range_complement,
    db12_range_truth, db12_range_or_else;

#endif
