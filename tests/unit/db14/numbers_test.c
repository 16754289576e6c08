/* Every fast path of DUMBBASIC 14's numbers against plain MPFR: the same value, sign, precision
 * and flags, in every rounding mode, on seeded operands that crowd the edges of each path. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "languages/dumbbasic/db14/parser.h"
#include "runtime/core/memory.h"
#include "runtime/db14/number.h"
#include "tests/unit/harness.h"

enum { TRIALS = 60000, SLOW_TRIALS = 3000 };

/* A number twice over: as the runtime holds it, and as MPFR does. */
typedef struct {
    Value value;
    mpfr_t exact;
    int digits;
} Operand;

static uint64_t seed;

static uint64_t below(uint64_t bound) {
    return test_random(&seed) % bound;
}

static mpfr_prec_t bits_for(int digits) {
    return (mpfr_prec_t)ceil((digits + 2) * log2(10));
}

static int random_digits(void) {
    static const int favourites[] = {8, 8, 8, 8, 11, 13, 13, 14, 17, 20, 20, 21, 40, 256};
    return below(4) ? favourites[below(COUNT_OF(favourites))] : 8 + (int)below(13);
}

/* Runs of equal bits make ties, carries and cancellations common. */
static void random_significand(mpfr_ptr x) {
    mpfr_prec_t bits = mpfr_get_prec(x);
    uint64_t length = below(2) ? (uint64_t)bits : 1 + below((uint64_t)bits);
    uint64_t changes = below(2) ? 2 : 24, bit = 1;
    mpfr_set_ui(x, 1, MPFR_RNDN);
    while (--length) {
        bit ^= below(changes) == 0;
        mpfr_mul_2ui(x, x, 1, MPFR_RNDN);
        mpfr_add_ui(x, x, bit, MPFR_RNDN);
    }
}

static mpfr_exp_t random_exponent(bool is_tame) {
    static const mpfr_exp_t edges[] = {31, 34, 53, 62, 128, 225, 450, 1024, 1 << 28, (1 << 30) - 3};
    if (is_tame || below(4))
        return below(2) ? (mpfr_exp_t)below(9) - 4 : (mpfr_exp_t)below(120) - 55;
    return (edges[below(COUNT_OF(edges))] + (mpfr_exp_t)below(5) - 2) * (below(2) ? 1 : -1);
}

static void random_number(mpfr_ptr x, bool is_tame) {
    uint64_t choice = below(40);
    random_significand(x);
    if (choice == 0)
        mpfr_set_nan(x);
    else if (choice == 1)
        mpfr_set_inf(x, 1);
    else if (choice < 10)
        mpfr_set_ui(x, below(choice < 4 ? 2 : 40), MPFR_RNDN);
    else if (choice > 18 || mpfr_get_exp(x) > 80)
        mpfr_set_exp(x, random_exponent(is_tame));
    mpfr_setsign(x, x, below(3) == 0, MPFR_RNDN);
}

/* An integer comes in either of the forms that it can have. `near` may be NULL. */
static void make_operand(Operand *operand, const Operand *near, bool is_tame) {
    operand->digits = near && below(2) ? near->digits : random_digits();
    mpfr_init2(operand->exact, bits_for(operand->digits));
    random_number(operand->exact, is_tame);
    if (near && below(8) == 0) {
        mpfr_set(operand->exact, near->exact, MPFR_RNDN);
        if (below(2) && !mpfr_zero_p(operand->exact))
            mpfr_nextbelow(operand->exact);
    }
    Value value = db14_kept(db14_pack(operand->exact, operand->digits));
    if (value.tag & DB14_WHOLE && basalt_magnitude(value.as.whole) >> 53 == 0 && below(4) == 0)
        value = db14_double_value(value.tag, (double)value.as.whole);
    operand->value = value;
}

static void free_operand(Operand *operand) {
    mpfr_clear(operand->exact);
    db14_release(operand->value);
}

/* Chooses a rounding mode and clears the flags. */
static mpfr_rnd_t start_trial(void) {
    static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDU, MPFR_RNDD, MPFR_RNDZ, MPFR_RNDA};
    int64_t mode = below(2) ? 0 : (int64_t)below(COUNT_OF(modes));
    db14_setround(mode);
    db14_setflags(0);
    return modes[mode];
}

static int64_t take_mpfr_flags(void) {
    int64_t flags = (mpfr_underflow_p() ? 1 : 0) + (mpfr_overflow_p() ? 2 : 0) +
                    (mpfr_divby0_p() ? 4 : 0) + (mpfr_nanflag_p() ? 8 : 0) +
                    (mpfr_inexflag_p() ? 16 : 0) + (mpfr_erangeflag_p() ? 32 : 0);
    mpfr_clear_flags();
    return flags;
}

