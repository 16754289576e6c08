/* Gives every expression its range, by following the ranges of the live slots along the graph until
 * nothing changes. A routine's parameters and results, and a global, have one range for all uses.
 */
#include "languages/dumbbasic/db12/analysis.h"

/* How often a range may grow by little: where it feeds itself, and where paths merely meet. */
enum { LOOP_WIDENING_DELAY = 3, JOIN_WIDENING_DELAY = 24 };
/* How far into a test's operands to look for what it tells, which keeps long chains linear. */
enum { NARROWING_DEPTH = 8 };

typedef struct {
    int slot;
    Range range;
} Undo;

typedef struct {
    Arena *arena;
    Nodes heap; /* the earliest comes first, so that a loop settles before what follows it */
    Node *node;
    Range slots[SLOT_COUNT];
    VEC(Undo) undos; /* of what `assume` has narrowed */
} Inference;

static void enqueue(Inference *inference, Node *node) {
    if (node->is_queued || !node->ranges)
        return;
    node->is_queued = true;
    VEC_PUSH(inference->arena, inference->heap, node);
    Node **heap = inference->heap.items;
    size_t at = inference->heap.count - 1;
    for (; at && heap[(at - 1) / 2]->index > node->index; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = node;
}

static Node *dequeue(Inference *inference) {
    Node **heap = inference->heap.items;
    size_t count = --inference->heap.count, at = 0;
    Node *first = heap[0], *last = heap[count];
    for (size_t child = 1; child < count; at = child, child = 2 * child + 1) {
        child += child + 1 < count && heap[child + 1]->index < heap[child]->index;
        if (heap[child]->index > last->index)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    first->is_queued = false;
    return first;
}

static void enqueue_all(Inference *inference, const Nodes *nodes) {
    for (size_t i = 0; i < nodes->count; i++)
        enqueue(inference, nodes->items[i]);
}

/* Hands the ranges of the slots on to a node. */
static void flow_to(Inference *inference, Node *node, int widening_delay) {
    bool is_new = !node->ranges, has_grown = false;
    size_t count = 0;
    if (is_new) {
        for (Slots live = node->live; live; live &= live - 1)
            count++;
        node->ranges = NEW_ARRAY(inference->arena, Range, count + !count);
    }
    Range *range = node->ranges;
    for (Slots live = node->live; live; live &= live - 1, range++) {
        Range value = inference->slots[first_slot(live)];
        if (is_new)
            *range = db12_range_join(value, value);
        else
            has_grown |= db12_range_widen(range, value, widening_delay);
    }
    if (is_new || has_grown)
        enqueue(inference, node);
}

static void flow_along(Inference *inference, Node *next) {
    if (next)
        flow_to(inference, next,
                next->index <= inference->node->index ? LOOP_WIDENING_DELAY : JOIN_WIDENING_DELAY);
}

/* ---- What a test tells ---- */

static void narrow(Inference *inference, const Expr *expr, Relation relation, Interval other) {
    int slot = expr->kind == EXPR_VARIABLE ? expr->variable->slot : NO_SLOT;
    if (slot == NO_SLOT || inference->slots[slot].may_be_array)
        return;
    VEC_PUSH(inference->arena, inference->undos, (Undo){slot, inference->slots[slot]});
    inference->slots[slot].bounds = interval_narrow(inference->slots[slot].bounds, relation, other);
}

static void assume(Inference *inference, const Expr *test, bool holds, int depth) {
    if (test->kind == EXPR_VARIABLE) {
        narrow(inference, test, holds ? IS_UNEQUAL : IS_EQUAL, interval_of(0));
    } else if (!depth || (test->kind != EXPR_UNARY && test->kind != EXPR_BINARY)) {
        return;
    } else if (test->op == OP_NOT) {
        assume(inference, test->left, !holds, depth - 1);
    } else if (is_comparison(test->op)) {
        Relation relation = c_relation(db12_operations[test->op].symbol);
        relation = holds ? relation : relation_negated(relation);
        narrow(inference, test->left, relation, test->right->range.bounds);
        narrow(inference, test->right, relation_mirrored(relation), test->left->range.bounds);
    } else if (is_logical(test->op) && holds == is_conjunction(test->op)) {
        assume(inference, test->left, holds, depth - 1);
        assume(inference, test->right, holds, depth - 1);
    }
}

static void undo_to(Inference *inference, size_t count) {
    while (inference->undos.count > count) {
        Undo undo = inference->undos.items[--inference->undos.count];
        inference->slots[undo.slot] = undo.range;
    }
}

/* ---- Expressions ---- */

static Range evaluate(Inference *inference, Expr *expr);

static Range scalar(Range range) {
    return (Range){.bounds = range.bounds};
}

static Range read_variable(const Inference *inference, Variable *variable) {
    if (variable->slot != NO_SLOT)
        return inference->slots[variable->slot];
    if (!inference->node->is_evaluated)
        VEC_PUSH(inference->arena, variable->readers, inference->node);
    return variable->range;
}

static Range evaluate_operation(Inference *inference, const Expr *expr) {
    Interval left = evaluate(inference, expr->left).bounds;
    size_t undo_count = inference->undos.count;
    if (expr->op == OP_AND_THEN || expr->op == OP_OR_ELSE)
        assume(inference, expr->left, expr->op == OP_AND_THEN, NARROWING_DEPTH);
    Interval right = evaluate(inference, expr->right).bounds;
    undo_to(inference, undo_count);
    return (Range){.bounds = db12_operations[expr->op].range(left, right)};
}

/* An index that is out of bounds gives 0. */
static Range evaluate_element(Inference *inference, const Expr *expr) {
    Range elements = scalar(evaluate(inference, expr->left));
    bool is_first = interval_within(evaluate(inference, expr->right).bounds, 1, 1);
    return is_first ? elements : db12_range_join(elements, (Range){0});
}

static Range evaluate(Inference *inference, Expr *expr) {
    if (!expr)
        return (Range){0};
    switch (expr->kind) {
    case EXPR_VARIABLE: expr->range = read_variable(inference, expr->variable); break;
    case EXPR_ELEMENT: expr->range = evaluate_element(inference, expr); break;
    case EXPR_UNARY:
    case EXPR_BINARY: expr->range = evaluate_operation(inference, expr); break;
    case EXPR_BLOAD:
    case EXPR_INPUT:
        evaluate(inference, expr->left);
        evaluate(inference, expr->right);
        expr->range.bounds.low = 0;
        break;
    default: break;
    }
    return expr->range;
}

/* ---- Statements ---- */

static void write_variable(Inference *inference, Variable *variable, Range range) {
    if (variable->slot != NO_SLOT)
        inference->slots[variable->slot] = range;
    else if (db12_range_widen(&variable->range, range, LOOP_WIDENING_DELAY))
        enqueue_all(inference, &variable->readers);
}

/* The range of the statement's target variable once it has run. */
static Range assigned_range(Inference *inference, Stmt *stmt) {
    Expr *target = stmt->target;
    Range value = evaluate(inference, stmt->values[0]);
    if (stmt->kind == STMT_REDIM)
        return db12_range_join(evaluate(inference, target), (Range){.may_be_array = true});
    if (target->kind == EXPR_VARIABLE)
        return value;
    evaluate(inference, target);
    if (db12_is_whole(target))
        return scalar(value);
    return db12_range_join(target->left->range, scalar(value));
}

static void evaluate_passed(Inference *inference, const Stmt *stmt, Slots wanted) {
    for (int i = 0; i < PASSED_VALUES; i++)
        if (wanted & SLOT_BIT(SLOT_Q + i))
            evaluate(inference, stmt->values[i]);
}

static void infer_call(Inference *inference, const Stmt *call) {
    const Routine *callee = callee_of(call);
    evaluate_passed(inference, call, callee->entry->live);
    for (int i = 0; i < PASSED_VALUES; i++)
        inference->slots[SLOT_Q + i] = call->values[i]->range;
    flow_to(inference, callee->entry, LOOP_WIDENING_DELAY);
    for (int i = 0; i < PASSED_VALUES; i++)
        inference->slots[SLOT_Q + i] = callee->result_ranges[i];
}

static void infer_return(Inference *inference, const Stmt *stmt, Routine *routine) {
    evaluate_passed(inference, stmt, routine->results);
    for (int i = 0; i < PASSED_VALUES; i++)
        if (routine->results & SLOT_BIT(SLOT_Q + i) &&
            db12_range_widen(&routine->result_ranges[i], stmt->values[i]->range,
                             LOOP_WIDENING_DELAY))
            enqueue_all(inference, &routine->callers);
}

static void infer_statement(Inference *inference, Stmt *stmt) {
    if (stmt->target) {
        stmt->assigned = assigned_range(inference, stmt);
        write_variable(inference, db12_variable_of(stmt->target), stmt->assigned);
    } else if (stmt->kind == STMT_CALL) {
        infer_call(inference, stmt);
    } else if (stmt->kind == STMT_RETURN) {
        infer_return(inference, stmt, inference->node->routine);
    } else {
        evaluate(inference, stmt->values[0]);
        evaluate(inference, stmt->values[1]);
    }
}

static void follow_branch(Inference *inference, Node *next, bool holds) {
    if (inference->node->test)
        assume(inference, inference->node->test, holds, NARROWING_DEPTH);
    flow_along(inference, next);
    undo_to(inference, 0);
}

static void infer_node(Inference *inference, Node *node) {
    const Range *range = node->ranges;
    for (Slots live = node->live; live; live &= live - 1)
        inference->slots[first_slot(live)] = *range++;
    inference->node = node;
    if (node->stmt)
        infer_statement(inference, node->stmt);
    evaluate(inference, node->test);
    node->is_evaluated = true;
    follow_branch(inference, node->next, true);
    follow_branch(inference, node->other, false);
}

void db12_infer_ranges(const Flow *flow) {
    Inference inference = {.arena = flow->arena};
    flow_to(&inference, flow->routines.items[0]->entry, 0);
    while (inference.heap.count)
        infer_node(&inference, dequeue(&inference));
}
