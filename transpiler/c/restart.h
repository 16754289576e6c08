/* A C project may rename main and call it more than once. Each call must start afresh. */
#ifndef C_RESTART_H
#define C_RESTART_H

#include "c/tree.h"

/* Has main put the globals back to their first values. It needs the counts of c_prune. A variable
 * whose initial value is no integer is left to its runtime. */
void c_reset_globals(Arena *arena, CUnit *unit);

#endif
