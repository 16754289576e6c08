#include "languages/nlab/lower_number.h"

#include "c/build.h"
#include "c/query.h"

static bool is_arithmetic(const CExpr *code) {
    return code->kind == C_BINARY && (code->op == C_ADD || code->op == C_MULTIPLY);
}

static bool is_test(const CExpr *code) {
    return code->kind == C_BINARY && !is_arithmetic(code);
}

static CExpr *truth_call(Arena *arena, CExpr *code) {
    return C_CALL_NAMED(arena, "truth", code);
}

static CExpr *as_number(Arena *arena, CExpr *code) {
    return is_test(code) ? truth_call(arena, code) : code;
}

/* As far as a compiler sees when it warns of a comparison with itself. */
static bool is_same_value(const CExpr *a, const CExpr *b) {
    if (a->kind != C_BINARY || b->kind != C_BINARY || a->op != b->op || !is_arithmetic(a))
        return c_equal(a, b);
    CExpr *const *x = a->operands.items, *const *y = b->operands.items;
    return (is_same_value(x[0], y[0]) && is_same_value(x[1], y[1])) ||
           (is_same_value(x[0], y[1]) && is_same_value(x[1], y[0]));
}

/* Compilers warn of a test whose result they can foresee. So what is plainly constant is folded,
 * and a test that is compared in turn goes through a call, which hides its range. */
static CExpr *comparison(Arena *arena, COperator op, CExpr *left, CExpr *right) {
    if (left->kind == C_INTEGER && right->kind == C_INTEGER)
        return c_integer(arena, relation_holds(left->integer, c_relation(op), right->integer));
    if (c_is_pure(left) && is_same_value(left, right))
        return c_integer(arena, op == C_EQUAL);
    return c_binary(arena, op, as_number(arena, left), as_number(arena, right));
}

static CExpr *as_test(Arena *arena, CExpr *code) {
    return is_test(code) ? code : comparison(arena, C_NOT_EQUAL, code, c_integer(arena, 0));
}

/* The variable that a test compares with a literal, or NULL. */
static const CVar *variable_in_bound(const CExpr *test) {
    if (test->kind != C_BINARY || !c_is_comparison(test->op))
        return NULL;
    CExpr *const *sides = test->operands.items;
    for (int i = 0; i < 2; i++)
        if (sides[i]->kind == C_VARIABLE && sides[!i]->kind == C_INTEGER)
            return sides[i]->variable;
    return NULL;
}

static bool bound_holds(const CExpr *test, int64_t value) {
    const CExpr *left = test->operands.items[0], *right = test->operands.items[1];
    return relation_holds(left->kind == C_INTEGER ? left->integer : value, c_relation(test->op),
                          right->kind == C_INTEGER ? right->integer : value);
}

/* As in `x > 5 && x < 3`, which draws a warning. Only values beside a literal need trying. */
static bool is_foregone(COperator op, const CExpr *left, const CExpr *right) {
    while (right->kind == C_BINARY && right->op == op) /* it is printed without brackets */
        right = right->operands.items[0];
    if (!variable_in_bound(left) || variable_in_bound(left) != variable_in_bound(right))
        return false;
    bool seen[2] = {false, false};
    for (int side = 0; side < 2; side++) {
        CExpr *const *operands = (side ? right : left)->operands.items;
        int64_t literal = operands[operands[1]->kind == C_INTEGER]->integer;
        for (int offset = -1; offset <= (literal < INT64_MAX); offset++) {
            bool a = bound_holds(left, literal + offset), b = bound_holds(right, literal + offset);
            seen[op == C_AND ? a && b : a || b] = true;
        }
    }
    return !seen[false] || !seen[true];
}

/* clang warns of & or | between two tests that make calls. */
static CExpr *bitwise_operand(Arena *arena, CExpr *code) {
    bool is_plain = c_is_pure(code) && code->kind != C_INTEGER;
    return is_plain ? as_test(arena, code) : truth_call(arena, code);
}

/* && and || will not do if they could skip an overflow, nor for tcc if a side may be constant. */
static CExpr *logic(Arena *arena, COperator op, CExpr *left, CExpr *right) {
    CExpr *a = as_test(arena, left), *b = as_test(arena, right);
    if (c_is_pure(b) && !c_may_fold(a) && !c_may_fold(b) && !c_equal(a, b) &&
        !is_foregone(op, a, b))
        return c_binary(arena, op, a, b);
    return c_binary(arena, op == C_AND ? C_BIT_AND : C_BIT_OR, bitwise_operand(arena, left),
                    bitwise_operand(arena, right));
}

static CExpr *negation(Arena *arena, CExpr *code) {
    if (is_test(code) && !c_is_bitwise(code->op))
        return c_negate(arena, code);
    return comparison(arena, C_EQUAL, code, c_integer(arena, 0));
}

/* Only literals have the type int, as a test comes through as_number. */
static bool is_int(const CExpr *code) {
    if (is_arithmetic(code))
        return is_int(code->operands.items[0]) && is_int(code->operands.items[1]);
    return code->kind == C_INTEGER && code->integer <= INT32_MAX;
}

static NlabNumber arithmetic(Arena *arena, COperator op, NlabNumber left, NlabNumber right,
                             int line) {
    bool is_sum = op == C_ADD;
    if (is_sum ? left.max > INT64_MAX - right.max : right.max && left.max > INT64_MAX / right.max)
        return (NlabNumber){C_CALL_NAMED(arena, is_sum ? "checked_add" : "checked_times", left.code,
                                         right.code, c_source_line(arena, line)),
                            INT64_MAX};
    int64_t max = is_sum ? left.max + right.max : left.max * right.max;
    left.code = as_number(arena, left.code);
    right.code = as_number(arena, right.code);
    if (max > INT32_MAX && is_int(left.code) && is_int(right.code))
        left.code = c_cast(arena, &c_type_int64, left.code);
    return (NlabNumber){c_binary(arena, op, left.code, right.code), max};
}

/* A single cell has no neighbours, but it may still overflow. */
static CExpr *neighbour_count(Arena *arena, CExpr *code, int line) {
    CExpr *zero = c_integer(arena, 0);
    return c_is_pure(code)
               ? zero
               : C_CALL_NAMED(arena, "checked_times", code, zero, c_source_line(arena, line));
}

NlabNumber nlab_lower_number_operation(Arena *arena, NlabOperatorKind op, NlabNumber left,
                                       NlabNumber right, int line) {
    CExpr *a = left.code, *b = right.code;
    switch (op) {
    case OPERATOR_NOT: return (NlabNumber){negation(arena, a), 1};
    case OPERATOR_EIGHTCOUNT: return (NlabNumber){neighbour_count(arena, a, line), 0};
    case OPERATOR_AND: return (NlabNumber){logic(arena, C_AND, a, b), 1};
    case OPERATOR_OR: return (NlabNumber){logic(arena, C_OR, a, b), 1};
    case OPERATOR_GREATER: return (NlabNumber){comparison(arena, C_GREATER, a, b), 1};
    case OPERATOR_LESS: return (NlabNumber){comparison(arena, C_LESS, a, b), 1};
    case OPERATOR_EQUALS: return (NlabNumber){comparison(arena, C_EQUAL, a, b), 1};
    case OPERATOR_ADD: return arithmetic(arena, C_ADD, left, right, line);
    default: return arithmetic(arena, C_MULTIPLY, left, right, line);
    }
}
