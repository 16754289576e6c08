/* Turns a cast of a constant real to an integer, such as (int)-2.5f, into that integer. On aarch64
 * some versions of tcc would make 0 of every negative one. */
#ifndef C_FOLD_H
#define C_FOLD_H

#include "c/tree.h"

void c_fold_casts(Arena *arena, CUnit *unit);

#endif
