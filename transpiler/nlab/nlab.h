/* The NLab front end. */
#ifndef NLAB_NLAB_H
#define NLAB_NLAB_H

#include "dialect.h"

extern const TextSyntax nlab_text_syntax;

int nlab_recognise(Arena *arena, const Source *source);
CUnit *nlab_translate(Translation *translation);

#endif
