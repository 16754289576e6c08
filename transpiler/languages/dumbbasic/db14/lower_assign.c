/* Assignments, in the forms that let a string or an array change in place. */
#include <string.h>

#include "languages/dumbbasic/db14/lower.h"

bool db14_is_declared_late(const Variable *variable) {
    return variable->storage == STORAGE_LOCAL && !variable->is_parameter &&
           !(variable->cell.kinds & KINDS_ON_HEAP) && !variable->is_read_unset &&
           !variable->is_read_after_loop && !variable->stays_at_top && !variable->is_fixed;
}

Code db14_store(Lowering *lowering, const Variable *variable, Code value) {
    Arena *arena = lowering->arena;
    CExpr *target = c_variable(arena, variable->c);
    if (variable->cell.kinds & KINDS_ON_HEAP)
        return db14_with_call(lowering, value, C_CALL_NAMED(arena, "set", target, value.c), false);
    value.c = c_assign(arena, target, value.c);
    return value;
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

static Code lower_taking(Lowering *lowering, const Expr *call, const Expr *taken,
                         const Cell *cell) {
    return db14_convert(lowering, db14_lower_call(lowering, call, taken),
                        db14_takes_form(db14_form_of(cell->kinds)));
}

Code db14_lower_result(Lowering *lowering, const Expr *value) {
    for (size_t i = 0; i < value->operands.count; i++) {
        const Expr *argument = value->operands.items[i];
        if (argument->kind == EXPR_VARIABLE && argument->variable->storage == STORAGE_LOCAL &&
            changes_argument(value, i))
            return lower_taking(lowering, value, argument, &lowering->function->result);
    }
    return db14_lower_for(lowering, value, &lowering->function->result);
}

/* A slot can fail, so it is the only thing left that may. */
static Code lower_append(Lowering *lowering, const Expr *target, const Expr *value) {
    size_t count;
    Code *operands = db14_lower_subscripts(lowering, target, &count), *tail = &operands[count];
    *tail = db14_lower_pieces(lowering, value, true);
    tail->must_spill = count && (tail->effects.actions & MAY_FAIL || tail->effects.writes);
    Code code = db14_sequence(lowering, operands, count + 1, UNORDERED);
    CExpr *slot = db14_slot_of(lowering->arena, target, operands, count);
    return db14_with_call(lowering, code, C_CALL_NAMED(lowering->arena, "append", slot, tail->c),
                          true);
}

Code db14_lower_assignment(Lowering *lowering, const Expr *target, const Expr *value) {
    if (is_append(target, value))
        return lower_append(lowering, target, value);
    const Expr *taken = replaced_argument(target, value);
    if (target->kind != EXPR_VARIABLE)
        return db14_lower_put(lowering, target, value, taken);
    const Cell *cell = &target->variable->cell;
    return db14_store(lowering, target->variable,
                      taken ? lower_taking(lowering, value, taken, cell)
                            : db14_lower_for(lowering, value, cell));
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
            db14_add_code(lowering, block, db14_lower_assignment(lowering, &target, argument));
            continue;
        }
        Code next = db14_lower_for(lowering, argument, &parameter->cell);
        next.must_spill = true;
        db14_spill(lowering, &next, arena_format(arena, "next_%s", parameter->name));
        next.c = db14_prepare_code(lowering, block, next);
        c_add_new(arena, &delayed, C_EXPRESSION, db14_store(lowering, parameter, next).c,
                  tailcall->line);
    }
    c_add_all(arena, block, &delayed);
}
