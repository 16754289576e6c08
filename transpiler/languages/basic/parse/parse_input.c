/* INPUT, READ and DATA. */
#include <stdlib.h>
#include <string.h>

#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

/* prompt = [string [";" | ","]]; in Microsoft BASIC, "," leaves out the question mark */
static Expr *parse_prompt(Parser *parser, const char *question) {
    Slice text = slice_of("");

    if (parser->profile->is_lenient && accept_symbol(parser, ";") &&
        parser->profile->vocabulary & WORDS_GW)
        emit_call(parser, OPERATION(parser->program, OP_STAY_ON_LINE, NULL));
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
        if (op == OP_READ_NUMBER && places.items[i]->type == TYPE_INTEGER &&
            parser->origin->may_resume)
            op = OP_READ_INTEGER;
        emit_let(
            parser, places.items[i],
            OPERATION(parser->program, op, operand ? copy_expr(parser->program, operand) : NULL));
    }
}

/* A list such as INPUT #N, N, A must go on reading from the same file. */
static void parse_input_from(Parser *parser, Expr *file) {
    Exprs places = parse_places(parser, false);
    for (size_t i = 0; i + 1 < places.count; i++)
        if (places.items[i]->kind == EXPR_VARIABLE && is_variable(file, places.items[i]->variable))
            file = held(parser, file, "number");
    assign_each(parser, places, OP_NUMBER_FROM, OP_STRING_FROM, file);
}

/* input = "INPUT" (prompt | file ",") places */
void parse_input(Parser *parser) {
    Program *program = parser->program;
    Expr *file = accept_file(parser);
    if (file) {
        parse_input_from(parser, file);
        return;
    }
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

/* line_input = "LINE INPUT" (prompt | file ",") place */
void parse_line_input(Parser *parser) {
    Expr *file = accept_file(parser), *source = file ? file : parse_prompt(parser, "");
    emit_let(parser, parse_string_place(parser),
             OPERATION(parser->program, file ? OP_LINE_FROM : OP_INPUT_LINE, source));
}

/* get_key = "GET" place, on Commodore's machines; a number after GET is a file's */
void parse_get_key(Parser *parser) {
    size_t start = parser->at;
    bool is_key = at_name(parser) && scan_name(parser).type == TYPE_STRING;
    parser->at = start;
    if (is_key)
        emit_let(parser, parse_place(parser), builtin_value(parser, "INKEY$"));
    else
        emit_call(parser, parse_operands(parser, OP_GET_RECORD));
}

/* read =  "READ" places */
void parse_read(Parser *parser) {
    assign_each(parser, parse_places(parser, false), OP_READ_NUMBER,
                parser->profile->has_two_data_queues ? OP_READ_WORD : OP_READ_STRING, NULL);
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

/* A colon ends a Microsoft statement, but not between quotation marks. */
static size_t unquoted_length(const Parser *parser, const char *start) {
    size_t length = 0;
    for (bool may_end = parser->profile->has_statement_lists, is_quoted = false;
         !strchr(may_end && !is_quoted ? ",:\n" : ",\n", start[length]); length++)
        is_quoted ^= start[length] == '"';
    return length;
}

/* unquoted = the characters up to the next comma, without the blanks around them */
static Slice scan_unquoted(Parser *parser) {
    const char *start = parser->text + parser->at;
    Slice text = slice_trim((Slice){start, unquoted_length(parser, start)});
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
    if (parser->profile->strings == STRINGS_IN_PRINT_ONLY ||
        (parser->profile->has_two_data_queues && strchr("0123456789+-.,", peek(parser))))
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
        if (parser->follows_then && parser->profile->overlooks_data_after_then)
            continue;
        if (parser->profile->has_two_data_queues && datum.text.bytes)
            VEC_PUSH(parser->arena, program->words, datum);
        else
            VEC_PUSH(parser->arena, program->data, datum);
    } while (accept_symbol(parser, ","));
    if (!at_statement_end(parser))
        fail_expecting(parser, FAULT_CONSTANT, "','");
    if (program->profile->max_data && program->data.count > program->profile->max_data)
        fail_at(parser, FAULT_TOO_MUCH_DATA, parser->origin->offset,
                "a program has %zu values at most", program->profile->max_data);
}

/* restore_queues = "RESTORE" ["*" | "$"] */
void parse_restore_queues(Parser *parser) {
    bool is_numbers = accept_symbol(parser, "*"),
         is_words = !is_numbers && accept_symbol(parser, "$");
    if (!is_words)
        emit(parser, STMT_RESTORE, NULL, NULL);
    if (!is_numbers)
        emit_call(parser, OPERATION(parser->program, OP_RESTORE_WORDS, NULL));
}

/* restore = "RESTORE" [line_number] */
void parse_restore(Parser *parser) {
    if (parser->profile->restore_takes_line && is_digit(peek(parser)))
        emit_jump(parser, STMT_RESTORE);
    else if (parser->profile->runs_up_to_fault && !at_statement_end(parser))
        fail_expecting(parser, FAULT_NO_LINE, "a line number");
    else
        emit(parser, STMT_RESTORE, NULL, NULL);
}
