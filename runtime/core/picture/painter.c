#include "runtime/core/picture/painter.h"

#include <stdio.h>

enum { UPPER_HALF_BLOCK = 0x2580, LOWER_HALF_BLOCK = 0x2584, FULL_BLOCK = 0x2588 };
enum { SGR_BLINK = 5, SGR_STEADY = 25, SGR_INK = 30, SGR_PAPER = 40, SGR_BRIGHTER = 60 };

BasaltPainter basalt_new_painter(void (*write)(const char *bytes, size_t count)) {
    return (BasaltPainter){write, basalt_plain_dots(false, false)};
}

static void write_rendition(const BasaltPainter *painter, int rendition) {
    char code[16];
    painter->write(code, (size_t)snprintf(code, sizeof code, "\033[%dm", rendition));
}

/* The first sixteen have short codes, which every colour terminal knows. */
static void write_colour_code(const BasaltPainter *painter, int layer, int colour) {
    char code[32];
    if (colour == BASALT_OWN_COLOUR)
        write_rendition(painter, layer + 9);
    else if (colour < 16)
        write_rendition(painter, layer + colour % 8 + colour / 8 * SGR_BRIGHTER);
    else
        painter->write(code,
                       (size_t)snprintf(code, sizeof code, "\033[%d;5;%dm", layer + 8, colour));
}

size_t basalt_encode_character(uint16_t character, char *bytes) {
    size_t size = character < 0x80 ? 1 : character < 0x800 ? 2 : 3;
    for (size_t i = size - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(size == 1 ? character : (size == 2 ? 0xC0 : 0xE0) | character);
    return size;
}

void basalt_paint_cell(BasaltPainter *painter, BasaltCell cell) {
    char bytes[3];
    if (cell.ink != painter->last.ink)
        write_colour_code(painter, SGR_INK, cell.ink);
    if (cell.paper != painter->last.paper)
        write_colour_code(painter, SGR_PAPER, cell.paper);
    if (cell.blinks != painter->last.blinks)
        write_rendition(painter, cell.blinks ? SGR_BLINK : SGR_STEADY);
    painter->last = cell;
    painter->write(bytes, basalt_encode_character(cell.character, bytes));
}

void basalt_rinse_painter(BasaltPainter *painter) {
    BasaltCell last = painter->last;
    if (last.ink != BASALT_OWN_COLOUR || last.paper != BASALT_OWN_COLOUR || last.blinks)
        write_rendition(painter, 0);
    *painter = basalt_new_painter(painter->write);
}

BasaltCell basalt_coloured_dots(int upper, int lower) {
    return (BasaltCell){UPPER_HALF_BLOCK, (int16_t)upper, (int16_t)lower, false};
}

BasaltCell basalt_plain_dots(bool upper, bool lower) {
    static const uint16_t blocks[2][2] = {{' ', LOWER_HALF_BLOCK}, {UPPER_HALF_BLOCK, FULL_BLOCK}};
    return (BasaltCell){blocks[upper][lower], BASALT_OWN_COLOUR, BASALT_OWN_COLOUR, false};
}
