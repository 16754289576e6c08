#include "languages/nlab/lower_expr.h"

#include "c/build.h"
#include "c/spill.h"
#include "languages/nlab/lower_number.h"

/* Far below where C compilers give up, and about where a reader does. */
enum { MAX_EXPR_DEPTH = 24 };

const CType nlab_array_type = {"Array", 0};

typedef struct {
    CExpr *code;
    bool is_array;
    int depth;
    int64_t max; /* of a number */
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

static Lowered spill(NlabLowering *lowering, Lowered value) {
    const CType *type = value.is_array ? &nlab_array_type : &c_type_int64;
    CExpr *part =
        c_spill(lowering->arena, lowering->block, "part", type, value.code, lowering->line);
    return (Lowered){part, value.is_array, 0, value.max};
}

static Lowered lower(NlabLowering *lowering, const NlabExpr *expr);

/* A run of one operator is one call: add(a, b, c). */
static CExpr *array_operation(Arena *arena, const NlabExpr *expr, Lowered left, Lowered right) {
    const NlabOperatorRow *row = &nlab_operators[expr->op];
    const NlabExpr *first = expr->operands[0];
    if (row->chains && left.is_array && left.depth && first->op == expr->op)
        return c_append(arena, left.code, array_code(arena, right));
    return C_CALL_NAMED(arena, row->function, array_code(arena, left),
                        row->arity == 2 ? array_code(arena, right) : NULL);
}

static Lowered lower_operation(NlabLowering *lowering, const NlabExpr *expr) {
    Arena *arena = lowering->arena;
    const NlabOperatorRow *row = &nlab_operators[expr->op];
    Lowered left = lower(lowering, expr->operands[0]);
    Lowered right = row->arity == 2 ? lower(lowering, expr->operands[1]) : left;
    Lowered result = {.is_array = left.is_array || right.is_array,
                      .depth = 1 + (left.depth > right.depth ? left.depth : right.depth)};
    if (result.is_array) {
        result.code = array_operation(arena, expr, left, right);
    } else {
        NlabNumber number =
            nlab_lower_number_operation(arena, expr->op, (NlabNumber){left.code, left.max},
                                        (NlabNumber){right.code, right.max}, lowering->line);
        result.code = number.code;
        result.max = number.max;
    }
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
    case NLAB_INTEGER:
        return (Lowered){.code = c_integer(arena, expr->integer), .max = expr->integer};
    case NLAB_VARIABLE:
        return (Lowered){.code = nlab_lower_name(lowering, expr->name),
                         .is_array = lowering->variables[expr->name.index].is_array,
                         .max = lowering->maxima[expr->name.index]};
    case NLAB_INDEX:
        return (Lowered){.code = C_CALL_NAMED(arena, "slice", nlab_lower_name(lowering, expr->name),
                                              nlab_lower_indices(lowering, expr->rows),
                                              nlab_lower_indices(lowering, expr->columns)),
                         .is_array = true};
    case NLAB_OPERATION: return lower_operation(lowering, expr);
    default: return (Lowered){.code = lower_source(lowering, expr), .is_array = true};
    }
}

CExpr *nlab_lower_value(NlabLowering *lowering, const NlabExpr *expr, NlabName target) {
    Lowered value = lower(lowering, expr);
    lowering->maxima[target.index] = value.max;
    return lowering->variables[target.index].is_array ? array_code(lowering->arena, value)
                                                      : value.code;
}
