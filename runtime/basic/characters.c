#include "runtime/basic/characters.h"

#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/core/run.h"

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
    for (; count && *text; count--)
        text += basic_character_size(text);
    return text;
}

enum { CODE_COUNT = 256, FIRST_UPPER_CODE = 128, CODE_SLOTS = 512 };

static struct {
    bool is_ready;
    char characters[CODE_COUNT][BASIC_CHARACTER_SIZE];
    struct {
        uint16_t unicode;
        uint8_t code;
    } slots[CODE_SLOTS]; /* a hash table of the upper half */
} code_page;

static int unicode_of(const char *text, size_t size) {
    int unicode = (unsigned char)text[0] & 0x7F >> size;
    for (size_t i = 1; i < size; i++)
        unicode = unicode << 6 | (text[i] & 0x3F);
    return unicode;
}

/* Its own, or else the empty one where it would go. */
static size_t code_slot(int unicode) {
    size_t slot = (size_t)unicode * 37 % CODE_SLOTS;
    while (code_page.slots[slot].code && code_page.slots[slot].unicode != unicode)
        slot = (slot + 1) % CODE_SLOTS;
    return slot;
}

static void forget_code_page(void) {
    code_page.is_ready = false;
}

void basic_use_code_page(const char *upper_half) {
    memset(&code_page, 0, sizeof code_page);
    memcpy(code_page.characters[0], "\300\200", 2);
    for (int code = 1; code < FIRST_UPPER_CODE; code++)
        code_page.characters[code][0] = (char)code;
    for (int code = FIRST_UPPER_CODE; code < CODE_COUNT && *upper_half; code++) {
        size_t size = basic_character_size(upper_half);
        int unicode = unicode_of(upper_half, size);
        size_t slot = code_slot(unicode);
        memcpy(code_page.characters[code], upper_half, size < BASIC_CHARACTER_SIZE ? size : 0);
        code_page.slots[slot].unicode = (uint16_t)unicode;
        code_page.slots[slot].code = (uint8_t)code;
        upper_half += size;
    }
    code_page.is_ready = true;
    basalt_at_finish(forget_code_page);
}

int basic_character_code(const char *text) {
    size_t size = basic_character_size(text);
    if (size == 1 || size > BASIC_CHARACTER_SIZE)
        return (unsigned char)text[0];
    if (!code_page.is_ready)
        basic_use_code_page(pc_characters);
    int unicode = unicode_of(text, size), code = code_page.slots[code_slot(unicode)].code;
    return code ? code : unicode;
}

const char *basic_character(int code) {
    if (!code_page.is_ready)
        basic_use_code_page(pc_characters);
    return code_page.characters[code];
}

size_t basic_utf8_size(const uint8_t *bytes, size_t available) {
    size_t size = bytes[0] < 0xC2   ? 0
                  : bytes[0] < 0xE0 ? 2
                  : bytes[0] < 0xF0 ? 3
                  : bytes[0] < 0xF5 ? 4
                                    : 0;
    for (size_t i = 1; i < size; i++)
        if (i == available || (bytes[i] & 0xC0) != 0x80)
            return 0;
    return size;
}

static char *repaired_text;

static void forget_repaired_text(void) {
    repaired_text = NULL;
}

char *basic_well_formed(char *text, size_t size) {
    const uint8_t *bytes = (const uint8_t *)text;
    size_t at = 0;
    for (size_t step;
         at < size &&
         (step = bytes[at] && bytes[at] < 0x80 ? 1 : basic_utf8_size(bytes + at, size - at));)
        at += step;
    if (at == size)
        return text;
    basalt_at_finish(forget_repaired_text);
    char *end = repaired_text =
        basalt_need(basalt_resize(repaired_text, size * BASIC_CHARACTER_SIZE), 0);
    for (at = 0; at < size; at++)
        for (const char *c = basic_character(bytes[at]); *c; c++)
            *end++ = *c;
    *end = '\0';
    return repaired_text;
}
