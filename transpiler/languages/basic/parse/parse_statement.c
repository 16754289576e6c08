/* The table of statements, and those that assign or declare. */
#include <string.h>

#include "base/suggest.h"
#include "languages/basic/faults.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

Statement *emit(Parser *parser, StatementKind kind, Expr *first, Expr *second) {
    return append_statement(parser->program,
                            new_statement(parser->program, kind, &parser->position, first, second));
}

void emit_let(Parser *parser, Expr *place, Expr *value) {
    require_type(parser, value, place->type);
    emit(parser, STMT_LET, place, converted_expr(parser->program, value, place->type));
}

/* Keeps a value in a variable of its own, and returns that. */
static Expr *held(Parser *parser, Expr *value, const char *name) {
    Variable *variable = new_variable(parser->program, HIDDEN, name, value->type);
    emit(parser, STMT_LET, variable_expr(parser->program, variable), value);
    return variable_expr(parser->program, variable);
}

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
static void parse_overwrite(Parser *parser) {
    enum { ALL_OF_IT = 1 << 24 };
    Program *program = parser->program;
    expect_symbol(parser, "(", FAULT_FORMULA);
    Expr *place = settled(parser, parse_place(parser), false);
    require_type(parser, place, TYPE_STRING);
    expect_symbol(parser, ",", FAULT_FORMULA);
    Expr *start = parse_numeric(parser);
    Expr *count =
        accept_symbol(parser, ",") ? parse_numeric(parser) : number_expr(program, ALL_OF_IT);
    expect_symbol(parser, ")", FAULT_FORMULA);
    expect_symbol(parser, "=", FAULT_FORMULA);
    Expr *value = parse_expression(parser);
    require_type(parser, value, TYPE_STRING);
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

/* assignments = ["LET"] place "=" expression; with -x, several, between "," or ":" */
void parse_assignments(Parser *parser) {
    do {
        if (parses(parser, EXTENDED))
            accept_keyword(parser, "LET");
        Expr *place = parse_place(parser);
        expect_symbol(parser, "=", FAULT_INSTRUCTION);
        bool is_bracketed = peek(parser) == '(';
        Expr *value = parse_expression(parser);
        if (parses(parser, DARTMOUTHS) && !is_bracketed)
            warn_of_chained_assignment(parser, value);
        emit_let(parser, place, value);
    } while (parses(parser, EXTENDED) &&
             (accept_symbol(parser, ",") || accept_symbol(parser, ":")));
}

/* swap = "SWAP" place "," place */
static void parse_swap(Parser *parser) {
    Expr *first = parse_place(parser);
    expect_symbol(parser, ",", FAULT_FORMULA);
    Expr *second = parse_place(parser);
    if (first->type != second->type)
        fail_at(parser, FAULT_TYPE, second->offset, "SWAP needs two variables of one type");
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
static void parse_dim(Parser *parser) {
    do {
        Name name = scan_name(parser);
        if (parses(parser, MS) && peek(parser) != '(')
            continue;
        parser->at = name.offset;
        Expr *array = new_expr(parser->program, EXPR_ELEMENT, name.type, name.offset);
        array->variable = parse_array_name(parser);
        size_t start = parser->at;
        array->operands = parse_subscripts(parser);
        if (parses(parser, ECMA))
            require_constant_bounds(parser, start);
        emit(parser, STMT_DIM, array, NULL);
    } while (accept_symbol(parser, ","));
}

/* erase = "ERASE" name {"," name} */
static void parse_erase(Parser *parser) {
    do {
        Expr *array = variable_expr(parser->program, parse_array_name(parser));
        emit(parser, STMT_CALL, OPERATION(parser->program, OP_ERASE, array), NULL);
    } while (accept_symbol(parser, ","));
}

/* parameters = "(" name {"," name} ")" */
static void parse_parameters(Parser *parser, Variables *parameters) {
    enum { MOST_PARAMETERS = 32 };
    do {
        Name name = scan_name(parser);
        if (name.type == TYPE_STRING && !parses(parser, MS))
            fail_at(parser, FAULT_TYPE, name.offset, "a parameter is a number");
        if (parameters->count == MOST_PARAMETERS)
            fail_at(parser, FAULT_LIMIT, name.offset, "the limit is %d parameters",
                    MOST_PARAMETERS);
        Variable *parameter = new_variable(parser->program, PARAMETER, name.text, name.type);
        VEC_PUSH(parser->arena, *parameters, parameter);
    } while (parses(parser, MS) && accept_symbol(parser, ","));
    expect_symbol(parser, ")", FAULT_FORMULA);
}

/* def = "DEF" function_name [parameters] "=" expression
 * The statement holds a function of its own, which the check makes the one that is called. */
static void parse_def(Parser *parser) {
    const Function *named = parse_function_name(parser);
    if (!named && parses(parser, MS) && (accept_word(parser, "SEG") || accept_word(parser, "USR")))
        fail_at(parser, FAULT_UNSUPPORTED, parser->position.offset,
                "DEF SEG and DEF USR are unsupported");
    if (!named)
        fail_expecting(parser, FAULT_INSTRUCTION, "FN");
    Function *function = NEW(parser->arena, Function);
    *function = (Function){.name = named->name, .type = named->type};
    if (accept_symbol(parser, "("))
        parse_parameters(parser, &function->parameters);
    else if (parses(parser, DARTMOUTHS))
        fail_expecting(parser, FAULT_FORMULA, "'(' and a parameter");
    expect_symbol(parser, "=", FAULT_FORMULA);
    parser->parameters = &function->parameters;
    Expr *body = parse_expression(parser);
    require_type(parser, body, function->type);
    function->body = converted_expr(parser->program, body, function->type);
    emit(parser, STMT_DEF, function->body, NULL)->function = function;
}

/* letters = letter ["-" letter] {"," letter ["-" letter]} */
static void parse_letters(Parser *parser, Type type) {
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
            parser->letter_types[letter - 'A'] = type;
    } while (accept_symbol(parser, ","));
}

static void parse_defint(Parser *parser) {
    parse_letters(parser, TYPE_INTEGER);
}

static void parse_defsng(Parser *parser) {
    parse_letters(parser, TYPE_SINGLE);
}

static void parse_defdbl(Parser *parser) {
    parse_letters(parser, TYPE_DOUBLE);
}

static void parse_defstr(Parser *parser) {
    parse_letters(parser, TYPE_STRING);
}

/* option = "OPTION" "BASE" ("0" | "1"); Dartmouth BASIC takes any other number for 1 */
static void parse_option(Parser *parser) {
    expect_keyword(parser, "BASE", FAULT_INSTRUCTION);
    int base = 0;
    if (parses(parser, DARTMOUTHS)) {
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
static void parse_randomize(Parser *parser) {
    Expr *seed = parses(parser, MS) && !at_statement_end(parser) ? parse_numeric(parser) : NULL;
    Op op = OP_RANDOMIZE_WITH_SINGLE;
    if (!seed || is_operation(seed, OP_TIMER)) {
        op = OP_RANDOMIZE;
        seed = NULL;
    } else if (seed->type == TYPE_INTEGER ||
               (seed->range.is_whole && range_is_within(seed->range, 0, INT16_MAX))) {
        op = OP_RANDOMIZE_WITH;
    }
    emit(parser, STMT_CALL, OPERATION(parser->program, op, seed), NULL);
}

static void parse_page(Parser *parser) {
    emit(parser, STMT_CALL, OPERATION(parser->program, OP_PAGE, NULL), NULL);
}

/* clear = "CLEAR" {expression | ","}; the sizes of memory mean nothing here */
static void parse_clear(Parser *parser) {
    while (!at_statement_end(parser))
        if (!accept_symbol(parser, ","))
            parse_numeric(parser);
    emit(parser, STMT_CLEAR, NULL, NULL);
}

static void parse_beep(Parser *parser) {
    emit(parser, STMT_PRINT, string_expr(parser->program, slice_of("\a")), NULL);
}

/* These ask for what is so already. */
static void parse_setting(Parser *parser) {
    emit(parser, STMT_NOTHING, NULL, NULL);
}

typedef struct {
    const char *keyword;
    Family families;
    void (*parse)(Parser *parser);
} Form;

/* A keyword comes before any that it starts with. */
static const Form forms[] = {
    {"LET", EVERY_BASIC, parse_assignments},
    {"IF", EVERY_BASIC, parse_if},
    {"PRINT", EVERY_BASIC, parse_print},
    {"FOR", EVERY_BASIC, parse_for},
    {"NEXT", EVERY_BASIC, parse_next},
    {"GO TO", EVERY_BASIC, parse_goto},
    {"GO SUB", EVERY_BASIC, parse_gosub},
    {"RETURN", EVERY_BASIC, parse_return},
    {"INPUT", EVERY_BASIC, parse_input},
    {"READ", EVERY_BASIC, parse_read},
    {"DATA", EVERY_BASIC, parse_data},
    {"RESTORE", EVERY_BASIC, parse_restore},
    {"DIM", EVERY_BASIC, parse_dim},
    {"DEFINT", MS, parse_defint},
    {"DEFSNG", MS, parse_defsng},
    {"DEFDBL", MS, parse_defdbl},
    {"DEFSTR", MS, parse_defstr},
    {"DEF", EVERY_BASIC, parse_def},
    {"END", EVERY_BASIC, parse_end},
    {"STOP", EVERY_BASIC, parse_stop},
    {"MAT", DARTMOUTHS, parse_mat},
    {"PAGE", DARTMOUTHS, parse_page},
    {"CHANGE", EXTENDED, parse_change},
    {"ON", EXTENDED | ECMA | MS, parse_on},
    {"OPTION", EXTENDED | ECMA | MS, parse_option},
    {"RANDOMIZE", EXTENDED | ECMA | MS, parse_randomize},
    {"WHILE", MS, parse_while},
    {"WEND", MS, parse_wend},
    {"SWAP", MS, parse_swap},
    {"CLS", MS, parse_page},
    {"CLEAR", MS, parse_clear},
    {"LINE INPUT", MS, parse_line_input},
    {"MID$", MS, parse_overwrite},
    {"ERASE", MS, parse_erase},
    {"WRITE", MS, parse_write},
    {"RUN", MS, parse_run},
    {"SYSTEM", MS, parse_end},
    {"BEEP", MS, parse_beep},
    {"KEY OFF", MS, parse_setting},
    {"WIDTH 80", MS, parse_setting},
    {"?", MS, parse_print},
};

static const char *const unsupported_statements[] = {
    "BLOAD",  "BSAVE", "CALL", "CHAIN",  "CIRCLE", "CLOSE", "COLOR",  "COMMON",  "DRAW",   "ERROR",
    "FIELD",  "FILES", "GET",  "KEY",    "KILL",   "LINE",  "LIST",   "LOAD",    "LOCATE", "LPRINT",
    "LSET",   "MERGE", "NAME", "NEW",    "OPEN",   "OUT",   "PAINT",  "PALETTE", "PLAY",   "POKE",
    "PRESET", "PSET",  "PUT",  "RESUME", "RSET",   "SAVE",  "SCREEN", "SHELL",   "SOUND",  "SYS",
    "TROFF",  "TRON",  "VIEW", "WAIT",   "WIDTH",  "WINDOW"};

bool looks_like_assignment(Parser *parser) {
    if (!at_name(parser))
        return false;
    size_t start = parser->at;
    scan_name(parser);
    while (!parses(parser, MS) && is_word_char(parser->text[parser->at]))
        parser->at++;
    for (int depth = 0; peek(parser) && (depth || peek(parser) == '('); parser->at++)
        depth += (peek(parser) == '(') - (peek(parser) == ')');
    bool is_assignment = peek(parser) == '=';
    parser->at = start;
    return is_assignment;
}

static _Noreturn void fail_unknown(Parser *parser, const Form *foreign) {
    size_t start = parser->at;
    for (size_t i = 0; parses(parser, MS) && i < COUNT_OF(unsupported_statements); i++)
        if (accept_word(parser, unsupported_statements[i]))
            fail_at(parser, FAULT_UNSUPPORTED, start, "%s is unsupported",
                    unsupported_statements[i]);
    if (foreign)
        fail_foreign(parser, start, foreign->keyword, foreign->families);
    Slice word = {parser->text + start, 0};
    while (is_letter(word.bytes[word.length]))
        word.length++;
    if (!word.length)
        fail_expecting(parser, FAULT_INSTRUCTION, "a statement");
    Suggestion suggestion = {.word = word};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (parses(parser, forms[i].families))
            suggestion_offer(&suggestion,
                             slice_of(forms[i].keyword[0] == 'G'
                                          ? forms[i].parse == parse_goto ? "GOTO" : "GOSUB"
                                          : forms[i].keyword));
    fail_at(parser, FAULT_INSTRUCTION, start, "'%.*s' is not a statement%s", SLICE_ARGS(word),
            suggestion_text(parser->arena, &suggestion));
}

void parse_statement(Parser *parser) {
    const Form *foreign = NULL;
    char first = to_upper(peek(parser));
    size_t start = parser->at;
    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (form->keyword[0] != first)
            continue;
        if (parses(parser, form->families) && accept_keyword(parser, form->keyword)) {
            parser->keyword = form->keyword;
            form->parse(parser);
            return;
        }
        if (!parses(parser, form->families) && accept_word(parser, form->keyword))
            foreign = form;
        parser->at = start;
    }
    if (!looks_like_assignment(parser))
        fail_unknown(parser, foreign);
    if (parses(parser, PLAIN | ECMA))
        fail_at(parser, FAULT_INSTRUCTION, start, "an assignment starts with LET%s",
                parses(parser, PLAIN) ? ", without -x" : "");
    parse_assignments(parser);
}
