/* MAT: shapes, and the statements and functions that go cell by cell. */
#include <stdarg.h>
#include <string.h>

#include "runtime/basic/arrays.h"
#include "runtime/basic/characters.h"
#include "runtime/basic/replies.h"
#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

static size_t last_input_count;

_Noreturn void basic_fail_undimensioned(const BasicDoubleArray *a, int line) {
    basic_fail(BASIC_BAD_SUBSCRIPT, line,
               basic_detail("%s needs a DIM before MAT can use it", a->array.name));
}

_Noreturn void basic_fail_shapes(const BasicArray *a, const char *problem,
                                 const BasicArray *b_or_null, int line) {
    const BasicArray *b = b_or_null;
    basic_fail(BASIC_BAD_SUBSCRIPT, line,
               b ? basic_detail("%s is %ldx%ld and %s is %ldx%ld: %s", a->name, a->rows, a->columns,
                                b->name, b->rows, b->columns, problem)
                 : basic_detail("%s is %ldx%ld: %s", a->name, a->rows, a->columns, problem));
}

void basic_shape_result(BasicDoubleArray *result, double rows, double columns, int line) {
    const long *room = basic_matrix(result, line)->extents;
    bool fits = basic_program.traits.mat_skips_zero
                    ? (rows + 1) * (columns + 1) <= (double)basic_matrix_room(&result->array)
                    : rows <= room[0] && columns <= room[1];
    if (!(rows >= 1 && columns >= 1 && fits))
        basic_fail(BASIC_BAD_SUBSCRIPT, line,
                   basic_detail("%s is dimensioned %ldx%ld, and cannot be %gx%g",
                                result->array.name, room[0], room[1], rows, columns));
    basic_set_shape(&result->array, (int)rows, (int)columns);
}

double *basic_room_for_result(BasicDoubleArray *result, bool is_operand, int rows, int columns,
                              int line) {
    if (is_operand)
        return basic_need(basalt_allocate_zeroed((size_t)rows * (size_t)columns, sizeof(double)),
                          line);
    basic_shape_result(result, rows, columns, line);
    return result->cells;
}

void basic_store_result(BasicDoubleArray *result, double *cells, int rows, int columns, int line) {
    if (cells == result->cells)
        return;
    basic_shape_result(result, rows, columns, line);
    memcpy(result->cells, cells, basic_cell_count(&result->array) * sizeof *cells);
    basalt_release(cells);
}

void basic_mat_reshape(BasicDoubleArray *a, double last_row, double last_column, int line) {
    int base = basic_matrix(a, line)->base;
    basic_shape_result(a, trunc(last_row) - base + 1, trunc(last_column) - base + 1, line);
}

void basic_mat_reshape_vector(BasicDoubleArray *a, double last_row, int line) {
    basic_mat_reshape(a, last_row, a->array.base, line);
}

void basic_mat_reshape_square(BasicDoubleArray *a, double last_row, int line) {
    basic_mat_reshape(a, last_row, last_row, line);
}

void basic_mat_fill(BasicDoubleArray *a, double value, int line) {
    for (size_t i = 0, count = basic_cell_count(basic_matrix(a, line)); i < count; i++)
        a->cells[i] = value;
}

void basic_mat_identity(BasicDoubleArray *a, int line) {
    basic_mat_fill(a, 0, line);
    if (a->array.rows != a->array.columns)
        basic_fail_shapes(&a->array, "IDN needs a square", NULL, line);
    for (size_t i = 0; i < (size_t)a->array.rows; i++)
        a->cells[i * (size_t)a->array.rows + i] = 1;
}

static void add_multiple(BasicDoubleArray *result, const BasicDoubleArray *a, double sign,
                         const BasicDoubleArray *b, int line) {
    const BasicArray *left = basic_matrix(a, line), *right = basic_matrix(b, line);
    if (left->rows != right->rows || left->columns != right->columns)
        basic_fail_shapes(left, "a sum needs the same shape", right, line);
    basic_shape_result(result, left->rows, left->columns, line);
    for (size_t i = 0, count = basic_cell_count(left); i < count; i++)
        result->cells[i] = a->cells[i] + sign * b->cells[i];
}

void basic_mat_add(BasicDoubleArray *result, const BasicDoubleArray *a, const BasicDoubleArray *b,
                   int line) {
    add_multiple(result, a, 1, b, line);
}

void basic_mat_subtract(BasicDoubleArray *result, const BasicDoubleArray *a,
                        const BasicDoubleArray *b, int line) {
    add_multiple(result, a, -1, b, line);
}

