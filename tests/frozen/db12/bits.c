/* bits.db12 (DUMBBASIC 12), translated by basalt.
 * cc -O2 bits.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db12.h>

/* bit operators work on sign and magnitude */

static void program(void) {
    write_number(bit_and(12, 10));
    print_text(" ");
    write_number(bit_or(12, 10));
    print_text(" ");
    write_number(bit_xor(12, 10));
    print_text("\n");
    write_number(bit_and(-12, 10));
    print_text(" ");
    write_number(bit_and(-12, -10));
    print_text(" ");
    write_number(bit_or(-12, 10));
    print_text(" ");
    write_number(bit_xor(-12, -10));
    print_text("\n");
    write_number(complement(10));
    print_text(" ");
    write_number(complement(-10));
    print_text(" ");
    write_number(complement(7));
    print_text(" ");
    write_number(complement(0));
    print_text("\n");
    write_number(shift_right(-7, 1));
    print_text(" ");
    write_number(shift_left(3, 70));
    print_text(" ");
    write_number(shift_left(16, -2));
    print_text("\n");
}

int main(void) {
    return basalt_main("bits.db12", program);
}
