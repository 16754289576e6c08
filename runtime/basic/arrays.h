/* What MAT needs of the arrays. */
#ifndef RUNTIME_BASIC_ARRAYS_H
#define RUNTIME_BASIC_ARRAYS_H

#include <basalt/basic.h>

/* Makes the array, whose cells stay where they are, a table of this shape. */
void basic_set_shape(BasicArray *array, int rows, int columns);

/* Where MAT skips row and column 0: the cells that a shape may take, with those two. As many follow
 * for row 0, and again for column 0. */
BASALT_INLINE size_t basic_matrix_room(const BasicArray *array) {
    return ((size_t)array->extents[0] + 1) * ((size_t)array->extents[1] + 1);
}

/* MAT PRINT starts on a line of its own. */
void basic_begin_matrix(void);
/* For NUM. */
void basic_set_input_count(size_t count);

BASALT_COLD _Noreturn void basic_fail_undimensioned(const BasicDoubleArray *a, int line);

/* A function takes an array that was dimensioned by its use, but a MAT statement wants a DIM. */
BASALT_INLINE const BasicArray *basic_existing_matrix(const BasicDoubleArray *a, int line) {
    if (!a->cells)
        basic_fail_undimensioned(a, line);
    return &a->array;
}

BASALT_INLINE const BasicArray *basic_matrix(const BasicDoubleArray *a, int line) {
    if (a->array.is_implicit)
        basic_fail_undimensioned(a, line);
    return basic_existing_matrix(a, line);
}
/* Gives the array a shape within its DIM, for a result to be stored in it. */
void basic_shape_result(BasicDoubleArray *result, double rows, double columns, int line);
BASALT_COLD _Noreturn void basic_fail_shapes(const BasicArray *a, const char *problem,
                                             const BasicArray *b_or_null, int line);

BASALT_INLINE size_t basic_cell_count(const BasicArray *matrix) {
    return (size_t)matrix->rows * (size_t)matrix->columns;
}

/* Room for a result that is also an operand, which basic_store_result frees. */
double *basic_room_for_result(BasicDoubleArray *result, bool is_operand, int rows, int columns,
                              int line);
void basic_store_result(BasicDoubleArray *result, double *cells, int rows, int columns, int line);

#endif
