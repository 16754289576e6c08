/* The host of host_names.ts. */
#include <stdint.h>

int32_t sleep(int32_t seconds);
int32_t random(void);
int32_t dsqr(int32_t a, int32_t b);

int32_t sleep(int32_t seconds) {
    return seconds + 1;
}

int32_t random(void) {
    return 4;
}

int32_t dsqr(int32_t a, int32_t b) {
    return a - b;
}
