/* base_one.bas (Dartmouth BASIC), translated by basalt.
 * cc -O2 base_one.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

static DoubleArray a = ARRAY("A");
static const double data[] = {1, 2, 3, 4};

int main(void) {
    basic_start(DARTMOUTH, "base_one.bas", "10-60/10");
    basic_print_tiny_as_zero();
    USE_DATA(data);
    option_base(1);

    DIM(a, 10, 2, 2);
    mat_read(&a, 20);
    mat_print_packed(&a, 30);
    print_at(40, "%g%;%g%;%g%;%d\n", ITEM2(a, 1, 1, 40), 1e-12, -1e-12, 0);
    return basic_end();
}
