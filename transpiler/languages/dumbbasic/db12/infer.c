/* Gives every expression its range, by following the ranges of the slots along the graph until
 * nothing changes. A routine's parameters and results have one range for all its calls, and so has
 * a global without a tracked slot for all its uses. */
#include "languages/dumbbasic/db12/analysis.h"
#include "languages/dumbbasic/db12/links.h"
#include "languages/dumbbasic/db12/pace.h"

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
    Slots shared;
    SlotRanges slots;
    bool is_impossible; /* the way on, by the ranges so far: a call that hasn't returned, or a test
                         */
    bool enters_dead_code;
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

/* Makes `*ranges`, which has one for each of the slots, cover their present ranges. Returns whether
 * that changed anything. */
static bool cover(const Inference *inference, Range **ranges, Slots slots, int widening_delay) {
    bool is_new = !*ranges, has_grown = false;
    size_t count = 0;
    if (is_new) {
        for (Slots rest = slots; rest; rest &= rest - 1)
            count++;
        *ranges = NEW_ARRAY(inference->arena, Range, count + !count);
    }
    for (Range *range = *ranges; slots; slots &= slots - 1, range++) {
        Range value = inference->slots.of[first_slot(slots)];
        value.change_count = 0;
        if (is_new)
            *range = value;
        else
            has_grown |= db12_range_widen(range, value, widening_delay);
    }
    return is_new || has_grown;
}

static void take_ranges(Inference *inference, const Range *ranges, Slots slots) {
    for (; slots; slots &= slots - 1)
        inference->slots.of[first_slot(slots)] = *ranges++;
}

/* Hands the ranges of the slots on to a node. */
static void flow_to(Inference *inference, Node *node, int widening_delay) {
    if (cover(inference, &node->ranges, node->live | inference->shared, widening_delay))
        enqueue(inference, node);
}

static void flow_along(Inference *inference, Node *next) {
    if (next && (!inference->is_impossible || (inference->enters_dead_code && !next->ranges)))
        flow_to(inference, next,
                next->index <= inference->node->index ? LOOP_WIDENING_DELAY : JOIN_WIDENING_DELAY);
}

/* ---- What a test tells ---- */

/* A loop's test sets a link anew. Other tests only add one, or the ways would not agree on it where
 * they meet again. */
static void link_to(const Inference *inference, Link *link, Link bound) {
    if (bound.is_known && (!link->is_known || inference->node->is_loop_test))
        *link = bound;
}

/* Returns the slot's range, or NULL if the test tells nothing of a slot. */
static Range *narrow(Inference *inference, const Expr *expr, Relation relation, Range other) {
    int slot = expr->kind == EXPR_VARIABLE ? expr->variable->tracked_slot : NO_SLOT;
    if (slot == NO_SLOT || inference->slots.of[slot].may_be_array)
        return NULL;
    Range *range = &inference->slots.of[slot], narrowed = *range;
    VEC_PUSH(inference->arena, inference->undos, (Undo){slot, *range});
    narrowed.bounds = interval_narrow(range->bounds, relation, other.bounds);
    if (!interval_within(narrowed.bounds, range->bounds.low, range->bounds.high)) {
        inference->is_impossible = true;
        return NULL;
    }
    *range = db12_paced_like(narrowed, *range, range_is_small(*range) ? *range : other);
    return range;
}

static void assume_comparison(Inference *inference, const Expr *test, Relation relation) {
    Range right = test->right->range;
    Range *left = narrow(inference, test->left, relation, right);
    narrow(inference, test->right, relation_mirrored(relation), test->left->range);
    int gap = !(relation & IS_EQUAL);
    if (left && !(relation & IS_GREATER))
        link_to(inference, &left->ceiling, db12_moved_link(right.ceiling, -gap));
    if (left && !(relation & IS_LESS))
        link_to(inference, &left->floor, db12_moved_link(right.floor, gap));
}

static void assume(Inference *inference, const Expr *test, bool holds, int depth) {
    if (test->kind == EXPR_VARIABLE) {
        narrow(inference, test, holds ? IS_UNEQUAL : IS_EQUAL, (Range){0});
    } else if (!depth || (test->kind != EXPR_UNARY && test->kind != EXPR_BINARY)) {
        return;
    } else if (test->op == OP_NOT) {
        assume(inference, test->left, !holds, depth - 1);
    } else if (is_comparison(test->op)) {
        Relation relation = c_relation(db12_operations[test->op].symbol);
        assume_comparison(inference, test, holds ? relation : relation_negated(relation));
    } else if (is_logical(test->op) && holds == is_conjunction(test->op)) {
        assume(inference, test->left, holds, depth - 1);
        assume(inference, test->right, holds, depth - 1);
    }
}

