/* The twin of records.bas: a million records written with fprintf and read with fgets. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    FILE *file = fopen("RECORDS.DAT", "w");
    if (!file)
        return 1;
    for (int i = 1; i <= 1000000; i++)
        fprintf(file, "%7d,%s,%8.2f\r\n", i, i % 2 ? "SOUTH" : "NORTH", i % 1000 / 4.0);
    if (!(file = freopen("RECORDS.DAT", "r", file)))
        return 1;
    double north = 0, sum = 0;
    for (char line[80], *rest; fgets(line, sizeof line, file);) {
        sum += strtod(line, &rest);
        double amount = strtod(strchr(rest + 1, ',') + 1, NULL);
        if (strncmp(rest, ",NORTH,", strlen(",NORTH,")) == 0)
            north += amount;
    }
    fclose(file);
    remove("RECORDS.DAT");
    printf("%.0f %.0f\n", north, sum);
    return 0;
}
