#include <stdio.h>

static unsigned char table[256], message[4096];

static int look_up(int byte) {
    return table[byte & 255];
}

int main(void) {
    for (int i = 0; i < 256; i++)
        table[i] = (unsigned char)(i * 167 + 13);
    for (int i = 0; i < 4096; i++)
        message[i] = (unsigned char)(i * i / 7);
    int hash = 0;
    unsigned total = 0;
    for (int round = 0; round < 6000; round++) {
        for (int i = 0; i < 4096; i++) {
            hash = look_up(hash ^ message[i]);
            total += (unsigned)hash;
        }
        hash += round;
    }
    printf("%d\n", (int)total);
}
