/* The C part of a project whose table comes from savings.bas. */
#include <stdio.h>

int savings_main(void);

int main(void) {
    puts("Savings of 1000 at 5 percent");
    int status = savings_main();
    puts("End of the report");
    return status;
}
