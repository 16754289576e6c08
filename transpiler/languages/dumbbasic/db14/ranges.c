/* Finds which numbers are whole, and their bounds, over the whole program. Ranges grow until
 * nothing changes; one that keeps changing grows in leaps. A few more rounds take back what was too
 * much. */
#include <math.h>

#include "languages/dumbbasic/db14/analysis.h"

enum { CHANGES_BEFORE_LEAPS = 3, CHANGES_WITH_STOPS = 6, LEAP = 256, SHRINKING_ROUNDS = 3 };

static const Range any_number = {.kind = ANY_NUMBER};

/* Past the exact integers a result is rounded, which may move it over a bound but not back in. */
static Range whole_range(Interval bounds) {
    int64_t low = bounds.low < -MAX_EXACT_WHOLE ? -BOUND_INFINITE : bounds.low;
    int64_t high = bounds.high > MAX_EXACT_WHOLE ? BOUND_INFINITE : bounds.high;
    return (Range){WHOLE_NUMBER,
                   {bound_min(low, MAX_EXACT_WHOLE), bound_max(high, -MAX_EXACT_WHOLE)}};
}

static Range range_between(int64_t low, int64_t high) {
    return whole_range((Interval){low, high});
}

static Range joined(Range a, Range b) {
    if (a.kind == WHOLE_NUMBER && b.kind == WHOLE_NUMBER)
        return (Range){WHOLE_NUMBER, interval_join(a.bounds, b.bounds)};
    return a.kind == NO_NUMBER ? b : b.kind == NO_NUMBER ? a : any_number;
}

static bool is_same_range(Range a, Range b) {
    return a.kind == b.kind && a.bounds.low == b.bounds.low && a.bounds.high == b.bounds.high;
}

static Range range_of_literal(const Literal *literal) {
    bool is_whole = literal->is_double && literal->real <= (double)MAX_EXACT_WHOLE &&
                    literal->real == floor(literal->real);
    return is_whole ? range_between((int64_t)literal->real, (int64_t)literal->real) : any_number;
}

/* Rounded to 8 digits, the quotient of such numbers is still less than the next integer. */
bool db14_is_whole_division(const Expr *expr) {
    const Expr *division = db14_truncated_division(expr);
    return division && is_within(division->operands.items[0]->range, 0, UINT32_MAX) &&
           is_within(division->operands.items[1]->range, 1, UINT32_MAX);
}

static Range range_of_rounding(const Expr *expr) {
    if (!db14_is_whole_division(expr))
        return expr->operands.items[0]->range;
    Expr *const *operands = expr->operands.items[0]->operands.items;
    Interval a = operands[0]->range.bounds, b = operands[1]->range.bounds;
    return range_between(a.low / b.high, a.high / b.low);
}

static bool may_give_negative_zero(Interval a, Interval b) {
    return (interval_has(a, 0) && b.low < 0) || (interval_has(b, 0) && a.low < 0);
}

/* Two numbers without bounds could overflow to an infinity in the end. */
static Range range_of_arithmetic(Operator op, Range left, Range right) {
    Interval a = left.bounds, b = right.bounds;
    if (op == OP_ADD && (is_exact(left) || is_exact(right)))
        return whole_range(interval_add(a, b));
    if (op == OP_SUBTRACT && (is_exact(left) || is_exact(right)))
        return whole_range(interval_subtract(a, b));
    if (op == OP_MULTIPLY && is_exact(left) && is_exact(right) && !may_give_negative_zero(a, b))
        return whole_range(interval_multiply(a, b));
    if (op == OP_REMAINDER && a.low >= 0 && b.low > 0 && is_exact(right))
        return range_between(-(b.high / 2), b.high / 2);
    if (op == OP_NEGATE && !interval_has(a, 0))
        return whole_range(interval_negate(a));
    return op == OP_ABSOLUTE ? range_between(0, interval_max_magnitude(a)) : any_number;
}

static Range range_of_number(const Expr *expr) {
    if (expr->operation->rounding)
        return range_of_rounding(expr);
    Range a = expr->operands.items[0]->range, b = VEC_LAST(expr->operands)->range;
    if (a.kind == NO_NUMBER || b.kind == NO_NUMBER)
        return (Range){.kind = NO_NUMBER};
    return a.kind == WHOLE_NUMBER && b.kind == WHOLE_NUMBER
               ? range_of_arithmetic(expr->operation->op, a, b)
               : any_number;
}

