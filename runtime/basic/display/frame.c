#include "runtime/basic/display/frame.h"

#include <string.h>

#include "runtime/basic/screen/font.h"

static bool copy_if_changed(void *copy, const void *original, size_t size) {
    bool has_changed = memcmp(copy, original, size) != 0;
    if (has_changed)
        memcpy(copy, original, size);
    return has_changed;
}

bool basic_capture_frame(VideoFrame *frame) {
    const Video *video = &basic_video;
    VideoCursor cursor;
    memcpy(&cursor, &video->cursor, sizeof cursor);
    cursor.is_shown &= video->active_page == video->visible_page && cursor.row >= 0 &&
                       cursor.row < VIDEO_ROWS && cursor.column >= 0 &&
                       cursor.column < basic_video_columns(&video->mode);
    bool has_changed = copy_if_changed(&frame->cursor, &cursor, sizeof cursor);
    has_changed |= copy_if_changed(&frame->mode, &video->mode, sizeof frame->mode);
    has_changed |= copy_if_changed(frame->palette, video->palette, sizeof frame->palette);
    has_changed |=
        copy_if_changed(frame->cells, video->pages[video->visible_page], sizeof frame->cells);
    has_changed |= copy_if_changed(frame->pixels, basic_page_pixels(video->visible_page),
                                   basic_page_size(&video->mode));
    return has_changed;
}

BasaltColour basic_colour_on_monitor(uint8_t ega_colour) {
    uint8_t levels[3];
    for (int i = 0; i < 3; i++)
        levels[i] = (uint8_t)(0xAA * (ega_colour >> i & 1) + 0x55 * (ega_colour >> (i + 3) & 1));
    return (BasaltColour){levels[2], levels[1], levels[0]};
}

static void draw_frame_text(const VideoFrame *frame, uint8_t *pixels, bool blinks_are_on) {
    for (int row = 0; row < VIDEO_ROWS; row++)
        for (int column = 0; column < basic_video_columns(&frame->mode); column++) {
            VideoCell cell = frame->cells[row][column];
            bool is_hidden = cell.attribute & 0x80 && !blinks_are_on;
            basic_draw_glyph(pixels, &frame->mode, row, column, is_hidden ? ' ' : cell.character,
                             cell.attribute & 0x0F, cell.attribute >> 4 & 7);
        }
}

static void draw_frame_cursor(const VideoFrame *frame, uint8_t *pixels) {
    const VideoCursor *cursor = &frame->cursor;
    int height = basic_glyph_height(&frame->mode);
    int ink = frame->mode.number ? frame->mode.ink
                                 : frame->cells[cursor->row][cursor->column].attribute & 0x0F;
    int first = cursor->first_scan_line < 7 ? cursor->first_scan_line : 7;
    for (int y = 0; y < height; y++)
        if (y * 8 / height >= first && y * 8 / height <= cursor->last_scan_line)
            memset(pixels + (cursor->row * height + y) * frame->mode.width +
                       cursor->column * VIDEO_GLYPH_WIDTH,
                   ink, VIDEO_GLYPH_WIDTH);
}

BasaltImage basic_frame_image(const VideoFrame *frame, bool blinks_are_on) {
    static uint8_t pixels[VIDEO_LARGEST_PICTURE];
    static BasaltColour colours[VIDEO_COLOURS];
    for (int i = 0; i < VIDEO_COLOURS; i++)
        colours[i] = basic_colour_on_monitor(frame->palette[i]);
    memcpy(pixels, frame->pixels, basic_page_size(&frame->mode));
    if (!frame->mode.number)
        draw_frame_text(frame, pixels, blinks_are_on);
    if (frame->cursor.is_shown && blinks_are_on)
        draw_frame_cursor(frame, pixels);
    return (BasaltImage){frame->mode.width, frame->mode.height, VIDEO_COLOURS, pixels, colours};
}
