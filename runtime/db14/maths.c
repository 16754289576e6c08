/* The mathematical functions. The C library's answer is good to a few units in the last place of
 * a double, so it settles the result unless it is close to a point where rounding changes. */
#include "runtime/core/random.h"
#include "runtime/db14/doubles.h"

enum {
    /* In units of the last place. glibc's manual lists at most 5 for the functions used here. */
    DB14_LIBM_ERROR = 16,
    /* Reducing an angle takes as many bits of pi as the angle's exponent. */
    DB14_MAX_ANGLE_EXPONENT = 1 << 22,
};

/* Whether the precision leaves enough bits of a double over for an estimate to be worth making. */
static bool can_estimate(uint64_t digits_tag) {
    return digits_tag & DB14_DIGITS_TAG(11) & ~DB14_DIGITS_TAG(12);
}

static bool is_conclusive(double estimate, uint64_t digits_tag) {
    return db14_is_moderate(estimate) &&
           !db14_is_near_boundary(estimate, db14_spare_bits(digits_tag), DB14_LIBM_ERROR);
}

static Value estimated(double (*estimate)(double), Db14Unary exact, Value x, const char *user) {
    double real;
    if (can_estimate(x.tag) && db14_as_double(x, &real) &&
        is_conclusive(real = estimate(real), x.tag))
        return db14_round_double(real, 0, x.tag);
    return db14_by_mpfr(exact, x, user);
}

static Value estimated2(double (*estimate)(double, double), Db14Binary exact, Value a, Value b,
                        const char *user) {
    uint64_t tag = a.tag & b.tag;
    double x, y;
    if (can_estimate(tag) && db14_as_double(a, &x) && db14_as_double(b, &y) &&
        is_conclusive(x = estimate(x, y), tag))
        return db14_round_double(x, 0, tag);
    return db14_by_mpfr2(exact, a, b, user);
}

static Value checked_angle(Value x, const char *user) {
    if (!(x.tag & (DB14_WIDE | DB14_BIG)))
        return x;
    Db14Scratch scratch;
    mpfr_srcptr angle = db14_unpack(&scratch, x, DB14_INLINE_DIGITS);
    if (mpfr_regular_p(angle) && mpfr_get_exp(angle) > DB14_MAX_ANGLE_EXPONENT)
        db14_fail("the angle given to %s is over the limit of 2^%d", user, DB14_MAX_ANGLE_EXPONENT);
    return x;
}

Value db14_sin(Value x) {
    return estimated(sin, mpfr_sin, checked_angle(x, "sin"), "sin");
}

Value db14_cos(Value x) {
    return estimated(cos, mpfr_cos, checked_angle(x, "cos"), "cos");
}

Value db14_tan(Value x) {
    return estimated(tan, mpfr_tan, checked_angle(x, "tan"), "tan");
}

Value db14_asin(Value x) {
    return estimated(asin, mpfr_asin, x, "asin");
}

Value db14_acos(Value x) {
    return estimated(acos, mpfr_acos, x, "acos");
}

Value db14_atan(Value x) {
    return estimated(atan, mpfr_atan, x, "atan");
}

Value db14_sinh(Value x) {
    return estimated(sinh, mpfr_sinh, x, "sinh");
}

Value db14_cosh(Value x) {
    return estimated(cosh, mpfr_cosh, x, "cosh");
}

Value db14_tanh(Value x) {
    return estimated(tanh, mpfr_tanh, x, "tanh");
}

Value db14_asinh(Value x) {
    return estimated(asinh, mpfr_asinh, x, "asinh");
}

Value db14_acosh(Value x) {
    return estimated(acosh, mpfr_acosh, x, "acosh");
}

Value db14_atanh(Value x) {
    return estimated(atanh, mpfr_atanh, x, "atanh");
}

Value db14_log(Value x) {
    return estimated(log, mpfr_log, x, "log");
}

Value db14_log10(Value x) {
    return estimated(log10, mpfr_log10, x, "log10");
}

Value db14_log1p(Value x) {
    return estimated(log1p, mpfr_log1p, x, "log1p");
}

Value db14_exp(Value x) {
    return estimated(exp, mpfr_exp, x, "exp");
}

Value db14_expm1(Value x) {
    return estimated(expm1, mpfr_expm1, x, "expm1");
}

Value db14_cubrt(Value x) {
    return estimated(cbrt, mpfr_cbrt, x, "cubrt");
}

Value db14_erf(Value x) {
    return estimated(erf, mpfr_erf, x, "erf");
}

Value db14_erfc(Value x) {
    return estimated(erfc, mpfr_erfc, x, "erfc");
}

Value db14_exp10(Value x) {
    return db14_by_mpfr(mpfr_exp10, x, "exp10");
}

Value db14_gamma(Value x) {
    return db14_by_mpfr(mpfr_gamma, x, "gamma");
}

Value db14_lngamma(Value x) {
    return db14_by_mpfr(mpfr_lngamma, x, "lngamma");
}

Value db14_atan2(Value y, Value x) {
    return estimated2(atan2, mpfr_atan2, y, x, "atan2");
}

Value db14_hypot(Value x, Value y) {
    return estimated2(hypot, mpfr_hypot, x, y, "hypot");
}

/* False unless the power is an integer that is exact at every precision. */
static bool raise_whole(int64_t base, int64_t exponent, int64_t *power) {
    if (exponent < 0 || exponent > DB14_BITS(DB14_MIN_DIGITS) || basalt_magnitude(base) >> 28)
        return false;
    for (*power = 1; exponent && DB14_IS_SHORT(*power); exponent--)
        *power *= base;
    return DB14_IS_SHORT(*power);
}

