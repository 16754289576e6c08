/* PRINT, INPUT, READ and DATA. */
#include <stdlib.h>
#include <string.h>

#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

static void refuse_files(Parser *parser, const char *statement) {
    if (parser->profile->reserved && peek(parser) == '#')
        fail_at(parser, FAULT_UNSUPPORTED, parser->origin->offset, "%s# is unsupported", statement);
}

/* specifier = ("TAB" | "SPC" | "CHR$") "(" expression ")"; NULL if there is none */
static Expr *try_specifier(Parser *parser) {
    Keywords rows = keywords_ahead(parser);
    const Keyword *lacking = NULL;
    size_t start = parser->at;
    for (size_t i = 0; i < rows.count; i++, parser->at = start) {
        const Keyword *keyword = rows.items[i];
        if (keyword->role != ROLE_PRINT_ITEM || !accept_word(parser, keyword->spelling) ||
            !accept_symbol(parser, "("))
            continue;
        if (!has_keyword(parser, keyword)) {
            lacking = keyword;
            continue;
        }
        Expr *argument = parse_numeric(parser);
        expect_symbol(parser, ")", FAULT_FORMULA);
        return OPERATION(parser->program, keyword->op, argument);
    }
    if (lacking && parser->profile->extension)
        refuse_keyword(parser, start, lacking, lacking->spelling);
    return NULL;
}

static bool is_separator(const Expr *item) {
    return is_operation(item, OP_COMMA) || is_operation(item, OP_SEMICOLON);
}

/* item = "," | ";" | specifier | string | expression
 * Items may touch in Microsoft BASIC, and in Dartmouth BASIC unless both are numbers. */
static Expr *parse_print_item(Parser *parser, const Expr *previous) {
    Program *program = parser->program;
    if (accept_symbol(parser, ","))
        return OPERATION(program, OP_COMMA, NULL);
    if (accept_symbol(parser, ";"))
        return OPERATION(program, OP_SEMICOLON, NULL);
    bool touches = previous && !is_separator(previous);
    if (touches && parser->profile->has_strict_expressions)
        fail_expecting(parser, FAULT_FORMULA, "',' or ';'");
    if (parser->profile->strings == STRINGS_IN_PRINT_ONLY && peek(parser) == '"')
        return string_expr(program, scan_string(parser));
    size_t start = parser->at;
    if (parser->profile->reserved && accept_word(parser, "USING"))
        fail_at(parser, FAULT_UNSUPPORTED, start, "PRINT USING is unsupported");
    Expr *specifier = try_specifier(parser);
    if (specifier)
        return specifier;
    if (touches && parser->profile->runtime->pads_items && previous->type != TYPE_STRING &&
        !is_operation(previous, OP_TAB) && !is_operation(previous, OP_CHARACTER))
        fail_expecting(parser, peek(parser) == ':' ? FAULT_INSTRUCTION : FAULT_FORMULA,
                       "an operator, ',' or ';'");
    return parse_expression(parser);
}

/* print = "PRINT" {item} */
void parse_print(Parser *parser) {
    refuse_files(parser, "PRINT");
    if (parser->profile->reserved && accept_symbol(parser, "@"))
        fail_at(parser, FAULT_UNSUPPORTED, parser->origin->offset, "PRINT @ is unsupported");
    Statement *print = emit(parser, STMT_PRINT, NULL, NULL);
    Expr *last = NULL;
    while (!at_statement_end(parser)) {
        last = parse_print_item(parser, last);
        VEC_PUSH(parser->arena, print->exprs, last);
    }
    bool stays = last && (is_separator(last) ||
                          (parser->profile->runtime->wraps_like_screen &&
                           (is_operation(last, OP_TAB) || is_operation(last, OP_SPC))));
    if (!stays)
        VEC_PUSH(parser->arena, print->exprs, OPERATION(parser->program, OP_NEWLINE, NULL));
}

