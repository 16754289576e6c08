/* Turns a function of labels and jumps into loops, ifs and switches. It adds no variable, and
 * repeats only a loop's test or a last statement or two; where the flow is tangled, a goto stays.
 */
#ifndef C_STRUCTURE_H
#define C_STRUCTURE_H

#include "c/tree.h"

/* The body is flat: labels, `goto`, `if (test) goto`, a switch whose every arm is one `goto`,
 * returns that all return the same, and statements with no jump or declaration in them. A function
 * that it calls for a value changes no variable. */
void c_structure(Arena *arena, CFunction *function);

#endif
