/* Each operation works out well over 74 bits of its result, sets the lowest bit if any were lost,
 * and rounds once. Zeros, infinities, NaN and the ends of the exponent range are left to MPFR. */
#include "runtime/db14/wide.h"

#include "runtime/db14/doubles.h"

static Value general_sum(Value a, Value b, bool subtracts) {
    return subtracts ? db14_by_mpfr2(mpfr_sub, a, b, "'-'") : db14_by_mpfr2(mpfr_add, a, b, "'+'");
}

#ifdef __SIZEOF_INT128__

__extension__ typedef unsigned __int128 Db14Significand;

BASALT_INLINE bool is_safe_exponent(int32_t exponent) {
    return exponent > -DB14_SAFE_EXPONENT && exponent < DB14_SAFE_EXPONENT;
}

BASALT_INLINE bool split_both(Value a, Value b, Db14Parts *x, Db14Parts *y) {
    return a.tag & b.tag & DB14_20_DIGITS && db14_split(a, x) && db14_split(b, y) &&
           is_safe_exponent(x->exponent) && is_safe_exponent(y->exponent);
}

BASALT_INLINE Db14Significand significand_of(Db14Parts parts) {
    return (Db14Significand)parts.high << 64 | parts.low;
}

/* Rounds significand * 2^(exponent - 128), which is not zero. */
BASALT_INLINE Value round_wide(Db14Significand significand, int32_t exponent, bool is_negative,
                               uint64_t digits_tag) {
    uint64_t high = (uint64_t)(significand >> 64);
    int zeros =
        high ? basalt_leading_zeros(high) : 64 + basalt_leading_zeros((uint64_t)significand);
    significand <<= zeros;
    exponent -= zeros;
    Db14Significand unit = (Db14Significand)1 << (128 - db14_tag_bits(digits_tag)), mask = unit - 1;
    db14_was_inexact |= (significand & mask) != 0;
    if (BASALT_LIKELY(db14_mode == MPFR_RNDN))
        significand += (mask >> 1) + ((significand & unit) != 0);
    else if (db14_rounds_away(is_negative))
        significand += mask;
    significand &= ~mask;
    Db14Parts parts = {(uint64_t)(significand >> 64), (uint64_t)significand, exponent, is_negative};
    if (!parts.high) { /* the carry ran off the top */
        parts.high = (uint64_t)1 << 63;
        parts.exponent++;
    }
    return db14_join(parts, digits_tag);
}

Value db14_wide_add(Value a, Value b, bool subtracts) {
    Db14Parts x, y;
    if (!split_both(a, b, &x, &y))
        return general_sum(a, b, subtracts);
    y.is_negative ^= subtracts;
    if (x.exponent < y.exponent ||
        (x.exponent == y.exponent && significand_of(x) < significand_of(y))) {
        Db14Parts larger = y;
        y = x;
        x = larger;
    }
    int32_t gap = x.exponent - y.exponent + 1; /* the extra bit is room for a carry */
    Db14Significand large = significand_of(x) >> 1, small = 1;
    if (gap < 128)
        small = significand_of(y) >> gap | (significand_of(y) << (128 - gap) != 0);
    Db14Significand sum = x.is_negative == y.is_negative ? large + small : large - small;
    return sum ? round_wide(sum, x.exponent + 1, x.is_negative, a.tag & b.tag)
               : general_sum(a, b, subtracts);
}

Value db14_wide_multiply(Value a, Value b) {
    Db14Parts x, y;
    if (!split_both(a, b, &x, &y))
        return db14_by_mpfr2(mpfr_mul, a, b, "'*'");
    uint64_t tails = (x.low >> 32) * (y.low >> 32);
    Db14Significand middle =
        (Db14Significand)x.high * (y.low >> 32) + (Db14Significand)y.high * (x.low >> 32);
    middle += tails >> 32; /* the lower half of `tails` is zero, as each has only 10 bits */
    Db14Significand product = (Db14Significand)x.high * y.high + (middle >> 32);
    return round_wide(product | ((uint32_t)middle != 0), x.exponent + y.exponent,
                      x.is_negative != y.is_negative, a.tag & b.tag);
}

