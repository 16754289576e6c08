/* Letters are stretched to the mode's height. Lines and blocks are worked out for it, so that they
 * join. */
#include "runtime/basic/screen/font.h"

#include "runtime/basic/screen/glyphs.h"

enum { MAX_GLYPH_HEIGHT = 16, DELETE_CODE = 127, NO_BREAK_SPACE = 0xA0 };

/* clang-format off */
static const uint16_t control_symbols[' '] = {
    ' ',  L'☺', L'☻', L'♥', L'♦', L'♣', L'♠', L'•', L'◘', L'○', L'◙', L'♂', L'♀', L'♪', L'♫', L'☼',
    L'►', L'◄', L'↕', L'‼', L'¶', L'§', L'▬', L'↨', L'↑', L'↓', L'→', L'←', L'∟', L'↔', L'▲', L'▼',
};

/* How many lines lead up, down, left and right. */
typedef struct {
    uint16_t character;
    char arms[5];
} BoxGlyph;

static const BoxGlyph box_glyphs[] = {
    {L'│', "1100"}, {L'┤', "1110"}, {L'╡', "1120"}, {L'╢', "2210"}, {L'╖', "0210"}, {L'╕', "0120"},
    {L'╣', "2220"}, {L'║', "2200"}, {L'╗', "0220"}, {L'╝', "2020"}, {L'╜', "2010"}, {L'╛', "1020"},
    {L'┐', "0110"}, {L'└', "1001"}, {L'┴', "1011"}, {L'┬', "0111"}, {L'├', "1101"}, {L'─', "0011"},
    {L'┼', "1111"}, {L'╞', "1102"}, {L'╟', "2201"}, {L'╚', "2002"}, {L'╔', "0202"}, {L'╩', "2022"},
    {L'╦', "0222"}, {L'╠', "2202"}, {L'═', "0022"}, {L'╬', "2222"}, {L'╧', "1022"}, {L'╨', "2011"},
    {L'╤', "0122"}, {L'╥', "0211"}, {L'╙', "2001"}, {L'╘', "1002"}, {L'╒', "0102"}, {L'╓', "0201"},
    {L'╫', "2211"}, {L'╪', "1122"}, {L'┘', "1010"}, {L'┌', "0101"},
};
/* clang-format on */

uint16_t basic_visible_character(uint16_t character) {
    if (character < ' ')
        return control_symbols[character];
    if (character == DELETE_CODE)
        return L'⌂';
    return character > DELETE_CODE && character < NO_BREAK_SPACE ? '?' : character;
}

/* Where two arms and the crossing between them lie, along one axis. */
typedef struct {
    int before, after; /* the arms' counts of lines */
    int offset;        /* of a dot from the middle, in thicknesses of a line */
} BoxAxis;

/* An arm reaches `reach` lines past the middle. */
static bool is_along_arm(BoxAxis axis, int lines, int reach) {
    return (axis.before == lines && axis.offset <= reach) ||
           (axis.after == lines && axis.offset >= -reach);
}

/* A double line is a wide band, less its middle. */
static bool is_on_box_lines(BoxAxis along, BoxAxis across) {
    int reach = across.before == 2 || across.after == 2;
    bool ends_at_side = across.before + across.after == 4 && along.before != along.after;
    if (across.offset == 0 && is_along_arm(along, 1, ends_at_side ? -1 : reach))
        return true;
    bool is_in_gap = (across.offset == 0 && is_along_arm(along, 2, 0)) ||
                     (along.offset == 0 && is_along_arm(across, 2, 0));
    return across.offset >= -1 && across.offset <= 1 && is_along_arm(along, 2, reach) && !is_in_gap;
}

static uint8_t box_glyph_row(const char *arms, int y, int height) {
    uint8_t dots = 0;
    BoxAxis down = {arms[0] - '0', arms[1] - '0', y - (height - 1) / 2};
    for (int x = 0; x < VIDEO_GLYPH_WIDTH; x++) {
        BoxAxis right = {arms[2] - '0', arms[3] - '0', (x + 1) / 2 - 2};
        dots =
            (uint8_t)(dots << 1 | (is_on_box_lines(down, right) || is_on_box_lines(right, down)));
    }
    return dots;
}

/* -1 if the character is no block. */
static int block_glyph_row(uint16_t character, int y, int height) {
    switch (character) {
    case NO_BREAK_SPACE: return 0;
    case L'░': return y % 2 ? 0x88 : 0x22;
    case L'▒': return y % 2 ? 0xAA : 0x55;
    case L'▓': return y % 2 ? 0x77 : 0xDD;
    case L'█': return 0xFF;
    case L'▄': return y < height / 2 ? 0 : 0xFF;
    case L'▀': return y < height / 2 ? 0xFF : 0;
    case L'▌': return 0xF0;
    case L'▐': return 0x0F;
    default: return -1;
    }
}

static const char *box_glyph_arms(uint16_t character) {
    for (size_t i = 0; character > DELETE_CODE && i < BASIC_COUNT(box_glyphs); i++)
        if (box_glyphs[i].character == character)
            return box_glyphs[i].arms;
    return NULL;
}

static uint64_t glyph_dots(uint16_t character) {
    const Glyph *glyph = &basic_glyphs[(character < DELETE_CODE ? character : DELETE_CODE) - ' '];
    while (glyph->character && glyph->character != character)
        glyph++;
    return glyph->dots;
}

/* A tall cell has a blank line above the letter and one below. */
static uint8_t letter_glyph_row(uint64_t dots, int y, int height) {
    static const int8_t stretched[MAX_GLYPH_HEIGHT] = {-1, -1, 0, 1, 1, 2, 2, 3,
                                                       4,  4,  5, 5, 6, 7, 7, -1};
    int row = height == 8 ? y : stretched[y + (MAX_GLYPH_HEIGHT - height) / 2];
    return row < 0 ? 0 : (uint8_t)(dots >> (7 - row) * 8);
}

void basic_draw_glyph(uint8_t *pixels, const VideoMode *mode, int row, int column,
                      uint16_t character, uint8_t ink, uint8_t paper) {
    int height = basic_glyph_height(mode);
    character = basic_visible_character(character);
    const char *arms = box_glyph_arms(character);
    uint64_t letter = glyph_dots(character);
    pixels += row * height * mode->width + column * VIDEO_GLYPH_WIDTH;
    for (int y = 0; y < height; y++, pixels += mode->width) {
        int dots = arms ? box_glyph_row(arms, y, height) : block_glyph_row(character, y, height);
        if (dots < 0)
            dots = letter_glyph_row(letter, y, height);
        for (int x = 0; x < VIDEO_GLYPH_WIDTH; x++)
            pixels[x] = dots & 0x80 >> x ? ink : paper;
    }
}
