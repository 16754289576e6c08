/* Turns a data file into plain ASCII lines, however it was saved. Only digits and punctuation mean
 * anything in one, so a character that stands for none of those becomes '?'. */
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/nlab/data.h"

enum { END_OF_FILE_MARK = 0x1A, BYTE_ORDER_MARK = 0xFEFF, NO_CHARACTER = -1 };

typedef struct {
    const uint8_t *at, *end;
    size_t unit; /* in bytes: 1 for UTF-8 or Windows-1252, 2 for UTF-16, 4 for UTF-32 */
    bool is_big_endian;
} NlabDecoder;

/* The first character is ASCII or a byte-order mark, so its zeros give the encoding away. */
static NlabDecoder start_decoding(const char *bytes, size_t size) {
    uint8_t first[4] = {1, 1, 1, 1};
    memcpy(first, bytes, size < sizeof first ? size : sizeof first);
    NlabDecoder decoder = {(const uint8_t *)bytes, (const uint8_t *)bytes + size, 1, false};
    decoder.is_big_endian = !first[0] || (first[0] == 0xFE && first[1] == 0xFF);
    if (decoder.is_big_endian || !first[1] || (first[0] == 0xFF && first[1] == 0xFE))
        decoder.unit = (!first[0] && !first[1]) || (!first[2] && !first[3]) ? 4 : 2;
    return decoder;
}

static uint32_t next_wide_code(NlabDecoder *decoder) {
    uint32_t code = 0;
    for (size_t i = 0; i < decoder->unit; i++)
        code |= (uint32_t)*decoder->at++
                << 8 * (decoder->is_big_endian ? decoder->unit - 1 - i : i);
    return code;
}

/* A byte that starts no UTF-8 character stands for itself. */
static uint32_t next_narrow_code(NlabDecoder *decoder) {
    uint32_t lead = *decoder->at++;
    int following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : lead >= 0xC2;
    uint32_t code = lead & 0x3FU >> following;
    for (int i = 0; i < following; i++) {
        if (decoder->at + i == decoder->end || (decoder->at[i] & 0xC0) != 0x80)
            return lead;
        code = code << 6 | (decoder->at[i] & 0x3FU);
    }
    if (code < 0x80)
        return lead;
    decoder->at += following;
    return code;
}

/* The codes from 0x80 to 0x9F are those of Windows-1252. */
static int plain_character(uint32_t code) {
    enum { FULL_WIDTH_OFFSET = 0xFEE0 };
    if (code >= ' ' && code <= '~')
        return (int)code;
    if (code >= '!' + FULL_WIDTH_OFFSET && code <= '~' + FULL_WIDTH_OFFSET)
        return (int)code - FULL_WIDTH_OFFSET;
    switch (code) {
    case '\t': return '\t';
    case '\n':
    case '\r': return '\n';
    case BYTE_ORDER_MARK:
    case 0x200B: return NO_CHARACTER; /* zero-width space */
    case '\f':
    case 0xA0:
    case 0x2009:
    case 0x202F:
    case 0x3000: return ' ';
    case 0x96:
    case 0x2013:
    case 0x2212: return '-';
    case 0x93:
    case 0x94:
    case 0x201C:
    case 0x201D: return '"';
    default: return '?';
    }
}

char *nlab_decode_text(const char *bytes, size_t size) {
    NlabDecoder decoder = start_decoding(bytes, size);
    char *text = basalt_need(basalt_allocate(size / decoder.unit + 2), nlab_line), *end = text;
    for (uint32_t code, previous = 0; decoder.at < decoder.end; previous = code) {
        bool is_cut_short = (size_t)(decoder.end - decoder.at) < decoder.unit;
        code = is_cut_short        ? 0
               : decoder.unit == 1 ? next_narrow_code(&decoder)
                                   : next_wide_code(&decoder);
        if (!code) {
            basalt_release(text);
            return NULL;
        }
        int character = plain_character(code);
        bool is_end_mark = code == END_OF_FILE_MARK && decoder.at == decoder.end;
        if (character != NO_CHARACTER && !is_end_mark && !(previous == '\r' && code == '\n'))
            *end++ = (char)character;
    }
    if (end > text && end[-1] != '\n')
        *end++ = '\n';
    *end = '\0';
    return text;
}
