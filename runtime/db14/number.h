/* Numbers as MPFR sees them. This is the general path, which defines every result; the fast paths
 * are shortcuts to the same bits and the same flags. */
#ifndef RUNTIME_DB14_NUMBER_H
#define RUNTIME_DB14_NUMBER_H

#include <stdint.h>

#include <mpfr.h>

#include "runtime/db14/value.h"

#if MPFR_VERSION_MAJOR < 4
#error "DUMBBASIC 14 needs MPFR 4 or later"
#endif

enum {
    DB14_MAX_LIMBS = (DB14_BITS(DB14_MAX_DIGITS) + 63) / 64,
    /* No operation on exponents within this can overflow or underflow. */
    DB14_SAFE_EXPONENT = 1 << 28,
    /* A DB14_WHOLE has at most this many bits, so that the sum of two does not overflow. */
    DB14_WHOLE_BITS = 62,
    /* A DB14_WIDE has 64 bits of its significand in `bits`; these are its places in the tag. */
    DB14_WIDE_SIGN_AT = 21,
    DB14_WIDE_TAIL_AT = 22,
    DB14_WIDE_TAIL_BITS = 10,
    DB14_WIDE_EXPONENT_AT = 32,
};

struct Db14Big {
    union {
        size_t references;
        Db14Big *next_spare;
    } link;
    int digits;
    mpfr_t number;
    mp_limb_t limbs[];
};

/* Room for an MPFR number that needs no allocation. */
typedef struct {
    mpfr_t number;
    mp_limb_t limbs[DB14_MAX_LIMBS];
} Db14Scratch;

typedef int (*Db14Unary)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int (*Db14Binary)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

extern mpfr_rnd_t db14_mode;
/* The fast paths' share of the inexact flag. MPFR keeps the rest of the flags. */
extern bool db14_was_inexact;

/* Sets MPFR's flags and exponent range for a run, and has the host's put back after it. */
void db14_start_numbers(void);

/* The precision of a number; anything else is an error of `user`. */
int db14_digits(Value number, const char *user);
/* The precision of a result. */
int db14_digits_of_both(Value a, Value b, const char *user);
int db14_clamp_digits(int64_t digits);

/* The number, exactly. `digits` is at least its own; MPFR is fastest when precisions agree. */
mpfr_srcptr db14_unpack(Db14Scratch *scratch, Value number, int digits);
/* Somewhere to compute a result, for db14_pack. */
mpfr_ptr db14_prepare(Db14Scratch *scratch, int digits);
Value db14_pack(mpfr_srcptr number, int digits);

Value db14_by_mpfr(Db14Unary function, Value x, const char *user);
Value db14_by_mpfr2(Db14Binary function, Value a, Value b, const char *user);

/* For the tag of a number of up to 20 digits, or the AND of two. */
BASALT_INLINE int db14_tag_digits(uint64_t tag) {
    return basalt_trailing_zeros(tag & DB14_ANY_DIGITS);
}

BASALT_INLINE int db14_tag_bits(uint64_t tag) {
    static const unsigned char bits[] = {[8] = 34, 37, 40, 44, 47, 50, 54, 57, 60, 64, 67, 70, 74};
    return bits[db14_tag_digits(tag)];
}

BASALT_INLINE Value db14_whole_value(uint64_t digits_tag, int64_t whole) {
    return (Value){DB14_WHOLE | (digits_tag & DB14_ANY_DIGITS), {.whole = whole}};
}

BASALT_INLINE Value db14_double_value(uint64_t digits_tag, double real) {
    return (Value){DB14_DOUBLE | (digits_tag & DB14_ANY_DIGITS), {.bits = (Db14Double){real}.bits}};
}

BASALT_INLINE double db14_double_in(Value number) {
    return (Db14Double){.bits = number.as.bits}.real;
}

/* A number that is neither zero, infinite nor NaN: significand * 2^(exponent - 128). */
typedef struct {
    uint64_t high, low; /* the top bit is set */
    int32_t exponent;
    bool is_negative;
} Db14Parts;

/* For a number of up to 20 digits. False, and no parts, if it is zero, infinite or NaN. */
BASALT_INLINE bool db14_split(Value number, Db14Parts *parts) {
    if (number.tag & DB14_WIDE) {
        *parts = (Db14Parts){
            number.as.bits, number.tag >> DB14_WIDE_TAIL_AT << (64 - DB14_WIDE_TAIL_BITS),
            (int32_t)(number.tag >> DB14_WIDE_EXPONENT_AT), number.tag >> DB14_WIDE_SIGN_AT & 1};
        return true;
    }
    if (number.tag & DB14_DOUBLE) {
        int biased = (int)(number.as.bits >> 52 & 0x7FF);
        *parts = (Db14Parts){number.as.bits << 11 | (uint64_t)1 << 63, 0, biased - 1022,
                             number.as.bits >> 63};
        return biased != 0 && biased != 0x7FF;
    }
    uint64_t magnitude = basalt_magnitude(number.as.whole);
    int zeros = basalt_leading_zeros(magnitude | 1);
    *parts = (Db14Parts){magnitude << zeros, 0, 64 - zeros, number.as.whole < 0};
    return magnitude != 0;
}

/* The number in its quickest form. The parts fit the precision. */
BASALT_INLINE Value db14_join(Db14Parts parts, uint64_t digits_tag) {
    digits_tag &= DB14_ANY_DIGITS;
    if (!parts.low && parts.exponent > 0 && parts.exponent <= DB14_WHOLE_BITS &&
        !(parts.high << parts.exponent)) {
        int64_t magnitude = (int64_t)(parts.high >> (64 - parts.exponent));
        return db14_whole_value(digits_tag, parts.is_negative ? -magnitude : magnitude);
    }
    uint64_t sign = parts.is_negative;
    if (!parts.low && !(parts.high << 53) && parts.exponent > -DB14_DOUBLE_EXPONENT &&
        parts.exponent <= DB14_DOUBLE_EXPONENT) {
        uint64_t biased = (uint64_t)parts.exponent + 1022;
        return (Value){DB14_DOUBLE | digits_tag,
                       {.bits = sign << 63 | biased << 52 | parts.high << 1 >> 12}};
    }
    return (Value){DB14_WIDE | digits_tag | sign << DB14_WIDE_SIGN_AT |
                       parts.low >> (64 - DB14_WIDE_TAIL_BITS) << DB14_WIDE_TAIL_AT |
                       (uint64_t)parts.exponent << DB14_WIDE_EXPONENT_AT,
                   {.bits = parts.high}};
}

#endif
