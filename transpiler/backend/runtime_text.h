/* Finds, in the runtime's text, the declarations and definitions that a program needs. */
#ifndef BACKEND_RUNTIME_TEXT_H
#define BACKEND_RUNTIME_TEXT_H

#include "base/map.h"
#include "c/scan.h"

typedef struct {
    const char *path;
    Pieces pieces;     /* without a header's guard */
    bool *is_kept;     /* for each piece */
    size_t *enclosing; /* for each piece, the innermost #if that is open before it */
    bool is_needed;
} RuntimeFile;

typedef struct {
    size_t file, piece;
    size_t next; /* the next place that declares the same name, or MAP_ABSENT */
} RuntimePlace;

/* Start one as {.arena = arena}. */
typedef struct {
    Arena *arena;
    VEC(RuntimeFile) files; /* each after those that it includes */
    size_t public_count;    /* the first files: the language's header and what it includes */
    Map public_names, private_names; /* to a name's first place */
    VEC(RuntimePlace) places;
} RuntimeText;

void runtime_text_add_header(RuntimeText *runtime, const char *header);
/* Adds the .c files of runtime/FOLDER, after the header. */
void runtime_text_add_folder(RuntimeText *runtime, const char *folder);

/* Marks what `program` names, and whatever that needs in turn. */
void runtime_text_keep_used(RuntimeText *runtime, Slice program);

/* Write the marked pieces. */
void runtime_text_write_header(const RuntimeText *runtime, Buffer *out);
void runtime_text_write_code(const RuntimeText *runtime, Buffer *out);

#endif
