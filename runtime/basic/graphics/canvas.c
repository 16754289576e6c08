/* VIEW, WINDOW, PMAP, POINT and PSET. */
#include "runtime/basic/graphics/canvas.h"

#include <math.h>
#include <string.h>

#include "runtime/basic/graphics/lines.h"
#include "runtime/basic/pc/arguments.h"

enum { NORMAL_PEN_SCALE = 4 };

Canvas basic_canvas;

void basic_need_graphics(const char *word, int line) {
    if (!basic_video.mode.number)
        basic_refuse_call(basic_detail("%s needs a graphics mode, such as SCREEN 1", word), line);
}

void basic_move_last_point(Pixel point) {
    basic_canvas.last_point = basic_canvas.pen = point;
}

static void centre_last_point(void) {
    PixelBox box = basic_canvas.viewport;
    basic_move_last_point((Pixel){(box.left + box.right) / 2 + 1, (box.top + box.bottom) / 2 + 1});
}

void basic_centre_pen(void) {
    centre_last_point();
    basic_canvas.last_colour = basic_video.mode.ink;
    basic_canvas.pen_scale = NORMAL_PEN_SCALE;
    basic_canvas.pen_angle = 0;
}

static WorldAxis world_axis(double first, double last, int pixels) {
    double scale = pixels / (last - first);
    return (WorldAxis){scale, -first * scale};
}

static void fit_world_to_viewport(void) {
    Canvas *canvas = &basic_canvas;
    PixelBox box = canvas->viewport;
    canvas->x_axis = canvas->y_axis = (WorldAxis){1, 0};
    if (!canvas->has_world)
        return;
    bool grows_down = canvas->world_grows_down;
    canvas->x_axis = world_axis(canvas->world_left, canvas->world_right, box.right - box.left);
    canvas->y_axis =
        world_axis(grows_down ? canvas->world_low : canvas->world_high,
                   grows_down ? canvas->world_high : canvas->world_low, box.bottom - box.top);
}

static PixelBox whole_screen_box(void) {
    return (PixelBox){0, 0, basic_video.mode.width - 1, basic_video.mode.height - 1};
}

static void change_viewport(PixelBox box, Pixel origin, bool is_set) {
    basic_canvas.viewport = box;
    basic_canvas.origin = origin;
    basic_canvas.has_viewport = is_set;
    centre_last_point();
    fit_world_to_viewport();
}

void basic_reset_canvas(void) {
    basic_canvas.has_world = false;
    change_viewport(whole_screen_box(), (Pixel){0, 0}, false);
    basic_centre_pen();
}

void basic_reset_viewport(int line) {
    basic_need_graphics("VIEW", line);
    change_viewport(whole_screen_box(), (Pixel){0, 0}, false);
}

PixelBox basic_box_between(Pixel a, Pixel b) {
    return (PixelBox){a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y, a.x < b.x ? b.x : a.x,
                      a.y < b.y ? b.y : a.y};
}

void basic_set_viewport(bool keeps_origin, int x0, int y0, int x1, int y1, int fill, int border,
                        int line) {
    basic_need_graphics("VIEW", line);
    PixelBox box = basic_box_between((Pixel){x0, y0}, (Pixel){x1, y1}), all = whole_screen_box();
    basic_check_range("VIEW", box.right, 0, all.right, line);
    basic_check_range("VIEW", box.bottom, 0, all.bottom, line);
    basic_check_range("VIEW", box.left, 0, box.right - 1, line);
    basic_check_range("VIEW", box.top, 0, box.bottom - 1, line);
    uint8_t fill_ink = basic_ink_for("VIEW", fill, line);
    uint8_t border_ink = basic_ink_for("VIEW", border, line);
    basic_canvas.viewport = all;
    if (fill != BASIC_OMITTED)
        basic_fill_pixels(box, fill_ink);
    if (border != BASIC_OMITTED)
        basic_plot_box((Pixel){box.left - 1, box.top - 1}, (Pixel){box.right + 1, box.bottom + 1},
                       border_ink, SOLID_LINE_STYLE);
    change_viewport(box, keeps_origin ? (Pixel){0, 0} : (Pixel){box.left, box.top}, true);
}

void basic_set_world(bool grows_down, double x0, double y0, double x1, double y1, int line) {
    basic_need_graphics("WINDOW", line);
    if (x0 == x1 || y0 == y1)
        basic_refuse_call("the WINDOW has no area", line);
    basic_canvas.has_world = true;
    basic_canvas.world_grows_down = grows_down;
    basic_canvas.world_left = x0 < x1 ? x0 : x1;
    basic_canvas.world_right = x0 < x1 ? x1 : x0;
    basic_canvas.world_low = y0 < y1 ? y0 : y1;
    basic_canvas.world_high = y0 < y1 ? y1 : y0;
    fit_world_to_viewport();
}

void basic_reset_world(int line) {
    basic_need_graphics("WINDOW", line);
    basic_canvas.has_world = false;
    fit_world_to_viewport();
}

