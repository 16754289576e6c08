/* A Real is a DUMBBASIC 14 number of 8 digits, the usual precision, held in a C double. Its
 * arithmetic always rounds to nearest and sets no flags, so a program that calls setround, getflags
 * or setflags has no Reals.
 *
 * Most are "plain": the double is the number. The rest have their lowest bit set:
 * - A number beyond 2^450, or below 2^-450, is a "code": a double that only stands for it. Codes
 *   compare rightly with plain numbers, and are equal only if their numbers are, so C's own ==, !=
 *   and unary - always work.
 * - Null, a string and an array are NaNs, which make an operation fail as the value would. */
#ifndef BASALT_DB14_REALS_H
#define BASALT_DB14_REALS_H

#include <basalt/db14_values.h>

typedef double Db14Real;

enum { DB14_REAL_SPARE_BITS = 53 - DB14_BITS(DB14_MIN_DIGITS) };

/* Rounds a double of moderate size to 8 digits, ties to even, by Veltkamp's splitting. */
#define DB14_SPLITTER 524289.0
#define DB14_ROUND_REAL(x) ((x)*DB14_SPLITTER - ((x)*DB14_SPLITTER - (x)))

/* These take any operand, where the inline functions below are quick only for the usual ones. */
Db14Real db14_real_null(void);
Db14Real db14_to_real(Db14Value value);
Db14Value db14_from_real(Db14Real x);
Db14Real db14_real_by(Db14Value (*function)(Db14Value), Db14Real x);
Db14Real db14_real_by_2(Db14Value (*function)(Db14Value, Db14Value), Db14Real a, Db14Real b);
bool db14_real_test(bool (*test)(Db14Value, Db14Value), Db14Real a, Db14Real b);
int64_t db14_real_index(Db14Real x);
/* An array that these make is for db14_quick_real_at and db14_real_put, and not for db14_slot. */
Db14Value db14_real_alloc(int64_t count);
Db14Value db14_real_dimension(const int64_t *extents);
/* Checks the index, and gives the variable an array that nothing else has. */
void db14_unshare(Db14Value *array, int64_t index);
/* A double that compares with any other of up to 51 significant bits as the number does. What is no
 * number fails, as on the left of a comparison. */
double db14_comparable(Db14Value number);
/* The number if it is an int, and otherwise INT32_MIN. */
int db14_case_of(Db14Real x);
void db14_fill_with_nulls(void *reals, size_t size);
BASALT_COLD _Noreturn void db14_fail_bounds(int64_t index, size_t count);

/* The inline functions below, for a compiler that inlines nothing. */
Db14Real db14_real_add(Db14Real a, Db14Real b);
Db14Real db14_real_subtract(Db14Real a, Db14Real b);
Db14Real db14_real_multiply(Db14Real a, Db14Real b);
Db14Real db14_real_divide(Db14Real a, Db14Real b);
Db14Real db14_real_sqrt(Db14Real x);
Db14Real db14_real_floor(Db14Real x);
Db14Real db14_real_abs(Db14Real x);
bool db14_real_equal(Db14Real a, Db14Real b);
bool db14_real_unequal(Db14Real a, Db14Real b);
bool db14_real_less(Db14Real a, Db14Real b);
bool db14_real_at_most(Db14Real a, Db14Real b);
bool db14_real_greater(Db14Real a, Db14Real b);
bool db14_real_at_least(Db14Real a, Db14Real b);
int64_t db14_real_integer(Db14Real x);
void db14_real_put(Db14Value *array, int64_t index, Db14Real x);
void db14_real_put_2(Db14Value *array, int64_t row, int64_t index, Db14Real x);

/* These are never inline. */
Db14Real db14_real_remainder(Db14Real a, Db14Real b);
Db14Real db14_real_power(Db14Real a, Db14Real b);
Db14Real db14_real_sqr(Db14Real x);
bool db14_real_is_true(Db14Real x);

#ifdef __GNUC__
#define DB14_SQRT(x) __builtin_sqrt(x)
#define DB14_FLOOR(x) __builtin_floor(x)
#define DB14_FABS(x) __builtin_fabs(x)
#define DB14_IS_KNOWN(x) __builtin_constant_p(x)
#define DB14_HOT static inline __attribute__((unused, always_inline))
#else
double sqrt(double x);
double floor(double x);
double fabs(double x);
#define DB14_SQRT(x) sqrt(x)
#define DB14_FLOOR(x) floor(x)
#define DB14_FABS(x) fabs(x)
#define DB14_IS_KNOWN(x) false
#define DB14_HOT static inline
#endif

