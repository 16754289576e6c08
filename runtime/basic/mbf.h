/* Microsoft Binary Format: the significand's bytes from the lowest up, with the sign in place of
 * its leading 1, and then an exponent in which 129 stands for 1 and 0 for the number zero. */
#ifndef RUNTIME_BASIC_MBF_H
#define RUNTIME_BASIC_MBF_H

#include <basalt/core.h>

enum { MBF_SINGLE_SIZE = 4, MBF_DOUBLE_SIZE = 8 };

double basic_from_mbf(const uint8_t *bytes, size_t size);
/* A number that is too large becomes the largest. */
void basic_to_mbf(double x, uint8_t *bytes, size_t size);

#endif
