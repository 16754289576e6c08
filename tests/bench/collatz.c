#include <stdio.h>

int main(void) {
    long total = 0;
    for (long i = 1; i <= 300000; i++)
        for (long n = i; n != 1; total++)
            n = n & 1 ? 3 * n + 1 : n >> 1;
    printf("%ld\n", total);
}
