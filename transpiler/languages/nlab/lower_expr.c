#include "languages/nlab/lower_expr.h"

#include "c/build.h"
#include "c/query.h"
#include "c/spill.h"

/* Far below where C compilers give up, and about where a reader does. */
enum { MAX_EXPR_DEPTH = 24 };

const CType nlab_array_type = {"Array", 0};

typedef struct {
    CExpr *code;
    bool is_array;
    int depth;
} Lowered;

CExpr *nlab_lower_name(const NlabLowering *lowering, NlabName name) {
    return c_variable(lowering->arena, lowering->c_variables[name.index]);
}

CExpr *nlab_lower_indices(const NlabLowering *lowering, NlabIndices indices) {
    Arena *arena = lowering->arena;
    if (indices.first == NLAB_ALL)
        return c_name(arena, "ALL");
    if (indices.first == indices.last)
        return C_CALL_NAMED(arena, "only", c_integer(arena, indices.first));
    return C_CALL_NAMED(arena, "span", c_integer(arena, indices.first),
                        c_integer(arena, indices.last));
}

static CExpr *array_code(Arena *arena, Lowered value) {
    return value.is_array ? value.code : C_CALL_NAMED(arena, "number", value.code);
}

/* Among numbers, C's operators are used only for tests, whose value is 0 or 1. */
static bool is_test(const CExpr *code) {
    return code->kind == C_BINARY;
}

static CExpr *truth_call(Arena *arena, CExpr *code) {
    return C_CALL_NAMED(arena, "truth", code);
}

/* Compilers warn of a test whose result they can foresee. So what is plainly constant is folded,
 * and a test that is compared in turn goes through a call, which hides its range. */
static CExpr *comparison(Arena *arena, COperator op, CExpr *left, CExpr *right) {
    if (left->kind == C_INTEGER && right->kind == C_INTEGER)
        return c_integer(arena, relation_holds(left->integer, c_relation(op), right->integer));
    if (c_is_pure(left) && c_equal(left, right))
        return c_integer(arena, op == C_EQUAL);
    return c_binary(arena, op, is_test(left) ? truth_call(arena, left) : left,
                    is_test(right) ? truth_call(arena, right) : right);
}

/* A side of & or |, which are used because && and || would skip an overflow. clang warns of them
 * between two tests that make calls. */
static CExpr *logic_operand(Arena *arena, CExpr *code) {
    if (code->kind == C_VARIABLE)
        return c_binary(arena, C_NOT_EQUAL, code, c_integer(arena, 0));
    return is_test(code) && c_is_pure(code) ? code : truth_call(arena, code);
}

static CExpr *logic(Arena *arena, COperator op, CExpr *left, CExpr *right) {
    return c_binary(arena, op, logic_operand(arena, left), logic_operand(arena, right));
}

static CExpr *negation(Arena *arena, CExpr *code) {
    if (is_test(code) && code->op != C_BIT_AND && code->op != C_BIT_OR)
        return c_negate(arena, code);
    return comparison(arena, C_EQUAL, code, c_integer(arena, 0));
}

static CExpr *number_operation(const NlabLowering *lowering, NlabOperatorKind op, CExpr *left,
                               CExpr *right) {
    Arena *arena = lowering->arena;
    CExpr *zero = c_integer(arena, 0), *line = c_source_line(arena, lowering->line);
    switch (op) {
    case OPERATOR_NOT: return negation(arena, left);
    case OPERATOR_EIGHTCOUNT: /* a single cell has no neighbours, but it may still overflow */
        return c_is_pure(left) ? zero : C_CALL_NAMED(arena, "checked_times", left, zero, line);
    case OPERATOR_AND: return logic(arena, C_BIT_AND, left, right);
    case OPERATOR_OR: return logic(arena, C_BIT_OR, left, right);
    case OPERATOR_GREATER: return comparison(arena, C_GREATER, left, right);
    case OPERATOR_LESS: return comparison(arena, C_LESS, left, right);
    case OPERATOR_EQUALS: return comparison(arena, C_EQUAL, left, right);
    case OPERATOR_ADD: return C_CALL_NAMED(arena, "checked_add", left, right, line);
    default: return C_CALL_NAMED(arena, "checked_times", left, right, line);
    }
}

static Lowered spill(NlabLowering *lowering, Lowered value) {
    const CType *type = value.is_array ? &nlab_array_type : &c_type_int64;
    CExpr *part =
        c_spill(lowering->arena, lowering->block, "part", type, value.code, lowering->line);
    return (Lowered){part, value.is_array, 0};
}

static Lowered lower(NlabLowering *lowering, const NlabExpr *expr);

static Lowered lower_operation(NlabLowering *lowering, const NlabExpr *expr) {
    Arena *arena = lowering->arena;
    const NlabOperatorRow *row = &nlab_operators[expr->op];
    Lowered left = lower(lowering, expr->operands[0]);
    Lowered right = row->arity == 2 ? lower(lowering, expr->operands[1]) : left;
    Lowered result = {.is_array = left.is_array || right.is_array,
                      .depth = 1 + (left.depth > right.depth ? left.depth : right.depth)};
    if (result.is_array)
        result.code = C_CALL_NAMED(arena, row->function, array_code(arena, left),
                                   row->arity == 2 ? array_code(arena, right) : NULL);
    else
        result.code = number_operation(lowering, expr->op, left.code, right.code);
    return result.depth < MAX_EXPR_DEPTH ? result : spill(lowering, result);
}

static CExpr *lower_source(NlabLowering *lowering, const NlabExpr *expr) {
    Arena *arena = lowering->arena;
    if (expr->kind == NLAB_READ)
        return C_CALL_NAMED(arena, "data_file", c_string(arena, expr->file),
                            c_variable(arena, lowering->folder));
    CExpr *rows = c_integer(arena, expr->row_count),
          *columns = c_integer(arena, expr->column_count);
    if (expr->kind == NLAB_ONES)
        return C_CALL_NAMED(arena, "ones", rows, columns);
    lowering->is_random = true;
    return C_CALL_NAMED(arena, "random_array", rows, columns, c_integer(arena, expr->maximum));
}

static Lowered lower(NlabLowering *lowering, const NlabExpr *expr) {
    Arena *arena = lowering->arena;
    switch (expr->kind) {
    case NLAB_INTEGER: return (Lowered){.code = c_integer(arena, expr->integer)};
    case NLAB_VARIABLE:
        return (Lowered){.code = nlab_lower_name(lowering, expr->name),
                         .is_array = lowering->variables[expr->name.index].is_array};
    case NLAB_INDEX:
        return (Lowered){.code = C_CALL_NAMED(arena, "slice", nlab_lower_name(lowering, expr->name),
                                              nlab_lower_indices(lowering, expr->rows),
                                              nlab_lower_indices(lowering, expr->columns)),
                         .is_array = true};
    case NLAB_OPERATION: return lower_operation(lowering, expr);
    default: return (Lowered){.code = lower_source(lowering, expr), .is_array = true};
    }
}

CExpr *nlab_lower_expr(NlabLowering *lowering, const NlabExpr *expr, bool as_array) {
    Lowered value = lower(lowering, expr);
    return as_array ? array_code(lowering->arena, value) : value.code;
}
