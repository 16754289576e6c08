/* COLOR and PALETTE. */
#include "runtime/basic/pc/arguments.h"
#include "runtime/basic/pc/array_bytes.h"
#include "runtime/basic/screen/video.h"

enum { EGA_COLOURS = 64, EGA_BROWN = 20, EGA_BRIGHTER = 56, BLINKING_COLOUR = 16 };

uint8_t basic_ega_colour(int colour) {
    return (uint8_t)(colour == 6 ? EGA_BROWN : colour % 8 + (colour & 8 ? EGA_BRIGHTER : 0));
}

/* Green, red and brown; or, if it is odd, cyan, magenta and white. */
static void choose_cga_palette(int number) {
    for (int i = 1; i < 4; i++)
        basic_video.palette[i] = basic_ega_colour(2 * i + number % 2);
}

void basic_default_palette(void) {
    for (int i = 0; i < VIDEO_COLOURS; i++)
        basic_video.palette[i] = basic_ega_colour(i);
    if (basic_video.mode.bits == 2)
        choose_cga_palette(1);
    if (basic_video.mode.bits == 1)
        basic_video.palette[1] = basic_ega_colour(15);
}

static bool has_all_ega_colours(void) {
    return basic_video.mode.height > 200;
}

static void assign_colour(int attribute, int colour) {
    basic_video.palette[attribute] =
        has_all_ega_colours() ? (uint8_t)colour : basic_ega_colour(colour % VIDEO_COLOURS);
}

static void set_text_colours(int foreground, int background, int border, int line) {
    int old = basic_video.attribute;
    basic_check_range("COLOR", foreground, 0, 2 * BLINKING_COLOUR - 1, line);
    basic_check_range("COLOR", background, 0, VIDEO_COLOURS - 1, line);
    basic_check_range("COLOR", border, 0, VIDEO_COLOURS - 1, line);
    int ink = basic_given_or(foreground, (old & 0x0F) + (old & 0x80 ? BLINKING_COLOUR : 0));
    int paper = basic_given_or(background, old >> 4) % 8;
    basic_video.attribute = (ink >= BLINKING_COLOUR ? 0x80 : 0) | paper << 4 | (ink & 0x0F);
}

static void set_cga_colours(int background, int palette, int line) {
    basic_check_byte("COLOR", background, line);
    basic_check_byte("COLOR", palette, line);
    if (background != BASIC_OMITTED)
        assign_colour(0, background);
    if (palette != BASIC_OMITTED)
        choose_cga_palette(palette);
}

static void set_graphics_colours(int foreground, int background, int line) {
    basic_check_range("COLOR", foreground, 1, (1 << basic_video.mode.bits) - 1, line);
    basic_check_range("COLOR", background, 0,
                      (has_all_ega_colours() ? EGA_COLOURS : VIDEO_COLOURS) - 1, line);
    basic_video.attribute = basic_given_or(foreground, basic_video.attribute);
    if (background != BASIC_OMITTED)
        assign_colour(0, background);
}

void basic_color(int foreground, int background, int border, int line) {
    basic_check_integer(foreground, line);
    basic_check_integer(background, line);
    basic_check_byte("COLOR", border, line);
    switch (basic_video.mode.number) {
    case 0: set_text_colours(foreground, background, border, line); break;
    case 1: set_cga_colours(foreground, basic_given_or(border, background), line); break;
    case 2: basic_refuse_call("SCREEN 2 has no COLOR", line);
    default: set_graphics_colours(foreground, background, line); break;
    }
}

/* -1 leaves the attribute as it is. GW-BASIC reads only the low byte of a colour. */
static void change_palette(int attribute, int colour, int line) {
    basic_check_integer(colour, line);
    if ((uint8_t)colour == UINT8_MAX)
        return;
    basic_check_range("PALETTE", (uint8_t)colour, 0,
                      (has_all_ega_colours() ? EGA_COLOURS : VIDEO_COLOURS) - 1, line);
    assign_colour(attribute, (uint8_t)colour);
}

void basic_set_palette(int attribute, int colour, int line) {
    basic_check_range("PALETTE", attribute, 0, (1 << basic_video.mode.bits) - 1, line);
    if (attribute == BASIC_OMITTED)
        basic_default_palette();
    else
        change_palette(attribute, colour, line);
}

void basic_palette_using(const BasicIntArray *colours, int first, int line) {
    int count = 1 << basic_video.mode.bits;
    size_t start = basic_first_cell(&colours->array, first, line);
    if (basic_array_cells(&colours->array) - start < (size_t)count)
        basic_refuse_call("the array is too short for the palette", line);
    for (int i = 0; i < count; i++)
        change_palette(i, colours->cells[start + (size_t)i], line);
}
