/* Correctly rounded results from the processor's doubles.
 *
 * Up to 13 digits a number has at most 50 bits, so the double nearest to a result has bits to
 * spare. The points where rounding changes its mind are multiples of half the last kept bit, and
 * are doubles themselves. So unless the double lies on such a point, the true result is on the
 * same side of every one, and rounds the same way. If it does, the sign of its error decides. */
#ifndef RUNTIME_DB14_DOUBLES_H
#define RUNTIME_DB14_DOUBLES_H

#include <math.h>

#include "runtime/db14/number.h"

/* Whether the value is a number that a double holds exactly, and if so which. */
BASALT_INLINE bool db14_as_double(Value number, double *real) {
    if (number.tag & DB14_DOUBLE) {
        *real = db14_double_in(number);
        return true;
    }
    *real = (double)number.as.whole;
    return number.tag & DB14_WHOLE && number.as.bits + ((uint64_t)1 << 53) <= (uint64_t)1 << 54;
}

/* How many bits of a double the precision leaves over; none or fewer beyond 13 digits. */
BASALT_INLINE int db14_spare_bits(uint64_t digits_tag) {
    return 53 - db14_tag_bits(digits_tag);
}

/* Whether a directed mode moves a result of this sign away from zero. */
BASALT_INLINE bool db14_rounds_away(bool is_negative) {
    return db14_mode == MPFR_RNDA || db14_mode == (is_negative ? MPFR_RNDD : MPFR_RNDU);
}

/* Whether it is within `margin` units of its last place from a point where rounding changes. */
BASALT_INLINE bool db14_is_near_boundary(double real, int spare, uint64_t margin) {
    return (((Db14Double){real}.bits + margin) & (((uint64_t)1 << (spare - 1)) - 1)) <= 2 * margin;
}

/* Rounds real + error, where only the sign of the error matters. */
BASALT_INLINE Value db14_round_double(double real, double error, uint64_t digits_tag) {
    int spare = db14_spare_bits(digits_tag);
    uint64_t bits = (Db14Double){real}.bits, mask = ((uint64_t)1 << spare) - 1;
    if (error != 0)
        bits += (error < 0) == (real < 0) ? 1 : -(uint64_t)1;
    db14_was_inexact |= (bits & mask) != 0;
    if (BASALT_LIKELY(db14_mode == MPFR_RNDN))
        bits = db14_round_bits(bits, spare);
    else
        bits = (bits + (db14_rounds_away(real < 0) ? mask : 0)) & ~mask;
    return (Value){DB14_DOUBLE | (digits_tag & DB14_ANY_DIGITS), {.bits = bits}};
}

/* a + b - sum, exactly (Knuth). */
BASALT_INLINE double db14_sum_error(double a, double b, double sum) {
    double b_part = sum - a;
    return (a - (sum - b_part)) + (b - b_part);
}

/* The upper 26 bits, rounded so that the rest fits 26 as well. */
BASALT_INLINE double db14_upper_half(double real) {
    return (Db14Double){.bits = db14_round_bits((Db14Double){real}.bits, 27)}.real;
}

/* a * b - product, exactly (Dekker). */
BASALT_INLINE double db14_product_error(double a, double b, double product) {
    double a_high = db14_upper_half(a), a_low = a - a_high;
    double b_high = db14_upper_half(b), b_low = b - b_high;
    return a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
}

/* A result that is known to fit its precision, as an integer if it is one. */
BASALT_INLINE Value db14_exact_double(double real, uint64_t digits_tag) {
    bool is_whole = fabs(real) < 1e18 && real == (double)(int64_t)real;
    return is_whole && (real != 0 || !signbit(real)) ? db14_whole_value(digits_tag, (int64_t)real)
                                                     : db14_double_value(digits_tag, real);
}

#endif
