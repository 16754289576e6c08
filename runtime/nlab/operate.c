/* Applies an operator. The result stays pending if its bounds show that it cannot overflow, so that
 * a chain of operations makes one pass over memory, and a value that nobody reads makes none. */
#include "runtime/nlab/value.h"

enum {
    MAX_PENDING_OPERATIONS = 64,
    MAX_TIMES_COMPUTED = 2, /* a value that is wanted more often is worth its memory */
};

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

static NlabValue *as_truth(NlabValue *value) {
    if (value->bounds.low >= 0 && value->bounds.high <= 1)
        return value;
    return nlab_operate(NLAB_NOT, nlab_operate(NLAB_NOT, value, NULL), NULL);
}

static NlabBounds exact_bounds(const int64_t *cells, size_t count) {
    NlabBounds bounds = {cells[0], cells[0]};
    for (size_t i = 1; i < count; i++) {
        bounds.low = cells[i] < bounds.low ? cells[i] : bounds.low;
        bounds.high = cells[i] > bounds.high ? cells[i] : bounds.high;
    }
    return bounds;
}

/* For a sum or product that may overflow. */
static void store_with_check(NlabValue *result) {
    for (int i = 0; i < 2; i++)
        if (!nlab_is_uniform(result->operands[i]))
            nlab_need_cells(result->operands[i], sizeof(int64_t));
    nlab_allocate_cells(result, sizeof(int64_t));
    nlab_operate_checked(result->op, result->operands[0], result->operands[1], result);
    nlab_pad_cells(result);
    result->bounds = exact_bounds(nlab_wide_cells(result), nlab_cell_count(result->shape));
    nlab_release_operands(result);
}

/* A product takes a row of adders for each bit of its right operand that may be set. */
static bool is_better_multiplier(const NlabValue *a, const NlabValue *b) {
    if (nlab_is_uniform(a) || nlab_is_uniform(b))
        return nlab_is_uniform(a);
    return nlab_width(a->bounds) < nlab_width(b->bounds);
}

static void settle_costly_operands(NlabValue *left, NlabValue *right) {
    bool is_long = left->pending_operations + right->pending_operations >= MAX_PENDING_OPERATIONS;
    if (is_long || left->times_computed >= MAX_TIMES_COMPUTED)
        nlab_settle(left);
    if (is_long || right->times_computed >= MAX_TIMES_COMPUTED)
        nlab_settle(right);
}

/* Computing the operands tightens their bounds, which may show that nothing can overflow. */
static bool find_safe_bounds(NlabOperator op, NlabValue *left, NlabValue *right,
                             NlabBounds *result) {
    if (find_bounds(op, left->bounds, right->bounds, result))
        return true;
    nlab_settle(left);
    nlab_settle(right);
    return find_bounds(op, left->bounds, right->bounds, result);
}

static NlabValue *operate_on_large(NlabOperator op, NlabValue *left, NlabValue *right,
                                   NlabShape shape) {
    if (op == NLAB_AND || op == NLAB_OR) {
        left = as_truth(left);
        right = as_truth(right);
    } else if (op == NLAB_EIGHTCOUNT) { /* it reads the rows above and below from memory */
        left = as_truth(left);
        nlab_settle(left);
    }
    NlabValue *other = right ? right : left;
    settle_costly_operands(left, other);
    NlabValue *result = nlab_new_uniform(shape, 0);
    bool is_safe = find_safe_bounds(op, left, other, &result->bounds);
    bool swaps = op == NLAB_TIMES && is_better_multiplier(left, other);
    result->op = op;
    result->operands[swaps] = left;
    result->operands[!swaps] = right;
    result->pending_operations =
        1 + left->pending_operations + (right ? right->pending_operations : 0);
    if (right && !is_safe) /* no operator of one operand can overflow */
        store_with_check(result);
    else if (nlab_is_uniform(result))
        nlab_release_operands(result);
    return result;
}

static NlabValue *operate_on_uniform(NlabOperator op, const NlabValue *left, const NlabValue *right,
                                     NlabShape shape) {
    NlabBounds bounds = {0};
    if (op != NLAB_EIGHTCOUNT && !find_bounds(op, left->bounds, right->bounds, &bounds))
        nlab_fail_overflow(nlab_line);
    return nlab_new_value(shape, bounds);
}

NlabValue *nlab_operate(NlabOperator op, NlabValue *left, NlabValue *right) {
    const NlabValue *other = right ? right : left;
    NlabShape shape = nlab_is_single(left->shape) ? other->shape : left->shape;
    bool has_edges = op == NLAB_EIGHTCOUNT && !nlab_is_single(shape);
    bool is_uniform = nlab_is_uniform(left) && nlab_is_uniform(other) && !has_edges;
    if (!is_uniform && !nlab_is_small(shape))
        return operate_on_large(op, left, right, shape);
    NlabValue *result =
        is_uniform ? operate_on_uniform(op, left, other, shape) : nlab_new_small(shape);
    if (!is_uniform)
        nlab_operate_checked(op, left, other, result);
    nlab_release(left);
    nlab_release(right);
    return result;
}