static void undo_to(Inference *inference, size_t count) {
    while (inference->undos.count > count) {
        Undo undo = inference->undos.items[--inference->undos.count];
        inference->slots.of[undo.slot] = undo.range;
    }
}

/* ---- Expressions ---- */

static Range evaluate(Inference *inference, Expr *expr);

static Range read_variable(const Inference *inference, Variable *variable) {
    if (variable->tracked_slot == NO_SLOT) {
        if (!inference->node->is_evaluated)
            VEC_PUSH(inference->arena, variable->readers, inference->node);
        return variable->range;
    }
    Range range = inference->slots.of[variable->tracked_slot];
    if (!range.may_be_array)
        range.floor = range.ceiling = (Link){true, (int8_t)variable->tracked_slot, 0};
    return range;
}

static Range evaluate_operation(Inference *inference, const Expr *expr) {
    Range left = evaluate(inference, expr->left);
    size_t undo_count = inference->undos.count;
    if (expr->op == OP_AND_THEN || expr->op == OP_OR_ELSE)
        assume(inference, expr->left, expr->op == OP_AND_THEN, NARROWING_DEPTH);
    Range right = evaluate(inference, expr->right);
    undo_to(inference, undo_count);
    Range result = db12_paced_result(expr->op, left, right, inference->node->free_step);
    return db12_link_result(&inference->slots, expr, result);
}

/* An index that is out of bounds gives 0. */
static Range evaluate_element(Inference *inference, Expr *expr) {
    Range array = evaluate(inference, expr->left), index = evaluate(inference, expr->right);
    expr->is_in_bounds = db12_is_in_bounds(&inference->slots, array, index);
    Range element = range_of_element(array);
    return interval_within(index.bounds, 1, 1) ? element : db12_range_join(element, (Range){0});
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
    Slots slot = tracked_slot_of(variable);
    if (slot) {
        Range unlinked = db12_unlinked(&inference->slots, range, slot);
        db12_unlink_all(&inference->slots, slot);
        inference->slots.of[variable->tracked_slot] = unlinked;
        if (variable->slot == NO_SLOT)
            variable->range = db12_range_join(variable->range, range);
    } else if (db12_range_widen(&variable->range, range, LOOP_WIDENING_DELAY)) {
        enqueue_all(inference, &variable->readers);
    }
}

/* The range of a value that is handed on whole, which its variable then shares. */
static Range evaluate_whole(Inference *inference, Expr *value) {
    Range range = evaluate(inference, value);
    range.may_be_shared = range.may_be_array;
    if (range.may_be_array && value->variable->tracked_slot != NO_SLOT)
        inference->slots.of[value->variable->tracked_slot].may_be_shared = true;
    return range;
}

/* A count below 1 changes nothing, and then no index is known to be in bounds. */
static Range resized(Range old, Range count) {
    Range array = db12_range_join(range_of_element(old), (Range){.may_be_array = true});
    array.length = count.floor;
    array.min_length = (int32_t)bound_min(bound_max(count.bounds.low, 0), INT32_MAX);
    return array;
}

static Range with_element(const Expr *target, Range value) {
    Range array = target->left->range, elements = db12_range_join(array, value);
    array.bounds = elements.bounds;
    array.pace = elements.pace;
    array.floor = array.ceiling = (Link){0};
    array.may_be_shared &= !target->is_in_bounds;
    return array;
}

/* The range of the statement's target variable once it has run. */
static Range assigned_range(Inference *inference, Stmt *stmt) {
    Expr *target = stmt->target;
    if (stmt->kind == STMT_ASSIGN && target->kind == EXPR_VARIABLE)
        return evaluate_whole(inference, stmt->values[0]);
    Range value = evaluate(inference, stmt->values[0]), old = evaluate(inference, target);
    if (stmt->kind == STMT_REDIM)
        return resized(old, value);
    return db12_is_whole(target) ? range_of_element(value) : with_element(target, value);
}

/* Puts the values of a call or a return into Q to T, free of links to the `lost` slots. */
static void pass_values(Inference *inference, const Stmt *stmt, Slots wanted, Slots lost) {
    Range values[PASSED_VALUES] = {0};
    for (int i = 0; i < PASSED_VALUES; i++)
        if (wanted & SLOT_BIT(SLOT_Q + i))
            values[i] =
                db12_unlinked(&inference->slots, evaluate_whole(inference, stmt->values[i]), lost);
    db12_unlink_all(&inference->slots, lost);
    for (int i = 0; i < PASSED_VALUES; i++)
        inference->slots.of[SLOT_Q + i] = values[i];
}

