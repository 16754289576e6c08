/* parabola.bas (Dartmouth BASIC), translated by basalt.
 * cc -O2 parabola.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

/* FIT A PARABOLA TO SIX POINTS BY LEAST SQUARES */

static DoubleArray a = ARRAY("A");
static DoubleArray c = ARRAY("C");
static DoubleArray n = ARRAY("N");
static DoubleArray r = ARRAY("R");
static DoubleArray t = ARRAY("T");
static DoubleArray v = ARRAY("V");
static DoubleArray y = ARRAY("Y");
static const double data[] = {1, 2.1, 2, 7.7, 3, 13.6, 4, 27.2, 5, 40.9, 6, 61.1};

static double fn_p(double x, int line) {
    return ITEM(c, 0, line) + ITEM(c, 1, line) * x + ITEM(c, 2, line) * (x * x);
}

int main(void) {
    basic_start(DARTMOUTH, "parabola.bas", "10-230/10");
    USE_DATA(data);

    DIM(a, 20, 5, 2);
    DIM(y, 20, 5);
    DIM(t, 20, 2, 5);
    DIM(n, 20, 2, 2);
    DIM(v, 20, 2, 2);
    DIM(r, 20, 2);
    DIM(c, 20, 2);
    for (int i = 0; i <= 5; i++) {
        double x = read_number(40);
        double datum = read_number(40);
        ITEM(y, i, 40) = datum;
        for (int j = 0; j <= 2; j++)
            ITEM2(a, i, j, 60) = power(x, j, 60);
    }
    /* SOLVE THE NORMAL EQUATIONS */
    mat_transpose(&t, &a, 100);
    mat_multiply(&n, &t, &a, 110);
    mat_invert(&v, &n, 120);
    mat_multiply(&r, &t, &y, 130);
    mat_multiply(&c, &v, &r, 140);
    print("COEFFICIENTS:\n");
    mat_print(&c, 170);
    print("X\tMEASURED\tFITTED\n");
    for (int i = 0; i <= 5; i++) {
        print_at(200, "%g\t", ITEM2(a, i, 1, 200));
        print_at(200, "%g\t", ITEM(y, i, 200));
        print_at(200, "%g\n", fn_p(ITEM2(a, i, 1, 200), 200));
    }
    return basic_end();
}
