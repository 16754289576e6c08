/* A host may have chosen a locale with a decimal comma, or another rounding mode. Translating and
 * running set both aside, for the calling thread only. */
#ifndef DRIVER_SURROUNDINGS_H
#define DRIVER_SURROUNDINGS_H

#include <fenv.h>
#include <locale.h>

typedef struct {
    locale_t locale; /* 0 if it was not changed */
    fenv_t floating_point;
} Surroundings;

/* Switches to C's defaults, and returns what the host had. */
Surroundings surroundings_enter(void);
void surroundings_restore(const Surroundings *hosts);

#endif
