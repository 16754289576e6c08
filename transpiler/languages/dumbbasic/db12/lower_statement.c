/* The statements that hold no others: assignments, calls, returns and output. */
#include "languages/dumbbasic/db12/lower.h"

static bool is_counted(const Lowering *lowering, const Variable *variable) {
    return variable->slot == NO_SLOT ? range_is_counted(variable->range)
                                     : (lowering->routine->counted & slot_of(variable)) != 0;
}

static CExpr *address_of(const Lowering *lowering, const Variable *variable) {
    return c_unary(lowering->arena, C_ADDRESS, db12_lower_variable(lowering, variable));
}

static void add_expression(const Lowering *lowering, CBlock *out, CExpr *c) {
    c_add_new(lowering->arena, out, C_EXPRESSION, c, lowering->line);
}

/* An array that its variable has no more use for is moved, so that its next holder can write to it
 * without a copy. `still_needed` are the slots that are read later, or elsewhere in the statement.
 */
static CExpr *lower_handed_on(Lowering *lowering, const Expr *value, Slots still_needed) {
    bool moves = value->kind == EXPR_VARIABLE && value->range.may_be_array &&
                 slot_of(value->variable) & lowering->held & ~still_needed;
    if (moves)
        return C_CALL_NAMED(lowering->arena, "move_from", address_of(lowering, value->variable));
    return db12_lower_whole(lowering, value);
}

/* ---- Assignments ---- */

static CExpr *lower_call(Lowering *lowering, const Stmt *stmt);

static CExpr *lower_assigned(Lowering *lowering, const Stmt *stmt) {
    if (stmt->call)
        return lower_call(lowering, stmt->call);
    if (!stmt->assigned.may_be_array)
        return db12_lower_value(lowering, stmt->values[0]);
    return lower_handed_on(lowering, stmt->values[0],
                           stmt->after->live | db12_slots_in(stmt->target));
}

static bool is_scalar_read_of(const Expr *expr, const Variable *variable) {
    return (expr->kind == EXPR_VARIABLE || expr->kind == EXPR_ELEMENT) &&
           db12_variable_of(expr) == variable && db12_is_whole(expr) && !expr->range.may_be_array;
}

/* `x = x op y` as a change of x in place, or NULL. */
static CExpr *lower_in_place(Lowering *lowering, const Variable *variable, const Expr *value) {
    if (value->kind != EXPR_BINARY || !db12_operations[value->op].in_place)
        return NULL;
    bool commutes = value->op == OP_ADD || value->op == OP_MULTIPLY;
    const Expr *other = is_scalar_read_of(value->left, variable)                ? value->right
                        : commutes && is_scalar_read_of(value->right, variable) ? value->left
                                                                                : NULL;
    if (!other)
        return NULL;
    return C_CALL_NAMED(lowering->arena, db12_operations[value->op].in_place,
                        address_of(lowering, variable), db12_lower_value(lowering, other),
                        db12_can_fail(value) ? db12_lower_line(lowering) : NULL);
}

static CExpr *store(const Lowering *lowering, const Variable *variable, CExpr *value) {
    if (is_counted(lowering, variable))
        return C_CALL_NAMED(lowering->arena, "set", address_of(lowering, variable), value);
    return c_assign(lowering->arena, db12_lower_variable(lowering, variable), value);
}

CExpr *db12_lower_assignment(Lowering *lowering, const Stmt *stmt) {
    const Variable *variable = db12_variable_of(stmt->target);
    if (!db12_is_whole(stmt->target)) {
        CExpr *index = db12_lower_value(lowering, stmt->target->right);
        CExpr *value = db12_lower_value(lowering, stmt->values[0]);
        if (db12_can_store_item(lowering, stmt))
            return c_assign(lowering->arena, db12_lower_item(lowering, stmt->target, index), value);
        return C_CALL_NAMED(lowering->arena, "set_element", address_of(lowering, variable), index,
                            value);
    }
    CExpr *change =
        is_counted(lowering, variable) ? lower_in_place(lowering, variable, stmt->values[0]) : NULL;
    return change ? change : store(lowering, variable, lower_assigned(lowering, stmt));
}

