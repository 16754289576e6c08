/* Decides, from the ranges, which variables must count what they hold, and notes where the C of
 * each statement will name which variables. */
#include "languages/dumbbasic/db12/analysis.h"

static void note_value(Routine *routine, Slots slot, Range range) {
    routine->counted |= range_is_counted(range) ? slot : 0;
    routine->arrays |= range.may_be_array ? slot : 0;
}

static void note_write(Routine *routine, Slots slot, Range range) {
    note_value(routine, slot, range);
    routine->borrowed &= ~slot;
}

/* A callee that gives its results through pointers may overwrite the caller's Q to T early. */
static void note_parameters(Routine *routine) {
    const Range *range = routine->entry->ranges;
    for (Slots live = routine->entry->live; live; live &= live - 1, range++) {
        Slots slot = SLOT_BIT(first_slot(live));
        note_value(routine, slot, *range);
        if (slot & PASSED_SLOTS || range->may_be_array || !interval_within(range->bounds, 0, 0))
            routine->parameters |= slot;
    }
    routine->borrowed = routine->counted & ~(is_several(routine->results) ? PASSED_SLOTS : 0);
}

/* Only a local of the caller's is sure to outlast the call. */
static bool can_be_borrowed(const Expr *argument) {
    return !range_is_counted(argument->range) ||
           (argument->kind == EXPR_VARIABLE && argument->variable->slot != NO_SLOT);
}

static void note_call(Routine *routine, const Stmt *call) {
    Routine *callee = callee_of(call);
    for (int i = 0; i < PASSED_VALUES; i++) {
        Slots slot = SLOT_BIT(SLOT_Q + i);
        if (!can_be_borrowed(call->values[i]))
            callee->borrowed &= ~slot;
        if (call->is_needed)
            note_write(routine, slot & db12_slots_received(call), callee->result_ranges[i]);
    }
}

static void note_node(const Node *node) {
    const Stmt *stmt = node->stmt;
    if (is_statement(node, STMT_CALL))
        note_call(node->routine, stmt);
    else if (stmt && stmt->target)
        note_write(node->routine, slot_of(db12_variable_of(stmt->target)), stmt->assigned);
}

static Slots own_mentions_of(const Routine *routine, const Stmt *stmt) {
    if (!stmt)
        return 0;
    if (stmt->kind == STMT_CALL)
        return db12_slots_passed(stmt, callee_of(stmt)->parameters) | db12_slots_received(stmt);
    if (stmt->kind == STMT_RETURN)
        return db12_slots_passed(stmt, routine->results);
    Slots slots = db12_slots_in(stmt->target) | db12_slots_in(stmt->values[0]) |
                  db12_slots_in(stmt->values[1]);
    for (size_t i = 0; i < stmt->arms.count; i++)
        slots |= db12_slots_in(stmt->arms.items[i].test);
    return slots | own_mentions_of(routine, stmt->start) | own_mentions_of(routine, stmt->step);
}

/* The one value that an assignment stores in a variable, or that a return gives back; or NULL. */
static const Expr *sole_value_of(const Routine *routine, const Stmt *stmt) {
    if (stmt->kind == STMT_ASSIGN && stmt->target->kind == EXPR_VARIABLE)
        return stmt->values[0];
    if (stmt->kind == STMT_RETURN && routine->results && !is_several(routine->results))
        return stmt->values[first_slot(routine->results) - SLOT_Q];
    return NULL;
}

/* `call f` and then `A = Q` is `a = f()` in C, if nothing else reads that Q. */
static void join_call(const Routine *routine, Stmt *call, Stmt *stmt) {
    const Expr *value = sole_value_of(routine, stmt);
    if (call->kind != STMT_CALL || !call->is_needed || !value || value->kind != EXPR_VARIABLE ||
        (call->comment && stmt->comment))
        return;
    Slots result = slot_of(value->variable);
    if (!result || result != callee_of(call)->results || result & stmt->after->live)
        return;
    stmt->call = call;
    stmt->comment = stmt->comment ? stmt->comment : call->comment;
    stmt->line = call->line;
    stmt->mentions =
        db12_slots_in(stmt->target) | db12_slots_passed(call, callee_of(call)->parameters);
    call->is_needed = false;
    call->mentions = 0;
}

static void find_mentions(const Routine *routine, Stmt *stmt);

static void find_mentions_in(const Routine *routine, const Block *block) {
    for (size_t i = 0; i < block->count; i++) {
        find_mentions(routine, block->items[i]);
        if (i)
            join_call(routine, block->items[i - 1], block->items[i]);
    }
}

static void find_mentions(const Routine *routine, Stmt *stmt) {
    stmt->is_needed = stmt->node->is_reachable;
    for (size_t i = 0; i < stmt->arms.count; i++) {
        const Block *body = &stmt->arms.items[i].body;
        find_mentions_in(routine, body);
        for (size_t j = 0; j < body->count; j++) {
            stmt->is_needed |= body->items[j]->is_needed;
            stmt->mentions |= body->items[j]->mentions;
        }
    }
    stmt->own_mentions = stmt->is_needed ? own_mentions_of(routine, stmt) : 0;
    stmt->mentions |= stmt->own_mentions;
}

void db12_choose_storage(const Flow *flow) {
    for (size_t i = 0; i < flow->routines.count; i++)
        note_parameters(flow->routines.items[i]);
    for (size_t i = 0; i < flow->routines.count; i++)
        find_mentions_in(flow->routines.items[i], &flow->routines.items[i]->body);
    for (size_t i = 0; i < flow->nodes.count; i++)
        if (flow->nodes.items[i]->is_reachable)
            note_node(flow->nodes.items[i]);
    for (size_t i = 0; i < flow->routines.count; i++) {
        Routine *routine = flow->routines.items[i];
        for (size_t j = 0; j < routine->callers.count; j++)
            routine->counted_by_callers |= routine->callers.items[j]->routine->counted;
    }
}
