/* strings.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 strings.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14.h>

static Value line(Value s) {
    ENTER("line");
    OWN(&s);
    LINE(2);
    return LEAVE(db14_print(CONCAT(TEXT("["), s, TEXT("]\n"))));
}

static Value program(void) {
    ENTER("program");
    Value s = NIL;
    OWN(&s);
    SET(s, TEXT("  Mixed \"Case\"  "));
    LINE(8), DISCARD(line(db14_ucase(s)));
    LINE(9), DISCARD(line(db14_lcase(s)));
    LINE(10), DISCARD(line(db14_ltrim(s)));
    LINE(11), DISCARD(line(db14_rtrim(s)));
    LINE(12), DISCARD(line(db14_midstr(TEXT("abcdef"), 2, 3)));
    LINE(13), DISCARD(line(db14_midstr(TEXT("abcdef"), 4, 99)));
    LINE(14), DISCARD(line(db14_midstr(TEXT("a"), 1, 5)));
    LINE(15), DISCARD(line(db14_leftstr(TEXT("abcdef"), 2)));
    LINE(16), DISCARD(line(db14_rightstr(TEXT("abcdef"), 2)));
    LINE(17), DISCARD(line(db14_rightstr(TEXT("ab"), 9)));
    LINE(18);
    DISCARD(line(CONCAT(db14_spacestr(3), db14_stringstr(TEXT("ab"), 3))));
    LINE(19), DISCARD(line(db14_chr(db14_asc(TEXT("A")) + 1)));
    LINE(20);
    DISCARD(line(CONCAT(db14_str(NUM(LT(TEXT("abc"), TEXT("abd")))),
                        db14_str(NUM(GE(TEXT("b"), TEXT("abc")))),
                        db14_str(NUM(NE(TEXT("a"), TEXT("a")))))));
    if (IS_TRUE(TEXT("")))
        LINE(21), DISCARD(line(TEXT("the empty string is true")));
    if (!IS_TRUE(TEXT("x")))
        LINE(22), DISCARD(line(TEXT("any other string is false")));
    return LEAVE(NIL);
}

static void start(void) {
    program();
}

int main(int argc, char **argv) {
    return db14_main("strings.db14", start, argc, argv);
}
