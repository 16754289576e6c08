/* Blocks, and where their variables are declared: as late and as far in as is right. A variable
 * that is counted stays in the function's own block, so that only a return has to release it. */
#include "languages/dumbbasic/db12/lower.h"

static const CType integer_type = {.name = "Integer"}, array_type = {.name = "Array"};

const CType *db12_type_of(Range range) {
    return range.may_be_array ? &array_type : range_is_small(range) ? &c_type_int64 : &integer_type;
}

const CType *db12_type_of_slot(const Routine *routine, int slot) {
    return routine->arrays & SLOT_BIT(slot)    ? &array_type
           : routine->counted & SLOT_BIT(slot) ? &integer_type
                                               : &c_type_int64;
}

CVar *db12_new_local(Lowering *lowering, int slot) {
    const Routine *routine = lowering->routine;
    Slice name = lowering->program->slots[slot]->name;
    const CType *type = db12_type_of_slot(routine, slot);
    lowering->held |= SLOT_BIT(slot) & routine->counted & ~routine->borrowed;
    return lowering->locals[slot] =
               c_new_variable(lowering->arena, arena_copy(lowering->arena, name.bytes, name.length),
                              type, C_LOCAL);
}

void db12_declare_locals(Lowering *lowering, CBlock *out, Slots slots) {
    for (; slots; slots &= slots - 1)
        c_add_declaration(lowering->arena, out, db12_new_local(lowering, first_slot(slots)),
                          c_integer(lowering->arena, 0), 0);
}

/* The slots that the statement sets before it reads them, and that nothing reads afterwards. */
static Slots private_to(const Lowering *lowering, const Stmt *stmt) {
    return ~(stmt->node->live | stmt->after->live | lowering->routine->counted);
}

/* The slots that each arm of the statement can declare for itself. */
static Slots private_to_arms(const Lowering *lowering, const Stmt *stmt) {
    if (!stmt->arms.count)
        return 0;
    Slots slots = private_to(lowering, stmt) & ~stmt->own_mentions;
    for (size_t i = 0; i < stmt->arms.count; i++)
        slots &= ~stmt->arms.items[i].entry->live;
    return slots;
}

/* The slot that a simple statement sets outright without reading it, or none. */
static Slots defined_by(const Stmt *stmt) {
    Slots slots = 0;
    if (stmt->kind == STMT_CALL && !is_several(callee_of(stmt)->results))
        slots = db12_slots_received(stmt);
    if (stmt->kind == STMT_ASSIGN && stmt->target->kind == EXPR_VARIABLE)
        slots = slot_of(stmt->target->variable);
    return slots & ~(stmt->call ? stmt->call : stmt)->node->live;
}

static void lower_definition(Lowering *lowering, CBlock *out, const Stmt *stmt, int slot) {

    CExpr *value = db12_lower_first_value(lowering, stmt, slot);

    c_add_declaration(lowering->arena, out, db12_new_local(lowering, slot), value, stmt->line)
        ->comment = stmt->comment;
}

static void lower_label(const Lowering *lowering, CBlock *out, const Stmt *stmt) {
    if (lowering->entry_label && stmt->label == lowering->routine->label)
        c_add_label(lowering->arena, out, lowering->entry_label);
    else if (stmt->comment)
        c_add_comment(lowering->arena, out, stmt->comment);
}

static bool is_control(StmtKind kind) {
    return kind == STMT_IF || kind == STMT_SWITCH || kind == STMT_LOOP || kind == STMT_BREAK ||
           kind == STMT_CONTINUE;
}

/* Returns the slots that it has declared for the rest of the block. */
static Slots lower_statement(Lowering *lowering, CBlock *out, const Stmt *stmt, Slots undeclared) {
    Slots wanted = stmt->mentions & undeclared;
    Slots inner = wanted & private_to_arms(lowering, stmt), defined = wanted & defined_by(stmt);
    Slots counter = stmt->start ? wanted & defined_by(stmt->start) & private_to(lowering, stmt) : 0;
    Slots declared = wanted & ~inner & ~counter;
    db12_declare_locals(lowering, out, declared & ~defined);
    lowering->line = stmt->line;
    lowering->temporaries_in_use = 0;
    if (defined)
        lower_definition(lowering, out, stmt, first_slot(defined));
    else if (is_control(stmt->kind))
        db12_lower_control(lowering, out, stmt, inner,
                           counter ? db12_new_local(lowering, first_slot(counter)) : NULL);
    else
        db12_lower_simple(lowering, out, stmt);
    return declared;
}

void db12_lower_block(Lowering *lowering, CBlock *out, const Block *block, Slots undeclared) {
    for (size_t i = 0; i < block->count; i++) {
        const Stmt *stmt = block->items[i];
        if (!stmt->is_needed)
            continue;
        if (stmt->kind == STMT_COMMENT)
            c_add_comment(lowering->arena, out, stmt->comment);
        else if (stmt->kind == STMT_LABEL)
            lower_label(lowering, out, stmt);
        else
            undeclared &= ~lower_statement(lowering, out, stmt, undeclared);
    }
}