/* ---- Calls and returns ---- */

static CExpr *lower_argument(Lowering *lowering, const Stmt *call, int slot) {
    const Routine *callee = callee_of(call);
    bool is_passed = SLOT_BIT(slot) & PASSED_SLOTS;
    if (!is_passed)
        return db12_lower_variable(lowering, lowering->program->slots[slot]);
    Slots still_needed = (call->after->live & ~PASSED_SLOTS) |
                         db12_slots_passed(call, callee->parameters & ~SLOT_BIT(slot));
    if (callee->borrowed & SLOT_BIT(slot))
        still_needed = ~(Slots)0;
    return lower_handed_on(lowering, call->values[slot - SLOT_Q], still_needed);
}

static CExpr *lower_depth(const Lowering *lowering) {
    Arena *arena = lowering->arena;
    CExpr *one = c_integer(arena, 1);
    return lowering->depth ? c_binary(arena, C_ADD, c_variable(arena, lowering->depth), one) : one;
}

static CExpr *lower_call(Lowering *lowering, const Stmt *stmt) {
    Arena *arena = lowering->arena;
    const Routine *callee = callee_of(stmt);
    CExpr *call = c_call(arena, c_function(arena, callee->in_c));
    for (Slots slots = callee->parameters; slots; slots &= ~SLOT_BIT(next_parameter(slots)))
        c_append(arena, call, lower_argument(lowering, stmt, next_parameter(slots)));
    for (Slots slots = callee->results; is_several(callee->results) && slots; slots &= slots - 1)
        c_append(arena, call, address_of(lowering, lowering->program->slots[first_slot(slots)]));
    return callee->counts_depth ? c_append(arena, call, lower_depth(lowering)) : call;
}

static CExpr *lower_call_statement(Lowering *lowering, const Stmt *stmt) {
    const Routine *callee = callee_of(stmt);
    CExpr *call = lower_call(lowering, stmt);
    if (!callee->results || is_several(callee->results))
        return call;
    int slot = first_slot(callee->results);
    if (db12_slots_received(stmt))
        return store(lowering, lowering->program->slots[slot], call);
    bool is_loose = range_is_counted(callee->result_ranges[slot - SLOT_Q]);
    return is_loose ? C_CALL_NAMED(lowering->arena, "discard", call) : call;
}

static CExpr *kept(const Lowering *lowering, CExpr *value, Range range) {
    return range_is_counted(range) ? C_CALL_NAMED(lowering->arena, "keep", value) : value;
}

CExpr *db12_lower_first_value(Lowering *lowering, const Stmt *stmt, int slot) {
    if (stmt->kind == STMT_CALL)
        return kept(lowering, lower_call(lowering, stmt),
                    callee_of(stmt)->result_ranges[slot - SLOT_Q]);
    return kept(lowering, lower_assigned(lowering, stmt), stmt->assigned);
}

static CExpr *held_locals(const Lowering *lowering) {
    Arena *arena = lowering->arena;
    CExpr *list = C_CALL_NAMED(arena, "LOCALS", NULL);
    for (Slots slots = lowering->held; slots; slots &= slots - 1)
        c_append(arena, list, c_variable(arena, lowering->locals[first_slot(slots)]));
    return list;
}

static CExpr *lower_result(Lowering *lowering, const Stmt *stmt) {
    if (!stmt->call)
        return db12_lower_whole(lowering,
                                stmt->values[first_slot(lowering->routine->results) - SLOT_Q]);
    /* No array may be moved out of a variable that the same expression releases. */
    Slots held = lowering->held;
    lowering->held = 0;
    CExpr *call = lower_call(lowering, stmt->call);
    lowering->held = held;
    return call;
}

