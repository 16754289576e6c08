/* The statements that start a program. */
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

static void emit_chain(Parser *parser, Op op, Expr *name, Expr *first_line) {
    parser->program->features |= HAS_PC_WORD | (op == OP_LOAD ? 0 : HAS_CHAIN);
    emit(parser, STMT_FAIL, OPERATION(parser->program, op, name, first_line), NULL);
}

/* file = expression ["," "R"], where R keeps the files open */
static void parse_program_file(Parser *parser, Op otherwise) {
    Expr *name = parse_string(parser);
    if (!accept_symbol(parser, ",")) {
        emit_chain(parser, otherwise, name, NULL);
        return;
    }
    expect_keyword(parser, "R", FAULT_FORMAT);
    emit_chain(parser, OP_CHAIN, name, OPERATION(parser->program, OP_OMITTED, NULL));
}

/* run = "RUN" [line_number | file] */
void parse_run(Parser *parser) {
    if (!at_statement_end(parser) && !is_digit(peek(parser))) {
        parse_program_file(parser, OP_RUN_FILE);
        return;
    }
    emit(parser, STMT_CLEAR, NULL, NULL);
    if (is_digit(peek(parser))) {
        parse_goto(parser);
        return;
    }
    Target start = {.number = parser->program->lines.items[0]->number};
    Statement *jump = emit(parser, STMT_GOTO, NULL, NULL);
    VEC_PUSH(parser->arena, jump->targets, start);
}

/* load = ("LOAD" | "MERGE") file */
void parse_load(Parser *parser) {
    parse_program_file(parser, OP_LOAD);
}

/* range = [line_number] ["-" [line_number]] */
static void parse_deleted_lines(Parser *parser, int range[2]) {
    range[0] = range[1] = is_digit(peek(parser)) ? scan_line_number(parser) : 0;
    if (accept_symbol(parser, "-"))
        range[1] =
            is_digit(peek(parser)) ? scan_line_number(parser) : parser->profile->last_line_number;
}

static void emit_listing(Parser *parser, const int deleted[2]) {
    Program *program = parser->program;
    Buffer types = {.arena = parser->arena};
    for (size_t i = 0; i < LETTER_COUNT; i++)
        buffer_add_char(&types, suffix_of_type(letter_type(parser, i)));
    emit_call(parser, OPERATION(program, OP_PASS_LISTING, OPERATION(program, OP_LISTING, NULL),
                                number_expr(program, deleted[0]), number_expr(program, deleted[1]),
                                string_expr(program, slice_of(buffer_text(&types)))));
}

/* chain = "CHAIN" ["MERGE"] expression ["," [expression] ["," "ALL"] ["," "DELETE" range]] */
void parse_chain(Parser *parser) {
    Program *program = parser->program;
    bool merges = accept_word(parser, "MERGE"), passes_all = false;
    int deleted[2] = {-1, -1};
    Expr *name = parse_string(parser), *first_line = OPERATION(program, OP_OMITTED, NULL);
    if (accept_symbol(parser, ",") && peek(parser) != ',' && !at_statement_end(parser))
        first_line = parse_numeric(parser);
    while (accept_symbol(parser, ",")) {
        passes_all |= accept_word(parser, "ALL");
        if (accept_word(parser, "DELETE"))
            parse_deleted_lines(parser, deleted);
    }
    emit(parser, STMT_COMMON, number_expr(program, passes_all), NULL);
    if (merges)
        emit_listing(parser, deleted);
    emit_chain(parser, OP_CHAIN, name, first_line);
}

/* Only round brackets mark an array here, and only they may be empty. */
static bool accept_array_mark(Parser *parser) {
    bool is_round = peek(parser) && parser->text[parser->at] == '(';
    if (!accept_symbol(parser, "("))
        return false;
    if (!is_round || peek(parser) != ')')
        do
            parse_numeric(parser);
        while (accept_symbol(parser, ","));
    expect_symbol(parser, ")", FAULT_FORMULA);
    return is_round;
}

/* common = "COMMON" [name ["(" [number] ")"] {"," name ["(" [number] ")"]}]
 * CHAIN looks for it in the text, whether or not it has run; but not just after THEN or ELSE. So
 * its names have the types that hold at the CHAIN. */
void parse_common(Parser *parser) {
    if (parser->request.survey && parser->request.survey->reaches_chain)
        parser->settings = parser->request.survey->at_chain;
    for (bool more = !at_statement_end(parser); more; more = accept_symbol(parser, ",")) {
        Name name = scan_name(parser);
        bool is_array = accept_array_mark(parser);
        Variable *variable =
            find_variable(parser->program, is_array ? ARRAY : SCALAR, name.text, name.type);
        variable->is_common |= !parser->follows_then;
        variable->is_written_in_source = true;
    }
    parse_nothing(parser);
}
