/* Between values and MPFR, by way of its custom interface, so that MPFR owns no number. */
#include "runtime/db14/number.h"

#include <math.h>
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/core/run.h"

#if GMP_NUMB_BITS != 64
#error "DUMBBASIC 14 needs a 64-bit system: the forms of its numbers assume limbs of 64 bits"
#endif

/* Blocks of freed numbers, by their count of limbs. */
static Db14Big *spare_bigs[DB14_MAX_LIMBS + 1];

static size_t limbs_for(int digits) {
    return (size_t)(DB14_BITS(digits) + 63) / 64;
}

static void forget_spare_bigs(void) {
    memset(spare_bigs, 0, sizeof spare_bigs);
}

static Db14Big *new_big(int digits) {
    size_t limbs = limbs_for(digits);
    Db14Big *big = spare_bigs[limbs];
    if (big) {
        spare_bigs[limbs] = big->link.next_spare;
    } else {
        basalt_at_finish(forget_spare_bigs);
        big = basalt_need(basalt_allocate(sizeof *big + limbs * sizeof(mp_limb_t)), 0);
    }
    big->link.references = 1;
    big->digits = digits;
    mpfr_custom_init(big->limbs, DB14_BITS(digits));
    mpfr_custom_init_set(big->number, MPFR_ZERO_KIND, 0, DB14_BITS(digits), big->limbs);
    return big;
}

void db14_destroy_big(Db14Big *big) {
    big->link.next_spare = spare_bigs[limbs_for(big->digits)];
    spare_bigs[limbs_for(big->digits)] = big;
}

static Value big_result(Db14Big *big) {
    return (Value){DB14_BIG | DB14_RESULT, {.big = big}};
}

int db14_digits(Value number, const char *user) {
    if (!(number.tag & DB14_ANY_NUMBER))
        db14_fail_type(user, "a number", number);
    return number.tag & DB14_BIG ? number.as.big->digits : db14_tag_digits(number.tag);
}

int db14_digits_of_both(Value a, Value b, const char *user) {
    int first = db14_digits(a, user), second = db14_digits(b, user);
    return first > second ? first : second;
}

int db14_clamp_digits(int64_t digits) {
    return digits < DB14_MIN_DIGITS   ? DB14_MIN_DIGITS
           : digits > DB14_MAX_DIGITS ? DB14_MAX_DIGITS
                                      : (int)digits;
}

static int singular_kind(Value number) {
    double real = number.tag & DB14_DOUBLE ? db14_double_in(number) : 0;
    int kind = isnan(real) ? MPFR_NAN_KIND : isinf(real) ? MPFR_INF_KIND : MPFR_ZERO_KIND;
    return signbit(real) ? -kind : kind;
}

mpfr_srcptr db14_unpack(Db14Scratch *scratch, Value number, int digits) {
    if (number.tag & DB14_BIG)
        return number.as.big->number;
    Db14Parts parts;
    int kind = !db14_split(number, &parts) ? singular_kind(number)
               : parts.is_negative         ? -MPFR_REGULAR_KIND
                                           : MPFR_REGULAR_KIND;
    size_t limbs = limbs_for(digits);
    mpfr_custom_init(scratch->limbs, DB14_BITS(digits));
    for (size_t i = 0; i < limbs; i++)
        scratch->limbs[limbs - 1 - i] = i == 0 ? parts.high : i == 1 ? parts.low : 0;
    mpfr_custom_init_set(scratch->number, kind, parts.exponent, DB14_BITS(digits), scratch->limbs);
    return scratch->number;
}

mpfr_ptr db14_prepare(Db14Scratch *scratch, int digits) {
    mpfr_custom_init(scratch->limbs, DB14_BITS(digits));
    mpfr_custom_init_set(scratch->number, MPFR_ZERO_KIND, 0, DB14_BITS(digits), scratch->limbs);
    return scratch->number;
}

static Value pack_singular(mpfr_srcptr number, uint64_t digits_tag) {
    if (mpfr_zero_p(number) && !mpfr_signbit(number))
        return db14_whole_value(digits_tag, 0);
    double magnitude = mpfr_nan_p(number) ? NAN : mpfr_inf_p(number) ? INFINITY : 0;
    return db14_double_value(digits_tag, mpfr_signbit(number) ? -magnitude : magnitude);
}

Value db14_pack(mpfr_srcptr number, int digits) {
    if (digits > DB14_INLINE_DIGITS) {
        Db14Big *big = new_big(digits);
        mpfr_flags_t flags = mpfr_flags_save(); /* copying a NaN raises a flag */
        mpfr_set(big->number, number, MPFR_RNDN);
        mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
        return big_result(big);
    }
    if (!mpfr_regular_p(number))
        return pack_singular(number, DB14_DIGITS_TAG(digits));
    const mp_limb_t *limbs = mpfr_custom_get_significand(number);
    bool has_two = limbs_for(digits) == 2;
    Db14Parts parts = {limbs[has_two], has_two ? limbs[0] : 0, (int32_t)mpfr_custom_get_exp(number),
                       mpfr_signbit(number)};
    return db14_join(parts, DB14_DIGITS_TAG(digits));
}

Value db14_by_mpfr(Db14Unary function, Value x, const char *user) {
    Db14Scratch operand, result;
    int digits = db14_digits(x, user);
    function(db14_prepare(&result, digits), db14_unpack(&operand, x, digits), db14_mode);
    db14_used(x);
    return db14_pack(result.number, digits);
}

/* Long numbers are computed in the block that they will stay in. */
Value db14_by_mpfr2(Db14Binary function, Value a, Value b, const char *user) {
    Db14Scratch left, right, result;
    int digits = db14_digits_of_both(a, b, user);
    Db14Big *big = digits > DB14_INLINE_DIGITS ? new_big(digits) : NULL;
    int padded = big ? DB14_INLINE_DIGITS : digits;
    function(big ? big->number : db14_prepare(&result, digits), db14_unpack(&left, a, padded),
             db14_unpack(&right, b, padded), db14_mode);
    db14_used(a);
    db14_used(b);
    return big ? big_result(big) : db14_pack(result.number, digits);
}
