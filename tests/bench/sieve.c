#include <stdio.h>

static double flags[50001];

int main(void) {
    int count = 0;
    for (int round = 0; round < 600; round++) {
        count = 0;
        for (int i = 2; i <= 50000; i++)
            flags[i] = 1;
        for (int i = 2; i <= 50000; i++) {
            if (flags[i] == 0)
                continue;
            count++;
            for (int k = i + i; k <= 50000; k += i)
                flags[k] = 0;
        }
    }
    printf("%d\n", count);
}
