/* Keeps the evaluation of operands from left to right, which C does not. An operand is computed
 * early, into a variable, only if a program could tell the difference or if the expression would
 * nest more deeply than compilers allow. */
#include "languages/dumbbasic/db14/lower.h"

Code db14_plain_code(CExpr *c, Form form) {
    return (Code){.c = c, .form = form};
}

Code db14_wrap(Lowering *lowering, Code code, const char *macro, Form form) {
    code.c = C_CALL_NAMED(lowering->arena, macro, code.c);
    code.form = form;
    code.depth++;
    code.is_borrowed = false;
    return code;
}

static Code as_truth(Lowering *lowering, Code code) {
    if (code.form == AS_VALUE)
        return db14_wrap(lowering, code, "IS_TRUE", AS_TRUTH);
    if (code.form != AS_TRUTH)
        code.c = c_binary(lowering->arena, C_NOT_EQUAL, code.c, c_integer(lowering->arena, 0));
    code.form = AS_TRUTH;
    return code;
}

Code db14_convert(Lowering *lowering, Code code, Takes takes) {
    if (takes == TAKES_TRUTH)
        return as_truth(lowering, code);
    if (takes == TAKES_INTEGER)
        return code.form == AS_VALUE ? db14_wrap(lowering, code, "INT", AS_LONG) : code;
    if (code.form == AS_VALUE)
        return code;
    return db14_wrap(lowering, code, code.form == AS_LONG ? "NUM20" : "NUM", AS_VALUE);
}

/* Whether its value is only lent by a variable that may change before the value is used. */
static bool needs_holding(const Code *code) {
    const Variable *root = code->source ? root_variable(code->source) : NULL;
    return root && code->form == AS_VALUE && code->source->kinds & KINDS_ON_HEAP &&
           (root->bit || code->must_spill);
}

void db14_spill(Lowering *lowering, Code *code, const char *name) {
    if (needs_holding(code))
        *code = db14_wrap(lowering, *code, "HOLD", AS_VALUE);
    code->c = c_spill(lowering->arena, &code->spills, name, db14_type_of(code->form), code->c, 0);
    code->depth = 0;
    code->source = NULL;
    code->must_spill = code->is_borrowed = false;
}

static const char *name_for(Lowering *lowering, const Expr *source) {
    if (source && source->kind == EXPR_VARIABLE)
        return arena_format(lowering->arena, "old_%s", source->variable->name);
    if (source && source->kind == EXPR_CALL)
        return arena_format(lowering->arena, "%s_result", source->function->name);
    if (source && is_operator(source, OP_FUNCTION))
        return arena_format(lowering->arena, "%s_result", source->operation->name);
    return source && is_operator(source, OP_INDEX) ? "element" : "operand";
}

/* Whatever is spilled runs before every operand that is not, and so may overtake one on its left.
 */
static void spill_operands(Lowering *lowering, Code *operands, size_t count, Ordering ordering) {
    Effects later = {0}, overtaking = {0};
    for (size_t i = count; i--;) {
        Code *operand = &operands[i];
        Effects rivals = ordering == UNORDERED ? later : overtaking;
        if (operand->must_spill || db14_effects_conflict(operand->effects, later) ||
            operand->effects.actions & rivals.actions & MAY_FAIL ||
            (operand->depth > 2 && operand->depth + i / 4 >= MAX_CODE_DEPTH))
            db14_spill(lowering, operand, name_for(lowering, operand->source));
        later = db14_join_effects(later, operand->effects);
        if (operand->spills.count)
            overtaking = db14_join_effects(overtaking, operand->effects);
    }
}

Code db14_sequence(Lowering *lowering, Code *operands, size_t count, Ordering ordering) {
    Code whole = {.depth = 1};
    spill_operands(lowering, operands, count, ordering);
    for (size_t i = 0; i < count; i++) {
        const Code *operand = &operands[i];
        if (!whole.spills.count)
            whole.spills = operand->spills;
        else
            c_add_all(lowering->arena, &whole.spills, &operand->spills);
        whole.effects = db14_join_effects(whole.effects, operand->effects);
        int depth = operand->depth + 1 + (int)i / 4; /* tcc stacks the arguments before it */
        whole.depth = depth > whole.depth ? depth : whole.depth;
    }
    return whole;
}

Code db14_apply(Lowering *lowering, CExpr *callee, Code *operands, size_t count,
                Ordering ordering) {
    Code code = db14_sequence(lowering, operands, count, ordering);
    code.c = c_call(lowering->arena, callee);
    for (size_t i = 0; i < count; i++)
        c_append(lowering->arena, code.c, operands[i].c);
    return code;
}

CExpr *db14_in_one_expression(Lowering *lowering, CExpr *first, const Code *code) {
    return c_inline_spills(lowering->arena, first, &code->spills, code->c, &lowering->temporaries);
}

CExpr *db14_declare_spills(Lowering *lowering, CBlock *block, const Code *code, int line) {
    for (size_t i = 0; i < code->spills.count; i++)
        c_add(lowering->arena, block, code->spills.items[i])->line = line;
    return code->c;
}
