/* Arithmetic on significands of up to 74 bits, for the numbers that a double cannot serve. */
#ifndef RUNTIME_DB14_WIDE_H
#define RUNTIME_DB14_WIDE_H

#include "runtime/db14/number.h"

/* These take any values, and pass on to MPFR what is not theirs. */
Value db14_wide_add(Value a, Value b, bool subtracts);
Value db14_wide_multiply(Value a, Value b);
Value db14_wide_divide(Value a, Value b);
Value db14_wide_remainder(Value a, Value b);
Value db14_wide_frac(Value a);

#endif
