/* The video adapter: its modes, and the cells and pixels that it holds. The statements only change
 * this memory. Like a monitor, display/ reads it from another thread, at its own times. */
#ifndef RUNTIME_BASIC_SCREEN_VIDEO_H
#define RUNTIME_BASIC_SCREEN_VIDEO_H

#include <basalt/basic_screen.h>

enum { VIDEO_ROWS = 25, VIDEO_COLUMNS = 80, VIDEO_PAGES = 8, VIDEO_COLOURS = 16 };
enum { VIDEO_GLYPH_WIDTH = 8, VIDEO_PIXELS = 512000, VIDEO_LARGEST_PICTURE = 640 * 400 };

typedef struct {
    int number;        /* 0 is text, which has no pixels of its own */
    int width, height; /* in pixels */
    int bits;          /* of a pixel */
    int pages;
    int ink;         /* the attribute that the mode starts with */
    bool has_planes; /* each bit of a pixel is in a plane of its own, as on the EGA */
} VideoMode;

typedef struct {
    uint16_t character; /* in Unicode, but the codes below 32 and 127 stand for the PC's symbols */
    uint16_t attribute; /* in text: blinking, three bits of background, four of foreground */
} VideoCell;

typedef VideoCell VideoPage[VIDEO_ROWS][VIDEO_COLUMNS];

/* Rows and columns count from 0. */
typedef struct {
    int row, column;
    bool is_past_end;    /* the last column is filled, and the next character wraps */
    bool is_on_last_row; /* LOCATE has put it below the rows that scroll */
    bool is_shown;
    int first_scan_line, last_scan_line; /* of 8 */
} VideoCursor;

/* It holds no pointer, so that it can be handed to the next program as it is. */
typedef struct {
    VideoMode mode; /* changes only while the display is paused, as do the pages' numbers */
    int active_page, visible_page;
    bool has_colour_burst;
    uint8_t palette[VIDEO_COLOURS]; /* the EGA's colours, whose bits are rgbRGB */
    int attribute;
    VideoCursor cursor;
    int top_row, bottom_row; /* those that scroll */
    bool has_text_view, shows_key_line;
    VideoPage pages[VIDEO_PAGES];
} Video;

extern Video basic_video;
/* Page after page, a byte for each pixel. */
extern uint8_t basic_video_pixels[VIDEO_PIXELS];

BASALT_INLINE int basic_video_columns(const VideoMode *mode) {
    return mode->width / VIDEO_GLYPH_WIDTH;
}

BASALT_INLINE int basic_glyph_height(const VideoMode *mode) {
    return mode->height / VIDEO_ROWS;
}

BASALT_INLINE size_t basic_page_size(const VideoMode *mode) {
    return mode->number ? (size_t)mode->width * (size_t)mode->height : 0;
}

BASALT_INLINE uint8_t *basic_page_pixels(int page) {
    return basic_video_pixels + (size_t)page * basic_page_size(&basic_video.mode);
}

/* As when the machine is switched on. */
void basic_reset_video(void);
void basic_default_palette(void);
/* The EGA's colour for one of the sixteen. */
uint8_t basic_ega_colour(int colour);

/* The cell's character for a code from 0 to 255, and the other way. */
uint16_t basic_cell_character(int code);
int basic_cell_code(uint16_t character);
/* The character that starts a string. */
uint16_t basic_first_character(const char *text);

#endif