void basic_mat_scale(BasicDoubleArray *result, double factor, const BasicDoubleArray *a, int line) {
    const BasicArray *shape = basic_matrix(a, line);
    basic_shape_result(result, shape->rows, shape->columns, line);
    for (size_t i = 0, count = basic_cell_count(shape); i < count; i++)
        result->cells[i] = factor * a->cells[i];
}

void basic_mat_transpose(BasicDoubleArray *result, const BasicDoubleArray *a, int line) {
    int rows = basic_matrix(a, line)->columns, columns = a->array.rows;
    double *cells = basic_room_for_result(result, result == a, rows, columns, line);
    for (size_t i = 0; i < (size_t)rows; i++)
        for (size_t j = 0; j < (size_t)columns; j++)
            cells[i * (size_t)columns + j] = a->cells[j * (size_t)rows + i];
    basic_store_result(result, cells, rows, columns, line);
}

void basic_mat_read(BasicDoubleArray *a, int line) {
    for (size_t i = 0, count = basic_cell_count(basic_matrix(a, line)); i < count; i++)
        a->cells[i] = basic_read_number(line);
}

void basic_begin_matrix(void) {
    if (basic_cursor_column() > 1)
        basic_print("\n");
}

static void print_matrix(const BasicDoubleArray *a, const char *cell_format, int line) {
    size_t count = basic_cell_count(basic_matrix(a, line)), columns = (size_t)a->array.columns;
    basic_begin_matrix();
    for (size_t i = 0; i < count; i++)
        basic_print_at(line, (i + 1) % columns ? cell_format : "%g\n", a->cells[i]);
    basic_print("\n");
}

void basic_mat_print(const BasicDoubleArray *a, int line) {
    print_matrix(a, "%g\t", line);
}

void basic_mat_print_packed(const BasicDoubleArray *a, int line) {
    print_matrix(a, "%g%;", line);
}

static void forget_input_count(void) {
    last_input_count = 0;
}

void basic_set_input_count(size_t count) {
    last_input_count = count;
    basalt_at_finish(forget_input_count);
}

void basic_mat_input(int line, ...) {
    size_t left = basic_input_list(line);
    va_list arrays;
    va_start(arrays, line);
    for (BasicDoubleArray *a; (a = va_arg(arrays, BasicDoubleArray *)); left -= last_input_count) {
        size_t room = basic_cell_count(basic_matrix(a, line));
        basic_set_input_count(left < room ? left : room);
        for (size_t i = 0; i < last_input_count; i++)
            a->cells[i] = basic_number_reply();
    }
    va_end(arrays);
}

double basic_input_count(void) {
    return (double)last_input_count;
}

double basic_dot_product(const BasicDoubleArray *a, const BasicDoubleArray *b, int line) {
    const BasicArray *left = basic_existing_matrix(a, line),
                     *right = basic_existing_matrix(b, line);
    if ((left->rows > 1 && left->columns > 1) || (right->rows > 1 && right->columns > 1) ||
        basic_cell_count(left) != basic_cell_count(right))
        basic_fail_shapes(left, "DOT needs two vectors of one length", right, line);
    double sum = 0;
    for (size_t i = 0; i < basic_cell_count(left); i++)
        sum += a->cells[i] * b->cells[i];
    return sum;
}

static double largest_sum(const double *cells, int sums, int sum_stride, int terms,
                          int term_stride) {
    double largest = 0;
    for (size_t i = 0; i < (size_t)sums; i++) {
        double sum = 0;
        for (size_t j = 0; j < (size_t)terms; j++)
            sum += fabs(cells[i * (size_t)sum_stride + j * (size_t)term_stride]);
        largest = sum > largest ? sum : largest;
    }
    return largest;
}

double basic_row_norm(const BasicDoubleArray *a, int line) {
    const BasicArray *shape = basic_existing_matrix(a, line);
    return largest_sum(a->cells, shape->rows, shape->columns, shape->columns, 1);
}

double basic_column_norm(const BasicDoubleArray *a, int line) {
    const BasicArray *shape = basic_existing_matrix(a, line);
    return largest_sum(a->cells, shape->columns, 1, shape->rows, shape->columns);
}

double basic_frobenius_norm(const BasicDoubleArray *a, int line) {
    double sum = 0;
    for (size_t i = 0, count = basic_cell_count(basic_existing_matrix(a, line)); i < count; i++)
        sum += a->cells[i] * a->cells[i];
    return sqrt(sum);
}

/* With base 1 there is no element 0 for the length. */
void basic_change(const char *text, BasicDoubleArray *a, int line) {
    int count = 0;
    BASIC_READY(*a, 1, line);
    for (; *text; text += basic_character_size(text))
        BASIC_ITEM(*a, ++count, line) = basic_character_code(text);
    if (a->array.base == 0)
        BASIC_ITEM(*a, 0, line) = count;
}
