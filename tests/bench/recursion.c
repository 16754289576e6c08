#include <stdio.h>

static double fib(double n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

static double tak(double x, double y, double z) {
    return y >= x ? z : tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

static double choose(double n, double k) {
    return k == 0 || k == n ? 1 : choose(n - 1, k - 1) + choose(n - 1, k);
}

int main(void) {
    printf("%.0f\n%.0f\n%.0f\n", fib(35), tak(30, 20, 11), choose(26, 13));
}
