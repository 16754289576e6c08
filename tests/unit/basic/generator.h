/* Random BASIC programs that are full of jumps, and yet end. */
#ifndef TESTS_UNIT_BASIC_GENERATOR_H
#define TESTS_UNIT_BASIC_GENERATOR_H

#include <stdint.h>

#include "base/text.h"

typedef enum { GENERATE_DARTMOUTH, GENERATE_ECMA, GENERATE_MICROSOFT } GeneratedDialect;

/* Dartmouth programs need -x. */
const char *generate_basic(Arena *arena, GeneratedDialect dialect, uint64_t seed);

#endif
