/* The table of dialects, and how one is chosen for a source. */
#ifndef DRIVER_DIALECT_H
#define DRIVER_DIALECT_H

#include "languages/front_end.h"

typedef struct {
    const char *name;       /* for --dialect */
    const char *title;      /* for people */
    const char *extensions; /* each followed by a space: ".ts .tiny " */
    RuntimePart runtime;
    const TextSyntax *syntax;
    /* In place of source_load, for a language whose files have forms of their own. May be NULL. */
    const char *(*load)(Arena *arena, Source *source, const char *name, Slice bytes,
                        const BasaltOptions *options);
    /* How sure it is, from 0 to 100, that the text is in this language. May be NULL. */
    int (*recognise)(Arena *arena, const Source *source);
    /* Returns NULL, with at least one error, if the program cannot run. */
    CUnit *(*translate)(Translation *translation);
} Dialect;

/* The last row has no name. */
extern const Dialect dialects[];

const Dialect *dialect_named(const char *name);
/* As source_load, in the way of the dialect that the options, the name or the first bytes suggest.
 */
const char *dialect_load(Arena *arena, Source *source, const char *name, Slice bytes,
                         const BasaltOptions *options);
/* By the extension of the source's name, else by its content; NULL if neither tells. */
const Dialect *dialect_of(Arena *arena, const Source *source);
/* Turns the source as it was loaded into the text that the dialect's front end reads. */
void dialect_prepare(const Dialect *dialect, Source *source, Diagnostics *diagnostics);
/* After a failed translation: adds a note if the text looks more like another language. */
void dialect_suggest_other(const Dialect *tried, Diagnostics *diagnostics);

#endif
