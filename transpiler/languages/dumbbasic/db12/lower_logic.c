/* Comparisons and logic. A C compiler warns of a test whose outcome it can foresee, but the source
 * is free to have one, so such a test goes through `compare`, which compilers don't look into. */
#include "c/query.h"
#include "languages/dumbbasic/db12/lower.h"

static Lowered lower_condition(Lowering *lowering, const Expr *expr);

static bool is_constant(const CExpr *c) {
    if (c->kind != C_UNARY && c->kind != C_BINARY && c->kind != C_CAST && c->kind != C_CONDITIONAL)
        return c_is_integer_literal(c);
    for (size_t i = 0; i < c->operands.count; i++)
        if (!is_constant(c->operands.items[i]))
            return false;
    return true;
}

static Lowered unfoldable(Arena *arena, Lowered test) {
    if (c_may_fold(test.c))
        test.c = C_CALL_NAMED(arena, "is_true", test.c);
    return test;
}

/* Equal for two expressions that differ only in the order of their operands, and for few others. */
static size_t unordered_hash(const CExpr *c) {
    size_t sum = c->kind + 31 * c->operands.count + 1021 * (size_t)c->op;
    if (c->kind == C_VARIABLE)
        for (const char *letter = c->variable->name; *letter; letter++)
            sum = sum * 65599 + (size_t)*letter;
    else if (c_is_integer_literal(c))
        sum = (size_t)c->integer * 2654435761U;
    for (size_t i = 0; i < c->operands.count; i++)
        sum += unordered_hash(c->operands.items[i]);
    return sum * sum + sum / 2;
}

/* Whether `value` has so few possible values that comparing it with the constant may be idle. */
static bool is_narrow(Lowered value, const CExpr *constant) {
    const CExpr *c = value.c;
    if (!is_constant(constant) || c_is_integer_literal(c))
        return false;
    if (value.is_int || c->kind == C_CAST)
        return true;
    if (c->kind != C_BINARY || (c->op != C_BIT_AND && c->op != C_BIT_OR))
        return false;
    const CExpr *mask = c->operands.items[is_constant(c->operands.items[1])];
    if (!is_constant(mask))
        return false;
    return c->op == C_BIT_OR || mask->kind != C_INTEGER || constant->kind != C_INTEGER ||
           (constant->integer & ~mask->integer) != 0;
}

static bool may_be_tautology(Lowered left, Lowered right) {
    return (left.c->kind != C_CALL && unordered_hash(left.c) == unordered_hash(right.c)) ||
           is_narrow(left, right.c) || is_narrow(right, left.c);
}

static bool is_surely_small(const Expr *expr) {
    return range_is_small(expr->range) || db12_is_small_literal(expr);
}

static Lowered truth(Lowering *lowering, CExpr *c, Lowered left, Lowered right) {
    Lowered result = db12_combine(lowering, c, left, right);
    result.is_int = true;
    return result;
}

static Lowered lower_comparison(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    Lowered left = db12_lower_operand(lowering, expr->left);
    Lowered right = db12_lower_operand(lowering, expr->right);
    bool is_plain = (is_surely_small(expr->left) && !db12_may_be_loose(expr->right)) ||
                    (is_surely_small(expr->right) && !db12_may_be_loose(expr->left));
    if (!is_plain || may_be_tautology(left, right)) {
        left.c = C_CALL_NAMED(arena, "compare", left.c, right.c);
        right.c = c_integer(arena, 0);
    }
    return truth(lowering, c_binary(arena, db12_operations[expr->op].symbol, left.c, right.c), left,
                 right);
}

/* A comparison of a variable with a constant, with the variable on the left. */
typedef struct {
    const CVar *variable;
    Relation relation;
    int64_t constant;
} Bound;

static bool as_bound(const CExpr *c, Bound *bound) {
    if (c->kind != C_BINARY || !c_is_comparison(c->op))
        return false;
    bool is_mirrored = c->operands.items[0]->kind != C_VARIABLE;
    const CExpr *variable = c->operands.items[is_mirrored];
    const CExpr *constant = c->operands.items[!is_mirrored];
    if (variable->kind != C_VARIABLE || !c_is_integer_literal(constant))
        return false;
    Relation relation = is_mirrored ? relation_mirrored(c_relation(c->op)) : c_relation(c->op);
    *bound = (Bound){variable->variable, relation, constant->integer};
    return true;
}

static bool satisfies(Bound bound, int64_t value) {
    return relation_holds(value, bound.relation, bound.constant);
}

