/* brain.nlb (NLab), translated by basalt.
 * cc -O2 brain.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/nlab.h>

/* Brian's Brain: a cell is ready (0), resting (1) or firing (2).
 * Watch it with: basalt --view brain.nlb */

int main(void) {
    basalt_start("brain.nlb");

    Array b = array_variable('B', random_array(120, 240, 2), 4);
    for (int64_t t = 1; t <= 200; t++) {
        Array f = array_variable('F', equals(b, number(2)), 6); /* the cells that are firing */
        /* A ready cell fires if two of its neighbours do. One that has fired rests. */
        Array s = array_variable('S', both(is_zero(b), equals(eightcount(f), number(2))), 8);
        set(b, add(times(s, number(2)), f), 9);
        print_array(b, 10);
    }
    return basalt_finish(0);
}
