#include "base/path.h"

#include <string.h>

const char *path_folder(Arena *arena, const char *path) {
    size_t length = (size_t)(path_base_name(path) - path);
    return length ? arena_copy(arena, path, length > 1 ? length - 1 : 1) : ".";
}

const char *path_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_stem(Arena *arena, const char *path) {
    const char *name = path_base_name(path), *dot = strrchr(name, '.');
    return dot && dot > name ? arena_copy(arena, name, (size_t)(dot - name)) : name;
}
