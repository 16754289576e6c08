/* Assignments, in the forms that let a string or an array change in place. */
#include <string.h>

#include "languages/dumbbasic/db14/lower.h"

bool db14_is_declared_late(const Variable *variable) {
    return variable->storage == STORAGE_LOCAL && !variable->is_parameter &&
           !(variable->cell.kinds & KINDS_ON_HEAP) && !variable->is_read_unset &&
           !variable->is_read_after_loop;
}

Code db14_store(Lowering *lowering, const Variable *variable, Code value) {
    Arena *arena = lowering->arena;
    value.c = variable->cell.kinds & KINDS_ON_HEAP
                  ? C_CALL_NAMED(arena, "SET", c_variable(arena, variable->c), value.c)
                  : c_assign(arena, c_variable(arena, variable->c), value.c);
    return value;
}

Code db14_lower_dimension(Lowering *lowering, const Variable *array) {
    size_t count = array->extents.count;
    Code *extents = NEW_ARRAY(lowering->arena, Code, count);
    for (size_t i = 0; i < count; i++)
        extents[i] = db14_lower_as(lowering, array->extents.items[i], TAKES_INTEGER);
    Code code = db14_apply(lowering, c_name(lowering->arena, "DIM"), extents, count, UNORDERED);
    code.effects.actions |= MAY_FAIL;
    return code;
}

/* Whether two expressions are spelt alike, and call no function of the program's. */
static bool are_alike(const Expr *a, const Expr *b) {
    if (a->kind != b->kind || a->operands.count != b->operands.count)
        return false;
    for (size_t i = 0; i < a->operands.count; i++)
        if (!are_alike(a->operands.items[i], b->operands.items[i]))
            return false;
    switch (a->kind) {
    case EXPR_NUMBER: return strcmp(a->number.text, b->number.text) == 0;
    case EXPR_VARIABLE: return a->variable == b->variable;
    case EXPR_OPERATION:
        return a->operation == b->operation &&
               !(a->operation->actions & (DOES_IO | CONTROLS_ROUNDING));
    default: return false;
    }
}

/* Whether it is `target = target ## ...`, and it does not matter when the target is read. */
static bool is_append(const Expr *target, const Expr *value) {
    const Expr *first = value;
    while (is_operator(first, OP_CONCATENATE))
        first = first->operands.items[0];
    return first != value && are_alike(target, first) &&
           !db14_effects_conflict(target->effects, value->effects);
}

/* The subscripts of a target from the left, and room for one more operand. */
static Code *lower_subscripts(Lowering *lowering, const Expr *target, size_t *count) {
    *count = 0;
    for (const Expr *part = target; part->kind != EXPR_VARIABLE; part = part->operands.items[0])
        ++*count;
    Code *operands = NEW_ARRAY(lowering->arena, Code, *count + 1);
    for (size_t i = *count; i--; target = target->operands.items[0])
        operands[i] = db14_lower_as(lowering, target->operands.items[1], TAKES_INTEGER);
    return operands;
}

static CExpr *slot_of(Arena *arena, const Expr *target, const Code *subscripts, size_t count) {
    CExpr *slot = c_variable(arena, root_variable(target)->c);
    for (size_t i = 0; i < count; i++)
        slot = C_CALL_NAMED(arena, "SLOT", slot, subscripts[i].c);
    return slot;
}

CExpr *db14_lower_slot(Lowering *lowering, const Expr *location) {
    size_t count;
    const Code *subscripts = lower_subscripts(lowering, location, &count);
    return slot_of(lowering->arena, location, subscripts, count);
}

static bool is_resize(const Expr *expr) {
    return is_operator(expr, OP_FUNCTION) && strcmp(expr->operation->name, "resize") == 0;
}

/* Whether the call would have to copy the argument, if something else still held it. */
static bool changes_argument(const Expr *call, size_t index) {
    if (!(call->operands.items[index]->kinds & (KIND_STRING | KIND_ARRAY)))
        return false;
    return call->kind == EXPR_CALL ? call->function->parameters.items[index]->is_changed
                                   : is_resize(call) && index == 0;
}

/* Whether an element is the same one before and after the value is computed. */
static bool is_same_element_after(const Expr *element, const Expr *value) {
    for (const Expr *part = element; part->operands.count; part = part->operands.items[0])
        if (part->operands.items[1]->operands.count)
            return false;
    return !db14_effects_conflict(element->effects, value->effects);
}

