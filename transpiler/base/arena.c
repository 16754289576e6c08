#include "base/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, MIN_CHUNK_SIZE = 32 << 10, MAX_CHUNK_SIZE = 4 << 20 };

struct ArenaChunk {
    ArenaChunk *previous;
    char bytes[];
};

static _Noreturn void give_up(const Arena *arena) {
    if (arena->on_exhaustion)
        longjmp(*arena->on_exhaustion, 1);
    abort();
}

static char *add_chunk(Arena *arena, size_t size) {
    ArenaChunk *chunk = malloc(sizeof *chunk + size);
    if (!chunk)
        give_up(arena);
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    arena->total += size;
    return chunk->bytes;
}

static char *take(Arena *arena, size_t size) {
    if (!arena->next || size > (size_t)(arena->end - arena->next)) {
        size_t chunk_size = MIN_CHUNK_SIZE + arena->total / 2;
        if (chunk_size > MAX_CHUNK_SIZE)
            chunk_size = MAX_CHUNK_SIZE;
        if (size > chunk_size / 4)
            return add_chunk(arena, size);
        arena->next = add_chunk(arena, chunk_size);
        arena->end = arena->next + chunk_size;
    }
    arena->next += size;
    return arena->next - size;
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        give_up(arena);
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return memset(take(arena, bytes), 0, bytes);
}

Arena *arena_scratch(Arena *arena) {
    if (!arena->scratch)
        arena->scratch = NEW(arena, Arena);
    arena->scratch->on_exhaustion = arena->on_exhaustion;
    return arena->scratch;
}

void arena_release(Arena *arena) {
    if (arena->scratch)
        arena_release(arena->scratch);
    while (arena->chunks) {
        ArenaChunk *previous = arena->chunks->previous;
        free(arena->chunks);
        arena->chunks = previous;
    }
    *arena = (Arena){0};
}

void *arena_grow(Arena *arena, void *items, size_t count, size_t *capacity, size_t size) {
    if (count < *capacity)
        return items;
    *capacity = count ? 2 * count : 2;
    void *grown = arena_allocate(arena, *capacity, size);
    return count ? memcpy(grown, items, count * size) : grown;
}

char *arena_copy(Arena *arena, const char *bytes, size_t length) {
    char *copy = NEW_ARRAY(arena, char, length + 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = format ? vsnprintf(NULL, 0, format, again) : -1;
    va_end(again);
    if (length < 0)
        give_up(arena);
    char *text = NEW_ARRAY(arena, char, (size_t)length + 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}
