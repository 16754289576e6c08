/* exceptions.bas (ECMA-55 Minimal BASIC), translated by basalt.
 * cc -O2 exceptions.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

static String a_str;
static double a[3][4];
static const char *const data[] = {"SOME TEXT", "2.5", "0"};

static double fn_r(double x, int line) {
    return checked_divide(1, x, line);
}

int main(void) {
    basic_start(ECMA55, "exceptions.bas", "10-90/10");
    USE_TEXT_DATA(data);

    set_string(&a_str, fitted(read_string(40), 40));
    double b = read_number(40);
    double c = read_number(40);
    AT2_FROM1(a, trunc(nearest(1.5)), nearest(b), 50) = fn_r(c, 50);
    print("%s\t%g\t", a_str, a[2][3]);
    print("%g\t%g\n", checked(b * 1e+308, 60), exp(-b));
    print("%t", tab_position(c, 70));
    print("%g\n", AT2_FROM1(a, nearest(c), 1, 70));
    return basic_end();
}
