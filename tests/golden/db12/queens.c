/* queens.db12 (DUMBBASIC 12), translated by basalt.
 * cc -O2 queens.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db12_items.h>

/* Places eight queens so that none attacks another, and shows the first way. */

static void place(int64_t q, Array b, int depth);
static void show(Array b);

static int64_t found;

static void program(void) {
    Array b = 0;
    redim(&b, 8, LINE(4)); /* the column of the queen in each row */
    place(1, b, 1);
    write_number(found);
    print_text(" solutions\n");
}

/* Tries each column in row Q. A callee inherits B, and its changes stay its own. */
static void place(int64_t q, Array b, int depth) {
    CHECK_DEPTH(depth, LINE(11));
    keep(b);
    if (q > 8) {
        found++;
        if (found == 1)
            show(b);
        release(LOCALS(b));
        return;
    }
    int64_t n = q;
    for (int64_t c = 1; c <= 8; c++) {
        for (int64_t i = 1; i <= n - 1; i++) {
            if (item(b, i) == c || absolute(item(b, i) - c) == n - i)
                goto continue_column;
        }
        set_element(&b, n, c);
        place(n + 1, b, depth + 1);
    continue_column:;
    }
    release(LOCALS(b));
}

static void show(Array b) {
    for (int64_t i = 1; i <= 8; i++) {
        for (int64_t c = 1; c <= 8; c++) {
            if (item(b, i) == c)
                print_text(" Q");
            else
                print_text(" .");
        }
        print_text("\n");
    }
}

int main(void) {
    BASALT_RESET(found);
    return basalt_main("queens.db12", program);
}
