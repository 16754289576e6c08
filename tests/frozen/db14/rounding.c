/* rounding.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 rounding.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14.h>

static Value program(void) {
    ENTER("program");
    for (Value mode = NUM(0); LE(mode, NUM(4)); mode = ADD(mode, NUM(1))) {
        LINE(4), db14_setround(INT(mode));
        LINE(5);
        PRINT(CONCAT(db14_str(DIV(NUM(2), NUM(3))), TEXT(" "), db14_str(DIV(REAL(-2), NUM(3))),
                     TEXT(" "), db14_str(NUM20(db14_getround())), TEXT("\n")));
    }
    LINE(7), db14_setround(0);
    db14_setflags(0);
    Value mode = ADD(NUM(1), NUM(2));
    LINE(10), PRINT(CONCAT(db14_str(NUM20(db14_getflags())), TEXT("\n")));
    db14_setflags(0);
    mode = DIV(NUM(1), NUM(3));
    LINE(13), PRINT(CONCAT(db14_str(NUM20(db14_getflags())), TEXT("\n")));
    db14_setflags(0);
    mode = DIV(NUM(1), NUM(0));
    LINE(16);
    Value str_result = db14_str(NUM20(db14_getflags()));
    PRINT(CONCAT(str_result, db14_str(NUM(db14_isinf(mode))),
                 db14_str(NUM(db14_isnan(DECIMAL("@NaN@")))),
                 db14_str(NUM(EQ(mode, DECIMAL("@Inf@")))), TEXT("\n")));
    return LEAVE(NIL);
}

static void start(void) {
    program();
}

int main(int argc, char **argv) {
    return db14_main("rounding.db14", start, argc, argv);
}
