/* An array as the bytes that it would be on a PC, for GET, PUT, BLOAD and BSAVE. An integer has
 * two. Other numbers keep the host's format, which is enough for bytes to come back as they went
 * in. */
#ifndef RUNTIME_BASIC_PC_ARRAY_BYTES_H
#define RUNTIME_BASIC_PC_ARRAY_BYTES_H

#include <basalt/basic_graphics.h>

typedef struct {
    void *cells;
    BasicCellType type;
    size_t start, count; /* in bytes: where these begin in the array, and how many there are */
} ArrayBytes;

size_t basic_array_cells(const BasicArray *array);
/* The cell with that subscript, which may be omitted. The array must have been dimensioned. */
size_t basic_first_cell(const BasicArray *array, int first, int line);

/* From that subscript to the end. */
ArrayBytes basic_array_bytes(BasicArray *array, BasicCellType type, int first, int line);
/* Beyond the end these read 0, and write nothing. */
uint8_t basic_array_byte(const ArrayBytes *bytes, size_t at);
void basic_set_array_byte(const ArrayBytes *bytes, size_t at, uint8_t byte);

#endif
