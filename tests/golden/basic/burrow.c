/* burrow.bas (Microsoft BASIC), translated by basalt.
 * cc -O2 burrow.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

/* DIG A MAZE, THEN FIND THE WAY PAST THE MOLE */

static void subroutine_1000(void);
static void step(void);

static const char *const line_numbers; /* at the end of the file */
static String a_str;
static float a, b, h, m1, m2, r, s, t, v;
static int k, z;
static FloatArray w = ARRAY("W");
static IntArray o = BASIC_TABLE("O");
static int d[5];

static void from_line_520(void) {
    for (;;) {
        set_string(&a_str, input_string("WHICH WAY (N S E W, M MAP, Q QUIT)? ", 520));
        if (equal(a_str, "M")) {
            subroutine_1000();
            continue;
        }
        if (equal(a_str, "Q")) {
            print("YOU STAY BELOW.\n");
            return;
        }
        a = r;
        b = s;
        for (k = 1; k <= 4; k++) {
            if (equal(a_str, mid_str("WNES", k, 1, 570)))
                break;
        }
        if (k > 4) {
            print("EH?\n");
            continue;
        }
        step();
        if (z != 1) {
            print("SOLID EARTH.\n");
            continue;
        }
        r = a;
        s = b;
        t += 1;
        if (r == m1 && s == m2)
            break;
        if (s == v) {
            print("OUT IN%gMOVES.\n", t);
            return;
        }
        int l;
        for (l = 1; l <= 5; l++) {
            a = m1;
            b = m2;
            k = (int)(rndf(1) * 4 + 1);
            step();
            if (z == 1)
                break;
        }
        if (l > 5) {
            print("THE MOLE SLEEPS.\n");
        } else {
            m1 = a;
            m2 = b;
            if (r == m1 && s == m2)
                break;
            if (fabsf(r - m1) + fabsf(s - m2) <= 2)
                print("YOU HEAR DIGGING.\n");
        }
    }
    print("THE MOLE HAS YOU.\n");
}

static void subroutine_1000(void) {
    for (int i = 1; i <= (int)h; i++)
        print("+--");
    print("+\n");
    for (int j = 1; j <= (int)v; j++) {
        print("I");
        for (int i = 1; i <= (int)h; i++) {
            if (i == r && j == s)
                print("()");
            else if (i == m1 && j == m2)
                print("MM");
            else
                print("  ");
            if (o.row[i][j] >= 2)
                print(" ");
            else
                print("I");
        }
        print("\n");
        for (int i = 1; i <= (int)h; i++) {
            if (o.row[i][j] != 0 && o.row[i][j] != 2)
                print("+  ");
            else
                print("+--");
        }
        print("+\n");
    }
}

/* STEP FROM A,B IN DIRECTION K. Z=1 IF THE WAY IS OPEN */
static void step(void) {
    z = 0;
    switch (k) {
    case 1:
    default:
        if (a == 1 || ITEM2(o, a - 1, b, 1230) < 2)
            return;
        a -= 1;
        break;
    case 2:
        if (b == 1 || (ITEM2(o, a, b - 1, 1260) & 1) == 0)
            return;
        b -= 1;
        break;
    case 3:
        if (ITEM2(o, a, b, 1280) < 2)
            return;
        a += 1;
        break;
    case 4:
        if ((ITEM2(o, a, b, 1300) & 1) == 0)
            return;
        b += 1;
        break;
    }
    z = 1;
}

int main(void) {
    BASALT_RESET(a_str, d);
    basic_start(MICROSOFT, "burrow.bas", line_numbers);

    for (;;) {
        print("WIDTH AND LENGTH");
        input("? ", "nn", 30);
        h = number_reply();
        v = number_reply();
        if (h > 1 && v > 1 && h < 21 && v < 21)
            break;
        print("FROM 2 TO 20, PLEASE.\n");
    }
    REDIM(w, 70, h + 1, v + 1);
    REDIM(o, 70, h, v);
    for (int i = 0; i <= (int)(h + 1); i++) {
        ITEM2(w, i, 0, 80) = -1;
        ITEM2(w, i, v + 1, 80) = -1;
    }
    for (int j = 0; j <= (int)(v + 1); j++) {
        ITEM2(w, 0, j, 90) = -1;
        ITEM2(w, h + 1, j, 90) = -1;
    }
    int x = (int)(rndf(1) * h + 1);
    r = x;
    s = 1;
    float c = 1;
    ITEM2(w, r, s, 100) = 1;
    int n = 0;
    while (c != h * v) {
        for (;;) {
            n = 0;
            if (ITEM2(w, r - 1, s, 130) == 0) {
                n++;
                d[n] = 1;
            }
            if (ITEM2(w, r, s - 1, 150) == 0) {
                n++;
                d[n] = 2;
            }
            if (ITEM2(w, r + 1, s, 170) == 0) {
                n++;
                d[n] = 3;
            }
            if (ITEM2(w, r, s + 1, 190) == 0) {
                n++;
                d[n] = 4;
            }
            if (n != 0)
                break;
            do {
                if (r != h) {
                    r += 1;
                } else if (s == v) {
                    r = 1;
                    s = 1;
                } else {
                    r = 1;
                    s += 1;
                }
            } while (ITEM2(w, r, s, 460) == 0);
        }
        switch (AT(d, (int)(rndf(1) * n + 1), 220)) {
        case 1:
        default:
            r -= 1;
            ITEM2(o, r, s, 230) = ITEM2(o, r, s, 230) | 2;
            break;
        case 2:
            s -= 1;
            ITEM2(o, r, s, 260) = ITEM2(o, r, s, 260) | 1;
            break;
        case 3:
            ITEM2(o, r, s, 290) = ITEM2(o, r, s, 290) | 2;
            r += 1;
            break;
        case 4:
            ITEM2(o, r, s, 320) = ITEM2(o, r, s, 320) | 1;
            s += 1;
            break;
        }
        c += 1;
        ITEM2(w, r, s, 340) = c;
    }
    do {
        r = x;
        s = 1;
        m1 = (int)(rndf(1) * h + 1);
        m2 = v;
        t = 0;
        subroutine_1000();
        from_line_520();
        set_string(&a_str, input_string("SAME BURROW AGAIN? ", 910));
    } while (equal(a_str, "Y"));
    return basic_end();
}

/* Where each line of the listing stands in its file, for messages */
static const char *const line_numbers = "10-240/10 260 270 290 300-340/20 350 400-470/10 "
                                        "500-770/10 800 810 850 860 900-920/10 1000-1330/10";
