/* What a front end is given and gives back, and the table of them. */
#ifndef DIALECT_H
#define DIALECT_H

#include "base/diagnostics.h"
#include "base/pasted.h"
#include "c/tree.h"

/* The part of the runtime that a program stands on. */
typedef struct {
    const char *header;    /* as #include names it */
    const char *folder;    /* its code, under runtime/; also the prefix of its symbols */
    const char *libraries; /* what a standalone file links: "-lgmp -lm" */
} RuntimePart;

typedef struct {
    Arena *arena;
    const Source *source;
    const BasaltOptions *options;
    Diagnostics *diagnostics;
    const char *dialect; /* the name of the row that was chosen */

    /* These start as the row has them, and the front end may change them. */
    const char *title;
    RuntimePart runtime;
    int failure_status;
    bool is_freestanding; /* the front end can honour that option: runtime/board replaces core */
} Translation;

typedef struct {
    const char *name;       /* for --dialect */
    const char *title;      /* for people */
    const char *extensions; /* each followed by a space: ".ts .tiny " */
    RuntimePart runtime;
    const TextSyntax *syntax;
    /* How sure it is, from 0 to 100, that the text is in this language. May be NULL. */
    int (*recognise)(Arena *arena, const Source *source);
    /* Returns NULL, with at least one error, if the program cannot run. */
    CUnit *(*translate)(Translation *translation);
} Dialect;

/* The last row has no name. */
extern const Dialect dialects[];

const Dialect *dialect_named(const char *name);
/* By the extension of the source's name, else by its content; NULL if neither tells. */
const Dialect *dialect_of(Arena *arena, const Source *source);
/* Turns the source as it was loaded into the text that the dialect's front end reads. */
void dialect_prepare(const Dialect *dialect, Source *source, Diagnostics *diagnostics);
/* After a failed translation: adds a note if the text looks more like another language. */
void dialect_suggest_other(const Dialect *tried, Diagnostics *diagnostics);

#endif
