/* Bounds that are known only by name, as in `redim A, N` and `for I = 1 to N`. They show that an
 * index is within its array when the length is not known until the program runs. */
#ifndef DB12_LINKS_H
#define DB12_LINKS_H

#include "languages/dumbbasic/db12/syntax.h"

/* The ranges of the tracked slots at one place in the program. */
typedef struct {
    Range of[TRACKED_SLOT_COUNT];
    Slots known; /* the others are out of date */
} SlotRanges;

/* What two links both tell, as floors and as ceilings. */
Link db12_lower_link(Link a, Link b);
Link db12_higher_link(Link a, Link b);
Link db12_moved_link(Link link, int64_t distance);

/* Gives the result of a sum or a difference its links, and the lower bound that they imply. */
Range db12_link_result(const SlotRanges *slots, const Expr *operation, Range result);
/* `range` without its links to slots that are about to change. It keeps what they lead on to. */
Range db12_unlinked(const SlotRanges *slots, Range range, Slots changing);
/* The same for every slot. */
void db12_unlink_all(SlotRanges *slots, Slots changing);
bool db12_is_in_bounds(const SlotRanges *slots, Range array, Range index);

#endif
