/* Expressions, with their types checked. */
#include <string.h>

#include "base/limits.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

static Expr *parse_level(Parser *parser, Level level);

void require_type(Parser *parser, const Expr *expr, Type like) {
    if ((expr->type == TYPE_STRING) != (like == TYPE_STRING))
        mismatch(parser, expr->offset,
                 like == TYPE_STRING ? "expected a string, found a number"
                                     : "expected a number, found a string");
}

static void count_operator(Parser *parser) {
    if (++parser->operators > MAX_OPERATORS)
        fail_at(parser, FAULT_LIMIT, parser->at, "the limit is %d operators in a statement",
                MAX_OPERATORS);
}

/* list = "(" expression {"," expression} ")" */
Exprs parse_list(Parser *parser, const char *letters) {
    Exprs list = {0};
    expect_symbol(parser, "(", FAULT_FORMULA);
    do {
        if (list.count < strlen(letters) && letters[list.count] == 'f')
            accept_symbol(parser, "#");
        Expr *item = parse_expression(parser);
        VEC_PUSH(parser->arena, list, item);
        count_operator(parser);
    } while (accept_symbol(parser, ","));
    expect_symbol(parser, ")", FAULT_FORMULA);
    return list;
}

Exprs parse_subscripts(Parser *parser) {
    size_t start = parser->at, most = parser->program->profile->max_subscripts;
    Exprs subscripts = parse_list(parser, "");
    for (size_t i = 0; i < subscripts.count; i++) {
        Expr **subscript = &subscripts.items[i];
        require_type(parser, *subscript, TYPE_DOUBLE);
        if (parser->profile->rounds_subscripts && !(*subscript)->range.is_whole &&
            (*subscript)->type != TYPE_INTEGER)
            *subscript = OPERATION(parser->program, OP_NEAREST, *subscript);
    }
    if (subscripts.count > most)
        fail_at(parser, FAULT_FORMULA, start, "an array has %zu subscripts at most", most);
    return subscripts;
}

static Variable *array_named(Parser *parser, Name name) {
    if (name.text[1] && parser->profile->has_letter_arrays)
        fail_at(parser, FAULT_VARIABLE, name.offset, "an array's name is a single letter%s",
                extension_hint(parser));
    return find_variable(parser->program, ARRAY, name.text, name.type);
}

Variable *parse_array_name(Parser *parser) {
    return array_named(parser, scan_name(parser));
}

static Variable *scalar_named(Parser *parser, Name name) {
    for (size_t i = 0; parser->parameters && i < parser->parameters->count; i++)
        if (strcmp(parser->parameters->items[i]->name, name.text) == 0)
            return parser->parameters->items[i];
    return find_variable(parser->program, SCALAR, name.text, name.type);
}

/* place = name [subscripts] */
Expr *parse_place(Parser *parser) {
    Expr *result = accept_function_result(parser);
    if (result)
        return result;
    Name name = scan_name(parser);
    bool is_element = peek(parser) == '(';
    Expr *place = new_expr(parser->program, is_element ? EXPR_ELEMENT : EXPR_VARIABLE, name.type,
                           name.offset);
    place->variable = is_element ? array_named(parser, name) : scalar_named(parser, name);
    if (is_element)
        place->operands = parse_subscripts(parser);
    place->variable->is_written_in_source = true;
    return place;
}

Expr *parse_string_place(Parser *parser) {
    Expr *place = parse_place(parser);
    require_type(parser, place, TYPE_STRING);
    return place;
}

/* primary = number | string | named | "(" expression ")" */
static Expr *parse_primary(Parser *parser) {
    char next = peek(parser);
    if (at_number(parser))
        return scan_number(parser);
    if (next == '"' && parser->profile->strings != STRINGS_IN_PRINT_ONLY)
        return string_expr(parser->program, scan_string(parser));
    if (is_letter(next))
        return parse_named(parser);
    if (parser->profile->vocabulary & WORDS_COMMODORE && accept_symbol(parser, "π"))
        return number_expr(parser->program, 3.14159265F);
    if (parser->profile->names_missing_operand && at_statement_end(parser))
        fail_expecting(parser, FAULT_OPERAND, "a value");
    if (!accept_symbol(parser, "("))
        fail_expecting(parser, next && next != ')' ? FAULT_CONSTANT : FAULT_FORMULA, "a value");
    Expr *inner =
        parser->profile->has_strict_expressions ? parse_numeric(parser) : parse_expression(parser);
    expect_symbol(parser, ")", FAULT_FORMULA);
    return inner;
}

static Expr *negated(Program *program, Expr *operand) {
    if (operand->kind != EXPR_NUMBER)
        return OPERATION(program, OP_NEGATE, operand);
    operand->number = 0 - operand->number;
    operand->range = range_of(operand->number);
    return operand;
}

/* operand = ("+" | "-") power | "NOT" operand | primary
 * ECMA-55 allows a sign only at the start. Microsoft's NOT takes a whole relation. */
