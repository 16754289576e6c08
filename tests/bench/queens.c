#include <math.h>
#include <stdio.h>

static double column[13];

static int is_safe(int row) {
    for (int i = 1; i < row; i++) {
        double d = column[row] - column[i];
        if (d == 0 || fabs(d) == row - i)
            return 0;
    }
    return 1;
}

int main(void) {
    int solutions = 0;
    for (int row = 1; row > 0;) {
        if (++column[row] > 11)
            row--;
        else if (!is_safe(row))
            continue;
        else if (row == 11)
            solutions++;
        else
            column[++row] = 0;
    }
    printf("%d\n", solutions);
}
