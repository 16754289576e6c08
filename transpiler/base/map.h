/* A hash table from names to indices. The indices point into a typed array of the caller's. */
#ifndef BASE_MAP_H
#define BASE_MAP_H

#include <stdint.h>

#include "base/text.h"

#define MAP_ABSENT SIZE_MAX

typedef struct {
    Slice key;
    size_t value;
} MapEntry;

/* {0} is empty. */
typedef struct {
    MapEntry *entries;
    size_t count, capacity;
} Map;

size_t map_get(const Map *map, Slice key);
/* The key is not copied. Storing MAP_ABSENT removes it. */
size_t map_put(Arena *arena, Map *map, Slice key, size_t value); /* returns what map_get did */
/* Makes room for that many entries in all, so that it need not grow by steps. */
void map_reserve(Arena *arena, Map *map, size_t count);

static inline bool map_has(const Map *map, Slice key) {
    return map_get(map, key) != MAP_ABSENT;
}

#endif