Value db14_pow(Value x, Value y) {
    int64_t power;
    if (x.tag & y.tag & DB14_WHOLE && raise_whole(x.as.whole, y.as.whole, &power))
        return db14_whole_value(x.tag & y.tag, power);
    if (y.tag == NUM(2).tag && y.as.whole == 2 && x.tag & DB14_20_DIGITS)
        return db14_multiply(x, x);
    return estimated2(pow, mpfr_pow, x, y, "a power");
}

Value db14_sqr(Value x) {
    return x.tag & DB14_20_DIGITS ? db14_multiply(x, x) : db14_by_mpfr(mpfr_sqr, x, "sqr");
}

/* A double's square root is correctly rounded, so this follows division. */
Value db14_sqrt(Value x) {
    double real;
    if (!db14_as_double(x, &real) || db14_spare_bits(x.tag) <= 0 || real <= 0 || !isfinite(real))
        return db14_by_mpfr(mpfr_sqrt, x, "sqrt");
    double root = sqrt(real), back = root * root;
    if (!db14_is_near_boundary(root, db14_spare_bits(x.tag), 0))
        return db14_round_double(root, 0, x.tag);
    double rest = real - back - db14_product_error(root, root, back);
    return db14_exact_double(db14_double_in(db14_round_double(root, rest, x.tag)), x.tag);
}

static Value pair_of(Value first, Value second) {
    Value pair = db14_alloc(2);
    pair.as.array->items[0] = db14_kept(first);
    pair.as.array->items[1] = db14_kept(second);
    return pair;
}

Value db14_sincos(Value x) {
    db14_digits(x, "sincos");
    Value angle = db14_kept(checked_angle(x, "sincos"));
    Value pair = pair_of(db14_sin(angle), db14_cos(angle));
    db14_release(angle);
    return pair;
}

Value db14_lgamma(Value x) {
    Db14Scratch operand, result;
    int digits = db14_digits(x, "lgamma"), sign = 1;
    mpfr_lgamma(db14_prepare(&result, digits), &sign, db14_unpack(&operand, x, digits), db14_mode);
    db14_used(x);
    return pair_of(NUM20(sign), db14_pack(result.number, digits));
}

Value db14_mac(Value a, Value b, Value c) {
    Db14Scratch x, y, z, result;
    int digits = db14_digits_of_both(a, b, "mac"), last = db14_digits(c, "mac");
    digits = last > digits ? last : digits;
    mpfr_fma(db14_prepare(&result, digits), db14_unpack(&x, a, digits), db14_unpack(&y, b, digits),
             db14_unpack(&z, c, digits), db14_mode);
    db14_used(a);
    db14_used(b);
    db14_used(c);
    return db14_pack(result.number, digits);
}

static int with_minus_sign(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t mode) {
    return mpfr_setsign(result, x, 1, mode);
}

Value db14_neg(Value x) {
    return db14_by_mpfr(with_minus_sign, x, "neg");
}

Value db14_copysign(Value from, Value to) {
    Db14Scratch sign, magnitude, result;
    mpfr_srcptr source = db14_unpack(&sign, from, db14_digits(from, "copysign"));
    int digits = db14_digits(to, "copysign");
    mpfr_copysign(db14_prepare(&result, digits), db14_unpack(&magnitude, to, digits), source,
                  db14_mode);
    db14_used(from);
    db14_used(to);
    return db14_pack(result.number, digits);
}

int64_t db14_sign(Value x) {
    Db14Scratch scratch;
    mpfr_srcptr number = db14_unpack(&scratch, x, db14_digits(x, "sign"));
    int sign = mpfr_nan_p(number) ? 1 : mpfr_sgn(number);
    db14_used(x);
    return (sign > 0) - (sign < 0);
}

static int kind_of_number(Value x, const char *user) {
    Db14Scratch scratch;
    mpfr_srcptr number = db14_unpack(&scratch, x, db14_digits(x, user));
    int kind = mpfr_custom_get_kind(number);
    db14_used(x);
    return kind < 0 ? -kind : kind;
}

bool db14_isnan(Value x) {
    return kind_of_number(x, "isnan") == MPFR_NAN_KIND;
}

bool db14_isinf(Value x) {
    return kind_of_number(x, "isinf") == MPFR_INF_KIND;
}

Value db14_pi(void) {
    Db14Scratch result;
    mpfr_const_pi(db14_prepare(&result, DB14_MAX_DIGITS), db14_mode);
    return db14_pack(result.number, DB14_MAX_DIGITS);
}

/* Every step is exact, so no flag is raised. */
Value db14_rand(void) {
    enum { BITS_PER_STEP = 32 };
    Db14Scratch scratch;
    mpfr_ptr fraction = db14_prepare(&scratch, DB14_MAX_DIGITS);
    mpfr_set_zero(fraction, 1);
    for (int left = DB14_BITS(DB14_MAX_DIGITS); left > 0; left -= BITS_PER_STEP) {
        unsigned bits = left < BITS_PER_STEP ? (unsigned)left : BITS_PER_STEP;
        mpfr_add_ui(fraction, fraction, basalt_random_bits() >> (64 - bits), MPFR_RNDN);
        mpfr_div_2ui(fraction, fraction, bits, MPFR_RNDN);
    }
    return db14_pack(fraction, DB14_MAX_DIGITS);
}

int64_t db14_prec(Value x) {
    int digits = db14_digits(x, "prec");
    db14_used(x);
    return digits;
}

Value db14_reprec(Value x, int64_t digits) {
    Db14Scratch operand, result;
    mpfr_srcptr number = db14_unpack(&operand, x, db14_digits(x, "reprec"));
    mpfr_set(db14_prepare(&result, db14_clamp_digits(digits)), number, db14_mode);
    db14_used(x);
    return db14_pack(result.number, db14_clamp_digits(digits));
}
