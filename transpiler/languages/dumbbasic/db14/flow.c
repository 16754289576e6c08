/* One pass through each function in the order of its text. A local counts as set from an assignment
 * to the end of that block, which is also where a declaration in its place would reach. */
#include <math.h>

#include "languages/dumbbasic/db14/analysis.h"

typedef struct {
    Variable *variable;
    Assignment state;
} Undo;

typedef struct {
    Arena *arena;
    VEC(Undo) undo;
} Flow;

static Range range_in(Interval bounds) {
    return (Range){interval_within(bounds, -INT32_MAX, INT32_MAX), bounds};
}

static Range range_of(int64_t low, int64_t high) {
    return range_in((Interval){low, high});
}

static Range range_of_literal(const Literal *literal) {
    bool is_short_whole = literal->is_double && literal->digits == DB14_MIN_DIGITS &&
                          literal->real <= INT32_MAX && literal->real == floor(literal->real);
    return is_short_whole ? range_of((int64_t)literal->real, (int64_t)literal->real) : (Range){0};
}

/* A product or a negation has a range only if it cannot be a negative zero. */
static Range range_of_arithmetic(Operator op, Interval a, Interval b) {
    if (op == OP_ADD)
        return range_in(interval_add(a, b));
    if (op == OP_SUBTRACT)
        return range_in(interval_subtract(a, b));
    if (op == OP_MULTIPLY && a.low >= 0 && b.low >= 0)
        return range_in(interval_multiply(a, b));
    return op == OP_NEGATE && !interval_has(a, 0) ? range_in(interval_negate(a)) : (Range){0};
}

static Range range_of_operation(const Expr *expr) {
    switch (expr->operation->yield) {
    case YIELD_TRUTH: return range_of(0, 1);
    case YIELD_SIGN: return range_of(-1, 1);
    case YIELD_COUNT: return range_of(0, DB14_MAX_STRING_LENGTH);
    default: break;
    }
    if (expr->operation->op == OP_FUNCTION)
        return (Range){0};
    Range a = expr->operands.items[0]->range, b = VEC_LAST(expr->operands)->range;
    return a.is_known && b.is_known ? range_of_arithmetic(expr->operation->op, a.bounds, b.bounds)
                                    : (Range){0};
}

static void follow_read(Expr *read) {
    Variable *variable = read->variable;
    read->range = variable->range;
    read->may_be_unset = variable->state == UNSET;
    variable->is_read_unset |= read->may_be_unset;
    variable->is_read_after_loop |= variable->state == SET_BY_ENDED_LOOP;
}

static void follow_expr(Expr *expr) {
    if (!expr)
        return;
    for (size_t i = 0; i < expr->operands.count; i++)
        follow_expr(expr->operands.items[i]);
    if (expr->kind == EXPR_NUMBER)
        expr->range = range_of_literal(&expr->number);
    else if (expr->kind == EXPR_OPERATION)
        expr->range = range_of_operation(expr);
    else if (expr->kind == EXPR_VARIABLE)
        follow_read(expr);
}

static void follow_exprs(const Exprs *exprs) {
    for (size_t i = 0; i < exprs->count; i++)
        follow_expr(exprs->items[i]);
}

static Variable *assigned_local(const Stmt *assignment) {
    const Expr *target = assignment->target;
    return target->kind == EXPR_VARIABLE && target->variable->storage == STORAGE_LOCAL
               ? target->variable
               : NULL;
}

static void follow_assignment(Flow *flow, Stmt *assignment) {
    follow_expr(assignment->value);
    if (assignment->target->kind != EXPR_VARIABLE)
        follow_expr(assignment->target);
    Variable *local = assigned_local(assignment);
    if (!local || local->state == SET)
        return;
    assignment->is_first_assignment = true;
    VEC_PUSH(flow->arena, flow->undo, (Undo){local, local->state});
    local->state = SET;
    if (local->assignment_count == 1)
        local->range = assignment->value->range;
}

