/* Values on their way into C: conversions, and keeping their effects in order. */
#include <string.h>

#include "c/spill.h"
#include "languages/basic/lower/lower.h"

/* Compilers limit how deep an expression may be. */
enum { MAX_VALUE_DEPTH = 60 };

/* A DEF function reports the line that called it. */
CExpr *line_argument(Lowerer *lowerer) {
    if (lowerer->origin)
        lowerer->origin->names_its_line = true;
    if (lowerer->function)
        lowerer->function->takes_line = true;
    if (!lowerer->function || lowerer->program->is_plain)
        return c_source_line(lowerer->arena, lowerer->line->number);
    return c_variable(lowerer->arena, lowerer->line_parameter);
}

CStmt *add_code(Lowerer *lowerer, CStmtKind kind, CExpr *expr) {
    return c_add_new(lowerer->arena, lowerer->out, kind, expr, lowerer->line->file_line);
}

Value held_value(Lowerer *lowerer, Value value, const char *name) {
    CExpr *held = c_spill_to(lowerer->arena, lowerer->out, new_local(lowerer, name, value.form),
                             value.c, lowerer->line->file_line);
    return (Value){held, value.form, value.effects, 0};
}

static void move_last_statement(CBlock *block, size_t to) {
    CStmt *last = VEC_LAST(*block);
    memmove(&block->items[to + 1], &block->items[to], (block->count - 1 - to) * sizeof last);
    block->items[to] = last;
}

/* Which of two failures is reported is left open, as is the order of two warnings in one sum: to
 * fix those would take a variable for nearly every subscript and division. */
static bool must_precede(Effects first, Effects later, bool are_arguments) {
    return (first & later & (are_arguments ? HAS_STATE | WARNS : HAS_STATE)) != 0;
}

Value *lower_operands(Lowerer *lowerer, Exprs operands, bool are_arguments) {
    Value *values = NEW_ARRAY(lowerer->arena, Value, operands.count + 1);
    size_t *ends = NEW_ARRAY(lowerer->arena, size_t, operands.count);
    for (size_t i = 0; i < operands.count; i++) {
        values[i] = lower_expression(lowerer, operands.items[i]);
        ends[i] = lowerer->out->count;
    }
    Effects later = 0;
    for (size_t i = operands.count; i-- > 0; later |= values[i].effects) {
        bool is_deep = values[i].depth > MAX_VALUE_DEPTH;
        if (is_deep || (must_precede(values[i].effects, later, are_arguments) &&
                        values[i].c->kind != C_VARIABLE)) {
            values[i] = held_value(lowerer, values[i], is_deep ? "part" : "first");
            move_last_statement(lowerer->out, ends[i]);
        }
    }
    return values;
}

Value value_from(CExpr *c, Form form, const Value *parts, size_t count) {
    Value value = {c, form, 0, 1};
    for (size_t i = 0; i < count; i++) {
        value.effects |= parts[i].effects;
        value.depth = parts[i].depth >= value.depth ? parts[i].depth + 1 : value.depth;
    }
    return value;
}

Value call_runtime(Lowerer *lowerer, const char *name, Form form, Effects effects,
                   const Value *arguments, size_t count) {
    Value value = value_from(C_CALL_NAMED(lowerer->arena, name, NULL), form, arguments, count);
    for (size_t i = 0; i < count; i++)
        c_append(lowerer->arena, value.c, arguments[i].c);
    if (effects & TAKES_LINE)
        c_append(lowerer->arena, value.c, line_argument(lowerer));
    value.c->is_pure = !effects && count; /* one without arguments, such as ERR, reads something */
    value.effects |= effects;
    return value;
}

bool is_call_of(const CExpr *expr, const char *name) {
    return expr->kind == C_CALL && expr->operands.items[0]->kind == C_NAME &&
           strcmp(expr->operands.items[0]->name, name) == 0;
}

Value as_form(Lowerer *lowerer, Value value, Form form) {
    if (value.form == form)
        return value;
    if (value.c->kind == C_INTEGER)
        value.c = c_real(lowerer->arena, c_type_of(form), (double)value.c->integer);
    else if (form == AS_INT && (is_call_of(value.c, "trunc") || is_call_of(value.c, "truncf")))
        value.c = c_cast(lowerer->arena, &c_type_int, value.c->operands.items[1]);
    else
        value.c = c_cast(lowerer->arena, c_type_of(form), value.c);
    return value_from(value.c, form, &value, 1);
}

Value as_whole(Lowerer *lowerer, Value value, Range range) {
    if (value.form == AS_INT || fits_int(range, TYPE_DOUBLE))
        return as_form(lowerer, value, AS_INT);
    return call_runtime(lowerer, "whole", AS_INT, 0, &value, 1);
}

Value as_integer(Lowerer *lowerer, Value value, Range range) {
    if (range.is_whole && range_is_within(range, INT16_MIN, INT16_MAX))
        return as_form(lowerer, value, AS_INT);
    const char *name = value.form == AS_INT ? microsoft_name(lowerer, "checked_int") : "to_integer";
    return call_runtime(lowerer, name, AS_INT, FAILS, &value, 1);
}
