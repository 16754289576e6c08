/* BASIC's arrays. One whose size is known is a C array, with AT where a subscript needs checking.
 * One that is sized while running, or used by MAT, is a struct that is reached through ITEM. */
#ifndef BASALT_BASIC_ARRAYS_H
#define BASALT_BASIC_ARRAYS_H

#include <basalt/basic_strings.h>

/* A subscript that has passed one check needs no second, but gcc may look at the second use before
 * it has seen what the check does. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Waggressive-loop-optimizations"
#endif

enum { BASIC_MAX_RANK = 16 };

/* It has no int, so that a compiler knows that storing in an IntArray leaves it as it was. */
typedef struct BasicArray {
    void *cells;      /* row by row; NULL until the array is dimensioned */
    void *row_starts; /* of an array that `lists_rows` */
    const char *name;
    long rank, base;
    long length;                  /* how many elements one subscript can reach, or 0 */
    long rows, columns;           /* the same for two subscripts */
    long extents[BASIC_MAX_RANK]; /* as dimensioned; MAT may use fewer rows and columns */
    bool is_implicit, holds_strings, lists_rows;
    struct BasicArray *listed_before; /* once it has been dimensioned in this run; else NULL */
} BasicArray;

/* `cells` and `row` are the array's first two pointers, with their types. Subscripts that need no
 * check go straight to a.cells[i] or a.row[i][j]. */
typedef union {
    BasicArray array;
    struct {
        double *cells, **row;
    };
} BasicDoubleArray;

typedef union {
    BasicArray array;
    struct {
        float *cells, **row;
    };
} BasicFloatArray;

typedef union {
    BasicArray array;
    struct {
        int *cells, **row;
    };
} BasicIntArray;

typedef union {
    BasicArray array;
    struct {
        BasicString *cells, **row;
    };
} BasicStringArray;

/* clang-format off */
#define BASIC_ARRAY(text) {{.name = (text)}}
/* The initialiser for an array that is used as a.row[i][j], and so needs a pointer to each row. */
#define BASIC_TABLE(text) {{.name = (text), .lists_rows = true}}
/* clang-format on */

/* An array is "cramped" if a DIM has given it a bound below this one. See INNER in msbasic.h. */
enum { BASIC_ROOMY_BOUND = 4 };
extern bool basic_has_cramped_array;

/* `columns` is 0 if there is one subscript. */
BASALT_COLD _Noreturn void basic_outside(const char *c_name, int64_t row, int64_t column, int base,
                                         int rows, int columns, int line);
BASALT_COLD _Noreturn void basic_outside_array(const BasicArray *array, int count, int64_t row,
                                               int64_t column, int line);
void basic_dimension_implicitly(BasicArray *array, size_t cell_size, int rank, int line);
/* Only checks one subscript, or two. */
void basic_check_item(const BasicArray *array, int i, int line);
void basic_check_item2(const BasicArray *array, int i, int j, int line);
size_t basic_offset_of_many(const BasicArray *array, int count, const double *subscripts, int line);

#if defined(__TINYC__) && defined(__x86_64__)
/* tcc never inlines, so its checks are macros. This processor converts what is out of range to
 * the lowest integer, just as basic_subscript does. */
#define BASIC_INDEX(i, base, rows, c_name, line)                 \
    ({                                                           \
        int64_t row_ = (i);                                      \
        if ((uint64_t)row_ - base >= rows - base)                \
            basic_outside(c_name, row_, 0, base, rows, 0, line); \
        row_;                                                    \
    })
#define BASIC_INDEX2(i, j, base, rows, columns, c_name, line)                                   \
    ({                                                                                          \
        int64_t row_ = (i), column_ = (j);                                                      \
        if ((uint64_t)row_ - base >= rows - base || (uint64_t)column_ - base >= columns - base) \
            basic_outside(c_name, row_, column_, base, rows, columns, line);                    \
        (row_) * (columns) + column_;                                                           \
    })
#define BASIC_OFFSET(a, i, line)                                \
    ({                                                          \
        uint64_t row_ = (uint64_t)(int64_t)(i)-a.base;          \
        if (row_ >= a.length)                                   \
            basic_outside_array(&a, 1, row_ + a.base, 0, line); \
        row_;                                                   \
    })
#define BASIC_OFFSET2(a, i, j, line)                                                            \
    ({                                                                                          \
        uint64_t row_ = (uint64_t)(int64_t)(i)-a.base, column_ = (uint64_t)(int64_t)(j)-a.base; \
        if (row_ >= a.rows || column_ >= a.columns)                                             \
            basic_outside_array(&a, 2, row_ + a.base, column_ + a.base, line);                  \
        (row_) * a.columns + column_;                                                           \
    })
