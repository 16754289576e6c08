/* Puts the memory of GMP, and so of MPFR, under the runtime's allocator for the length of a run.
 * Running short then gives a message where GMP would abort, and nothing outlasts the run. */
#ifndef RUNTIME_CORE_GMP_MEMORY_H
#define RUNTIME_CORE_GMP_MEMORY_H

#include <basalt/core.h>

/* Call it before the run's first use of GMP. The host's functions are back after basalt_finish. */
void basalt_adopt_gmp(void);

/* The line that "out of memory" names, or 0. */
extern int basalt_gmp_line;

#endif