DB14_HOT uint64_t db14_bits_of(double x) {
    return (Db14Double){x}.bits;
}

DB14_HOT bool db14_are_plain(Db14Real a, Db14Real b) {
    return BASALT_LIKELY(!((db14_bits_of(a) | db14_bits_of(b)) & 1));
}

/* Whether a double lies halfway between two numbers of 8 digits. If it is itself a rounded result,
 * it does not tell which of them is nearer to the true one. */
DB14_HOT bool db14_is_halfway(double x) {
    return (uint32_t)db14_bits_of(x) << (32 - DB14_REAL_SPARE_BITS) == (uint32_t)1 << 31;
}

/* Whether its product with any Db14Real is exact in a double. */
DB14_HOT bool db14_has_few_bits(Db14Real x) {
    return !(db14_bits_of(x) << (11 + DB14_REAL_SPARE_BITS));
}

/* Whether it is well within the plain numbers, from 2^-256 to 2^256, and ends in so many zeros. */
DB14_HOT bool db14_is_usual(double x, int zeros) {
    uint64_t mask = (uint64_t)3 << 61 | (((uint64_t)1 << zeros) - 1);
    return !((db14_bits_of(x) - ((uint64_t)(1023 - 256) << 52)) & mask);
}

DB14_HOT bool db14_is_usual_or_zero(double x) {
    return BASALT_LIKELY(db14_is_usual(x, 0)) || !(db14_bits_of(x) << 1);
}

/* Whether their exponents are so close that a double holds their sum exactly. */
DB14_HOT bool db14_are_close(Db14Real a, Db14Real b) {
    uint64_t gap = (uint64_t)(DB14_REAL_SPARE_BITS - 2) << 53;
    return ((db14_bits_of(a) - db14_bits_of(b)) << 1) + gap < 2 * gap;
}

/* A sum with a code in it is not usual, unless the code is too small to count. One that ends in
 * enough zeros needs no rounding. Asking for a few more lets the processor foresee the answer: yes
 * for integers, and no for fractions. */
DB14_HOT Db14Real db14_rounded_sum(double sum, Db14Value (*general)(Db14Value, Db14Value),
                                   Db14Real a, Db14Real b) {
    if (db14_is_usual(sum, DB14_REAL_SPARE_BITS + 6))
        return sum;
    bool is_good = db14_is_usual_or_zero(sum) && (db14_are_close(a, b) || !db14_is_halfway(sum));
    return BASALT_LIKELY(is_good) ? DB14_ROUND_REAL(sum) : db14_real_by_2(general, a, b);
}

DB14_HOT Db14Real db14_quick_real_add(Db14Real a, Db14Real b) {
    return db14_rounded_sum(a + b, db14_add, a, b);
}

DB14_HOT Db14Real db14_quick_real_subtract(Db14Real a, Db14Real b) {
    return db14_rounded_sum(a - b, db14_subtract, a, b);
}

/* As with a sum, one of small integers needs no rounding. A factor such as 3 or 10 often gives an
 * exact tie. */
DB14_HOT Db14Real db14_quick_real_multiply(Db14Real a, Db14Real b) {
    double product = a * b;
    if (db14_are_plain(a, b) && db14_is_usual(product, DB14_REAL_SPARE_BITS + 6))
        return product;
    bool is_good =
        db14_are_plain(a, b) && db14_is_usual_or_zero(product) &&
        ((DB14_IS_KNOWN(a) && db14_has_few_bits(a)) || (DB14_IS_KNOWN(b) && db14_has_few_bits(b)) ||
         BASALT_LIKELY(!db14_is_halfway(product)) || db14_has_few_bits(a) || db14_has_few_bits(b));
    return BASALT_LIKELY(is_good) ? DB14_ROUND_REAL(product) : db14_real_by_2(db14_multiply, a, b);
}

DB14_HOT Db14Real db14_quick_real_divide(Db14Real a, Db14Real b) {
    double quotient = a / b;
    bool is_good =
        db14_are_plain(a, b) && db14_is_usual_or_zero(quotient) && !db14_is_halfway(quotient);
    return BASALT_LIKELY(is_good) ? DB14_ROUND_REAL(quotient) : db14_real_by_2(db14_divide, a, b);
}

