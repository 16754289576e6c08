/* Spells values and user's text so that a C compiler reads back exactly the same. */
#ifndef C_LITERAL_H
#define C_LITERAL_H

#include "c/tree.h"

enum { C_NUMBER_SIZE = 40 };

/* Spells a C_INTEGER, C_CHARACTER or C_REAL. */
void c_spell_number(const CExpr *expr, char text[C_NUMBER_SIZE]);
/* With its quotes. */
const char *c_spell_string(Arena *arena, Slice bytes);
/* Text that can neither end nor nest a comment. Line breaks stay. */
const char *c_spell_comment(Arena *arena, Slice text);

#endif
