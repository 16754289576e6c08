/* narrowing.bas (Microsoft BASIC), translated by basalt.
 * cc -O2 narrowing.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

static double c[2];

int main(void) {
    basic_start(MICROSOFT, "narrowing.bas", "10-60/10");

    input("? ", "nn", 10);
    double a = number_reply();
    double b = number_reply();
    c[0] = a / 4 + 1e-09;
    c[1] = b / 4 + 1e-09;
    float i_limit = to_single(a);
    for (int i = 1; i <= at_least(i_limit, 1); i++) {
        float x = to_single(c[0]);
        float y = to_single(c[1]);
        c[0] = x;
        c[1] = y;
        print("%G", c[i - 1]);
        print("%G\n", AT(c, i, 50));
    }
    return basic_end();
}