DB14_HOT Db14Real db14_quick_real_sqrt(Db14Real x) {
    if (BASALT_LIKELY(x >= 0 && db14_is_usual_or_zero(x))) {
        double root = DB14_SQRT(x);
        if (BASALT_LIKELY(!db14_is_halfway(root)))
            return DB14_ROUND_REAL(root);
    }
    return db14_real_by(db14_sqrt, x);
}

DB14_HOT Db14Real db14_quick_real_floor(Db14Real x) {
    return db14_is_usual_or_zero(x) ? DB14_FLOOR(x) : db14_real_by(db14_floor, x);
}

DB14_HOT Db14Real db14_quick_real_abs(Db14Real x) {
    return db14_are_plain(x, x) ? DB14_FABS(x) : db14_real_by(db14_absolute, x);
}

DB14_HOT bool db14_quick_real_equal(Db14Real a, Db14Real b) {
    return db14_are_plain(a, b) ? a == b : db14_real_test(db14_equal, a, b);
}

DB14_HOT bool db14_quick_real_unequal(Db14Real a, Db14Real b) {
    return !db14_quick_real_equal(a, b);
}

DB14_HOT bool db14_quick_real_less(Db14Real a, Db14Real b) {
    return db14_are_plain(a, b) ? a < b : db14_real_test(db14_less, a, b);
}

DB14_HOT bool db14_quick_real_at_most(Db14Real a, Db14Real b) {
    return db14_are_plain(a, b) ? a <= b : db14_real_test(db14_at_most, a, b);
}

DB14_HOT bool db14_quick_real_greater(Db14Real a, Db14Real b) {
    return db14_are_plain(a, b) ? a > b : db14_real_test(db14_greater, a, b);
}

DB14_HOT bool db14_quick_real_at_least(Db14Real a, Db14Real b) {
    return db14_are_plain(a, b) ? a >= b : db14_real_test(db14_at_least, a, b);
}

/* Adding 1.5 * 2^52 rounds to an integer, and leaves that in the low bits. */
DB14_HOT int64_t db14_quick_real_integer(Db14Real x) {
    uint64_t integer = db14_bits_of(x + 0x1.8p52) - db14_bits_of(0x1.8p52);
    return BASALT_LIKELY(integer >> 50 == 0) ? (int64_t)integer : db14_real_index(x);
}

DB14_HOT Db14Real db14_quick_to_real(Db14Value value) {
    if (BASALT_LIKELY(value.tag & DB14_DOUBLE))
        return (Db14Double){.bits = value.as.bits}.real;
    return BASALT_LIKELY(value.tag & DB14_WHOLE) ? (double)value.as.whole : db14_to_real(value);
}

DB14_HOT double db14_quick_comparable(Db14Value number) {
    bool is_small = number.tag & DB14_WHOLE && number.as.whole == (int32_t)number.as.whole;
    return BASALT_LIKELY(is_small) ? (double)number.as.whole : db14_comparable(number);
}

DB14_HOT Db14Real *db14_reals_in(Db14Array *array) {
    return (Db14Real *)(void *)array->items;
}

DB14_HOT Db14Real db14_quick_real_at(Db14Value array, int64_t index) {
    if (!DB14_HAS(array, index))
        db14_fail_index(array, index);
    return db14_reals_in(array.as.array)[index];
}

DB14_HOT void db14_quick_real_put(Db14Value *array, int64_t index, Db14Real x) {
    if (BASALT_UNLIKELY(!DB14_HAS_ALONE(*array, index)))
        db14_unshare(array, index);
    db14_reals_in(array->as.array)[index] = x;
}

DB14_HOT void db14_quick_real_put_2(Db14Value *array, int64_t row, int64_t index, Db14Real x) {
    db14_quick_real_put(db14_quick_slot(array, row), index, x);
}

/* a - q * b, where q is the integer nearest to a / b, and the even one of two. b is positive. */
BASALT_INLINE int64_t db14_quick_nearest_remainder(int64_t a, int64_t b) {
    int64_t rest = a % b, twice = 2 * (rest < 0 ? -rest : rest);
    return rest - (twice + (a / b & 1) > b ? a < 0 ? -b : b : 0);
}

int64_t db14_nearest_remainder(int64_t a, int64_t b);

BASALT_INLINE int64_t db14_int_abs(int64_t n) {
    return n < 0 ? -n : n;
}

#endif