void parse_beep(Parser *parser) {
    emit(parser, STMT_PRINT, string_expr(parser->program, slice_of("\a")), NULL);
}

static void add_text(Parser *parser, Statement *print, const char *text) {
    VEC_PUSH(parser->arena, print->exprs, string_expr(parser->program, slice_of(text)));
}

/* write = "WRITE" [expression {("," | ";") expression}] */
void parse_write(Parser *parser) {
    Program *program = parser->program;
    refuse_files(parser, "WRITE");
    Statement *print = emit(parser, STMT_PRINT, NULL, NULL);
    for (bool more = !at_statement_end(parser); more;) {
        Expr *item = parse_expression(parser);
        bool is_string = item->type == TYPE_STRING;
        more = accept_symbol(parser, ",") || accept_symbol(parser, ";");
        add_text(parser, print, is_string ? "\"" : "");
        VEC_PUSH(parser->arena, print->exprs,
                 is_string ? item
                           : OPERATION(program, OP_TRIMMED, OPERATION(program, OP_STR, item)));
        add_text(parser, print, is_string ? more ? "\"," : "\"" : more ? "," : "");
    }
    VEC_PUSH(parser->arena, print->exprs, OPERATION(program, OP_NEWLINE, NULL));
}

/* prompt = [string [";" | ","]]; in Microsoft BASIC, "," leaves out the question mark */
static Expr *parse_prompt(Parser *parser, const char *question) {
    Slice text = slice_of("");
    refuse_files(parser, "INPUT");
    if (parser->profile->is_lenient)
        accept_symbol(parser, ";");
    if (peek(parser) == '"') {
        if (!parser->profile->has_prompts)
            fail_at(parser, FAULT_INSTRUCTION, parser->at, "INPUT takes no text%s",
                    extension_hint(parser));
        text = scan_string(parser);
        if (!accept_symbol(parser, ";") && accept_symbol(parser, ",") &&
            parser->profile->runtime->replies == REPLIES_LOOSE)
            question = "";
    }
    return string_expr(parser->program,
                       slice_of(arena_format(parser->arena, "%.*s%s", SLICE_ARGS(text), question)));
}

/* places = place {"," place}; Dartmouth's INPUT takes ";" too */
static Exprs parse_places(Parser *parser, bool takes_semicolons) {
    Exprs places = {0};
    do {
        Expr *place = parse_place(parser);
        VEC_PUSH(parser->arena, places, place);
    } while (accept_symbol(parser, ",") || (takes_semicolons && accept_symbol(parser, ";")));
    return places;
}

static void assign_each(Parser *parser, Exprs places, Op number_op, Op string_op, Expr *operand) {
    for (size_t i = 0; i < places.count; i++) {
        Op op = places.items[i]->type == TYPE_STRING ? string_op : number_op;
        emit_let(parser, places.items[i], OPERATION(parser->program, op, operand));
    }
}

/* input = "INPUT" prompt places */
void parse_input(Parser *parser) {
    Program *program = parser->program;
    Expr *prompt = parse_prompt(parser, "? ");
    Exprs places = parse_places(parser, parser->profile->runtime->replies == REPLIES_GATHERED);
    if (places.count == 1 && places.items[0]->kind == EXPR_VARIABLE) {
        assign_each(parser, places, OP_INPUT_NUMBER, OP_INPUT_STRING, prompt);
        return;
    }
    Buffer types = {.arena = parser->arena};
    for (size_t i = 0; i < places.count; i++)
        buffer_add_char(&types, places.items[i]->type == TYPE_STRING ? 's' : 'n');
    emit(parser, STMT_CALL,
         OPERATION(program, OP_INPUT, prompt, string_expr(program, slice_of(buffer_text(&types)))),
         NULL);
    assign_each(parser, places, OP_NUMBER_REPLY, OP_STRING_REPLY, NULL);
}

