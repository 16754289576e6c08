/* A Real against the Value that it stands for, which numbers_test.c checks against MPFR. The seeded
 * operands crowd the ties, and the borders between plain numbers, codes and the table of far ones.
 */
#include <basalt/db14_reals.h>

#include <math.h>

#include "runtime/db14/number.h"
#include "tests/unit/harness.h"

enum { TRIALS = 200000, BITS = DB14_BITS(DB14_MIN_DIGITS) };

static uint64_t seed;

static int below(int bound) {
    return (int)(test_random(&seed) % (uint64_t)bound);
}

/* Runs of equal bits make ties and carries common. */
static uint64_t random_significand(void) {
    uint64_t high = 0, bit = 1;
    int changes = below(2) ? 2 : 16;
    for (int i = 0, length = below(2) ? BITS : 1 + below(BITS); i < length; i++) {
        high |= bit << (63 - i);
        bit ^= below(changes) == 0;
    }
    return high;
}

static Value random_number(void) {
    static const int32_t edges[] = {128, 256, 450, 512, 1024, (1 << 26) + 450, (1 << 30) - 4};
    static const double specials[] = {0.0, -0.0, INFINITY, -INFINITY, NAN, 1, 2, 3, 7, 10};
    if (below(10) == 0)
        return db14_double_value(DB14_ANY_DIGITS, specials[below(COUNT_OF(specials))]);
    int32_t exponent = below(4)
                           ? below(70) - 30
                           : (edges[below(COUNT_OF(edges))] + below(7) - 3) * (below(2) ? 1 : -1);
    return db14_join((Db14Parts){random_significand(), 0, exponent, below(3) == 0},
                     DB14_ANY_DIGITS);
}

static void assert_same(Db14Real real, Value expected) {
    Value got = db14_from_real(real);
    bool is_same = db14_isnan(expected)
                       ? db14_isnan(got)
                       : db14_equal(got, expected) &&
                             db14_bits_of(real) == db14_bits_of(db14_to_real(expected));
    if (!is_same)
        ck_abort_msg("got %a, not %a", real, db14_to_real(expected));
}

static const struct {
    Db14Real (*on_reals)(Db14Real, Db14Real);
    Value (*on_values)(Value, Value);
} operators[] = {{db14_real_add, db14_add},
                 {db14_real_subtract, db14_subtract},
                 {db14_real_multiply, db14_multiply},
                 {db14_real_divide, db14_divide}};

START_TEST(operators_agree) {
    for (int trial = 0; trial < TRIALS; trial++) {
        Value a = random_number(), b = below(20) ? random_number() : a;
        assert_same(operators[_i].on_reals(db14_to_real(a), db14_to_real(b)),
                    operators[_i].on_values(a, b));
    }
}
END_TEST

START_TEST(functions_agree) {
    for (int trial = 0; trial < TRIALS / 4; trial++) {
        Value a = random_number(), divisor = NUM(below(12));
        Db14Real x = db14_to_real(a);
        assert_same(x, a);
        assert_same(-x, db14_negate(a));
        assert_same(db14_real_sqrt(x), db14_sqrt(a));
        assert_same(db14_real_floor(x), db14_floor(a));
        assert_same(db14_real_abs(x), db14_absolute(a));
        assert_same(db14_real_sqr(x), db14_sqr(a));
        assert_same(db14_real_power(x, 2), db14_pow(a, NUM(2)));
        if (fabs(x) < 1e100)
            assert_same(db14_real_remainder(x, db14_to_real(divisor)), db14_remainder(a, divisor));
        if (!isnan(x) && db14_real_integer(x) != db14_integer(a))
            ck_abort_msg("%a gives the wrong integer", x);
    }
}
END_TEST

/* C's own operators serve for equality, and wherever one side is plain. */
START_TEST(comparisons_agree) {
    for (int trial = 0; trial < TRIALS; trial++) {
        Value a = random_number(), b = below(20) ? random_number() : a;
        Db14Real x = db14_to_real(a), y = db14_to_real(b);
        bool is_less = db14_less(a, b), is_plain = db14_are_plain(y, y);
        if (db14_real_less(x, y) != is_less || db14_real_at_least(x, y) != db14_at_least(a, b) ||
            (x == y) != db14_equal(a, b) || (is_plain && (x < y) != is_less) ||
            (is_plain && (db14_comparable(a) < y) != is_less))
            ck_abort_msg("%a and %a compare wrongly", x, y);
    }
}
END_TEST

START_TEST(a_long_number_is_comparable_with_the_integer_beside_it) {
    ck_assert(db14_comparable(db14_decimal("3.000000000000000000000000000001")) > 3);
    ck_assert(db14_comparable(db14_decimal("2.999999999999999999999999999999")) < 3);
    ck_assert(db14_comparable(db14_decimal("3.000000000000000000000000000000")) == 3);
    ck_assert(db14_comparable(db14_decimal("1.0E-9999")) > 0);
}
END_TEST

static void start_run(void) {
    basalt_start("reals");
    seed = 14;
    db14_start_numbers();
}

static void finish_run(void) {
    basalt_finish(0);
}

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db14 reals", &tests);
    tcase_add_checked_fixture(tests, start_run, finish_run);
    tcase_add_loop_test(tests, operators_agree, 0, COUNT_OF(operators));
    tcase_add_test(tests, functions_agree);
    tcase_add_test(tests, comparisons_agree);
    tcase_add_test(tests, a_long_number_is_comparable_with_the_integer_beside_it);
    return suite;
}
