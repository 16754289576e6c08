/* What Dartmouth's fourth edition adds: row and column 0 beside a matrix, and lists of strings. */
#include <basalt/basic_fourth.h>

#include "runtime/basic/arrays.h"
#include "runtime/basic/characters.h"
#include "runtime/basic/replies.h"
#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"

size_t basic_edge_offset(const BasicArray *array, int count, double i, double j, int line) {
    bool is_inside = i > -1 && i < array->rows + 1 && j > -1 && j < array->columns + 1;
    if (!is_inside || (count == 1 && array->columns != 1))
        basic_outside_array(array, count, fabs(i) < 0x1p63 ? (int64_t)i : INT64_MIN,
                            fabs(j) < 0x1p63 ? (int64_t)j : INT64_MIN, line);
    size_t room = basic_matrix_room(array);
    return i < 1 ? room + (size_t)j : 2 * room + (size_t)i;
}

const char *basic_unpadded(const char *string) {
    BasicText text = basic_measure(string), kept = text;
    for (; kept.size && kept.bytes[kept.size - 1] == ' '; kept.size--)
        kept.length--;
    if (kept.size == text.size)
        return string;
    const char *result = basic_copy_temporary(kept, BASIC_NO_LINE);
    basic_consume(text.bytes);
    return result;
}

void basic_string_to_codes(const char *string, BasicDoubleArray *codes, int line) {
    int count = 0;
    for (const char *at = string ? string : ""; *at; at += basic_character_size(at))
        BASIC_CELL(*codes, ++count, line) = basic_character_code(at);
    BASIC_CELL(*codes, 0, line) = count;
    basic_consume(string);
}

const char *basic_codes_to_string(BasicDoubleArray *codes, int line) {
    const char *string = "";
    for (int i = 1, count = basic_whole(BASIC_CELL(*codes, 0, line)); i <= count; i++)
        string = basic_join_all(string, basic_chr(basic_whole(BASIC_CELL(*codes, i, line)), line));
    return string;
}

static size_t count_strings(const BasicStringArray *list, int line) {
    return basic_cell_count(basic_matrix((const BasicDoubleArray *)list, line));
}

void basic_mat_reshape_strings(BasicStringArray *list, double last, int line) {
    basic_mat_reshape_vector((BasicDoubleArray *)list, last, line);
}

void basic_mat_read_strings(BasicStringArray *list, int line) {
    for (size_t i = 0, count = count_strings(list, line); i < count; i++)
        basic_set_string(&list->cells[i], basic_read_word(line));
}

void basic_mat_input_strings(BasicStringArray *list, int line) {
    size_t count = basic_input_words(line);
    basic_mat_reshape_strings(list, (double)count, line);
    for (size_t i = 0; i < count; i++)
        basic_set_string(&list->cells[i], basic_string_reply());
    basic_set_input_count(count);
}

void basic_mat_input_vector(BasicDoubleArray *vector, int line) {
    size_t count = basic_input_list(line);
    if (count)
        basic_mat_reshape_vector(vector, (double)count, line);
    for (size_t i = 0; i < count; i++)
        vector->cells[i] = basic_number_reply();
    basic_set_input_count(count);
}

void basic_mat_print_strings(const BasicStringArray *list, const char *separator, int line) {
    basic_begin_matrix();
    for (size_t i = 0, count = count_strings(list, line); i < count; i++)
        basic_print(i + 1 == count || !*separator ? "%s\n"
                    : *separator == ','           ? "%s\t"
                                                  : "%s",
                    list->cells[i]);
    basic_print("\n");
}

void basic_mat_print_across(const BasicDoubleArray *a, const char *separator, int line) {
    BasicDoubleArray row = *a;
    if (a->array.columns == 1) {
        row.array.columns = a->array.rows;
        row.array.rows = 1;
    }
    (*separator == ',' ? basic_mat_print : basic_mat_print_packed)(&row, line);
}
