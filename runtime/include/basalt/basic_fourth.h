/* The runtime of Dartmouth's fourth edition. */
#ifndef BASALT_BASIC_FOURTH_H
#define BASALT_BASIC_FOURTH_H

#include <basalt/basic.h>

/* MAT ignores row and column 0, so an array that is sized while running keeps them after its other
 * cells. CELL and CELL2 take the place of ITEM and ITEM2. */
size_t basic_edge_offset(const BasicArray *array, int count, double i, double j, int line);

BASALT_INLINE size_t basic_cell_offset(const BasicArray *array, int count, double i, double j,
                                       int line) {
    if (i >= 1 && i < (count == 1 ? array->length : array->rows) + 1 && j >= 1 &&
        j < array->columns + 1)
        return (size_t)(((int64_t)i - 1) * array->columns + (int64_t)j - 1);
    return basic_edge_offset(array, count, i, j, line);
}

#define BASIC_CELL_OF(a, count, i, j, line) \
    (*(BASIC_READY(a, count, line), (a).cells + basic_cell_offset(&(a).array, count, i, j, line)))
#define BASIC_CELL(a, i, line) BASIC_CELL_OF(a, 1, i, 1, line)
#define BASIC_TABLE_CELL(a, i, j, line) BASIC_CELL_OF(a, 2, i, j, line)

/* The strings in DATA are a queue of their own. */
void basic_use_words(const char *const *items, size_t count);
#define BASIC_USE_WORDS(items) basic_use_words(items, BASIC_COUNT(items))
const char *basic_read_word(int line);
void basic_restore_words(void);

/* Without blanks at its end, which comparisons ignore. */
const char *basic_unpadded(const char *string);
/* CHANGE, with the length in element 0. */
void basic_string_to_codes(const char *string, BasicDoubleArray *codes, int line);
const char *basic_codes_to_string(BasicDoubleArray *codes, int line);

/* MAT INPUT makes a list as long as the reply. */
void basic_mat_input_vector(BasicDoubleArray *vector, int line);
/* MAT PRINT with "," or ";" after the name, which prints a list as a row. */
void basic_mat_print_across(const BasicDoubleArray *a, const char *separator, int line);
void basic_mat_reshape_strings(BasicStringArray *list, double last, int line);
void basic_mat_read_strings(BasicStringArray *list, int line);
void basic_mat_input_strings(BasicStringArray *list, int line);
/* The separator may also be "". */
void basic_mat_print_strings(const BasicStringArray *list, const char *separator, int line);

#ifndef BASALT_NO_SHORT_NAMES
#define DARTMOUTH4 BASIC_DARTMOUTH4
#define CELL(...) BASALT_LINE_AFTER_2(BASIC_CELL, __VA_ARGS__)
#define CELL2(...) BASALT_LINE_AFTER_3(BASIC_TABLE_CELL, __VA_ARGS__)
#define USE_WORDS BASIC_USE_WORDS
#define read_word(line) basic_read_word(BASALT_LINE_OR_OWN(line))
#define restore_words basic_restore_words
#define unpadded basic_unpadded
#define string_to_codes(...) BASALT_LINE_AFTER_2(basic_string_to_codes, __VA_ARGS__)
#define codes_to_string(...) BASALT_LINE_AFTER_1(basic_codes_to_string, __VA_ARGS__)
#define mat_input_vector(...) BASALT_LINE_AFTER_1(basic_mat_input_vector, __VA_ARGS__)
#define mat_print_across(...) BASALT_LINE_AFTER_2(basic_mat_print_across, __VA_ARGS__)
#define mat_reshape_strings(...) BASALT_LINE_AFTER_2(basic_mat_reshape_strings, __VA_ARGS__)
#define mat_read_strings(...) BASALT_LINE_AFTER_1(basic_mat_read_strings, __VA_ARGS__)
#define mat_input_strings(...) BASALT_LINE_AFTER_1(basic_mat_input_strings, __VA_ARGS__)
#define mat_print_strings(...) BASALT_LINE_AFTER_2(basic_mat_print_strings, __VA_ARGS__)
#endif

#endif
