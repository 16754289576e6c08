/* digits.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 digits.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14_program.h>

/* Every number carries its own precision: pi by the Gauss-Legendre iteration, which doubles its
 * correct digits in each round, at three precisions. */

static Value gauss_legendre(int64_t digits) {
    enter("gauss_legendre");
    Value a = nil, b = nil, t = nil, mean = nil;
    own(&a, &b, &t, &mean);
    set(a, reprec(num(1), digits));
    set(b, db14_sqrt(divide(a, num(2))));
    set(t, divide(a, num(4)));
    Real weight = 1;
    for (int64_t pass = 1; pass <= 7; pass++) {
        set(mean, divide(add(a, b), num(2)));
        set(b, db14_sqrt(multiply(a, b)));
        set(t, subtract(t, multiply(from_real(weight), db14_sqr(subtract(a, mean)))));
        set(a, mean);
        weight = times(weight, 2);
    }
    return leave(divide(db14_sqr(add(a, b)), multiply(num(4), t)));
}

static void program(void) {
    enter("program");
    Value estimate = nil;
    own(&estimate);
    for (int64_t digits = 10; digits <= 70; digits += 30) {
        set(estimate, gauss_legendre(digits), 23);
        print(concat(str(estimate), lit("\n")), 24);
        print(concat(lit("  off by "), str(reprec(subtract(estimate, db14_pi()), 8)), lit("\n")),
              25);
    }
    leave_void();
}

static void start(void) {
    program();
}

int main(int argc, char **argv) {
    return db14_main("digits.db14", start, argc, argv);
}
