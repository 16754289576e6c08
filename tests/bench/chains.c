/* One loop over the cells for each pass, with integers no wider than their values need. */
#include <inttypes.h>
#include <stdio.h>

enum { N = 700 };
static int16_t a[N][N], b[N][N];
static int32_t x[N][N];
static int64_t s[N][N];
static uint8_t live[N + 2][N + 2];

#define FOR_EACH_CELL           \
    for (int r = 0; r < N; r++) \
        for (int c = 0; c < N; c++)

static int neighbours(int r, int c) {
    return live[r][c] + live[r][c + 1] + live[r][c + 2] + live[r + 1][c] + live[r + 1][c + 2] +
           live[r + 2][c] + live[r + 2][c + 1] + live[r + 2][c + 2];
}

static void pass(int32_t i) {
    FOR_EACH_CELL {
        int32_t t = x[r][c] * 3 + b[r][c] + i;
        x[r][c] = (t < 100000) * t + a[r][c];
        s[r][c] += x[r][c] * b[r][c] + (x[r][c] > 5000);
    }
}

int main(void) {
    FOR_EACH_CELL {
        live[r + 1][c + 1] = 1;
    }
    FOR_EACH_CELL {
        x[r][c] = a[r][c] = (int16_t)(neighbours(r, c) * 37);
    }
    FOR_EACH_CELL {
        live[r + 1][c + 1] = a[r][c] > 200;
    }
    FOR_EACH_CELL {
        s[r][c] = b[r][c] = (int16_t)(neighbours(r, c) * 29 + 5);
    }
    for (int32_t i = 1; i <= 600; i++)
        pass(i);
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            printf("%" PRId64 "%c", s[r][c], c < 3 ? ' ' : '\n');
}
