/* A program's text, made regular once so that no front end has to. */
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include "base/text.h"

/* A position in a source is a byte offset into `text`. */
typedef struct {
    const char *name; /* as the user gave it */
    const char *text; /* UTF-8; every line ends with "\n"; the only NUL is the last byte */
    size_t length;
    VEC(size_t) line_starts;
} Source;

/* Returns NULL, or why the bytes are not a program's text. */
const char *source_load(Arena *arena, Source *source, const char *name, Slice bytes);

/* Lines count from 1. */
int source_line_at(const Source *source, size_t offset);
/* Without its "\n". */
Slice source_line_text(const Source *source, int line);
/* The name without its folders. */
const char *source_base_name(const Source *source);

#endif
