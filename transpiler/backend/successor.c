#include "backend/successor.h"

#include <errno.h>

#include "base/limits.h"
#include "base/read_file.h"

static BasaltProgram *read_and_translate(Arena *arena, const char *path,
                                         const BasaltOptions *options) {
    jmp_buf on_exhaustion;
    if (setjmp(on_exhaustion)) {
        errno = ENOMEM;
        return NULL;
    }
    arena->on_exhaustion = &on_exhaustion;
    Slice bytes;
    bool was_read = read_named_file(arena, path, MAX_SOURCE_BYTES, &bytes);
    arena->on_exhaustion = NULL;
    return was_read ? basalt_translate(path, bytes.bytes, bytes.length, options) : NULL;
}

BasaltProgram *successor_translate(const char *path, const BasaltOptions *options) {
    Arena arena = {0};
    BasaltProgram *program = read_and_translate(&arena, path, options);
    int cause = errno;
    arena_release(&arena);
    errno = cause;
    return program;
}
