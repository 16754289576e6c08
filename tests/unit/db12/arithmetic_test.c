/* DUMBBASIC 12's integers against GMP, on seeded operands around the edges of the machine word. */
#include "tests/unit/harness.h"

#include "runtime/core/gmp_memory.h"
#include "runtime/core/memory.h"
#include "runtime/db12/big.h"

enum { TRIALS = 20000 };

typedef void Model(mpz_t result, const mpz_t a, const mpz_t b);

static void model_divide(mpz_t result, const mpz_t a, const mpz_t b) {
    mpz_set_ui(result, 0);
    if (mpz_sgn(b))
        mpz_tdiv_q(result, a, b);
}

static void model_modulo(mpz_t result, const mpz_t a, const mpz_t b) {
    model_divide(result, a, b);
    mpz_mul(result, result, b);
    mpz_sub(result, a, result);
}

static void model_euclid_modulo(mpz_t result, const mpz_t a, const mpz_t b) {
    model_modulo(result, a, b);
    if (mpz_sgn(result) < 0)
        (mpz_sgn(b) < 0 ? mpz_sub : mpz_add)(result, result, b);
}

static void model_euclid_divide(mpz_t result, const mpz_t a, const mpz_t b) {
    model_euclid_modulo(result, a, b);
    mpz_sub(result, a, result);
    if (mpz_sgn(b))
        mpz_divexact(result, result, b);
}

static void on_magnitudes(Model *model, mpz_t result, const mpz_t a, const mpz_t b, bool negative) {
    mpz_t other;
    mpz_init(other);
    mpz_abs(other, b);
    mpz_abs(result, a);
    model(result, result, other);
    if (negative)
        mpz_neg(result, result);
    mpz_clear(other);
}

static void model_and(mpz_t result, const mpz_t a, const mpz_t b) {
    on_magnitudes(mpz_and, result, a, b, mpz_sgn(a) < 0 && mpz_sgn(b) < 0);
}

static void model_or(mpz_t result, const mpz_t a, const mpz_t b) {
    on_magnitudes(mpz_ior, result, a, b, mpz_sgn(a) < 0 || mpz_sgn(b) < 0);
}

static void model_xor(mpz_t result, const mpz_t a, const mpz_t b) {
    on_magnitudes(mpz_xor, result, a, b, (mpz_sgn(a) < 0) != (mpz_sgn(b) < 0));
}

static void model_concat(mpz_t result, const mpz_t a, const mpz_t b) {
    mpz_mul_2exp(result, b, mpz_sgn(a) ? 8 * mpz_sizeinbase(a, 256) : 0);
    model_or(result, a, result);
}

static void model_compare(mpz_t result, const mpz_t a, const mpz_t b) {
    mpz_set_si(result, (mpz_cmp(a, b) > 0) - (mpz_cmp(a, b) < 0));
}

static void model_shift_left(mpz_t result, const mpz_t a, const mpz_t b) {
    (mpz_sgn(b) < 0 ? mpz_tdiv_q_2exp : mpz_mul_2exp)(result, a, mpz_get_ui(b));
}

static void model_shift_right(mpz_t result, const mpz_t a, const mpz_t b) {
    (mpz_sgn(b) > 0 ? mpz_tdiv_q_2exp : mpz_mul_2exp)(result, a, mpz_get_ui(b));
}

static void model_power(mpz_t result, const mpz_t a, const mpz_t b) {
    mpz_set_ui(result, 0);
    if (mpz_sgn(b) >= 0)
        mpz_pow_ui(result, a, mpz_get_ui(b));
}

static Integer try_multiply(Integer a, Integer b) {
    return multiply(a, b);
}

static Integer try_concat(Integer a, Integer b) {
    return concat(a, b);
}

static Integer try_shift_left(Integer a, Integer b) {
    return shift_left(a, b);
}

static Integer try_shift_right(Integer a, Integer b) {
    return shift_right(a, b);
}

static Integer try_power(Integer a, Integer b) {
    return power(a, b);
}

static Integer try_compare(Integer a, Integer b) {
    int order = compare(a, b);
    return (order > 0) - (order < 0);
}

