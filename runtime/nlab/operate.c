/* Applies an operator. The result stays pending if its bounds show that it cannot overflow, so that
 * a chain of operations makes one pass over memory, and a value that nobody reads makes none. */
#include "nlab/circuit.h"

enum {
    MOST_PENDING_OPERATIONS = 64,
    MOST_TIMES_COMPUTED = 2, /* a value that is wanted more often is worth its memory */
};

static const NlabBounds TRUTH_BOUNDS = {0, 1};

_Noreturn void nlab_fail_overflow(int line) {
    basalt_fail(line, "overflow: the result does not fit in a 64-bit integer");
}

static void store_planes(NlabValue *value, int width) {
    nlab_compute(value, width);
    nlab_release_operands(value);
    if (!nlab_narrow(value, width))
        nlab_fail_overflow(nlab_line);
}

void nlab_settle(NlabValue *value) {
    if (value->operands[0])
        store_planes(value, nlab_width(value->bounds));
}

static NlabBounds truth_bounds(NlabBounds a) {
    return (NlabBounds){a.low > 0 || a.high < 0, a.low || a.high};
}

static NlabBounds less_bounds(NlabBounds a, NlabBounds b) {
    return (NlabBounds){a.high < b.low, a.low < b.high};
}

static bool find_product_bounds(NlabBounds a, NlabBounds b, NlabBounds *result) {
    *result = (NlabBounds){INT64_MAX, INT64_MIN};
    for (int corner = 0; corner < 4; corner++) {
        int64_t x = corner & 1 ? a.high : a.low, y = corner & 2 ? b.high : b.low, product;
        if (nlab_product_overflows(x, y, &product))
            return false;
        result->low = product < result->low ? product : result->low;
        result->high = product > result->high ? product : result->high;
    }
    return true;
}

/* Exact for uniform operands. Returns false if the result may overflow. */
static bool find_bounds(NlabOperator op, NlabBounds a, NlabBounds b, NlabBounds *result) {
    NlabBounds p = truth_bounds(a), q = truth_bounds(b);
    switch (op) {
    case NLAB_NOT: *result = (NlabBounds){!p.high, !p.low}; break;
    case NLAB_EIGHTCOUNT: *result = (NlabBounds){0, 8 * p.high}; break;
    case NLAB_AND: *result = (NlabBounds){p.low & q.low, p.high & q.high}; break;
    case NLAB_OR: *result = (NlabBounds){p.low | q.low, p.high | q.high}; break;
    case NLAB_GREATER: *result = less_bounds(b, a); break;
    case NLAB_LESS: *result = less_bounds(a, b); break;
    case NLAB_EQUALS:
        result->low = a.low == b.high && a.high == b.low;
        result->high = a.low <= b.high && b.low <= a.high;
        break;
    case NLAB_ADD:
        return !nlab_sum_overflows(a.low, b.low, &result->low) &&
               !nlab_sum_overflows(a.high, b.high, &result->high);
    case NLAB_TIMES: return find_product_bounds(a, b, result);
    }
    return true;
}

/* Counting reads the rows above and below, so its operand must be one whole plane in memory. */
static NlabValue *as_truth_plane(NlabValue *value) {
    if (nlab_is_single(value->shape)) {
        NlabValue *nothing = nlab_new_uniform(value->shape, 0);
        nlab_release(value);
        return nothing;
    }
    if (value->bounds.low < TRUTH_BOUNDS.low || value->bounds.high > TRUTH_BOUNDS.high)
        value = nlab_operate(NLAB_NOT, nlab_operate(NLAB_NOT, value, NULL), NULL);
    if (!value->planes && value->bounds.high)
        store_planes(value, 1);
    return value;
}

/* For a sum or product that may overflow: computes all its bits, to see whether it does. */
static void store_with_check(NlabValue *result) {
    NlabBounds a = result->operands[0]->bounds, b = result->operands[1]->bounds;
    bool is_signed = a.low < 0 || b.low < 0;
    int width = result->op == NLAB_ADD ? NLAB_CELL_BITS : nlab_width(a) + nlab_width(b);
    result->bounds = (NlabBounds){is_signed ? INT64_MIN : 0, INT64_MAX};
    store_planes(result, width + is_signed);
}

/* A product takes a row of adders for each bit of its right operand that may be set. */
static bool is_better_multiplier(const NlabValue *a, const NlabValue *b) {
    if (nlab_is_uniform(a) || nlab_is_uniform(b))
        return nlab_is_uniform(a);
    return nlab_width(a->bounds) < nlab_width(b->bounds);
}

static void settle_costly_operands(NlabValue *left, NlabValue *right) {
    bool is_long = left->pending_operations + right->pending_operations >= MOST_PENDING_OPERATIONS;
    if (is_long || left->times_computed >= MOST_TIMES_COMPUTED)
        nlab_settle(left);
    if (is_long || right->times_computed >= MOST_TIMES_COMPUTED)
        nlab_settle(right);
}

NlabValue *nlab_operate(NlabOperator op, NlabValue *left, NlabValue *right) {
    if (op == NLAB_EIGHTCOUNT)
        left = as_truth_plane(left);
    NlabValue *other = right ? right : left;
    settle_costly_operands(left, other);
    NlabBounds bounds = TRUTH_BOUNDS;
    bool is_safe = find_bounds(op, left->bounds, other->bounds, &bounds);
    if (!is_safe && nlab_is_uniform(left) && nlab_is_uniform(other))
        nlab_fail_overflow(nlab_line);

    NlabShape shape = nlab_is_single(left->shape) ? other->shape : left->shape;
    NlabValue *result = nlab_new_value(shape, bounds);
    bool swaps = op == NLAB_TIMES && is_better_multiplier(left, other);
    result->op = op;
    result->operands[swaps] = left;
    result->operands[!swaps] = right;
    result->pending_operations =
        1 + left->pending_operations + (right ? right->pending_operations : 0);
    if (!is_safe)
        store_with_check(result);
    else if (nlab_is_uniform(result))
        nlab_release_operands(result);
    return result;
}
