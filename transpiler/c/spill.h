/* To spill an operand is to compute it into a temporary, ahead of the expression that uses it. A
 * front end does so where C might evaluate operands in an order that a program could tell from its
 * language's, and where an expression would nest more deeply than compilers allow. */
#ifndef C_SPILL_H
#define C_SPILL_H

#include "c/tree.h"

/* Both add a statement to `spills`, and return what now stands for the value. The first declares a
 * new temporary; the second assigns to one that is declared elsewhere. */
CExpr *c_spill(Arena *arena, CBlock *spills, const char *name, const CType *type, CExpr *value,
               int line);
CExpr *c_spill_to(Arena *arena, CBlock *spills, CVar *temporary, CExpr *value, int line);

/* For where no statement can stand, as in a loop's test: `first, a = ..., b = ..., last`. `first`
 * may be NULL. The declarations that c_spill made move to `declarations`, without their values. */
CExpr *c_inline_spills(Arena *arena, CExpr *first, const CBlock *spills, CExpr *last,
                       CBlock *declarations);

#endif
