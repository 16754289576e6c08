/* NLab's runtime: two-dimensional arrays of 64-bit integers. */
#ifndef BASALT_NLAB_H
#define BASALT_NLAB_H

#include <basalt/core.h>

/* A variable, or an expression. An expression does nothing until it is given to set(), which uses
 * it up and reports its errors from left to right. */
typedef struct NlabTerm *Array;

/* The variable $A to $Z, which starts unset. */
Array nlab_variable(char letter);
#define array_variable(letter) nlab_variable(letter)

Array nlab_number(int64_t value);
Array nlab_ones(int64_t rows, int64_t columns);
Array nlab_random(int64_t rows, int64_t columns, int64_t most);
/* Looks in the working folder, then in `folder`, then beside the executable. */
Array nlab_file(const char *name, const char *folder);
#define number(value) nlab_number(value)
#define ones(rows, columns) nlab_ones(rows, columns)
#define random_array(rows, columns, most) nlab_random(rows, columns, most)
#define data_file(name, folder) nlab_file(name, folder)

typedef enum {
    NLAB_NOT,
    NLAB_EIGHTCOUNT,
    NLAB_AND,
    NLAB_OR,
    NLAB_GREATER,
    NLAB_LESS,
    NLAB_EQUALS,
    NLAB_ADD,
    NLAB_TIMES
} NlabOperator;

/* Cell by cell; a 1x1 operand applies to every cell. A unary operator has no `right`. */
Array nlab_operation(NlabOperator op, Array left, Array right);
#define is_zero(a) nlab_operation(NLAB_NOT, a, NULL)
#define eightcount(a) nlab_operation(NLAB_EIGHTCOUNT, a, NULL)
#define both(a, b) nlab_operation(NLAB_AND, a, b)
#define either(a, b) nlab_operation(NLAB_OR, a, b)
#define greater(a, b) nlab_operation(NLAB_GREATER, a, b)
#define less(a, b) nlab_operation(NLAB_LESS, a, b)
#define equals(a, b) nlab_operation(NLAB_EQUALS, a, b)
#define add(a, b) nlab_operation(NLAB_ADD, a, b)
#define times(a, b) nlab_operation(NLAB_TIMES, a, b)

/* Rows or columns, counted from 1, with both ends included and in either order. */
typedef struct {
    int64_t first, last;
} NlabSpan;
#define span(first, last) ((NlabSpan){first, last})
#define only(index) span(index, index)
#define ALL span(-1, -1)

Array nlab_slice(Array variable, NlabSpan rows, NlabSpan columns);
#define slice(variable, rows, columns) nlab_slice(variable, rows, columns)

void nlab_set(Array variable, Array expression, int line);
/* One of the spans is ALL. Removing every cell unsets the variable. */
void nlab_remove(Array variable, NlabSpan rows, NlabSpan columns, int line);
/* The value of a loop's variable, which must be 1x1. */
int64_t nlab_counter(Array variable, int line);
#define set(variable, expression, line) nlab_set(variable, expression, line)
#define unset(variable, line) nlab_remove(variable, ALL, ALL, line)
#define remove_rows(variable, rows, line) nlab_remove(variable, rows, ALL, line)
#define remove_columns(variable, columns, line) nlab_remove(variable, ALL, columns, line)
#define counter(variable, line) nlab_counter(variable, line)

void nlab_print_array(Array variable, int line);
void nlab_print_number(int64_t value);
void nlab_print_text(const char *text);
#define print_array(variable, line) nlab_print_array(variable, line)
#define print_number(value) nlab_print_number(value)
#define print_text(text) nlab_print_text(text)

/* As the print functions, but arrays are drawn, and what is shown again is redrawn in place. */
void nlab_view_array(Array variable, int line);
void nlab_view_number(char letter, int64_t value, int line);
void nlab_view_text(const char *text, int line);
#define view_array(variable, line) nlab_view_array(variable, line)
#define view_number(letter, value, line) nlab_view_number(letter, value, line)
#define view_text(text, line) nlab_view_text(text, line)

/* For variables that only ever hold one cell, and so are plain integers. */
BASALT_COLD _Noreturn void nlab_fail_overflow(int line);
int64_t nlab_checked_add(int64_t a, int64_t b, int line);
int64_t nlab_checked_times(int64_t a, int64_t b, int line);

#ifdef __GNUC__
BASALT_INLINE int64_t checked_add(int64_t a, int64_t b, int line) {
    int64_t sum;
    if (__builtin_add_overflow(a, b, &sum))
        nlab_fail_overflow(line);
    return sum;
}

BASALT_INLINE int64_t checked_times(int64_t a, int64_t b, int line) {
    int64_t product;
    if (__builtin_mul_overflow(a, b, &product))
        nlab_fail_overflow(line);
    return product;
}
#else
#define checked_add(a, b, line) nlab_checked_add(a, b, line)
#define checked_times(a, b, line) nlab_checked_times(a, b, line)
#endif

BASALT_INLINE int64_t truth(int64_t value) {
    return value != 0;
}

#endif
