#include "backend/nearby.h"

#include <basalt/core.h>
#include <unistd.h>

/* The two ranges add up to less than a call's reach. The gap leaves room for what precedes the
 * runtime in its executable. */
enum { IMPORT_RANGE = 1 << 28, PAGES_RANGE = 3 << 29, GAP = 1 << 26 };

static uintptr_t runtime_address(void) {
    return (uintptr_t)basalt_start;
}

static bool is_within(uintptr_t address, uintptr_t range) {
    return address - runtime_address() + range < 2 * range;
}

void hide_nearby_imports(Buffer *text, Imports imports) {
    buffer_add(text, "__asm__(\"");
    for (size_t i = 0; i < imports.count; i++)
        if (is_within((uintptr_t)imports.items[i].address, IMPORT_RANGE)) {
            buffer_add(text, ".hidden ");
            buffer_add(text, imports.items[i].name);
            buffer_add_char(text, ';');
        }
    buffer_add(text, "\");\n");
}

/* Above the runtime the heap grows, so that is only for an executable at the bottom of memory. */
void *nearby_address(size_t size) {
    uintptr_t runtime = runtime_address();
    uintptr_t address =
        runtime > PAGES_RANGE ? runtime - GAP - size : runtime + PAGES_RANGE - IMPORT_RANGE;
    /* Linux rounds a hint to a page, but valgrind refuses one that is not on a page's edge. */
    address -= address % (uintptr_t)sysconf(_SC_PAGESIZE);
    return (void *)address; /* NOLINT(performance-no-int-to-ptr): only a hint for mmap */
}

bool are_pages_nearby(const void *pages, size_t size) {
    return is_within((uintptr_t)pages, PAGES_RANGE) &&
           is_within((uintptr_t)pages + size, PAGES_RANGE);
}
