#include "base/map.h"

/* FNV-1a, with the high bits folded in because the table masks them away. */
static size_t hash(Slice key) {
    uint64_t sum = 0xcbf29ce484222325U;
    for (size_t i = 0; i < key.length; i++)
        sum = (sum ^ (unsigned char)key.bytes[i]) * 0x100000001b3U;
    return (size_t)(sum ^ sum >> 32);
}

static MapEntry *entry_for(const Map *map, Slice key) {
    size_t mask = map->capacity - 1, at = hash(key) & mask;
    while (map->entries[at].key.bytes && !slice_equals(map->entries[at].key, key))
        at = (at + 1) & mask;
    return &map->entries[at];
}

static void grow(Arena *arena, Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : 16;
    map->entries = NEW_ARRAY(arena, MapEntry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key.bytes)
            *entry_for(map, old.entries[i].key) = old.entries[i];
}

size_t map_get(const Map *map, Slice key) {
    if (!map->count)
        return MAP_ABSENT;
    const MapEntry *entry = entry_for(map, key);
    return entry->key.bytes ? entry->value : MAP_ABSENT;
}

void map_put(Arena *arena, Map *map, Slice key, size_t value) {
    if (3 * map->count >= 2 * map->capacity)
        grow(arena, map);
    MapEntry *entry = entry_for(map, key);
    map->count += !entry->key.bytes;
    *entry = (MapEntry){key.bytes ? key : slice_of(""), value};
}
