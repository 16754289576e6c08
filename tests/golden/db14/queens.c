/* queens.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 queens.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14.h>

/* Counts the ways to place eight queens, and draws the first. */

enum { side = 8 };
/* of the queen in each row */
static Value column;
/* solution found */
static Value first;

static Value is_safe(int64_t row, int64_t place) {
    ENTER("is_safe");
    for (int64_t above = 0; above <= ROUNDED(row - 1); above = ROUNDED(above + 1)) {
        LINE(11);
        if (EQ(AT(column, above), NUM(place)) ||
            EQ(ABS(SUB(AT(column, above), NUM(place))), NUM(ROUNDED(row - above))))
            return LEAVE(NUM(0));
    }
    return LEAVE(NUM(1));
}

/* The ways to fill the rows from this one down. */
static Value ways(int64_t row) {
    ENTER("ways");
    if (row == side) {
        if (db14_isnull(first)) /* a copy, as arrays are values */
            SET(first, column);
        return LEAVE(NUM(1));
    }
    Value total = NUM(0);
    for (int64_t place = 0; place <= side - 1; place++) {
        if (LINE(25), !IS_TRUE(is_safe(row, place)))
            continue;
        LINE(26), PUT(column, row, NUM(place));
        LINE(27), total = ADD(total, ways(ROUNDED(row + 1)));
    }
    return LEAVE(total);
}

/* A whole number in plain digits, put in front of the text. */
static Value spell(Value n, Value text) {
    ENTER("spell");
    OWN(&text);
    for (;;) {
        Value tens = db14_floor(DIV(n, NUM(10)));
        LINE(36);
        SET(text, CONCAT(db14_chr(INT(SUB(ADD(NUM(48), n), MUL(NUM(10), tens)))), text));
        if (EQ(tens, NUM(0)))
            return LEAVE(text);
        n = tens;
    }
}

static Value program(void) {
    ENTER("program");
    LINE(43), PRINT(CONCAT(spell(ways(0), TEXT(" ways")), TEXT("\n")));
    for (int64_t row = 0; row <= side - 1; row++) {
        LINE(45);
        PRINT(CONCAT(db14_stringstr(TEXT(". "), INT(AT(first, row))), TEXT("Q")));
        LINE(46);
        PRINT(CONCAT(db14_stringstr(TEXT(" ."), INT(SUB(NUM(side - 1), AT(first, row)))),
                     TEXT("\n")));
    }
    return LEAVE(NIL);
}

static void start(void) {
    LINE(5), SET(column, DIM(side));
    program();
}

int main(int argc, char **argv) {
    BASALT_RESET(column, first);
    return db14_main("queens.db14", start, argc, argv);
}
