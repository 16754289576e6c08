/* extended.bas (extended Dartmouth BASIC), translated by basalt.
 * cc -O2 extended.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

static DoubleArray a1 = ARRAY("A1");
static DoubleArray p = ARRAY("P");
static DoubleArray q = ARRAY("Q");
static DoubleArray w = ARRAY("W");
static const double data[] = {1, 2, 3, 4, 5, 6, 7, 8};

int main(void) {
    basic_start(DARTMOUTH_EXTENDED, "extended.bas", "10-200/10");
    USE_DATA(data);

    DIM(a1, 10, 1, 1);
    DIM(w, 10, 5);
    DIM(p, 10, 1);
    DIM(q, 10, 0, 1);
    int x = 7 % 4;
    int y = 7 / 2;
    int z = truth(0 == 0);
    if (x == 3 && y == 3) {
        x = 10;
        y = 20;
    }
    if (x == 3) {
        x = 0;
        y = 0;
    }
    print("%d%;%d%;%d%;%d%;%d%;%d%;%d\n", x, y, z, truth(either(0 != 0, -1 != 0)),
          truth(differ(-1 != 0, -1 != 0)), truth(agree(0 != 0, 0 != 0)),
          truth(either(-1 == 0, 0 != 0)));
    switch (whole(x / 5.0)) {
    case 1:
        print("SKIPPED\n");
        break;
    case 2:
        break;
    default:
        bad_choice(60);
    }
    change_to_codes("Hi!", &w, 80);
    double i_limit = ITEM(w, 0, 90);
    for (int i = 1; i <= i_limit; i++)
        print("%c", whole(ITEM(w, i, 100)));
    print("%tAT TEN%;%t%d\n", 10, 20, 65);
    mat_read(&a1, 130);
    mat_read(&p, 130);
    mat_read(&q, 130);
    print_at(140, "%g%;", row_norm(&a1, 140));
    print_at(140, "%g%;", column_norm(&a1, 140));
    print_at(140, "%g%;", frobenius_norm(&a1, 140));
    print_at(140, "%g%;", dot_product(&p, &q, 140));
    print_at(140, "%g\n", floor(determinant(&a1, 140) + 0.5));
    mat_multiply(&a1, &a1, &a1, 150);
    mat_print_packed(&a1, 160);
    print_at(170, "%g%;%g%;", PI, tgamma(4.5));
    print_at(170, "%g%;%g%;", arc_sine(0.5, 170), sinh(1));
    print_at(170, "%g\n", cotangent(1, 170));
    if (x == 0)
        print("SKIPPED\n");
    return basic_end();
}
