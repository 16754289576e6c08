/* What a program calls outside itself: the runtime, the C library and the host's functions. */
#ifndef BACKEND_SYMBOLS_H
#define BACKEND_SYMBOLS_H

#include "basalt.h"
#include "base/arena.h"

struct TCCState;

/* Gives libtcc the addresses that the program needs. */
void add_symbols(struct TCCState *tcc, Arena *arena, const BasaltProgram *program);

/* An error line for each host function that a linker's messages call undefined; NULL if none. */
const char *describe_missing_functions(Arena *arena, const char *source,
                                       const BasaltOptions *options, const char *messages);

#endif
