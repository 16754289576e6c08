/* The tinyscript front end. */
#ifndef TINYSCRIPT_FRONT_END_H
#define TINYSCRIPT_FRONT_END_H

#include "languages/front_end.h"

extern const TextSyntax tiny_text_syntax;

int tiny_recognise(Arena *arena, const Source *source);
CUnit *tiny_translate(Translation *translation);

#endif
