/* Whatever starts with a letter in an expression: a function, built in or defined, or a variable.
 */
#include <string.h>

#include "base/suggest.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

static const char *const unsupported_functions[] = {"CSRLIN", "DATE$", "EOF",   "FRE",   "INP",
                                                    "LOC",    "LOF",   "PEEK",  "POINT", "SCREEN",
                                                    "STICK",  "STRIG", "TIME$", "USR",   "VARPTR"};

/* function_name = "FN" name; NULL if there is no "FN" */
Function *parse_function_name(Parser *parser) {
    bool was_crunched = parser->is_crunched;
    parser->is_crunched = true;
    bool is_function = accept_word(parser, "FN");
    parser->is_crunched = was_crunched;
    if (!is_function)
        return NULL;
    if (parses(parser, ECMA) && is_blank(parser->text[parser->at]))
        fail_at(parser, FAULT_FORMAT, parser->at, "a function's name may not hold a space");
    Name name = scan_name(parser);
    if (!parses(parser, MS) && name.text[1])
        fail_at(parser, FAULT_VARIABLE, name.offset, "a function's name is FN and one letter");
    return find_function(parser->program, name.text, name.type);
}

static bool fits_operands(const char *letters, const Exprs *operands) {
    for (size_t i = 0; i < operands->count; i++)
        if (!letters[i] || (letters[i] == 's') != (operands->items[i]->type == TYPE_STRING))
            return false;
    return !letters[operands->count];
}

/* arrays = "(" name {"," name} ")" */
static Exprs parse_arrays(Parser *parser) {
    Exprs arrays = {0};
    expect_symbol(parser, "(", FAULT_FORMULA);
    do {
        Expr *array = variable_expr(parser->program, parse_array_name(parser));
        VEC_PUSH(parser->arena, arrays, array);
    } while (accept_symbol(parser, ","));
    expect_symbol(parser, ")", FAULT_FORMULA);
    return arrays;
}

/* Spells the shorter forms of some functions in terms of the longer. */
static Expr *call_builtin(Program *program, Op op, Expr *const *given) {
    switch (op) {
    case OP_RND_DUMMY: return OPERATION(program, OP_RND, NULL);
    case OP_POS: return OPERATION(program, OP_POS, NULL);
    case OP_RND_NEXT: return OPERATION(program, OP_RND_BY, number_expr(program, 1));
    case OP_INKEY: return OPERATION(program, OP_INPUT_KEYS, number_expr(program, 1));
    case OP_INSTR:
        return OPERATION(program, OP_INSTR_FROM, number_expr(program, 1), given[0], given[1]);
    case OP_SPACE:
        return OPERATION(program, OP_STRING, given[0], string_expr(program, slice_of(" ")));
    case OP_STRING_OF_CODE:
        return OPERATION(program, OP_STRING, given[0], OPERATION(program, OP_CHR, given[1]));
    default: return operation_expr(program, op, given);
    }
}

/* builtin = keyword [list | arrays], where `first` is the first row with that keyword */
static Expr *parse_builtin(Parser *parser, Op first, size_t start) {
    const char *keyword = operations[first].keyword;
    Exprs given = {0};
    if (peek(parser) == '(')
        given = operations[first].operands[0] == 'a' ? parse_arrays(parser) : parse_list(parser);
    bool has_count = false;
    for (Op op = 0; op < OP_COUNT; op++) {
        const Operation *row = &operations[op];
        if (!row->keyword || !parses(parser, row->families) || strcmp(row->keyword, keyword) != 0)
            continue;
        has_count |= strlen(row->operands) == given.count;
        if (fits_operands(row->operands, &given)) {
            VEC_PUSH(parser->arena, given, NULL);
            return call_builtin(parser->program, op, given.items);
        }
    }
    if (has_count)
        fail_at(parser, FAULT_TYPE, start, "%s has an argument of the wrong type", keyword);
    fail_at(parser, FAULT_FORMULA, start, "%s cannot take %zu argument%s", keyword, given.count,
            given.count == 1 ? "" : "s");
}

