/* math.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 math.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14.h>

static Value show(Value name, Value x) {
    ENTER("show");
    OWN(&name);
    LINE(2), PRINT(CONCAT(name, TEXT(" "), db14_str(x), TEXT("\n")));
    return LEAVE(NIL);
}

static Value program(void) {
    ENTER("program");
    Value pair = NIL;
    OWN(&pair);
    Value x = PRECISE(0.75, 13);
    LINE(9), show(TEXT("sin"), db14_sin(x));
    LINE(10), show(TEXT("cos"), db14_cos(x));
    LINE(11), show(TEXT("tan"), db14_tan(x));
    LINE(12), show(TEXT("asin"), db14_asin(x));
    LINE(13), show(TEXT("acos"), db14_acos(x));
    LINE(14), show(TEXT("atan"), db14_atan(x));
    LINE(15), show(TEXT("sinh"), db14_sinh(x));
    LINE(16), show(TEXT("cosh"), db14_cosh(x));
    LINE(17), show(TEXT("tanh"), db14_tanh(x));
    LINE(18), show(TEXT("asinh"), db14_asinh(x));
    LINE(19), show(TEXT("acosh"), db14_acosh(ADD(NUM(1), x)));
    LINE(20), show(TEXT("atanh"), db14_atanh(x));
    LINE(21), show(TEXT("log"), db14_log(x));
    LINE(22), show(TEXT("log10"), db14_log10(x));
    LINE(23), show(TEXT("log1p"), db14_log1p(x));
    LINE(24), show(TEXT("exp"), db14_exp(x));
    LINE(25), show(TEXT("exp10"), db14_exp10(x));
    LINE(26), show(TEXT("expm1"), db14_expm1(x));
    LINE(27), show(TEXT("sqrt"), db14_sqrt(x));
    LINE(28), show(TEXT("cubrt"), db14_cubrt(x));
    LINE(29), show(TEXT("sqr"), db14_sqr(x));
    LINE(30), show(TEXT("erf"), db14_erf(x));
    LINE(31), show(TEXT("erfc"), db14_erfc(x));
    LINE(32), show(TEXT("gamma"), db14_gamma(x));
    LINE(33), show(TEXT("lngamma"), db14_lngamma(x));
    LINE(34), show(TEXT("frac"), db14_frac(REAL(-2.25)));
    LINE(35), show(TEXT("floor"), db14_floor(REAL(-2.5)));
    LINE(36), show(TEXT("ceil"), db14_ceil(REAL(-2.5)));
    LINE(37), show(TEXT("trunc"), db14_trunc(REAL(-2.5)));
    LINE(38), show(TEXT("round"), db14_round(REAL(-2.5)));
    LINE(39), show(TEXT("roundeven"), db14_roundeven(REAL(-2.5)));
    LINE(40), show(TEXT("away"), db14_away(REAL(-2.1)));
    LINE(41), show(TEXT("neg"), db14_neg(NUM(3)));
    LINE(42), show(TEXT("sign"), NUM(db14_sign(NEG(x))));
    LINE(43), show(TEXT("atan2"), db14_atan2(NUM(1), x));
    LINE(44), show(TEXT("hypot"), db14_hypot(NUM(3), NUM(4)));
    LINE(45), show(TEXT("pow"), db14_pow(NUM(2), x));
    LINE(46), show(TEXT("copysign"), db14_copysign(NUM(-1), NUM(5)));
    LINE(47), show(TEXT("mac"), db14_mac(NUM(2), NUM(3), x));
    LINE(48), SET(pair, db14_sincos(x));
    LINE(49), show(TEXT("sincos"), SUB(AT(pair, 0), AT(pair, 1)));
    LINE(50), SET(pair, db14_lgamma(NEG(x)));
    LINE(51), show(TEXT("lgamma sign"), AT(pair, 0));
    LINE(52), show(TEXT("lgamma"), AT(pair, 1));
    return LEAVE(NIL);
}

static void start(void) {
    program();
}

int main(int argc, char **argv) {
    return db14_main("math.db14", start, argc, argv);
}
