/* The operators one cell at a time, with a check for overflow. This suits arrays so small that
 * planning a pass would take longer, and results that their bounds do not show to be safe. */
#include <string.h>

#include "runtime/nlab/value.h"

/* A step of 0 repeats one cell. */
typedef struct {
    const int64_t *cells;
    size_t step;
} NlabRun;

static NlabRun run_of_cells(const NlabValue *value) {
    return nlab_is_uniform(value) ? (NlabRun){&value->bounds.low, 0}
                                  : (NlabRun){nlab_wide_cells(value), 1};
}

/* Sums each column of three, then each three of those, in a frame of dead cells. */
static void count_small(NlabRun from, NlabShape shape, int64_t *to) {
    uint8_t live[3 * NLAB_SMALL_CELLS], upright[NLAB_SMALL_CELLS + 2];
    size_t columns = shape.columns, count = shape.rows * columns;
    memset(live, 0, count + 2 * columns);
    memset(upright, 0, columns + 2);
    for (size_t i = 0; i < count; i++)
        live[columns + i] = from.cells[i * from.step] != 0;
    for (size_t start = 0; start < count; start += columns) {
        const uint8_t *above = live + start, *middle = above + columns, *below = middle + columns;
        for (size_t i = 0; i < columns; i++)
            upright[i + 1] = (uint8_t)(above[i] + middle[i] + below[i]);
        for (size_t i = 0; i < columns; i++)
            to[start + i] = upright[i] + upright[i + 1] + upright[i + 2] - middle[i];
    }
}

/* So that the operator is chosen once, and not for every cell. */
#define FOR_EACH_PAIR(statement)                                                \
    for (size_t i = 0; i < count; i++) {                                        \
        int64_t a = left.cells[i * left.step], b = right.cells[i * right.step]; \
        (statement);                                                            \
    }

/* Returns whether a cell overflowed. */
static bool apply_to_runs(NlabOperator op, NlabRun left, NlabRun right, NlabValue *result) {
    size_t count = result->shape.rows * result->shape.columns;
    int64_t *to = nlab_wide_cells(result);
    bool overflows = false;
    switch (op) {
    case NLAB_EIGHTCOUNT: count_small(left, result->shape, to); break;
    case NLAB_NOT: FOR_EACH_PAIR(to[i] = !(a | b)) break;
    case NLAB_AND: FOR_EACH_PAIR(to[i] = (a != 0) & (b != 0)) break;
    case NLAB_OR: FOR_EACH_PAIR(to[i] = (a | b) != 0) break;
    case NLAB_GREATER: FOR_EACH_PAIR(to[i] = a > b) break;
    case NLAB_LESS: FOR_EACH_PAIR(to[i] = a < b) break;
    case NLAB_EQUALS: FOR_EACH_PAIR(to[i] = a == b) break;
    case NLAB_ADD: FOR_EACH_PAIR(overflows |= nlab_sum_overflows(a, b, &to[i])) break;
    case NLAB_TIMES: FOR_EACH_PAIR(overflows |= nlab_product_overflows(a, b, &to[i])) break;
    }
    return overflows;
}

void nlab_operate_checked(NlabOperator op, const NlabValue *left, const NlabValue *right,
                          NlabValue *result) {
    if (apply_to_runs(op, run_of_cells(left), run_of_cells(right), result))
        nlab_fail_overflow(nlab_line);
}
