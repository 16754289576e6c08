#include "c/fold.h"

#include <math.h>

#include "c/build.h"
#include "c/query.h"

/* In the order in which C converts the operands of arithmetic. */
typedef enum { RANK_INTEGER, RANK_FLOAT, RANK_DOUBLE, RANK_UNKNOWN } Rank;

typedef struct {
    Rank rank;
    double value;
} Constant;

typedef struct {
    CVisitor visitor;
    Arena *arena;
} Folder;

static const Constant unknown = {RANK_UNKNOWN, 0};

static Rank rank_of(const CType *type) {
    if (type == &c_type_int || type == &c_type_int32 || type == &c_type_int64)
        return RANK_INTEGER;
    return type == &c_type_float ? RANK_FLOAT : type == &c_type_double ? RANK_DOUBLE : RANK_UNKNOWN;
}

static Rank common_rank(Constant a, Constant b) {
    return a.rank > b.rank ? a.rank : b.rank;
}

/* An integer must suit every type that it may have, and be exact in a double. */
static Constant constant_of(Rank rank, double value) {
    value = rank == RANK_INTEGER ? trunc(value) : rank == RANK_FLOAT ? (float)value : value;
    bool is_known = rank == RANK_INTEGER ? fabs(value) < 0x1p53 : isfinite(value);
    return is_known ? (Constant){rank, value} : unknown;
}

static double apply(COperator op, double a, double b) {
    switch (op) {
    case C_ADD: return a + b;
    case C_SUBTRACT: return a - b;
    case C_MULTIPLY: return a * b;
    case C_DIVIDE: return b != 0 ? a / b : NAN;
    case C_REMAINDER: return fmod(a, b);
    case C_LESS: return a < b;
    case C_LESS_EQUAL: return a <= b;
    case C_GREATER: return a > b;
    case C_GREATER_EQUAL: return a >= b;
    case C_EQUAL: return a == b;
    case C_NOT_EQUAL: return a != b;
    case C_BIT_AND: return (double)((int64_t)a & (int64_t)b);
    case C_BIT_OR: return (double)((int64_t)a | (int64_t)b);
    case C_BIT_XOR: return (double)((int64_t)a ^ (int64_t)b);
    default: return NAN;
    }
}

static Constant evaluate(const CExpr *expr);

static Constant evaluate_unary(COperator op, Constant a) {
    return op == C_NEGATE       ? constant_of(a.rank, -a.value)
           : op == C_COMPLEMENT ? constant_of(a.rank, -a.value - 1)
                                : unknown;
}

static Constant evaluate_binary(const CExpr *expr) {
    Constant b = evaluate(expr->operands.items[1]);
    Constant a = b.rank == RANK_UNKNOWN ? unknown : evaluate(expr->operands.items[0]);
    Rank rank = common_rank(a, b);
    if (rank == RANK_UNKNOWN)
        return unknown;
    double result =
        apply(expr->op, constant_of(rank, a.value).value, constant_of(rank, b.value).value);
    return constant_of(c_is_comparison(expr->op) ? RANK_INTEGER : rank, result);
}

static Constant evaluate_cast(const CExpr *expr) {
    Constant a = evaluate(expr->operands.items[0]);
    Rank rank = rank_of(expr->type);
    bool overflows = rank == RANK_INTEGER && expr->type != &c_type_int64 &&
                     (a.value <= INT32_MIN - 1.0 || a.value >= INT32_MAX + 1.0);
    return a.rank == RANK_UNKNOWN || overflows ? unknown : constant_of(rank, a.value);
}

static Constant evaluate(const CExpr *expr) {
    switch (expr->kind) {
    case C_INTEGER: /* a hexadecimal one may be unsigned */
        return expr->is_hexadecimal && expr->integer > INT32_MAX
                   ? unknown
                   : constant_of(RANK_INTEGER, (double)expr->integer);
    case C_CHARACTER: return constant_of(RANK_INTEGER, (double)expr->integer);
    case C_REAL: return constant_of(rank_of(expr->type), expr->real);
    case C_VARIABLE:
        return expr->variable->storage == C_ENUMERATOR && expr->variable->initial
                   ? evaluate(expr->variable->initial)
                   : unknown;
    case C_UNARY: return evaluate_unary(expr->op, evaluate(expr->operands.items[0]));
    case C_BINARY: return evaluate_binary(expr);
    case C_CAST: return evaluate_cast(expr);
    default: return unknown;
    }
}

/* A cast to 64 bits stays, since a small literal would be an int. */
static void fold_cast(CVisitor *visitor, CExpr *expr) {
    if (expr->kind != C_CAST || rank_of(expr->type) != RANK_INTEGER ||
        evaluate(expr->operands.items[0]).rank == RANK_INTEGER)
        return;
    Constant result = evaluate(expr);
    if (result.rank == RANK_UNKNOWN)
        return;
    CExpr *literal = c_integer(((Folder *)visitor)->arena, (int64_t)result.value);
    if (expr->type == &c_type_int64)
        expr->operands.items[0] = literal;
    else
        *expr = *literal;
}

void c_fold_casts(Arena *arena, CUnit *unit) {
    Folder folder = {{.expr = fold_cast}, arena};
    for (size_t i = 0; i < unit->globals.count; i++)
        if (unit->globals.items[i]->initial)
            c_visit_expr(&folder.visitor, unit->globals.items[i]->initial);
    c_visit_functions(&folder.visitor, unit);
}