/* Reads the two plain forms without the runtime's help, and checks what each promises. */
static bool read_value(mpfr_ptr x, Value value, int digits) {
    Db14Scratch scratch;
    if (value.tag & DB14_WHOLE)
        return !mpfr_set_sj(x, value.as.whole, MPFR_RNDN) &&
               basalt_magnitude(value.as.whole) >> DB14_WHOLE_BITS == 0;
    if (value.tag & DB14_DOUBLE)
        return !mpfr_set_d(x, db14_double_in(value), MPFR_RNDN) &&
               (!mpfr_regular_p(x) || labs(mpfr_get_exp(x)) <= DB14_DOUBLE_EXPONENT);
    return !mpfr_set(x, db14_unpack(&scratch, value, DB14_MAX_DIGITS), MPFR_RNDN) &&
           !(value.tag & DB14_BIG) == (digits <= 20);
}

static bool is_same(Value got, mpfr_srcptr wanted, int digits) {
    mpfr_t x;
    mpfr_init2(x, bits_for(digits));
    bool same =
        read_value(x, got, digits) && db14_prec(got) == digits &&
        (mpfr_nan_p(x) ? mpfr_nan_p(wanted)
                       : mpfr_equal_p(x, wanted) && !mpfr_signbit(x) == !mpfr_signbit(wanted));
    mpfr_clear(x);
    return same;
}

/* Check's assertions cost a system call even when they hold. */
static void require(bool holds, const char *name, const Operand *a, const Operand *b) {
    char text[1000];
    if (holds)
        return;
    mpfr_snprintf(text, sizeof text, "%s of %Ra (%d digits) and %Ra (%d digits) in mode %d", name,
                  a->exact, a->digits, b->exact, b->digits, (int)db14_getround());
    ck_abort_msg("%s", text);
}

static int shift_left(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t mode) {
    return mpfr_mul_2si(result, a, mpfr_get_si(b, mode), mode);
}

static int shift_right(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t mode) {
    return mpfr_div_2si(result, a, mpfr_get_si(b, mode), mode);
}

static const struct {
    const char *name;
    Value (*ours)(Value, Value);
    Db14Binary theirs;
    bool is_slow; /* MPFR takes long over it, above all on extreme operands */
} binary_cases[] = {
    {"inline +", db14_quick_add, mpfr_add, false},
    {"inline -", db14_quick_subtract, mpfr_sub, false},
    {"inline *", db14_quick_multiply, mpfr_mul, false},
    {"+", db14_add, mpfr_add, false},
    {"-", db14_subtract, mpfr_sub, false},
    {"*", db14_multiply, mpfr_mul, false},
    {"/", db14_divide, mpfr_div, false},
    {"%", db14_remainder, mpfr_remainder, false},
    {"<<", db14_shift_left, shift_left, false},
    {">>", db14_shift_right, shift_right, false},
    {"pow", db14_pow, mpfr_pow, true},
    {"atan2", db14_atan2, mpfr_atan2, true},
    {"hypot", db14_hypot, mpfr_hypot, true},
};

START_TEST(binary_operations_equal_mpfr) {
    bool is_slow = binary_cases[_i].is_slow;
    for (int trial = 0; trial < (is_slow ? 4 * SLOW_TRIALS : TRIALS); trial++) {
        Operand a, b;
        make_operand(&a, NULL, is_slow);
        make_operand(&b, &a, is_slow);
        int digits = a.digits > b.digits ? a.digits : b.digits;
        mpfr_t wanted;
        mpfr_init2(wanted, bits_for(digits));
        binary_cases[_i].theirs(wanted, a.exact, b.exact, start_trial());
        int64_t flags = take_mpfr_flags();
        Value got = binary_cases[_i].ours(a.value, b.value);
        require(db14_getflags() == flags && is_same(got, wanted, digits), binary_cases[_i].name, &a,
                &b);
        mpfr_clear(wanted);
        free_operand(&a);
        free_operand(&b);
    }
}
END_TEST

/* These ignore the rounding mode. */
#define ROUNDER(name, call)                                            \
    static int name(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t mode) { \
        (void)mode;                                                    \
        return call;                                                   \
    }
ROUNDER(exact_floor, mpfr_floor(result, x))
ROUNDER(exact_ceil, mpfr_ceil(result, x))
ROUNDER(exact_trunc, mpfr_trunc(result, x))
ROUNDER(exact_round, mpfr_round(result, x))
ROUNDER(exact_roundeven, mpfr_roundeven(result, x))
ROUNDER(exact_away, mpfr_rint(result, x, MPFR_RNDA))