#else
#define BASIC_INDEX basic_index
#define BASIC_INDEX2 basic_index2
#define BASIC_OFFSET(a, i, line) basic_offset(&(a), i, line)
#define BASIC_OFFSET2(a, i, j, line) basic_offset2(&(a), i, j, line)

/* A subscript as an integer. If `x` was an int already, the compiler removes the conversions. */
BASALT_INLINE int64_t basic_subscript(double x) {
#if defined(__GNUC__) && defined(__x86_64__)
    typedef double Pair __attribute__((vector_size(16)));
    if (!__builtin_constant_p(x > -0x1p63 && x < 0x1p63))
        return __builtin_ia32_cvttsd2si64((Pair){x, x}); /* which does as below */
#endif
    return BASALT_LIKELY(x > -0x1p63 && x < 0x1p63) ? (int64_t)x : INT64_MIN;
}

BASALT_INLINE bool basic_is_outside(int64_t subscript, int base, int end) {
    return BASALT_UNLIKELY((uint64_t)subscript - (uint64_t)base >= (uint64_t)(end - base));
}

BASALT_INLINE size_t basic_index(double i, int base, int rows, const char *c_name, int line) {
    int64_t row = basic_subscript(i);
    if (basic_is_outside(row, base, rows))
        basic_outside(c_name, row, 0, base, rows, 0, line);
    return (size_t)row;
}

BASALT_INLINE size_t basic_index2(double i, double j, int base, int rows, int columns,
                                  const char *c_name, int line) {
    int64_t row = basic_subscript(i), column = basic_subscript(j);
    if (basic_is_outside(row, base, rows) || basic_is_outside(column, base, columns))
        basic_outside(c_name, row, column, base, rows, columns, line);
    return (size_t)(row * columns + column);
}

BASALT_INLINE size_t basic_offset(const BasicArray *array, double i, int line) {
    uint64_t row = (uint64_t)basic_subscript(i) - (uint64_t)array->base;
    if (BASALT_UNLIKELY(row >= (uint64_t)array->length))
        basic_outside_array(array, 1, basic_subscript(i), 0, line);
    return (size_t)row;
}

BASALT_INLINE size_t basic_offset2(const BasicArray *array, double i, double j, int line) {
    uint64_t row = (uint64_t)basic_subscript(i) - (uint64_t)array->base;
    uint64_t column = (uint64_t)basic_subscript(j) - (uint64_t)array->base;
    if (BASALT_UNLIKELY(row >= (uint64_t)array->rows || column >= (uint64_t)array->columns))
        basic_outside_array(array, 2, basic_subscript(i), basic_subscript(j), line);
    return (size_t)(row * (uint64_t)array->columns + column);
}
#endif

/* What the checked forms do with a subscript before they truncate it. */
#define BASIC_SUBSCRIPT(i) (i)

#define BASIC_COUNT(a) (sizeof(a) / sizeof *(a))
/* clang-format off */
#define BASIC_CELLS(a)                                                                             \
    _Generic(**(a), double: (double *)(a), float: (float *)(a), int: (int *)(a),                   \
             default: (BasicString *)(a))
