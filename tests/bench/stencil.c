#include <stdio.h>
#include <stdlib.h>

/* Microsoft's numbers are floats, and Dartmouth's doubles. */
#ifndef REAL
#define REAL float
#endif

static volatile int size = 200, steps = 3000;

int main(void) {
    int n = size, last_step = steps, width = n + 1;
    REAL *a = calloc((size_t)width * (size_t)width, sizeof *a);
    REAL *b = calloc((size_t)width * (size_t)width, sizeof *b);
    for (int i = 0; i <= n; i++)
        for (int j = 0; j <= n; j++)
            a[i * width + j] = j ? 1 : (REAL)0.5;
    for (int step = 1; step <= last_step; step++) {
        for (int i = 1; i < n; i++)
            for (int j = 1; j < n; j++)
                b[i * width + j] = (a[(i - 1) * width + j] + a[(i + 1) * width + j] +
                                    a[i * width + j - 1] + a[i * width + j + 1]) /
                                   4;
        for (int i = 1; i < n; i++)
            for (int j = 1; j < n; j++)
                a[i * width + j] = b[i * width + j];
    }
    printf("%d\n", (int)(a[50 * width + 10] * 100));
}
