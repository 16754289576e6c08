/* CIRCLE: ellipses, and arcs of them. */
#include <math.h>
#include <stdlib.h>

#include "runtime/basic/graphics/lines.h"
#include "runtime/basic/pc/arguments.h"

static const double full_turn = 6.283185307179586;

typedef struct {
    Pixel centre;
    int x_radius, y_radius;
    uint8_t ink;
    bool is_whole;
    double start, end; /* the bearings of an arc's ends, in pixels */
} Ellipse;

/* Anticlockwise from the right, from 0 up to a full turn. */
static double bearing_of(Pixel offset) {
    double angle = atan2(-offset.y, offset.x);
    return angle < 0 ? angle + full_turn : angle;
}

static bool is_on_arc(const Ellipse *ellipse, Pixel offset) {
    if (ellipse->is_whole)
        return true;
    double angle = bearing_of(offset);
    bool is_after_start = angle >= ellipse->start, is_before_end = angle <= ellipse->end;
    return ellipse->start <= ellipse->end ? is_after_start && is_before_end
                                          : is_after_start || is_before_end;
}

static void plot_in_quadrants(const Ellipse *ellipse, int x, int y) {
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        Pixel offset = {quadrant & 1 ? -x : x, quadrant & 2 ? -y : y};
        if (is_on_arc(ellipse, offset))
            basic_plot(ellipse->centre.x + offset.x, ellipse->centre.y + offset.y, ellipse->ink);
    }
}

/* The midpoint method. */
static void trace_circle(const Ellipse *circle) {
    for (int x = circle->x_radius, y = 0, error = 1 - x; x >= y;) {
        plot_in_quadrants(circle, x, y);
        plot_in_quadrants(circle, y, x);
        y++;
        x -= error >= 0;
        error += error >= 0 ? 2 * (y - x + 1) : 2 * y + 1;
    }
}

/* From the side to the top, by whichever step keeps x²/a² + y²/b² nearest to 1. */
static void trace_ellipse(const Ellipse *ellipse) {
    int64_t a = ellipse->x_radius, b = ellipse->y_radius;
    int64_t x_change = (1 - 2 * a) * b * b, y_change = a * a, error = x_change + y_change;
    int y = 0;
    for (int x = (int)a; x >= 0;) {
        plot_in_quadrants(ellipse, x, y);
        int64_t twice = 2 * error;
        if (twice <= y_change) {
            y++;
            error += y_change += 2 * a * a;
        }
        if (twice >= x_change) {
            x--;
            error += x_change += 2 * b * b;
        }
    }
    for (; y < b; y++)
        plot_in_quadrants(ellipse, 0, y);
}

/* A negative angle also asks for a line from the centre. Returns the end's bearing. */
static double mark_arc_end(const Ellipse *ellipse, double angle) {
    Pixel offset = {(int)lround(ellipse->x_radius * cos(fabs(angle))),
                    (int)-lround(ellipse->y_radius * sin(fabs(angle)))};
    if (angle < 0)
        basic_plot_line(ellipse->centre,
                        (Pixel){ellipse->centre.x + offset.x, ellipse->centre.y + offset.y},
                        ellipse->ink, SOLID_LINE_STYLE);
    double bearing = bearing_of(offset);
    return bearing == 0 && fabs(angle) > full_turn / 2 ? full_turn : bearing;
}

static double arc_angle(double angle, double if_omitted, int line) {
    if (angle == BASIC_OMITTED)
        return if_omitted;
    if (!(fabs(angle) <= full_turn + 1e-6))
        basic_refuse_call("an angle of CIRCLE is more than a full turn", line);
    return angle;
}

void basic_circle(double x, double y, double radius, int colour, double start, double end,
                  double aspect, int line) {
    basic_need_graphics("CIRCLE", line);
    Ellipse ellipse = {.centre = basic_pixel_at(x, y, line),
                       .ink = basic_ink_for("CIRCLE", colour, line),
                       .is_whole = start == BASIC_OMITTED && end == BASIC_OMITTED};
    if (radius < 0)
        basic_refuse_call("the radius is negative", line);
    start = arc_angle(start, 0, line);
    end = arc_angle(end, full_turn, line);
    aspect = aspect == BASIC_OMITTED ? basic_pixel_aspect() : fabs(aspect);
    bool is_tall = !(aspect <= 1);
    Pixel reach =
        basic_pixel_beyond((Pixel){0, 0}, is_tall ? 0 : radius, is_tall ? radius : 0, line);
    int longer = abs(reach.x + reach.y);
    ellipse.x_radius = is_tall ? (int)lrint(aspect > 1 ? longer / aspect : 0) : longer;
    ellipse.y_radius = is_tall ? longer : (int)lrint(longer * aspect);

    ellipse.start = mark_arc_end(&ellipse, start);
    ellipse.end = mark_arc_end(&ellipse, end);
    if (aspect == 1)
        trace_circle(&ellipse);
    else
        trace_ellipse(&ellipse);
    basic_move_last_point(ellipse.centre);
    basic_canvas.last_colour = ellipse.ink;
}
