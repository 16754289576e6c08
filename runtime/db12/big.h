/* Big numbers: their handles, their storage, and the way from an Integer to GMP and back. */
#ifndef RUNTIME_DB12_BIG_H
#define RUNTIME_DB12_BIG_H

#include <basalt/db12.h>
#include <gmp.h>

#include "runtime/core/words.h"

#if __GNU_MP_VERSION < 6
#error "DUMBBASIC 12 needs GMP 6 or later"
#endif

enum { DB12_MAX_BITS = 1 << 28 };

/* Its magnitude is at least DB12_BIG for as long as it has a handle. */
typedef struct {
    size_t holders;
    mpz_t number;
} Db12Big;

/* Lets GMP read an Integer without copying or allocating. */
typedef struct {
    mpz_t number;
    mp_limb_t limbs[64 / GMP_NUMB_BITS];
} Db12View;

typedef void (*Db12Operation)(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

BASALT_INLINE Db12Big *db12_big_of(Integer handle) {
    return (Db12Big *)(size_t)(basalt_magnitude(handle) - DB12_BIG);
}

/* Whether it is a big number that no variable holds. */
BASALT_INLINE bool db12_is_loose(Integer value) {
    return !DB12_IS_SMALL(value) && !db12_big_of(value)->holders;
}

mpz_srcptr db12_view(Db12View *view, Integer value);
/* It is a copy of the number's header, so it must not be an operand for a result in place. */
mpz_srcptr db12_view_magnitude(Db12View *view, Integer value);
/* Of the magnitude; 0 has none. */
size_t db12_bit_count(Integer value);
/* Fails unless a number of that many bits is within the limit. */
void db12_check_bits(double bits, int line);

/* Its number has any value. Running out of memory before db12_result names `line`. */
Db12Big *db12_new_big(int line);
void db12_free_big(Db12Big *big);
/* The operand itself if it is loose, so that the result overwrites it; else a new one. */
Db12Big *db12_big_over(Integer operand, int line);
/* The Integer for `big`, which was computed from `a` and `b`. It frees those that are loose. */
Integer db12_result(Db12Big *big, Integer a, Integer b);
/* `operation` must allow its result to be an operand, as GMP's own do. */
Integer db12_apply(Db12Operation operation, Integer a, Integer b, int line);

/* The string of those bytes, and the bytes of a string: `*count` of them, then a NUL, for
 * basalt_release. */
Integer db12_from_bytes(const char *bytes, size_t count, int line);
char *db12_to_bytes(Integer value, size_t *count, int line);
/* `digits` holds only digits of the base, and at least one. */
Integer db12_from_digits(const char *digits, int base);

#endif
