/* Slices of text, a buffer that grows, and character classes that ignore the locale. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>

#include "base/arena.h"

/* Not NUL-terminated. Print one with "%.*s" and SLICE_ARGS. */
typedef struct {
    const char *bytes;
    size_t length;
} Slice;

#define SLICE_ARGS(slice) (int)(slice).length, (slice).bytes

Slice slice_of(const char *text);
Slice slice_trim(Slice slice);
/* All but the first `count` bytes, of which it has at least that many. */
Slice slice_after(Slice slice, size_t count);
bool slice_equals(Slice a, Slice b);
bool slice_is(Slice slice, const char *text);
bool slice_starts_with(Slice slice, const char *prefix);
bool slice_ends_with(Slice slice, const char *suffix);

/* Start one as {.arena = arena}. */
typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Buffer;

void buffer_add(Buffer *buffer, const char *text);
void buffer_add_slice(Buffer *buffer, Slice slice);
void buffer_add_char(Buffer *buffer, char c);
void buffer_repeat(Buffer *buffer, char c, size_t count);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
/* NUL-terminated, and valid until the buffer next changes. */
const char *buffer_text(Buffer *buffer);

static inline bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline bool is_upper(int c) {
    return c >= 'A' && c <= 'Z';
}

static inline bool is_lower(int c) {
    return c >= 'a' && c <= 'z';
}

static inline bool is_letter(int c) {
    return is_upper(c) || is_lower(c);
}

static inline bool is_word_char(int c) {
    return is_letter(c) || is_digit(c) || c == '_';
}

static inline bool is_blank(int c) {
    return c == ' ' || c == '\t';
}

static inline bool is_utf8_continuation(int c) {
    return (c & 0xC0) == 0x80;
}

static inline char to_upper(char c) {
    return is_lower(c) ? (char)(c - 'a' + 'A') : c;
}

static inline char to_lower(char c) {
    return is_upper(c) ? (char)(c - 'A' + 'a') : c;
}

#endif
