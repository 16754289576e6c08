#include "runtime/basic/utf8.h"

#include <string.h>

static const char pc_characters[] = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                    "áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                    "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240";

/* Eight bytes at a time, since LEN is called in loops. */
size_t basic_count_characters(const char *text, size_t size) {
    const uint64_t low_bits = 0x0101010101010101U;
    size_t continuations = 0, at = 0;
    for (uint64_t word; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, text + at, sizeof word);
        continuations += (size_t)((word >> 7 & ~word >> 6 & low_bits) * low_bits >> 56);
    }
    for (; at < size; at++)
        continuations += (text[at] & 0xC0) == 0x80;
    return size - continuations;
}

const char *basic_skip_characters(const char *text, size_t count) {
    for (size_t size; count && (size = strnlen(text, count)); text += size)
        count -= basic_count_characters(text, size);
    while ((*text & 0xC0) == 0x80)
        text++;
    return text;
}

int basic_character_code(const char *text) {
    size_t size = basic_character_size(text);
    int code = (unsigned char)text[0];
    if (size == 1 || size > BASIC_CHARACTER_SIZE)
        return code;
    code = 128;
    for (const char *known = pc_characters; *known; known += basic_character_size(known), code++)
        if (strncmp(known, text, size) == 0)
            return code;
    code = (unsigned char)text[0] & 0x7F >> size;
    for (size_t i = 1; i < size; i++)
        code = code << 6 | (text[i] & 0x3F);
    return code;
}

size_t basic_encode_character(int code, char bytes[BASIC_CHARACTER_SIZE]) {
    const char ascii[] = {(char)code, '\0'};
    const char *character = code == 0    ? "\300\200"
                            : code < 128 ? ascii
                                         : basic_skip_characters(pc_characters, (size_t)code - 128);
    size_t size = basic_character_size(character);
    memcpy(bytes, character, size);
    bytes[size] = '\0';
    return size;
}
