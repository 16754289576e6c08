/* The front end of the line-numbered BASICs. */
#ifndef BASIC_FRONT_END_H
#define BASIC_FRONT_END_H

#include "languages/front_end.h"

extern const TextSyntax basic_syntax;

int recognise_basic(Arena *arena, const Source *source);

/* For each dialect that has a named profile, and for "basic", which chooses. */
CUnit *translate_basic(Translation *translation);

#endif
