/* Plain cells, and giving a value the form that is needed. */
#include <string.h>

#include "runtime/nlab/lanes.h"

size_t nlab_cell_size(NlabBounds bounds) {
    int64_t most = ~bounds.low > bounds.high ? ~bounds.low : bounds.high;
    return most <= INT8_MAX ? 1 : most <= INT16_MAX ? 2 : most <= INT32_MAX ? 4 : 8;
}

int64_t nlab_load_cell(const uint8_t *cells, size_t cell_size, size_t index) {
    switch (cell_size) {
    case 1: return ((const int8_t *)cells)[index];
    case 2: return ((const int16_t *)cells)[index];
    case 4: return ((const int32_t *)cells)[index];
    default: return ((const int64_t *)cells)[index];
    }
}

void nlab_store_cell(uint8_t *cells, size_t cell_size, size_t index, int64_t cell) {
    switch (cell_size) {
    case 1: ((int8_t *)cells)[index] = (int8_t)cell; break;
    case 2: ((int16_t *)cells)[index] = (int16_t)cell; break;
    case 4: ((int32_t *)cells)[index] = (int32_t)cell; break;
    default: ((int64_t *)cells)[index] = cell; break;
    }
}

/* `size` is a multiple of 8. */
static void fill_cells(uint8_t *cells, size_t cell_size, size_t size, int64_t cell) {
    uint64_t word = (uint64_t)cell & UINT64_MAX >> (NLAB_CELL_BITS - 8 * cell_size);
    for (size_t bits = 8 * cell_size; bits < NLAB_CELL_BITS; bits *= 2)
        word |= word << bits;
    for (size_t at = 0; at < size; at += sizeof word)
        memcpy(cells + at, &word, sizeof word);
}

void nlab_pad_cells(NlabValue *value) {
    size_t size = value->cell_size, count = nlab_cell_count(value->shape);
    int64_t last = nlab_load_cell(value->cells, size, count - 1);
    for (; count % 8; count++)
        nlab_store_cell(value->cells, size, count, last);
    fill_cells(value->cells + count * size, size, (nlab_padded_count(value->shape) - count) * size,
               last);
}

static void resize_cells(NlabValue *value, const NlabValue *old) {
    size_t lane_size = value->cell_size > old->cell_size ? value->cell_size : old->cell_size;
    NlabStep load = nlab_step(STEP_LOAD, nlab_array_operand(old), lane_size);
    nlab_lane_kernels()->run_steps(&(NlabSweep){&load, &load + 1, lane_size, value->cells,
                                                value->cell_size, nlab_padded_count(value->shape),
                                                false});
}

void nlab_need_cells(NlabValue *value, size_t cell_size) {
    if (value->cell_size == cell_size)
        return;
    const NlabValue old = *value;
    size_t count = nlab_padded_count(value->shape);
    nlab_allocate_cells(value, cell_size);
    if (nlab_is_uniform(value))
        fill_cells(value->cells, cell_size, count * cell_size, value->bounds.low);
    else if (old.cells)
        resize_cells(value, &old);
    else
        nlab_unpack_planes(value);
    nlab_pad_cells(value);
    nlab_recycle(old.cell_block);
}

static void fill_planes(NlabValue *value, int width) {
    for (int plane = 0; plane < width; plane++) {
        bool is_set = (uint64_t)value->bounds.low >> plane & 1;
        memset(nlab_row(value, plane, 0), is_set ? 0xFF : 0, value->plane_size);
    }
}

void nlab_need_planes(NlabValue *value) {
    if (value->planes)
        return;
    int width = nlab_width(value->bounds);
    nlab_allocate_planes(value, width);
    if (nlab_is_uniform(value))
        fill_planes(value, width);
    else
        nlab_pack_cells(value);
    nlab_clear_spare_bits(value, width);
}
