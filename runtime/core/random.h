/* Random numbers. Until basalt_seed is called they are seeded by the clock. */
#ifndef RUNTIME_CORE_RANDOM_H
#define RUNTIME_CORE_RANDOM_H

#include <basalt/core.h>

uint64_t basalt_random_bits(void);
void basalt_seed_from_clock(void);

#endif
