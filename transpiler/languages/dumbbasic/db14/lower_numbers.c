/* Literals, and arithmetic that needs no Value: C's own operators for counters, and the runtime's
 * macros for Reals. */
#include <math.h>
#include <string.h>

#include "languages/dumbbasic/db14/lower.h"

const Literal *db14_signed_literal(const Expr *expr, double *sign) {
    *sign = 1;
    if (expr->kind == EXPR_NUMBER)
        return &expr->number;
    const Expr *operand = is_operator(expr, OP_NEGATE) ? expr->operands.items[0] : NULL;
    *sign = -1;
    return operand && operand->kind == EXPR_NUMBER && operand->number.is_double &&
                   operand->number.real != 0
               ? &operand->number
               : NULL;
}

/* tcc folds constants in a long double, so `real` might round one that is nearly halfway wrongly.
 */
static CExpr *real_literal(Arena *arena, double real) {
    enum { SPARE = DB14_REAL_SPARE_BITS, MARGIN = 1 << 10 };
    uint64_t bits = db14_bits_of(real), rounded = db14_round_bits(bits, SPARE);
    bool is_nearly_halfway =
        (bits + MARGIN - (1 << (SPARE - 1))) % (1 << SPARE) <= 2 * (uint64_t)MARGIN;
    if (rounded == bits || is_nearly_halfway)
        return c_real(arena, &c_type_double, (Db14Double){.bits = rounded}.real);
    CExpr *call = C_CALL_NAMED(arena, "real", c_real(arena, &c_type_double, real));
    call->is_pure = true;
    return call;
}

Code db14_lower_literal(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    double sign;
    const Literal *literal = db14_signed_literal(expr, &sign);
    if (!literal->is_double)
        return db14_convert(
            lowering,
            db14_plain_code(
                C_CALL_NAMED(arena, "decimal", c_string(arena, slice_of(literal->text))), AS_VALUE),
            db14_takes_form(db14_form_of(expr->kinds)));
    double real = sign * literal->real;
    if (is_counter(expr->kinds))
        return (Code){.c = c_integer(arena, (int64_t)real), .form = AS_SHORT, .is_int = true};
    if (is_real(expr->kinds))
        return db14_plain_code(real_literal(arena, real), AS_REAL);
    CExpr *number = strpbrk(literal->text, ".eE") || fabs(real) > 1e15
                        ? c_real(arena, &c_type_double, real)
                        : c_integer(arena, (int64_t)real);
    return db14_plain_code(
        C_CALL_NAMED(arena, "precise", number, c_integer(arena, literal->digits)), AS_VALUE);
}

static Code counting_by_operator(Lowering *lowering, const Expr *expr, Code *operands,
                                 size_t count) {
    Code code = db14_sequence(lowering, operands, count, UNORDERED);
    COperator op = expr->operation->c_operator;
    code.is_int = operands[0].is_int && operands[count - 1].is_int;
    if (code.is_int && op != C_DIVIDE && !is_within(expr->range, -INT32_MAX, INT32_MAX)) {
        operands[0].c = c_cast(lowering->arena, &c_type_int64, operands[0].c);
        code.is_int = false;
    }
    CExpr *last = operands[count - 1].c;
    if (op == C_ADD && last->kind == C_INTEGER && last->integer < 0) { /* as in `step -2` */
        op = C_SUBTRACT;
        last->integer = -last->integer;
    }
    code.c = count == 1 ? c_unary(lowering->arena, op, last)
                        : c_binary(lowering->arena, op, operands[0].c, last);
    return code;
}

Code db14_lower_counting(Lowering *lowering, const Expr *expr) {
    if (db14_signed_literal(expr, &(double){0}))
        return db14_lower_literal(lowering, expr);
    Form form = db14_form_of(expr->kinds);
    if (db14_is_whole_division(expr))
        expr = expr->operands.items[0];
    Code operands[2], code;
    size_t count = expr->operands.count == 1 ? 1 : 2;
    for (size_t i = 0; i < count; i++)
        operands[i] = db14_lower_expr(lowering, expr->operands.items[i]);
    if (expr->operation->rounding)
        code = operands[0];
    else if (is_operator(expr, OP_REMAINDER) || is_operator(expr, OP_ABSOLUTE))
        code = db14_apply(lowering, c_name(lowering->arena, count == 1 ? "int_abs" : "int_rem"),
                          operands, count, false);
    else
        code = counting_by_operator(lowering, expr, operands, count);
    code.form = form;
    return code;
}

Code db14_lower_real_operation(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    const Operation *operation = expr->operation;
    Code operands[2];
    size_t count = expr->operands.count;
    if (count > COUNT_OF(operands))
        return db14_convert(lowering, db14_lower_call(lowering, expr, NULL), TAKES_REAL);
    for (size_t i = 0; i < count; i++)
        operands[i] = db14_lower_as(lowering, expr->operands.items[i], TAKES_REAL);
    const Expr *first = expr->operands.items[0];
    Code code;
    if (operation->op == OP_NEGATE && is_real(first->kinds) && !expr->fails_itself) {
        code = db14_sequence(lowering, operands, 1, UNORDERED);
        code.c = c_unary(arena, C_NEGATE, operands[0].c);
    } else {
        const char *name = operation->real_name ? operation->real_name
                                                : arena_format(arena, "real_%s", operation->name);
        code = db14_apply(lowering, c_name(arena, name), operands, count, expr->fails_itself);
    }
    code.form = AS_REAL;
    return code;
}