/* Long division of 74-bit integers, in two steps of 54 bits. */
Value db14_wide_divide(Value a, Value b) {
    enum { STEP = 128 - DB14_BITS(DB14_INLINE_DIGITS) };
    Db14Parts x, y;
    if (!split_both(a, b, &x, &y))
        return db14_by_mpfr2(mpfr_div, a, b, "'/'");
    Db14Significand divisor = significand_of(y) >> STEP, rest = significand_of(x);
    uint64_t upper = (uint64_t)(rest / divisor);
    rest = (rest - upper * divisor) << STEP;
    uint64_t lower = (uint64_t)(rest / divisor);
    Db14Significand quotient = (Db14Significand)upper << STEP | lower | (rest != lower * divisor);
    return round_wide(quotient, x.exponent - y.exponent + 128 - 2 * STEP,
                      x.is_negative != y.is_negative, a.tag & b.tag);
}

/* For a result that needs no rounding, and may be zero. */
static Value exact_wide(Db14Significand significand, int32_t exponent, bool is_negative,
                        uint64_t digits_tag) {
    return significand ? round_wide(significand, exponent, is_negative, digits_tag)
                       : db14_exact_double(is_negative ? -0.0 : 0.0, digits_tag);
}

/* In units of half of b's last bit, and modulo 2b, which tells whether the quotient is odd. */
Value db14_wide_remainder(Value a, Value b) {
    enum { SPARE = 128 - DB14_BITS(DB14_INLINE_DIGITS), STEP = SPARE - 2, MAX_EXPONENT_GAP = 4096 };
    Db14Parts x, y;
    if (!split_both(a, b, &x, &y) || x.exponent - y.exponent > MAX_EXPONENT_GAP)
        return db14_by_mpfr2(mpfr_remainder, a, b, "'%'");
    if (x.exponent < y.exponent - 1)
        return db14_join(x, a.tag & b.tag);
    Db14Significand divisor = significand_of(y) >> (SPARE - 1), rest = significand_of(x) >> SPARE;
    for (int32_t gap = x.exponent - y.exponent + 1; gap > 0; gap -= STEP)
        rest = (rest << (gap < STEP ? gap : STEP)) % (2 * divisor);
    bool is_odd = rest >= divisor;
    rest -= is_odd ? divisor : 0;
    bool goes_up = 2 * rest + is_odd > divisor;
    return exact_wide(goes_up ? divisor - rest : rest, y.exponent + SPARE - 1,
                      x.is_negative != goes_up, a.tag & b.tag);
}

Value db14_wide_frac(Value a) {
    Db14Parts x;
    if (!(a.tag & DB14_20_DIGITS) || !db14_split(a, &x))
        return db14_by_mpfr(mpfr_frac, a, "frac");
    if (x.exponent <= 0)
        return a;
    return exact_wide(x.exponent < 128 ? significand_of(x) << x.exponent : 0, 0, x.is_negative,
                      a.tag);
}

#else

Value db14_wide_add(Value a, Value b, bool subtracts) {
    return general_sum(a, b, subtracts);
}

Value db14_wide_multiply(Value a, Value b) {
    return db14_by_mpfr2(mpfr_mul, a, b, "'*'");
}

Value db14_wide_divide(Value a, Value b) {
    return db14_by_mpfr2(mpfr_div, a, b, "'/'");
}

Value db14_wide_remainder(Value a, Value b) {
    return db14_by_mpfr2(mpfr_remainder, a, b, "'%'");
}

Value db14_wide_frac(Value a) {
    return db14_by_mpfr(mpfr_frac, a, "frac");
}

#endif
