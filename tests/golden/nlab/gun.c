/* gun.nlb (NLab), translated by basalt.
 * cc -O2 gun.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/nlab.h>

/* Conway's Life, starting from Gosper's glider gun.
 * Watch it with: basalt --view gun.nlb */

static const char *program_folder = ".";

int main(void) {
    basalt_start("gun.nlb");

    Array l = array_variable('L', data_file("gun.rle", program_folder), 4);
    for (int64_t g = 1; g <= 300; g++) {
        Array n = array_variable('N', eightcount(l), 6);
        /* A cell with three neighbours lives, and one with two stays as it is. */
        set(l, either(equals(n, number(3)), both(equals(n, number(2)), l)), 8);
        print_text("Generation");
        print_number(g);
        print_array(l, 11);
    }
    return basalt_finish(0);
}
