/* demo.bas (Dartmouth BASIC), translated by basalt.
 * cc -O2 demo.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

/* THE GREATEST COMMON DIVISOR OF EACH PAIR */

static int a, b;
static const double data[] = {60, 90, 1071, 462, 38456, 64872};

/* EUCLID'S METHOD: LEAVES THE DIVISOR IN A */
static void euclids_method(void) {
    while (b != 0) {
        int r = a % b;
        a = b;
        b = r;
    }
}

int main(void) {
    basic_start(DARTMOUTH, "demo.bas", "10-80/10 100-170/10");
    USE_DATA(data);

    print("A\tB\tDIVISOR\n");
    for (;;) {
        a = (int)read_number(30);
        b = (int)read_number(30);
        print("%d\t%d\t", a, b);
        euclids_method();
        print("%d\n", a);
    }
}
