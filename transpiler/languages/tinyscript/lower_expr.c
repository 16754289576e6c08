/* Lowers expressions. One stays one C expression unless the order of its operands matters, or it
 * is too big for a C compiler. */
#include "languages/tinyscript/lower.h"

/* The runtime's macros add several parentheses a level, and compilers give up at 256. */
enum { MAX_OPERAND_WEIGHT = 40 };

static CExpr *lower_number(Arena *arena, const Expr *expr) {
    if (expr->spelling == SPELT_CHARACTER)
        return c_character(arena, (unsigned char)expr->number);
    if (expr->spelling == SPELT_DECIMAL)
        return c_integer(arena, expr->number);
    CExpr *bits = c_integer(arena, (uint32_t)expr->number);
    bits->is_hexadecimal = true;
    return expr->number < 0 ? c_cast(arena, &c_type_int32, bits) : bits;
}

Value *tiny_lower_operands(Lowerer *lower, Expr *const *operands, size_t count) {
    Value *values = NEW_ARRAY(lower->arena, Value, count);
    for (size_t i = 0; i < count; i++) {
        Effects later = 0;
        for (size_t j = i + 1; j < count; j++)
            later |= operands[j]->effects;
        values[i] = tiny_lower_expr(lower, operands[i]);
        if (values[i].weight > MAX_OPERAND_WEIGHT || tiny_order_matters(values[i].effects, later))
            values[i] = tiny_spill(lower, values[i]);
    }
    return values;
}

static CExpr *lower_arithmetic(const Lowerer *lower, const Expr *expr, CExpr *left, CExpr *right) {
    Arena *arena = lower->arena;
    COperator op = expr->op->op;
    if (expr->is_safe)
        return c_binary(arena, op, left, right);
    if (op == C_SHIFT_RIGHT)
        return c_binary(arena, op, left, c_binary(arena, C_BIT_AND, right, c_integer(arena, 31)));
    CExpr *call = C_CALL_NAMED(arena, expr->op->guarded, left, right);
    call->is_pure = op != C_DIVIDE && op != C_REMAINDER;
    return call->is_pure ? call : c_append(arena, call, tiny_line(lower));
}

static CExpr *lower_binary(Lowerer *lower, const Expr *expr, Value left, Value right) {
    COperator op = expr->op->op;
    if (is_comparison(expr->op))
        return tiny_compare(lower, op, left, right);
    if (c_is_bitwise(op))
        return tiny_combine_bits(lower, op, left, right);
    return lower_arithmetic(lower, expr, left.c, right.c);
}

static CExpr *lower_unary(Lowerer *lower, const Expr *expr, Value operand) {
    if (expr->op->op == C_ADD)
        return operand.c;
    if (expr->op->op == C_NOT)
        return tiny_falsehood(lower, operand);
    if (is_literal(expr) && (!expr->is_safe || expr->operands.items[1]->spelling == SPELT_DECIMAL))
        return c_integer(lower->arena, expr->is_safe ? expr->range.low : INT32_MIN);
    if (expr->is_safe)
        return c_unary(lower->arena, C_NEGATE, operand.c);
    CExpr *call = C_CALL_NAMED(lower->arena, "ts_neg", operand.c);
    call->is_pure = true;
    return call;
}

static CExpr *lower_operation(Lowerer *lower, const Expr *expr, const Value *operands) {
    Arena *arena = lower->arena;
    if (expr->op->host)
        return c_append_all(arena, c_call(arena, c_function(arena, expr->op->host)),
                            (CExpr *const[]){operands[0].c, operands[1].c, NULL});
    if (expr->kind == EXPR_UNARY)
        return lower_unary(lower, expr, operands[1]);
    return lower_binary(lower, expr, operands[0], operands[1]);
}

Value tiny_lower_expr(Lowerer *lower, const Expr *expr) {
    if (expr->kind == EXPR_NUMBER)
        return (Value){.c = lower_number(lower->arena, expr)};
    const Value *operands = tiny_lower_operands(lower, expr->operands.items, expr->operands.count);
    Value value = {.effects = tiny_own_effects(expr)};
    for (size_t i = 0; i < expr->operands.count; i++) {
        size_t weight = operands[i].weight + expr->operands.count;
        value.effects |= operands[i].effects;
        value.weight = weight > value.weight ? weight : value.weight;
    }
    value.c =
        expr->use ? tiny_lower_name(lower, expr, operands) : lower_operation(lower, expr, operands);
    if (!value.c)
        return (Value){.c = c_integer(lower->arena, 0)};
    value.c->only_reads = value.c->kind == C_CALL && !(value.effects & EFFECT_WRITES);
    return value;
}
