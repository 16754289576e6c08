#include "runtime/basic/pc/array_bytes.h"

#include "runtime/basic/pc/arguments.h"

size_t basic_array_cells(const BasicArray *array) {
    size_t count = 1;
    for (int i = 0; i < array->rank; i++)
        count *= (size_t)array->extents[i];
    return count;
}

size_t basic_first_cell(const BasicArray *array, int first, int line) {
    if (!array->cells)
        basic_refuse_call("the array has not been dimensioned", line);
    int64_t cell = (int64_t)basic_given_or(first, array->base) - array->base;
    if (cell < 0 || (size_t)cell >= basic_array_cells(array))
        basic_fail(BASIC_BAD_SUBSCRIPT, line, NULL);
    return (size_t)cell;
}

ArrayBytes basic_array_bytes(BasicArray *array, BasicCellType type, int first, int line) {
    size_t size = type == BASIC_INT_CELLS ? 2 : type == BASIC_FLOAT_CELLS ? 4 : 8;
    size_t start = basic_first_cell(array, first, line) * size;
    return (ArrayBytes){array->cells, type, start, basic_array_cells(array) * size - start};
}

uint8_t basic_array_byte(const ArrayBytes *bytes, size_t at) {
    if (at >= bytes->count)
        return 0;
    at += bytes->start;
    if (bytes->type != BASIC_INT_CELLS)
        return ((const uint8_t *)bytes->cells)[at];
    return (uint8_t)((unsigned)((const int *)bytes->cells)[at / 2] >> at % 2 * 8);
}

void basic_set_array_byte(const ArrayBytes *bytes, size_t at, uint8_t byte) {
    if (at >= bytes->count)
        return;
    at += bytes->start;
    if (bytes->type != BASIC_INT_CELLS) {
        ((uint8_t *)bytes->cells)[at] = byte;
        return;
    }
    int *cell = (int *)bytes->cells + at / 2;
    *cell = (int16_t)(at % 2 ? (*cell & 0xFF) | byte << 8 : (*cell & 0xFF00) | byte);
}
