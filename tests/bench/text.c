#include <stdio.h>
#include <string.h>

int main(void) {
    char text[256] = "", coded[256];
    for (int i = 0; i < 4; i++)
        strncat(text, "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG, AND THEN ",
                sizeof text - strlen(text) - 1);
    int count = 0, hash = 0;
    for (int pass = 1; pass <= 30000; pass++) {
        int length = (int)strlen(text), size = 0;
        for (int i = 0; i < length; i++) {
            char c = text[i];
            if (c >= 'A' && c <= 'Z')
                c = (char)(65 + (c - 65 + pass) % 26);
            coded[size++] = c;
        }
        length = 0;
        for (int i = size - 1; i >= 0; i--)
            text[length++] = coded[i];
        text[length] = '\0';
        for (int i = 0; i < length; i++) {
            if (text[i] == 'E')
                count++;
            hash = (hash * 3 + text[i]) & 4095;
        }
    }
    printf("%d %d %.19s\n", count, hash, text);
}
