/* Products, inverses and determinants. Large ones go to OpenBLAS. Small inverses are worked out in
 * long double, which gives an ill-conditioned matrix three more digits. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "runtime/basic/arrays.h"
#include "runtime/basic/blas.h"
#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

/* Below these, plain loops are done before the library would have loaded. */
enum { LARGE_INVERSE = 100, LARGE_PRODUCT = 64 * 64 * 64 };

typedef long double Wide;

static struct {
    double value;
    bool is_known;
} inversion_determinant;

static void multiply_plainly(double *restrict out, const double *a, const double *b, size_t rows,
                             size_t inner, size_t columns) {
    memset(out, 0, rows * columns * sizeof *out);
    for (size_t i = 0; i < rows; i++)
        for (size_t k = 0; k < inner; k++)
            for (size_t j = 0; j < columns; j++)
                out[i * columns + j] += a[i * inner + k] * b[k * columns + j];
}

void basic_mat_multiply(BasicDoubleArray *result, const BasicDoubleArray *a,
                        const BasicDoubleArray *b, int line) {
    int rows = basic_matrix(a, line)->rows, inner = a->array.columns;
    int columns = basic_matrix(b, line)->columns;
    if (inner != b->array.rows)
        basic_fail_shapes(&a->array, "they cannot be multiplied", &b->array, line);
    double *cells = basic_room_for_result(result, result == a || result == b, rows, columns, line);
    const Blas *blas = (double)rows * inner * columns >= LARGE_PRODUCT ? basic_load_blas() : NULL;
    const double one = 1, zero = 0;
    /* Read by columns, the matrices are transposed, and so the factors change places. */
    if (blas)
        blas->dgemm("N", "N", &columns, &rows, &inner, &one, b->cells, &columns, a->cells, &inner,
                    &zero, cells, &columns, 1, 1);
    else
        multiply_plainly(cells, a->cells, b->cells, (size_t)rows, (size_t)inner, (size_t)columns);
    basic_store_result(result, cells, rows, columns, line);
}

/* start - row . column. A result that is lost in the rounding of its terms is zero, which is how a
 * singular matrix is told from an ill-conditioned one. */
static Wide reduced(Wide start, const Wide *row, const Wide *column, size_t stride, size_t count) {
    Wide size = fabsl(start);
    for (size_t k = 0; k < count; k++) {
        Wide term = row[k] * column[k * stride];
        start -= term;
        size += fabsl(term);
    }
    return fabsl(start) <= (Wide)(2 * count) * LDBL_EPSILON * size && isfinite(size) ? 0 : start;
}

static void swap_wide_rows(Wide *cells, size_t n, size_t first, size_t second) {
    for (size_t j = 0; j < n; j++) {
        Wide held = cells[first * n + j];
        cells[first * n + j] = cells[second * n + j];
        cells[second * n + j] = held;
    }
}

/* LU with partial pivoting, in place; `sides` gets the same row exchanges. As in LAPACK, only a
 * zero pivot makes it fail: the determinant may be too small to hold. */
static bool factorise(Wide *lu, Wide *sides, size_t n, Wide *determinant) {
    Wide product = 1;
    for (size_t j = 0; j < n; j++) {
        size_t pivot = j;
        for (size_t i = 0; i < n; i++) {
            lu[i * n + j] = reduced(lu[i * n + j], &lu[i * n], &lu[j], n, i < j ? i : j);
            if (i > j && fabsl(lu[i * n + j]) > fabsl(lu[pivot * n + j]))
                pivot = i;
        }
        if (lu[pivot * n + j] == 0)
            return false;
        swap_wide_rows(lu, n, j, pivot);
        swap_wide_rows(sides, n, j, pivot);
        product *= pivot == j ? lu[j * n + j] : -lu[j * n + j];
        for (size_t i = j + 1; i < n; i++)
            lu[i * n + j] /= lu[j * n + j];
    }
    *determinant = product;
    return true;
}

static void substitute(const Wide *lu, Wide *column, size_t n) {
    for (size_t i = 0; i < n; i++)
        column[i * n] = reduced(column[i * n], &lu[i * n], column, n, i);
    for (size_t i = n; i-- > 0;) {
        const Wide *solved = i + 1 < n ? &column[(i + 1) * n] : column;
        column[i * n] =
            reduced(column[i * n], &lu[i * n + i + 1], solved, n, n - i - 1) / lu[i * n + i];
    }
}

