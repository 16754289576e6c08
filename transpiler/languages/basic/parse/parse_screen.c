/* The statements for the text screen. */
#include "languages/basic/parse/parse_screen.h"

#include <string.h>

#include "languages/basic/tree.h"

static Expr *omitted(Parser *parser) {
    return OPERATION(parser->program, OP_OMITTED, NULL);
}

Expr *parse_optional(Parser *parser) {
    return peek(parser) == ',' ? omitted(parser) : parse_numeric(parser);
}

Expr *parse_further(Parser *parser) {
    return accept_symbol(parser, ",") ? parse_optional(parser) : omitted(parser);
}

void parse_further_operands(Parser *parser, Expr *call) {
    while (call->operands.count < strlen(operations[call->op].operands)) {
        Expr *operand = parse_further(parser);
        VEC_PUSH(parser->arena, call->operands, operand);
    }
}

/* arguments = [expression] {"," [expression]}, which does not end with a comma */
static Exprs parse_arguments(Parser *parser) {
    Exprs arguments = {0};
    do {
        Expr *argument = parse_optional(parser);
        VEC_PUSH(parser->arena, arguments, argument);
    } while (accept_symbol(parser, ","));
    return arguments;
}

/* It is a statement, but not one that can run. */
static void emit_illegal_call(Parser *parser, const char *detail) {
    Program *program = parser->program;
    emit(parser, STMT_FAIL,
         OPERATION(program, OP_FAULTY, string_expr(program, slice_of("Illegal function call")),
                   string_expr(program, slice_of(detail))),
         NULL);
}

/* Takes the first of the operations from `op` to `longest` that has room for the arguments. */
static void emit_shortest_form(Parser *parser, Exprs arguments, Op op, Op longest) {
    while (op != longest && strlen(operations[op].operands) < arguments.count)
        op++;
    if (strlen(operations[op].operands) < arguments.count) {
        emit_illegal_call(parser, "there are too many arguments");
        return;
    }
    while (arguments.count < strlen(operations[op].operands)) {
        Expr *filler = omitted(parser);
        VEC_PUSH(parser->arena, arguments, filler);
    }
    VEC_PUSH(parser->arena, arguments, NULL);
    emit_call(parser, operation_expr(parser->program, op, arguments.items));
}

/* The earlier dialects' CLS, KEY OFF and WIDTH 80 do not ask for a screen by themselves. */
static bool has_screen(const Parser *parser) {
    return parser->profile->vocabulary & WORDS_GW || parser->program->features & HAS_SCREEN;
}

/* cls = "CLS" [expression [","]] */
void parse_cls(Parser *parser) {
    Program *program = parser->program;
    if (!has_screen(parser)) {
        emit_call(parser, OPERATION(program, OP_PAGE, NULL));
    } else if (at_statement_end(parser)) {
        emit_call(parser, OPERATION(program, OP_CLS, NULL));
    } else {
        emit_call(parser, OPERATION(program, OP_CLS_PART, parse_numeric(parser)));
        accept_symbol(parser, ",");
    }
}

/* color = "COLOR" arguments */
void parse_color(Parser *parser) {
    if (at_statement_end(parser))
        emit_illegal_call(parser, "COLOR needs an argument");
    else
        emit_shortest_form(parser, parse_arguments(parser), OP_COLOR, OP_COLOR_AND_BORDER);
}

void parse_key_off(Parser *parser) {
    if (has_screen(parser))
        emit_call(parser, OPERATION(parser->program, OP_KEY_OFF, NULL));
    else
        parse_nothing(parser);
}

/* locate = "LOCATE" {[expression] ","} [expression], with up to five of each */
void parse_locate(Parser *parser) {
    Exprs arguments = {0};
    size_t most = strlen(operations[OP_LOCATE_SHAPED].operands);
    for (bool more = true; more && arguments.count < most && !at_statement_end(parser);
         more = accept_symbol(parser, ",")) {
        Expr *argument = parse_optional(parser);
        VEC_PUSH(parser->arena, arguments, argument);
    }
    emit_shortest_form(parser, arguments, OP_LOCATE, OP_LOCATE_SHAPED);
}

/* palette = "PALETTE" [expression "," expression | "USING" name "(" expression ")"] */
void parse_palette(Parser *parser) {
    Program *program = parser->program;
    if (!accept_word(parser, "USING")) {
        emit_call(parser,
                  parse_operands(parser, at_statement_end(parser) ? OP_RESET_PALETTE : OP_PALETTE));
        return;
    }
    size_t start = parser->at;
    Variable *array = parse_array_name(parser);
    expect_symbol(parser, "(", FAULT_FORMULA);
    Expr *first = parse_numeric(parser);
    expect_symbol(parser, ")", FAULT_FORMULA);
    if (array->type != TYPE_INTEGER)
        mismatch(parser, start, "a palette is an array of integers");
    emit_call(parser, OPERATION(program, OP_PALETTE_USING, variable_expr(program, array), first));
}

/* screen = "SCREEN" arguments */
void parse_screen(Parser *parser) {
    emit_shortest_form(parser, parse_arguments(parser), OP_SCREEN_MODE, OP_SCREEN_ERASING);
}

/* view_print = "VIEW PRINT" [expression "TO" expression] */
void parse_view_print(Parser *parser) {
    if (at_statement_end(parser)) {
        emit_call(parser, OPERATION(parser->program, OP_RESET_VIEW_PRINT, NULL));
        return;
    }
    Expr *top = parse_numeric(parser);
    expect_keyword(parser, "TO", FAULT_FORMAT);
    emit_call(parser, OPERATION(parser->program, OP_VIEW_PRINT, top, parse_numeric(parser)));
}

/* For a statement that must not run if more follows. */
static void expect_end(Parser *parser) {
    if (!at_statement_end(parser))
        fail_expecting(parser, FAULT_FORMULA, "the end of the statement");
}

/* width = device_width | "WIDTH" [number | expression] ["," [expression] [","]] */
void parse_width(Parser *parser) {
    Program *program = parser->program;
    if (accept_device_width(parser)) {
        expect_end(parser);
        return;
    }
    Expr *columns = at_number(parser) ? scan_number(parser) : parse_optional(parser);
    if (accept_symbol(parser, ",") && !at_statement_end(parser)) {
        Expr *rows = parse_optional(parser);
        accept_symbol(parser, ",");
        expect_end(parser);
        emit_call(parser, OPERATION(program, OP_SCREEN_SIZE, columns, rows));
    } else if (has_screen(parser) || (columns->kind == EXPR_NUMBER && columns->number == 40)) {
        emit_call(parser, OPERATION(program, OP_SCREEN_WIDTH, columns));
    } else if (columns->kind == EXPR_NUMBER && columns->number == 80) {
        parse_nothing(parser);
    } else {
        fail_at(parser, FAULT_UNSUPPORTED, parser->origin->offset, "WIDTH is unsupported");
    }
}