/* Returns whether the callee may return. */
static bool infer_call(Inference *inference, const Stmt *call) {
    const Routine *callee = callee_of(call);
    pass_values(inference, call, callee->entry->live, PASSED_SLOTS);
    for (Slots inherited = callee->entry->live; inherited; inherited &= inherited - 1) {
        Range *range = &inference->slots.of[first_slot(inherited)];
        range->may_be_shared = range->may_be_array;
    }
    flow_to(inference, callee->entry, LOOP_WIDENING_DELAY);
    db12_unlink_all(&inference->slots, callee->changes);
    take_ranges(inference, callee->result_ranges, PASSED_SLOTS);
    if (callee->changed_ranges)
        take_ranges(inference, callee->changed_ranges, callee->changes);
    return callee->changed_ranges != NULL;
}

static void infer_return(Inference *inference, const Stmt *stmt, Routine *routine) {
    pass_values(inference, stmt, routine->results, ~inference->shared);
    bool is_first = !routine->changed_ranges;
    bool has_grown =
        cover(inference, &routine->changed_ranges, routine->changes, LOOP_WIDENING_DELAY);
    for (int i = 0; i < PASSED_VALUES; i++) {
        Range value = inference->slots.of[SLOT_Q + i];
        value.change_count = 0;
        if (is_first)
            routine->result_ranges[i] = value;
        has_grown |= db12_range_widen(&routine->result_ranges[i], value, LOOP_WIDENING_DELAY);
    }
    if (has_grown)
        enqueue_all(inference, &routine->callers);
}

/* Returns whether control may get past the statement. */
static bool infer_statement(Inference *inference, Stmt *stmt) {
    if (stmt->kind == STMT_CALL)
        return infer_call(inference, stmt);
    if (stmt->target) {
        stmt->assigned = assigned_range(inference, stmt);
        write_variable(inference, db12_variable_of(stmt->target), stmt->assigned);
    } else if (stmt->kind == STMT_RETURN) {
        infer_return(inference, stmt, inference->node->routine);
    } else {
        evaluate(inference, stmt->values[0]);
        evaluate(inference, stmt->values[1]);
    }
    return true;
}

static void follow_branch(Inference *inference, Node *next, bool holds) {
    if (inference->node->test)
        assume(inference, inference->node->test, holds, NARROWING_DEPTH);
    flow_along(inference, next);
    undo_to(inference, 0);
}

static void infer_node(Inference *inference, Node *node) {
    inference->node = node;
    inference->slots.known = node->live | inference->shared;
    take_ranges(inference, node->ranges, inference->slots.known);
    bool goes_on = !node->stmt || infer_statement(inference, node->stmt);
    evaluate(inference, node->test);
    node->is_evaluated = true;
    inference->is_impossible = !goes_on;
    follow_branch(inference, node->next, true);
    inference->is_impossible = false;
    follow_branch(inference, node->other, false);
}

static void settle(Inference *inference) {
    while (inference->heap.count)
        infer_node(inference, dequeue(inference));
}

/* Code that the ranges show to be dead is kept, so in the end it needs ranges too. */
static void infer_program(const Flow *flow) {
    Inference inference = {.arena = flow->arena, .shared = flow->shared};
    flow_to(&inference, flow->routines.items[0]->entry, 0);
    settle(&inference);
    inference.enters_dead_code = true;
    for (size_t i = 0; i < flow->nodes.count; i++) {
        Node *node = flow->nodes.items[i];
        if ((node->next && !node->next->ranges) || (node->other && !node->other->ranges))
            enqueue(&inference, node);
    }
    settle(&inference);
}

static void forget_ranges(const Flow *flow) {
    for (size_t i = 0; i < flow->nodes.count; i++)
        flow->nodes.items[i]->ranges = NULL;
    for (size_t i = 0; i < flow->routines.count; i++)
        flow->routines.items[i]->changed_ranges = NULL;
    for (size_t i = 0; i < flow->program->globals.count; i++)
        flow->program->globals.items[i]->range = (Range){0};
}

void db12_infer_ranges(const Flow *flow) {
    db12_find_changes(flow);
    infer_program(flow);
    if (db12_count_executions(flow)) {
        forget_ranges(flow);
        infer_program(flow);
    }
}
