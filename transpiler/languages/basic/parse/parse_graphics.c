/* The statements for graphics. */
#include <string.h>

#include "languages/basic/parse/parse_screen.h"
#include "languages/basic/tree.h"

typedef struct {
    Expr *x, *y;
    bool is_step;
} Point;

/* GW-BASIC minds the text mode before it reads any further. So a check of the mode stands in front
 * of a statement that turns out faulty; for a sound one, emit_drawing takes it away again. */
static void begin_drawing(Parser *parser) {
    Program *program = parser->program;
    Slice word = {parser->origin->keyword, strcspn(parser->origin->keyword, " ")};
    emit_call(parser, OPERATION(program, OP_NEED_GRAPHICS, string_expr(program, word)));
    parser->sound_statements++;
}

static void emit_drawing(Parser *parser, Expr *call) {
    parser->program->statements.count = --parser->sound_statements;
    emit_call(parser, call);
}

/* The rest of a pair, after its parenthesis. */
static Point finish_pair(Parser *parser, bool is_step) {
    Point point = {parse_numeric(parser), NULL, is_step};
    expect_symbol(parser, ",", FAULT_FORMULA);
    point.y = parse_numeric(parser);
    expect_symbol(parser, ")", FAULT_FORMULA);
    return point;
}

/* pair = "(" expression "," expression ")" */
static Point parse_pair(Parser *parser, bool is_step) {
    expect_symbol(parser, "(", FAULT_FORMULA);
    return finish_pair(parser, is_step);
}

static Point from_last_point(Program *program, Point point) {
    return point.is_step ? (Point){OPERATION(program, OP_STEP_X, point.x),
                                   OPERATION(program, OP_STEP_Y, point.y), false}
                         : point;
}

/* point = ["STEP"] pair */
static Point parse_point(Parser *parser) {
    return from_last_point(parser->program, parse_pair(parser, accept_word(parser, "STEP")));
}

/* second_point = "-" point, where a step is from the first point */
static Point parse_second_point(Parser *parser) {
    expect_symbol(parser, "-", FAULT_FORMULA);
    return parse_pair(parser, accept_word(parser, "STEP"));
}

/* pset = ("PSET" | "PRESET") point ["," expression] */
void parse_pset(Parser *parser) {
    Program *program = parser->program;
    begin_drawing(parser);
    Point at = parse_point(parser);
    bool erases = strcmp(parser->origin->keyword, "PRESET") == 0 && peek(parser) != ',';
    Expr *colour = erases ? number_expr(program, 0) : parse_further(parser);
    emit_drawing(parser, OPERATION(program, OP_PSET, at.x, at.y, colour));
}

/* shape = ["B" ["F"]] */
static const char *parse_shape(Parser *parser) {
    if (accept_word(parser, "BF"))
        return "BF";
    if (accept_word(parser, "B"))
        return accept_word(parser, "F") ? "BF" : "B";
    if (peek(parser) != ',')
        fail_expecting(parser, FAULT_FORMAT, "B or BF");
    return "";
}

/* figure = "LINE" [point] second_point ["," [expression] ["," shape ["," expression]]] */
void parse_figure(Parser *parser) {
    Program *program = parser->program;
    begin_drawing(parser);
    bool goes_on = peek(parser) == '-';
    Point here = {number_expr(program, 0), number_expr(program, 0), true};
    Point from = goes_on ? from_last_point(program, here) : parse_point(parser);
    Point to = parse_second_point(parser);
    Expr *colour = parse_further(parser);
    const char *shape = accept_symbol(parser, ",") ? parse_shape(parser) : "";
    Expr *style = parse_further(parser);
    if (goes_on)
        to = from_last_point(program, to);
    if (to.is_step || !is_operation(style, OP_OMITTED)) {
        Slice options = slice_of(arena_format(parser->arena, "%s%s", to.is_step ? "S" : "", shape));
        emit_drawing(parser, OPERATION(program, OP_DRAW_FIGURE, from.x, from.y, to.x, to.y, colour,
                                       string_expr(program, options), style));
    } else if (goes_on && !shape[0]) {
        emit_drawing(parser, OPERATION(program, OP_DRAW_LINE_TO, to.x, to.y, colour));
    } else {
        Op op = !shape[0] ? OP_DRAW_LINE : shape[1] ? OP_FILL_BOX : OP_DRAW_BOX;
        emit_drawing(parser, OPERATION(program, op, from.x, from.y, to.x, to.y, colour));
    }
}

/* circle = "CIRCLE" point "," expression {"," [expression]}, for colour, start, end and aspect */
void parse_circle(Parser *parser) {
    begin_drawing(parser);
    Point centre = parse_point(parser);
    expect_symbol(parser, ",", FAULT_FORMULA);
    Expr *radius = parse_numeric(parser);
    Expr *call =
        OPERATION(parser->program, OP_CIRCLE, centre.x, centre.y, radius, parse_further(parser));
    if (peek(parser) == ',')
        call->op = OP_ARC;
    parse_further_operands(parser, call);
    emit_drawing(parser, call);
}

