/* Characters and their codes. A string is UTF-8, in which each of the codes 0 to 255 has a
 * character: those from 128 on are the code page's. So it can hold any bytes. */
#ifndef RUNTIME_BASIC_CHARACTERS_H
#define RUNTIME_BASIC_CHARACTERS_H

#include <basalt/basic.h>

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
/* A character that the code page lacks gives its Unicode number, which is above 255 or else becomes
 * the code of another character. */
int basic_character_code(const char *text);
/* The character with a code from 0 to 255, as a string that lasts for the run. */
const char *basic_character(int code);

/* The size of the UTF-8 character of several bytes that starts here; 0 if none does. */
size_t basic_utf8_size(const uint8_t *bytes, size_t available);
/* The text itself if it is UTF-8; else its bytes as the code page's, valid until the next call. */
char *basic_well_formed(char *text, size_t size);

#endif
