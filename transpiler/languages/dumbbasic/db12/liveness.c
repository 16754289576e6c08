/* Finds the slots that are live at each node, across calls. Those live at a routine's entry are its
 * parameters, and those of Q to T that are live after any call of it are its results. */
#include "languages/dumbbasic/db12/analysis.h"

typedef struct {
    Arena *arena;
    Nodes pending;
} Worklist;

static void note_globals(const Expr *expr, const Routine *routine) {
    if (!expr)
        return;
    if (expr->kind == EXPR_VARIABLE) {
        expr->variable->is_used = true;
        expr->variable->is_used_in_subroutine |= routine->label != NULL;
    }
    note_globals(expr->left, routine);
    note_globals(expr->right, routine);
}

/* Each costs a range at every node, so a long program gets few or none. */
static void track_shared_globals(Flow *flow, int slot) {
    enum { MAX_RANGES = 100000 };
    const Program *program = flow->program;
    for (size_t i = 0, ranges = flow->nodes.count;
         i < program->globals.count && slot < TRACKED_SLOT_COUNT && ranges <= MAX_RANGES; i++) {
        Variable *global = program->globals.items[i];
        if (global->is_used && global->slot == NO_SLOT) {
            global->tracked_slot = slot++;
            flow->shared |= tracked_slot_of(global);
            ranges += flow->nodes.count;
        }
    }
}

/* A global that no subroutine names is as good as a local of the main program. */
static void give_globals_slots(Flow *flow) {
    for (size_t i = 0; i < flow->nodes.count; i++) {
        const Node *node = flow->nodes.items[i];
        note_globals(node->test, node->routine);
        for (int j = 0; node->stmt && j < PASSED_VALUES; j++)
            note_globals(node->stmt->values[j], node->routine);
        if (node->stmt)
            note_globals(node->stmt->target, node->routine);
    }
    Program *program = flow->program;
    int slot = FIRST_GLOBAL_SLOT;
    for (size_t i = 0; i < program->globals.count && slot < SLOT_COUNT; i++) {
        Variable *global = program->globals.items[i];
        if (global->is_used && !global->is_used_in_subroutine) {
            global->slot = global->tracked_slot = slot;
            program->slots[slot++] = global;
        }
    }
    track_shared_globals(flow, slot);
}

Slots db12_slots_passed(const Stmt *stmt, Slots wanted) {
    Slots slots = wanted & ~PASSED_SLOTS;
    for (int i = 0; i < PASSED_VALUES; i++)
        if (wanted & SLOT_BIT(SLOT_Q + i))
            slots |= db12_slots_in(stmt->values[i]);
    return slots;
}

Slots db12_slots_received(const Stmt *call) {
    Slots results = callee_of(call)->results;
    return is_several(results) ? results : results & call->after->live;
}

static void revisit(Worklist *list, const Nodes *nodes) {
    for (size_t i = 0; i < nodes->count; i++) {
        Node *node = nodes->items[i];
        if (node->is_reachable && !node->is_queued) {
            node->is_queued = true;
            VEC_PUSH(list->arena, list->pending, node);
        }
    }
}

static Slots live_before_call(Worklist *list, const Stmt *call, Slots after) {
    Routine *callee = callee_of(call);
    if (after & PASSED_SLOTS & ~callee->results) {
        callee->results |= after & PASSED_SLOTS;
        revisit(list, &callee->returns);
    }
    return (after & ~PASSED_SLOTS) | db12_slots_passed(call, callee->entry->live);
}

static Slots live_before(Worklist *list, const Node *node) {
    Slots live = (node->next ? node->next->live : 0) | (node->other ? node->other->live : 0);
    const Stmt *stmt = node->stmt;
    if (!stmt)
        return live | db12_slots_in(node->test);
    if (stmt->kind == STMT_CALL)
        return live_before_call(list, stmt, live);
    if (stmt->kind == STMT_RETURN)
        return db12_slots_passed(stmt, node->routine->results);
    if (stmt->kind == STMT_ASSIGN && stmt->target->kind == EXPR_VARIABLE)
        live &= ~db12_slots_in(stmt->target);
    else
        live |= db12_slots_in(stmt->target);
    return live | db12_slots_in(stmt->values[0]) | db12_slots_in(stmt->values[1]);
}

void db12_find_liveness(Flow *flow) {
    give_globals_slots(flow);
    Worklist list = {.arena = flow->arena};
    revisit(&list, &flow->nodes);
    while (list.pending.count) {
        Node *node = list.pending.items[--list.pending.count];
        node->is_queued = false;
        Slots live = live_before(&list, node);
        if (live == node->live)
            continue;
        node->live = live;
        revisit(&list, node == node->routine->entry ? &node->routine->callers : &node->previous);
    }
}
