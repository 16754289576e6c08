/* Small pieces of C that every part of the lowering makes. */
#include "c/spill.h"
#include "languages/tinyscript/lower.h"

CExpr *tiny_line(const Lowerer *lower) {
    return lower->callers_line ? c_variable(lower->arena, lower->callers_line)
                               : c_source_line(lower->arena, lower->line);
}

CStmt *tiny_emit(Lowerer *lower, CExpr *expr) {
    return c_add_new(lower->arena, lower->out, C_EXPRESSION, expr, lower->line);
}

void tiny_emit_assignment(Lowerer *lower, CVar *target, CExpr *value) {
    CExpr *left = c_variable(lower->arena, target);
    if (!c_equal(left, value))
        tiny_emit(lower, c_assign(lower->arena, left, value));
}

void tiny_add_format_text(Buffer *format, Slice text) {
    for (size_t i = 0; i < text.length; i++)
        buffer_repeat(format, text.bytes[i], text.bytes[i] == '%' ? 2 : 1);
}

void tiny_emit_failure(Lowerer *lower, const char *message) {
    enum { MAX_MESSAGE_LENGTH = 1000 };
    Slice text = slice_of(message);
    Buffer format = {.arena = lower->arena};
    text.length = text.length < MAX_MESSAGE_LENGTH ? text.length : MAX_MESSAGE_LENGTH;
    tiny_add_format_text(&format, text);
    CExpr *literal = c_string(lower->arena, slice_of(buffer_text(&format)));
    CExpr *call = C_CALL_NAMED(lower->arena, "basalt_fail", tiny_line(lower), literal);
    tiny_emit(lower, call)->never_returns = true;
}

CVar *tiny_emit_local(Lowerer *lower, const char *name, const CType *type, CExpr *initial) {
    CVar *local = c_new_variable(lower->arena, name, type, C_LOCAL);
    c_add_declaration(lower->arena, lower->out, local, initial, lower->line);
    return local;
}

static const char *temporary_name(Arena *arena, const CExpr *expr) {
    if (expr->kind == C_VARIABLE)
        return arena_format(arena, "old_%s", expr->variable->name);
    const CExpr *callee = expr->kind == C_CALL ? expr->operands.items[0] : NULL;
    if (callee && callee->kind == C_FUNCTION)
        return arena_format(arena, "%s_result", callee->function->name);
    bool gets = callee && slice_ends_with(slice_of(callee->name), "_get");
    return gets ? "item" : "operand";
}

Value tiny_spill(Lowerer *lower, Value value) {
    const char *name = temporary_name(lower->arena, value.c);
    return (Value){
        .c = c_spill(lower->arena, lower->out, name, &c_type_int32, value.c, lower->line)};
}

void tiny_discard(Lowerer *lower, Value value) {
    if (value.effects & (EFFECT_WRITES | EFFECT_STOPS))
        tiny_emit(lower, c_cast(lower->arena, &c_type_void, value.c));
}
