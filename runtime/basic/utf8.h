/* Characters and their codes. Codes 128 to 255 are those of the IBM PC. */
#ifndef RUNTIME_BASIC_UTF8_H
#define RUNTIME_BASIC_UTF8_H

#include <basalt/core.h>

/* CHR$(0) is held as the two bytes C0 80, so that it doesn't end a C string. */
enum { BASIC_NUL_LEAD = 0xC0, BASIC_CHARACTER_SIZE = 4 };

BASALT_INLINE size_t basic_character_size(const char *text) {
    size_t size = 1;
    while ((text[size] & 0xC0) == 0x80)
        size++;
    return size;
}

size_t basic_count_characters(const char *text, size_t size);
/* Stops at the end of the text. */
const char *basic_skip_characters(const char *text, size_t count);
/* A character that the PC lacks gives its Unicode number. */
int basic_character_code(const char *text);
/* Stores a NUL-terminated character for a code from 0 to 255, and returns its size. */
size_t basic_encode_character(int code, char bytes[BASIC_CHARACTER_SIZE]);

#endif
