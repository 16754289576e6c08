/* PRINT, LPRINT and WRITE. The items of such a statement may start with its device, and those after
 * USING, or after the mark of WRITE, are laid out by that. */
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

Expr *accept_file(Parser *parser) {
    if (!(parser->profile->vocabulary & WORDS_PC) || peek(parser) != '#')
        return NULL;
    Expr *number = parse_file_number(parser);
    expect_symbol(parser, ",", FAULT_FORMULA);
    parser->program->features |= HAS_PC_WORD;
    return is_plain_arithmetic(number) ? number : held(parser, number, "number");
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
    if (parser->profile->runtime->pads_items && peek(parser) == '"')
        return string_expr(program, scan_string(parser));
    Expr *specifier = try_specifier(parser);
    if (specifier)
        return specifier;
    if (touches && parser->profile->runtime->pads_items && previous->type != TYPE_STRING &&
        !is_operation(previous, OP_TAB) && !is_operation(previous, OP_CHARACTER))
        fail_expecting(parser, peek(parser) == ':' ? FAULT_INSTRUCTION : FAULT_FORMULA,
                       "an operator, ',' or ';'");
    return parse_expression(parser);
}

static void add_item(Parser *parser, Statement *print, Expr *item) {
    VEC_PUSH(parser->arena, print->exprs, item);
}

/* `device` is NULL for the console. */
static Statement *begin_print(Parser *parser, Expr *device) {
    return emit(parser, STMT_PRINT, device, NULL);
}

static Expr *accept_file_device(Parser *parser) {
    Expr *number = accept_file(parser);
    return number ? OPERATION(parser->program, OP_TO_FILE, number) : NULL;
}

static bool accept_separator(Parser *parser) {
    return accept_symbol(parser, ",") || accept_symbol(parser, ";");
}

static bool accept_using(Parser *parser) {
    const Keyword *using = find_keyword("USING");
    if (!has_keyword(parser, using) || at_adopted_keyword(parser, using) ||
        !accept_word(parser, using->spelling))
        return false;
    note_keyword(parser, using);
    return true;
}

/* using = "USING" expression ";" expression {("," | ";") expression} ["," | ";"] */
static void parse_using(Parser *parser, Statement *print) {
    Expr *layout = OPERATION(parser->program, OP_USING, parse_string(parser));
    expect_symbol(parser, ";", FAULT_FORMULA);
    bool is_separated;
    do {
        Expr *item = parse_expression(parser);
        if (layout)
            add_item(parser, print, layout);
        layout = NULL;
        add_item(parser, print, item);
        keep_what_is_emitted(parser);
        for (is_separated = false; accept_separator(parser);)
            is_separated = true;
    } while (is_separated && !at_statement_end(parser));
    if (!is_separated)
        add_item(parser, print, OPERATION(parser->program, OP_NEWLINE, NULL));
}

/* items = {item} [using] */
static void parse_items(Parser *parser, Statement *print) {
    Expr *last = NULL;
    while (!at_statement_end(parser)) {
        if (parser->profile->has_long_names && to_upper(peek(parser)) == 'U' &&
            accept_using(parser)) {
            parse_using(parser, print);
            return;
        }
        add_item(parser, print, last = parse_print_item(parser, last));
        keep_what_is_emitted(parser);
    }
    bool stays = last && (is_separator(last) ||
                          (parser->profile->runtime->wraps_like_screen &&
                           (is_operation(last, OP_TAB) || is_operation(last, OP_SPC))));
    if (!stays)
        add_item(parser, print, OPERATION(parser->program, OP_NEWLINE, NULL));
}

/* print = "PRINT" [file ","] items */
void parse_print(Parser *parser) {
    if (parser->profile->has_long_names && accept_symbol(parser, "@"))
        fail_at(parser, FAULT_UNSUPPORTED, parser->origin->offset, "PRINT @ is unsupported");
    parse_items(parser, begin_print(parser, accept_file_device(parser)));
}

/* lprint = "LPRINT" items */
void parse_lprint(Parser *parser) {
    parse_items(parser, begin_print(parser, OPERATION(parser->program, OP_TO_PRINTER, NULL)));
}

void parse_beep(Parser *parser) {
    emit(parser, STMT_PRINT, string_expr(parser->program, slice_of("\a")), NULL);
}

/* write = "WRITE" [file ","] [expression {("," | ";") expression}] */
void parse_write(Parser *parser) {
    Statement *print = begin_print(parser, accept_file_device(parser));
    parser->program->features |= HAS_PC_WORD;
    add_item(parser, print, OPERATION(parser->program, OP_WRITE, NULL));
    for (bool more = !at_statement_end(parser); more; more = accept_separator(parser))
        add_item(parser, print, parse_expression(parser));
}
