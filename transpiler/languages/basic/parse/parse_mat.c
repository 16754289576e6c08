/* Dartmouth's statements on whole arrays. */
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

#define EMIT_CALL(parser, op, ...) \
    emit(parser, STMT_CALL, OPERATION((parser)->program, op, __VA_ARGS__), NULL)

/* It may be a list of strings. */
static Expr *parse_any_matrix(Parser *parser) {
    peek(parser);
    size_t start = parser->at;
    Expr *matrix = variable_expr(parser->program, parse_array_name(parser));
    matrix->offset = start;
    return matrix;
}

static Expr *parse_matrix(Parser *parser) {
    Expr *matrix = parse_any_matrix(parser);
    require_type(parser, matrix, TYPE_DOUBLE);
    return matrix;
}

/* new_size = [subscripts] */
static void parse_new_size(Parser *parser, const Expr *matrix, Op for_one_bound) {
    if (peek(parser) != '(')
        return;
    Exprs bounds = parse_subscripts(parser);
    if (matrix->type == TYPE_STRING && bounds.count > 1)
        fail_at(parser, FAULT_FORMULA, matrix->offset, "strings come in lists, not in tables");
    for_one_bound = matrix->type == TYPE_STRING ? OP_MAT_RESHAPE_STRINGS : for_one_bound;
    EMIT_CALL(parser, bounds.count == 1 ? for_one_bound : OP_MAT_RESHAPE,
              copy_expr(parser->program, matrix), bounds.items[0],
              bounds.count == 1 ? NULL : bounds.items[1]);
}

/* mat_read = "MAT READ" matrix new_size {"," matrix new_size} */
static void parse_mat_read(Parser *parser) {
    do {
        Expr *matrix = parse_any_matrix(parser);
        parse_new_size(parser, matrix, OP_MAT_RESHAPE_VECTOR);
        EMIT_CALL(parser, matrix->type == TYPE_STRING ? OP_MAT_READ_STRINGS : OP_MAT_READ, matrix);
    } while (accept_symbol(parser, ","));
}

/* In the fourth edition, a list alone takes its length from the reply. */
static bool accept_list_input(Parser *parser) {
    size_t start = parser->at;
    Expr *list = parser->profile->mat_has_lists ? parse_any_matrix(parser) : NULL;
    bool is_alone = list && at_statement_end(parser);
    if (is_alone)
        EMIT_CALL(parser, list->type == TYPE_STRING ? OP_MAT_INPUT_STRINGS : OP_MAT_INPUT_VECTOR,
                  list);
    else
        parser->at = start;
    return is_alone;
}

/* mat_input = "MAT INPUT" matrix new_size {"," matrix new_size} */
static void parse_mat_input(Parser *parser) {
    enum { MAX_MATRICES = 64 };
    if (accept_list_input(parser))
        return;
    Expr *input = OPERATION(parser->program, OP_MAT_INPUT, NULL);
    do {
        Expr *matrix = parse_matrix(parser);
        parse_new_size(parser, matrix, OP_MAT_RESHAPE_VECTOR);
        VEC_PUSH(parser->arena, input->operands, matrix);
    } while (input->operands.count < MAX_MATRICES &&
             (accept_symbol(parser, ",") || accept_symbol(parser, ";")));
    emit(parser, STMT_CALL, input, NULL);
}

/* mat_print = "MAT PRINT" matrix {("," | ";") matrix} ["," | ";"] */
static void parse_mat_print(Parser *parser) {
    for (bool more = true; more;) {
        Expr *matrix = parse_any_matrix(parser);
        const char *separator = accept_symbol(parser, ";")   ? ";"
                                : accept_symbol(parser, ",") ? ","
                                                             : "";
        more = *separator && !at_statement_end(parser);
        if (matrix->type == TYPE_STRING || (*separator && parser->profile->mat_has_lists))
            EMIT_CALL(parser,
                      matrix->type == TYPE_STRING ? OP_MAT_PRINT_STRINGS : OP_MAT_PRINT_ACROSS,
                      matrix, string_expr(parser->program, slice_of(separator)));
        else
            EMIT_CALL(parser, *separator == ';' ? OP_MAT_PRINT_PACKED : OP_MAT_PRINT, matrix);
    }
}

/* operand = matrix; only with -x may it be the result too */
static Expr *parse_other_matrix(Parser *parser, const Expr *result) {
    Expr *matrix = parse_matrix(parser);
    if (matrix->variable == result->variable && !parser->profile->mat_may_copy)
        fail_at(parser, FAULT_INSTRUCTION, matrix->offset,
                "the result cannot be an operand too, without -x");
    return matrix;
}

