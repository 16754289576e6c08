#include "runtime/core/platform/pages.h"

#include <stdlib.h>

#include "runtime/core/platform/system.h"

#ifdef BASALT_POSIX
#include <sys/mman.h>
#endif

#if defined(BASALT_POSIX) && defined(MADV_HUGEPAGE)
enum { HUGE_PAGE_SIZE = 2 << 20 };

/* A huge page is worth having if at least a third of it is used. */
void *basalt_malloc_dense(size_t size) {
    size_t huge_size = (size + HUGE_PAGE_SIZE * 2 / 3) / HUGE_PAGE_SIZE * HUGE_PAGE_SIZE;
    void *block = NULL;
    if (!huge_size || posix_memalign(&block, HUGE_PAGE_SIZE, size > huge_size ? size : huge_size))
        return malloc(size);
    madvise(block, huge_size, MADV_HUGEPAGE);
    return block;
}
#else
void *basalt_malloc_dense(size_t size) {
    return malloc(size);
}
#endif
