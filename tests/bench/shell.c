#include <stdio.h>

enum { COUNT = 30000 };
static int a[COUNT + 1];

int main(void) {
    int x = 1, sum = 0;
    for (int round = 1; round <= 20; round++) {
        for (int i = 1; i <= COUNT; i++)
            a[i] = x = x * 125 % 65521;
        for (int gap = COUNT / 2; gap; gap /= 2)
            for (int j = 1; j <= COUNT - gap; j++)
                for (int i = j; i >= 1 && a[i] > a[i + gap]; i -= gap) {
                    int held = a[i];
                    a[i] = a[i + gap];
                    a[i + gap] = held;
                }
        sum += a[round * 1000];
    }
    printf("%d\n", sum);
}
