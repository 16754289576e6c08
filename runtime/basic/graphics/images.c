/* GET and PUT. An image is two words, for its width and its height, and then its rows, packed. */
#include <string.h>

#include "runtime/basic/graphics/canvas.h"
#include "runtime/basic/graphics/packing.h"
#include "runtime/basic/pc/arguments.h"
#include "runtime/basic/pc/array_bytes.h"

enum { IMAGE_HEADER_SIZE = 4, MAX_IMAGE_WIDTH = 640 };

typedef enum { PUT_PSET, PUT_PRESET, PUT_AND, PUT_OR, PUT_XOR } PutAction;

/* Where there are no planes, the header counts the width in bits. */
static int image_width_unit(void) {
    return basic_video.mode.has_planes ? 1 : basic_video.mode.bits;
}

static void check_image_fits(PixelBox box, int line) {
    if (!basic_is_in_viewport(box.left, box.top) || !basic_is_in_viewport(box.right, box.bottom))
        basic_refuse_call("the image is not wholly on the screen", line);
}

void basic_get_image(double x0, double y0, bool is_step, double x1, double y1, BasicArray *array,
                     BasicCellType type, int first, int line) {
    basic_need_graphics("GET", line);
    Pixel from = basic_pixel_at(x0, y0, line);
    Pixel to = is_step ? basic_pixel_beyond(from, x1, y1, line) : basic_pixel_at(x1, y1, line);
    PixelBox box = basic_box_between(from, to);
    ArrayBytes image = basic_array_bytes(array, type, first, line);
    basic_move_last_point(to);
    check_image_fits(box, line);
    int width = box.right - box.left + 1, height = box.bottom - box.top + 1;
    int row_size = basic_packed_size(width), header[] = {width * image_width_unit(), height};
    if (IMAGE_HEADER_SIZE + (size_t)row_size * (size_t)height > image.count)
        basic_refuse_call("the array is too small for the image", line);
    size_t at = 0;
    for (; at < IMAGE_HEADER_SIZE; at++)
        basic_set_array_byte(&image, at, (uint8_t)(header[at / 2] >> at % 2 * 8));
    for (int y = box.top; y <= box.bottom; y++) {
        uint8_t packed[MAX_PACKED_ROW];
        basic_pack_pixels(basic_pixel_row(y) + box.left, width, packed);
        for (int i = 0; i < row_size; i++)
            basic_set_array_byte(&image, at++, packed[i]);
    }
}

static PutAction put_action_named(const char *name) {
    static const char *const names[] = {
        [PUT_PSET] = "PSET", [PUT_PRESET] = "PRESET", [PUT_AND] = "AND", [PUT_OR] = "OR"};
    PutAction action = PUT_PSET;
    while (action < PUT_XOR && strcmp(name, names[action]) != 0)
        action++;
    return action;
}

static int combined_pixel(PutAction action, int old, int given) {
    switch (action) {
    case PUT_PSET: return given;
    case PUT_PRESET: return given ^ ((1 << basic_video.mode.bits) - 1);
    case PUT_AND: return old & given;
    case PUT_OR: return old | given;
    default: return old ^ given;
    }
}

static int image_word(const ArrayBytes *image, size_t at) {
    return basic_array_byte(image, at) | basic_array_byte(image, at + 1) << 8;
}

void basic_put_image(double x, double y, BasicArray *array, BasicCellType type, int first,
                     const char *action, int line) {
    basic_need_graphics("PUT", line);
    Pixel corner = basic_pixel_at(x, y, line);
    ArrayBytes image = basic_array_bytes(array, type, first, line);
    int width = image_word(&image, 0) / image_width_unit(), height = image_word(&image, 2);
    PixelBox box = {corner.x, corner.y, corner.x + width - 1, corner.y + height - 1};
    basic_move_last_point(corner);
    if (!width || !height)
        return;
    check_image_fits(box, line);
    PutAction how = put_action_named(action);
    size_t at = IMAGE_HEADER_SIZE;
    for (int row = box.top; row <= box.bottom; row++) {
        uint8_t packed[MAX_PACKED_ROW], given[MAX_IMAGE_WIDTH];
        uint8_t *pixels = basic_pixel_row(row) + box.left;
        for (int i = 0, size = basic_packed_size(width); i < size; i++)
            packed[i] = basic_array_byte(&image, at++);
        basic_unpack_pixels(packed, width, given);
        for (int i = 0; i < width; i++)
            pixels[i] = (uint8_t)combined_pixel(how, pixels[i], given[i]);
    }
    basic_note_drawing(box);
}
