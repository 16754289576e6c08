/* queens.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 queens.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14_program.h>

/* Counts the ways to place eight queens, and draws the first. */

enum { side = 8 };

/* of the queen in each row */
static Value column;

/* solution found */
static Value first;

static int64_t is_safe(int64_t row, int64_t place) {
    enter("is_safe");
    for (int64_t above = 0; above <= row - 1; above++) {
        if (real_equal(real_at(column, above), place, 11) ||
            real_absolute(minus(real_at(column, above), place), 11) == row - above)
            return leave_int(0);
    }
    return leave_int(1);
}

/* The ways to fill the rows from this one down. */
static int64_t ways(int64_t row) {
    if (row == side) {
        if (isnull(first)) /* a copy, as arrays are values */
            set(first, column);
        return 1;
    }
    enter("ways");
    int64_t total = 0;
    for (int64_t place = 0; place <= side - 1; place++) {
        if (call(is_safe(row, place), 25) == 0)
            continue;
        real_put(column, row, place, 26);
        total = int_plus(total, ways(row + 1), 27);
    }
    return leave_int(total);
}

/* A whole number in plain digits, put in front of the text. */
static Value spell(Real n, Value text) {
    enter("spell");
    own(&text);
    for (;;) {
        Real tens = real_floor(over(n, 10));
        set(text, concat(chr(real_to_int(minus(plus(48, n), times(10, tens)))), text), 36);
        if (tens == 0)
            return leave(text);
        n = tens;
    }
}

static void program(void) {
    enter("program");
    print(concat(spell(ways(0), lit(" ways")), lit("\n")), 43);
    for (int64_t row = 0; row <= side - 1; row++) {
        print(concat(stringstr(lit(". "), real_to_int(real_at(first, row))), lit("Q")), 45);
        print(concat(stringstr(lit(" ."), real_to_int(minus(side - 1, real_at(first, row)))),
                     lit("\n")), 46);
    }
    leave_void();
}

static void start(void) {
    set(column, real_dim(side), 5);
    program();
}

int main(int argc, char **argv) {
    BASALT_RESET(column, first);
    return db14_main("queens.db14", start, argc, argv);
}