/* A half goes to the even neighbour. */
static int whole_coordinate(double coordinate, int line) {
    if (!(coordinate >= INT16_MIN - 0.5 && coordinate < INT16_MAX + 0.5))
        basic_integer_overflow(line);
    return (int)rint(coordinate);
}

static int from_world(WorldAxis axis, double coordinate, int line) {
    return whole_coordinate(axis.offset + coordinate * axis.scale, line);
}

static double to_world(WorldAxis axis, double coordinate) {
    return (coordinate - axis.offset) / axis.scale;
}

Pixel basic_pixel_at(double x, double y, int line) {
    return (Pixel){basic_canvas.origin.x + from_world(basic_canvas.x_axis, x, line),
                   basic_canvas.origin.y + from_world(basic_canvas.y_axis, y, line)};
}

Pixel basic_pixel_beyond(Pixel from, double x, double y, int line) {
    return (Pixel){from.x + whole_coordinate(x * basic_canvas.x_axis.scale, line),
                   from.y + whole_coordinate(y * basic_canvas.y_axis.scale, line)};
}

/* A step is a whole number of pixels. */
static double step_along(WorldAxis axis, int from, double distance) {
    return basic_video.mode.number ? to_world(axis, from + rint(distance * axis.scale)) : 0;
}

double basic_step_x(double distance) {
    return step_along(basic_canvas.x_axis, basic_canvas.last_point.x - basic_canvas.origin.x,
                      distance);
}

double basic_step_y(double distance) {
    return step_along(basic_canvas.y_axis, basic_canvas.last_point.y - basic_canvas.origin.y,
                      distance);
}

float basic_pmap(double coordinate, int mapping, int line) {
    WorldAxis axis = mapping % 2 ? basic_canvas.y_axis : basic_canvas.x_axis;
    if (fabs(coordinate) > basic_program.traits.largest)
        basic_integer_overflow(line);
    basic_check_range("PMAP", mapping, 0, 3, line);
    int pixels = mapping < 2 ? 0 : whole_coordinate(coordinate, line);
    if (!basic_video.mode.number)
        return 0;
    return (float)(mapping < 2 ? from_world(axis, coordinate, line) : to_world(axis, pixels));
}

float basic_last_point(int which, int line) {
    const Canvas *canvas = &basic_canvas;
    basic_check_range("POINT", which, 0, 3, line);
    int pixels = which % 2 ? canvas->pen.y - canvas->origin.y : canvas->pen.x - canvas->origin.x;
    if (which < 2 || !canvas->has_world)
        return (float)pixels;
    return (float)to_world(which % 2 ? canvas->y_axis : canvas->x_axis, pixels);
}

int basic_point(double x, double y, int line) {
    basic_need_graphics("POINT", line);
    Pixel at = basic_pixel_at(x, y, line);
    return basic_is_in_viewport(at.x, at.y) ? basic_pixel_row(at.y)[at.x] : -1;
}

uint8_t basic_ink_for(const char *word, int colour, int line) {
    basic_check_byte(word, colour, line);
    return (uint8_t)basic_clamp(basic_given_or(colour, basic_video.attribute), 0,
                                (1 << basic_video.mode.bits) - 1);
}

double basic_pixel_aspect(void) {
    return 4.0 * basic_video.mode.height / (3.0 * basic_video.mode.width);
}

void basic_note_drawing(PixelBox box) {
    int height = basic_glyph_height(&basic_video.mode);
    for (int row = box.top / height; row * height <= box.bottom; row++)
        for (int column = box.left / VIDEO_GLYPH_WIDTH; column * VIDEO_GLYPH_WIDTH <= box.right;
             column++)
            basic_video.pages[basic_video.active_page][row][column].character = ' ';
    basic_canvas.strokes++;
}

void basic_plot(int x, int y, uint8_t ink) {
    if (!basic_is_in_viewport(x, y))
        return;
    basic_pixel_row(y)[x] = ink;
    basic_note_drawing((PixelBox){x, y, x, y});
}

void basic_fill_pixels(PixelBox box, uint8_t ink) {
    PixelBox view = basic_canvas.viewport;
    box = (PixelBox){basic_clamp(box.left, view.left, view.right + 1),
                     basic_clamp(box.top, view.top, view.bottom + 1),
                     basic_clamp(box.right, view.left - 1, view.right),
                     basic_clamp(box.bottom, view.top - 1, view.bottom)};
    if (box.left > box.right || box.top > box.bottom)
        return;
    for (int y = box.top; y <= box.bottom; y++)
        memset(basic_pixel_row(y) + box.left, ink, (size_t)box.right - (size_t)box.left + 1);
    basic_note_drawing(box);
}

void basic_pset(double x, double y, int colour, int line) {
    basic_need_graphics("PSET", line);
    Pixel at = basic_pixel_at(x, y, line);
    uint8_t ink = basic_ink_for("PSET", colour, line);
    basic_plot(at.x, at.y, ink);
    basic_move_last_point(at);
    basic_canvas.last_colour = ink;
}
