/* strings.bas (Microsoft BASIC), translated by basalt.
 * cc -O2 strings.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

static String a_str, total_str;
static float i;
static StringArray w_str = ARRAY("W$");
static const char *const data[] = {"ORANGE", "A, B: C", "PRINT IT"};

int main(void) {
    basic_start(MICROSOFT, "strings.bas", "10-60/10 80 90");
    USE_TEXT_DATA(data);

    REDIM(w_str, 10, 2);
    open_loop("I", 1, 2, 1);
    i = 0;
line_10:;
    const char *datum = read_string(10);
    set_string(&AUTO_ITEM(w_str, i, 10), datum);
    find_loop(NULL, 10);
    i += loop_step();
    if (loop_goes_on(i))
        goto line_10;
    set_string(&total_str, join(AUTO_ITEM(w_str, 0, 20), "-", AUTO_ITEM(w_str, 1, 20)));
    print("%s%d\n", total_str, len(total_str));
    print("%s|%s|%s|%s\n", left_str(total_str, 2, 30), mid_str(total_str, 3, 4, 30),
          right_str(total_str, 3, 30), rest_str(total_str, 40, 30));
    print_at(40, "%s%s%g", strf(5), strf(-5), valf("12.5X"));
    print("%dB", asc("A", 40));
    print("%d\n", instr(1, total_str, "-", 40));
    if (compare(AUTO_ITEM(w_str, 0, 50), AUTO_ITEM(w_str, 2, 50)) < 0)
        goto line_50;
    goto line_50_;
line_50:
    print("LESS\nSTILL THEN\n");
    goto line_60;
line_50_:
    print("MORE\n");
line_60:
    restore(2);
    set_string(&a_str, read_string(60));
    print("%s\n", a_str);
    return basic_end();
}
