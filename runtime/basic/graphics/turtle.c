/* DRAW. */
#include <math.h>
#include <string.h>

#include "runtime/basic/graphics/flood.h"
#include "runtime/basic/graphics/lines.h"
#include "runtime/basic/pc/commands.h"

enum { MAX_PEN_STEP = 99999, MAX_PEN_PLACE = 9999 };

/* What B and N ask of the next move. */
typedef struct {
    bool is_blank, comes_back;
} PenMove;

static void move_pen(Pixel to, PenMove *move) {
    Canvas *canvas = &basic_canvas;
    to = (Pixel){basic_clamp(to.x, INT16_MIN, INT16_MAX), basic_clamp(to.y, INT16_MIN, INT16_MAX)};
    if (!move->is_blank)
        basic_plot_line(canvas->pen, to, (uint8_t)canvas->last_colour, SOLID_LINE_STYLE);
    if (!move->comes_back)
        canvas->pen = to;
    if (!canvas->has_world)
        canvas->last_point = canvas->pen;
    *move = (PenMove){false, false};
}

/* A turn keeps the length that a step has on the monitor. */
static Pixel turned_step(Pixel step) {
    double stretch = 1 / basic_pixel_aspect(), angle = basic_canvas.pen_angle * atan(1) / 45;
    switch ((basic_canvas.pen_angle + 360) % 360) {
    case 0: return step;
    case 90: return (Pixel){(int)(step.y * stretch), -(int)floor(step.x / stretch)};
    case 180: return (Pixel){-step.x, -step.y};
    case 270: return (Pixel){-(int)(step.y * stretch), (int)floor(step.x / stretch)};
    default:
        return (Pixel){(int)lrint(cos(angle) * step.x + sin(angle) * step.y * stretch),
                       (int)lrint(cos(angle) * step.y - sin(angle) * step.x / stretch)};
    }
}

static void step_pen(int x, int y, PenMove *move) {
    int scale = basic_canvas.pen_scale;
    Pixel step = turned_step((Pixel){x * scale / 4, y * scale / 4});
    move_pen((Pixel){basic_canvas.pen.x + step.x, basic_canvas.pen.y + step.y}, move);
}

static void obey_direction(CommandReader *reader, int letter, PenMove *move) {
    if (!strchr("UDLREFGH", letter))
        basic_refuse_command(reader);
    int distance = basic_command_number(reader, -MAX_PEN_STEP, MAX_PEN_STEP, 1);
    int x = strchr("REF", letter) ? 1 : strchr("LGH", letter) ? -1 : 0;
    int y = strchr("DFG", letter) ? 1 : strchr("UEH", letter) ? -1 : 0;
    step_pen(x * distance, y * distance, move);
}

static Pixel read_number_pair(CommandReader *reader, int low) {
    int first = basic_command_number(reader, low, MAX_PEN_PLACE, BASIC_OMITTED);
    if (!basic_accept_command(reader, ','))
        basic_refuse_command(reader);
    return (Pixel){first, basic_command_number(reader, low, MAX_PEN_PLACE, BASIC_OMITTED)};
}

static void obey_move(CommandReader *reader, PenMove *move) {
    bool is_step = basic_peek_command(reader) == '+' || basic_peek_command(reader) == '-';
    Pixel given = read_number_pair(reader, -MAX_PEN_PLACE), origin = basic_canvas.origin;
    if (is_step)
        step_pen(given.x, given.y, move);
    else
        move_pen((Pixel){origin.x + given.x, origin.y + given.y}, move);
}

static uint8_t pen_ink(int colour) {
    return (uint8_t)basic_clamp(colour, 0, (1 << basic_video.mode.bits) - 1);
}

/* Before a semicolon, it may be left out. */
static int read_pen_setting(CommandReader *reader, int low, int high) {
    return basic_command_number(reader, low, high,
                                basic_peek_command(reader) == ';' ? 0 : BASIC_OMITTED);
}

static void obey_pen_command(CommandReader *reader, int letter, PenMove *move) {
    Canvas *canvas = &basic_canvas;
    switch (letter) {
    case ';': break;
    case 'B': move->is_blank = true; break;
    case 'N': move->comes_back = true; break;
    case 'M': obey_move(reader, move); break;
    case 'S': canvas->pen_scale = basic_command_number(reader, 1, UINT8_MAX, BASIC_OMITTED); break;
    case 'A': canvas->pen_angle = 90 * read_pen_setting(reader, 0, 3); break;
    case 'C':
        canvas->last_colour = pen_ink(read_pen_setting(reader, -MAX_PEN_STEP, MAX_PEN_STEP));
        break;
    case 'T':
        if (!basic_accept_command(reader, 'A'))
            basic_refuse_command(reader);
        canvas->pen_angle = read_pen_setting(reader, -360, 360);
        break;
    case 'P': {
        Pixel colours = read_number_pair(reader, 0);
        basic_flood_with_ink(canvas->pen, pen_ink(colours.x), pen_ink(colours.y), reader->line);
        canvas->last_colour = pen_ink(colours.x);
        break;
    }
    default: obey_direction(reader, letter, move); break;
    }
}

void basic_draw(const char *commands, int line) {
    CodeString text = basic_take_codes(commands);
    CommandReader reader;
    PenMove move = {false, false};
    basic_need_graphics("DRAW", line);
    basic_start_commands(&reader, "DRAW", &text, line);
    for (int letter; (letter = basic_next_command(&reader));)
        obey_pen_command(&reader, letter, &move);
}
