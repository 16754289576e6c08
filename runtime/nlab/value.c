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
    static const NlabValue fresh = {.references = 1};
    NlabValue *value = spare.values;
    if (value) {
        spare.values = value->operands[0];
    } else {
        basalt_at_finish(forget_spares);
        value = basalt_need(basalt_allocate(sizeof *value), nlab_line);
    }
    *value = fresh;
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

static void keep_block(NlabBlock block) {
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
    if (value->block.bytes)
        keep_block(value->block);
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
    return (NlabBlock){basalt_allocate(size), size};
}

static size_t round_up_to_vector(size_t size) {
    return (size + NLAB_VECTOR_SIZE - 1) / NLAB_VECTOR_SIZE * NLAB_VECTOR_SIZE;
}

void nlab_allocate_planes(NlabValue *value, int count) {
    value->row_size = value->shape.columns / 8 + 1;
    /* An odd number of vectors keeps the planes from competing for the same lines of the cache. */
    value->plane_size = round_up_to_vector(value->shape.rows * value->row_size) | NLAB_VECTOR_SIZE;
    size_t margin = round_up_to_vector(value->row_size + 1);
    uint64_t size = (uint64_t)count * value->plane_size + 2 * margin + NLAB_VECTOR_SIZE;
    value->block = take_block(size < SIZE_MAX ? (size_t)size : SIZE_MAX);
    if (!value->block.bytes)
        basalt_fail(nlab_line, "out of memory for a %zux%zu array", value->shape.rows,
                    value->shape.columns);
    uint8_t *start = nlab_align(value->block.bytes);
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

NlabValue *nlab_new_small(NlabShape shape) {
    NlabValue *value = nlab_new_value(shape, (NlabBounds){INT64_MIN, INT64_MAX});
    value->block = take_block(NLAB_SMALL_CELLS * sizeof *value->cells);
    value->cells = basalt_need(value->block.bytes, nlab_line);
    return value;
}

void *nlab_reserve(void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count <= *capacity)
        return items;
    *capacity = count + count / 2 + 64;
    return basalt_need(basalt_resize(items, *capacity * item_size), nlab_line);
}
