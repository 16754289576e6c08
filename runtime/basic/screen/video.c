/* SCREEN, WIDTH and PCOPY. */
#include "runtime/basic/screen/video.h"

#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/display/display.h"
#include "runtime/basic/graphics/canvas.h"
#include "runtime/basic/pc/arguments.h"
#include "runtime/basic/screen/key_line.h"
#include "runtime/basic/screen/text.h"
#include "runtime/core/picture/painter.h"
#include "runtime/core/platform/ticker.h"

enum { LAST_VIDEO_MODE = 9, FIRST_PCJR_MODE = 3, LAST_PCJR_MODE = 6 };

Video basic_video;
uint8_t basic_video_pixels[VIDEO_PIXELS];

static const VideoMode video_modes[LAST_VIDEO_MODE + 1] = {
    /* number, width, height, bits, pages, ink, has_planes */
    {0, 640, 400, 4, 4, 7, false},  {1, 320, 200, 2, 8, 3, false}, {2, 640, 200, 1, 4, 1, false},
    {3, 160, 200, 4, 8, 15, false}, {4, 320, 200, 2, 8, 3, false}, {5, 320, 200, 4, 4, 15, false},
    {6, 640, 200, 2, 4, 3, false},  {7, 320, 200, 4, 8, 15, true}, {8, 640, 200, 4, 4, 15, true},
    {9, 640, 350, 4, 2, 15, true},
};
static const VideoMode narrow_text_mode = {0, 320, 400, 4, 8, 7, false};

static VideoMode find_video_mode(int number, int columns) {
    return number == 0 && columns < VIDEO_COLUMNS ? narrow_text_mode : video_modes[number];
}

static void enter_video_mode(VideoMode mode, bool has_burst, int active_page, int visible_page) {
    Video *video = &basic_video;
    bool keeps_attribute =
        mode.number == video->mode.number && has_burst == video->has_colour_burst;
    basalt_pause_ticker();
    memset(basic_video_pixels, 0, basic_page_size(&mode) * (size_t)mode.pages);
    video->mode = mode;
    video->has_colour_burst = has_burst;
    video->active_page = active_page;
    video->visible_page = visible_page;
    video->attribute = keeps_attribute ? video->attribute : mode.ink;
    basic_default_palette();
    basic_reset_text();
    basalt_resume_ticker();
    basic_draw_key_line();
    if (mode.number) {
        basic_reset_canvas();
        basic_want_window();
    }
}

void basic_reset_video(void) {
    memset(&basic_video, 0, sizeof basic_video);
    basic_video.cursor.first_scan_line = 6;
    basic_video.cursor.last_scan_line = 7;
    memset(&basic_canvas, 0, sizeof basic_canvas);
    enter_video_mode(video_modes[0], true, 0, 0);
}

static bool is_pcjr_mode(int number) {
    return number >= FIRST_PCJR_MODE && number <= LAST_PCJR_MODE;
}

void basic_set_screen(int mode, int colour_burst, int active_page, int visible_page, int erase,
                      int line) {
    Video *video = &basic_video;
    int number = basic_given_or(mode, video->mode.number);
    basic_check_byte("SCREEN", colour_burst, line);
    basic_check_range("SCREEN", number, 0, LAST_VIDEO_MODE, line);
    basic_check_range("SCREEN", erase, 0,
                      is_pcjr_mode(number) || is_pcjr_mode(video->mode.number) ? 2 : -1, line);
    VideoMode wanted = find_video_mode(number, basic_video_columns(&video->mode));
    int active = basic_given_or(active_page, video->active_page);
    int visible = basic_given_or(visible_page, basic_given_or(active_page, video->visible_page));
    basic_check_range("SCREEN", active, 0, wanted.pages - 1, line);
    basic_check_range("SCREEN", visible, 0, wanted.pages - 1, line);

    bool has_burst = basic_given_or(colour_burst, 0) != 0;
    if (number != video->mode.number || has_burst != video->has_colour_burst) {
        enter_video_mode(wanted, has_burst, active, visible);
        return;
    }
    basalt_pause_ticker();
    video->active_page = active;
    video->visible_page = visible;
    basalt_resume_ticker();
}

/* The mode of the same family that has so many columns. */
static int mode_for_columns(int number, int columns) {
    bool is_wide = columns == VIDEO_COLUMNS;
    if (columns < VIDEO_COLUMNS / 2)
        return FIRST_PCJR_MODE;
    if (number == 0)
        return 0;
    return (number < 5 ? 1 : number < 7 ? 5 : 7) + is_wide;
}

void basic_set_screen_width(int columns, int rows, int line) {
    const VideoMode *mode = &basic_video.mode;
    basic_check_range("WIDTH", rows, VIDEO_ROWS, VIDEO_ROWS, line);
    if (columns == BASIC_OMITTED || columns == basic_video_columns(mode))
        return;
    if (columns != 80 && columns != 40 && !(columns == 20 && is_pcjr_mode(mode->number)))
        basic_refuse_argument("WIDTH", columns, line);
    enter_video_mode(find_video_mode(mode_for_columns(mode->number, columns), columns), false, 0,
                     0);
}

void basic_copy_page(int from, int to, int line) {
    basic_check_range("PCOPY", from, 0, basic_video.mode.pages - 1, line);
    basic_check_range("PCOPY", to, 0, basic_video.mode.pages - 1, line);
    memmove(basic_video.pages[to], basic_video.pages[from], sizeof(VideoPage));
    memmove(basic_page_pixels(to), basic_page_pixels(from), basic_page_size(&basic_video.mode));
}

uint16_t basic_first_character(const char *text) {
    size_t size = basic_character_size(text);
    if (size > 3)
        return '?';
    unsigned character = (unsigned char)text[0] & (size == 1 ? 0x7F : 0x7F >> size);
    for (size_t i = 1; i < size; i++)
        character = character << 6 | (text[i] & 0x3F);
    return (uint16_t)character;
}

uint16_t basic_cell_character(int code) {
    return basic_first_character(basic_character(code));
}

int basic_cell_code(uint16_t character) {
    char text[BASIC_CHARACTER_SIZE] = "";
    basalt_encode_character(character, text);
    int code = character < 128 ? character : basic_character_code(text);
    return code <= UINT8_MAX ? code : '?';
}
