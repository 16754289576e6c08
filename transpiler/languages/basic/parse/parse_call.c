/* Whatever starts with a letter in an expression: a function, built in or defined, or a variable.
 */
#include <string.h>

#include "base/suggest.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

/* function_name = "FN" name; NULL if there is no "FN" */
Function *parse_function_name(Parser *parser) {
    bool was_crunched = parser->is_crunched;
    parser->is_crunched = true;
    bool is_function = accept_word(parser, "FN");
    parser->is_crunched = was_crunched;
    if (!is_function)
        return NULL;
    if (parser->profile->has_strict_layout && is_blank(parser->text[parser->at]))
        fail_at(parser, FAULT_FORMAT, parser->at, "a function's name may not hold a space");
    Name name = scan_name(parser);
    if (!parser->profile->has_long_names && name.text[1])
        fail_at(parser, FAULT_VARIABLE, name.offset, "a function's name is FN and one letter");
    return find_function(parser->program, name.text, name.type);
}

static bool fits_operands(const Parser *parser, const char *letters, const Exprs *operands) {
    for (size_t i = 0; i < operands->count; i++)
        if (!letters[i] || ((letters[i] == 's') != (operands->items[i]->type == TYPE_STRING) &&
                            !parser->request.ignores_types))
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
    case OP_POS:
    case OP_POS_OF_STRING: return OPERATION(program, OP_POS, NULL);
    case OP_RND_NEXT: return OPERATION(program, OP_RND_BY, number_expr(program, 1));
    case OP_INSTR:
        return OPERATION(program, OP_INSTR_FROM, number_expr(program, 1), given[0], given[1]);
    case OP_SPACE:
        return OPERATION(program, OP_STRING, given[0], string_expr(program, slice_of(" ")));
    case OP_STRING_OF_CODE:
        return OPERATION(program, OP_STRING, given[0], OPERATION(program, OP_CHR, given[1]));
    case OP_MKS: return OPERATION(program, OP_MKS, converted_expr(program, given[0], TYPE_SINGLE));
    case OP_ABS_OF_STRING: return given[0];
    case OP_FRE:
    case OP_FRE_STRING: return constant_expr(program, "FREE_BYTES");
    case OP_NO_DEVICE_ERROR:
    case OP_NO_DOS_ERROR: return number_expr(program, 0);
    case OP_NO_DEVICE_NAME: return string_expr(program, slice_of(""));
    case OP_CHARACTERS_FROM: program->features |= HAS_PC_WORD; break;
    default: break;
    }
    return operation_expr(program, op, given);
}