/* In `a = f(a; ...)`, the argument `a`, if nothing but f's parameter will look at it again. */
static const Expr *replaced_argument(const Expr *target, const Expr *value) {
    const Variable *root = root_variable(target);
    bool is_call = value->kind == EXPR_CALL, is_whole = target->kind == EXPR_VARIABLE;
    if (value->effects.writes & root->bit ||
        (is_call && value->function->effects.reads & root->bit))
        return NULL;
    for (size_t i = 0; i < value->operands.count; i++) {
        const Expr *argument = value->operands.items[i];
        bool may_pass_on = is_call && is_whole && argument->kinds & (KIND_STRING | KIND_ARRAY);
        if ((may_pass_on || changes_argument(value, i)) && are_alike(target, argument))
            return is_whole || is_same_element_after(target, value) ? argument : NULL;
    }
    return NULL;
}

Code db14_lower_result(Lowering *lowering, const Expr *value) {
    for (size_t i = 0; i < value->operands.count; i++) {
        const Expr *argument = value->operands.items[i];
        if (argument->kind == EXPR_VARIABLE && argument->variable->storage == STORAGE_LOCAL &&
            changes_argument(value, i))
            return db14_lower_call(lowering, value, argument);
    }
    return db14_lower_as(lowering, value, TAKES_ANY);
}

/* A SLOT can fail, so it is the only thing left that may. */
static Code lower_append(Lowering *lowering, const Expr *target, const Expr *value) {
    size_t count;
    Code *operands = lower_subscripts(lowering, target, &count), *tail = &operands[count];
    *tail = db14_lower_pieces(lowering, value, true);
    tail->must_spill = count && (tail->effects.actions & MAY_FAIL || tail->effects.writes);
    Code code = db14_sequence(lowering, operands, count + 1, UNORDERED);
    code.c = C_CALL_NAMED(lowering->arena, "APPEND",
                          slot_of(lowering->arena, target, operands, count), tail->c);
    code.effects.actions |= MAY_FAIL;
    return code;
}

/* PUT takes its index, then its value, and only then the SLOTs. An array is held before them, in
 * case it is the very one that they are about to change. */
static Code lower_put(Lowering *lowering, const Expr *target, const Expr *value) {
    size_t count;
    Code *operands = lower_subscripts(lowering, target, &count), *stored = &operands[count];
    const Expr *taken = replaced_argument(target, value);
    *stored =
        taken ? db14_lower_call(lowering, value, taken) : db14_lower_as(lowering, value, TAKES_ANY);
    if (count > 1 && value->kinds & KIND_ARRAY && root_variable(value) == root_variable(target))
        *stored = db14_wrap(lowering, *stored, "HOLD", AS_VALUE);
    Code code =
        db14_sequence(lowering, operands, count + 1, count > 1 ? UNORDERED : FAILURES_ORDERED);
    code.c =
        C_CALL_NAMED(lowering->arena, "PUT", slot_of(lowering->arena, target, operands, count - 1),
                     operands[count - 1].c, stored->c);
    code.effects.actions |= MAY_FAIL;
    return code;
}

Code db14_lower_assignment(Lowering *lowering, const Expr *target, const Expr *value) {
    if (is_append(target, value))
        return lower_append(lowering, target, value);
    if (target->kind != EXPR_VARIABLE)
        return lower_put(lowering, target, value);
    const Expr *taken = replaced_argument(target, value);
    return db14_store(lowering, target->variable,
                      taken ? db14_lower_call(lowering, value, taken)
                            : db14_lower_for(lowering, value, target->variable));
}

static bool is_mentioned_after(const Exprs *arguments, size_t index, const Variable *parameter) {
    while (++index < arguments->count)
        if (db14_mentions(arguments->items[index], parameter))
            return true;
    return false;
}

/* A parameter is assigned at once, unless a later argument still needs its old value. */
void db14_lower_tailcall_arguments(Lowering *lowering, CBlock *block, const Stmt *tailcall) {
    Arena *arena = lowering->arena;
    CBlock delayed = {0};
    for (size_t i = 0; i < tailcall->arguments.count; i++) {
        Variable *parameter = lowering->function->parameters.items[i];
        const Expr *argument = tailcall->arguments.items[i];
        if (is_variable(argument, parameter))
            continue;
        if (!is_mentioned_after(&tailcall->arguments, i, parameter)) {
            const Expr target = {.kind = EXPR_VARIABLE, .variable = parameter};
            db14_add_code(lowering, block, db14_lower_assignment(lowering, &target, argument),
                          tailcall->line);
            continue;
        }
        Code next = db14_lower_for(lowering, argument, parameter);
        next.must_spill = true;
        db14_spill(lowering, &next, arena_format(arena, "next_%s", parameter->name));
        next.c = db14_prepare_code(lowering, block, next, tailcall->line);
        c_add_new(arena, &delayed, C_EXPRESSION, db14_store(lowering, parameter, next).c,
                  tailcall->line);
    }
    c_add_all(arena, block, &delayed);
}
