/* Arithmetic on single numbers, for compilers that have no quick test for overflow. */
#include "runtime/nlab/value.h"

_Noreturn void nlab_fail_overflow(int line) {
    basalt_fail(line, "overflow: the result does not fit in a 64-bit integer");
}

int64_t nlab_checked_add(int64_t a, int64_t b, int line) {
    int64_t sum;
    if (nlab_sum_overflows(a, b, &sum))
        nlab_fail_overflow(line);
    return sum;
}

int64_t nlab_checked_times(int64_t a, int64_t b, int line) {
    int64_t product;
    if (nlab_product_overflows(a, b, &product))
        nlab_fail_overflow(line);
    return product;
}
