/* The values that a number may have, and arithmetic on them. */
#ifndef BASIC_RANGE_H
#define BASIC_RANGE_H

#include <stdbool.h>
#include <stdint.h>

enum { MAX_CEILING_TERM = 100 };

/* A limit in terms of one of the program's sizes, N (see analyse/sizes.c): INT of the value is at
 * most INT(N) + offset, or else at most `least`. FOR I=1 TO N-1 gives I the offset -1; and the
 * least 1, if the loop always runs once. */
typedef struct {
    uint8_t size; /* its number; 0 if there is no such limit */
    int8_t offset, least;
} Ceiling;

/* An infinite bound can be reached. With low above high there is no value: the code never runs. */
typedef struct {
    double low, high;
    bool is_whole; /* every finite value */
    bool may_be_nan;
    bool lacks_zero; /* even if it lies between the bounds */
    Ceiling ceiling;
} Range;

extern const Range NO_VALUE, ANY_VALUE;

Range range_of(double value);
Range whole_range(double low, double high);
Range real_range(double low, double high);
Range new_range(double low, double high, bool is_whole, bool may_be_nan);

bool range_is_empty(Range range);
/* Whether it has values, and all are numbers from low to high. */
bool range_is_within(Range range, double low, double high);
bool range_is_whole_within(Range range, double limit);
bool range_has(Range range, double value);
bool range_may_be_zero(Range range);
bool range_is_finite(Range range);
double range_magnitude(Range range);

/* No limit if a term is too large. */
Ceiling new_ceiling(uint8_t size, double offset, double least);

bool range_covers(Range outer, Range inner);
Range range_join(Range a, Range b);
/* Keeps NaN, if `range` has it. */
Range range_clip(Range range, double low, double high);
/* Joins, and moves each bound that grew out to one of a few stops, so that growing soon ends. */
Range range_widen(Range old, Range grown);

/* The bounds are computed with the program's own operations, which round monotonically. */
Range range_negate(Range a);
Range range_add(Range a, Range b);
Range range_multiply(Range a, Range b);
/* The divisor is never zero. */
Range range_divide(Range a, Range b);
Range range_absolute(Range a);
Range range_square(Range a);
/* The function must not decrease. */
Range range_map(Range a, double (*function)(double), bool is_whole);
Range range_to_single(Range a);

#endif
