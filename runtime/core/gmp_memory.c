#include "runtime/core/gmp_memory.h"

#include <gmp.h>

#include "runtime/core/memory.h"
#include "runtime/core/run.h"

int basalt_gmp_line;

/* All NULL between runs. */
static struct {
    void *(*allocate)(size_t size);
    void *(*resize)(void *block, size_t old_size, size_t size);
    void (*release)(void *block, size_t size);
} hosts_gmp;

static void *allocate_for_gmp(size_t size) {
    return basalt_need(basalt_allocate(size), basalt_gmp_line);
}

static void *resize_for_gmp(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return basalt_need(basalt_resize(block, size), basalt_gmp_line);
}

static void release_for_gmp(void *block, size_t size) {
    (void)size;
    basalt_release(block);
}

static void return_gmp_to_host(void) {
    mp_set_memory_functions(hosts_gmp.allocate, hosts_gmp.resize, hosts_gmp.release);
    hosts_gmp.allocate = NULL;
    basalt_gmp_line = 0;
}

void basalt_adopt_gmp(void) {
    if (hosts_gmp.allocate)
        return;
    mp_get_memory_functions(&hosts_gmp.allocate, &hosts_gmp.resize, &hosts_gmp.release);
    mp_set_memory_functions(allocate_for_gmp, resize_for_gmp, release_for_gmp);
    basalt_at_finish(return_gmp_to_host);
}
