/* Where the graphics statements draw: the active page, within the viewport. Inside the runtime, a
 * pixel's coordinates always count from the screen's corner. */
#ifndef RUNTIME_BASIC_GRAPHICS_CANVAS_H
#define RUNTIME_BASIC_GRAPHICS_CANVAS_H

#include "runtime/basic/screen/video.h"

typedef struct {
    int x, y;
} Pixel;

/* Its edges belong to it. */
typedef struct {
    int left, top, right, bottom;
} PixelBox;

/* From the program's coordinates to pixels in the viewport. */
typedef struct {
    double scale, offset;
} WorldAxis;

typedef struct {
    PixelBox viewport;
    Pixel origin;
    bool has_viewport, has_world, world_grows_down;
    double world_left, world_right, world_low, world_high;
    WorldAxis x_axis, y_axis;

    Pixel last_point;
    int last_colour;
    /* DRAW's pen. It parts from the last point only while there is a WINDOW. */
    Pixel pen;
    int pen_scale, pen_angle;

    unsigned strokes; /* goes up whenever something is drawn */
} Canvas;

extern Canvas basic_canvas;

void basic_reset_canvas(void);
void basic_centre_pen(void);
void basic_move_last_point(Pixel point);

Pixel basic_pixel_at(double x, double y, int line);
/* The pixel that lies a step from another. */
Pixel basic_pixel_beyond(Pixel from, double x, double y, int line);
/* The attribute for a statement's colour, which is the foreground if it is omitted. */
uint8_t basic_ink_for(const char *word, int colour, int line);
/* The height of a circle in pixels, as a share of its width. */
double basic_pixel_aspect(void);
PixelBox basic_box_between(Pixel a, Pixel b);

BASALT_INLINE bool basic_is_in_viewport(int x, int y) {
    const PixelBox *box = &basic_canvas.viewport;
    return x >= box->left && x <= box->right && y >= box->top && y <= box->bottom;
}

BASALT_INLINE uint8_t *basic_pixel_row(int y) {
    return basic_page_pixels(basic_video.active_page) + y * basic_video.mode.width;
}

/* These clip to the viewport. */
void basic_plot(int x, int y, uint8_t ink);
void basic_fill_pixels(PixelBox box, uint8_t ink);
/* After a direct write: the cells that the box touches no longer hold their characters. */
void basic_note_drawing(PixelBox box);

#endif