static Range range_of_operation(const Expr *expr) {
    switch (expr->operation->yield) {
    case YIELD_NUMBER: return range_of_number(expr);
    case YIELD_ANY_NUMBER: return any_number;
    case YIELD_TRUTH: return range_between(0, 1);
    case YIELD_SIGN: return range_between(-1, 1);
    case YIELD_COUNT: return range_between(0, expr->operation->largest);
    default: return (Range){.kind = NO_NUMBER};
    }
}

static Range narrowed(Range range, const Fact *fact) {
    Range bound = fact->bound->range;
    if (!fact->relation || bound.kind == NO_NUMBER)
        return bound;
    if (range.kind != WHOLE_NUMBER || bound.kind != WHOLE_NUMBER)
        return range;
    Interval left = interval_narrow(range.bounds, fact->relation, bound.bounds);
    return interval_within(left, range.bounds.low, range.bounds.high) ? whole_range(left)
                                                                      : (Range){.kind = NO_NUMBER};
}

static Range range_now(const Expr *expr) {
    if (expr->kind == EXPR_NUMBER)
        return range_of_literal(&expr->number);
    if (!expr->source)
        return expr->kind == EXPR_OPERATION ? range_of_operation(expr) : (Range){.kind = NO_NUMBER};
    Range range = expr->source->is_filled_by_library ? any_number : expr->source->range;
    for (const Fact *fact = expr->facts; fact; fact = fact->next)
        range = narrowed(range, fact);
    return range;
}

static int64_t leap_past(int64_t bound) {
    int64_t far = bound > 0 ? LEAP : 0;
    while (far < bound && far <= MAX_EXACT_WHOLE)
        far *= LEAP;
    return far;
}

/* A leap from `now` to `far` stops at a number that the cell is tested for, as `if row = 8` is
 * what ends many a recursion. */
static Interval stopped_short(const Cell *cell, Interval now, Interval far) {
    for (size_t i = 0; i < cell->readers.count; i++)
        for (const Fact *fact = cell->readers.items[i]->facts; fact; fact = fact->next) {
            if (fact->relation != IS_UNEQUAL || !is_known_int(fact->bound->range))
                continue;
            int64_t stop = fact->bound->range.bounds.low;
            far.low = stop <= now.low ? bound_max(far.low, stop) : far.low;
            far.high = stop >= now.high ? bound_min(far.high, stop) : far.high;
        }
    return far;
}

static void add_to_range(Arena *arena, Exprs *pending, Cell *cell, Range added) {
    Range old = cell->range, range = joined(old, added);
    if (is_same_range(range, old))
        return;
    if (range.kind == WHOLE_NUMBER && ++cell->change_count > CHANGES_BEFORE_LEAPS) {
        Interval now = range.bounds;
        Interval far = {now.low < old.bounds.low ? -leap_past(-now.low) : now.low,
                        now.high > old.bounds.high ? leap_past(now.high) : now.high};
        range = whole_range(
            cell->change_count > CHANGES_WITH_STOPS ? far : stopped_short(cell, now, far));
    }
    cell->range = range;
    for (size_t i = 0; i < cell->readers.count; i++)
        VEC_PUSH(arena, *pending, cell->readers.items[i]);
}

static void grow(Arena *arena, const Exprs *exprs) {
    Exprs pending = {0};
    for (size_t i = exprs->count; i--;)
        VEC_PUSH(arena, pending, exprs->items[i]);
    while (pending.count) {
        Expr *expr = pending.items[--pending.count];
        Range range = joined(expr->range, range_now(expr));
        if (is_same_range(range, expr->range))
            continue;
        expr->range = range;
        if (expr->destination)
            add_to_range(arena, &pending, expr->destination, range);
        for (size_t i = 0; i < expr->dependents.count; i++)
            VEC_PUSH(arena, pending, expr->dependents.items[i]);
        if (expr->parent)
            VEC_PUSH(arena, pending, expr->parent);
    }
}

/* Returns whether the range of any cell changed. */
static bool shrink(const Exprs *exprs) {
    bool has_changed = false;
    for (size_t i = 0; i < exprs->count; i++) {
        Expr *expr = exprs->items[i];
        expr->range = range_now(expr);
        Cell *cell = expr->destination;
        if (!cell || expr != VEC_LAST(cell->writers))
            continue;
        Range range = {.kind = NO_NUMBER};
        for (size_t j = 0; j < cell->writers.count; j++)
            range = joined(range, cell->writers.items[j]->range);
        has_changed |= !is_same_range(range, cell->range);
        cell->range = range;
    }
    return has_changed;
}

void db14_find_ranges(Arena *arena, const Program *program) {
    grow(arena, &program->exprs);
    for (int round = 1; shrink(&program->exprs) && round < SHRINKING_ROUNDS;)
        round++;
}
