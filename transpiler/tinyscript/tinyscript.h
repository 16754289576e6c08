/* The tinyscript front end. */
#ifndef TINYSCRIPT_TINYSCRIPT_H
#define TINYSCRIPT_TINYSCRIPT_H

#include "dialect.h"

extern const TextSyntax tiny_text_syntax;

int tiny_recognise(Arena *arena, const Source *source);
CUnit *tiny_translate(Translation *translation);

#endif
