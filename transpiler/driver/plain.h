/* --plain: C whose errors name its own file and lines, and not the source's. */
#ifndef DRIVER_PLAIN_H
#define DRIVER_PLAIN_H

#include "backend/runtime_text.h"
#include "c/tree.h"

/* Drops each source line that a macro of the runtime's header can supply (see basalt/line.h). The
 * others become __LINE__, and the source's name becomes __FILE__. */
void make_plain(CUnit *unit, const RuntimeText *runtime);

#endif
