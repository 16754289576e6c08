/* Expressions. After an error they yield a stand-in, so that no caller checks. */
#include <string.h>

#include "languages/dumbbasic/db14/parser.h"

enum { LOGICAL = 1, BOOLEAN, CLAUSE, PREDICATE, RELATION, SHIFT, SIMPLE, TERM, FACTOR };

static const DumbOperator binary_operators[] = {
    {"||", BOOLEAN, OP_OR_ELSE},
    {"or else", BOOLEAN, OP_OR_ELSE},
    {"&&", CLAUSE, OP_AND_THEN},
    {"and then", CLAUSE, OP_AND_THEN},
    {"|", LOGICAL, OP_OR},
    {"\\/", LOGICAL, OP_OR},
    {"or", LOGICAL, OP_OR},
    {"&", LOGICAL, OP_AND},
    {"/\\", LOGICAL, OP_AND},
    {"and", LOGICAL, OP_AND},
    {"=", PREDICATE, OP_EQUAL},
    {"==", PREDICATE, OP_EQUAL},
    {"#", PREDICATE, OP_UNEQUAL},
    {"<>", PREDICATE, OP_UNEQUAL},
    {"!=", PREDICATE, OP_UNEQUAL},
    {"<", RELATION, OP_LESS},
    {"<=", RELATION, OP_LESS_EQUAL},
    {">", RELATION, OP_GREATER},
    {">=", RELATION, OP_GREATER_EQUAL},
    {"<<", SHIFT, OP_SHIFT_LEFT},
    {">>", SHIFT, OP_SHIFT_RIGHT},
    {"+", SIMPLE, OP_ADD},
    {"-", SIMPLE, OP_SUBTRACT},
    {"##", SIMPLE, OP_CONCATENATE},
    {"*", TERM, OP_MULTIPLY},
    {"/", TERM, OP_DIVIDE},
    {"%", TERM, OP_REMAINDER},
    {"^", FACTOR, OP_POWER},
    {"**", FACTOR, OP_POWER},
    {0},
};

static const DumbOperator unary_operators[] = {
    {"+", 0, OP_ABSOLUTE}, {"-", 0, OP_NEGATE}, {"!", 0, OP_NOT}, {"not", 0, OP_NOT}, {0}};

static Expr *new_expr(Parser *parser, Expr value) {
    Expr *expr = NEW(parser->arena, Expr);
    *expr = value;
    return expr;
}

static Expr *string_expr(Parser *parser, Slice text) {
    return new_expr(parser, (Expr){.kind = EXPR_STRING, .string = text});
}

static Expr *replacement(Parser *parser) {
    return string_expr(parser, slice_of(""));
}

static Expr *literal_expr(Parser *parser, Slice text) {
    return new_expr(parser,
                    (Expr){.kind = EXPR_NUMBER, .number = db14_read_literal(parser->arena, text)});
}

Expr *db14_number_expr(Parser *parser, const char *text) {
    return literal_expr(parser, slice_of(text));
}

Expr *db14_variable_expr(Parser *parser, Variable *variable) {
    return new_expr(parser, (Expr){.kind = EXPR_VARIABLE, .variable = variable});
}

Expr *db14_operator_expr(Parser *parser, Operator op, Expr *left, Expr *right) {
    Expr *expr = new_expr(parser, (Expr){.kind = EXPR_OPERATION, .operation = &db14_operators[op]});
    VEC_PUSH(parser->arena, expr->operands, left);
    if (right)
        VEC_PUSH(parser->arena, expr->operands, right);
    return expr;
}

Expr *db14_copy_expr(Parser *parser, const Expr *expr) {
    Expr *copy = new_expr(parser, *expr);
    copy->operands = (Exprs){0};
    for (size_t i = 0; i < expr->operands.count; i++)
        VEC_PUSH(parser->arena, copy->operands, db14_copy_expr(parser, expr->operands.items[i]));
    return copy;
}

static Expr *parse_binary(Parser *parser, int level);

static Expr *parse_nested(Parser *parser, int level) {
    if (!dumb_enter(&parser->cursor))
        return replacement(parser);
    Expr *expr = parse_binary(parser, level);
    dumb_leave(&parser->cursor);
    return expr;
}

