/* numbers.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 numbers.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14.h>

static Value show(Value x) {
    ENTER("show");
    OWN(&x);
    LINE(2);
    PRINT(CONCAT(db14_str(x), TEXT(" "), db14_str(NUM20(db14_prec(x))), TEXT("\n")));
    return LEAVE(NIL);
}

static Value program(void) {
    ENTER("program");
    LINE(7), show(NUM(1));
    LINE(8), show(NUM(0));
    LINE(9), show(NEG(NUM(0)));
    LINE(10), show(REAL(-12.5));
    LINE(11), show(DIV(NUM(1), NUM(3)));
    LINE(12), show(DIV(NUM(1), DECIMAL("3.00000000000000000000")));
    LINE(13), show(PRECISE(123456789012, 12));
    LINE(14), show(DECIMAL("1.5E-30"));
    LINE(15), show(MUL(NUM(99999999), NUM(99999999)));
    LINE(16);
    show(SUB(ADD(POW(NUM(2), NUM(40)), NUM(1)), POW(NUM(2), NUM(40))));
    LINE(17), show(POW(NUM(-2), NUM(2)));
    LINE(18), show(ABS(NUM(-3)));
    LINE(19), show(REM(NUM(7), NUM(4)));
    LINE(20), show(REM(NUM(5), NUM(2)));
    LINE(21), show(DIV(NUM20(db14_len(TEXT("abc"))), NUM(7)));
    LINE(22), show(db14_reprec(db14_pi(), 30));
    LINE(23), show(DIV(NUM(1), NUM(0)));
    LINE(24), show(DIV(NUM(-1), NUM(0)));
    LINE(25), show(DIV(NUM(0), NUM(0)));
    LINE(26), show(db14_val(TEXT("12.5 apples")));
    LINE(27), show(db14_val(TEXT("none")));
    return LEAVE(NIL);
}

static void start(void) {
    program();
}

int main(int argc, char **argv) {
    return db14_main("numbers.db14", start, argc, argv);
}
