/* Operations on a Db14Real. What a double cannot settle is passed on as a value. */
#include <basalt/db14_reals.h>

#include "runtime/db14/doubles.h"

BASALT_OUT_OF_LINE Db14Real db14_real_by(Value (*function)(Value), Db14Real x) {
    return db14_quick_to_real(function(db14_from_real(x)));
}

/* A sum with an infinity is common where that stands for "no way" or "not yet". */
BASALT_OUT_OF_LINE Db14Real db14_real_by_2(Value (*function)(Value, Value), Db14Real a,
                                           Db14Real b) {
    if (function == db14_add && db14_are_plain(a, b) && isinf(a + b))
        return a + b;
    return db14_quick_to_real(function(db14_from_real(a), db14_from_real(b)));
}

BASALT_OUT_OF_LINE bool db14_real_test(bool (*test)(Value, Value), Db14Real a, Db14Real b) {
    return test(db14_from_real(a), db14_from_real(b));
}

BASALT_OUT_OF_LINE int64_t db14_real_index(Db14Real x) {
    return db14_integer(db14_from_real(x));
}

/* Rounds to odd: the lowest bit is set if any was lost. */
double db14_comparable(Value number) {
    Db14Double result;
    if (db14_as_double(number, &result.real))
        return result.real;
    if (!(number.tag & DB14_ANY_NUMBER))
        db14_equal(number, NUM(0));
    Db14Scratch scratch;
    mpfr_srcptr exact = db14_unpack(&scratch, number, DB14_INLINE_DIGITS);
    result.real = mpfr_get_d(exact, MPFR_RNDZ);
    result.bits |= mpfr_number_p(exact) && mpfr_cmp_d(exact, result.real) != 0;
    db14_used(number);
    return result.real;
}

int db14_case_of(Db14Real x) {
    if (isnan(x) && !db14_are_plain(x, x))
        db14_real_test(db14_equal, x, 0); /* fails, as it is no number */
    return fabs(x) <= INT32_MAX && x == (int)x ? (int)x : INT32_MIN;
}

void db14_fill_with_nulls(void *reals, size_t size) {
    Db14Real null = db14_real_null();
    for (size_t i = 0; i < size / sizeof null; i++)
        ((Db14Real *)reals)[i] = null;
}

Db14Real db14_real_add(Db14Real a, Db14Real b) {
    return db14_quick_real_add(a, b);
}

Db14Real db14_real_subtract(Db14Real a, Db14Real b) {
    return db14_quick_real_subtract(a, b);
}

Db14Real db14_real_multiply(Db14Real a, Db14Real b) {
    return db14_quick_real_multiply(a, b);
}

Db14Real db14_real_divide(Db14Real a, Db14Real b) {
    return db14_quick_real_divide(a, b);
}

Db14Real db14_real_remainder(Db14Real a, Db14Real b) {
    if (fabs(a) < 1e18 && b >= 1 && b < 1e18 && a == (double)(int64_t)a &&
        b == (double)(int64_t)b) {
        int64_t rest = db14_quick_nearest_remainder((int64_t)a, (int64_t)b);
        return rest ? (double)rest : copysign(0, a);
    }
    return db14_real_by_2(db14_remainder, a, b);
}

Db14Real db14_real_power(Db14Real a, Db14Real b) {
    return b == 2 && !isnan(a) ? db14_quick_real_multiply(a, a) : db14_real_by_2(db14_pow, a, b);
}

Db14Real db14_real_sqr(Db14Real x) {
    return isnan(x) ? db14_real_by(db14_sqr, x) : db14_quick_real_multiply(x, x);
}

Db14Real db14_real_sqrt(Db14Real x) {
    return db14_quick_real_sqrt(x);
}

Db14Real db14_real_floor(Db14Real x) {
    return db14_quick_real_floor(x);
}

Db14Real db14_real_abs(Db14Real x) {
    return db14_quick_real_abs(x);
}

bool db14_real_is_true(Db14Real x) {
    return db14_are_plain(x, x) ? x != 0 : db14_is_true(db14_from_real(x));
}

bool db14_real_equal(Db14Real a, Db14Real b) {
    return db14_quick_real_equal(a, b);
}

bool db14_real_unequal(Db14Real a, Db14Real b) {
    return db14_quick_real_unequal(a, b);
}

bool db14_real_less(Db14Real a, Db14Real b) {
    return db14_quick_real_less(a, b);
}

bool db14_real_at_most(Db14Real a, Db14Real b) {
    return db14_quick_real_at_most(a, b);
}

bool db14_real_greater(Db14Real a, Db14Real b) {
    return db14_quick_real_greater(a, b);
}

bool db14_real_at_least(Db14Real a, Db14Real b) {
    return db14_quick_real_at_least(a, b);
}

int64_t db14_real_integer(Db14Real x) {
    return db14_quick_real_integer(x);
}

void db14_real_put(Value *array, int64_t index, Db14Real x) {
    db14_quick_real_put(array, index, x);
}

void db14_real_put_2(Value *array, int64_t row, int64_t index, Db14Real x) {
    db14_quick_real_put_2(array, row, index, x);
}

int64_t db14_nearest_remainder(int64_t a, int64_t b) {
    return db14_quick_nearest_remainder(a, b);
}