bool db14_accept_separator(Parser *parser, const char *what) {
    DumbCursor *cursor = &parser->cursor;
    if (cursor->token.kind != DUMB_STRAY || cursor->token.text.bytes[0] != ',')
        return dumb_accept(cursor, ";");
    dumb_expected(cursor, what);
    dumb_advance(cursor);
    return true;
}

/* <arguments> => [ <expression> { ";" <expression> } ] */
Exprs db14_parse_arguments(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    Exprs arguments = {0};
    if (dumb_at_line_end(cursor) || dumb_at(cursor, ")") || dumb_at(cursor, "else"))
        return arguments;
    do
        VEC_PUSH(parser->arena, arguments, parse_nested(parser, LOGICAL));
    while (db14_accept_separator(parser, "';' between arguments"));
    return arguments;
}

static bool has_decimal_comma(const Parser *parser, size_t start) {
    const Source *source = parser->cursor.guard.diagnostics->source;
    for (DumbToken token = dumb_scan(&db14_lexicon, source, start);
         token.offset < parser->cursor.token.offset;
         token = dumb_scan(&db14_lexicon, source, token.end))
        if (token.kind == DUMB_NUMBER && memchr(token.text.bytes, ',', token.text.length))
            return true;
    return false;
}

void db14_check_arity(Parser *parser, DumbToken callee, size_t wanted, const Exprs *arguments) {
    if (arguments->count == wanted || diagnostics_are_full(parser->cursor.guard.diagnostics))
        return;
    bool blames_comma = arguments->count < wanted && has_decimal_comma(parser, callee.end);
    db14_name_error(parser, callee.offset, "'%.*s' takes %zu argument%s, but is given %zu%s",
                    SLICE_ARGS(callee.text), wanted, wanted == 1 ? "" : "s", arguments->count,
                    blames_comma ? "; a comma is a decimal point, and ';' separates arguments"
                                 : "");
}

static Expr *function_call(Parser *parser, Function *function, Exprs arguments) {
    if (parser->function &&
        (!function->callers.count || VEC_LAST(function->callers) != parser->function))
        VEC_PUSH(parser->arena, function->callers, parser->function);
    return new_expr(parser, (Expr){.kind = EXPR_CALL, .function = function, .operands = arguments});
}

static Expr *library_call(Parser *parser, const Operation *operation, Exprs arguments) {
    if (strcmp(operation->name, "eolstr") == 0)
        return string_expr(parser, slice_of("\n"));
    parser->program->controls_rounding |= operation->actions & CONTROLS_ROUNDING;
    return new_expr(parser,
                    (Expr){.kind = EXPR_OPERATION, .operation = operation, .operands = arguments});
}

/* <function> "(" <arguments> ")" */
static Expr *parse_call_of(Parser *parser, DumbToken name, Symbol callee) {
    if (callee.variable)
        db14_name_error(parser, name.offset, "'%.*s' is not a function; an index goes in '[ ]'",
                        SLICE_ARGS(name.text));
    if (!dumb_expect(&parser->cursor, "("))
        return replacement(parser);
    Exprs arguments = db14_parse_arguments(parser);
    dumb_expect(&parser->cursor, ")");
    if (!callee.function && !callee.operation)
        return replacement(parser);
    db14_check_arity(parser, name,
                     callee.function ? callee.function->arity : strlen(callee.operation->takes),
                     &arguments);
    return callee.function ? function_call(parser, callee.function, arguments)
                           : library_call(parser, callee.operation, arguments);
}

Expr *db14_parse_call(Parser *parser) {
    DumbToken name = dumb_expect_name(&parser->cursor, "the name of a function");
    return parse_call_of(parser, name, db14_resolve_name(parser, name));
}

static Expr *parse_name(Parser *parser) {
    DumbToken name = dumb_advance(&parser->cursor);
    Symbol symbol = db14_resolve_name(parser, name);
    bool is_function = symbol.function || symbol.operation;
    if (parser->wants_constant &&
        (is_function || (symbol.variable && symbol.variable->storage != STORAGE_CONSTANT)))
        db14_name_error(parser, name.offset, "expected a constant expression, but '%.*s' is a %s",
                        SLICE_ARGS(name.text), is_function ? "function" : "variable");
    if (is_function || dumb_at(&parser->cursor, "("))
        return parse_call_of(parser, name, symbol);
    return symbol.variable ? db14_variable_expr(parser, symbol.variable) : replacement(parser);
}

