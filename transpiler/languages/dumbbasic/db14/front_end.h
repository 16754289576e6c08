/* The front end of DUMBBASIC 14. */
#ifndef DB14_FRONT_END_H
#define DB14_FRONT_END_H

#include "languages/front_end.h"

extern const TextSyntax db14_text_syntax;

int db14_recognise(Arena *arena, const Source *source);
CUnit *db14_translate(Translation *translation);

#endif
