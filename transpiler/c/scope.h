/* Declares a function's variables, each in the narrowest scope that is right. */
#ifndef C_SCOPE_H
#define C_SCOPE_H

#include "c/tree.h"

/* The body uses `locals` without declaring them. Each one's `initial` is the value that it has
 * when the function starts; where an assignment always comes first, that becomes the declaration.
 */
void c_declare_locals(Arena *arena, CFunction *function, const CVars *locals);

#endif
