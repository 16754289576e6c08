/* An array's value: immutable, shared by counting references, and stored as bit planes.
 *
 * Plane k holds bit k of every cell, in two's complement, and there are only as many planes as the
 * bounds need. In a plane a row takes whole bytes, lowest bit first, with at least one bit to
 * spare. Spare bits are always 0, so they are the dead cells between one row and the next.
 *
 * Three kinds of value have no planes. One whose bounds meet is uniform, as every 1x1 value is. Any
 * other small one has plain cells. One with operands is pending: it is computed when its cells are
 * needed, in one pass with the pending values that it is made from. */
#ifndef RUNTIME_NLAB_VALUE_H
#define RUNTIME_NLAB_VALUE_H

#include <basalt/nlab.h>

enum {
    NLAB_MAX_CELLS = 1 << 30,
    NLAB_SMALL_CELLS = 256,
    NLAB_CELL_BITS = 64,
    NLAB_VECTOR_SIZE = 64, /* planes are aligned to this many bytes, and a multiple of it long */
};

typedef struct {
    size_t rows, columns;
} NlabShape;

/* No cell lies outside these, but none need reach them. */
typedef struct {
    int64_t low, high;
} NlabBounds;

typedef struct {
    uint8_t *bytes;
    size_t size;
} NlabBlock;

typedef struct NlabValue NlabValue;
struct NlabValue {
    NlabShape shape;
    NlabBounds bounds;
    size_t references;

    uint8_t *planes; /* with more than a row of zeros before the first and after the last */
    size_t row_size, plane_size;
    int64_t *cells; /* row by row, in place of planes */
    NlabBlock block;

    NlabOperator op;
    NlabValue *operands[2];
    int pending_operations; /* its own, and those of its operands */
    int times_computed;     /* on the way to another value, without being kept */
    uint64_t circuit;       /* the latest that it was part of */
    size_t first_signal;    /* where that circuit has its bits */
};

/* The line of the statement that is running. */
extern int nlab_line;

/* ---- value.c ---- */

NlabValue *nlab_new_value(NlabShape shape, NlabBounds bounds);
NlabValue *nlab_new_uniform(NlabShape shape, int64_t cell);
NlabValue *nlab_retain(NlabValue *value);
void nlab_release(NlabValue *value);
void nlab_release_operands(NlabValue *value);

/* The planes' contents are left to the caller, and so is calling nlab_clear_tails. */
void nlab_allocate_planes(NlabValue *value, int count);
/* With every cell 0 so far. */
NlabValue *nlab_new_blank(NlabShape shape, NlabBounds bounds);
/* With plain cells, which are left to the caller. */
NlabValue *nlab_new_small(NlabShape shape);
/* Makes room for `count` items in a growing array. */
void *nlab_reserve(void *items, size_t count, size_t *capacity, size_t item_size);

/* ---- planes.c ---- */

/* How many planes these bounds take. */
int nlab_width(NlabBounds bounds);
/* Zeroes what follows the last row in each plane. */
void nlab_clear_tails(NlabValue *value, int count);
/* Tightens the bounds to those of the `count` planes that turn out to be needed. Returns false if
 * that is more than a cell has. */
bool nlab_narrow(NlabValue *value, int count);
/* Takes over a new value with planes, and returns it in the form that suits its size. */
NlabValue *nlab_finish_planes(NlabValue *value);
/* These count from 0, and need a value that is not pending. */
int64_t nlab_cell(const NlabValue *value, size_t row, size_t column);
/* The cells from `column`, a multiple of 8, with 0 past the row's end. */
void nlab_eight_cells(const NlabValue *value, size_t row, size_t column, int64_t cells[8]);

/* ---- operate.c ---- */

/* Takes over the operands, whose shapes agree. `right` is NULL for a unary operator. */
NlabValue *nlab_operate(NlabOperator op, NlabValue *left, NlabValue *right);
/* Computes the value, if it is pending. */
void nlab_settle(NlabValue *value);

/* ---- small.c ---- */

/* Only borrows the operands. A unary operator's is given twice. */
NlabValue *nlab_operate_on_small(NlabOperator op, const NlabValue *left, const NlabValue *right,
                                 NlabShape shape);

#ifdef __GNUC__
#define nlab_sum_overflows(a, b, sum) __builtin_add_overflow(a, b, sum)
#define nlab_product_overflows(a, b, product) __builtin_mul_overflow(a, b, product)
#else
BASALT_INLINE bool nlab_sum_overflows(int64_t a, int64_t b, int64_t *sum) {
    *sum = (int64_t)((uint64_t)a + (uint64_t)b);
    return ((*sum ^ a) & (*sum ^ b)) < 0;
}

BASALT_INLINE bool nlab_product_overflows(int64_t a, int64_t b, int64_t *product) {
    *product = (int64_t)((uint64_t)a * (uint64_t)b);
    return a == -1 ? b == INT64_MIN : a && *product / a != b;
}
#endif

BASALT_INLINE bool nlab_is_small(NlabShape shape) {
    return shape.rows * shape.columns <= NLAB_SMALL_CELLS;
}

BASALT_INLINE bool nlab_is_uniform(const NlabValue *value) {
    return value->bounds.low == value->bounds.high;
}

BASALT_INLINE bool nlab_is_single(NlabShape shape) {
    return shape.rows == 1 && shape.columns == 1;
}

BASALT_INLINE bool nlab_is_within_limit(uint64_t rows, uint64_t columns) {
    return rows <= NLAB_MAX_CELLS && columns <= NLAB_MAX_CELLS && rows * columns <= NLAB_MAX_CELLS;
}

/* The first address from here on at which a vector may start. */
BASALT_INLINE uint8_t *nlab_align(uint8_t *bytes) {
    return bytes + -(uintptr_t)bytes % NLAB_VECTOR_SIZE;
}

BASALT_INLINE uint8_t *nlab_row(const NlabValue *value, int plane, size_t row) {
    return value->planes + (size_t)plane * value->plane_size + row * value->row_size;
}

#endif