static CExpr *give_result(Lowering *lowering, const Stmt *stmt, int slot) {
    Arena *arena = lowering->arena;
    CExpr *pointer = c_variable(arena, lowering->result_pointers[slot - SLOT_Q]);
    CExpr *value = db12_lower_whole(lowering, stmt->values[slot - SLOT_Q]);
    if (lowering->routine->counted_by_callers & SLOT_BIT(slot))
        return C_CALL_NAMED(arena, "set", pointer, value);
    return c_binary(arena, C_ASSIGN, c_unary(arena, C_DEREFERENCE, pointer), value);
}

static void lower_return(Lowering *lowering, CBlock *out, const Stmt *stmt) {
    Arena *arena = lowering->arena;
    Slots results = lowering->routine->results;
    CExpr *result = results && !is_several(results) ? lower_result(lowering, stmt) : NULL;
    for (Slots slots = result ? 0 : results; slots; slots &= slots - 1)
        add_expression(lowering, out, give_result(lowering, stmt, first_slot(slots)));
    if (lowering->held && result)
        result = C_CALL_NAMED(arena, "leave", result, held_locals(lowering));
    else if (lowering->held && lowering->routine->label)
        add_expression(lowering, out, C_CALL_NAMED(arena, "release", held_locals(lowering)));
    c_add_new(arena, out, C_RETURN, result, lowering->line);
}

/* ---- The rest ---- */

static CExpr *lower_print(Lowering *lowering, const Expr *value) {
    Arena *arena = lowering->arena;
    if (value->kind == EXPR_STRING)
        return C_CALL_NAMED(arena, "print_text", c_string(arena, value->text));
    return C_CALL_NAMED(arena, "print", db12_lower_value(lowering, value));
}

/* The statements that are one call of the runtime, with their values in order. */
static const struct {
    const char *function;
    bool takes_line;
} plain_calls[] = {
    [STMT_REDIM] = {.function = "redim", .takes_line = true},
    [STMT_WRITE] = {.function = "write_number"},
    [STMT_GOTO] = {.function = "move_cursor"},
    [STMT_COLOR] = {.function = "set_color"},
    [STMT_BSAVE] = {.function = "bsave", .takes_line = true},
    [STMT_RUN] = {.function = "run_file", .takes_line = true},
};

static CExpr *lower_plain_call(Lowering *lowering, const Stmt *stmt) {
    Arena *arena = lowering->arena;
    CExpr *call = C_CALL_NAMED(arena, plain_calls[stmt->kind].function,
                               stmt->target ? address_of(lowering, stmt->target->variable) : NULL);
    for (int i = 0; stmt->values[i]; i++)
        c_append(arena, call, db12_lower_value(lowering, stmt->values[i]));
    return plain_calls[stmt->kind].takes_line ? c_append(arena, call, db12_lower_line(lowering))
                                              : call;
}

static CExpr *lower_effect(Lowering *lowering, const Stmt *stmt) {
    switch (stmt->kind) {
    case STMT_ASSIGN: return db12_lower_assignment(lowering, stmt);
    case STMT_CALL: return lower_call_statement(lowering, stmt);
    case STMT_PRINT: return lower_print(lowering, stmt->values[0]);
    case STMT_END:
        return C_CALL_NAMED(lowering->arena, "basalt_exit", c_integer(lowering->arena, 0));
    default: return lower_plain_call(lowering, stmt);
    }
}

void db12_lower_simple(Lowering *lowering, CBlock *out, const Stmt *stmt) {
    size_t first = out->count;
    if (stmt->kind == STMT_RETURN || (stmt->kind == STMT_END && !lowering->routine->label)) {
        lower_return(lowering, out, stmt);
    } else {
        add_expression(lowering, out, lower_effect(lowering, stmt));
        VEC_LAST(*out)->never_returns = stmt->kind == STMT_END || stmt->kind == STMT_RUN;
    }
    out->items[first]->comment = stmt->comment;
}