/* clang-format on */
#define BASIC_CELL2(a, i, j, base, line)                                                           \
    BASIC_CELLS(a)                                                                                 \
    [BASIC_INDEX2(BASIC_SUBSCRIPT(i), BASIC_SUBSCRIPT(j), base, BASIC_COUNT(a), BASIC_COUNT(*(a)), \
                  #a, line)]

/* a[i] and a[i][j], checked. The FROM1 forms are for OPTION BASE 1. */
#define BASIC_AT(a, i, line) (a)[BASIC_INDEX(BASIC_SUBSCRIPT(i), 0, BASIC_COUNT(a), #a, line)]
#define BASIC_AT_FROM1(a, i, line) (a)[BASIC_INDEX(BASIC_SUBSCRIPT(i), 1, BASIC_COUNT(a), #a, line)]
#define BASIC_AT2(a, i, j, line) BASIC_CELL2(a, i, j, 0, line)
#define BASIC_AT2_FROM1(a, i, j, line) BASIC_CELL2(a, i, j, 1, line)

/* A DIM that is reached again starts its array afresh. */
void basic_zero(void *cells, size_t size);
#define BASIC_ZERO(a) basic_zero(a, sizeof(a))

#define BASIC_READY(a, rank, line) \
    (BASALT_LIKELY((a).cells)      \
         ? (void)0                 \
         : basic_dimension_implicitly(&(a).array, sizeof *(a).cells, rank, line))
#define BASIC_LIST(...)                                                   \
    (int)BASIC_COUNT(((const double[]){__VA_ARGS__})), (const double[]) { \
        __VA_ARGS__                                                       \
    }

/* An element by one, two, or more subscripts. The AUTO forms are for an array that may not have
 * been dimensioned yet. */
#define BASIC_ITEM(a, i, line) (a).cells[BASIC_OFFSET((a).array, BASIC_SUBSCRIPT(i), line)]
#define BASIC_ITEM2(a, i, j, line) \
    (a).cells[BASIC_OFFSET2((a).array, BASIC_SUBSCRIPT(i), BASIC_SUBSCRIPT(j), line)]
#define BASIC_AUTO_ITEM(a, i, line) (*(BASIC_READY(a, 1, line), &BASIC_ITEM(a, i, line)))
#define BASIC_AUTO_ITEM2(a, i, j, line) (*(BASIC_READY(a, 2, line), &BASIC_ITEM2(a, i, j, line)))
#define BASIC_ITEMN(a, rank, line, ...) \
    (*(BASIC_READY(a, rank, line),      \
       (a).cells + basic_offset_of_many(&(a).array, rank, (const double[]){__VA_ARGS__}, line)))

/* The bounds follow the line. In Microsoft BASIC, DIM refuses an array that exists; REDIM is for
 * an array's only DIM, which may be reached again. */
void basic_dimension(BasicArray *array, size_t cell_size, bool again, int line, int rank,
                     const double *bounds);
#define BASIC_DIM(a, line, ...) \
    basic_dimension(&(a).array, sizeof *(a).cells, false, line, BASIC_LIST(__VA_ARGS__))
#define BASIC_REDIM(a, line, ...) \
    basic_dimension(&(a).array, sizeof *(a).cells, true, line, BASIC_LIST(__VA_ARGS__))
void basic_erase(BasicArray *array);
#define BASIC_ERASE(a) basic_erase(&(a).array)
/* For arrays that are dimensioned from now on. */
void basic_option_base(int base);

/* MAT. The result comes first, and may be one of the operands. */
void basic_mat_reshape(BasicDoubleArray *a, double last_row, double last_column, int line);
void basic_mat_reshape_vector(BasicDoubleArray *a, double last_row, int line);
void basic_mat_reshape_square(BasicDoubleArray *a, double last_row, int line);
void basic_mat_fill(BasicDoubleArray *a, double value, int line);
void basic_mat_identity(BasicDoubleArray *a, int line);
void basic_mat_add(BasicDoubleArray *result, const BasicDoubleArray *a, const BasicDoubleArray *b,
                   int line);
void basic_mat_subtract(BasicDoubleArray *result, const BasicDoubleArray *a,
                        const BasicDoubleArray *b, int line);
void basic_mat_scale(BasicDoubleArray *result, double factor, const BasicDoubleArray *a, int line);
void basic_mat_multiply(BasicDoubleArray *result, const BasicDoubleArray *a,
                        const BasicDoubleArray *b, int line);
void basic_mat_transpose(BasicDoubleArray *result, const BasicDoubleArray *a, int line);
void basic_mat_invert(BasicDoubleArray *result, const BasicDoubleArray *a, int line);
void basic_mat_read(BasicDoubleArray *a, int line);
void basic_mat_print(const BasicDoubleArray *a, int line);
void basic_mat_print_packed(const BasicDoubleArray *a, int line);
/* The list ends with NULL. One reply fills the arrays in turn. */
void basic_mat_input(int line, ...);
#define basic_mat_input_all(line, ...) basic_mat_input(line, __VA_ARGS__, (BasicDoubleArray *)NULL)
/* NUM: how many numbers the last array of a MAT INPUT got. */
double basic_input_count(void);
/* DET and DET(A) */
double basic_last_determinant(int line);
double basic_determinant(const BasicDoubleArray *a, int line);
double basic_dot_product(const BasicDoubleArray *a, const BasicDoubleArray *b, int line);
double basic_row_norm(const BasicDoubleArray *a, int line);
double basic_column_norm(const BasicDoubleArray *a, int line);
double basic_frobenius_norm(const BasicDoubleArray *a, int line);
void basic_change(const char *text, BasicDoubleArray *a, int line);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
typedef BasicDoubleArray DoubleArray;
typedef BasicFloatArray FloatArray;
typedef BasicIntArray IntArray;
typedef BasicStringArray StringArray;
#define option_base basic_option_base
#define mat_reshape(...) BASALT_LINE_AFTER_3(basic_mat_reshape, __VA_ARGS__)
#define mat_reshape_vector(...) BASALT_LINE_AFTER_2(basic_mat_reshape_vector, __VA_ARGS__)
#define mat_reshape_square(...) BASALT_LINE_AFTER_2(basic_mat_reshape_square, __VA_ARGS__)
#define mat_fill(...) BASALT_LINE_AFTER_2(basic_mat_fill, __VA_ARGS__)
#define mat_identity(...) BASALT_LINE_AFTER_1(basic_mat_identity, __VA_ARGS__)
#define mat_add(...) BASALT_LINE_AFTER_3(basic_mat_add, __VA_ARGS__)
#define mat_subtract(...) BASALT_LINE_AFTER_3(basic_mat_subtract, __VA_ARGS__)
#define mat_scale(...) BASALT_LINE_AFTER_3(basic_mat_scale, __VA_ARGS__)
#define mat_multiply(...) BASALT_LINE_AFTER_3(basic_mat_multiply, __VA_ARGS__)
#define mat_transpose(...) BASALT_LINE_AFTER_2(basic_mat_transpose, __VA_ARGS__)
#define mat_invert(...) BASALT_LINE_AFTER_2(basic_mat_invert, __VA_ARGS__)
#define mat_read(...) BASALT_LINE_AFTER_1(basic_mat_read, __VA_ARGS__)
#define mat_print(...) BASALT_LINE_AFTER_1(basic_mat_print, __VA_ARGS__)
#define mat_print_packed(...) BASALT_LINE_AFTER_1(basic_mat_print_packed, __VA_ARGS__)
#define input_count basic_input_count
#define last_determinant(line) basic_last_determinant(BASALT_LINE_OR_OWN(line))
#define determinant(...) BASALT_LINE_AFTER_1(basic_determinant, __VA_ARGS__)
#define dot_product(...) BASALT_LINE_AFTER_2(basic_dot_product, __VA_ARGS__)
#define row_norm(...) BASALT_LINE_AFTER_1(basic_row_norm, __VA_ARGS__)
#define column_norm(...) BASALT_LINE_AFTER_1(basic_column_norm, __VA_ARGS__)
#define frobenius_norm(...) BASALT_LINE_AFTER_1(basic_frobenius_norm, __VA_ARGS__)
#define change_to_codes(...) BASALT_LINE_AFTER_2(basic_change, __VA_ARGS__)
#define ARRAY BASIC_ARRAY
#define AT(...) BASALT_LINE_AFTER_2(BASIC_AT, __VA_ARGS__)
#define AT_FROM1(...) BASALT_LINE_AFTER_2(BASIC_AT_FROM1, __VA_ARGS__)
#define AT2(...) BASALT_LINE_AFTER_3(BASIC_AT2, __VA_ARGS__)
#define AT2_FROM1(...) BASALT_LINE_AFTER_3(BASIC_AT2_FROM1, __VA_ARGS__)
#define ZERO BASIC_ZERO
#define ITEM(...) BASALT_LINE_AFTER_2(BASIC_ITEM, __VA_ARGS__)
#define ITEM2(...) BASALT_LINE_AFTER_3(BASIC_ITEM2, __VA_ARGS__)
#define AUTO_ITEM(...) BASALT_LINE_AFTER_2(BASIC_AUTO_ITEM, __VA_ARGS__)
#define AUTO_ITEM2(...) BASALT_LINE_AFTER_3(BASIC_AUTO_ITEM2, __VA_ARGS__)
#define ERASE BASIC_ERASE
#ifndef BASALT_PLAIN
#define ITEMN BASIC_ITEMN
#define DIM BASIC_DIM
#define REDIM BASIC_REDIM
#define mat_input basic_mat_input_all
#else
#define ITEMN(a, rank, ...) BASIC_ITEMN(a, rank, __LINE__, __VA_ARGS__)
#define DIM(a, ...) BASIC_DIM(a, __LINE__, __VA_ARGS__)
#define REDIM(a, ...) BASIC_REDIM(a, __LINE__, __VA_ARGS__)
#define mat_input(...) basic_mat_input_all(__LINE__, __VA_ARGS__)
#endif
#endif

#endif