/* A function that takes arguments is known by its parenthesis, which tells T AND from TAN. */
static bool accept_function(Parser *parser, const char *keyword, bool takes_arguments) {
    size_t start = parser->at;
    if (accept_word(parser, keyword) && takes_arguments == (peek(parser) == '('))
        return true;
    parser->at = start;
    return false;
}

static Expr *try_builtin(Parser *parser) {
    size_t start = parser->at;
    const Operation *foreign = NULL;
    char first = to_upper(peek(parser));
    for (Op op = OP_ABS; operations[op].keyword; op++) {
        const Operation *row = &operations[op];
        if (row->keyword[0] != first ||
            !accept_function(parser, row->keyword, row->operands[0] != '\0'))
            continue;
        if (parses(parser, row->families))
            return parse_builtin(parser, op, start);
        foreign = foreign ? foreign : row;
        parser->at = start;
    }
    if (foreign && !parses(parser, MS))
        fail_foreign(parser, start,
                     arena_format(parser->arena, "%s%s", foreign->keyword,
                                  foreign->operands[0] ? "(...)" : " alone"),
                     foreign->families);
    for (size_t i = 0; parses(parser, MS) && i < COUNT_OF(unsupported_functions); i++) {
        const char *keyword = unsupported_functions[i];
        if (keyword[0] == first &&
            accept_function(parser, keyword, !strchr(keyword, '$') && keyword[0] != 'C'))
            fail_at(parser, FAULT_UNSUPPORTED, start, "%s is unsupported", keyword);
    }
    return NULL;
}

/* asc = "ASC" "(" (string | characters) ")", in extended Dartmouth BASIC */
static Expr *parse_dartmouth_asc(Parser *parser) {
    expect_symbol(parser, "(", FAULT_FORMULA);
    size_t start = parser->at;
    Slice text = {0};
    if (peek(parser) == '"') {
        text = scan_string(parser);
    } else if (peek(parser)) {
        text = (Slice){parser->text + parser->at++, 1};
        while (peek(parser) && peek(parser) != ')')
            parser->at++;
    }
    if (!text.length || (unsigned char)text.bytes[0] >= 0x80)
        fail_at(parser, FAULT_FORMULA, start, "ASC needs an ASCII character");
    expect_symbol(parser, ")", FAULT_FORMULA);
    return number_expr(parser->program, text.bytes[0]);
}

/* In the dialects with one-letter names, several letters and a parenthesis were meant as a call. */
static void refuse_unknown_function(Parser *parser) {
    Slice word = {parser->text + parser->at, 0};
    while (is_letter(word.bytes[word.length]))
        word.length++;
    if (word.length < 3 || word.length > 5 || word.bytes[word.length] != '(' ||
        keyword_length(slice_after(word, 1)))
        return;
    if (slice_is(word, "TAB"))
        fail_at(parser, FAULT_INSTRUCTION, parser->at,
                "TAB has no value; it can only be an item of PRINT");
    Suggestion suggestion = {.word = word};
    for (Op op = OP_ABS; operations[op].keyword; op++)
        if (parses(parser, operations[op].families))
            suggestion_offer(&suggestion, slice_of(operations[op].keyword));
    fail_at(parser, FAULT_INSTRUCTION, parser->at, "there is no function %.*s%s", SLICE_ARGS(word),
            suggestion_text(parser->arena, &suggestion));
}

/* named = builtin | function_name [list] | place */
Expr *parse_named(Parser *parser) {
    if (parses(parser, EXTENDED) && accept_function(parser, "ASC", true))
        return parse_dartmouth_asc(parser);
    Expr *expr = try_builtin(parser);
    if (expr)
        return expr;
    Function *function = parse_function_name(parser);
    if (function) {
        expr = new_expr(parser->program, EXPR_CALL, function->type, 0);
        expr->function = function;
        expr->operands = peek(parser) == '(' ? parse_list(parser) : (Exprs){0};
        return expr;
    }
    if (!parses(parser, MS))
        refuse_unknown_function(parser);
    if (!at_name(parser))
        fail_expecting(parser, FAULT_FORMULA, "a value");
    return parse_place(parser);
}
