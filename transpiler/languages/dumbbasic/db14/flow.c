/* One pass through each function in the order of its text. A variable counts as set from an
 * assignment to the end of that block, which is also where a declaration in its place would reach.
 * What a test or an assignment says of a variable is a fact as far, or until the variable changes.
 */
#include "c/query.h"
#include "languages/dumbbasic/db14/analysis.h"

/* A read heeds only this many of the latest facts. */
enum { MAX_FACTS = 4 };

typedef struct {
    Variable *variable;
    Assignment state;
    const Fact *facts;
} Undo;

typedef struct {
    Walker walker;
    Arena *arena;
    VEC(Undo) undo;
    size_t clock;
    size_t called_at; /* any global may have changed then */
} Flow;

static void remember(Flow *flow, Variable *variable) {
    VEC_PUSH(flow->arena, flow->undo, (Undo){variable, variable->state, variable->facts});
}

static void undo_to(Flow *flow, size_t count) {
    while (flow->undo.count > count) {
        Undo undo = flow->undo.items[--flow->undo.count];
        undo.variable->state = undo.state;
        undo.variable->facts = undo.facts;
    }
}

static const Fact *with_fact(Flow *flow, const Fact *others, Fact fact) {
    Fact *first = NEW(flow->arena, Fact);
    *first = fact;
    first->next = others;
    return first;
}

static void learn_relation(Flow *flow, const Expr *read, Relation relation, Expr *bound) {
    if (read->kind != EXPR_VARIABLE || read->variable->storage == STORAGE_CONSTANT)
        return;
    remember(flow, read->variable);
    read->variable->facts =
        with_fact(flow, read->variable->facts, (Fact){relation, bound, read->time, NULL});
}

/* Takes it that the test, which has been followed, came out so. A long chain tells only its end. */
static void learn_within(Flow *flow, const Expr *test, bool holds, int depth) {
    if (!test || test->kind != EXPR_OPERATION || !test->operands.count || !depth)
        return;
    Expr *left = test->operands.items[0], *right = VEC_LAST(test->operands);
    COperator op = test->operation->c_operator;
    if (op == C_NOT) {
        learn_within(flow, left, !holds, depth - 1);
    } else if (op == (holds ? C_AND : C_OR)) {
        learn_within(flow, left, holds, depth - 1);
        learn_within(flow, right, holds, depth - 1);
    } else if (c_is_comparison(op)) {
        Relation relation = holds ? c_relation(op) : relation_negated(c_relation(op));
        learn_relation(flow, left, relation, right);
        learn_relation(flow, right, relation_mirrored(relation), left);
    }
}

static void learn(Flow *flow, const Expr *test, bool holds) {
    enum { MAX_DEPTH = 8 };
    learn_within(flow, test, holds, MAX_DEPTH);
}

static void follow_read(Flow *flow, Expr *read) {
    Variable *variable = read->variable;
    read->time = ++flow->clock;
    read->may_be_unset = variable->state == UNSET;
    variable->is_read_unset |= read->may_be_unset && !variable->bit;
    variable->is_read_after_loop |= variable->state == SET_BY_ENDED_LOOP;
    const Fact *fact = variable->facts;
    for (int count = 0; fact && count < MAX_FACTS; fact = fact->next, count++)
        if (fact->time > variable->changed_at && (!variable->bit || fact->time > flow->called_at))
            read->facts = with_fact(flow, read->facts, *fact);
}

static void follow_expr(Flow *flow, Expr *expr) {
    if (!expr)
        return;
    size_t outer_count = flow->undo.count;
    for (size_t i = 0; i < expr->operands.count; i++) {
        if (i && (is_operator(expr, OP_AND_THEN) || is_operator(expr, OP_OR_ELSE)))
            learn(flow, expr->operands.items[0], is_operator(expr, OP_AND_THEN));
        follow_expr(flow, expr->operands.items[i]);
    }
    undo_to(flow, outer_count);
    if (expr->kind == EXPR_VARIABLE)
        follow_read(flow, expr);
    else if (expr->kind == EXPR_CALL)
        flow->called_at = ++flow->clock;
}

static void follow_exprs(Flow *flow, const Exprs *exprs) {
    for (size_t i = 0; i < exprs->count; i++)
        follow_expr(flow, exprs->items[i]);
}

