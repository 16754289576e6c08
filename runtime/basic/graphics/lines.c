#include "runtime/basic/graphics/lines.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/basic/pc/arguments.h"

/* An end that is off the screen moves to just beyond the edge. */
static Pixel near_screen(Pixel point) {
    return (Pixel){basic_clamp(point.x, -1, basic_video.mode.width),
                   basic_clamp(point.y, -1, basic_video.mode.height)};
}

/* Bresenham's method. Returns the style, turned on by as many pixels. */
static uint16_t plot_run(Pixel from, Pixel to, uint8_t ink, uint16_t style) {
    int across = abs(to.x - from.x), down = abs(to.y - from.y);
    Pixel sideways = {to.x > from.x ? 1 : -1, 0}, upright = {0, to.y > from.y ? 1 : -1};
    bool is_steep = down > across;
    Pixel always = is_steep ? upright : sideways, sometimes = is_steep ? sideways : upright;
    int length = is_steep ? down : across, drift = is_steep ? across : down;
    for (int i = 0, error = length / 2; i <= length; i++) {
        if (style & 0x8000)
            basic_plot(from.x, from.y, ink);
        style = (uint16_t)(style << 1 | style >> 15);
        from = (Pixel){from.x + always.x, from.y + always.y};
        error -= drift;
        if (error < 0) {
            from = (Pixel){from.x + sometimes.x, from.y + sometimes.y};
            error += length;
        }
    }
    return style;
}

void basic_plot_line(Pixel from, Pixel to, uint8_t ink, uint16_t style) {
    from = near_screen(from);
    to = near_screen(to);
    if (from.y < to.y)
        plot_run(from, to, ink, style);
    else
        plot_run(to, from, ink, style);
}

void basic_plot_box(Pixel from, Pixel to, uint8_t ink, uint16_t style) {
    from = near_screen(from);
    to = near_screen(to);
    PixelBox box = basic_box_between(from, to);
    style = plot_run(to, (Pixel){from.x, to.y}, ink, style);
    style = plot_run((Pixel){to.x, from.y}, from, ink, style);
    style = plot_run((Pixel){to.x, box.top}, (Pixel){to.x, box.bottom}, ink, style);
    plot_run((Pixel){from.x, box.top}, (Pixel){from.x, box.bottom}, ink, style);
}

void basic_draw_figure(double x0, double y0, double x1, double y1, int colour, const char *options,
                       int style, int line) {
    basic_need_graphics("LINE", line);
    Pixel from = basic_pixel_at(x0, y0, line);
    Pixel to = strchr(options, 'S') ? basic_pixel_beyond(from, x1, y1, line)
                                    : basic_pixel_at(x1, y1, line);
    uint8_t ink = basic_ink_for("LINE", colour, line);
    basic_check_integer(style, line);
    uint16_t dashes = (uint16_t)basic_given_or(style, SOLID_LINE_STYLE);
    if (strchr(options, 'F'))
        basic_fill_pixels(basic_box_between(from, to), ink);
    else if (strchr(options, 'B'))
        basic_plot_box(from, to, ink, dashes);
    else
        basic_plot_line(from, to, ink, dashes);
    basic_move_last_point(to);
    basic_canvas.last_colour = ink;
}
