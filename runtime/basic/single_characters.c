/* Strings of at most one character, as numbers. One of several bytes has them packed, with the
 * first one highest and without its top bit. */
#include "runtime/basic/characters.h"
#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"

enum { NUL_CHAR = -1 };

BasicChar basic_char_of(const char *text) {
    if (!text)
        return 0;
    const uint8_t *bytes = (const uint8_t *)text;
    BasicChar c = bytes[0] & 0x7F;
    for (size_t i = 1; bytes[0] && i < BASIC_CHARACTER_SIZE && bytes[i]; i++)
        c = c << 8 | bytes[i];
    c = bytes[0] == BASIC_NUL_LEAD ? NUL_CHAR : c;
    basic_consume(text);
    return c;
}

const char *basic_char_str(BasicChar c) {
    if (c < 0x80)
        return c ? basic_character(c == NUL_CHAR ? 0 : c) : "";
    size_t size = c >> 24 ? 4 : c >> 16 ? 3 : 2;
    uint8_t *bytes = (uint8_t *)basic_new_temporary(size, 1, BASIC_NO_LINE);
    for (size_t i = size; i--; c >>= 8)
        bytes[i] = (uint8_t)(c | 0x80);
    return (const char *)bytes;
}

BasicChar basic_any_char_at(const char *variable, int position, int line) {
    return basic_char_of(basic_mid(variable, position, 1, line));
}

int basic_any_char_code(BasicChar c, int line) {
    return basic_asc(basic_char_str(c), line);
}

BasicChar basic_any_char_for(int code, int line) {
    return basic_char_of(basic_chr(code, line));
}

void basic_append_any_char(BasicString *variable, BasicChar c, int line) {
    basic_append(variable, basic_char_str(c), line);
}

void basic_append_compiled_char(BasicString *variable, BasicChar c, int line) {
    basic_append_inlined_char(variable, c, line);
}

void basic_set_char(BasicString *variable, int position, BasicChar c, int line) {
    char *text = *variable;
    if (BASIC_IS_ASCII(c) && BASIC_HAS_BYTE_AT(text, position) && BASIC_HEAD(text)->room)
        text[position - 1] = (char)c;
    else
        basic_set_string(variable, basic_overwritten(text, position, 1, basic_char_str(c), line));
}