static const struct {
    Integer (*actual)(Integer a, Integer b);
    Model *model;
    bool takes_count;
} operators[] = {
    {add, mpz_add, false},
    {subtract, mpz_sub, false},
    {try_multiply, mpz_mul, false},
    {divide, model_divide, false},
    {modulo, model_modulo, false},
    {euclid_divide, model_euclid_divide, false},
    {euclid_modulo, model_euclid_modulo, false},
    {bit_and, model_and, false},
    {bit_or, model_or, false},
    {bit_xor, model_xor, false},
    {try_concat, model_concat, false},
    {try_compare, model_compare, false},
    {try_shift_left, model_shift_left, true},
    {try_shift_right, model_shift_right, true},
    {try_power, model_power, true},
};

static void choose_operand(mpz_t value, uint64_t *seed) {
    static const unsigned edges[] = {0,  1,  8,  30, 31, 32,  56,  60,
                                     61, 62, 63, 64, 65, 124, 128, 200};
    mpz_ui_pow_ui(value, 2, edges[test_random(seed) % COUNT_OF(edges)]);
    mpz_add_ui(value, value, test_random(seed) % 4 ? test_random(seed) % 5 : test_random(seed));
    mpz_sub_ui(value, value, 2);
    if (test_random(seed) % 2)
        mpz_neg(value, value);
}

static Integer integer_of(const mpz_t value) {
    char digits[100];
    mpz_get_str(digits, 10, value);
    return *digits == '-' ? negate(db12_from_digits(digits + 1, 10)) : db12_from_digits(digits, 10);
}

/* The word must also be the number itself whenever that is small, and always have its sign. */
static bool matches(Integer actual, const mpz_t expected) {
    Db12View view;
    return mpz_cmp(db12_view(&view, actual), expected) == 0 &&
           DB12_IS_SMALL(actual) == (mpz_sizeinbase(expected, 2) <= 62) &&
           (actual > 0) - (actual < 0) == mpz_sgn(expected);
}

/* An operand that a variable holds must come through unchanged; a loose one is used up. */
static bool agrees(int row, const mpz_t a, const mpz_t b, const mpz_t expected, uint64_t holds) {
    Integer left = integer_of(a), right = integer_of(b), held_left = 0, held_right = 0;
    set(&held_left, holds & 1 ? left : 0);
    set(&held_right, holds & 2 ? right : 0);
    Integer result = keep(operators[row].actual(left, right));
    bool is_right = matches(result, expected) && (!(holds & 1) || matches(held_left, a)) &&
                    (!(holds & 2) || matches(held_right, b));
    release(LOCALS(result, held_left, held_right));
    return is_right;
}

START_TEST(an_operator_agrees_with_gmp_and_loses_no_memory) {
    uint64_t seed = 12 + (uint64_t)_i;
    mpz_t a, b, expected;
    basalt_start("test");
    basalt_adopt_gmp();
    basalt_peak_blocks = 0;
    mpz_inits(a, b, expected, NULL);
    for (int trial = 0; trial < TRIALS; trial++) {
        choose_operand(a, &seed);
        choose_operand(b, &seed);
        if (operators[_i].takes_count)
            mpz_set_si(b, (long)(test_random(&seed) % 141) - 70);
        operators[_i].model(expected, a, b);
        if (!agrees(_i, a, b, expected, test_random(&seed)))
            ck_abort_msg("%s and %s", mpz_get_str(NULL, 10, a), mpz_get_str(NULL, 10, b));
    }
    ck_assert_uint_lt(basalt_peak_blocks, 30);
    basalt_finish(0);
}
END_TEST

START_TEST(an_unshared_sum_stays_in_its_place) {
    basalt_start("test");
    Integer total = keep(power(10, 100)), place = total, copy = 0;
    add_to(&total, power(10, 50));
    ck_assert_int_eq(total, place);
    set(&copy, total);
    add_to(&total, 1);
    ck_assert_int_eq(copy, place);
    ck_assert_int_eq(subtract(total, copy), 1);
    basalt_finish(0);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db12 arithmetic", &tests);
    tcase_add_loop_test(tests, an_operator_agrees_with_gmp_and_loses_no_memory, 0,
                        COUNT_OF(operators));
    tcase_add_test(tests, an_unshared_sum_stays_in_its_place);
    return suite;
}
