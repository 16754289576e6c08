#include "base/source.h"

#include <string.h>

#include "base/limits.h"

static void index_lines(Arena *arena, Source *source) {
    VEC_PUSH(arena, source->line_starts, 0);
    for (size_t i = 0; i + 1 < source->length; i++)
        if (source->text[i] == '\n')
            VEC_PUSH(arena, source->line_starts, i + 1);
}

const char *source_load(Arena *arena, Source *source, const char *name, Slice bytes) {
    *source = (Source){.name = arena_copy(arena, name, strlen(name)), .text = ""};
    if (bytes.length > MAX_SOURCE_BYTES)
        return arena_format(arena, "the source size limit is %d MB", MAX_SOURCE_BYTES >> 20);
    if (bytes.length && memchr(bytes.bytes, '\0', bytes.length))
        return "this is a binary file, not a program's text";
    Buffer text = {.arena = arena};
    buffer_add_slice(&text, bytes);
    if (!slice_ends_with(bytes, "\n"))
        buffer_add_char(&text, '\n');
    source->text = buffer_text(&text);
    source->length = text.length;
    index_lines(arena, source);
    return NULL;
}

int source_line_at(const Source *source, size_t offset) {
    size_t low = 0, high = source->line_starts.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (source->line_starts.items[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return (int)low + 1;
}

Slice source_line_text(const Source *source, int line) {
    size_t start = source->line_starts.items[line - 1];
    size_t end =
        (size_t)line < source->line_starts.count ? source->line_starts.items[line] : source->length;
    return (Slice){source->text + start, end - start - 1};
}

const char *source_base_name(const Source *source) {
    const char *slash = strrchr(source->name, '/');
    return slash ? slash + 1 : source->name;
}
