#include "dialect.h"

#include <string.h>

const Dialect dialects[] = {
    {0},
};

const Dialect *dialect_named(const char *name) {
    for (const Dialect *dialect = dialects; dialect->name; dialect++)
        if (strcmp(dialect->name, name) == 0)
            return dialect;
    return NULL;
}

static const Dialect *by_extension(Arena *arena, const char *name) {
    const char *dot = strrchr(name, '.');
    if (!dot)
        return NULL;
    char *extension = arena_format(arena, "%s ", dot);
    for (char *c = extension; *c; c++)
        *c = to_lower(*c);
    for (const Dialect *dialect = dialects; dialect->name; dialect++)
        if (dialect->extensions && strstr(dialect->extensions, extension))
            return dialect;
    return NULL;
}

static const Dialect *by_content(Arena *arena, const Source *source) {
    const Dialect *best = NULL;
    int best_score = 0;
    for (const Dialect *dialect = dialects; dialect->name; dialect++) {
        int score = dialect->recognise ? dialect->recognise(arena, source) : 0;
        if (score > best_score) {
            best = dialect;
            best_score = score;
        }
    }
    return best;
}

const Dialect *dialect_of(Arena *arena, const Source *source) {
    const Dialect *dialect = by_extension(arena, source_base_name(source));
    return dialect ? dialect : by_content(arena, source);
}
