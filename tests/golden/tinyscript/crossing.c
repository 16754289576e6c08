/* crossing.ts (tinyscript), translated by basalt.
 * cc -O2 crossing.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/tinyscript.h>

/* A pedestrian crossing. The pins and the clock come from board.c. */

int32_t pin_write(int32_t a, int32_t b);
int32_t pin_read(int32_t a);
int32_t millis(void);
int32_t delay(int32_t a);
int32_t larger(int32_t a, int32_t b);

static const int32_t RED = 0;
static const int32_t AMBER = 1;
static const int32_t WALK = 3;

/* Lights a lamp for a time, in milliseconds. */
static void show(int32_t lamp, int32_t time) {
    pin_write(lamp, 1);
    delay(time);
    pin_write(lamp, 0);
}

static void let_people_cross(void) {
    show(AMBER, 3000);
    pin_write(RED, 1);
    show(WALK, 6000);
    pin_write(RED, 0);
}

static void script(void) {
    int32_t GREEN = 2, BUTTON = 4;

    int32_t crossings = 0;
    while (crossings < 2) {
        pin_write(GREEN, 1);
        int32_t since = millis();
        while (!pin_read(BUTTON))
            delay(100);
        /* cars get ten seconds at least */
        delay(larger(0, ts_sub(ts_add(since, 10000), millis())));
        pin_write(GREEN, 0);
        let_people_cross();
        crossings++;
    }
    ts_print_in_order("%d crossings in %d s\n", crossings, millis() / 1000);
}

int main(void) {
    return basalt_main("crossing.ts", script);
}