/* paint = "PAINT" point ["," [expression] ["," [expression] ["," expression]]] */
void parse_paint(Parser *parser) {
    Program *program = parser->program;
    begin_drawing(parser);
    Point seed = parse_point(parser);
    Expr *fill = accept_symbol(parser, ",") && peek(parser) != ','
                     ? parse_expression(parser)
                     : OPERATION(program, OP_OMITTED, NULL);
    Expr *border = parse_further(parser);
    Expr *background =
        accept_symbol(parser, ",") ? parse_string(parser) : string_expr(program, slice_of(""));
    emit_drawing(parser,
                 fill->type == TYPE_STRING
                     ? OPERATION(program, OP_PAINT_TILES, seed.x, seed.y, fill, border, background)
                     : OPERATION(program, OP_PAINT, seed.x, seed.y, fill, border));
}

/* draw = "DRAW" expression */
void parse_draw(Parser *parser) {
    Expr *call = parse_operands(parser, OP_DRAW);
    share_named_variables(parser, call);
    emit_call(parser, call);
}

/* The keywords of GET and PUT take in the first point's parenthesis. */
static Point parse_image_corner(Parser *parser) {
    begin_drawing(parser);
    bool is_step = strstr(parser->origin->keyword, "STEP");
    return from_last_point(parser->program, finish_pair(parser, is_step));
}

/* image = "," name ["(" expression ")"], which adds two operands to the call */
static void parse_image(Parser *parser, Expr *call) {
    Program *program = parser->program;
    expect_symbol(parser, ",", FAULT_FORMULA);
    size_t start = parser->at;
    Expr *array = variable_expr(program, parse_array_name(parser));
    if (array->type == TYPE_STRING)
        mismatch(parser, start, "an image is kept in an array of numbers");
    Expr *first = OPERATION(program, OP_OMITTED, NULL);
    if (accept_symbol(parser, "(")) {
        first = parse_numeric(parser);
        expect_symbol(parser, ")", FAULT_FORMULA);
    }
    VEC_PUSH(parser->arena, call->operands, array);
    VEC_PUSH(parser->arena, call->operands, first);
}

/* get_image = "GET" point second_point image */
void parse_get_image(Parser *parser) {
    Point from = parse_image_corner(parser), to = parse_second_point(parser);
    Expr *call = OPERATION(parser->program, to.is_step ? OP_GET_IMAGE_STEP : OP_GET_IMAGE, from.x,
                           from.y, to.x, to.y);
    parse_image(parser, call);
    emit_drawing(parser, call);
}

/* put_image = "PUT" point image ["," ("PSET" | "PRESET" | "AND" | "OR" | "XOR")] */
void parse_put_image(Parser *parser) {
    static const char *const actions[] = {"XOR", "PSET", "PRESET", "AND", "OR"};
    Point corner = parse_image_corner(parser);
    Expr *call = OPERATION(parser->program, OP_PUT_IMAGE, corner.x, corner.y);
    parse_image(parser, call);
    size_t chosen = 0;
    for (bool has_action = accept_symbol(parser, ",");
         has_action && !accept_word(parser, actions[chosen]);)
        if (++chosen == COUNT_OF(actions))
            fail_expecting(parser, FAULT_FORMAT, "PSET, PRESET, AND, OR or XOR");
    Expr *action = string_expr(parser->program, slice_of(actions[chosen]));
    VEC_PUSH(parser->arena, call->operands, action);
    emit_drawing(parser, call);
}

/* area = ["SCREEN"] pair "-" pair */
static Expr *parse_area(Parser *parser, Op plain, Op after_screen) {
    Op op = accept_word(parser, "SCREEN") ? after_screen : plain;
    Point from = parse_pair(parser, false);
    expect_symbol(parser, "-", FAULT_FORMULA);
    Point to = parse_pair(parser, false);
    return OPERATION(parser->program, op, from.x, from.y, to.x, to.y);
}

/* view = "VIEW" [area ["," [expression] ["," expression]]] */
void parse_view(Parser *parser) {
    begin_drawing(parser);
    Expr *call = at_statement_end(parser) ? OPERATION(parser->program, OP_RESET_VIEW, NULL)
                                          : parse_area(parser, OP_VIEW, OP_VIEW_SCREEN);
    parse_further_operands(parser, call);
    emit_drawing(parser, call);
}

/* window = "WINDOW" [area] */
void parse_window(Parser *parser) {
    begin_drawing(parser);
    emit_drawing(parser, at_statement_end(parser)
                             ? OPERATION(parser->program, OP_RESET_WINDOW, NULL)
                             : parse_area(parser, OP_WINDOW, OP_WINDOW_SCREEN));
}
