/* large.nlb (NLab), translated by basalt.
 * cc -O2 large.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/nlab.h>

static const char *program_folder = ".";

/* Arrays of several strips, through every kind of gate. The glider moves 5 cells down and right. */
int main(void) {
    basalt_start("large.nlb");
    Array l = array_variable('L');
    Array n = array_variable('N');
    Array s = array_variable('S');

    set(l, data_file("large.rle", program_folder), 3);
    set(s, ones(100, 130), 4);
    for (int64_t i = 1; i <= 20; i++) {
        set(n, eightcount(l), 6);
        set(l, either(both(equals(n, number(2)), l), equals(n, number(3))), 7);
        set(s, add(add(s, times(times(n, n), number(i))), less(n, s)), 8);
    }
    remove_columns(l, span(1, 63), 10);
    set(l, slice(l, span(65, 69), span(2, 6)), 11);
    print_array(l, 12);
    set(s, slice(s, span(64, 67), span(64, 67)), 13);
    print_array(s, 14);
    return basalt_finish(0);
}
