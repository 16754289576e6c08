#include <stdio.h>

static long calls;

static long hops(long n) {
    calls++;
    if (n < 2)
        return 1;
    long a = hops(n - 1), b = hops(n - 2), c = hops(n - 3);
    return (a + b * 2 + c * 3) % 1000003;
}

int main(void) {
    long result = hops(27);
    printf("%ld\n", result + calls);
}
