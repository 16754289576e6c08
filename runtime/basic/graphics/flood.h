/* PAINT. */
#ifndef RUNTIME_BASIC_GRAPHICS_FLOOD_H
#define RUNTIME_BASIC_GRAPHICS_FLOOD_H

#include "runtime/basic/graphics/canvas.h"

void basic_flood_with_ink(Pixel seed, uint8_t ink, uint8_t border, int line);

#endif
