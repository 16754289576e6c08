#include "runtime/basic/graphics/packing.h"

#include <string.h>

int basic_pixels_in_byte(void) {
    return basic_video.mode.has_planes ? 8 : 8 / basic_video.mode.bits;
}

int basic_packed_size(int width) {
    int bits = basic_video.mode.bits;
    return basic_video.mode.has_planes ? (width + 7) / 8 * bits : (width * bits + 7) / 8;
}

/* Counting from the highest bit of the first byte. */
static int packed_bit_place(int width, int x, int bit) {
    int bits = basic_video.mode.bits;
    return basic_video.mode.has_planes ? (width + 7) / 8 * 8 * bit + x : (x + 1) * bits - 1 - bit;
}

void basic_pack_pixels(const uint8_t *pixels, int width, uint8_t *bytes) {
    memset(bytes, 0, (size_t)basic_packed_size(width));
    for (int x = 0; x < width; x++)
        for (int bit = 0; bit < basic_video.mode.bits; bit++) {
            int place = packed_bit_place(width, x, bit);
            bytes[place / 8] |= (uint8_t)((pixels[x] >> bit & 1) << (7 - place % 8));
        }
}

void basic_unpack_pixels(const uint8_t *bytes, int width, uint8_t *pixels) {
    for (int x = 0; x < width; x++) {
        int pixel = 0;
        for (int bit = 0; bit < basic_video.mode.bits; bit++) {
            int place = packed_bit_place(width, x, bit);
            pixel |= (bytes[place / 8] >> (7 - place % 8) & 1) << bit;
        }
        pixels[x] = (uint8_t)pixel;
    }
}
