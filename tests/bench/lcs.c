#include <stdio.h>
#include <string.h>

enum { N = 6000 };
static long first[N + 1], second[N + 1], above[N + 2], row[N + 2];

int main(void) {
    long seed = 12345;
    for (long i = 1; i <= N; i++) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        first[i] = seed / 65536 % 4;
        seed = (seed * 1103515245 + 12345) % 2147483648;
        second[i] = seed / 65536 % 4;
    }
    for (long i = 1; i <= N; i++) {
        for (long j = 1; j <= N; j++) {
            if (first[i] == second[j])
                row[j + 1] = above[j] + 1;
            else if (above[j + 1] >= row[j])
                row[j + 1] = above[j + 1];
            else
                row[j + 1] = row[j];
        }
        memcpy(above, row, sizeof row);
    }
    printf("%ld\n", row[N + 1]);
}
