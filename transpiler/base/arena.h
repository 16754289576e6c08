/* The transpiler's one allocator. Everything lives until the arena is released. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct ArenaChunk ArenaChunk;

typedef struct Arena {
    ArenaChunk *chunks;
    struct Arena *scratch;
    char *next, *end;
    size_t total;
    jmp_buf *on_exhaustion; /* where to go when memory runs out, so that no caller checks */
} Arena;

/* Zeroed memory, never NULL. */
void *arena_allocate(Arena *arena, size_t count, size_t size);
void arena_release(Arena *arena);
/* A second arena, for what one pass needs only while it runs. The pass releases it. */
Arena *arena_scratch(Arena *arena);

char *arena_copy(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vformat(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

#define NEW(arena, Type) ((Type *)arena_allocate(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))

/* A growing array; {0} is empty. */
#define VEC(Type)                                             \
    struct {                                                  \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */ \
        size_t count, capacity;                               \
    }

/* Evaluating the value must not push onto the same array. */
#define VEC_PUSH(arena, vec, ...)                                                           \
    ((vec).items =                                                                          \
         arena_grow(arena, (vec).items, (vec).count, &(vec).capacity, sizeof *(vec).items), \
     (vec).items[(vec).count] = (__VA_ARGS__), (void)(vec).count++)

#define VEC_LAST(vec) ((vec).items[(vec).count - 1])

/* Returns `items`, moved if need be, with room for one more than `count`. */
void *arena_grow(Arena *arena, void *items, size_t count, size_t *capacity, size_t size);

#endif
