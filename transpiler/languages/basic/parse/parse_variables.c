/* The statements that assign or declare. */
#include <string.h>

#include "languages/basic/faults.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

/* Makes a place safe to evaluate twice. */
static Expr *settled(Parser *parser, Expr *place, bool scalars_may_change) {
    for (size_t i = 0; i < place->operands.count; i++) {
        Expr **subscript = &place->operands.items[i];
        if ((*subscript)->kind != EXPR_NUMBER &&
            (scalars_may_change || !is_plain_arithmetic(*subscript)))
            *subscript = held(parser, *subscript, "subscript");
    }
    return place;
}

/* overwrite = "MID$" "(" place "," expression ["," expression] ")" "=" expression */
void parse_overwrite(Parser *parser) {
    enum { ALL_OF_IT = 1 << 24 };
    Program *program = parser->program;
    expect_symbol(parser, "(", FAULT_FORMULA);
    Expr *place = settled(parser, parse_string_place(parser), false);
    expect_symbol(parser, ",", FAULT_FORMULA);
    Expr *start = parse_numeric(parser);
    Expr *count =
        accept_symbol(parser, ",") ? parse_numeric(parser) : number_expr(program, ALL_OF_IT);
    expect_symbol(parser, ")", FAULT_FORMULA);
    expect_symbol(parser, "=", FAULT_FORMULA);
    Expr *value = parse_string(parser);
    emit_let(parser, place,
             OPERATION(program, OP_OVERWRITE, copy_expr(program, place), start, count, value));
}

static void warn_of_chained_assignment(Parser *parser, const Expr *value) {
    const Expr *first = value;
    while (is_operation(first, OP_EQUAL))
        first = first->operands.items[0];
    if (first != value && (first->kind == EXPR_VARIABLE || first->kind == EXPR_ELEMENT))
        add_warning(parser->program, first->offset,
                    "this is a comparison, which gives -1 or 0 and does not assign to %s; "
                    "parentheses around it would say that this is meant",
                    first->variable->name);
}

static bool at_another_place(Parser *parser) {
    size_t start = parser->at;
    bool is_result = accept_function_result(parser) && peek(parser) == '=';
    parser->at = start;
    return is_result || looks_like_assignment(parser);
}

/* chain = place "=" {place "=" } expression, after its first "=". The subscripts come first. */
static void parse_chained_assignment(Parser *parser, Expr *first) {
    Exprs places = {0};
    VEC_PUSH(parser->arena, places, settled(parser, first, true));
    while (at_another_place(parser)) {
        Expr *place = settled(parser, parse_place(parser), true);
        VEC_PUSH(parser->arena, places, place);
        expect_symbol(parser, "=", FAULT_INSTRUCTION);
    }
    Expr *value = parse_expression(parser);
    if (value->kind != EXPR_NUMBER && value->kind != EXPR_STRING && value->kind != EXPR_VARIABLE) {
        Expr *last = places.items[--places.count];
        emit_let(parser, last, value);
        value = last;
    }
    for (size_t i = 0; i < places.count; i++)
        emit_let(parser, places.items[i], copy_expr(parser->program, value));
    parser->program->features |= HAS_TELLING_WORD;
}

/* assignments = ["LET"] place "=" expression; with -x, several, between "," or ":" */
void parse_assignments(Parser *parser) {
    do {
        if (parser->profile->has_assignment_lists)
            accept_keyword(parser, "LET");
        Expr *place = parse_place(parser);
        expect_symbol(parser, "=", FAULT_INSTRUCTION);
        if (parser->profile->chains_assignments && at_another_place(parser)) {
            parse_chained_assignment(parser, place);
            return;
        }
        bool is_bracketed = peek(parser) == '(';
        Expr *value = parse_expression(parser);
        if (parser->profile->has_assignment_lists && !is_bracketed)
            warn_of_chained_assignment(parser, value);
        emit_let(parser, place, value);
    } while (parser->profile->has_assignment_lists &&
             (accept_symbol(parser, ",") || accept_symbol(parser, ":")));
}

/* swap = "SWAP" place "," place */
void parse_swap(Parser *parser) {
    Expr *first = parse_place(parser);
    expect_symbol(parser, ",", FAULT_FORMULA);
    Expr *second = parse_place(parser);
    if (first->type != second->type)
        mismatch(parser, second->offset, "SWAP needs two variables of one type");
    bool has_scalar = first->kind == EXPR_VARIABLE || second->kind == EXPR_VARIABLE;
    settled(parser, first, has_scalar);
    settled(parser, second, has_scalar);
    Expr *old_first = held(parser, copy_expr(parser->program, first), "swapped");
    emit_let(parser, first, copy_expr(parser->program, second));
    emit_let(parser, second, old_first);
}

/* bounds = "(" digits ["," digits] ")", in ECMA-55 */
static void require_constant_bounds(Parser *parser, size_t start) {
    for (size_t at = start; at < parser->at; at++)
        if (!strchr("0123456789(), \t", parser->text[at]) ||
            (parser->text[at] == '(' && memchr(parser->text + start, '(', at - start)))
            fail_at(parser, FAULT_FORMAT, at, "the bounds in DIM are unsigned integers");
}