/* arithmetic = "(" expression ")" "*" operand | operand ("+" | "-" | "*") operand | operand */
static void parse_mat_arithmetic(Parser *parser, Expr *result) {
    if (accept_symbol(parser, "(")) {
        Expr *factor = parse_numeric(parser);
        expect_symbol(parser, ")", FAULT_FORMULA);
        expect_symbol(parser, "*", FAULT_FORMULA);
        EMIT_CALL(parser, OP_MAT_SCALE, result, factor, parse_other_matrix(parser, result));
        return;
    }
    if (!at_name(parser))
        fail_expecting(parser, FAULT_INSTRUCTION, "a matrix, or a factor in parentheses");
    Expr *left = parse_other_matrix(parser, result);
    Op op = accept_symbol(parser, "+")   ? OP_MAT_ADD
            : accept_symbol(parser, "-") ? OP_MAT_SUBTRACT
            : accept_symbol(parser, "*") ? OP_MAT_MULTIPLY
                                         : OP_MAT_SCALE;
    if (op != OP_MAT_SCALE)
        EMIT_CALL(parser, op, result, left, parse_other_matrix(parser, result));
    else if (!parser->profile->mat_may_copy && at_statement_end(parser))
        fail_at(parser, FAULT_INSTRUCTION, left->offset, "without -x, a copy is written (1)*%s",
                left->variable->name);
    else
        EMIT_CALL(parser, op, result, number_expr(parser->program, 1), left);
}

/* mat_value = ("ZER" | "CON" | "IDN") new_size | ("TRN" | "INV") "(" matrix ")" | arithmetic */
static void parse_mat_value(Parser *parser, Expr *result) {
    bool is_ones = accept_word(parser, "CON"), inverts = !is_ones && accept_word(parser, "INV");
    if (!inverts && (is_ones || accept_word(parser, "ZER"))) {
        parse_new_size(parser, result, OP_MAT_RESHAPE_VECTOR);
        EMIT_CALL(parser, OP_MAT_FILL, result, number_expr(parser->program, is_ones));
    } else if (inverts || accept_word(parser, "TRN")) {
        expect_symbol(parser, "(", FAULT_FORMULA);
        EMIT_CALL(parser, inverts ? OP_MAT_INVERT : OP_MAT_TRANSPOSE, result, parse_matrix(parser));
        expect_symbol(parser, ")", FAULT_FORMULA);
    } else if (accept_word(parser, "IDN")) {
        parse_new_size(parser, result, OP_MAT_RESHAPE_SQUARE);
        EMIT_CALL(parser, OP_MAT_IDENTITY, result);
    } else {
        parse_mat_arithmetic(parser, result);
    }
}

/* mat = mat_read | mat_print | mat_input | "MAT" matrix "=" mat_value */
void parse_mat(Parser *parser) {
    if (accept_word(parser, "READ")) {
        parse_mat_read(parser);
    } else if (accept_word(parser, "PRINT")) {
        parse_mat_print(parser);
    } else if (accept_word(parser, "INPUT")) {
        parse_mat_input(parser);
    } else {
        Expr *result = parse_matrix(parser);
        expect_symbol(parser, "=", FAULT_INSTRUCTION);
        parse_mat_value(parser, result);
    }
}

/* change_either_way = "CHANGE" (expression "TO" matrix | matrix "TO" place) */
void parse_change_either_way(Parser *parser) {
    size_t start = parser->at;
    bool is_from_codes = at_name(parser) && scan_name(parser).type != TYPE_STRING;
    parser->at = start;
    Expr *source = is_from_codes ? parse_matrix(parser) : parse_string(parser);
    expect_keyword(parser, "TO", FAULT_INSTRUCTION);
    if (is_from_codes)
        emit_let(parser, parse_string_place(parser),
                 OPERATION(parser->program, OP_CODES_TO_STRING, source));
    else
        EMIT_CALL(parser, OP_STRING_TO_CODES, source, parse_matrix(parser));
}

/* change = "CHANGE" string "TO" matrix */
void parse_change(Parser *parser) {
    if (peek(parser) != '"')
        fail_expecting(parser, FAULT_INSTRUCTION, "a string in quotation marks");
    Expr *text = string_expr(parser->program, scan_string(parser));
    expect_keyword(parser, "TO", FAULT_INSTRUCTION);
    EMIT_CALL(parser, OP_CHANGE, text, parse_matrix(parser));
}
