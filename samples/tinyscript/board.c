/* The host of crossing.ts: a simulated board with four lamps, a button and a clock.
 * crossing.flags has the options that declare these functions to basalt. */
#include <stdint.h>
#include <stdio.h>

int32_t pin_write(int32_t pin, int32_t level);
int32_t pin_read(int32_t pin);
int32_t millis(void);
int32_t delay(int32_t milliseconds);
int32_t larger(int32_t a, int32_t b);

enum { LAMP_COUNT = 4, BUTTON = LAMP_COUNT };

/* Someone presses the button for half a second, every 17 seconds from the fourth on. */
enum { FIRST_PRESS = 4000, PRESS_INTERVAL = 17000, PRESS_LENGTH = 500 };

static int32_t now;
static int32_t lamps[LAMP_COUNT];

int32_t pin_write(int32_t pin, int32_t level) {
    static const char *const names[LAMP_COUNT] = {"red", "amber", "green", "walk"};
    if (pin < 0 || pin >= LAMP_COUNT)
        return -1;
    lamps[pin] = level != 0;
    printf("%5.1f s  %-5s %s\n", now / 1000.0, names[pin], level ? "on" : "off");
    return 0;
}

int32_t pin_read(int32_t pin) {
    if (pin == BUTTON)
        return now >= FIRST_PRESS && (now - FIRST_PRESS) % PRESS_INTERVAL < PRESS_LENGTH;
    return pin >= 0 && pin < LAMP_COUNT ? lamps[pin] : -1;
}

int32_t millis(void) {
    return now;
}

/* Simulated time passes at once. */
int32_t delay(int32_t milliseconds) {
    if (milliseconds > 0 && milliseconds <= INT32_MAX - now)
        now += milliseconds;
    return now;
}

/* The operator @ */
int32_t larger(int32_t a, int32_t b) {
    return a > b ? a : b;
}
