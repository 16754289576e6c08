/* Turns a function of labels and jumps into loops, ifs and switches. It adds no variable and
 * repeats no code; where the flow is tangled, a goto stays. */
#ifndef C_STRUCTURE_H
#define C_STRUCTURE_H

#include "c/tree.h"

/* The body is flat: labels, `goto`, `if (test) goto`, a switch whose every arm is one `goto`,
 * returns that all return the same, and statements with no jump or declaration in them. */
void c_structure(Arena *arena, CFunction *function);

#endif
