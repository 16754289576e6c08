/* Rounding to integers. */
#include "runtime/db14/doubles.h"
#include "runtime/db14/wide.h"

typedef int (*Db14Rounding)(mpfr_ptr, mpfr_srcptr);

/* Unlike rint, this does not depend on the processor's rounding mode. */
static double nearest_even(double x) {
    return fabs(x - trunc(x)) == 0.5 ? 2 * round(x / 2) : round(x);
}

static double away_from_zero(double x) {
    return x < 0 ? floor(x) : ceil(x);
}

static int away_by_mpfr(mpfr_ptr result, mpfr_srcptr x) {
    return mpfr_rint(result, x, MPFR_RNDA);
}

static Value rounded_by_mpfr(Value x, Db14Rounding function, const char *user) {
    Db14Scratch operand, result;
    int digits = db14_digits(x, user);
    function(db14_prepare(&result, digits), db14_unpack(&operand, x, digits));
    db14_used(x);
    return db14_pack(result.number, digits);
}

/* The two functions round alike. The integer always fits the number's precision. */
BASALT_INLINE Value rounded_to_integer(Value x, double (*quick)(double), Db14Rounding general,
                                       const char *user) {
    if (x.tag & DB14_WHOLE)
        return x;
    if (!(x.tag & DB14_DOUBLE) || isnan(db14_double_in(x)))
        return rounded_by_mpfr(x, general, user);
    double integer = quick(db14_double_in(x));
    db14_was_inexact |= integer != db14_double_in(x);
    return db14_exact_double(integer, x.tag);
}

Value db14_floor(Value x) {
    return rounded_to_integer(x, floor, mpfr_floor, "floor");
}

Value db14_ceil(Value x) {
    return rounded_to_integer(x, ceil, mpfr_ceil, "ceil");
}

Value db14_trunc(Value x) {
    return rounded_to_integer(x, trunc, mpfr_trunc, "trunc");
}

Value db14_round(Value x) {
    return rounded_to_integer(x, round, mpfr_round, "round");
}

Value db14_roundeven(Value x) {
    return rounded_to_integer(x, nearest_even, mpfr_roundeven, "roundeven");
}

Value db14_away(Value x) {
    return rounded_to_integer(x, away_from_zero, away_by_mpfr, "away");
}

static Value rounded_in_mode(Value x) {
    switch (db14_mode) {
    case MPFR_RNDU: return db14_ceil(x);
    case MPFR_RNDD: return db14_floor(x);
    case MPFR_RNDZ: return db14_trunc(x);
    case MPFR_RNDA: return db14_away(x);
    default: return db14_roundeven(x);
    }
}

Value db14_frac(Value x) {
    double real;
    if (db14_as_double(x, &real) && isfinite(real))
        return db14_exact_double(copysign(real - trunc(real), real), x.tag);
    return db14_wide_frac(x);
}

/* What is too large becomes the largest DB14_WHOLE, which is too large for every use. */
BASALT_OUT_OF_LINE int64_t db14_integer(Value number) {
    if (!(number.tag & DB14_ANY_NUMBER))
        db14_fail_type("an index or a count", "a number", number);
    Value integer = rounded_in_mode(number);
    if (integer.tag & DB14_WHOLE)
        return integer.as.whole;
    Db14Scratch scratch;
    mpfr_srcptr exact = db14_unpack(&scratch, integer, DB14_INLINE_DIGITS);
    if (mpfr_nan_p(exact))
        db14_fail("an index or a count needs a number, but got NaN");
    int64_t result = ((int64_t)1 << DB14_WHOLE_BITS) - 1;
    if (mpfr_zero_p(exact) || (mpfr_number_p(exact) && mpfr_get_exp(exact) <= DB14_WHOLE_BITS))
        result = mpfr_get_sj(exact, MPFR_RNDZ);
    else if (mpfr_signbit(exact))
        result = -result;
    db14_used(integer);
    return result;
}
