/* The statements on files and devices that are more than a list of arguments. */
#include <string.h>

#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

/* file = ["#"] expression */
Expr *parse_file_number(Parser *parser) {
    accept_symbol(parser, "#");
    return parse_numeric(parser);
}

/* mode = ["FOR" ("INPUT" | "OUTPUT" | "APPEND" | "RANDOM")] {what DOS's sharing of files needed} */
static Expr *parse_mode(Parser *parser) {
    static const char *const modes[] = {"INPUT", "OUTPUT", "APPEND", "RANDOM"};
    static const char *const sharing[] = {"ACCESS", "SHARED", "LOCK", "READ", "WRITE"};
    const char *mode = accept_word(parser, "FOR") ? NULL : "RANDOM";
    for (size_t i = 0; !mode && i < COUNT_OF(modes); i++)
        mode = accept_word(parser, modes[i]) ? modes[i] : NULL;
    if (!mode)
        fail_expecting(parser, FAULT_FORMAT, "INPUT, OUTPUT, APPEND or RANDOM");
    for (size_t i = 0; i < COUNT_OF(sharing);)
        i = accept_word(parser, sharing[i]) ? 0 : i + 1;
    return constant_expr(parser->program, arena_format(parser->arena, "FOR_%s", mode));
}

static Expr *mode_named(Program *program, Expr *letter) {
    static const char *const modes[] = {"FOR_INPUT", "FOR_OUTPUT", "FOR_APPEND", "FOR_RANDOM"};
    for (size_t i = 0; letter->kind == EXPR_STRING && letter->text.length && i < COUNT_OF(modes);
         i++)
        if (to_upper(letter->text.bytes[0]) == modes[i][strlen("FOR_")])
            return constant_expr(program, modes[i]);
    return OPERATION(program, OP_MODE_NAMED, letter);
}

/* AS is no reserved word, so its number may touch it. */
static void expect_as(Parser *parser) {
    bool was_crunched = parser->is_crunched;
    parser->is_crunched = true;
    expect_keyword(parser, "AS", FAULT_FORMAT);
    parser->is_crunched = was_crunched;
}

/* open = "OPEN" expression mode "AS" file ["LEN" "=" expression]
 *      | "OPEN" expression "," file "," expression ["," expression] */
void parse_open(Parser *parser) {
    Program *program = parser->program;
    Expr *name = parse_string(parser), *mode, *number;
    bool has_length;
    if (accept_symbol(parser, ",")) {
        mode = mode_named(program, name);
        number = parse_file_number(parser);
        expect_symbol(parser, ",", FAULT_FORMULA);
        name = parse_string(parser);
        has_length = accept_symbol(parser, ",");
    } else {
        mode = parse_mode(parser);
        expect_as(parser);
        number = parse_file_number(parser);
        if ((has_length = accept_word(parser, "LEN")))
            expect_symbol(parser, "=", FAULT_FORMULA);
    }
    Expr *length = has_length ? parse_numeric(parser) : OPERATION(program, OP_OMITTED, NULL);
    emit_call(parser, OPERATION(program, OP_OPEN, name, mode, number, length));
}

/* close = "CLOSE" [file {"," file}] */
void parse_close(Parser *parser) {
    if (at_statement_end(parser)) {
        emit_call(parser, OPERATION(parser->program, OP_CLOSE_ALL, NULL));
        return;
    }
    do
        emit_call(parser, OPERATION(parser->program, OP_CLOSE, parse_file_number(parser)));
    while (accept_symbol(parser, ","));
}

/* field = "FIELD" file {"," expression "AS" place} */
void parse_field(Parser *parser) {
    enum { MAX_FIELDS = 60 };
    Expr *field = OPERATION(parser->program, OP_FIELD, parse_file_number(parser));
    parser->program->features |= HAS_FIELDS;
    while (field->operands.count < 2 * MAX_FIELDS && accept_symbol(parser, ",")) {
        Expr *width = parse_numeric(parser);
        expect_as(parser);
        Expr *place = parse_string_place(parser);
        VEC_PUSH(parser->arena, field->operands, width);
        VEC_PUSH(parser->arena, field->operands, place);
    }
    emit(parser, field->operands.count > 1 ? STMT_CALL : STMT_NOTHING,
         field->operands.count > 1 ? field : NULL, NULL);
}

/* justify = ("LSET" | "RSET") place "=" expression */
void parse_justify(Parser *parser) {
    Expr *place = parse_string_place(parser);
    expect_symbol(parser, "=", FAULT_FORMULA);
    Op op = parser->origin->keyword[0] == 'L' ? OP_LSET : OP_RSET;
    emit_call(parser, OPERATION(parser->program, op, place, parse_string(parser)));
}

/* name = "NAME" expression "AS" expression */
void parse_rename(Parser *parser) {
    Expr *old_name = parse_string(parser);
    expect_as(parser);
    emit_call(parser, OPERATION(parser->program, OP_RENAME, old_name, parse_string(parser)));
}

/* lock = ("LOCK" | "UNLOCK") file ["," [expression] ["TO" expression]]
 * No other program shares the file, so there is nothing to do. */
void parse_lock(Parser *parser) {
    parse_file_number(parser);
    if (accept_symbol(parser, ","))
        while (!at_statement_end(parser))
            if (!accept_word(parser, "TO"))
                parse_numeric(parser);
    parse_nothing(parser);
}

/* device_width = "WIDTH" ("LPRINT" | "#" expression "," | expression ",") expression */
bool accept_device_width(Parser *parser) {
    Program *program = parser->program;
    size_t start = parser->at;
    Expr *device;
    if (accept_word(parser, "LPRINT")) {
        device = OPERATION(program, OP_TO_PRINTER, NULL);
    } else {
        bool is_file = peek(parser) == '#';
        device = is_file               ? parse_file_number(parser)
                 : peek(parser) == ',' ? NULL
                                       : parse_expression(parser);
        if (!is_file && (!device || device->type != TYPE_STRING)) {
            parser->at = start;
            return false;
        }
        device = OPERATION(program, is_file ? OP_TO_FILE : OP_TO_DEVICE, device);
        expect_symbol(parser, ",", FAULT_FORMULA);
    }
    program->features |= HAS_PC_WORD;
    emit_call(parser, OPERATION(program, OP_SET_WIDTH, device, parse_numeric(parser)));
    return true;
}

/* setting = ("DATE$" | "TIME$" | "TI$") "=" expression */
void parse_setting(Parser *parser) {
    expect_symbol(parser, "=", FAULT_FORMULA);
    Slice keyword = slice_of(parser->origin->keyword);
    Op op = slice_is(keyword, "DATE$")   ? OP_SET_DATE
            : slice_is(keyword, "TIME$") ? OP_SET_TIME
                                         : OP_SET_JIFFY_TIME;
    emit_call(parser, OPERATION(parser->program, op, parse_string(parser)));
}
