/* Reads cells out of bit planes, and finds how few planes a value needs. */
#include <string.h>

#include "runtime/nlab/value.h"

int nlab_width(NlabBounds bounds) {
    if (bounds.low >= 0)
        return nlab_bit_length((uint64_t)bounds.high);
    return nlab_bit_length((uint64_t)(~bounds.low | (bounds.high > 0 ? bounds.high : 0))) + 1;
}

void nlab_clear_tails(NlabValue *value, int count) {
    size_t tail = value->plane_size - value->shape.rows * value->row_size;
    for (int plane = 0; plane < count; plane++)
        memset(nlab_row(value, plane, value->shape.rows), 0, tail);
}

void nlab_clear_spare_bits(NlabValue *value, int width) {
    size_t columns = value->shape.columns;
    for (int plane = 0; plane < width; plane++)
        for (size_t row = 0; row < value->shape.rows; row++)
            nlab_row(value, plane, row)[columns / 8] &= (uint8_t)((1U << columns % 8) - 1);
    nlab_clear_tails(value, width);
}

static bool plane_is_empty(const NlabValue *value, int plane) {
    const uint8_t *bytes = nlab_row(value, plane, 0);
    return !bytes[0] && memcmp(bytes, bytes + 1, value->plane_size - 1) == 0;
}

static bool plane_repeats_sign(const NlabValue *value, int plane) {
    return memcmp(nlab_row(value, plane, 0), nlab_row(value, plane - 1, 0), value->plane_size) == 0;
}

void nlab_limit_width(NlabValue *value, int width, bool is_signed) {
    NlabBounds *bounds = &value->bounds;
    int64_t high = (int64_t)(((uint64_t)1 << (width - is_signed)) - 1), low = is_signed ? ~high : 0;
    bounds->low = bounds->low > low ? bounds->low : low;
    bounds->high = bounds->high < high ? bounds->high : high;
}

void nlab_narrow(NlabValue *value) {
    int count = nlab_width(value->bounds);
    bool is_signed = value->bounds.low < 0 && !plane_is_empty(value, count - 1);
    while (is_signed ? count > 1 && plane_repeats_sign(value, count - 1)
                     : count > 0 && plane_is_empty(value, count - 1))
        count--;
    nlab_limit_width(value, count, is_signed);
}

NlabValue *nlab_finish_planes(NlabValue *value) {
    NlabShape shape = value->shape;
    nlab_narrow(value);
    if (!nlab_is_small(shape))
        return value;
    NlabValue *small = nlab_is_single(shape) ? nlab_new_uniform(shape, nlab_cell(value, 0, 0))
                                             : nlab_new_small(shape);
    for (size_t row = 0; small->cells && row < shape.rows; row++)
        for (size_t column = 0; column < shape.columns; column++)
            nlab_wide_cells(small)[row * shape.columns + column] = nlab_cell(value, row, column);
    nlab_release(value);
    return small;
}

/* What the top plane is worth, if it is a sign; else 0. */
static uint64_t sign_weight(const NlabValue *value, int width) {
    return value->bounds.low < 0 ? (uint64_t)1 << (width - 1) : 0;
}

int64_t nlab_cell(const NlabValue *value, size_t row, size_t column) {
    if (nlab_is_uniform(value))
        return value->bounds.low;
    if (value->cells)
        return nlab_load_cell(value->cells, value->cell_size, row * value->shape.columns + column);
    int width = nlab_width(value->bounds);
    uint64_t bits = 0, sign = sign_weight(value, width);
    for (int plane = 0; plane < width; plane++)
        bits |= (uint64_t)(nlab_row(value, plane, row)[column / 8] >> column % 8 & 1) << plane;
    return (int64_t)((bits ^ sign) - sign);
}

/* Bit j of byte i changes places with bit i of byte j: blocks of 1, 2 and 4 bits in turn. */
static uint64_t transpose_bytes(uint64_t bits) {
    uint64_t swapped = (bits ^ bits >> 7) & 0x00AA00AA00AA00AAU;
    bits ^= swapped ^ swapped << 7;
    swapped = (bits ^ bits >> 14) & 0x0000CCCC0000CCCCU;
    bits ^= swapped ^ swapped << 14;
    swapped = (bits ^ bits >> 28) & 0x00000000F0F0F0F0U;
    return bits ^ swapped ^ swapped << 28;
}

void nlab_eight_cells(const NlabValue *value, size_t row, size_t column, int64_t cells[8]) {
    if (nlab_is_uniform(value) || !value->planes) {
        for (size_t i = 0; i < 8; i++)
            cells[i] = column + i < value->shape.columns ? nlab_cell(value, row, column + i) : 0;
        return;
    }
    int width = nlab_width(value->bounds);
    uint64_t bits[8] = {0}, sign = sign_weight(value, width);
    for (int base = 0; base < width; base += 8) {
        uint64_t square = 0;
        for (int plane = base; plane < width && plane < base + 8; plane++)
            square |= (uint64_t)nlab_row(value, plane, row)[column / 8] << 8 * (plane - base);
        square = transpose_bytes(square);
        for (int i = 0; i < 8; i++, square >>= 8)
            bits[i] |= (square & 0xFF) << base;
    }
    for (int i = 0; i < 8; i++)
        cells[i] = (int64_t)((bits[i] ^ sign) - sign);
}
