/* Parses expressions. */
#include "base/limits.h"
#include "languages/tinyscript/analysis.h"
#include "languages/tinyscript/parser.h"

/* A unary operator's surroundings, for the warning that the original reads it otherwise. */
typedef struct {
    const Expr *unary;
    const Operator *before; /* the binary operator to its left, or NULL */
} Prefix;

/* The operands and operators between one pair of parentheses. */
typedef struct {
    const Operator *previous;
    Prefix prefix; /* the latest that has not been warned of */
} Chain;

static Expr *parse_whole(Parser *parser);

static Expr *new_expr(Parser *parser, ExprKind kind) {
    Expr *expr = NEW(parser->program->arena, Expr);
    *expr = (Expr){.kind = kind, .offset = parser->token.offset};
    return expr;
}

static void add_operand(Parser *parser, Expr *expr, Expr *operand) {
    VEC_PUSH(parser->program->arena, expr->operands, operand);
}

/* Takes the current token as the operator of a new expression. */
static Expr *start_operation(Parser *parser, ExprKind kind) {
    Expr *expr = new_expr(parser, kind);
    expr->op = parser->token.op;
    guard_count_operator(&parser->guard, parser->token.offset,
                         "too many operators in one expression: the limit is %d");
    tiny_advance(parser);
    return expr;
}

static void nest(Parser *parser) {
    guard_enter(&parser->guard, parser->token.offset,
                "the nesting of this expression is too deep: the limit is %d");
}

static void close_parenthesis(Parser *parser, const char *wanted) {
    guard_leave(&parser->guard);
    if (!tiny_accept(parser, TOKEN_CLOSE))
        tiny_expected(parser, wanted);
}

/* name ::= symbol ["(" [expr ("," expr)*] ")"] */
Expr *tiny_parse_name(Parser *parser) {
    Expr *expr = new_expr(parser, EXPR_NAME);
    expr->use = tiny_new_use(parser, tiny_name(parser->program, parser->token.text), FORM_BARE,
                             expr->offset);
    tiny_advance(parser);
    if (!tiny_accept(parser, TOKEN_OPEN))
        return expr;
    nest(parser);
    for (bool more = current(parser) != TOKEN_CLOSE; more;
         more = tiny_accept(parser, TOKEN_COMMA)) {
        if (expr->operands.count == MAX_ARGUMENTS)
            tiny_refuse(parser, "too many arguments: the limit is %d", MAX_ARGUMENTS);
        add_operand(parser, expr, parse_whole(parser));
    }
    close_parenthesis(parser, "',' or ')'");
    expr->use->form = FORM_APPLIED;
    expr->use->argument_count = expr->operands.count;
    return expr;
}

static Expr *parse_number(Parser *parser) {
    Expr *expr = new_expr(parser, EXPR_NUMBER);
    expr->number = (int32_t)parser->token.number;
    expr->spelling = parser->token.spelling;
    if (parser->token.has_wrapped)
        warning_at(parser->program->diagnostics, expr->offset,
                   "this number does not fit in 32 bits, and wraps round to %d", (int)expr->number);
    tiny_advance(parser);
    return expr;
}

static bool is_standard(const Operator *op, COperator which) {
    return !op->host && op->op == which;
}

/* expr0 ::= number | name | "(" expr ")" | binop expr0
 * A unary operator has 0 on its left. */
static Expr *parse_operand(Parser *parser) {
    if (current(parser) == TOKEN_NUMBER)
        return parse_number(parser);
    if (current(parser) == TOKEN_NAME)
        return tiny_parse_name(parser);
    if (tiny_accept(parser, TOKEN_OPEN)) {
        nest(parser);
        Expr *inner = parse_whole(parser);
        close_parenthesis(parser, "')'");
        return inner;
    }
    if (current(parser) != TOKEN_OPERATOR) {
        tiny_expected(parser, "an expression");
        return new_expr(parser, EXPR_NUMBER);
    }
    Expr *unary =
        start_operation(parser, parser->token.op->level == UNARY_LEVEL ? EXPR_UNARY : EXPR_BINARY);
    add_operand(parser, unary, new_expr(parser, EXPR_NUMBER));
    nest(parser);
    add_operand(parser, unary, parse_operand(parser));
    guard_leave(&parser->guard);
    return unary;
}

/* Whether `before unary x after y` has one value, however far the unary operator reaches. */
static bool is_unambiguous(Prefix prefix, const Operator *after) {
    const Operator *unary = prefix.unary->op, *before = prefix.before;
    if (before && before->level <= after->level && !is_standard(before, C_MULTIPLY))
        return is_standard(unary, C_ADD) && is_standard(before, C_ADD) && after->level == 2;
    if (before && before->level <= after->level && !is_standard(after, C_MULTIPLY))
        return false;
    bool scales = !after->host && after->level == TIGHTEST_LEVEL;
    return is_standard(unary, C_ADD) || (is_standard(unary, C_SUBTRACT) && scales);
}

static void warn_of_prefix(Parser *parser, Chain *chain, const Operator *after) {
    const Expr *unary = chain->prefix.unary;
    if (!unary || is_unambiguous(chain->prefix, after))
        return;
    warning_at(parser->program->diagnostics, unary->offset,
               "this unary '%s' binds tighter than the '%s' after it, but the original "
               "interpreter applies it to the whole rest of the expression; add parentheses",
               unary->op->symbol, after->symbol);
    chain->prefix.unary = NULL;
}

/* exprN ::= exprN-1 (binopN exprN-1)*, for N from 1 to 4 */
static Expr *parse_level(Parser *parser, Chain *chain, int level) {
    if (level < TIGHTEST_LEVEL) {
        bool has_prefix = current(parser) == TOKEN_OPERATOR;
        Expr *operand = parse_operand(parser);
        if (has_prefix && !parser->fault)
            chain->prefix = (Prefix){operand, chain->previous};
        return operand;
    }
    Expr *left = parse_level(parser, chain, level - 1);
    while (current(parser) == TOKEN_OPERATOR && parser->token.op->level == level) {
        if (is_standard(parser->token.op, C_NOT)) {
            bool is_unequal = parser->token.text.bytes[1] == '=';
            tiny_fault(parser, parser->token.offset,
                       is_unequal ? "there is no '!='; did you mean '<>'?"
                                  : "'!' goes before its operand");
            break;
        }
        Expr *binary = start_operation(parser, EXPR_BINARY);
        warn_of_prefix(parser, chain, binary->op);
        chain->previous = binary->op;
        add_operand(parser, binary, left);
        add_operand(parser, binary, parse_level(parser, chain, level - 1));
        left = binary;
    }
    return left;
}

/* expr ::= expr4 */
static Expr *parse_whole(Parser *parser) {
    return parse_level(parser, &(Chain){0}, LOOSEST_LEVEL);
}

Expr *tiny_parse_expression(Parser *parser) {
    parser->guard.operators = 0;
    return parse_whole(parser);
}
