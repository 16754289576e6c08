/* wave.bas (ECMA-55 Minimal BASIC), translated by basalt.
 * cc -O2 wave.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/basic.h>

/* A DAMPED WAVE, PLOTTED ON THE TELETYPE */

static double fn_w(double t) {
    return exp(-t / 6) * cos(t);
}

int main(void) {
    basic_start(ECMA55, "wave.bas", "10-130/10");

    for (double t = 0; t <= 12; t += 0.5) {
        int p = (int)floor(30 + 28 * fn_w(t) + 0.5);
        if (p < 30)
            print("%t*%tI\n", tab_position(p, 90), 30);
        else if (p != 30)
            print("%tI%t*\n", 30, p);
        else
            print("%t*\n", 30);
    }
    return basic_end();
}
