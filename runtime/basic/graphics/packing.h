/* How a row of pixels is packed into bytes, in images, tiles and video memory. Either each pixel's
 * bits lie together, or the row comes once for each plane. */
#ifndef RUNTIME_BASIC_GRAPHICS_PACKING_H
#define RUNTIME_BASIC_GRAPHICS_PACKING_H

#include "runtime/basic/screen/video.h"

enum { MAX_PACKED_ROW = 640 / 2 };

int basic_packed_size(int width);
void basic_pack_pixels(const uint8_t *pixels, int width, uint8_t *bytes);
void basic_unpack_pixels(const uint8_t *bytes, int width, uint8_t *pixels);
/* Of one byte, or of one byte in each plane. */
int basic_pixels_in_byte(void);

#endif
