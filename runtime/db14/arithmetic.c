/* The arithmetic operators. Each tries integers, then doubles, then 128 bits or MPFR. */
#include <basalt/db14_reals.h>

#include "runtime/db14/doubles.h"
#include "runtime/db14/wide.h"

/* Whether an integer is surely exact at the precision, and small enough for a DB14_WHOLE. */
BASALT_INLINE bool fits_whole(int64_t whole, uint64_t digits_tag) {
    int bits = db14_tag_bits(digits_tag);
    return !(basalt_magnitude(whole) >> (bits < DB14_WHOLE_BITS ? bits : DB14_WHOLE_BITS));
}

BASALT_INLINE bool are_short_doubles(Value a, Value b, double *x, double *y) {
    return a.tag & b.tag & DB14_DIGITS_TAG(13) & ~DB14_DIGITS_TAG(14) && db14_as_double(a, x) &&
           db14_as_double(b, y);
}

BASALT_INLINE bool is_on_boundary(double real, uint64_t digits_tag) {
    return db14_is_near_boundary(real, db14_spare_bits(digits_tag), 0);
}

BASALT_INLINE Value signed_sum(Value a, Value b, bool subtracts) {
    uint64_t tag = a.tag & b.tag;
    if (tag & DB14_WHOLE) {
        int64_t sum = subtracts ? a.as.whole - b.as.whole : a.as.whole + b.as.whole;
        if (fits_whole(sum, tag) && (sum || !db14_rounds_down))
            return db14_whole_value(tag, sum);
    }
    double x, y;
    if (!are_short_doubles(a, b, &x, &y))
        return db14_wide_add(a, b, subtracts);
    y = subtracts ? -y : y;
    double sum = x + y;
    if (!db14_is_moderate(sum))
        return sum == 0 && !db14_rounds_down ? db14_exact_double(sum, tag)
                                             : db14_wide_add(a, b, subtracts);
    double error = db14_sum_error(x, y, sum);
    return db14_round_double(sum, error != 0 && is_on_boundary(sum, tag) ? error : 0, tag);
}

Value db14_add(Value a, Value b) {
    return signed_sum(a, b, false);
}

Value db14_subtract(Value a, Value b) {
    return signed_sum(a, b, true);
}

/* False if the product is too large, or is a negative zero. */
BASALT_INLINE bool multiply_wholes(int64_t a, int64_t b, uint64_t digits_tag, int64_t *product) {
    if (fabs((double)a * (double)b) > 0x1p62)
        return false;
    *product = a * b;
    return *product ? fits_whole(*product, digits_tag) : a >= 0 && b >= 0;
}

Value db14_multiply(Value a, Value b) {
    uint64_t tag = a.tag & b.tag;
    int64_t whole;
    if (tag & DB14_WHOLE && multiply_wholes(a.as.whole, b.as.whole, tag, &whole))
        return db14_whole_value(tag, whole);
    double x, y;
    if (!are_short_doubles(a, b, &x, &y))
        return db14_wide_multiply(a, b);
    double product = x * y;
    if (!db14_is_moderate(product))
        return product == 0 ? db14_exact_double(product, tag) : db14_wide_multiply(a, b);
    double error = is_on_boundary(product, tag) ? db14_product_error(x, y, product) : 0;
    return db14_round_double(product, error, tag);
}

Value db14_divide(Value a, Value b) {
    uint64_t tag = a.tag & b.tag;
    double x, y;
    if (!are_short_doubles(a, b, &x, &y))
        return db14_wide_divide(a, b);
    double quotient = x / y;
    if (!db14_is_moderate(quotient))
        return quotient == 0 ? db14_exact_double(quotient, tag) : db14_wide_divide(a, b);
    if (!is_on_boundary(quotient, tag))
        return db14_round_double(quotient, 0, tag);
    double back = quotient * y, rest = x - back - db14_product_error(quotient, y, back);
    Value result = db14_round_double(quotient, y < 0 ? -rest : rest, tag);
    return tag & DB14_WHOLE ? db14_exact_double(db14_double_in(result), tag) : result;
}

/* A remainder is always exact. */
Value db14_remainder(Value a, Value b) {
    uint64_t tag = a.tag & b.tag;
    if (tag & DB14_WHOLE && b.as.whole) {
        int64_t rest =
            db14_quick_nearest_remainder(a.as.whole, (int64_t)basalt_magnitude(b.as.whole));
        return rest || a.as.whole >= 0 ? db14_whole_value(tag, rest) : db14_double_value(tag, -0.0);
    }
    double x, y;
    if (db14_as_double(a, &x) && db14_as_double(b, &y) && isfinite(x) && db14_is_moderate(y)) {
        double rest = remainder(x, y);
        if (rest == 0 || db14_is_moderate(rest))
            return db14_exact_double(rest == 0 ? copysign(0, x) : rest, tag);
    }
    return db14_wide_remainder(a, b);
}

static int shift_left_by_number(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t mode) {
    return mpfr_mul_2si(result, a, mpfr_get_si(b, mode), mode);
}

static int shift_right_by_number(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t mode) {
    return mpfr_div_2si(result, a, mpfr_get_si(b, mode), mode);
}

static Value shifted(Value a, Value b, bool is_left) {
    Db14Parts parts;
    if (a.tag & b.tag & DB14_WHOLE && !a.as.whole)
        return db14_whole_value(a.tag & b.tag, 0);
    if (a.tag & DB14_20_DIGITS && b.tag & DB14_WHOLE && db14_split(a, &parts) &&
        basalt_magnitude(parts.exponent) + basalt_magnitude(b.as.whole) < DB14_SAFE_EXPONENT) {
        parts.exponent += (int32_t)(is_left ? b.as.whole : -b.as.whole);
        return db14_join(parts, a.tag & b.tag);
    }
    return is_left ? db14_by_mpfr2(shift_left_by_number, a, b, "'<<'")
                   : db14_by_mpfr2(shift_right_by_number, a, b, "'>>'");
}

Value db14_shift_left(Value a, Value b) {
    return shifted(a, b, true);
}

Value db14_shift_right(Value a, Value b) {
    return shifted(a, b, false);
}

Value db14_negate(Value a) {
    if (a.tag & DB14_WHOLE)
        return a.as.whole ? db14_whole_value(a.tag, -a.as.whole) : db14_double_value(a.tag, -0.0);
    if (a.tag & DB14_DOUBLE && !isnan(db14_double_in(a)))
        return db14_double_value(a.tag, -db14_double_in(a));
    return db14_by_mpfr(mpfr_neg, a, "'-'");
}

Value db14_absolute(Value a) {
    if (a.tag & DB14_WHOLE)
        return db14_whole_value(a.tag, (int64_t)basalt_magnitude(a.as.whole));
    if (a.tag & DB14_DOUBLE && !isnan(db14_double_in(a)))
        return db14_double_value(a.tag, fabs(db14_double_in(a)));
    return db14_by_mpfr(mpfr_abs, a, "'+'");
}

int64_t db14_round_count(int64_t count) {
    uint64_t magnitude = basalt_magnitude(count);
    int spare = 64 - basalt_leading_zeros(magnitude | 1) - DB14_BITS(DB14_MIN_DIGITS);
    if (spare > 0)
        magnitude = db14_round_bits(magnitude, spare);
    return count < 0 ? -(int64_t)magnitude : (int64_t)magnitude;
}
