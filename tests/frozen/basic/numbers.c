/* numbers.bas (Dartmouth BASIC), translated by basalt.
 * cc -O2 numbers.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

int main(void) {
    basic_start(DARTMOUTH, "numbers.bas", "10-60/10");

    print("%d\t%d\t%d\t%d\t%d\n", 0, 1, -7, 123456789, 1234567890);
    print("%g\t%g\t%g\t%g\t%g\n", 1.000000002, 2 / 3.0, -11 / 3.0, 123456.7, 999999.7);
    print("%g\t%g\t%g\t%g\t%g\n", 0.1, 0.03456, 0.0345600123, 1 / 300.0, 1e-06);
    print("%g\t%g\t%d\t%d\t%g\n", 1e-07, -2.5e+20, truth(3 > 2), truth(3 < 2), -square(3));
    print("%g\t", square(pow(2, 3)));
    print_at(50, "%g\t%d\t%d\t%g\n", power(2, -1, 50), (int)floor(-7.8), (int)7.8, pow(-3, 3));
    return basic_end();
}