#define QUICK(name, theirs) \
    { #name, db14_##name, theirs, false }
#define SLOW(name, theirs) \
    { #name, db14_##name, theirs, true }

static const struct {
    const char *name;
    Value (*ours)(Value);
    Db14Unary theirs;
    bool is_slow;
} unary_cases[] = {
    QUICK(negate, mpfr_neg),   QUICK(absolute, mpfr_abs),
    QUICK(sqr, mpfr_sqr),      QUICK(sqrt, mpfr_sqrt),
    QUICK(frac, mpfr_frac),    QUICK(floor, exact_floor),
    QUICK(ceil, exact_ceil),   QUICK(trunc, exact_trunc),
    QUICK(round, exact_round), QUICK(roundeven, exact_roundeven),
    QUICK(away, exact_away),   SLOW(sin, mpfr_sin),
    SLOW(cos, mpfr_cos),       SLOW(tan, mpfr_tan),
    SLOW(asin, mpfr_asin),     SLOW(acos, mpfr_acos),
    SLOW(atan, mpfr_atan),     SLOW(sinh, mpfr_sinh),
    SLOW(cosh, mpfr_cosh),     SLOW(tanh, mpfr_tanh),
    SLOW(asinh, mpfr_asinh),   SLOW(acosh, mpfr_acosh),
    SLOW(atanh, mpfr_atanh),   SLOW(log, mpfr_log),
    SLOW(log10, mpfr_log10),   SLOW(log1p, mpfr_log1p),
    SLOW(exp, mpfr_exp),       SLOW(expm1, mpfr_expm1),
    SLOW(cubrt, mpfr_cbrt),    SLOW(erf, mpfr_erf),
    SLOW(erfc, mpfr_erfc),
};

START_TEST(unary_operations_equal_mpfr) {
    bool is_slow = unary_cases[_i].is_slow;
    for (int trial = 0; trial < (is_slow ? SLOW_TRIALS : TRIALS / 3); trial++) {
        Operand x;
        make_operand(&x, NULL, is_slow);
        mpfr_t wanted;
        mpfr_init2(wanted, bits_for(x.digits));
        unary_cases[_i].theirs(wanted, x.exact, start_trial());
        int64_t flags = take_mpfr_flags();
        Value got = unary_cases[_i].ours(x.value);
        require(db14_getflags() == flags && is_same(got, wanted, x.digits), unary_cases[_i].name,
                &x, &x);
        mpfr_clear(wanted);
        free_operand(&x);
    }
}
END_TEST

START_TEST(comparisons_equal_mpfr) {
    for (int trial = 0; trial < TRIALS; trial++) {
        Operand a, b;
        make_operand(&a, NULL, false);
        make_operand(&b, &a, false);
        start_trial();
        require(EQ(a.value, b.value) == !!mpfr_equal_p(a.exact, b.exact), "=", &a, &b);
        require(NE(a.value, b.value) == !mpfr_equal_p(a.exact, b.exact), "<>", &a, &b);
        require(LT(a.value, b.value) == !!mpfr_less_p(a.exact, b.exact), "<", &a, &b);
        require(LE(a.value, b.value) == !!mpfr_lessequal_p(a.exact, b.exact), "<=", &a, &b);
        require(GT(a.value, b.value) == !!mpfr_greater_p(a.exact, b.exact), ">", &a, &b);
        require(GE(a.value, b.value) == !!mpfr_greaterequal_p(a.exact, b.exact), ">=", &a, &b);
        require(IS_TRUE(a.value) == !mpfr_zero_p(a.exact), "truth", &a, &a);
        require(db14_getflags() == 0, "the flags of a comparison", &a, &b);
        free_operand(&a);
        free_operand(&b);
    }
}
END_TEST

static void check_integer(const Operand *x, mpfr_rnd_t mode) {
    if (mpfr_nan_p(x->exact) || (mpfr_regular_p(x->exact) && mpfr_get_exp(x->exact) > 61) ||
        mpfr_inf_p(x->exact))
        return;
    int64_t wanted = mpfr_get_sj(x->exact, mode), flags = take_mpfr_flags();
    require(INT(x->value) == wanted && db14_getflags() == flags, "INT", x, x);
}

/* printf pads an exponent to two digits and gives it a plus sign, which str does not. */
static void check_str(const Operand *x, mpfr_rnd_t mode) {
    char wanted[400];
    if (!mpfr_number_p(x->exact))
        return;
    mpfr_snprintf(wanted, sizeof wanted, "%.*R*E", x->digits - 1, mode, x->exact);
    char *exponent = strchr(wanted, 'E') + 1;
    snprintf(exponent, 20, "%ld", strtol(exponent, NULL, 10));
    require(EQ(db14_str(x->value), TEXT(wanted)), "str", x, x);
}

START_TEST(conversions_equal_mpfr) {
    for (int trial = 0; trial < TRIALS / 3; trial++) {
        Operand x;
        make_operand(&x, NULL, false);
        require(is_same(x.value, x.exact, x.digits), "packing", &x, &x);
        check_integer(&x, start_trial());
        check_str(&x, start_trial());
        free_operand(&x);
    }
}
END_TEST

START_TEST(counters_round_as_numbers_do) {
    MPFR_DECL_INIT(wanted, 34);
    for (int trial = 0; trial < TRIALS; trial++) {
        int64_t count = (int64_t)(test_random(&seed) >> (4 + below(34))) * (below(2) ? 1 : -1);
        mpfr_set_sj(wanted, count, MPFR_RNDN);
        if (ROUNDED(count) != mpfr_get_sj(wanted, MPFR_RNDN))
            ck_abort_msg("ROUNDED(%lld)", (long long)count);
    }
}
END_TEST

static const char *random_literal(void) {
    Buffer text = {.arena = &test_arena};
    uint64_t count = 1 + below(22), point = below(count + 1), significant = 1 + below(count);
    for (uint64_t i = 0; i < count; i++)
        buffer_format(&text, "%s%d", i == point ? "." : "", i < significant ? (int)below(10) : 0);
    if (below(3) == 0)
        buffer_format(&text, "E%d", (int)below(60) - 30);
    return buffer_text(&text);
}

START_TEST(literals_spelt_as_doubles_equal_mpfr) {
    int spelt_as_doubles = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Literal literal = db14_read_literal(&test_arena, slice_of(random_literal()));
        mpfr_t wanted;
        mpfr_init2(wanted, bits_for(literal.digits));
        mpfr_set_str(wanted, literal.text, 10, MPFR_RNDN);
        spelt_as_doubles += literal.is_double;
        if (!is_same(literal.is_double ? PRECISE(literal.real, literal.digits)
                                       : DECIMAL(literal.text),
                     wanted, literal.digits))
            ck_abort_msg("the literal %s", literal.text);
        mpfr_clear(wanted);
    }
    ck_assert_int_gt(spelt_as_doubles, TRIALS / 3);
}
END_TEST

START_TEST(bits_follow_the_formula) {
    for (int digits = 8; digits <= 256; digits++)
        ck_assert_int_eq(DB14_BITS(digits), bits_for(digits));
}
END_TEST

/* The runtime's allocator also serves MPFR, so the peak counts every block. */
START_TEST(everyday_numbers_take_no_memory) {
    basalt_peak_blocks = 0;
    for (int digits = 8; digits <= 20; digits++) {
        Value x = db14_reprec(NUM(3), digits);
        for (int i = 1; i < 500; i++) {
            x = db14_add(db14_multiply(x, x), db14_divide(NUM(1), db14_sqrt(x)));
            x = db14_subtract(db14_negate(db14_absolute(x)),
                              db14_floor(db14_shift_left(x, NUM(i))));
            x = i % 16 ? db14_negate(x)
                       : db14_frac(db14_divide(db14_reprec(NUM(i), digits), NUM(97)));
            db14_used(db14_remainder(db14_sqrt(db14_reprec(NUM(i), digits)), REAL(0.7)));
        }
        ck_assert_int_eq(db14_prec(x), digits);
    }
    ck_assert_uint_eq(basalt_peak_blocks, 0);
}
END_TEST

static void start_run(void) {
    seed = 14;
    db14_start_numbers();
}

static void finish_run(void) {
    basalt_finish(0);
}

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db14 numbers", &tests);
    tcase_add_checked_fixture(tests, start_run, finish_run);
    tcase_add_loop_test(tests, binary_operations_equal_mpfr, 0, COUNT_OF(binary_cases));
    tcase_add_loop_test(tests, unary_operations_equal_mpfr, 0, COUNT_OF(unary_cases));
    tcase_add_test(tests, comparisons_equal_mpfr);
    tcase_add_test(tests, conversions_equal_mpfr);
    tcase_add_test(tests, counters_round_as_numbers_do);
    tcase_add_test(tests, literals_spelt_as_doubles_equal_mpfr);
    tcase_add_test(tests, bits_follow_the_formula);
    tcase_add_test(tests, everyday_numbers_take_no_memory);
    return suite;
}
