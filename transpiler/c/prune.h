/* Removes the functions, variables and labels that nothing uses, so that the C has no dead
 * declaration and draws no warning of one. */
#ifndef C_PRUNE_H
#define C_PRUNE_H

#include "c/tree.h"

void c_prune(Arena *arena, CUnit *unit);

#endif
