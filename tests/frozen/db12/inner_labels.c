/* inner_labels.db12 (DUMBBASIC 12), translated by basalt.
 * cc -O2 inner_labels.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db12.h>

/* calls into the middle of loops and choices, with big numbers and arrays on the way */

static Array middle(Integer q, Array a, int64_t i);
static Integer arm(Integer q);

static Integer big;

static void program(void) {
    set(&big, power(10, 20));
    Array a = 0;
    redim(&a, 3, LINE(4));
    int64_t i = 2;
    Array q = keep(middle(big, a, i));
    write_number(add(element(q, 2), element(q, 3)));
    write_number(element(a, 3));
    print_text("\n");
    set(&q, arm(5));
    write_number(q);
    print_text("\n");
}

static Array middle(Integer q, Array a, int64_t i) {
    keep(a);
    keep(q);
    goto start;
    for (; i <= 3; i++) {
        multiply_by(&q, 2);
    start:
        set_element(&a, i, add(q, i));
    }
    return leave(a, LOCALS(a, q));
}

static Integer arm(Integer q) {
    goto start;
    switch (q) {
    case 1:
    start:
        multiply_by(&q, big);
        /* fall through */
    case 2:
        add_to(&q, 1);
        break;
    case 3:;
    }
    return leave(q, LOCALS(q));
}

int main(void) {
    return basalt_main("inner_labels.db12", program);
}
