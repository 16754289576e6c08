/* Finds what libtcc would link wrongly, in an object file or an archive. Some versions accept such
 * a file without a word, and the program then computes nonsense or crashes. */
#ifndef BACKEND_OBJECTS_H
#define BACKEND_OBJECTS_H

#include "base/text.h"

typedef struct {
    bool is_in_low_memory; /* the code lies where 32 bits can address it */
    /* Tells which of an archive's members were taken. */
    bool (*defines)(void *linker, const char *name);
    void *linker;
} Placement;

/* The fault in words, or NULL if there is none or `file` is of another kind. */
const char *find_object_fault(Slice file, const Placement *placement);

#endif
