#include "runtime/basic/blocks.h"

#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { FIRST_BLOCK_SLOTS = 64 };
/* Blocks for strings as long as Microsoft's come in a few sizes, and some of each are kept for
 * reuse. The memory of the others may be wanted for another size. */
enum { SPARE_SIZE_STEP = 32, SPARE_SIZES = 8, MAX_SPARES = 1024 };

static struct {
    BasicBlock **slots; /* a hash set of all blocks, by the address of their text */
    size_t count, mask;
    BasicBlock *spares[SPARE_SIZES];
    size_t spare_counts[SPARE_SIZES];
} string_blocks;

static void forget_blocks(void) {
    memset(&string_blocks, 0, sizeof string_blocks);
}

static size_t home_slot(const char *text) {
    return (size_t)((uintptr_t)text * 0x9E3779B97F4A7C15U >> 32) & string_blocks.mask;
}

/* Its own, or else the empty one where it would go. */
static size_t block_slot(const char *text) {
    size_t slot = home_slot(text);
    while (string_blocks.slots[slot] && string_blocks.slots[slot]->text != text)
        slot = (slot + 1) & string_blocks.mask;
    return slot;
}

BasicBlock *basic_find_block(const char *text) {
    return string_blocks.slots ? string_blocks.slots[block_slot(text)] : NULL;
}

static void grow_block_slots(int line) {
    BasicBlock **old = string_blocks.slots;
    size_t old_count = old ? string_blocks.mask + 1 : 0;
    size_t count = old ? 2 * old_count : FIRST_BLOCK_SLOTS;
    basalt_at_finish(forget_blocks);
    string_blocks.slots = basic_need(basalt_allocate_zeroed(count, sizeof *old), line);
    string_blocks.mask = count - 1;
    for (size_t i = 0; i < old_count; i++)
        if (old[i])
            string_blocks.slots[block_slot(old[i]->text)] = old[i];
    basalt_release(old);
}

/* Moves later blocks of the same run back, so that no search stops short at the gap. */
static void remove_block(const BasicBlock *block) {
    size_t mask = string_blocks.mask, gap = block_slot(block->text);
    for (size_t slot = (gap + 1) & mask; string_blocks.slots[slot]; slot = (slot + 1) & mask)
        if (((slot - home_slot(string_blocks.slots[slot]->text)) & mask) >= ((slot - gap) & mask)) {
            string_blocks.slots[gap] = string_blocks.slots[slot];
            gap = slot;
        }
    string_blocks.slots[gap] = NULL;
    string_blocks.count--;
}

/* Counts from 0. */
static size_t size_class(size_t size) {
    return size <= BASIC_SMALL_STRING ? 0 : (size - BASIC_SMALL_STRING - 1) / SPARE_SIZE_STEP + 1;
}

BasicBlock *basic_new_block(size_t size, int line) {
    size_t kind = size_class(size);
    BasicBlock *block = kind < SPARE_SIZES ? string_blocks.spares[kind] : NULL;
    if (block) {
        string_blocks.spares[kind] = block->next;
        string_blocks.spare_counts[kind]--;
        return block;
    }
    if (2 * string_blocks.count >= string_blocks.mask)
        grow_block_slots(line);
    size_t capacity = BASIC_SMALL_STRING + kind * SPARE_SIZE_STEP;
    block = basic_need(basalt_allocate(offsetof(BasicBlock, text) + capacity + 1), line);
    block->watcher = NULL;
    block->starts = NULL;
    block->capacity = (uint32_t)capacity;
    string_blocks.slots[block_slot(block->text)] = block;
    string_blocks.count++;
    return block;
}

void basic_free_block(BasicBlock *block) {
    size_t kind = size_class(block->capacity);
    if (kind < SPARE_SIZES && string_blocks.spare_counts[kind] < MAX_SPARES) {
        string_blocks.spare_counts[kind]++;
        block->next = string_blocks.spares[kind];
        string_blocks.spares[kind] = block;
        return;
    }
    remove_block(block);
    basalt_release(block->starts);
    basalt_release(block);
}
