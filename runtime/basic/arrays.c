/* Dimensioning arrays, and saying what is wrong with a subscript. */
#include "runtime/basic/arrays.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { IMPLICIT_BOUND = 10, MAX_CELLS = 1 << 28 };

typedef struct {
    char text[200];
    size_t size;
} Phrase;

static void add_to_phrase(Phrase *phrase, const char *text) {
    size_t room = sizeof phrase->text - phrase->size - 1,
           size = strlen(text) < room ? strlen(text) : room;
    memcpy(phrase->text + phrase->size, text, size);
    phrase->size += size;
}

static void add_number_to_phrase(Phrase *phrase, const char *before, int64_t number) {
    char digits[24];
    snprintf(digits, sizeof digits, "%lld", (long long)number);
    add_to_phrase(phrase, before);
    add_to_phrase(phrase, number == INT64_MIN ? "a huge number" : digits);
}

typedef struct {
    long base, rank;
    const long *extents;
} Bounds;

static _Noreturn void fail_subscripts(const char *name, int count, const int64_t *subscripts,
                                      Bounds bounds, int line) {
    Phrase phrase = {0};
    add_to_phrase(&phrase, name);
    for (int i = 0; i < count; i++)
        add_number_to_phrase(&phrase, i ? "," : "(", subscripts[i]);
    for (int i = 0; i < bounds.rank; i++) {
        add_number_to_phrase(&phrase, i ? " by " : "), bounds ", bounds.base);
        add_number_to_phrase(&phrase, " to ", bounds.base + bounds.extents[i] - 1);
    }
    bool is_illegal = false;
    for (int i = 0; i < count; i++)
        is_illegal |= subscripts[i] < 0 && basic_program.traits.has_16_bit_arguments;
    basic_fail(is_illegal ? BASIC_BAD_ARGUMENT : BASIC_BAD_SUBSCRIPT, line, phrase.text);
}

/* The C name is the BASIC one in lower case, and what follows an underscore tells its kind. */
_Noreturn void basic_outside(const char *c_name, int64_t row, int64_t column, int base, int rows,
                             int columns, int line) {
    static const char *const suffixes[][2] = {{"_str", "$"}, {"_int", "%"}, {"_dbl", "#"}};
    Phrase name = {0};
    for (const char *c = c_name; *c && *c != '_'; c++) {
        bool raises = *c >= 'a' && *c <= 'z' && !strstr(c_name, "_lower");
        add_to_phrase(&name, (const char[]){raises ? (char)(*c - 'a' + 'A') : *c, '\0'});
    }
    for (size_t i = 0; i < BASIC_COUNT(suffixes); i++)
        add_to_phrase(&name, strstr(c_name, suffixes[i][0]) ? suffixes[i][1] : "");
    int rank = columns ? 2 : 1;
    fail_subscripts(name.text, rank, (const int64_t[]){row, column},
                    (Bounds){base, rank, (const long[]){rows - base, columns - base}}, line);
}

/* MAT may have made a table smaller than its DIM. */
static Bounds bounds_of(const BasicArray *array, long shape[2]) {
    int zeroth = basic_program.traits.mat_skips_zero;
    shape[0] = array->rows + zeroth;
    shape[1] = array->columns + zeroth;
    if (!array->rows)
        return (Bounds){array->base, array->rank, array->extents};
    return (Bounds){array->base - zeroth, array->columns > 1 || array->rank > 1 ? 2 : 1, shape};
}

_Noreturn void basic_outside_array(const BasicArray *array, int count, int64_t row, int64_t column,
                                   int line) {
    long shape[2];
    fail_subscripts(array->name, count, (const int64_t[]){row, column}, bounds_of(array, shape),
                    line);
}

void basic_check_item(const BasicArray *array, int i, int line) {
    (void)BASIC_OFFSET((*array), i, line);
}

void basic_check_item2(const BasicArray *array, int i, int j, int line) {
    (void)BASIC_OFFSET2((*array), i, j, line);
}

size_t basic_offset_of_many(const BasicArray *array, int count, const double *subscripts,
                            int line) {
    int64_t wanted[BASIC_MAX_RANK] = {0};
    size_t offset = 0;
    bool fits = count == array->rank;
    for (int i = 0; i < count; i++) {
        wanted[i] = fabs(subscripts[i]) < 0x1p63 ? (int64_t)subscripts[i] : INT64_MIN;
        uint64_t index = (uint64_t)wanted[i] - (uint64_t)array->base;
        fits = fits && index < (uint64_t)array->extents[i];
        offset = offset * (size_t)array->extents[i] + (size_t)index;
    }
    long shape[2];
    if (!fits)
        fail_subscripts(array->name, count, wanted, bounds_of(array, shape), line);
    return offset;
}

/* In Dartmouth BASIC, a list and a table of one column are the same thing. */
void basic_set_shape(BasicArray *array, int rows, int columns) {
    array->rows = rows;
    array->columns = columns;
    array->length = columns == 1 && basic_program.traits.lists_are_columns ? rows : 0;
}

static size_t count_all_cells(const BasicArray *array) {
    size_t count = 1;
    for (int i = 0; i < array->rank; i++)
        count *= (size_t)array->extents[i];
    return basic_program.traits.mat_skips_zero ? 3 * basic_matrix_room(array) : count;
}

