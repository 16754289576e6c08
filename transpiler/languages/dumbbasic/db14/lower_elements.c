/* The elements of arrays: reading them, and assigning to them. */
#include "languages/dumbbasic/db14/lower.h"

Code db14_lower_dimension(Lowering *lowering, const Variable *array) {
    size_t count = array->extents.count;
    Code *extents = NEW_ARRAY(lowering->arena, Code, count);
    for (size_t i = 0; i < count; i++)
        extents[i] = db14_lower_as(lowering, array->extents.items[i], TAKES_INTEGER);
    const char *macro = holds_reals(array->innermost) ? "real_dim" : "dim";
    return db14_apply(lowering, c_name(lowering->arena, macro), extents, count, true);
}

Code *db14_lower_subscripts(Lowering *lowering, const Expr *target, size_t *count) {
    *count = 0;
    for (const Expr *part = target; part->kind != EXPR_VARIABLE; part = part->operands.items[0])
        ++*count;
    Code *operands = NEW_ARRAY(lowering->arena, Code, *count + 1);
    for (size_t i = *count; i--; target = target->operands.items[0])
        operands[i] = db14_lower_as(lowering, target->operands.items[1], TAKES_INTEGER);
    return operands;
}

CExpr *db14_slot_of(Arena *arena, const Expr *target, const Code *subscripts, size_t count) {
    CExpr *slot = c_variable(arena, root_variable(target)->c);
    for (size_t i = 0; i < count; i++)
        slot = C_CALL_NAMED(arena, "slot", slot, subscripts[i].c);
    return slot;
}

/* As in `real_put_2(array, i, j, x)`, where `count` operands follow the array. */
static CExpr *access_by(Arena *arena, const char *macro, bool has_two_subscripts, CExpr *array,
                        const Code *operands, size_t count) {
    CExpr *call =
        C_CALL_NAMED(arena, has_two_subscripts ? arena_format(arena, "%s_2", macro) : macro, array);
    for (size_t i = 0; i < count; i++)
        c_append(arena, call, operands[i].c);
    return call;
}

static bool needs_no_check(const Expr *element) {
    const Expr *row = element->operands.items[0];
    return db14_is_in_bounds(element) && (row->kind == EXPR_VARIABLE || db14_is_in_bounds(row));
}

/* An element of a C array, which is assigned `value` unless that is NULL. */
static Code lower_fixed(Lowering *lowering, const Expr *element, const Expr *value) {
    Arena *arena = lowering->arena;
    size_t rank;
    Code *operands = db14_lower_subscripts(lowering, element, &rank);
    if (value)
        operands[rank] = db14_lower_as(lowering, value, TAKES_REAL);
    size_t count = rank + (value != NULL);
    bool is_checked = !needs_no_check(element);
    Code code = db14_sequence(lowering, operands, count, is_checked ? FAILURES_ORDERED : UNORDERED);
    code.form = AS_REAL;
    code.c = c_variable(arena, root_variable(element)->c);
    if (is_checked) {
        const char *macro = value ? "fixed_put" : "fixed_at";
        return db14_with_call(lowering, code,
                              access_by(arena, macro, rank == 2, code.c, operands, count), true);
    }
    for (size_t i = 0; i < rank; i++)
        code.c = c_index(arena, code.c, operands[i].c);
    if (value)
        code.c = c_assign(arena, code.c, operands[rank].c);
    return code;
}

/* Two subscripts go together if it cannot matter that the second comes before the first's check. */
static bool has_subscript_pair(const Expr *element) {
    const Expr *row = element->operands.items[0], *last = element->operands.items[1];
    return is_operator(row, OP_INDEX) && root_variable(row) && !is_real(row->kinds) &&
           !last->effects.actions && !last->effects.writes;
}

Code db14_lower_element(Lowering *lowering, const Expr *element) {
    Arena *arena = lowering->arena;
    Form form = db14_form_of(element->kinds);
    if (db14_is_fixed_element(element))
        return lower_fixed(lowering, element, NULL);
    bool is_pair = has_subscript_pair(element);
    const Expr *first = is_pair ? element->operands.items[0] : element;
    size_t count = is_pair ? 2 : 1;
    Code operands[3];
    operands[0] = db14_lower_as(lowering, first->operands.items[0], TAKES_ARRAY);
    operands[1] = db14_lower_as(lowering, first->operands.items[1], TAKES_INTEGER);
    if (is_pair)
        operands[2] = db14_lower_as(lowering, element->operands.items[1], TAKES_INTEGER);
    Code code = db14_sequence(lowering, operands, count + 1, FAILURES_ORDERED);
    CExpr *call = operands[0].c;
    bool is_borrowed = operands[0].is_borrowed;
    if (is_borrowed)
        call = access_by(arena, form == AS_REAL ? "real_at" : "at", is_pair, call, operands + 1,
                         count);
    for (size_t i = 1; !is_borrowed && i <= count; i++)
        call = C_CALL_NAMED(arena, "pick", call, operands[i].c);
    code = db14_with_call(lowering, code, call, true);
    code.form = is_borrowed ? form : AS_VALUE;
    code.is_borrowed = is_borrowed && form == AS_VALUE;
    return form == AS_REAL ? db14_convert(lowering, code, TAKES_REAL) : code;
}

/* `put` takes its subscripts, then its value, and only then the slots. An array is held before
 * them, in case it is the very one that they are about to change. */
Code db14_lower_put(Lowering *lowering, const Expr *target, const Expr *value, const Expr *taken) {
    if (db14_is_fixed_element(target))
        return lower_fixed(lowering, target, value);
    size_t count;
    Code *operands = db14_lower_subscripts(lowering, target, &count), *stored = &operands[count];
    bool as_real = is_real(target->kinds);
    Takes takes = as_real ? TAKES_REAL : TAKES_ANY;
    *stored = taken ? db14_convert(lowering, db14_lower_call(lowering, value, taken), takes)
                    : db14_lower_as(lowering, value, takes);
    if (count > 1 && value->kinds & KIND_ARRAY && root_variable(value) == root_variable(target))
        *stored = db14_wrap(lowering, *stored, "hold", AS_VALUE);
    Code code =
        db14_sequence(lowering, operands, count + 1, count > 2 ? UNORDERED : FAILURES_ORDERED);
    size_t slots = count > 2 ? count - 1 : 0;
    CExpr *call = access_by(lowering->arena, as_real ? "real_put" : "put", count == 2,
                            db14_slot_of(lowering->arena, target, operands, slots),
                            operands + slots, count + 1 - slots);
    return db14_with_call(lowering, code, call, true);
}
