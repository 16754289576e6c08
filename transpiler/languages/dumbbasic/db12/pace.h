/* Counters. No analysis can bound `N = N + 1` in a loop of unknown length, but time does. A bound
 * of BOUND_COUNTER says that, after t additions in all, the magnitude is at most
 *     pace * (2^55 + free steps + t)
 * The free steps are sums that are known to run so seldom that they come to under 2^55 together.
 * With a pace of at most 32, it would take 2^56 additions, years of running, to reach 2^62. */
#ifndef DB12_PACE_H
#define DB12_PACE_H

#include "languages/dumbbasic/db12/operations.h"

#define FREE_STEPS_IN_ALL ((int64_t)1 << 55)

/* `range` with the pace that it has if it is no larger in magnitude than `a` or `b`. */
Range db12_paced_like(Range range, Range a, Range b);
/* The bounds and the pace of an operator's result. Adding up to `free_step` is a free step. */
Range db12_paced_result(Operation op, Range a, Range b, int64_t free_step);

#endif
