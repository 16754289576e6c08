#include <math.h>
#include <stdio.h>

enum { COUNT = 5 };
static float x[] = {0, 4, 0, -16, 0}, y[] = {0, 0, 9, 0, -25}, u[] = {0, 0, -3.25F, 0, 2},
             v[] = {0, 5, 0, -2.5F, 0}, m[] = {100, .125F, .25F, .125F, .25F};

static void step(float d) {
    for (int i = 0; i < COUNT - 1; i++)
        for (int j = i + 1; j < COUNT; j++) {
            float p = x[j] - x[i], q = y[j] - y[i];
            float r = p * p + q * q + .01F, f = d / (r * sqrtf(r));
            u[i] += p * m[j] * f;
            v[i] += q * m[j] * f;
            u[j] -= p * m[i] * f;
            v[j] -= q * m[i] * f;
        }
    for (int i = 0; i < COUNT; i++) {
        x[i] += d * u[i];
        y[i] += d * v[i];
    }
}

int main(void) {
    for (int i = 0; i < 1000000; i++)
        step(.001F);
    printf("%d %d\n", (int)floorf(x[1] * 100), (int)floorf(y[1] * 100));
}
