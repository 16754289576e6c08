/* thirty_two_bits.ts (tinyscript), translated by basalt.
 * cc -O2 thirty_two_bits.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/tinyscript.h>

static void script(void) {
    int32_t big = 2147483647;
    ts_print("%d %d %d %d\n", ts_add(big, 1), ts_mul(big, 2), ts_shl(1, 31), ts_mul(65536, 65536));
    ts_print("%d\n", ts_div(ts_add(big, 1), 0 - 1, 3));
    int32_t x = 7;
    ts_print("%d %d\n", -x + 15, 2 * -x);
}

int main(void) {
    return basalt_main("thirty_two_bits.ts", script);
}
