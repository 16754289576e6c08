/* Huge pages, which spare a large array most of its page faults and of its address look-ups. */
#ifndef RUNTIME_CORE_PLATFORM_PAGES_H
#define RUNTIME_CORE_PLATFORM_PAGES_H

#include <basalt/core.h>

/* Like malloc, for a block of which every page will be used. It may take up to 1.4 MB more. */
void *basalt_malloc_dense(size_t size);

#endif