static bool follow_block(Flow *flow, const Block *block);

/* Where the body of a `for` runs, its counter lies between the start and the limit. */
static Range range_of_counter(const Loop *loop) {
    Range start = loop->start->value->range, limit = loop->before->operands.items[1]->range;
    Range step = loop->step->value->operands.items[1]->range;
    if (loop->body_assigns_counter || !start.is_known || !limit.is_known || !step.is_known)
        return (Range){0};
    bool is_upward = is_operator(loop->before, OP_LESS_EQUAL);
    bool nears_limit = is_upward
                           ? step.bounds.low >= 0
                           : is_operator(loop->step->value, OP_SUBTRACT) || step.bounds.high <= 0;
    int64_t low = (is_upward ? start : limit).bounds.low,
            high = (is_upward ? limit : start).bounds.high;
    return nears_limit && low <= high ? range_of(low, high) : (Range){0};
}

static void follow_for(Flow *flow, Loop *loop) {
    follow_assignment(flow, loop->start);
    follow_expr(loop->before);
    follow_expr(loop->step->value);
    Variable *counter = assigned_local(loop->start);
    if (counter)
        counter->range = range_of_counter(loop);
    follow_block(flow, &loop->body);
    follow_assignment(flow, loop->step);
    if (counter)
        counter->range = (Range){0};
    if (counter && loop->start->is_first_assignment)
        counter->state = SET_BY_ENDED_LOOP;
}

/* These three return whether control can come out at the end. */
static bool follow_loop(Flow *flow, Loop *loop) {
    if (loop->start) {
        follow_for(flow, loop);
        return true;
    }
    follow_expr(loop->before);
    follow_block(flow, &loop->body);
    follow_expr(loop->after);
    return loop->before || loop->after || loop->has_break;
}

static bool follow_if(Flow *flow, const Stmt *statement) {
    size_t count = statement->arms.count;
    bool completes = !count || VEC_LAST(statement->arms).test;
    for (size_t i = 0; i < count; i++) {
        follow_expr(statement->arms.items[i].test);
        bool falls_on = i + 1 < count && statement->arms.items[i + 1].is_fallen_into;
        completes |= follow_block(flow, &statement->arms.items[i].body) && !falls_on;
    }
    return completes;
}

static bool follow_statement(Flow *flow, Stmt *statement) {
    switch (statement->kind) {
    case STMT_ASSIGN: follow_assignment(flow, statement); return true;
    case STMT_IF: return follow_if(flow, statement);
    case STMT_LOOP: return follow_loop(flow, statement->loop);
    default:
        follow_expr(statement->value);
        follow_exprs(&statement->arguments);
        return statement->kind == STMT_CALL || statement->kind == STMT_COMMENT;
    }
}

static bool follow_block(Flow *flow, const Block *block) {
    size_t outer_count = flow->undo.count;
    bool completes = true;
    for (size_t i = 0; i < block->count; i++) {
        block->items[i]->never_completes = !follow_statement(flow, block->items[i]);
        completes &= !block->items[i]->never_completes;
    }
    while (flow->undo.count > outer_count) {
        Undo undo = flow->undo.items[--flow->undo.count];
        undo.variable->state = undo.state;
    }
    return completes;
}

static void follow_declarations(const Variables *variables) {
    for (size_t i = 0; i < variables->count; i++) {
        Variable *variable = variables->items[i];
        follow_exprs(&variable->extents);
        follow_expr(variable->value);
        if (variable->value)
            variable->range = variable->value->range;
        if (variable->value || variable->extents.count || variable->is_parameter)
            variable->state = SET;
    }
}

void db14_follow_flow(Arena *arena, Program *program) {
    Flow flow = {.arena = arena};
    follow_declarations(&program->globals);
    for (size_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        follow_declarations(&function->parameters);
        follow_declarations(&function->locals);
        function->runs_off_end = follow_block(&flow, &function->body);
    }
}
