/* Finds what each expression and variable can hold, over the whole program. Every set of kinds
 * starts empty and only grows, and a change is passed on only to what depends on it, so the time is
 * linear.
 *
 * A counter is an int64_t in C, so it must not overflow. It changes only by a bounded stride. At 8
 * digits, rounding to nearest stops it below 2^60, where a stride is less than half of its last
 * bit. At 20 digits nothing stops it, but it would take 2^50 steps to get that far. */
#include "languages/dumbbasic/db14/analysis.h"

enum { MAX_SHORT_STRIDE = 1 << 24, MAX_LONG_STRIDE = 1 << 10 };

typedef struct {
    Walker walker;
    Arena *arena;
    const Program *program;
    Function *function;
    Cell elements;
    Exprs pending;
} Inference;

static void add_to_cell(Inference *inference, Cell *cell, unsigned kinds) {
    kinds = kinds & KIND_SUM ? (kinds & ~(unsigned)KIND_SUM) | KIND_NUMBER : kinds;
    if (!(kinds & ~cell->kinds))
        return;
    cell->kinds |= kinds;
    for (size_t i = 0; i < cell->readers.count; i++)
        VEC_PUSH(inference->arena, inference->pending, cell->readers.items[i]);
}

/* For what is a Value in C, whatever it holds. */
static unsigned as_value(unsigned kinds) {
    return kinds & (KIND_SHORT | KIND_LONG) ? kinds | KIND_NUMBER : kinds;
}

static unsigned kinds_of_operands(const Expr *expr) {
    unsigned kinds = 0;
    for (size_t i = 0; i < expr->operands.count; i++)
        kinds |= expr->operands.items[i]->kinds;
    return kinds;
}

static bool is_stride(const Expr *expr, unsigned counter_kind) {
    int64_t longest = counter_kind == KIND_SHORT ? MAX_SHORT_STRIDE : MAX_LONG_STRIDE;
    return expr->range.is_known && interval_within(expr->range.bounds, -longest, longest);
}

/* The kinds of arithmetic on counters if it stays an integer in C, or else 0. */
static unsigned kinds_of_counting(const Expr *expr) {
    const Expr *a = expr->operands.items[0], *b = VEC_LAST(expr->operands);
    if (!is_counter(a->kinds) || !is_counter(b->kinds))
        return 0;
    unsigned kind = (a->kinds | b->kinds) & KIND_LONG ? KIND_LONG : KIND_SHORT;
    unsigned sum = (a->kinds | b->kinds) & KIND_SUM;
    if (expr->range.is_known)
        return kind;
    if (!is_operator(expr, OP_ADD) && !is_operator(expr, OP_SUBTRACT))
        return 0;
    if (is_stride(a, kind) || is_stride(b, kind))
        return kind | sum;
    return sum ? 0 : kind | KIND_SUM;
}

static unsigned kinds_of_arithmetic(const Inference *inference, const Expr *expr) {
    unsigned general = KIND_NUMBER | (kinds_of_operands(expr) & KIND_BIG);
    if (expr->operation->op == OP_FUNCTION || inference->program->controls_rounding)
        return general;
    if (!expr->operands.items[0]->kinds || !VEC_LAST(expr->operands)->kinds)
        return 0;
    unsigned counting = kinds_of_counting(expr);
    return counting ? counting : general;
}

static unsigned kinds_of_operation(Inference *inference, const Expr *expr) {
    switch (expr->operation->yield) {
    case YIELD_NUMBER: return kinds_of_arithmetic(inference, expr);
    case YIELD_ANY_NUMBER: return KIND_NUMBER | KIND_BIG;
    case YIELD_TRUTH:
    case YIELD_SIGN: return KIND_SHORT;
    case YIELD_COUNT: return KIND_LONG;
    case YIELD_STRING: return KIND_STRING;
    case YIELD_INPUT: return KIND_STRING | KIND_NULL;
    case YIELD_PAIR:
        add_to_cell(inference, &inference->elements, kinds_of_operands(expr) & KIND_BIG);
        return KIND_ARRAY;
    case YIELD_ARRAY: return KIND_ARRAY;
    case YIELD_ELEMENT: return inference->elements.kinds;
    default: return KIND_NULL;
    }
}

