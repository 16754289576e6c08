/* What an optimising compiler would do to a `for`, done for tcc. The result is run, never read.
 *
 * tcc lays a `for` out in the order in which it reads it, so a pass jumps three times: to the body,
 * back to the step, and back to the test. With the step after the body, it jumps once. A limit that
 * cannot change is worked out once, and so is the unit's `rare_flag`. */
#ifndef C_TCC_LOOPS_H
#define C_TCC_LOOPS_H

#include "c/tree.h"

/* What the reshaped loops need to have been defined. */
extern const char c_tcc_loop_macros[];

/* Statements to print in place of `loop`, which has a step, and stays as it is. The loops inside it
 * are left alone. `name_count` numbers the names that it makes. */
CBlock c_loop_for_tcc(Arena *arena, const CUnit *unit, const CStmt *loop, size_t *name_count);

#endif
