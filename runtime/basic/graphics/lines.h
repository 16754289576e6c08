/* Lines and boxes. A style has a bit for each of 16 pixels in turn, from the highest. */
#ifndef RUNTIME_BASIC_GRAPHICS_LINES_H
#define RUNTIME_BASIC_GRAPHICS_LINES_H

#include "runtime/basic/graphics/canvas.h"

enum { SOLID_LINE_STYLE = 0xFFFF };

void basic_plot_line(Pixel from, Pixel to, uint8_t ink, uint16_t style);
void basic_plot_box(Pixel from, Pixel to, uint8_t ink, uint16_t style);

#endif
