/* Gives placed code the form that a person would choose: `while` and `do` for endless loops that
 * start or end with their exit, `else if` chains, guards in place of deep arms, no empty arms and
 * no needless `else`. */
#ifndef C_SHAPE_H
#define C_SHAPE_H

#include "c/tree.h"

/* It also drops each label whose `uses` is 0. */
void c_shape(Arena *arena, CFunction *function);

/* Whether the opposite of the test has to be written as !(a < b), for the sake of NaN. */
bool c_negation_is_clumsy(Arena *arena, CExpr *test);

#endif
