/* Lowers comparisons, truth values and bitwise operators. C compilers warn of those whose outcome
 * they can see, such as `x == x`; there an operand goes into a temporary. */
#include "languages/tinyscript/lower.h"

static bool is_boolean(const CExpr *expr) {
    if (expr->kind != C_BINARY)
        return expr->kind == C_UNARY && expr->op == C_NOT;
    if (c_is_bitwise(expr->op))
        return is_boolean(expr->operands.items[0]) && is_boolean(expr->operands.items[1]);
    return c_is_comparison(expr->op) || expr->op == C_AND || expr->op == C_OR;
}

static bool is_constant(const CExpr *expr) {
    if (expr->kind == C_VARIABLE)
        return expr->variable->is_const;
    for (size_t i = 0; i < expr->operands.count; i++)
        if (!is_constant(expr->operands.items[i]))
            return false;
    return expr->kind != C_CALL || expr->is_pure;
}

/* Whether it is a plain number, or a name for one. */
static bool find_number(const CExpr *expr, int32_t *number) {
    if (expr->kind == C_VARIABLE && expr->variable->is_const)
        expr = expr->variable->initial;
    if (expr->kind == C_CAST)
        expr = expr->operands.items[0];
    bool is_number = c_is_integer_literal(expr);
    *number = is_number ? (int32_t)expr->integer : 0;
    return is_number;
}

/* The same for two expressions with the same variables and calls, in any order; 0 if there are
 * none. */
static uintptr_t unordered_hash(const CExpr *expr) {
    uintptr_t sum = expr->kind == C_VARIABLE   ? (uintptr_t)expr->variable
                    : expr->kind == C_FUNCTION ? (uintptr_t)expr->function
                                               : 0;
    for (size_t i = 0; i < expr->operands.count; i++)
        sum += unordered_hash(expr->operands.items[i]);
    return sum;
}

static bool may_be_same(const CExpr *a, const CExpr *b) {
    if (a->kind != b->kind || a->op != b->op || !unordered_hash(a))
        return false;
    if (a->kind == C_VARIABLE || a->kind == C_CALL)
        return c_equal(a, b);
    return unordered_hash(a) == unordered_hash(b) && c_is_pure(a);
}

/* Whether `masked`, an & or |, might never equal the constant. */
static bool may_never_equal(const CExpr *masked, const CExpr *constant) {
    for (size_t i = 0; i < 2; i++) {
        int32_t mask, number;
        if (!is_constant(masked->operands.items[i]))
            continue;
        if (!find_number(masked->operands.items[i], &mask) || !find_number(constant, &number) ||
            (masked->op == C_BIT_AND ? number & mask : number | mask) != number)
            return true;
    }
    return false;
}

static bool may_be_decided(COperator op, const CExpr *side, const CExpr *other) {
    if (!is_constant(other))
        return false;
    int32_t number;
    bool is_equality = op == C_EQUAL || op == C_NOT_EQUAL;
    if (is_boolean(side) &&
        (!is_equality || !find_number(other, &number) || (number != 0 && number != 1)))
        return true;
    bool is_masked = side->kind == C_BINARY && (side->op == C_BIT_AND || side->op == C_BIT_OR);
    return is_equality && is_masked && may_never_equal(side, other);
}

CExpr *tiny_compare(Lowerer *lower, COperator op, Value left, Value right) {
    if (may_be_same(left.c, right.c) || may_be_decided(op, left.c, right.c))
        left = tiny_spill(lower, left);
    if (may_be_decided(op, right.c, left.c))
        right = tiny_spill(lower, right);
    return c_binary(lower->arena, op, left.c, right.c);
}

/* The variable in a comparison of one with a constant, or NULL. */
static const CVar *bounded_variable(const CExpr *test) {
    for (size_t i = 0; i < 2 && test->kind == C_BINARY && c_is_comparison(test->op); i++)
        if (test->operands.items[i]->kind == C_VARIABLE && is_constant(test->operands.items[1 - i]))
            return test->operands.items[i]->variable;
    return NULL;
}

/* As in `x < 1 && x > 2`. Trying the values next to the bounds settles it. */
static bool may_be_contradictory(COperator op, const CExpr *a, const CExpr *b) {
    int32_t bounds[2];
    /* a || (b || c) is printed without its parentheses. */
    while (b->kind == C_BINARY && b->op == op)
        b = b->operands.items[0];
    const CVar *variable = bounded_variable(a);
    if (!variable || variable != bounded_variable(b))
        return false;
    if (!find_number(a->operands.items[1], &bounds[0]) ||
        !find_number(b->operands.items[1], &bounds[1]))
        return true;
    bool seen[2] = {false, false};
    for (int i = 0; i < 6; i++) {
        int64_t value = (int64_t)bounds[i % 2] + i / 2 - 1;
        bool first = relation_holds(value, c_relation(a->op), bounds[0]);
        bool second = relation_holds(value, c_relation(b->op), bounds[1]);
        if (value == (int32_t)value)
            seen[op == C_AND ? first && second : first || second] = true;
    }
    return !seen[false] || !seen[true];
}

/* Between truth values, & and | become && and || if skipping the right side changes nothing. */
CExpr *tiny_combine_bits(Lowerer *lower, COperator op, Value left, Value right) {
    if (op == C_BIT_XOR && left.c->kind == C_INTEGER &&
        (left.c->integer == 2 || left.c->integer == 10) && right.c->kind == C_INTEGER)
        left.c->is_hexadecimal = true; /* or it is taken for a power */
    if (op == C_BIT_XOR || !is_boolean(left.c) || !is_boolean(right.c))
        return c_binary(lower->arena, op, left.c, right.c);
    COperator logical = op == C_BIT_AND ? C_AND : C_OR;
    if (!(right.effects & (EFFECT_WRITES | EFFECT_STOPS)) && !is_constant(left.c) &&
        !is_constant(right.c) && !may_be_contradictory(logical, left.c, right.c))
        return c_binary(lower->arena, logical, left.c, right.c);
    if (!c_is_pure(left.c) && !c_is_pure(right.c))
        left = tiny_spill(lower, left);
    return c_binary(lower->arena, op, left.c, right.c);
}

/* Arithmetic as a test would look like a mistake. */
static bool reads_as_test(const CExpr *expr) {
    if (expr->kind == C_CALL)
        return !expr->is_pure;
    return expr->kind == C_VARIABLE || expr->kind == C_INTEGER || is_boolean(expr) ||
           (expr->kind == C_BINARY && expr->op == C_BIT_AND);
}

CExpr *tiny_truth(Lowerer *lower, Value value, bool is_exact) {
    if (is_exact ? is_boolean(value.c) : reads_as_test(value.c))
        return value.c;
    return tiny_compare(lower, C_NOT_EQUAL, value, (Value){.c = c_integer(lower->arena, 0)});
}

CExpr *tiny_falsehood(Lowerer *lower, Value value) {
    CExpr *test = tiny_truth(lower, value, false);
    if (test->kind == C_BINARY && c_is_comparison(test->op))
        return c_negate(lower->arena, test);
    return c_unary(lower->arena, C_NOT, test);
}
