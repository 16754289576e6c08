/* pi.db12 (DUMBBASIC 12), translated by basalt.
 * cc -O2 pi.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db12.h>

/* The first 500 decimals of pi, by Machin's formula:
 * pi / 4 = 4 arctan(1/5) - arctan(1/239) */

static Integer arccot(int64_t q);

static Integer unit; /* the fixed-point 1, with ten digits to spare */

static void program(void) {
    int64_t digits = 500;
    set(&unit, power(10, digits + 10));
    Integer a = keep(arccot(5));
    Integer q = keep(arccot(239));
    Integer p = keep(divide(multiply(4, subtract(multiply(4, a), q)), 10000000000));

    write_number(divide(p, power(10, digits)));
    print_text(".\n");
    for (int64_t i = 1; i <= digits; i++) {
        write_number(modulo(divide(p, power(10, digits - i)), 10));
        if (i % 50 == 0)
            print_text("\n");
        else if (i % 10 == 0)
            print_text(" ");
    }
}

/* arctan(1/Q), from its alternating series */
static Integer arccot(int64_t q) {
    Integer p = keep(divide(unit, q));
    Integer s = 0;
    int64_t n = 1;
    while (p) {
        if (n % 4 == 1)
            add_to(&s, divide(p, n));
        else
            subtract_from(&s, divide(p, n));
        divide_by(&p, q * q);
        n += 2;
    }
    return leave(s, LOCALS(p, s));
}

int main(void) {
    BASALT_RESET(unit);
    return basalt_main("pi.db12", program);
}
