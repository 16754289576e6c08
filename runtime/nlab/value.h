/* An array's value: immutable, and shared by counting references. It is stored as bit planes, as
 * plain cells, or as both if it has been needed in both forms.
 *
 * Plane k holds bit k of every cell, in two's complement, and there are only as many planes as the
 * bounds need. In a plane a row takes whole bytes, lowest bit first, with at least one bit to
 * spare. Spare bits are always 0, so they are the dead cells between one row and the next.
 *
 * Plain cells are signed integers of 1, 2, 4 or 8 bytes, row by row. Copies of the last cell fill
 * up the last batch. A small value has cells of 8 bytes, with no such copies.
 *
 * Two kinds of value need neither form. One whose bounds meet is uniform, as every 1x1 value is.
 * One with operands is pending: it is computed when its cells are needed, in one pass with the
 * pending values that it is made from. */
#ifndef RUNTIME_NLAB_VALUE_H
#define RUNTIME_NLAB_VALUE_H

#include <basalt/nlab.h>

enum {
    NLAB_MAX_CELLS = 1 << 30,
    NLAB_SMALL_CELLS = 100,
    NLAB_BATCH_CELLS = 256, /* the kernels take plain cells in multiples of this */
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
    uint8_t *cells; /* if they are bytes, with room for more than a row before and after */
    size_t cell_size;
    NlabBlock plane_block, cell_block;

    NlabOperator op;
    NlabValue *operands[2];
    int pending_operations;  /* its own, and those of its operands */
    int times_computed;      /* on the way to another value, without being kept */
    uint64_t survey;         /* the latest that it was part of */
    int uses;                /* as an operand, in that survey */
    size_t spent_references; /* from values that end with its result */
    size_t place; /* where its circuit has its bits, or its sweep its cells; 0 if not yet */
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
/* In place of any that it has. Their contents are left to the caller, and so is nlab_pad_cells. */
void nlab_allocate_cells(NlabValue *value, size_t cell_size);
/* With cells of 8 bytes, which are left to the caller. */
NlabValue *nlab_new_small(NlabShape shape);
/* Keeps the block, if there is one, for the next value. */
void nlab_recycle(NlabBlock block);
/* Makes room for `count` items in a growing array. */
void *nlab_reserve(void *items, size_t count, size_t *capacity, size_t item_size);

/* ---- planes.c ---- */

/* How many planes these bounds take. */
int nlab_width(NlabBounds bounds);
/* Zeroes what follows the last row in each plane. */
void nlab_clear_tails(NlabValue *value, int count);
/* Zeroes that, and the spare bits of each row. */
void nlab_clear_spare_bits(NlabValue *value, int width);
/* Tightens the bounds to what fits in `width` bits, which include a sign if `is_signed`. */
void nlab_limit_width(NlabValue *value, int width, bool is_signed);
/* Tightens the bounds to those of the planes that turn out to be needed. */
void nlab_narrow(NlabValue *value);
/* Takes over a new value with planes, and returns it in the form that suits its size. */
NlabValue *nlab_finish_planes(NlabValue *value);
/* These count from 0, and need a value that is not pending. */
int64_t nlab_cell(const NlabValue *value, size_t row, size_t column);
/* The cells from `column`, a multiple of 8, with 0 past the row's end. */
void nlab_eight_cells(const NlabValue *value, size_t row, size_t column, int64_t cells[8]);

/* ---- cells.c ---- */

/* The fewest bytes that hold any cell within these bounds. */
size_t nlab_cell_size(NlabBounds bounds);
int64_t nlab_load_cell(const uint8_t *cells, size_t cell_size, size_t index);
void nlab_store_cell(uint8_t *cells, size_t cell_size, size_t index, int64_t cell);
void nlab_pad_cells(NlabValue *value);
/* These give a value that is not pending another form. */
void nlab_need_cells(NlabValue *value, size_t cell_size);
void nlab_need_planes(NlabValue *value);

/* ---- transpose.c ---- */

/* These fill one form from the other. Padding and spare bits are left to the caller. */
void nlab_unpack_planes(const NlabValue *value);
void nlab_pack_cells(const NlabValue *value);

/* ---- operate.c ---- */

/* Takes over the operands, whose shapes agree. `right` is NULL for a unary operator. */
NlabValue *nlab_operate(NlabOperator op, NlabValue *left, NlabValue *right);

/* ---- settle.c ---- */

/* Computes the value, if it is pending. */
void nlab_settle(NlabValue *value);

typedef enum { NLAB_CHEAPER_WAY, NLAB_BY_CIRCUIT, NLAB_BY_SWEEP, NLAB_EACH_WAY_IN_TURN } NlabWay;

/* Tests change this, to take one way whatever it costs. */
extern NlabWay nlab_way;

/* ---- checked.c ---- */

/* Only borrows the operands, which are uniform or have cells of 8 bytes. A unary operator's is
 * given twice. Only a small array's neighbours can be counted. */
void nlab_operate_checked(NlabOperator op, const NlabValue *left, const NlabValue *right,
                          NlabValue *result);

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

BASALT_INLINE int nlab_bit_length(uint64_t bits) {
#ifdef __GNUC__
    return bits ? 64 - __builtin_clzll(bits) : 0;
#else
    int length = 0;
    for (; bits; bits >>= 1)
        length++;
    return length;
#endif
}

BASALT_INLINE size_t nlab_cell_count(NlabShape shape) {
    return shape.rows * shape.columns;
}

BASALT_INLINE size_t nlab_round_up(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

BASALT_INLINE size_t nlab_padded_count(NlabShape shape) {
    return nlab_round_up(nlab_cell_count(shape), NLAB_BATCH_CELLS);
}

/* Of a value whose cells take 8 bytes. */
BASALT_INLINE int64_t *nlab_wide_cells(const NlabValue *value) {
    return (int64_t *)value->cells;
}

BASALT_INLINE bool nlab_is_small(NlabShape shape) {
    return nlab_cell_count(shape) <= NLAB_SMALL_CELLS;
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
