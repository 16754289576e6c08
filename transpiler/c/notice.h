/* A copyright or licence notice belongs at the top of a file, whatever follows it in the source. */
#ifndef C_NOTICE_H
#define C_NOTICE_H

#include "c/tree.h"
#include "source/source.h"

/* If the source opens with such a notice, makes that the unit's own comment. */
void c_lift_notice(Arena *arena, CUnit *unit, const Source *source);

#endif
