/* The shapes of the PC's characters. */
#ifndef RUNTIME_BASIC_SCREEN_FONT_H
#define RUNTIME_BASIC_SCREEN_FONT_H

#include "runtime/basic/screen/video.h"

/* What a cell's character looks like, in Unicode. It is never a control code. */
uint16_t basic_visible_character(uint16_t character);

/* Fills a cell of a picture that has the mode's size. */
void basic_draw_glyph(uint8_t *pixels, const VideoMode *mode, int row, int column,
                      uint16_t character, uint8_t ink, uint8_t paper);

#endif
