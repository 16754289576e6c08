/* Turns planes into plain cells and back, a strip at a time. A strip's cells are laid out as its
 * bits are, with the spare ones, and are made of digits: a byte for each eight planes. */
#include <string.h>

#include "runtime/nlab/processor.h"

enum { STRIP_BYTES = 256, STRIP_CELLS = 8 * STRIP_BYTES };

typedef struct {
    const NlabValue *value;
    size_t start, size; /* in bytes of a plane */
    _Alignas(NLAB_VECTOR_SIZE) uint8_t bits[8][STRIP_BYTES], digits[STRIP_CELLS];
    union {
        uint8_t of_1[STRIP_CELLS];
        uint16_t of_2[STRIP_CELLS];
        uint32_t of_4[STRIP_CELLS];
        uint64_t of_8[STRIP_CELLS];
    } cells;
} NlabStrip;

/* Between two rows, blocks of bits that are `distance` wide change places. */
BASALT_KERNEL void swap_blocks(uint8_t *low, uint8_t *high, int distance, uint64_t mask) {
    INDEPENDENT_PASSES
    for (size_t i = 0; i < STRIP_BYTES; i += sizeof(NlabVector)) {
        NlabVector a = VECTOR_AT(low + i), b = VECTOR_AT(high + i),
                   swapped = (a >> distance ^ b) & mask;
        VECTOR_AT(low + i) = a ^ swapped << distance;
        VECTOR_AT(high + i) = b ^ swapped;
    }
}

/* At each byte, bit j of row i changes places with bit i of row j. */
BASALT_VECTORISED static void transpose_rows(uint8_t rows[8][STRIP_BYTES]) {
    static const uint64_t masks[] = {
        [1] = 0x5555555555555555U, [2] = 0x3333333333333333U, [4] = 0x0F0F0F0F0F0F0F0FU};
    for (int distance = 1; distance < 8; distance *= 2)
        for (int row = 0; row < 8; row++)
            if (!(row & distance))
                swap_blocks(rows[row], rows[row + distance], distance, masks[distance]);
}

#define FOR_EACH_ROW(statement)              \
    for (size_t i = 0; i < STRIP_BYTES; i++) \
    FOR_EIGHT_OF(row, statement)

#define FOR_EACH_CELL(statement)                       \
    switch (strip->value->cell_size) {                 \
    case 1:                                            \
        for (size_t i = 0; i < STRIP_CELLS; i++)       \
            statement(strip->cells.of_1[i], uint8_t);  \
        break;                                         \
    case 2:                                            \
        for (size_t i = 0; i < STRIP_CELLS; i++)       \
            statement(strip->cells.of_2[i], uint16_t); \
        break;                                         \
    case 4:                                            \
        for (size_t i = 0; i < STRIP_CELLS; i++)       \
            statement(strip->cells.of_4[i], uint32_t); \
        break;                                         \
    default:                                           \
        for (size_t i = 0; i < STRIP_CELLS; i++)       \
            statement(strip->cells.of_8[i], uint64_t); \
        break;                                         \
    }
#define PUSH_DIGIT(cell, Cell) (cell) = (Cell)((cell) << 8 | strip->digits[i])
#define POP_DIGIT(cell, Cell) (strip->digits[i] = (uint8_t)(cell), (cell) = (Cell)((cell) >> 8))

/* Planes above the top one repeat the sign. */
static void read_planes(NlabStrip *strip, int first) {
    const NlabValue *value = strip->value;
    int width = nlab_width(value->bounds);
    for (int i = 0; i < 8; i++) {
        int plane = first + i < width ? first + i : width - 1;
        if (first + i < width || value->bounds.low < 0)
            memcpy(strip->bits[i], nlab_row(value, plane, 0) + strip->start, strip->size);
        else
            memset(strip->bits[i], 0, STRIP_BYTES);
    }
}

BASALT_VECTORISED static void unpack_strip(NlabStrip *strip) {
    for (int first = 8 * (int)strip->value->cell_size; (first -= 8) >= 0;) {
        read_planes(strip, first);
        transpose_rows(strip->bits);
        FOR_EACH_ROW(strip->digits[8 * i + row] = strip->bits[row][i]);
        FOR_EACH_CELL(PUSH_DIGIT)
    }
}

BASALT_VECTORISED static void pack_strip(NlabStrip *strip) {
    int width = nlab_width(strip->value->bounds);
    for (int first = 0; first < width; first += 8) {
        FOR_EACH_CELL(POP_DIGIT)
        FOR_EACH_ROW(strip->bits[row][i] = strip->digits[8 * i + row]);
        transpose_rows(strip->bits);
        for (int i = 0; i < 8 && first + i < width; i++)
            memcpy(nlab_row(strip->value, first + i, 0) + strip->start, strip->bits[i],
                   strip->size);
    }
}

/* Copies each piece of a row that lies in the strip. */
static void exchange_cells(NlabStrip *strip, bool to_strip) {
    const NlabValue *value = strip->value;
    size_t columns = value->shape.columns, row_cells = 8 * value->row_size, size = value->cell_size;
    size_t row = strip->start / value->row_size, column = 8 * strip->start - row * row_cells;
    for (size_t at = 0; at < 8 * strip->size; at += row_cells - column, column = 0, row++) {
        size_t count =
            columns - column < 8 * strip->size - at ? columns - column : 8 * strip->size - at;
        uint8_t *ours = (uint8_t *)&strip->cells + at * size,
                *theirs = value->cells + (row * columns + column) * size;
        memcpy(to_strip ? ours : theirs, to_strip ? theirs : ours, count * size);
    }
}

static bool advance_strip(NlabStrip *strip) {
    strip->start += strip->size;
    size_t left = strip->value->shape.rows * strip->value->row_size - strip->start;
    strip->size = left < STRIP_BYTES ? left : STRIP_BYTES;
    return left;
}

void nlab_unpack_planes(const NlabValue *value) {
    for (NlabStrip strip = {.value = value}; advance_strip(&strip);) {
        unpack_strip(&strip);
        exchange_cells(&strip, false);
    }
}

void nlab_pack_cells(const NlabValue *value) {
    for (NlabStrip strip = {.value = value}; advance_strip(&strip);) {
        exchange_cells(&strip, true);
        pack_strip(&strip);
    }
}
