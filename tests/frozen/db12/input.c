/* input.db12 (DUMBBASIC 12), translated by basalt.
 * cc -O2 input.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db12.h>

static void program(void) {
    Integer name = keep(input_line());
    Integer n = keep(read_number());
    Integer m = keep(read_number());
    print(concat(concat(from_text("Hi "), name), '\n'));
    write_number(multiply(n, m, LINE(6)));
    print_text("\n");
    set(&n, read_number());
    write_number(n);
    print_text("\n");
}

int main(void) {
    return basalt_main("input.db12", program);
}