static BasicArray undimensioned(const BasicArray *array, BasicArray *listed_before) {
    return (BasicArray){
        .name = array->name, .lists_rows = array->lists_rows, .listed_before = listed_before};
}

void basic_erase(BasicArray *array) {
    size_t count = array->cells && array->holds_strings ? count_all_cells(array) : 0;
    for (size_t i = 0; i < count; i++)
        basic_release_string(((BasicString *)array->cells)[i]);
    basalt_release(array->cells);
    basalt_release(array->row_starts);
    *array = undimensioned(array, array->listed_before);
}

/* The arrays that have been dimensioned, whose cells go when the run ends. */
static BasicArray no_array, *last_listed_array = &no_array;

bool basic_has_cramped_array;

static void forget_arrays(void) {
    basic_has_cramped_array = false;
    for (BasicArray *array; (array = last_listed_array) != &no_array;) {
        last_listed_array = array->listed_before;
        *array = undimensioned(array, NULL);
    }
}

static void list_array(BasicArray *array) {
    if (array->listed_before)
        return;
    array->listed_before = last_listed_array;
    last_listed_array = array;
    basalt_at_finish(forget_arrays);
}

static int extent_for(const BasicArray *array, double bound, int line) {
    bound = basic_program.traits.rounds_bounds ? basic_nearest(bound) : bound;
    if (!(bound > -1))
        basic_fail(basic_program.traits.wording == WORDING_MICROSOFT ? BASIC_BAD_ARGUMENT
                                                                     : BASIC_BAD_SUBSCRIPT,
                   line, basic_detail("a bound of %s is negative", array->name));
    if (bound < basic_program.base)
        basic_fail(BASIC_ZERO_BOUND, line, basic_detail("%s starts at 1", array->name));
    int largest = basic_program.traits.largest_bound;
    if (bound > largest)
        basic_fail(BASIC_TOO_LARGE, line,
                   basic_detail("%s is over the array size limit of %d", array->name, largest));
    return basic_program.traits.mat_skips_zero ? (int)fmax(bound, 1)
                                               : (int)bound - basic_program.base + 1;
}

/* The program reads them as pointers of its own type, so they are stored as bytes. */
static void list_rows(BasicArray *array, size_t cell_size, int line) {
    size_t count = (size_t)array->extents[0];
    char *starts = basic_need(basalt_allocate_zeroed(count, sizeof starts), line);
    for (size_t i = 0; i < count; i++) {
        char *start = (char *)array->cells + i * (size_t)array->extents[1] * cell_size;
        memcpy(starts + i * sizeof start, (const void *)&start, sizeof start);
    }
    array->row_starts = starts;
}

static void allocate_array(BasicArray *array, size_t cell_size, int rank, const double *bounds,
                           int line) {
    double count = 1;
    for (int i = 0; i < rank; i++)
        count *= extent_for(array, bounds[i], line);
    if (count > MAX_CELLS)
        basic_fail(BASIC_TOO_LARGE, line,
                   basic_detail("%s is over the array size limit of %d", array->name, MAX_CELLS));
    basic_erase(array);
    list_array(array);
    array->rank = rank;
    array->base = basic_program.base || basic_program.traits.mat_skips_zero;
    array->holds_strings = strchr(array->name, '$') != NULL;
    array->extents[1] = 1;
    for (int i = 0; i < rank; i++) {
        array->extents[i] = extent_for(array, bounds[i], line);
        basic_has_cramped_array |= bounds[i] < BASIC_ROOMY_BOUND;
    }
    array->cells = basic_need(basalt_allocate_zeroed(count_all_cells(array), cell_size), line);
    if (array->lists_rows)
        list_rows(array, cell_size, line);
    if (rank == 2 || basic_program.traits.lists_are_columns)
        basic_set_shape(array, array->extents[0], array->extents[1]);
    else if (rank == 1)
        array->length = array->extents[0];
}

static void allocate_implicit_size(BasicArray *array, size_t cell_size, int rank, int line) {
    double bounds[BASIC_MAX_RANK];
    for (int i = 0; i < BASIC_MAX_RANK; i++)
        bounds[i] = IMPLICIT_BOUND;
    allocate_array(array, cell_size, rank, bounds, line);
}

void basic_dimension_implicitly(BasicArray *array, size_t cell_size, int rank, int line) {
    allocate_implicit_size(array, cell_size, rank, line);
    array->is_implicit = true;
}

void basic_dimension(BasicArray *array, size_t cell_size, bool again, int line, int rank,
                     const double *bounds) {
    if (basic_program.traits.refuses_second_dim && array->cells && (!again || array->is_implicit))
        basic_fail(BASIC_SECOND_DIM, line, basic_detail("%s has its size already", array->name));
    if (basic_program.traits.lists_are_columns && !basic_program.base && fabs(bounds[0]) < 1 &&
        fabs(bounds[rank - 1]) < 1) {
        basic_warn(BASIC_ONE_ELEMENT, line, NULL);
        allocate_implicit_size(array, cell_size, rank, line);
    } else {
        allocate_array(array, cell_size, rank, bounds, line);
    }
}

void basic_option_base(int base) {
    basic_program.base = base != 0;
}

void basic_zero(void *cells, size_t size) {
    memset(cells, 0, size);
}
