#include "languages/dumbbasic/db12/links.h"

/* Links may form a ring, so only this many are followed. */
enum { MAX_CHAIN = 4 };

typedef enum { DOWNWARD, UPWARD } Direction;

static bool are_comparable(Link a, Link b) {
    return a.is_known && b.is_known && a.slot == b.slot;
}

Link db12_lower_link(Link a, Link b) {
    return !are_comparable(a, b) ? (Link){0} : a.offset < b.offset ? a : b;
}

Link db12_higher_link(Link a, Link b) {
    return !are_comparable(a, b) ? (Link){0} : a.offset > b.offset ? a : b;
}

Link db12_moved_link(Link link, int64_t distance) {
    int64_t offset = link.offset + distance;
    if (!link.is_known || offset < INT16_MIN || offset > INT16_MAX)
        return (Link){0};
    link.offset = (int16_t)offset;
    return link;
}

/* From I + 1 upward to N + 1, if I is at most N. */
static Link next_link(const SlotRanges *slots, Link link, Direction direction) {
    if (!link.is_known || !(slots->known & SLOT_BIT(link.slot)))
        return (Link){0};
    const Range *range = &slots->of[link.slot];
    return db12_moved_link(direction == UPWARD ? range->ceiling : range->floor, link.offset);
}

/* The same bound, or a looser one, in terms of the slot of `goal`. */
static Link follow(const SlotRanges *slots, Link link, Direction direction, Link goal) {
    for (int i = 0; i < MAX_CHAIN && !are_comparable(link, goal); i++)
        link = next_link(slots, link, direction);
    return are_comparable(link, goal) ? link : (Link){0};
}

/* A lower bound on floor - ceiling. */
static int64_t least_difference(const SlotRanges *slots, Link floor, Link ceiling) {
    Link lowered = follow(slots, floor, DOWNWARD, ceiling);
    if (lowered.is_known)
        return lowered.offset - ceiling.offset;
    Link raised = follow(slots, ceiling, UPWARD, floor);
    return raised.is_known ? floor.offset - raised.offset : -BOUND_INFINITE;
}

static Link either_link(Link first, Link second) {
    return first.is_known ? first : second;
}

Range db12_link_result(const SlotRanges *slots, const Expr *operation, Range result) {
    if (operation->op != OP_ADD && operation->op != OP_SUBTRACT)
        return result;
    Range a = operation->left->range, b = operation->right->range;
    Interval added = operation->op == OP_ADD ? b.bounds : interval_negate(b.bounds);
    result.floor = db12_moved_link(a.floor, added.low);
    result.ceiling = db12_moved_link(a.ceiling, added.high);
    if (operation->op == OP_ADD) {
        result.floor = either_link(result.floor, db12_moved_link(b.floor, a.bounds.low));
        result.ceiling = either_link(result.ceiling, db12_moved_link(b.ceiling, a.bounds.high));
    } else {
        int64_t least = least_difference(slots, a.floor, b.ceiling);
        if (least <= result.bounds.high)
            result.bounds.low = bound_max(result.bounds.low, least);
    }
    return result;
}

static Link unlinked(const SlotRanges *slots, Link link, Direction direction, Slots changing) {
    for (int i = 0; link.is_known && changing & SLOT_BIT(link.slot); i++)
        link = i < MAX_CHAIN ? next_link(slots, link, direction) : (Link){0};
    return link;
}

Range db12_unlinked(const SlotRanges *slots, Range range, Slots changing) {
    range.floor = unlinked(slots, range.floor, DOWNWARD, changing);
    range.ceiling = unlinked(slots, range.ceiling, UPWARD, changing);
    range.length = unlinked(slots, range.length, DOWNWARD, changing);
    return range;
}

void db12_unlink_all(SlotRanges *slots, Slots changing) {
    for (Slots rest = slots->known; rest; rest &= rest - 1) {
        Range *range = &slots->of[first_slot(rest)];
        if (range->floor.is_known || range->ceiling.is_known || range->length.is_known)
            *range = db12_unlinked(slots, *range, changing);
    }
}

bool db12_is_in_bounds(const SlotRanges *slots, Range array, Range index) {
    return index.bounds.low >= 1 && (index.bounds.high <= array.min_length ||
                                     least_difference(slots, array.length, index.ceiling) >= 0);
}
