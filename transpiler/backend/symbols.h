/* What a program calls outside itself: the runtime, the C library and the host's functions. */
#ifndef BACKEND_SYMBOLS_H
#define BACKEND_SYMBOLS_H

#include "basalt.h"
#include "base/arena.h"

typedef struct {
    const char *name;
    const void *address;
} Import;

typedef VEC(Import) Imports;

/* The addresses that libtcc must be given, each name once. */
Imports find_imports(Arena *arena, const BasaltProgram *program);

/* An error line for each host function that a linker's messages call undefined; NULL if none. */
const char *describe_missing_functions(Arena *arena, const char *source,
                                       const BasaltOptions *options, const char *messages);

#endif
