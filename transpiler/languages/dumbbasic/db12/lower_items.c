/* Elements that are sure to be in bounds. One is stored like a C variable if no other variable
 * shares its array, which a loop can make sure of before it starts. */
#include "languages/dumbbasic/db12/lower.h"

CExpr *db12_lower_item(Lowering *lowering, const Expr *element, CExpr *index) {
    *lowering->uses_items = true;
    return C_CALL_NAMED(lowering->arena, "item",
                        db12_lower_variable(lowering, element->left->variable), index);
}

static bool stores_small_item(const Stmt *stmt) {
    return stmt->kind == STMT_ASSIGN && stmt->target->is_in_bounds &&
           range_is_small(stmt->assigned);
}

bool db12_can_store_item(const Lowering *lowering, const Stmt *stmt) {
    const Expr *array = stmt->target->left;
    return stores_small_item(stmt) &&
           (!array->range.may_be_shared || lowering->writable & tracked_slot_of(array->variable));
}

typedef struct {
    Slots wanted;    /* arrays that may be shared where an item is stored */
    Slots disturbed; /* those that may come to be shared */
    const Variable *variables[TRACKED_SLOT_COUNT];
} Stores;

static void survey(Stores *stores, const Stmt *stmt) {
    if (!stmt || stmt->kind == STMT_RETURN)
        return;
    if (stores_small_item(stmt) && stmt->target->left->range.may_be_shared) {
        const Variable *variable = stmt->target->left->variable;
        stores->wanted |= tracked_slot_of(variable);
        stores->variables[variable->tracked_slot] = variable;
    } else if (stmt->kind == STMT_CALL && stmt->node->is_reachable) {
        stores->disturbed |= db12_slots_changed(stmt) | callee_of(stmt)->entry->live;
    } else if (stmt->target && stmt->target->kind == EXPR_VARIABLE) {
        stores->disturbed |= db12_slots_changed(stmt);
    }
    survey(stores, stmt->start);
    for (size_t i = 0; i < stmt->arms.count; i++)
        for (size_t j = 0; j < stmt->arms.items[i].body.count; j++)
            survey(stores, stmt->arms.items[i].body.items[j]);
}

void db12_make_writable(Lowering *lowering, CBlock *out, const Stmt *loop) {
    Arena *arena = lowering->arena;
    Stores stores = {0};
    if (!lowering->routine->enters_midway)
        survey(&stores, loop);
    Slots slots = stores.wanted & ~stores.disturbed & ~lowering->writable;
    lowering->writable |= slots;
    for (; slots; slots &= slots - 1) {
        CExpr *array = db12_lower_variable(lowering, stores.variables[first_slot(slots)]);
        c_add_new(arena, out, C_EXPRESSION,
                  C_CALL_NAMED(arena, "make_writable", c_unary(arena, C_ADDRESS, array)),
                  loop->line);
    }
}
