/* Finds what each expression and variable can hold, over the whole program. Every set of kinds
 * starts empty and only grows, and a change is passed on only to what depends on it, so the time is
 * linear.
 *
 * A counter is an int64_t in C, so it must not overflow. Either its range is known, or it changes
 * only by a bounded stride. At 8 digits, rounding to nearest stops it below 2^60, where a stride is
 * less than half of its last bit. At 20 digits nothing stops it, but it would take 2^50 steps to
 * get that far. So would a tally, which tallies.c describes. */
#include "languages/dumbbasic/db14/analysis.h"

enum { MAX_SHORT_STRIDE = 1 << 24, MAX_LONG_STRIDE = 1 << 10 };

typedef struct {
    Arena *arena;
    bool controls_rounding;
    unsigned eight_digits; /* the kind of a number of 8 digits that is no counter */
    Exprs pending;
} Inference;

/* An integer is kept as a general number where the cell is no int64_t, or where it could outgrow
 * one. */
static unsigned as_stored(const Inference *inference, const Cell *cell, unsigned kinds) {
    if (is_counter(kinds) && !(kinds & KIND_SUM) && !cell->starts_null)
        return kinds;
    return (kinds & ~(unsigned)KIND_SUM) | (kinds & KIND_SHORT ? inference->eight_digits : 0) |
           (kinds & KIND_LONG ? KIND_NUMBER : 0);
}

static void add_pending(Inference *inference, const Exprs *exprs) {
    for (size_t i = exprs->count; i--;)
        VEC_PUSH(inference->arena, inference->pending, exprs->items[i]);
}

static void add_to_cell(Inference *inference, Cell *cell, unsigned added) {
    unsigned kinds = as_stored(inference, cell, cell->kinds | added);
    if (kinds == cell->kinds)
        return;
    cell->kinds = kinds;
    add_pending(inference, &cell->readers);
}

static bool is_stride(const Expr *expr, unsigned counter_kind) {
    int64_t longest = counter_kind == KIND_SHORT ? MAX_SHORT_STRIDE : MAX_LONG_STRIDE;
    return is_within(expr->range, -longest, longest);
}

/* The kinds of arithmetic on counters if it stays an integer in C, or else 0. */
static unsigned kinds_of_counting(const Expr *expr, const Expr *a, const Expr *b) {
    if (!is_counter(a->kinds) || !is_counter(b->kinds))
        return 0;
    unsigned kind = (a->kinds | b->kinds) & KIND_LONG ? KIND_LONG : KIND_SHORT;
    unsigned sum = (a->kinds | b->kinds) & KIND_SUM;
    if (is_within(expr->range, -MAX_EXACT_WHOLE, MAX_EXACT_WHOLE))
        return kind;
    if (expr->operation->rounding)
        return kind | sum;
    if (!is_operator(expr, OP_ADD) && !is_operator(expr, OP_SUBTRACT))
        return 0;
    if (expr->range.kind == NO_NUMBER)
        return kind;
    if (expr->is_tally || is_stride(a, kind) || is_stride(b, kind))
        return kind | sum;
    return sum ? 0 : kind | KIND_SUM;
}

/* While an operand is no number, there is no result. */
static unsigned kinds_of_arithmetic(const Inference *inference, const Expr *expr) {
    const Exprs *operands =
        db14_is_whole_division(expr) ? &expr->operands.items[0]->operands : &expr->operands;
    unsigned kinds = 0;
    for (size_t i = 0; i < operands->count; i++) {
        if (!(operands->items[i]->kinds & KINDS_OF_NUMBER))
            return 0;
        kinds |= operands->items[i]->kinds;
    }
    unsigned counting = inference->controls_rounding
                            ? 0
                            : kinds_of_counting(expr, operands->items[0], VEC_LAST(*operands));
    return counting                  ? counting
           : kinds & KINDS_PAST_REAL ? KIND_NUMBER | (kinds & KIND_BIG)
                                     : inference->eight_digits;
}

static unsigned kinds_of_operation(const Inference *inference, const Expr *expr) {
    switch (expr->operation->yield) {
    case YIELD_NUMBER: return kinds_of_arithmetic(inference, expr);
    case YIELD_ANY_NUMBER: return KIND_NUMBER | KIND_BIG;
    case YIELD_TRUTH:
    case YIELD_SIGN: return KIND_SHORT;
    case YIELD_COUNT: return expr->shows_precision ? KIND_LONG : KIND_SHORT;
    case YIELD_STRING: return KIND_STRING;
    case YIELD_INPUT: return KIND_STRING | KIND_NULL;
    case YIELD_PAIR:
    case YIELD_ARRAY: return KIND_ARRAY;
    case YIELD_ELEMENT:
        return expr->source->kinds | KIND_NULL |
               (expr->source->is_filled_by_library ? KIND_NUMBER | KIND_BIG : 0);
    default: return KIND_NULL;
    }
}

static unsigned kinds_of_literal(const Inference *inference, const Expr *literal) {
    int digits = literal->number.digits;
    if (is_known_int(literal->range) && (digits == DB14_MIN_DIGITS || !literal->shows_precision))
        return KIND_SHORT;
    return digits == DB14_MIN_DIGITS     ? inference->eight_digits
           : digits > DB14_INLINE_DIGITS ? KIND_BIG
                                         : KIND_NUMBER;
}

static unsigned kinds_now(const Inference *inference, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NUMBER: return kinds_of_literal(inference, expr);
    case EXPR_STRING: return KIND_STRING;
    case EXPR_OPERATION: return kinds_of_operation(inference, expr);
    default: return expr->source->kinds | (expr->may_be_unset ? KIND_NULL : 0);
    }
}

void db14_infer_kinds(Arena *arena, const Program *program) {
    Inference inference = {.arena = arena,
                           .controls_rounding = program->controls_rounding,
                           .eight_digits = program->controls_rounding ? KIND_NUMBER : KIND_REAL};
    add_pending(&inference, &program->exprs);
    while (inference.pending.count) {
        Expr *expr = inference.pending.items[--inference.pending.count];
        unsigned kinds = kinds_now(&inference, expr);
        if (is_only(kinds, expr->kinds))
            continue;
        expr->kinds |= kinds;
        add_pending(&inference, &expr->dependents);
        if (expr->parent)
            VEC_PUSH(arena, inference.pending, expr->parent);
        if (expr->destination)
            add_to_cell(&inference, expr->destination, expr->kinds);
    }
}
