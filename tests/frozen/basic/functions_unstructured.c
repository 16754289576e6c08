/* functions.bas (Microsoft BASIC), translated by basalt.
 * cc -O2 functions.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

static String a_str, swapped, x_str;
static int a, i, j, k;
static FloatArray c = ARRAY("C");
static StringArray n_str = ARRAY("N$");
static const char *const data[] = {"ONE", "TWO", "THREE", "FOUR"};

static const char *fn_q(const char *text) {
    set_string(&x_str, text);
    return join("<", x_str, ">");
}

int main(void) {
    basic_start(MICROSOFT, "functions.bas", "10-60/10 100-120/10");
    USE_TEXT_DATA(data);

    REDIM(n_str, 10, 1, 1);
    REDIM(c, 10, 1, 1, 1);
    open_loop("I%", 1, 1, 1);
    i = 0;
line_20:
    open_loop("J%", 2, 1, 1);
    j = 0;
line_20_:;
    const char *datum = read_string(20);
    set_string(&AUTO_ITEM2(n_str, i, j, 20), datum);
    ITEMN(c, 3, 20, i, j, 1) = len(AUTO_ITEM2(n_str, i, j, 20)) / 3.0f;
    find_loop("J%", 20);
    j = to_integer(j + loop_step(), 20);
    if (loop_goes_on(j))
        goto line_20_;
    find_loop("I%", 20);
    i = to_integer(i + loop_step(), 20);
    if (loop_goes_on(i))
        goto line_20;
    set_string(&swapped, AUTO_ITEM2(n_str, 0, 0, 30));
    set_string(&AUTO_ITEM2(n_str, 0, 0, 30), AUTO_ITEM2(n_str, 1, 1, 30));
    set_string(&AUTO_ITEM2(n_str, 1, 1, 30), swapped);
    set_string(&AUTO_ITEM2(n_str, 0, 0, 30),
               overwritten(AUTO_ITEM2(n_str, 0, 0, 30), 2, 16777216, "OO", 30));
    print("%s\t", fn_q(fn_q(AUTO_ITEM2(n_str, 0, 0, 30))));
    print_at(30, "%g\n", ITEMN(c, 3, 30, 1, 0, 1));
    float first = rndf(1);
    print_at(40, "%g", first - rndf(1));
    print_at(40, "%g%G", floorf(rndf(1) * 6), 1 / 7.0);
    print_at(40, "%g%d%d", powerf(2, -3, 40), 17 / 5, 17 % 5);
    print("%s\n", in_radix(16, whole(k - 1.0f), 40));
line_50:
    if (k < 3)
        goto line_50_;
    goto line_50_4;
line_50_:
    k = to_integer(k + 1.0f, 50);
    switch (choice(k, 50)) {
    case 1:
        goto line_50_2;
    case 2:
        goto line_50_3;
    }
    goto line_50;
line_50_2:
    push_return(24, 50);
    goto line_100;
    goto line_50;
line_50_3:
    push_return(25, 50);
    goto line_110;
    goto line_50;
line_50_4:
    print("\n");
    input("NAME, AGE? ", "sn", 60);
    set_string(&a_str, string_reply());
    a = to_integer(number_reply(), 60);
    print("\"%s\",%s\n", a_str, trimmed(strf(a)));
    return basic_end();
line_100:
    print("%s", repeated(3, "-", 100));
    can_return(100);
    goto return_to_caller;
line_110:
    print("%s", chr(219, 110));
    print("%s", repeated(2, " ", 110));
    print("%d", instr(1, AUTO_ITEM2(n_str, 1, 0, 110), "E", 110));
    can_return(110);
    goto return_to_caller;
return_to_caller:
    switch (pop_return()) {
    case 24:
        goto line_50;
    case 25:
        goto line_50;
    }
    return basic_end();
}
