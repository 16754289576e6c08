/* warnings.bas (Dartmouth BASIC), translated by basalt.
 * cc -O2 warnings.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

int main(void) {
    basic_start(DARTMOUTH, "warnings.bas", "10-90/10 99");

    print("%g\n", square_root(-9, 10));
    int a = 0;
    print_at(20, "%g\n", divide(6, a, 20));
    print_at(30, "%g\n", logarithm(a, 30));
    print_at(40, "%g\n", power(-8, 0.5, 40));
    print_at(50, "%g\n", power(a, -1, 50));
    print("%g\n", power(a, a, 60));
    print_at(70, "%g\n", 1e+50 * 1e+50);
    print_at(80, "%g\n", 1e-50 * 1e-50);
    print("%g\n", 1e+50 * 1e+50 * 1e-50);
    return basic_end();
}
