/* Sums, products, quotients, powers and comparison. Each tries the machine's word first. */
#include <math.h>

#include "runtime/db12/big.h"

static bool are_both_small(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_IS_SMALL(a) && DB12_IS_SMALL(b));
}

Integer db12_add(Integer a, Integer b) {
    if (are_both_small(a, b) && DB12_IS_SMALL(a + b))
        return a + b;
    return db12_apply(mpz_add, a, b, 0);
}

Integer db12_subtract(Integer a, Integer b) {
    if (are_both_small(a, b) && DB12_IS_SMALL(a - b))
        return a - b;
    return db12_apply(mpz_sub, a, b, 0);
}

/* Whether two small numbers have a small product, which it then stores. */
static bool multiply_words(Integer a, Integer b, Integer *product) {
#ifdef __GNUC__
    return !__builtin_mul_overflow(a, b, product) && DB12_IS_SMALL(*product);
#else
    *product = (Integer)((uint64_t)a * (uint64_t)b);
    return fabs((double)a * (double)b) < 1.5 * DB12_BIG && DB12_IS_SMALL(*product);
#endif
}

BASALT_OUT_OF_LINE static Integer multiply_big(Integer a, Integer b, int line) {
    Db12View left, right;
    size_t limbs = mpz_size(db12_view(&left, a)) + mpz_size(db12_view(&right, b));
    if (limbs > DB12_MAX_BITS / GMP_NUMB_BITS)
        db12_check_bits((double)(db12_bit_count(a) + db12_bit_count(b) - 1), line);
    return db12_apply(mpz_mul, a, b, line);
}

Integer db12_multiply(Integer a, Integer b, int line) {
    Integer product;
    if (BASALT_LIKELY(are_both_small(a, b) && multiply_words(a, b, &product)))
        return product;
    return multiply_big(a, b, line);
}

/* GMP divides by one limb fastest, and without a copy, through its _ui functions. */
static void quotient_of_bigs(mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
    if (!mpz_sgn(b))
        mpz_set_ui(result, 0);
    else if (mpz_fits_ulong_p(b))
        mpz_tdiv_q_ui(result, a, mpz_get_ui(b));
    else
        mpz_tdiv_q(result, a, b);
}

static void remainder_of_bigs(mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
    if (!mpz_sgn(b))
        mpz_set(result, a);
    else if (mpz_fits_ulong_p(b))
        mpz_tdiv_r_ui(result, a, mpz_get_ui(b));
    else
        mpz_tdiv_r(result, a, b);
}

static void euclid_quotient_of_bigs(mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
    if (mpz_sgn(a) >= 0 || !mpz_sgn(b))
        quotient_of_bigs(result, a, b);
    else if (mpz_sgn(b) > 0)
        mpz_fdiv_q(result, a, b);
    else
        mpz_cdiv_q(result, a, b);
}

static void euclid_remainder_of_bigs(mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
    if (mpz_sgn(a) >= 0 || !mpz_sgn(b))
        remainder_of_bigs(result, a, b);
    else
        mpz_mod(result, a, b);
}

Integer db12_divide(Integer a, Integer b) {
    if (!are_both_small(a, b))
        return db12_apply(quotient_of_bigs, a, b, 0);
    return b ? a / b : 0;
}

Integer db12_modulo(Integer a, Integer b) {
    if (!are_both_small(a, b))
        return db12_apply(remainder_of_bigs, a, b, 0);
    return b ? a % b : a;
}

Integer db12_euclid_divide(Integer a, Integer b) {
    if (!are_both_small(a, b))
        return db12_apply(euclid_quotient_of_bigs, a, b, 0);
    if (!b)
        return 0;
    return a % b >= 0 ? a / b : a / b + (b < 0 ? 1 : -1);
}

Integer db12_euclid_modulo(Integer a, Integer b) {
    if (!are_both_small(a, b))
        return db12_apply(euclid_remainder_of_bigs, a, b, 0);
    if (!b)
        return a;
    return a % b >= 0 ? a % b : a % b + (b < 0 ? -b : b);
}

static bool power_of_word(Integer base, Integer exponent, Integer *result) {
    for (*result = 1; exponent; exponent /= 2)
        if ((exponent % 2 && !multiply_words(*result, base, result)) ||
            (exponent > 1 && !multiply_words(base, base, &base)))
            return false;
    return true;
}

static Integer power_of_big(Integer a, Integer b, int line) {
    Db12View view;
    mpz_srcptr base = db12_view(&view, a);
    if ((double)db12_bit_count(a) * (double)b > DB12_MAX_BITS) {
        long scale;
        double fraction = fabs(mpz_get_d_2exp(&scale, base));
        db12_check_bits(((double)scale + log2(fraction)) * (double)b + 1, line);
    }
    Db12Big *big = db12_big_over(a, line);
    mpz_pow_ui(big->number, base, (unsigned long)b);
    return db12_result(big, a, 0);
}

Integer db12_power(Integer a, Integer b, int line) {
    Integer result = b == 0;
    if (b <= 0) {
        db12_discard(a);
        db12_discard(b);
        return result;
    }
    if (a == 2)
        return db12_shift_left(1, b, line);
    /* Of 0, 1 and -1, only the parity of the exponent matters. */
    if (a >= -1 && a <= 1)
        return db12_bit_and(b, 1) ? a : a * a;
    if (are_both_small(a, b) && power_of_word(a, b, &result))
        return result;
    return power_of_big(a, b, line);
}

Integer db12_negate(Integer a) {
    if (BASALT_LIKELY(DB12_IS_SMALL(a)))
        return -a;
    Db12Big *big = db12_big_over(a, 0);
    mpz_neg(big->number, db12_big_of(a)->number);
    return db12_result(big, a, 0);
}

Integer db12_absolute(Integer a) {
    return a < 0 ? db12_negate(a) : a;
}

BASALT_OUT_OF_LINE static int compare_big(Integer a, Integer b) {
    Db12View left, right;
    int order = mpz_cmp(db12_view(&left, a), db12_view(&right, b));
    db12_discard(a);
    db12_discard(b);
    return order;
}

int db12_compare(Integer a, Integer b) {
    return are_both_small(a, b) ? (a > b) - (a < b) : compare_big(a, b);
}
