/* idle_tests.db12 (DUMBBASIC 12), translated by basalt.
 * cc -O2 idle_tests.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db12.h>

/* what C compilers would warn of, if it were translated word for word */

static int64_t forever(int64_t w, int depth);

static void program(void) {
    Integer a = keep(read_number());
    int64_t b = euclid_modulo(a, 10);
    (void)b;
    write_number(concat(concat(concat(compare(b, b) == 0, compare(b + 1, 1 + b) == 0),
                               b < 1 && compare(b, 5) > 0), b != 1 || compare(b, 2) != 0));
    print_text(" ");
    write_number((compare(b < 1, 2) == 0) + (compare(b & 4, 3) == 0) + !is_true(b | 4) +
                 (b * 2 != 0 && b << 1 != 0) + (b && is_true(1)));
    print_text(" ");
    write_number(bit_xor(2, 8) + bit_and(b < 1, b > a) + ((int64_t)1 << (b * 4)) +
                 complement(b < 1));
    print_text(" ");
    switch ((int64_t)(b > 1)) {
    case 1:
        write_number(1);
        break;
    case 5000000000:
        write_number(2);
        break;
    }
    print_text("\n");
    int64_t w = 0;
    forever(w, 1);
    forever(w, 1);
}

static int64_t forever(int64_t w, int depth) {
    CHECK_DEPTH(depth, LINE(19));
    int64_t q = forever(w, depth + 1);
    write_number(q);
    return w;
}

int main(void) {
    return basalt_main("idle_tests.db12", program);
}
