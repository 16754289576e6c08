/* tcc can lose the rest of a function when a constant test lets it skip an operand that branches.
 * So both DUMBBASICs hide such a test in a call before it becomes an operand of && or ||. */
#ifndef DUMBBASIC_FOLDING_H
#define DUMBBASIC_FOLDING_H

#include "c/tree.h"

/* Whether tcc may take the integer expression for a constant, as it does `x * 0`. */
bool dumb_may_fold(const CExpr *c);

#endif
