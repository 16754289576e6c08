#include "base/map.h"

#include <string.h>

/* A word at a time, with the high bits folded in because the table masks them away. */
static size_t hash(Slice key) {
    const uint64_t mixer = 0x9E3779B97F4A7C15U;
    uint64_t sum = key.length, word;
    size_t at = 0;
    for (; at + sizeof word <= key.length; at += sizeof word) {
        memcpy(&word, key.bytes + at, sizeof word);
        sum = (sum ^ word) * mixer;
        sum ^= sum >> 32;
    }
    for (word = 0; at < key.length; at++)
        word = word << 8 | (unsigned char)key.bytes[at];
    sum = (sum ^ word) * mixer;
    sum = (sum ^ sum >> 32) * mixer;
    return (size_t)(sum >> 32);
}

static MapEntry *entry_for(const Map *map, Slice key) {
    size_t mask = map->capacity - 1, at = hash(key) & mask;
    while (map->entries[at].key.bytes && !slice_equals(map->entries[at].key, key))
        at = (at + 1) & mask;
    return &map->entries[at];
}

void map_reserve(Arena *arena, Map *map, size_t count) {
    Map old = *map;
    while (3 * count >= 2 * map->capacity)
        map->capacity = map->capacity ? 2 * map->capacity : 16;
    if (map->capacity == old.capacity)
        return;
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

size_t map_put(Arena *arena, Map *map, Slice key, size_t value) {
    map_reserve(arena, map, map->count);
    MapEntry *entry = entry_for(map, key);
    size_t old = entry->key.bytes ? entry->value : MAP_ABSENT;
    map->count += !entry->key.bytes;
    *entry = (MapEntry){key.bytes ? key : slice_of(""), value};
    return old;
}