/* dim = "DIM" name subscripts {"," name subscripts} */
void parse_dim(Parser *parser) {
    do {
        Name name = scan_name(parser);
        if (parser->profile->is_lenient && peek(parser) != '(')
            continue;
        parser->at = name.offset;
        Expr *array = new_expr(parser->program, EXPR_ELEMENT, name.type, name.offset);
        array->variable = parse_array_name(parser);
        array->variable->is_written_in_source = true;
        size_t start = parser->at;
        array->operands = parse_subscripts(parser);
        if (parser->profile->has_declarations)
            require_constant_bounds(parser, start);
        emit(parser, STMT_DIM, array, NULL);
    } while (accept_symbol(parser, ","));
}

/* erase = "ERASE" name {"," name} */
void parse_erase(Parser *parser) {
    do {
        Expr *array = variable_expr(parser->program, parse_array_name(parser));
        emit(parser, STMT_CALL, OPERATION(parser->program, OP_ERASE, array), NULL);
    } while (accept_symbol(parser, ","));
}

/* letters = letter ["-" letter] {"," letter ["-" letter]}
 * They hold for the text that follows, unless a survey knows better. */
static void parse_letters(Parser *parser, Type type) {
    uint32_t letters = 0;
    do {
        char ends[2];
        for (int i = 0; i < 2; i++) {
            ends[1] = ends[i] = to_upper(peek(parser));
            if (!is_letter(ends[i]))
                fail_expecting(parser, FAULT_FORMAT, "a letter");
            parser->at++;
            if (i || !accept_symbol(parser, "-"))
                break;
        }
        for (char letter = ends[0]; letter <= ends[1]; letter++)
            letters |= 1U << (letter - 'A');
    } while (accept_symbol(parser, ","));
    for (Type other = 0; other < TYPE_COUNT; other++)
        parser->settings.letters[other] &= ~letters;
    parser->settings.letters[type] |= letters;
    parser->program->features |= HAS_LETTER_TYPES;
    emit(parser, STMT_DEFTYPE, number_expr(parser->program, letters),
         number_expr(parser->program, type));
}

void parse_defint(Parser *parser) {
    parse_letters(parser, TYPE_INTEGER);
}

void parse_defsng(Parser *parser) {
    parse_letters(parser, TYPE_SINGLE);
}

void parse_defdbl(Parser *parser) {
    parse_letters(parser, TYPE_DOUBLE);
}

void parse_defstr(Parser *parser) {
    parse_letters(parser, TYPE_STRING);
}

/* option = "OPTION" "BASE" ("0" | "1"); Dartmouth BASIC takes any other number for 1 */
void parse_option(Parser *parser) {
    expect_keyword(parser, "BASE", FAULT_INSTRUCTION);
    int base = 0;
    if (parser->profile->base_takes_any_number) {
        const Expr *number = parse_numeric(parser);
        if (number->kind != EXPR_NUMBER)
            fail_at(parser, FAULT_CONSTANT, number->offset, "the base is a constant");
        base = number->number != 0;
    } else if (!accept_symbol(parser, "0") && !(base = accept_symbol(parser, "1"))) {
        fail_expecting(parser, FAULT_CONSTANT, "0 or 1");
    }
    emit(parser, STMT_OPTION, number_expr(parser->program, base), NULL);
}

/* randomize = "RANDOMIZE" [expression]; GW-BASIC seeds differently from an integer and a single */
void parse_randomize(Parser *parser) {
    Expr *seed = at_statement_end(parser) ? NULL : parse_numeric(parser);
    Op op = OP_RANDOMIZE_WITH_SINGLE;
    if (!seed && parser->profile->asks_for_seed) {
        Expr *prompt =
            string_expr(parser->program, slice_of("Random number seed (-32768 to 32767)? "));
        seed = converted_expr(parser->program, OPERATION(parser->program, OP_INPUT_NUMBER, prompt),
                              TYPE_INTEGER);
    }
    if (!seed || is_operation(seed, OP_TIMER)) {
        op = OP_RANDOMIZE;
        seed = NULL;
    } else if (seed->type == TYPE_INTEGER ||
               (seed->range.is_whole && range_is_within(seed->range, 0, INT16_MAX))) {
        op = OP_RANDOMIZE_WITH;
    }
    emit(parser, STMT_CALL, OPERATION(parser->program, op, seed), NULL);
}

/* clear = "CLEAR" {expression | ","}; the sizes of memory mean nothing here */
void parse_clear(Parser *parser) {
    while (!at_statement_end(parser))
        if (!accept_symbol(parser, ","))
            parse_numeric(parser);
    emit(parser, STMT_CLEAR, NULL, NULL);
}

/* machine_address = "DEF USR" [digit] "=" expression; only to call machine code is unsupported */
void parse_machine_address(Parser *parser) {
    parser->at += is_digit(peek(parser));
    expect_symbol(parser, "=", FAULT_FORMULA);
    parse_numeric(parser);
    parse_nothing(parser);
}