/* asc = "ASC" "(" (string | characters) ")", in extended Dartmouth BASIC */
static Expr *parse_typed_character(Parser *parser) {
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

static bool is_form_of(const Parser *parser, const Keyword *row, const char *keyword) {
    return row->role == ROLE_FUNCTION && has_keyword(parser, row) &&
           strcmp(row->spelling, keyword) == 0;
}

/* Chooses among the rows with that keyword. */
static Expr *apply_builtin(Parser *parser, const char *keyword, Exprs given, size_t start) {
    bool has_count = false;
    Keywords rows = keywords_with_initial(parser->keywords, keyword[0]);
    for (size_t i = 0; i < rows.count; i++) {
        const Keyword *row = rows.items[i];
        if (!is_form_of(parser, row, keyword))
            continue;
        has_count |= strlen(operations[row->op].operands) == given.count;
        if (fits_operands(parser, operations[row->op].operands, &given)) {
            note_keyword(parser, row);
            VEC_PUSH(parser->arena, given, NULL);
            return call_builtin(parser->program, row->op, given.items);
        }
    }
    if (has_count)
        fail_at(parser, FAULT_TYPE, start, "%s has an argument of the wrong type", keyword);
    fail_at(parser, FAULT_FORMULA, start, "%s cannot take %zu argument%s", keyword, given.count,
            given.count == 1 ? "" : "s");
}

/* Of the rows with that row's keyword. */
static const char *longest_operands(const Parser *parser, const Keyword *keyword) {
    const char *longest = "";
    Keywords rows = keywords_with_initial(parser->keywords, keyword->spelling[0]);
    for (size_t i = 0; i < rows.count; i++)
        if (is_form_of(parser, rows.items[i], keyword->spelling) &&
            strlen(operations[rows.items[i]->op].operands) > strlen(longest))
            longest = operations[rows.items[i]->op].operands;
    return longest;
}

Expr *builtin_value(Parser *parser, const char *spelling) {
    return apply_builtin(parser, spelling, (Exprs){0}, parser->at);
}

/* builtin = keyword [list | arrays], where `first` is the first row with that keyword */
static Expr *parse_builtin(Parser *parser, const Keyword *first, size_t start) {
    const char *letters = operations[first->op].operands;
    Exprs given = {0};
    if (first->op == OP_ASC_OF_TYPED)
        return parse_typed_character(parser);
    if (peek(parser) == '(' && letters[0])
        given = letters[0] == 'a' ? parse_arrays(parser)
                                  : parse_list(parser, longest_operands(parser, first));
    return apply_builtin(parser, first->spelling, given, start);
}

/* A function that takes arguments is known by its parenthesis, which tells T AND from TAN. */
static bool accept_function(Parser *parser, const Keyword *keyword) {
    bool takes_arguments = operations[keyword->op].operands[0] != '\0';
    if (!accept_word(parser, keyword->spelling))
        return false;
    return keyword->is_unsupported || takes_arguments == (peek(parser) == '(') ||
           (parser->profile->has_long_names && !*longest_operands(parser, keyword));
}

static Expr *try_builtin(Parser *parser) {
    Keywords rows = keywords_ahead(parser);
    size_t start = parser->at;
    const Keyword *lacking = NULL;
    for (size_t i = 0; i < rows.count; i++, parser->at = start) {
        const Keyword *keyword = rows.items[i];
        if (keyword->role != ROLE_FUNCTION || !knows_of_keyword(parser, keyword) ||
            at_adopted_keyword(parser, keyword) || !accept_function(parser, keyword))
            continue;
        if (has_keyword(parser, keyword))
            return parse_builtin(parser, keyword, start);
        lacking = lacking ? lacking : keyword;
    }
    if (!lacking)
        return NULL;
    const char *form = parser->profile->has_long_names       ? ""
                       : operations[lacking->op].operands[0] ? "(...)"
                                                             : " alone";
    refuse_keyword(parser, start, lacking,
                   arena_format(parser->arena, "%s%s", lacking->spelling, form));
}

/* In the dialects with one-letter names, several letters and a parenthesis were meant as a call. */
static void refuse_unknown_function(Parser *parser) {
    Slice word = {parser->text + parser->at, 0};
    while (is_letter(word.bytes[word.length]))
        word.length++;
    if (word.length < 3 || word.length > 5 || word.bytes[word.length] != '(' ||
        cutting_length(&parser->words, slice_after(word, 1)))
        return;
    if (slice_is(word, "TAB"))
        fail_at(parser, FAULT_INSTRUCTION, parser->at,
                "TAB has no value; it can only be an item of PRINT");
    Suggestion suggestion = {.word = word};
    for (size_t i = 0; i < keyword_count; i++)
        if (keywords[i].role == ROLE_FUNCTION && has_keyword(parser, &keywords[i]))
            suggestion_offer(&suggestion, slice_of(keywords[i].spelling));
    fail_at(parser, FAULT_INSTRUCTION, parser->at, "there is no function %.*s%s", SLICE_ARGS(word),
            suggestion_text(parser->arena, &suggestion));
}

/* named = builtin | function_name [list] | place */
Expr *parse_named(Parser *parser) {

    Expr *expr = try_builtin(parser);
    if (expr || (expr = accept_function_result(parser)))
        return expr;
    Function *function = parse_function_name(parser);
    if (function) {
        expr = new_expr(parser->program, EXPR_CALL, function->type, 0);
        expr->function = function;
        if (parser->defined && !parser->defined->first_callee)
            parser->defined->first_callee = function;
        expr->operands = peek(parser) == '(' ? parse_list(parser, "") : (Exprs){0};
        return expr;
    }
    if (!parser->profile->has_long_names)
        refuse_unknown_function(parser);
    if (!at_name(parser))
        fail_expecting(parser, FAULT_FORMULA, "a value");
    return parse_place(parser);
}
