/* The interface that every front end implements: a function from a Translation to a C tree. */
#ifndef LANGUAGES_FRONT_END_H
#define LANGUAGES_FRONT_END_H

#include "c/tree.h"
#include "source/diagnostics.h"
#include "source/pasted.h"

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
    bool keeps_source_lines; /* the program reads them, so --plain cannot be honoured */
    bool has_only_integers;  /* no value of the program is a floating-point number */
    bool is_freestanding;    /* the front end can honour that option: runtime/board replaces core */
} Translation;

#endif