/* line_input = "LINE INPUT" prompt place */
void parse_line_input(Parser *parser) {
    Expr *prompt = parse_prompt(parser, ""), *place = parse_place(parser);
    require_type(parser, place, TYPE_STRING);
    emit_let(parser, place, OPERATION(parser->program, OP_INPUT_LINE, prompt));
}

/* read = "READ" places */
void parse_read(Parser *parser) {
    assign_each(parser, parse_places(parser, false), OP_READ_NUMBER, OP_READ_STRING, NULL);
}

/* signed_number = ["+" | "-"] number */
static double parse_signed_number(Parser *parser) {
    bool is_negative = !accept_symbol(parser, "+") && accept_symbol(parser, "-");
    if (!at_number(parser))
        fail_expecting(parser, FAULT_CONSTANT, "a number");
    double number = scan_number(parser)->number;
    return is_negative ? 0 - number : number;
}

static void find_number(Parser *parser, Datum *datum) {
    char *text = arena_copy(parser->arena, datum->text.bytes, datum->text.length), *end;
    if (text[strspn(text, "0123456789+-.Ee")])
        return;
    datum->number = strtod(text, &end);
    datum->is_number = !*end;
}

/* unquoted = the characters up to the next comma, without the blanks around them */
static Slice scan_unquoted(Parser *parser) {
    const char *start = parser->text + parser->at;
    size_t length = strcspn(start, parser->profile->has_statement_lists ? ",:\n" : ",\n");
    Slice text = slice_trim((Slice){start, length});
    if (parser->profile->has_strict_layout && !text.length)
        fail_expecting(parser, FAULT_CONSTANT, "a datum");
    for (size_t i = 0; parser->profile->has_strict_layout && i < text.length; i++)
        if (!is_upper(start[i]) && !strchr("0123456789+-. \t", start[i]))
            fail_at(parser, FAULT_CONSTANT, parser->at + i,
                    "a datum with this character in it needs quotation marks");
    parser->at += text.length;
    return text;
}

/* In Microsoft BASIC, stray characters after the string are kept with it: to refuse the statement
 * would put all later data out of step. */
static Slice scan_quoted(Parser *parser) {
    Slice text = scan_string(parser);
    if (!parser->profile->is_lenient || at_statement_end(parser) || peek(parser) == ',')
        return text;
    Slice rest = scan_unquoted(parser);
    return slice_of(arena_format(parser->arena, "%.*s%.*s", SLICE_ARGS(text), SLICE_ARGS(rest)));
}

/* datum = signed_number, or in the later dialects: string | unquoted */
static Datum parse_datum(Parser *parser) {
    if (parser->profile->strings == STRINGS_IN_PRINT_ONLY)
        return (Datum){.is_number = true, .number = parse_signed_number(parser)};
    if (peek(parser) == '"')
        return (Datum){.text = scan_quoted(parser), .is_quoted = true};
    Datum datum = {.text = scan_unquoted(parser)};
    find_number(parser, &datum);
    return datum;
}

/* data = "DATA" datum {"," datum}; the statement holds the index of its first item */
void parse_data(Parser *parser) {
    Program *program = parser->program;
    emit(parser, STMT_DATA, number_expr(program, (double)program->data.count), NULL);
    do {
        Datum datum = parse_datum(parser);
        VEC_PUSH(parser->arena, program->data, datum);
    } while (accept_symbol(parser, ","));
    if (!at_statement_end(parser))
        fail_expecting(parser, FAULT_CONSTANT, "','");
    if (program->profile->max_data && program->data.count > program->profile->max_data)
        fail_at(parser, FAULT_TOO_MUCH_DATA, parser->origin->offset,
                "a program has %zu values at most", program->profile->max_data);
}

/* restore = "RESTORE" [line_number] */
void parse_restore(Parser *parser) {
    if (parser->profile->restore_takes_line && is_digit(peek(parser)))
        emit_jump(parser, STMT_RESTORE);
    else
        emit(parser, STMT_RESTORE, NULL, NULL);
}
