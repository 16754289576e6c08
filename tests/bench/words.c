#include <stdio.h>
#include <string.h>

enum { COUNT = 3000 };
static char words[COUNT + 1][16];

int main(void) {
    int x = 1, swaps = 0;
    for (int i = 1; i <= COUNT; i++)
        for (int j = 0; j < 5 + i % 8; j++) {
            x = x * 125 % 65521;
            words[i][j] = (char)(65 + x % 26);
        }
    for (int i = COUNT - 1; i >= 1; i--)
        for (int j = 1; j <= i; j++)
            if (strcmp(words[j], words[j + 1]) > 0) {
                char held[16];
                /* NOLINTBEGIN(clang-analyzer-security.insecureAPI.strcpy): all have one size */
                strcpy(held, words[j]);
                strcpy(words[j], words[j + 1]);
                strcpy(words[j + 1], held);
                /* NOLINTEND(clang-analyzer-security.insecureAPI.strcpy) */
                swaps++;
            }
    printf("%s %s %s %d\n", words[1], words[COUNT / 2], words[COUNT], swaps);
}
