/* tcc never inlines. So when a program is printed for it, a *formula* is followed by a macro of its
 * name, which spares the calls. A formula is a short function on numbers that has only declarations
 * and a `return`, and calls no other function of the program. */
#ifndef C_TCC_FORMULAS_H
#define C_TCC_FORMULAS_H

#include "base/map.h"
#include "c/tree.h"

/* The names of the unit's counters that may hide a global, as they would from a macro too. */
Map c_hiding_names(Arena *arena, const CUnit *unit);

/* Prints nothing unless the function is a formula. */
void c_print_formula_macro(Buffer *out, const CFunction *function, const Map *hiding_names);

#endif