unsigned db14_kinds_of_variable(const Variable *variable) {
    Range range = variable->range;
    bool is_value = variable->is_read_unset || variable->bit ||
                    (variable->value && (!range.is_known || range.bounds.low != range.bounds.high));
    return is_value ? as_value(variable->cell.kinds) : variable->cell.kinds;
}

static unsigned kinds_now(Inference *inference, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NUMBER:
        return expr->range.is_known                       ? KIND_SHORT
               : expr->number.digits > DB14_INLINE_DIGITS ? KIND_BIG
                                                          : KIND_NUMBER;
    case EXPR_STRING: return KIND_STRING;
    case EXPR_VARIABLE:
        return db14_kinds_of_variable(expr->variable) | (expr->may_be_unset ? KIND_NULL : 0);
    case EXPR_OPERATION: return kinds_of_operation(inference, expr);
    default: return as_value(expr->function->result.kinds);
    }
}

static void solve(Inference *inference) {
    while (inference->pending.count) {
        Expr *expr = inference->pending.items[--inference->pending.count];
        unsigned kinds = kinds_now(inference, expr);
        if (!(kinds & ~expr->kinds))
            continue;
        expr->kinds |= kinds;
        if (expr->parent)
            VEC_PUSH(inference->arena, inference->pending, expr->parent);
        if (expr->destination)
            add_to_cell(inference, expr->destination, expr->kinds);
    }
}

static Cell *cell_read_by(Inference *inference, const Expr *expr) {
    return expr->kind == EXPR_VARIABLE   ? &expr->variable->cell
           : expr->kind == EXPR_CALL     ? &expr->function->result
           : is_operator(expr, OP_INDEX) ? &inference->elements
                                         : NULL;
}

static void connect_arguments(const Exprs *arguments, const Function *function) {
    for (size_t i = 0; i < arguments->count; i++)
        arguments->items[i]->destination = &function->parameters.items[i]->cell;
}

static void connect_expr(Walker *walker, Expr *expr) {
    Inference *inference = (Inference *)walker;
    VEC_PUSH(inference->arena, inference->pending, expr);
    Cell *source = cell_read_by(inference, expr);
    if (source)
        VEC_PUSH(inference->arena, source->readers, expr);
    if (expr->kind == EXPR_CALL)
        connect_arguments(&expr->operands, expr->function);
    for (size_t i = 0; i < expr->operands.count; i++) {
        expr->operands.items[i]->parent = expr;
        connect_expr(walker, expr->operands.items[i]);
    }
}

static void connect_statement(Walker *walker, Stmt *statement) {
    Inference *inference = (Inference *)walker;
    if (statement->kind == STMT_ASSIGN)
        statement->value->destination = cell_read_by(inference, statement->target);
    else if (statement->kind == STMT_RETURN && statement->value)
        statement->value->destination = &inference->function->result;
    else if (statement->kind == STMT_RETURN)
        inference->function->result.kinds |= KIND_NULL;
    connect_arguments(&statement->arguments, inference->function);
}

static void connect_variables(Inference *inference, const Variables *variables) {
    db14_walk_variables(&inference->walker, variables);
    for (size_t i = 0; i < variables->count; i++) {
        Variable *variable = variables->items[i];
        if (variable->value)
            variable->value->destination = &variable->cell;
        if (variable->extents.count)
            variable->cell.kinds |= KIND_ARRAY;
        if (variable->extents.count > 1)
            inference->elements.kinds |= KIND_ARRAY;
    }
}

void db14_infer_kinds(Arena *arena, Program *program) {
    Inference inference = {{connect_statement, connect_expr},
                           arena,
                           program,
                           .elements.kinds = KIND_NULL | KIND_NUMBER};
    if (program->entry->arity) {
        program->entry->parameters.items[0]->cell.kinds = KIND_ARRAY;
        inference.elements.kinds |= KIND_STRING;
    }
    connect_variables(&inference, &program->globals);
    for (size_t i = 0; i < program->functions.count; i++) {
        inference.function = program->functions.items[i];
        connect_variables(&inference, &inference.function->locals);
        db14_walk_block(&inference.walker, &inference.function->body);
    }
    solve(&inference);
}