/* These two invert in place, and return false for a singular matrix. */
static bool invert_plainly(double *cells, size_t n, int line) {
    Wide *lu = basic_need(basalt_allocate_zeroed(2 * n * n, sizeof *lu), line), *sides = lu + n * n;
    for (size_t i = 0; i < n * n; i++) {
        lu[i] = cells[i];
        sides[i] = i % (n + 1) == 0;
    }
    Wide product = 0;
    bool has_inverse = factorise(lu, sides, n, &product);
    for (size_t j = 0; has_inverse && j < n; j++)
        substitute(lu, sides + j, n);
    for (size_t i = 0; i < n * n; i++)
        cells[i] = (double)sides[i];
    basalt_release(lu);
    inversion_determinant.value = (double)product;
    return has_inverse;
}

/* The same test as in `reduced`. Only a pivot that is small beside its column is worth it. */
static bool is_lost_pivot(const double *lu, size_t n, size_t k) {
    double pivot = fabs(lu[k * n + k]), column_size = 0, size = 0;
    double tolerance = 2 * (double)k * DBL_EPSILON;
    for (size_t j = 0; j < k; j++)
        column_size += fabs(lu[k * n + j]);
    for (size_t j = 0; pivot <= tolerance * column_size && j < k; j++)
        size += fabs(lu[j * n + k] * lu[k * n + j]);
    return pivot <= tolerance * size;
}

/* The inverse of the transpose is the transpose of the inverse, so the order of cells is no matter.
 */
static bool invert_with_blas(const Blas *blas, double *cells, int n, int line) {
    enum { BLOCK_SIZE = 64 };
    int work_size = BLOCK_SIZE * n, info = 0;
    int *pivots = basic_need(basalt_allocate_zeroed((size_t)n, sizeof *pivots), line);
    double *work = basic_need(basalt_allocate_zeroed((size_t)work_size, sizeof *work), line);
    blas->dgetrf(&n, &n, cells, &n, pivots, &info);
    Wide product = 1;
    for (size_t k = 0; !info && k < (size_t)n; k++) {
        product *= cells[k * (size_t)n + k] * ((size_t)pivots[k] == k + 1 ? 1 : -1);
        info = is_lost_pivot(cells, (size_t)n, k);
    }
    if (!info)
        blas->dgetri(&n, cells, &n, pivots, work, &work_size, &info);
    basalt_release(work);
    basalt_release(pivots);
    inversion_determinant.value = info ? 0 : (double)product;
    return !info;
}

static void forget_determinant(void) {
    inversion_determinant.is_known = false;
}

static int square_size(const BasicArray *matrix, int line) {
    if (matrix->rows != matrix->columns)
        basic_fail_shapes(matrix, "only a square has an inverse", NULL, line);
    return matrix->rows;
}

/* The inverse of a singular matrix is all zeros. */
static void invert_into(double *cells, const BasicDoubleArray *a, int n, int line) {
    size_t size = basic_cell_count(&a->array) * sizeof *cells;
    const Blas *blas = n >= LARGE_INVERSE ? basic_load_blas() : NULL;
    memcpy(cells, a->cells, size);
    inversion_determinant.is_known = true;
    basalt_at_finish(forget_determinant);
    if (blas ? invert_with_blas(blas, cells, n, line) : invert_plainly(cells, (size_t)n, line))
        return;
    memset(cells, 0, size);
    basic_warn(BASIC_SINGULAR, line, NULL);
}

void basic_mat_invert(BasicDoubleArray *result, const BasicDoubleArray *a, int line) {
    int n = square_size(basic_matrix(a, line), line);
    double *cells = basic_room_for_result(result, result == a, n, n, line);
    invert_into(cells, a, n, line);
    basic_store_result(result, cells, n, n, line);
}

double basic_determinant(const BasicDoubleArray *a, int line) {
    int n = square_size(basic_existing_matrix(a, line), line);
    double *cells = basic_room_for_result(NULL, true, n, n, line);
    invert_into(cells, a, n, line);
    basalt_release(cells);
    return inversion_determinant.value;
}

double basic_last_determinant(int line) {
    if (inversion_determinant.is_known)
        return inversion_determinant.value;
    basic_warn(BASIC_NO_INVERSION, line, NULL);
    return 0;
}
