/* Machine words, as the small forms of numbers that GMP and MPFR hold when they grow. */
#ifndef RUNTIME_CORE_WORDS_H
#define RUNTIME_CORE_WORDS_H

#include <basalt/core.h>

/* For the general case of an operation, so that it does not weigh on the code for words. */
#ifdef __GNUC__
#define BASALT_OUT_OF_LINE __attribute__((noinline))
#else
#define BASALT_OUT_OF_LINE
#endif

/* `bits` is not zero. */
BASALT_INLINE int basalt_trailing_zeros(uint64_t bits) {
#ifdef __GNUC__
    return __builtin_ctzll(bits);
#else
    int count = 0;
    for (; !(bits & 1); bits >>= 1)
        count++;
    return count;
#endif
}

BASALT_INLINE int basalt_leading_zeros(uint64_t bits) {
#ifdef __GNUC__
    return __builtin_clzll(bits);
#else
    int count = 0;
    for (; !(bits >> 63); bits <<= 1)
        count++;
    return count;
#endif
}

BASALT_INLINE uint64_t basalt_magnitude(int64_t whole) {
    return whole < 0 ? -(uint64_t)whole : (uint64_t)whole;
}

/* Writes at most 20 decimal digits and no NUL, and returns their count. */
BASALT_INLINE size_t basalt_spell_word(uint64_t word, char *out) {
    size_t count = 1;
    for (uint64_t rest = word; rest >= 10; rest /= 10)
        count++;
    for (size_t i = count; i--; word /= 10)
        out[i] = (char)('0' + word % 10);
    return count;
}

#endif
