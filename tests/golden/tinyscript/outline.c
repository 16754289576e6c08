/* outline.ts (tinyscript), translated by basalt.
 * cc -O2 outline.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/tinyscript.h>

/* Dynamic scope at work: the Towers of Hanoi, told as an outline.
 * A subroutine sees its callers' variables, and even their subroutines. */

static int32_t current_report(int32_t a, int32_t b, int32_t c, int line);

static int32_t level = 0, moves = 0;
enum { REPORT_OF_SCRIPT = TS_SUBROUTINE };
enum { REPORT_OF_COUNT_MOVES = TS_SUBROUTINE + 1 };
static int report_meaning;

static void report(int32_t disc, int32_t from, int32_t to) {
    int32_t margin = ts_list_new(4, 8);
    ts_list_push3(margin, '%', '0' + ts_mul(2, level) % 10, 'c', 9);
    ts_printf(margin, '-', 10);
    ts_list_free(margin, 11);
    ts_print(" disc %d from %d to %d\n", disc, from, to);
}

static void hanoi(int32_t discs, int32_t from, int32_t to, int depth) {
    if (discs == 0)
        return;
    int32_t outer = level;
    int32_t outer_level = level;
    level = ts_add(outer, 1); /* for everything called from here on */
    ts_check_depth(depth, 19);
    hanoi(discs - 1, from, ts_sub(ts_sub(6, from), to), depth + 1);
    current_report(discs, from, to, 20);
    moves = ts_add(moves, 1);
    hanoi(discs - 1, ts_sub(ts_sub(6, from), to), to, depth + 1);
    level = outer_level;
}

/* The same, but while this runs, report says nothing. */
static int32_t count_moves(int32_t discs) {
    int outer_report_meaning = report_meaning;
    report_meaning = REPORT_OF_COUNT_MOVES;
    int32_t outer_moves = moves;
    moves = 0;
    hanoi(discs, 1, 3, 0);
    int32_t result = moves;
    moves = outer_moves;
    report_meaning = outer_report_meaning;
    return result;
}

static void report_(int32_t disc, int32_t from, int32_t to) {
    (void)disc;
    (void)from;
    (void)to;
}

static int32_t current_report(int32_t a, int32_t b, int32_t c, int line) {
    switch (report_meaning) {
    case REPORT_OF_SCRIPT:
        report(a, b, c);
        return 0;
    case REPORT_OF_COUNT_MOVES:
        report_(a, b, c);
        return 0;
    default:
        ts_fail_meaning(report_meaning, "report", line);
    }
}

static void script(void) {
    report_meaning = REPORT_OF_SCRIPT;

    hanoi(3, 1, 3, 0);
    ts_print("3 discs take %d moves\n", moves);
    ts_print_in_order("16 discs take %d\n", count_moves(16));
}

int main(void) {
    BASALT_RESET(level, moves, report_meaning);
    return basalt_main("outline.ts", script);
}
