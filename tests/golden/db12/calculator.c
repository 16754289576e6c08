/* calculator.db12 (DUMBBASIC 12), translated by basalt.
 * cc -O2 calculator.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db12.h>

/* An interpreter for sums of any size, one to a line: + - * / ^ ! and parentheses. */

static Integer sum(int depth);
static Integer product(int depth);
static Integer factor(int depth);
static Integer primary(int depth);

static Integer line; /* what is left of the line; its lowest byte is the next character */
static int64_t failed;

static void program(void) {
    Integer q = 0;
    for (;;) {
        set(&line, input_line());
        if (line == 0)
            return;
        print(line);
        print_text(" = ");
        failed = 0;
        set(&q, sum(1));
        if (failed || line)
            print_text("?");
        else
            write_number(q);
        print_text("\n");
    }
}

/* The next character that is not a blank */
static int64_t peek(void) {
    while (bit_and(line, 0xFF) == ' ')
        set(&line, shift_right(line, 8));
    return bit_and(line, 0xFF);
}

/* sum = product {("+" | "-") product} */
static Integer sum(int depth) {
    CHECK_DEPTH(depth, LINE(24));
    Integer a = keep(product(depth + 1));
    Integer q = 0;
    for (;;) {
        int64_t c = peek();
        if (c != '+' && c != '-')
            return leave(a, LOCALS(a, q));
        set(&line, shift_right(line, 8));
        set(&q, product(depth + 1));
        if (c == '+')
            add_to(&a, q);
        else
            subtract_from(&a, q);
    }
}

/* product = factor {("*" | "/") factor} */
static Integer product(int depth) {
    CHECK_DEPTH(depth, LINE(37));
    Integer a = keep(factor(depth + 1));
    Integer q = 0;
    for (;;) {
        int64_t c = peek();
        if (c != '*' && c != '/')
            return leave(a, LOCALS(a, q));
        set(&line, shift_right(line, 8));
        set(&q, factor(depth + 1));
        if (c == '*')
            multiply_by(&a, q, LINE(46));
        else
            divide_by(&a, q);
    }
}

/* factor = primary ["!" | "^" factor] */
static Integer factor(int depth) {
    CHECK_DEPTH(depth, LINE(50));
    Integer a = keep(primary(depth + 1));
    Integer q = peek();
    Integer f = 0;
    switch (q) {
    case '!':
        set(&line, shift_right(line, 8));
        set(&f, 1);
        for (int64_t i = 2; i <= a; i++)
            multiply_by(&f, i);
        return leave(f, LOCALS(a, f, q));
    case '^':
        set(&line, shift_right(line, 8));
        set(&q, factor(depth + 1));
        return leave(power(a, q, LINE(65)), LOCALS(a, f, q));
    }
    return leave(a, LOCALS(a, f, q));
}

/* primary = "(" sum ")" | digit {digit} */
static Integer primary(int depth) {
    CHECK_DEPTH(depth, LINE(70));
    int64_t c = peek();
    Integer q = 0;
    if (c == '(') {
        set(&line, shift_right(line, 8));
        set(&q, sum(depth + 1));
        if (bit_and(line, 0xFF) != ')')
            failed = 1;
        set(&line, shift_right(line, 8));
        return leave(q, LOCALS(q));
    }
    if (c < '0' || c > '9')
        failed = 1;
    Integer n = 0;
    while (c >= '0' && c <= '9') {
        set(&n, add(multiply(n, 10), c - '0'));
        set(&line, shift_right(line, 8));
        c = bit_and(line, 0xFF);
    }
    return leave(n, LOCALS(n, q));
}

int main(void) {
    BASALT_RESET(line, failed);
    return basalt_main("calculator.db12", program);
}
