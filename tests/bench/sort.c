#include <math.h>
#include <stdio.h>

enum { COUNT = 12000 };
static double a[COUNT];

int main(void) {
    long moves = 0;
    for (int i = 0; i < COUNT; i++)
        a[i] = remainder(i * 7919 + 13, 10007);
    for (int i = 1; i < COUNT; i++) {
        double v = a[i];
        int j = i;
        for (; j > 0 && a[j - 1] > v; j--, moves++)
            a[j] = a[j - 1];
        a[j] = v;
    }
    printf("%ld\n", moves);
}
