/* Gives everything a legal C name, as near as can be to the one it asked for. */
#ifndef C_NAMES_H
#define C_NAMES_H

#include "base/map.h"
#include "c/tree.h"

typedef struct {
    const Map *everywhere;    /* what the runtime's header declares */
    const Map *at_file_scope; /* what the runtime's own code declares, if it shares the file */
} CReservedNames;

/* No name hides one that is needed, and none collides with C, its library or the runtime. */
void c_assign_names(Arena *arena, CUnit *unit, CReservedNames reserved);

bool c_is_keyword(Slice name);
bool c_is_library_name(const char *name);

#endif
