/* functions.ts (tinyscript), translated by basalt.
 * cc -O2 functions.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/tinyscript.h>

static int32_t gcd(int32_t a, int32_t b, int depth) {
    if (b == 0)
        return a;
    ts_check_depth(depth, 3);
    return gcd(b, ts_mod(a, b, 3), depth + 1);
}

static int32_t size(int32_t n) {
    if (n < 10)
        return 1;
    else if (n < 100)
        return 2;
    else
        return 3;
}

static int32_t first_square_over(int32_t n) {
    int32_t i = 0;
    for (;;) {
        if (ts_mul(i, i) > n)
            return i;
        i = ts_add(i, 1);
    }
}

static void script(void) {
    ts_print("%d %d%d%d ", gcd(1071, 462, 0), size(5), size(50), size(500));
    ts_print("%d\n", first_square_over(200));
}

int main(void) {
    return basalt_main("functions.ts", script);
}
