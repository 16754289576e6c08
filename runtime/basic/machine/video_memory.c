#include "runtime/basic/machine/video_memory.h"

#include "runtime/basic/graphics/canvas.h"
#include "runtime/basic/graphics/packing.h"

enum { EGA_MEMORY = 0xA0000, EGA_MEMORY_END = 0xB0000, CGA_MEMORY = 0xB8000 };
enum { CGA_MEMORY_END = 0xC0000, CGA_BANK_SIZE = 0x2000 };

/* A page takes a power of two bytes. */
static int page_stride(int size) {
    int stride = 1;
    while (stride < size)
        stride *= 2;
    return stride;
}

/* A cell is its character's code and then its attribute. */
static VideoCell *cell_at_address(int address) {
    const VideoMode *mode = &basic_video.mode;
    if (mode->number || address < CGA_MEMORY || address >= CGA_MEMORY_END)
        return NULL;
    int columns = basic_video_columns(mode), stride = page_stride(columns * VIDEO_ROWS);
    int page = (address - CGA_MEMORY) / 2 / stride, cell = (address - CGA_MEMORY) / 2 % stride;
    return page < mode->pages && cell < columns * VIDEO_ROWS
               ? &basic_video.pages[page][cell / columns][cell % columns]
               : NULL;
}

/* The CGA and the PCjr deal the rows out among banks. Returns the first of a byte's pixels. */
static uint8_t *pixels_at_address(int address) {
    const VideoMode *mode = &basic_video.mode;
    int start = mode->has_planes ? EGA_MEMORY : CGA_MEMORY;
    if (!mode->number || address < start ||
        address >= (mode->has_planes ? EGA_MEMORY_END : CGA_MEMORY_END))
        return NULL;
    int row_size = mode->width / basic_pixels_in_byte();
    int stride = page_stride(row_size * mode->height);
    int bank_size = mode->has_planes ? stride : CGA_BANK_SIZE;
    int page = (address - start) / stride, at = (address - start) % stride;
    int y = at % bank_size / row_size * (stride / bank_size) + at / bank_size;
    if (page >= mode->pages || y >= mode->height)
        return NULL;
    return basic_page_pixels(page) + y * mode->width +
           at % bank_size % row_size * basic_pixels_in_byte();
}

/* OUT cannot choose among the EGA's planes, so the first is read, and all are written. */
bool basic_read_video_memory(int address, uint8_t *byte) {
    const VideoCell *cell = cell_at_address(address);
    const uint8_t *pixels = pixels_at_address(address);
    uint8_t planes[4] = {0};
    if (pixels)
        basic_pack_pixels(pixels, basic_pixels_in_byte(), planes);
    *byte = !cell         ? planes[0]
            : address % 2 ? (uint8_t)cell->attribute
                          : (uint8_t)basic_cell_code(cell->character);
    return cell || pixels;
}

bool basic_write_video_memory(int address, uint8_t byte) {
    VideoCell *cell = cell_at_address(address);
    uint8_t *pixels = pixels_at_address(address);
    if (cell && address % 2)
        cell->attribute = byte;
    else if (cell)
        cell->character = basic_cell_character(byte);
    if (!pixels)
        return cell != NULL;
    basic_unpack_pixels((const uint8_t[]){byte, byte, byte, byte}, basic_pixels_in_byte(), pixels);
    ptrdiff_t at = pixels - basic_page_pixels(basic_video.active_page);
    if (at >= 0 && (size_t)at < basic_page_size(&basic_video.mode)) {
        Pixel first = {(int)at % basic_video.mode.width, (int)at / basic_video.mode.width};
        basic_note_drawing(basic_box_between(first, first));
    }
    return true;
}
