/* How a program that is linked with the precompiled runtime can still inline parts of it.
 *
 * The program's C is followed by the runtime's text, in which variables and functions are only
 * declared, apart from copies of some short functions. A copy may name what is static in its file,
 * so the archive has global aliases for that. Both sides ask this module which things have one. */
#ifndef BACKEND_SHARING_H
#define BACKEND_SHARING_H

#include "base/map.h"
#include "c/scan.h"

typedef enum {
    SHARE_NOTHING,  /* a type, a directive, or a short static function: the archive hides it */
    SHARE_VARIABLE, /* the archive has a symbol for each of the others */
    SHARE_FUNCTION, /* or the prototype of a static one */
    SHARE_COPYABLE_FUNCTION,
} ShareKind;

typedef struct {
    ShareKind kind;
    bool is_static;
    Slice head;    /* without the comments above it, up to its body, initialiser or semicolon */
    size_t weight; /* of a function: the names in its body, and in the hidden ones that it calls */
} Share;

/* One for each piece of a .c file of the runtime. */
Share *share_pieces(Arena *arena, const Pieces *pieces);

/* Tells the variables that a piece declares from its types, constants and functions. */
bool is_variable_name(Slice name);

/* Adds the names that stand in `text` without being called. */
void note_uncalled_names(Arena *arena, Map *names, Slice text);

/* The symbol for something that is static in the file `path`. */
const char *alias_of(Arena *arena, const char *path, Slice name);

#endif
