/* From a BASIC program's file to its text, whichever way DOS, Windows or Unix saved it. */
#ifndef BASIC_LOAD_LOAD_H
#define BASIC_LOAD_LOAD_H

#include "basalt.h"
#include "source/source.h"

/* Whether the bytes start as a line-numbered BASIC's file does. */
bool starts_like_basic(Slice bytes);

/* As source_load. After damage, the source still has the lines before it. */
const char *load_basic(Arena *arena, Source *source, const char *name, Slice bytes,
                       const BasaltOptions *options);

#endif
