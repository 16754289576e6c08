#include "base/text.h"

#include <string.h>

Slice slice_of(const char *text) {
    return (Slice){text, strlen(text)};
}

Slice slice_trim(Slice slice) {
    while (slice.length && (is_blank(slice.bytes[0]) || slice.bytes[0] == '\n'))
        slice = (Slice){slice.bytes + 1, slice.length - 1};
    while (slice.length &&
           (is_blank(slice.bytes[slice.length - 1]) || slice.bytes[slice.length - 1] == '\n'))
        slice.length--;
    return slice;
}

Slice slice_after(Slice slice, size_t count) {
    return (Slice){slice.bytes + count, slice.length - count};
}

bool slice_equals(Slice a, Slice b) {
    return a.length == b.length && (!a.length || memcmp(a.bytes, b.bytes, a.length) == 0);
}

bool slice_is(Slice slice, const char *text) {
    return slice_equals(slice, slice_of(text));
}

bool slice_starts_with(Slice slice, const char *prefix) {
    size_t length = strlen(prefix);
    return slice.length >= length && slice_is((Slice){slice.bytes, length}, prefix);
}

bool slice_ends_with(Slice slice, const char *suffix) {
    size_t length = strlen(suffix);
    return slice.length >= length &&
           slice_is((Slice){slice.bytes + slice.length - length, length}, suffix);
}

/* Returns where the next `count` bytes go. There is always room for a NUL after them. */
static char *extend(Buffer *buffer, size_t count) {
    if (buffer->length + count >= buffer->capacity) {
        buffer->capacity = 2 * (buffer->length + count) + 16;
        char *grown = NEW_ARRAY(buffer->arena, char, buffer->capacity);
        buffer->bytes = buffer->length ? memcpy(grown, buffer->bytes, buffer->length) : grown;
    }
    buffer->length += count;
    return buffer->bytes + buffer->length - count;
}

void buffer_add_slice(Buffer *buffer, Slice slice) {
    if (slice.length)
        memcpy(extend(buffer, slice.length), slice.bytes, slice.length);
}

void buffer_add(Buffer *buffer, const char *text) {
    buffer_add_slice(buffer, slice_of(text));
}

void buffer_add_char(Buffer *buffer, char c) {
    *extend(buffer, 1) = c;
}

void buffer_repeat(Buffer *buffer, char c, size_t count) {
    memset(extend(buffer, count), c, count);
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_add(buffer, arena_vformat(buffer->arena, format, arguments));
    va_end(arguments);
}

const char *buffer_text(Buffer *buffer) {
    *extend(buffer, 0) = '\0';
    return buffer->bytes;
}