static void follow_assignment(Flow *flow, Stmt *assignment) {
    bool is_whole = assignment->target->kind == EXPR_VARIABLE;
    if (!is_whole)
        follow_expr(flow, assignment->target);
    follow_expr(flow, assignment->value);
    if (!is_whole)
        return;
    Variable *variable = assignment->target->variable;
    assignment->is_first_assignment = variable->state != SET && !variable->bit;
    remember(flow, variable);
    variable->state = SET;
    variable->changed_at = ++flow->clock;
    variable->facts =
        with_fact(flow, NULL, (Fact){.bound = assignment->value, .time = ++flow->clock});
}

static void forget_assigned(Walker *walker, Stmt *statement) {
    if (statement->kind == STMT_ASSIGN && statement->target->kind == EXPR_VARIABLE)
        statement->target->variable->changed_at = ++((Flow *)walker)->clock;
}

static void forget_called(Walker *walker, Expr *expr) {
    Flow *flow = (Flow *)walker;
    if (expr->kind == EXPR_CALL)
        flow->called_at = ++flow->clock;
    for (size_t i = 0; i < expr->operands.count; i++)
        forget_called(walker, expr->operands.items[i]);
}

static bool follow_block(Flow *flow, const Block *block);

/* These four return whether control can come out at the end. What a loop changes is unknown from
 * its top, as control comes back there. */
static bool follow_loop(Flow *flow, Stmt *statement) {
    Loop *loop = statement->loop;
    if (loop->start)
        follow_assignment(flow, loop->start);
    db14_walk_statement(&flow->walker, statement);
    size_t outer_count = flow->undo.count;
    follow_expr(flow, loop->before);
    learn(flow, loop->before, true);
    follow_block(flow, &loop->body);
    follow_expr(flow, loop->after);
    if (loop->step)
        follow_assignment(flow, loop->step);
    undo_to(flow, outer_count);
    if (loop->start && loop->start->is_first_assignment)
        loop->start->target->variable->state = SET_BY_ENDED_LOOP;
    return loop->before || loop->after || loop->has_break;
}

/* The tests before an arm have failed, unless it is fallen into. After the statement, those have
 * failed whose arms, from the first on, do not complete. */
static bool follow_if(Flow *flow, const Stmt *statement) {
    const Arm *arms = statement->arms.items;
    size_t count = statement->arms.count, kept_count = flow->undo.count;
    bool completes = false, has_fallen = false;
    for (size_t i = 0; i < count; i++) {
        bool falls_on = i + 1 < count && arms[i + 1].is_fallen_into;
        has_fallen |= falls_on;
        follow_expr(flow, arms[i].test);
        size_t outer_count = flow->undo.count;
        learn(flow, has_fallen ? NULL : arms[i].test, true);
        completes |= follow_block(flow, &arms[i].body) && !falls_on;
        undo_to(flow, outer_count);
        learn(flow, has_fallen ? NULL : arms[i].test, false);
        kept_count = completes ? kept_count : flow->undo.count;
    }
    undo_to(flow, kept_count);
    return completes || !count || arms[count - 1].test;
}

static bool follow_statement(Flow *flow, Stmt *statement) {
    switch (statement->kind) {
    case STMT_ASSIGN: follow_assignment(flow, statement); return true;
    case STMT_IF: return follow_if(flow, statement);
    case STMT_LOOP: return follow_loop(flow, statement);
    default:
        follow_expr(flow, statement->value);
        follow_exprs(flow, &statement->arguments);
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
    undo_to(flow, outer_count);
    return completes;
}

static void follow_declarations(const Variables *variables) {
    for (size_t i = 0; i < variables->count; i++) {
        Variable *variable = variables->items[i];
        if (variable->value || variable->extents.count || variable->is_parameter)
            variable->state = SET;
    }
}

void db14_follow_flow(Arena *arena, Program *program) {
    Flow flow = {.walker = {forget_assigned, forget_called}, .arena = arena};
    follow_declarations(&program->globals);
    for (size_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        follow_declarations(&function->parameters);
        follow_declarations(&function->locals);
        function->runs_off_end = follow_block(&flow, &function->body);
    }
}
