/* Comparisons and logical operators. */
#include "c/query.h"
#include "languages/dumbbasic/db14/lower.h"

/* A double holds this many digits with two bits to spare, which `as_double` needs. */
enum { MAX_MODEST_DIGITS = 13 };

/* Whether it is sure to be a number that a double holds as it is. */
static bool is_modest(const Expr *expr) {
    if (is_counter(expr->kinds) || is_within(expr->range, -MAX_EXACT_WHOLE, MAX_EXACT_WHOLE))
        return true;
    if (expr->kind == EXPR_VARIABLE && expr->variable->value)
        expr = expr->variable->value;
    const Literal *literal = db14_signed_literal(expr, &(double){0});
    return literal && literal->is_double && literal->digits <= MAX_MODEST_DIGITS;
}

static bool is_number(const Expr *expr) {
    return expr->kinds && is_only(expr->kinds, KINDS_OF_NUMBER);
}

Code db14_as_double(Lowering *lowering, Code code, const Expr *source) {
    if (code.form != AS_VALUE)
        return code;
    code = db14_with_call(lowering, code, C_CALL_NAMED(lowering->arena, "as_double", code.c),
                          !is_number(source));
    code.form = AS_REAL;
    code.depth++;
    return code;
}

/* `as_double` fails as a left operand would, but before the right one is evaluated. */
static bool c_can_compare(const Lowering *lowering, const Expr *a, COperator op, const Expr *b) {
    if (is_counter(a->kinds) && is_counter(b->kinds))
        return true;
    if (lowering->controls_rounding || !is_number(b))
        return false;
    if (!is_number(a))
        return a->kinds & KINDS_PAST_REAL && is_modest(b) && !b->effects.actions;
    return is_modest(a) || is_modest(b) ||
           (is_real(a->kinds) && is_real(b->kinds) && (op == C_EQUAL || op == C_NOT_EQUAL));
}

/* As a Real, one string is like another. */
static bool can_compare_as_reals(const Expr *a, const Expr *b) {
    unsigned past_real = (is_counter(a->kinds) ? 0 : a->kinds & KINDS_PAST_REAL) |
                         (is_counter(b->kinds) ? 0 : b->kinds & KINDS_PAST_REAL);
    return (a->kinds | b->kinds) & KIND_REAL && !past_real && !(a->kinds & b->kinds & KIND_STRING);
}

static Code lower_comparison(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    const Expr *a = expr->operands.items[0], *b = expr->operands.items[1];
    COperator op = expr->operation->c_operator;
    Code operands[2];
    if (c_can_compare(lowering, a, op, b)) {
        operands[0] = db14_as_double(lowering, db14_lower_expr(lowering, a), a);
        operands[1] = db14_as_double(lowering, db14_lower_expr(lowering, b), b);
        Code code = db14_sequence(lowering, operands, 2, UNORDERED);
        code.c = c_binary(arena, op, operands[0].c, operands[1].c);
        code.c->may_be_nan = (a->range.kind != WHOLE_NUMBER && !is_modest(a)) ||
                             (b->range.kind != WHOLE_NUMBER && !is_modest(b));
        return code;
    }
    if (!can_compare_as_reals(a, b))
        return db14_lower_call(lowering, expr, NULL);
    operands[0] = db14_lower_as(lowering, a, TAKES_REAL);
    operands[1] = db14_lower_as(lowering, b, TAKES_REAL);
    CExpr *macro = c_name(arena, arena_format(arena, "real_%s", expr->operation->name));
    return db14_apply(lowering, macro, operands, 2, expr->fails_itself);
}

Code db14_lower_clause(Lowering *lowering, const Expr *expr) {
    Code code = db14_lower_expr(lowering, expr);
    if (c_may_fold(code.c))
        code = db14_convert(lowering, code, TAKES_ANY);
    return db14_convert(lowering, code, TAKES_TRUTH);
}

/* What is spilled on the right is computed only if the left lets it be. */
static Code short_circuit_by_if(Lowering *lowering, COperator op, Code left, Code right) {
    Arena *arena = lowering->arena;
    if (!left.is_flag)
        db14_spill(lowering, &left, "holds");
    CVar *flag = left.c->variable;
    CExpr *test = c_variable(arena, flag);
    CStmt *branch = c_add_new(arena, &left.spills, C_IF, op == C_AND ? test : c_negate(arena, test),
                              lowering->line);
    c_spill_to(arena, &branch->body, flag, db14_prepare_code(lowering, &branch->body, right),
               lowering->line);
    left.is_flag = true;
    return left;
}

Code db14_short_circuit(Lowering *lowering, COperator op, Code left, Code right) {
    left.effects = db14_join_effects(left.effects, right.effects);
    if (right.spills.count)
        return short_circuit_by_if(lowering, op, left, right);
    bool extends_chain = left.c->kind == C_BINARY && left.c->op == op;
    Code code = extends_chain ? left : db14_sequence(lowering, &left, 1, UNORDERED);
    code.c = c_binary(lowering->arena, op, left.c, right.c);
    for (size_t i = 0; i < right.checks.count; i++)
        VEC_PUSH(lowering->arena, code.checks, right.checks.items[i]);
    code.form = AS_TRUTH;
    code.depth = right.depth >= code.depth ? right.depth + 1 : code.depth;
    return code;
}

static Code lower_short_circuit(Lowering *lowering, const Expr *expr) {
    Code left = db14_lower_clause(lowering, expr->operands.items[0]);
    Code right = db14_lower_clause(lowering, expr->operands.items[1]);
    return db14_short_circuit(lowering, expr->operation->c_operator, left, right);
}

/* `and` and `or`. Skipping a right side that does nothing is harmless. */
static Code lower_connective(Lowering *lowering, const Expr *expr) {
    const Expr *right = expr->operands.items[1];
    if (!right->effects.actions && !right->effects.writes && db14_has_truth(right))
        return lower_short_circuit(lowering, expr);
    bool has_truth = db14_has_truth(right);
    Code operands[2];
    operands[0] = db14_lower_as(lowering, expr->operands.items[0], TAKES_TRUTH);
    operands[1] = db14_lower_as(lowering, right, has_truth ? TAKES_TRUTH : TAKES_ANY);
    const char *name = has_truth                   ? expr->operation->name
                       : is_operator(expr, OP_AND) ? "and_value"
                                                   : "or_value";
    return db14_apply(lowering, c_name(lowering->arena, name), operands, 2, !has_truth);
}

static Code lower_not(Lowering *lowering, const Expr *expr) {
    Code operand = db14_lower_as(lowering, expr->operands.items[0], TAKES_TRUTH);
    Code code = db14_sequence(lowering, &operand, 1, UNORDERED);
    code.c = c_negate(lowering->arena, operand.c);
    return code;
}

Code db14_lower_logic(Lowering *lowering, const Expr *expr) {
    Code code;
    switch (expr->operation->op) {
    case OP_NOT: code = lower_not(lowering, expr); break;
    case OP_AND_THEN:
    case OP_OR_ELSE: code = lower_short_circuit(lowering, expr); break;
    case OP_AND:
    case OP_OR: code = lower_connective(lowering, expr); break;
    default: code = lower_comparison(lowering, expr); break;
    }
    code.form = AS_TRUTH;
    return code;
}
