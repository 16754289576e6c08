#include "runtime/core/memory.h"

#include <stdlib.h>

#include "runtime/core/platform/pages.h"
#include "runtime/core/run.h"

typedef struct MemoryLink {
    struct MemoryLink *previous, *next;
} MemoryLink;

static MemoryLink live_blocks = {&live_blocks, &live_blocks};
static size_t live_block_count;
size_t basalt_peak_blocks;

static void release_live_blocks(void) {
    for (MemoryLink *link = live_blocks.next, *next; link != &live_blocks; link = next) {
        next = link->next;
        free(link);
    }
    live_blocks = (MemoryLink){&live_blocks, &live_blocks};
    live_block_count = 0;
}

static void *relink_block(MemoryLink *link) {
    link->previous->next = link->next->previous = link;
    return link + 1;
}

static void *adopt_block(MemoryLink *link) {
    if (!link)
        return NULL;
    basalt_release_all = release_live_blocks;
    if (++live_block_count > basalt_peak_blocks)
        basalt_peak_blocks = live_block_count;
    *link = (MemoryLink){&live_blocks, live_blocks.next};
    return relink_block(link);
}

void *basalt_allocate(size_t size) {
    return size > SIZE_MAX / 4 ? NULL : adopt_block(malloc(sizeof(MemoryLink) + size));
}

void *basalt_allocate_zeroed(size_t count, size_t size) {
    if (size && count > SIZE_MAX / 4 / size)
        return NULL;
    return adopt_block(calloc(1, sizeof(MemoryLink) + count * size));
}

void *basalt_allocate_dense(size_t size) {
    return size > SIZE_MAX / 4 ? NULL : adopt_block(basalt_malloc_dense(sizeof(MemoryLink) + size));
}

void *basalt_resize(void *block, size_t size) {
    if (!block || size > SIZE_MAX / 4)
        return basalt_allocate(size);
    MemoryLink *link = realloc((MemoryLink *)block - 1, sizeof *link + size);
    return link ? relink_block(link) : NULL;
}

void basalt_release(void *block) {
    if (!block)
        return;
    MemoryLink *link = (MemoryLink *)block - 1;
    link->previous->next = link->next;
    link->next->previous = link->previous;
    live_block_count--;
    free(link);
}

void *basalt_need(void *block, int line) {
    if (!block)
        basalt_fail(line, "out of memory");
    return block;
}
