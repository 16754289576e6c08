/* NLab's runtime: two-dimensional arrays of 64-bit integers, which are called cells. A parameter
 * called `line` is the source line that an error would name. */
#ifndef BASALT_NLAB_H
#define BASALT_NLAB_H

#include <basalt/picture.h>

/* A variable, or an expression. An expression does nothing until it is given to nlab_set, which
 * uses it up and reports its errors from left to right. */
typedef struct NlabTerm *NlabArray;

/* The variable $A to $Z, which starts unset. */
NlabArray nlab_variable(char letter);
/* The same, after setting it to the expression. */
NlabArray nlab_define(char letter, NlabArray expression, int line);

NlabArray nlab_number(int64_t value);
NlabArray nlab_ones(int64_t rows, int64_t columns);
NlabArray nlab_random(int64_t rows, int64_t columns, int64_t max);
/* Looks in the working folder, then in `folder`, then beside the executable. */
NlabArray nlab_file(const char *name, const char *folder);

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
NlabArray nlab_operation(NlabOperator op, NlabArray left, NlabArray right);
/* A binary operator from left to right, on operands that end with a null NlabArray. */
NlabArray nlab_chain(NlabOperator op, NlabArray first, ...);

/* Rows or columns, counted from 1, with both ends included and in either order. */
typedef struct {
    int64_t first, last;
} NlabSpan;

NlabArray nlab_slice(NlabArray variable, NlabSpan rows, NlabSpan columns);

void nlab_set(NlabArray variable, NlabArray expression, int line);
/* Removes whole rows or whole columns, so one of the spans must be {-1, -1}, which means all.
 * Removing every cell unsets the variable. */
void nlab_remove(NlabArray variable, NlabSpan rows, NlabSpan columns, int line);
/* The value of a loop's variable, which must be 1x1. */
int64_t nlab_counter(NlabArray variable, int line);

void nlab_print_array(NlabArray variable, int line);
void nlab_print_number(int64_t value);
void nlab_print_text(const char *text);

/* As the print functions, but arrays are drawn, and what is shown again is redrawn in place. */
void nlab_view_array(NlabArray variable, int line);
void nlab_view_number(char letter, int64_t value, int line);
void nlab_view_text(const char *text, int line);
/* For --screenshot without --view: prints the array, and keeps its picture. */
void nlab_print_and_keep_array(NlabArray variable, int line);

/* For variables that only ever hold one cell, and so are plain integers. */
BASALT_COLD _Noreturn void nlab_fail_overflow(int line);
int64_t nlab_checked_add(int64_t a, int64_t b, int line);
int64_t nlab_checked_times(int64_t a, int64_t b, int line);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
typedef NlabArray Array;

/* array_variable('A'), or with a first value array_variable('A', expression, line). */
#define array_variable(...) \
    NLAB_FOURTH(__VA_ARGS__, NLAB_DEFINE, NLAB_DEFINE, NLAB_DECLARE, 0)(__VA_ARGS__, __LINE__, 0)
#define NLAB_FOURTH(a, b, c, d, ...) d
#define NLAB_DECLARE(letter, ...) nlab_variable(letter)
#define NLAB_DEFINE(letter, expression, line, ...) nlab_define(letter, expression, line)
#define number(value) nlab_number(value)
#define ones(rows, columns) nlab_ones(rows, columns)
#define random_array(rows, columns, max) nlab_random(rows, columns, max)
#define data_file(name, folder) nlab_file(name, folder)
#define is_zero(a) nlab_operation(NLAB_NOT, a, NULL)
#define eightcount(a) nlab_operation(NLAB_EIGHTCOUNT, a, NULL)
#define both(...) nlab_chain(NLAB_AND, __VA_ARGS__, (NlabArray)0)
#define either(...) nlab_chain(NLAB_OR, __VA_ARGS__, (NlabArray)0)
#define greater(a, b) nlab_operation(NLAB_GREATER, a, b)
#define less(a, b) nlab_operation(NLAB_LESS, a, b)
#define equals(a, b) nlab_operation(NLAB_EQUALS, a, b)
#define add(...) nlab_chain(NLAB_ADD, __VA_ARGS__, (NlabArray)0)
#define times(...) nlab_chain(NLAB_TIMES, __VA_ARGS__, (NlabArray)0)
#define span(first, last) ((NlabSpan){first, last})
#define only(index) span(index, index)
#define ALL span(-1, -1)
#define slice(variable, rows, columns) nlab_slice(variable, rows, columns)
#define set(...) BASALT_LINE_AFTER_2(nlab_set, __VA_ARGS__)
#define NLAB_UNSET(variable, line) nlab_remove(variable, ALL, ALL, line)
#define NLAB_REMOVE_ROWS(variable, rows, line) nlab_remove(variable, rows, ALL, line)
#define NLAB_REMOVE_COLUMNS(variable, columns, line) nlab_remove(variable, ALL, columns, line)
#define unset(...) BASALT_LINE_AFTER_1(NLAB_UNSET, __VA_ARGS__)
#define remove_rows(...) BASALT_LINE_AFTER_2(NLAB_REMOVE_ROWS, __VA_ARGS__)
#define remove_columns(...) BASALT_LINE_AFTER_2(NLAB_REMOVE_COLUMNS, __VA_ARGS__)
#define counter(...) BASALT_LINE_AFTER_1(nlab_counter, __VA_ARGS__)
#define print_array(...) BASALT_LINE_AFTER_1(nlab_print_array, __VA_ARGS__)
#define print_number(value) nlab_print_number(value)
#define print_text(text) nlab_print_text(text)
#define view_array(...) BASALT_LINE_AFTER_1(nlab_view_array, __VA_ARGS__)
#define view_number(...) BASALT_LINE_AFTER_2(nlab_view_number, __VA_ARGS__)
#define view_text(...) BASALT_LINE_AFTER_1(nlab_view_text, __VA_ARGS__)

#ifdef __GNUC__
BASALT_INLINE int64_t nlab_quick_add(int64_t a, int64_t b, int line) {
    int64_t sum;
    if (__builtin_add_overflow(a, b, &sum))
        nlab_fail_overflow(line);
    return sum;
}

BASALT_INLINE int64_t nlab_quick_times(int64_t a, int64_t b, int line) {
    int64_t product;
    if (__builtin_mul_overflow(a, b, &product))
        nlab_fail_overflow(line);
    return product;
}
#else
#define nlab_quick_add nlab_checked_add
#define nlab_quick_times nlab_checked_times
#endif

#define checked_add(...) BASALT_LINE_AFTER_2(nlab_quick_add, __VA_ARGS__)
#define checked_times(...) BASALT_LINE_AFTER_2(nlab_quick_times, __VA_ARGS__)

BASALT_INLINE int64_t truth(int64_t value) {
    return value != 0;
}

#endif

#endif
