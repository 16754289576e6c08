/* A program's text, made regular once so that no front end has to. */
#ifndef SOURCE_SOURCE_H
#define SOURCE_SOURCE_H

#include <stdint.h>

#include "base/text.h"

/* No place in the text: the offset of a diagnostic that is about the whole file. */
#define NO_POSITION SIZE_MAX

/* From `offset` on, a text runs in step with the typed one from `typed_offset` on. */
typedef struct {
    size_t offset, typed_offset;
} Shift;

typedef VEC(int) LineNumbers;

/* What a language's own loader found out. */
typedef struct {
    LineNumbers continuations; /* the lines that continue the one above, in order */
    int first_merged_line;     /* of the text that CHAIN MERGE put after the file's own; or 0 */
    bool is_tokenised, is_from_dos;
    bool is_untypeset; /* no character beyond ASCII can be a word processor's */
} SourceForm;

/* A position in a source is a byte offset into `text`. */
typedef struct Source Source;
struct Source {
    const char *name; /* as the user gave it */
    const char *text; /* well-formed UTF-8; every line ends with "\n"; a NUL only after the last */
    size_t length;
    VEC(size_t) line_starts;
    /* If characters were replaced (source/pasted.h): the text as the user sees it, for messages. */
    const Source *typed;
    VEC(Shift) shifts;
    VEC(size_t) strays; /* characters beyond ASCII that are left outside strings and comments */

    SourceForm form;
};

/* Returns NULL, or why the bytes are not a program's text. */
const char *source_load(Arena *arena, Source *source, const char *name, Slice bytes);
void source_set_text(Source *source, Buffer *text);

/* Returns the text as the user sees it, and moves `offset` to the same character there. */
const Source *source_as_typed(const Source *source, size_t *offset);

/* Lines count from 1. */
int source_line_at(const Source *source, size_t offset);
/* Without its "\n". */
Slice source_line_text(const Source *source, int line);
bool source_line_continues(const Source *source, int line);
/* Of the line end that the text starts with, in any system's form; 0 if there is none. */
size_t line_end_length(Slice text);
/* The offset of its first stray character, or NO_POSITION. */
size_t source_stray_in_line(const Source *source, int line);
/* The name without its folders. */
const char *source_base_name(const Source *source);

#endif
