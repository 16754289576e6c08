/* The NLab front end. */
#ifndef NLAB_FRONT_END_H
#define NLAB_FRONT_END_H

#include "languages/front_end.h"

extern const TextSyntax nlab_text_syntax;

int nlab_recognise(Arena *arena, const Source *source);
CUnit *nlab_translate(Translation *translation);

#endif
