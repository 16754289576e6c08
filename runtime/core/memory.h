/* The runtime's one allocator. It keeps a list of its blocks and frees them when the run ends, so
 * that a program which stops halfway leaves nothing behind in its host. */
#ifndef RUNTIME_CORE_MEMORY_H
#define RUNTIME_CORE_MEMORY_H

#include <basalt/core.h>

/* These return NULL when memory is short; a block that cannot be resized stays as it was. */
void *basalt_allocate(size_t size);
void *basalt_allocate_zeroed(size_t count, size_t size);
/* Quicker to work on if it is large, but all of it may take memory at once. */
void *basalt_allocate_dense(size_t size);
void *basalt_resize(void *block, size_t size);
void basalt_release(void *block);

/* Returns `block`, or fails with "out of memory" if it is NULL. */
void *basalt_need(void *block, int line);

/* The most blocks that were live at once since a test last cleared it. */
extern size_t basalt_peak_blocks;

#endif
