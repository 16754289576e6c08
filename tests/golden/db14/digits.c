/* digits.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 digits.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14.h>

/* Every number carries its own precision: pi by the Gauss-Legendre iteration, which doubles its
 * correct digits in each round, at three precisions. */

static Value gauss_legendre(int64_t digits) {
    ENTER("gauss_legendre");
    Value a = NIL, b = NIL, t = NIL, mean = NIL;
    OWN(&a, &b, &t, &mean);
    SET(a, db14_reprec(NUM(1), digits));
    SET(b, db14_sqrt(DIV(a, NUM(2))));
    SET(t, DIV(a, NUM(4)));
    Value weight = NUM(1);
    for (int64_t pass = 1; pass <= 7; pass++) {
        SET(mean, DIV(ADD(a, b), NUM(2)));
        SET(b, db14_sqrt(MUL(a, b)));
        SET(t, SUB(t, MUL(weight, db14_sqr(SUB(a, mean)))));
        SET(a, mean);
        weight = MUL(weight, NUM(2));
    }
    return LEAVE(DIV(db14_sqr(ADD(a, b)), MUL(NUM(4), t)));
}

static Value program(void) {
    ENTER("program");
    Value estimate = NIL;
    OWN(&estimate);
    for (int64_t digits = 10; digits <= 70; digits += 30) {
        LINE(23), SET(estimate, gauss_legendre(digits));
        LINE(24), PRINT(CONCAT(db14_str(estimate), TEXT("\n")));
        LINE(25);
        PRINT(CONCAT(TEXT("  off by "), db14_str(db14_reprec(SUB(estimate, db14_pi()), 8)),
                     TEXT("\n")));
    }
    return LEAVE(NIL);
}

static void start(void) {
    program();
}

int main(int argc, char **argv) {
    return db14_main("digits.db14", start, argc, argv);
}
