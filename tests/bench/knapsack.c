#include <stdio.h>
#include <string.h>

enum { ROOM = 20000 };
static long best[ROOM + 1], before[ROOM + 1];

int main(void) {
    long seed = 7;
    for (long i = 1; i <= 2000; i++) {
        seed = (seed * 75 + 74) % 65537;
        long weight = seed % 200 + 1, price = seed / 200 + 1;
        memcpy(before, best, sizeof best);
        for (long c = weight; c <= ROOM; c++) {
            long total = before[c - weight] + price;
            if (total > before[c])
                best[c] = total;
        }
    }
    printf("%ld\n", best[ROOM]);
}