/* Whether two bounds on one variable always give the same, as `x < 1 && x > 5` does. */
static bool is_constant_pair(const CExpr *left, COperator op, const CExpr *right) {
    Bound a, b;
    if (!as_bound(left, &a) || !as_bound(right, &b) || a.variable != b.variable)
        return false;
    int holds = 0;
    for (int i = 0; i < 6; i++) {
        int64_t value = (i < 3 ? a.constant : b.constant) + i % 3 - 1;
        holds += op == C_AND ? satisfies(a, value) && satisfies(b, value)
                             : satisfies(a, value) || satisfies(b, value);
    }
    return holds == 0 || holds == 6;
}

static CExpr *hidden_comparison(Arena *arena, const CExpr *c) {
    CExpr *order = C_CALL_NAMED(arena, "compare", c->operands.items[0], c->operands.items[1]);
    return c_binary(arena, c->op, order, c_integer(arena, 0));
}

/* `and` and `or` evaluate both sides, which shows only if the right one can fail. */
static Lowered lower_junction(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    const OperationFacts *facts = &db12_operations[expr->op];
    Lowered left = unfoldable(arena, lower_condition(lowering, expr->left));
    Lowered right = unfoldable(arena, db12_lower_sealed(lowering, expr->right, lower_condition));
    if (facts->function && right.can_fail)
        return truth(lowering, C_CALL_NAMED(arena, facts->function, left.c, right.c), left, right);
    if (is_constant_pair(left.c, facts->symbol, right.c))
        right.c = hidden_comparison(arena, right.c);
    return truth(lowering, c_binary(arena, facts->symbol, left.c, right.c), left, right);
}

/* Whether C code commonly tests such a value as it stands, so that no compiler minds. */
static bool reads_as_test(const CExpr *c) {
    if (c->kind == C_BINARY)
        return (c->op == C_BIT_AND || c->op == C_REMAINDER) && !is_constant(c);
    return c->kind == C_VARIABLE || c->kind == C_CALL;
}

static Lowered lower_nonzero(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    if (db12_is_small_literal(expr))
        return (Lowered){.c = c_integer(arena, expr->value != 0), .is_int = true};
    Lowered value = db12_lower_operand(lowering, expr), zero = {.c = c_integer(arena, 0)};
    if (db12_may_be_loose(expr) || (!reads_as_test(value.c) && may_be_tautology(value, zero)))
        return truth(lowering, C_CALL_NAMED(arena, "is_true", value.c), value, zero);
    if (!reads_as_test(value.c))
        return truth(lowering, c_binary(arena, C_NOT_EQUAL, value.c, zero.c), value, zero);
    value.is_int = false;
    return value;
}

/* Something that is true or false to C. It is 1 or 0 if `is_int` says so. */
static Lowered lower_condition(Lowering *lowering, const Expr *expr) {
    if (expr->kind == EXPR_UNARY && expr->op == OP_NOT) {
        Lowered test = lower_condition(lowering, expr->left);
        bool cancels = test.c->kind == C_UNARY && test.c->op == C_NOT;
        test = truth(lowering, c_negate(lowering->arena, test.c), test, test);
        test.is_int = !cancels;
        return test;
    }
    if (expr->kind == EXPR_BINARY && is_comparison(expr->op))
        return lower_comparison(lowering, expr);
    if (expr->kind == EXPR_BINARY && is_logical(expr->op))
        return lower_junction(lowering, expr);
    return lower_nonzero(lowering, expr);
}

static Lowered lower_truth(Lowering *lowering, const Expr *expr) {
    Lowered test = lower_condition(lowering, expr);
    if (test.is_int)
        return test;
    return truth(lowering, C_CALL_NAMED(lowering->arena, "is_true", test.c), test, test);
}

/* `a || b` is a itself unless that is 0. */
static Lowered lower_or_else(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    Lowered left = db12_lower_operand(lowering, expr->left);
    CVar *kept = left.c->kind == C_VARIABLE ? left.c->variable : db12_new_temporary(lowering);
    CExpr *test = left.c;
    if (test->kind != C_VARIABLE) {
        test = c_binary(arena, C_ASSIGN, c_variable(arena, kept), test);
        test = c_may_fold(left.c) ? C_CALL_NAMED(arena, "is_true", test)
                                  : c_binary(arena, C_NOT_EQUAL, test, c_integer(arena, 0));
    }
    Lowered right = db12_lower_sealed(lowering, expr->right, lower_truth);
    left.depth += 2;
    return db12_combine(lowering, c_conditional(arena, test, c_variable(arena, kept), right.c),
                        left, right);
}

Lowered db12_lower_logic(Lowering *lowering, const Expr *expr) {
    if (expr->op == OP_OR_ELSE && !interval_within(expr->left->range.bounds, 0, 1))
        return lower_or_else(lowering, expr);
    return lower_truth(lowering, expr);
}

CExpr *db12_lower_test(Lowering *lowering, const Expr *expr) {
    return db12_lower_sealed(lowering, expr, lower_condition).c;
}
