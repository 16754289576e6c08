/* matrices.bas (Dartmouth BASIC), translated by basalt.
 * cc -O2 matrices.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

static DoubleArray a = ARRAY("A");
static DoubleArray b = ARRAY("B");
static DoubleArray s = ARRAY("S");
static DoubleArray t = ARRAY("T");
static DoubleArray v = ARRAY("V");
static DoubleArray x = ARRAY("X");
static const double data[] = {2, 1, 1, 1, 3, 2, 1, 0, 5, 4, 5, 6};

int main(void) {
    basic_start(DARTMOUTH, "matrices.bas", "10-160/10");
    USE_DATA(data);

    DIM(a, 10, 2, 2);
    DIM(b, 10, 2);
    DIM(x, 10, 2);
    DIM(v, 10, 2, 2);
    DIM(t, 10, 0, 2);
    DIM(s, 10, 2, 2);
    mat_read(&a, 20);
    mat_read(&b, 20);
    mat_invert(&v, &a, 30);
    mat_multiply(&x, &v, &b, 40);
    mat_print(&x, 50);
    print_at(60, "%g\n", floor(last_determinant(60) + 0.5));
    mat_transpose(&t, &b, 70);
    mat_scale(&s, 2 + 1, &a, 80);
    mat_subtract(&v, &s, &a, 90);
    mat_print_packed(&t, 100);
    mat_print_packed(&v, 100);
    mat_reshape_square(&a, 1, 110);
    mat_identity(&a, 110);
    mat_reshape(&s, 1, 2, 120);
    mat_fill(&s, 1, 120);
    mat_print(&a, 130);
    mat_print(&s, 130);
    return basic_end();
}
