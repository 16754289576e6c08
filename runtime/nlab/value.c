/* The memory of values. A loop's next pass takes over the blocks that the last one let go. */
#include "runtime/nlab/value.h"

#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { MAX_SPARE_BLOCKS = 8, LARGE_BLOCK = 64 << 10 };

int nlab_line;

static struct {
    NlabValue *values; /* linked through their first operand */
    NlabBlock blocks[MAX_SPARE_BLOCKS];
    size_t block_count;
} spare;

static void forget_spares(void) {
    memset(&spare, 0, sizeof spare);
    nlab_line = 0;
}

NlabValue *nlab_new_value(NlabShape shape, NlabBounds bounds) {
    NlabValue *value = spare.values;
    if (value) {
        spare.values = value->operands[0];
    } else {
        basalt_at_finish(forget_spares);
        value = basalt_need(basalt_allocate_zeroed(1, sizeof *value), nlab_line);
    }
    /* Field by field, as clearing the whole takes longer than an operator on a small array. */
    value->references = 1;
    value->planes = value->cells = NULL;
    value->cell_size = 0;
    value->plane_block = value->cell_block = (NlabBlock){0};
    value->operands[0] = NULL;
    value->times_computed = 0;
    value->shape = shape;
    value->bounds = bounds;
    return value;
}

NlabValue *nlab_new_uniform(NlabShape shape, int64_t cell) {
    return nlab_new_value(shape, (NlabBounds){cell, cell});
}

NlabValue *nlab_retain(NlabValue *value) {
    value->references++;
    return value;
}

void nlab_release_operands(NlabValue *value) {
    nlab_release(value->operands[0]);
    nlab_release(value->operands[1]);
    value->operands[0] = value->operands[1] = NULL;
    value->pending_operations = 0;
}

void nlab_recycle(NlabBlock block) {
    if (!block.bytes)
        return;
    if (spare.block_count == MAX_SPARE_BLOCKS) {
        basalt_release(spare.blocks[0].bytes);
        spare.blocks[0] = spare.blocks[--spare.block_count];
    }
    spare.blocks[spare.block_count++] = block;
}

void nlab_release(NlabValue *value) {
    if (!value || --value->references)
        return;
    if (value->operands[0])
        nlab_release_operands(value);
    nlab_recycle(value->plane_block);
    nlab_recycle(value->cell_block);
    value->operands[0] = spare.values;
    spare.values = value;
}

/* Spare blocks go back to the system before a large one is made, so they never add to the peak. */
static NlabBlock take_block(size_t size) {
    for (size_t i = spare.block_count; i-- > 0;) {
        NlabBlock block = spare.blocks[i];
        if (block.size >= size && block.size / 2 < size) {
            spare.blocks[i] = spare.blocks[--spare.block_count];
            return block;
        }
    }
    while (spare.block_count && size >= LARGE_BLOCK)
        basalt_release(spare.blocks[--spare.block_count].bytes);
    return (NlabBlock){basalt_allocate_dense(size), size};
}

static size_t round_up_to_vector(size_t size) {
    return nlab_round_up(size, NLAB_VECTOR_SIZE);
}

/* With room to align `size` bytes. */
static NlabBlock block_for(NlabShape shape, uint64_t size) {
    size += NLAB_VECTOR_SIZE;
    NlabBlock block = take_block(size < SIZE_MAX ? (size_t)size : SIZE_MAX);
    if (!block.bytes)
        basalt_fail(nlab_line, "out of memory for a %zux%zu array", shape.rows, shape.columns);
    return block;
}

void nlab_allocate_planes(NlabValue *value, int count) {
    value->row_size = value->shape.columns / 8 + 1;
    /* An odd number of vectors keeps the planes from competing for the same lines of the cache. */
    value->plane_size = round_up_to_vector(value->shape.rows * value->row_size) | NLAB_VECTOR_SIZE;
    size_t margin = round_up_to_vector(value->row_size + 1);
    value->plane_block = block_for(value->shape, (uint64_t)count * value->plane_size + 2 * margin);
    uint8_t *start = nlab_align(value->plane_block.bytes);
    value->planes = start + margin;
    memset(start, 0, margin);
    memset(nlab_row(value, count, 0), 0, margin);
}

NlabValue *nlab_new_blank(NlabShape shape, NlabBounds bounds) {
    NlabValue *value = nlab_new_value(shape, bounds);
    int width = nlab_width(bounds);
    nlab_allocate_planes(value, width);
    memset(value->planes, 0, (size_t)width * value->plane_size);
    return value;
}

void nlab_allocate_cells(NlabValue *value, size_t cell_size) {
    NlabShape shape = value->shape;
    size_t margin = cell_size == 1 ? round_up_to_vector(shape.columns + 1) : 0;
    value->cell_block =
        block_for(shape, (uint64_t)nlab_padded_count(shape) * cell_size + 2 * margin);
    value->cells = nlab_align(value->cell_block.bytes) + margin;
    value->cell_size = cell_size;
}

NlabValue *nlab_new_small(NlabShape shape) {
    NlabValue *value = nlab_new_value(shape, (NlabBounds){INT64_MIN, INT64_MAX});
    nlab_allocate_cells(value, sizeof(int64_t));
    return value;
}

void *nlab_reserve(void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count <= *capacity)
        return items;
    *capacity = count + count / 2 + 64;
    return basalt_need(basalt_resize(items, *capacity * item_size), nlab_line);
}
