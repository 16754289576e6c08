/* The IBM PC's graphics. Coordinates are those that WINDOW has set, or else pixels. */
#ifndef BASALT_BASIC_GRAPHICS_H
#define BASALT_BASIC_GRAPHICS_H

#include <basalt/basic_arrays.h>

/* Fails in the text mode, as do all the statements here. */
void basic_need_graphics(const char *word, int line);

/* STEP: the coordinate that lies so far from the last point drawn. */
double basic_step_x(double distance);
double basic_step_y(double distance);

/* With `keeps_origin`, as after the word SCREEN, coordinates still count from the screen's corner.
 */
void basic_set_viewport(bool keeps_origin, int x0, int y0, int x1, int y1, int fill, int border,
                        int line);
void basic_reset_viewport(int line);
/* WINDOW. With `grows_down`, as after the word SCREEN, y grows down the screen. */
void basic_set_world(bool grows_down, double x0, double y0, double x1, double y1, int line);
void basic_reset_world(int line);
float basic_pmap(double coordinate, int mapping, int line);
/* POINT with one argument, and with two. */
float basic_last_point(int which, int line);
int basic_point(double x, double y, int line);

void basic_pset(double x, double y, int colour, int line);
/* LINE. In `options`, B asks for a box and F for a filled one; with S the second point is a step
 * from the first. */
void basic_draw_figure(double x0, double y0, double x1, double y1, int colour, const char *options,
                       int style, int line);
void basic_circle(double x, double y, double radius, int colour, double start, double end,
                  double aspect, int line);
void basic_paint(double x, double y, int colour, int border, int line);
void basic_paint_tiles(double x, double y, const char *tile, int border, const char *background,
                       int line);
void basic_draw(const char *commands, int line);

/* An array holds an image as the bytes that its elements have on a PC. */
typedef enum { BASIC_INT_CELLS, BASIC_FLOAT_CELLS, BASIC_DOUBLE_CELLS } BasicCellType;
/* clang-format off */
#define BASIC_BYTES_OF(a)                                                                          \
    &(a)->array, _Generic(*(a)->cells, int: BASIC_INT_CELLS, float: BASIC_FLOAT_CELLS,             \
                          default: BASIC_DOUBLE_CELLS)
/* clang-format on */

/* The image starts at the subscript `first`. With `is_step`, the second corner is a step from the
 * first. `action` is "PSET", "PRESET", "AND", "OR" or "XOR". */
void basic_get_image(double x0, double y0, bool is_step, double x1, double y1, BasicArray *array,
                     BasicCellType type, int first, int line);
void basic_put_image(double x, double y, BasicArray *array, BasicCellType type, int first,
                     const char *action, int line);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
#define step_x(distance) basic_step_x(distance)
#define step_y(distance) basic_step_y(distance)
#define set_view(...) BASALT_LINE_AFTER_7(basic_set_viewport, false, __VA_ARGS__)
#define set_view_screen(...) BASALT_LINE_AFTER_7(basic_set_viewport, true, __VA_ARGS__)
#define reset_view(line) basic_reset_viewport(BASALT_LINE_OR_OWN(line))
#define set_window(...) BASALT_LINE_AFTER_5(basic_set_world, false, __VA_ARGS__)
#define set_window_screen(...) BASALT_LINE_AFTER_5(basic_set_world, true, __VA_ARGS__)
#define reset_window(line) basic_reset_world(BASALT_LINE_OR_OWN(line))
#define pmap(...) BASALT_LINE_AFTER_2(basic_pmap, __VA_ARGS__)
#define last_point(...) BASALT_LINE_AFTER_1(basic_last_point, __VA_ARGS__)
#define point_at(...) BASALT_LINE_AFTER_2(basic_point, __VA_ARGS__)
#define pset(...) BASALT_LINE_AFTER_3(basic_pset, __VA_ARGS__)
#define draw_figure(...) BASALT_LINE_AFTER_7(basic_draw_figure, __VA_ARGS__)
#define draw_line(...) BASALT_LINE_AFTER_5(BASIC_DRAW_LINE, __VA_ARGS__)
#define BASIC_DRAW_LINE(x0, y0, x1, y1, colour, line) \
    basic_draw_figure(x0, y0, x1, y1, colour, "", BASIC_OMITTED, line)
#define draw_line_to(...) BASALT_LINE_AFTER_3(BASIC_DRAW_LINE_TO, __VA_ARGS__)
#define BASIC_DRAW_LINE_TO(x, y, colour, line) \
    draw_line(basic_step_x(0), basic_step_y(0), x, y, colour, line)
#define draw_box(...) BASALT_LINE_AFTER_5(BASIC_DRAW_BOX, __VA_ARGS__)
#define BASIC_DRAW_BOX(x0, y0, x1, y1, colour, line) \
    basic_draw_figure(x0, y0, x1, y1, colour, "B", BASIC_OMITTED, line)
#define fill_box(...) BASALT_LINE_AFTER_5(BASIC_FILL_BOX, __VA_ARGS__)
#define BASIC_FILL_BOX(x0, y0, x1, y1, colour, line) \
    basic_draw_figure(x0, y0, x1, y1, colour, "BF", BASIC_OMITTED, line)
#define draw_circle(...) BASALT_LINE_AFTER_4(BASIC_DRAW_CIRCLE, __VA_ARGS__)
#define BASIC_DRAW_CIRCLE(x, y, radius, colour, line) \
    basic_circle(x, y, radius, colour, BASIC_OMITTED, BASIC_OMITTED, BASIC_OMITTED, line)
#define draw_arc(...) BASALT_LINE_AFTER_7(basic_circle, __VA_ARGS__)
#define paint(...) BASALT_LINE_AFTER_4(basic_paint, __VA_ARGS__)
#define paint_tiles(...) BASALT_LINE_AFTER_5(basic_paint_tiles, __VA_ARGS__)
#define draw(...) BASALT_LINE_AFTER_1(basic_draw, __VA_ARGS__)
#define get_image(...) BASALT_LINE_AFTER_6(BASIC_GET_IMAGE, __VA_ARGS__)
#define BASIC_GET_IMAGE(x0, y0, x1, y1, a, first, line) \
    basic_get_image(x0, y0, false, x1, y1, BASIC_BYTES_OF(a), first, line)
#define get_image_step(...) BASALT_LINE_AFTER_6(BASIC_GET_IMAGE_STEP, __VA_ARGS__)
#define BASIC_GET_IMAGE_STEP(x0, y0, x1, y1, a, first, line) \
    basic_get_image(x0, y0, true, x1, y1, BASIC_BYTES_OF(a), first, line)
#define put_image(...) BASALT_LINE_AFTER_5(BASIC_PUT_IMAGE, __VA_ARGS__)
#define BASIC_PUT_IMAGE(x, y, a, first, action, line) \
    basic_put_image(x, y, BASIC_BYTES_OF(a), first, action, line)
#endif

#endif
