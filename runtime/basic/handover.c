#include "runtime/basic/handover.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { MAX_SAVERS = 16 };

BasicBytes basic_inheritance;

static struct {
    uint8_t *bytes;
    size_t size, capacity, part_start;
    void (*savers[MAX_SAVERS])(void);
} legacy;

const char *basic_next_part(BasicBytes *rest, BasicBytes *part) {
    const uint8_t *end = rest->size ? memchr(rest->bytes, '\0', rest->size) : NULL;
    const char *name = (const char *)rest->bytes;
    uint32_t size;
    size_t head = end ? (size_t)(end - rest->bytes) + 1 + sizeof size : 0;
    if (!end || head > rest->size)
        return NULL;
    memcpy(&size, end + 1, sizeof size);
    if (size > rest->size - head)
        return NULL;
    *part = (BasicBytes){rest->bytes + head, size};
    *rest = (BasicBytes){part->bytes + size, rest->size - head - size};
    return name;
}

BasicBytes basic_find_part(BasicBytes all, const char *name) {
    BasicBytes part;
    for (const char *found; (found = basic_next_part(&all, &part));)
        if (strcmp(found, name) == 0)
            return part;
    return (BasicBytes){0};
}

bool basic_inherit(const char *name, void *state, size_t size) {
    BasicBytes part = basic_find_part(basic_inheritance, name);
    if (part.bytes && part.size == size)
        memcpy(state, part.bytes, size);
    return part.bytes && part.size == size;
}

static void forget_legacy(void) {
    memset(&legacy, 0, sizeof legacy);
}

void basic_at_handover(void (*save)(void)) {
    size_t i = 0;
    while (i < MAX_SAVERS && legacy.savers[i] && legacy.savers[i] != save)
        i++;
    if (i == MAX_SAVERS)
        abort();
    legacy.savers[i] = save;
    basalt_at_finish(forget_legacy);
}

static void add_to_legacy(const void *bytes, size_t size) {
    if (legacy.size + size > legacy.capacity) {
        basalt_at_finish(forget_legacy);
        legacy.capacity = 2 * (legacy.size + size);
        legacy.bytes = basic_need(
            legacy.capacity < UINT32_MAX ? basalt_resize(legacy.bytes, legacy.capacity) : NULL,
            BASIC_NO_LINE);
    }
    if (size)
        memcpy(legacy.bytes + legacy.size, bytes, size);
    legacy.size += size;
}

void basic_begin_part(const char *prefix, const char *name) {
    add_to_legacy(prefix, strlen(prefix));
    add_to_legacy(name, strlen(name) + 1);
    add_to_legacy(&(uint32_t){0}, sizeof(uint32_t));
    legacy.part_start = legacy.size;
}

void basic_add_to_part(const void *bytes, size_t size) {
    add_to_legacy(bytes, size);
    uint32_t total = (uint32_t)(legacy.size - legacy.part_start);
    memcpy(legacy.bytes + legacy.part_start - sizeof total, &total, sizeof total);
}

void basic_pass_on(const char *name, const void *state, size_t size) {
    basic_begin_part("", name);
    basic_add_to_part(state, size);
}

BasicBytes basic_complete_handover(void) {
    for (size_t i = 0; i < MAX_SAVERS && legacy.savers[i]; i++)
        legacy.savers[i]();
    return (BasicBytes){legacy.bytes, legacy.size};
}

void basic_abandon_handover(void) {
    legacy.size = 0;
}