static Expr *parse_operand(Parser *parser, Level level) {
    char sign = peek(parser);
    Expr *operand;
    if (sign == '+' || sign == '-') {
        if (parser->profile->has_strict_expressions && level > LEVEL_SUM)
            fail_at(parser, FAULT_FORMULA, parser->at, "a sign may not follow an operator");
        parser->at++;
        operand = parse_level(parser, level > LEVEL_POWER && !parser->profile->has_fine_precedence
                                          ? level
                                          : LEVEL_POWER);
        if (operand->type == TYPE_STRING && parser->profile->ignores_sign_of_string)
            return operand;
        if (sign == '-' || !parser->profile->is_lenient)
            require_type(parser, operand, TYPE_DOUBLE);
        return sign == '-' ? negated(parser->program, operand) : operand;
    }
    size_t start = parser->at;
    if (!accept_word(parser, "NOT"))
        return parse_primary(parser);
    const Keyword *not = find_keyword("NOT");
    if (!has_keyword(parser, not ))
        refuse_keyword(parser, start, not, "NOT");
    operand =
        parse_level(parser, parser->profile->has_fine_precedence ? LEVEL_RELATION : LEVEL_PRIMARY);
    require_type(parser, operand, TYPE_DOUBLE);
    return OPERATION(parser->program, OP_NOT, operand);
}

static Level level_of(const Parser *parser, const Keyword *infix) {
    return parser->profile->has_fine_precedence ? infix->fine_level : infix->level;
}

static const Keyword *accept_infix(Parser *parser, Level level) {
    Keywords rows = keywords_ahead(parser);
    size_t start = parser->at;
    for (size_t i = 0; i < rows.count; i++) {
        const Keyword *infix = rows.items[i];
        bool is_word = is_letter(infix->spelling[0]), is_own = has_keyword(parser, infix);
        if (infix->role != ROLE_INFIX ||
            !(is_own || (infix->vocabulary & WORDS_DIB && knows_of_keyword(parser, infix))) ||
            !(is_word ? accept_word : accept_symbol)(parser, infix->spelling))
            continue;
        if (!is_own)
            refuse_keyword(parser, start, infix, infix->spelling);
        if (level_of(parser, infix) >= level)
            return infix;
        break;
    }
    parser->at = start;
    return NULL;
}

static bool takes_strings(const Parser *parser, Op op) {
    switch (parser->profile->strings) {
    case STRINGS_WITH_OPERATORS: return op == OP_ADD || op_has(op, IS_RELATION);
    case STRINGS_WITH_ORDER: return op_has(op, IS_RELATION);
    default: return op == OP_EQUAL || op == OP_NOT_EQUAL;
    }
}

static Expr *as_compared(Parser *parser, Expr *operand) {
    bool may_be_padded = operand->kind != EXPR_STRING || slice_ends_with(operand->text, " ");
    return parser->profile->strings == STRINGS_WITH_ORDER && operand->type == TYPE_STRING &&
                   may_be_padded
               ? OPERATION(parser->program, OP_UNPADDED, operand)
               : operand;
}

static Expr *combine(Parser *parser, Op op, Expr *left, Expr *right) {
    if (left->type == TYPE_STRING && !takes_strings(parser, op))
        mismatch(parser, left->offset, "this operator does not take strings");
    require_type(parser, right, left->type);
    return OPERATION(parser->program, left->type == TYPE_STRING && op == OP_ADD ? OP_JOIN : op,
                     as_compared(parser, left), as_compared(parser, right));
}

/* level = operand {infix level}; every operator groups to the left */
static Expr *parse_level(Parser *parser, Level level) {
    if (++parser->nesting > MAX_NESTING)
        fail_at(parser, FAULT_LIMIT, parser->at, "the nesting limit is %d levels", MAX_NESTING);
    peek(parser);
    size_t start = parser->at;
    Expr *left = parse_operand(parser, level);
    left->offset = start;
    for (const Keyword *infix; (infix = accept_infix(parser, level));) {
        count_operator(parser);
        left = combine(parser, infix->op, left, parse_level(parser, level_of(parser, infix) + 1));
    }
    parser->nesting--;
    return left;
}

/* In ECMA-55, a relation is no value. */
Expr *parse_expression(Parser *parser) {
    return parse_level(parser, parser->profile->has_strict_expressions ? LEVEL_SUM : LEVEL_IMP);
}

Expr *parse_numeric(Parser *parser) {
    Expr *expr = parse_expression(parser);
    require_type(parser, expr, TYPE_DOUBLE);
    return expr;
}

Expr *parse_string(Parser *parser) {
    Expr *expr = parse_expression(parser);
    require_type(parser, expr, TYPE_STRING);
    return expr;
}

/* condition = expression, or in ECMA-55: expression relation expression */
Expr *parse_condition(Parser *parser) {
    if (!parser->profile->has_strict_expressions)
        return parse_numeric(parser);
    Expr *left = parse_expression(parser);
    const Keyword *relation = accept_infix(parser, LEVEL_RELATION);
    if (!relation)
        fail_expecting(parser, FAULT_FORMAT, "a relation");
    return combine(parser, relation->op, left, parse_expression(parser));
}