static Expr *parse_atom(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    switch (cursor->token.kind) {
    case DUMB_NUMBER: return literal_expr(parser, dumb_advance(cursor).text);
    case DUMB_STRING: return string_expr(parser, dumb_advance(cursor).text);
    case DUMB_NAME: return parse_name(parser);
    default: break;
    }
    if (!dumb_accept(cursor, "(")) {
        dumb_expected(cursor, "an expression");
        return replacement(parser);
    }
    Expr *inner = parse_nested(parser, LOGICAL);
    dumb_expect(cursor, ")");
    return inner;
}

/* { "[" <expression> "]" } */
static Expr *parse_subscripts(Parser *parser, Expr *expr) {
    while (dumb_accept(&parser->cursor, "[") && dumb_count_operator(&parser->cursor)) {
        expr = db14_operator_expr(parser, OP_INDEX, expr, parse_nested(parser, LOGICAL));
        dumb_expect(&parser->cursor, "]");
    }
    return expr;
}

/* <primary> => ( "+" | "-" | "!" | "not" ) <primary>
 *            | ( <constant> | <variable> | "(" <expression> ")" | <call> ) <subscripts> */
static Expr *parse_primary(Parser *parser) {
    const DumbOperator *unary = dumb_accept_operator(&parser->cursor, unary_operators, 0);
    if (unary)
        return db14_operator_expr(parser, unary->operation, parse_primary(parser), NULL);
    return parse_subscripts(parser, parse_atom(parser));
}

/* Only a power groups to the right. What is right of a logical operator may not be evaluated, so
 * it cannot be moved out of a deep expression as other operands are. */
static Expr *parse_right_operand(Parser *parser, const DumbOperator *op) {
    int outer_nesting = parser->logic_nesting;
    if (op->level <= CLAUSE && ++parser->logic_nesting > MAX_LOGIC_NESTING)
        dumb_error(&parser->cursor, parser->cursor.token.offset,
                   "the nesting of logical operators is too deep; the limit is %d",
                   MAX_LOGIC_NESTING);
    Expr *right = parse_binary(parser, op->level + (op->level != FACTOR));
    parser->logic_nesting = outer_nesting;
    return right;
}

/* From <expression> to <factor>, by the table. */
static Expr *parse_binary(Parser *parser, int level) {
    Expr *left = parse_primary(parser);
    const DumbOperator *op;
    while ((op = dumb_accept_operator(&parser->cursor, binary_operators, level)))
        left = db14_operator_expr(parser, op->operation, left, parse_right_operand(parser, op));
    return left;
}

Expr *db14_parse_expression(Parser *parser) {
    return parse_binary(parser, LOGICAL);
}

/* <const_expr> => an <expression> with no variable and no call */
Expr *db14_parse_constant(Parser *parser) {
    parser->wants_constant = true;
    Expr *expr = db14_parse_expression(parser);
    parser->wants_constant = false;
    return expr;
}

/* <location> => <variable> { "[" <expression> "]" } */
Expr *db14_parse_location(Parser *parser) {
    DumbToken name = dumb_expect_name(&parser->cursor, "a variable");
    Symbol symbol = db14_resolve_name(parser, name);
    if (symbol.function || symbol.operation ||
        (symbol.variable && symbol.variable->storage == STORAGE_CONSTANT))
        db14_name_error(parser, name.offset, "cannot assign to the %s '%.*s'",
                        symbol.variable ? "constant" : "function", SLICE_ARGS(name.text));
    Expr *location =
        parse_subscripts(parser, symbol.variable ? db14_variable_expr(parser, symbol.variable)
                                                 : replacement(parser));
    int subscripts = 0;
    for (const Expr *part = location; part->operands.count; part = part->operands.items[0])
        subscripts++;
    if (subscripts > MAX_TARGET_SUBSCRIPTS)
        db14_name_error(parser, name.offset,
                        "the nesting of subscripts in an assignment is too deep; the limit is %d",
                        MAX_TARGET_SUBSCRIPTS);
    return location;
}
