#include <math.h>
#include <stdio.h>

enum { TOWNS = 300 };
static double d[TOWNS][TOWNS];

int main(void) {
    for (int i = 0; i < TOWNS; i++)
        for (int j = 0; j < TOWNS; j++)
            d[i][j] = remainder(i * 7919 + j * j * 31 + i * j, 1009) + 505;
    for (int k = 0; k < TOWNS; k++)
        for (int i = 0; i < TOWNS; i++)
            for (int j = 0; j < TOWNS; j++)
                if (d[i][k] + d[k][j] < d[i][j])
                    d[i][j] = d[i][k] + d[k][j];
    double total = 0;
    for (int i = 0; i < TOWNS; i++)
        for (int j = 0; j < TOWNS; j++)
            total += d[i][j];
    printf("%.0f\n", total);
}
