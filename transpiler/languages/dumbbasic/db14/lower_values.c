/* Pieces of C: their types, the lines that their errors name, and their order. C does not evaluate
 * operands from left to right. One is computed early, into a variable, only if a program could tell
 * the difference or if the expression would nest more deeply than compilers allow. */
#include "languages/dumbbasic/db14/lower.h"

Form db14_form_of(unsigned kinds) {
    if (is_counter(kinds))
        return kinds & KIND_SHORT ? AS_SHORT : AS_LONG;
    return is_real(kinds) ? AS_REAL : AS_VALUE;
}

const CType *db14_type_of(Form form) {
    static const CType value_type = {"Value", 0}, real_type = {"Real", 0};
    return form == AS_VALUE   ? &value_type
           : form == AS_REAL  ? &real_type
           : form == AS_TRUTH ? &c_type_bool
                              : &c_type_int64;
}

Takes db14_takes_form(Form form) {
    return form == AS_VALUE ? TAKES_ANY : form == AS_REAL ? TAKES_REAL : TAKES_INTEGER;
}

Code db14_plain_code(CExpr *c, Form form) {
    return (Code){.c = c, .form = form};
}

/* Whether it is one of the runtime's macros that may end with a line. */
static bool takes_line(const CExpr *callee) {
    static const char *const others[] = {"concat",   "dim",       "hold",    "num",     "num20",
                                         "to_real",  "from_real", "rounded", "int_rem", "int_abs",
                                         "real_dim", "instr",     "inchr"};
    if (callee->kind != C_NAME || slice_starts_with(slice_of(callee->name), "db14_"))
        return false;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (slice_is(slice_of(callee->name), others[i]))
            return false;
    return true;
}

Code db14_with_call(Lowering *lowering, Code code, CExpr *call, bool may_fail) {
    code.c = call;
    code.is_borrowed = code.is_int = code.is_flag = false;
    code.effects.actions |= may_fail ? MAY_FAIL : 0;
    if (may_fail || (code.checks.count && takes_line(call->operands.items[0]))) {
        code.checks = (CExprs){0};
        VEC_PUSH(lowering->arena, code.checks, call);
    }
    return code;
}

static Code wrapped(Lowering *lowering, Code code, const char *macro, Form form, bool may_fail) {
    code = db14_with_call(lowering, code, C_CALL_NAMED(lowering->arena, macro, code.c), may_fail);
    code.form = form;
    code.depth++;
    return code;
}

Code db14_wrap(Lowering *lowering, Code code, const char *macro, Form form) {
    return wrapped(lowering, code, macro, form, false);
}

CExpr *db14_located(Lowering *lowering, Code *code) {
    Arena *arena = lowering->arena;
    for (size_t i = 0; i < code->checks.count; i++) {
        CExpr *call = code->checks.items[i];
        if (!takes_line(call->operands.items[0])) {
            CExpr *inner = NEW(arena, CExpr);
            *inner = *call;
            *call = *C_CALL_NAMED(arena, "call", inner);
        }
        c_append(arena, call, c_source_line(arena, lowering->line));
    }
    code->checks = (CExprs){0};
    return code->c;
}

static Code as_truth(Lowering *lowering, Code code) {
    bool may_fail = !code.source || !db14_has_truth(code.source);
    if (code.form == AS_VALUE)
        return wrapped(lowering, code, "is_true", AS_TRUTH, may_fail);
    if (code.form == AS_REAL && may_fail)
        return wrapped(lowering, code, "real_is_true", AS_TRUTH, true);
    if (code.form != AS_TRUTH)
        code.c = c_binary(lowering->arena, C_NOT_EQUAL, code.c, c_integer(lowering->arena, 0));
    code.form = AS_TRUTH;
    return code;
}

static Code as_integer(Lowering *lowering, Code code) {
    if (code.form != AS_VALUE && code.form != AS_REAL)
        return code;
    return wrapped(lowering, code, code.form == AS_REAL ? "real_to_int" : "to_int", AS_LONG,
                   code.effects.actions & MAY_FAIL);
}

/* C converts an integer by itself. */
static Code as_real(Lowering *lowering, Code code) {
    if (code.form == AS_VALUE)
        return db14_wrap(lowering, code, "to_real", AS_REAL);
    code.form = AS_REAL;
    return code;
}

Code db14_convert(Lowering *lowering, Code code, Takes takes) {
    switch (takes) {
    case TAKES_TRUTH: return as_truth(lowering, code);
    case TAKES_INTEGER: return as_integer(lowering, code);
    case TAKES_REAL: return as_real(lowering, code);
    default: break;
    }
    if (code.form == AS_VALUE)
        return code;
    const char *macro = code.form == AS_REAL ? "from_real" : code.form == AS_LONG ? "num20" : "num";
    return db14_wrap(lowering, code, macro, AS_VALUE);
}

/* Whether its value is only lent by a variable that may change before the value is used. */
static bool needs_holding(const Code *code) {
    const Variable *root = code->source ? root_variable(code->source) : NULL;
    return root && code->form == AS_VALUE && code->source->kinds & KINDS_ON_HEAP &&
           (root->bit || code->must_spill);
}

void db14_spill(Lowering *lowering, Code *code, const char *name) {
    if (needs_holding(code))
        *code = db14_wrap(lowering, *code, "hold", AS_VALUE);
    CExpr *value = db14_located(lowering, code);
    code->c = c_spill(lowering->arena, &code->spills, name, db14_type_of(code->form), value,
                      lowering->line);
    code->is_int = code->form == AS_TRUTH;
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
        for (size_t j = 0; j < operand->checks.count; j++)
            VEC_PUSH(lowering->arena, whole.checks, operand->checks.items[j]);
        whole.effects = db14_join_effects(whole.effects, operand->effects);
        int depth = operand->depth + 1 + (int)i / 4; /* tcc stacks the arguments before it */
        whole.depth = depth > whole.depth ? depth : whole.depth;
    }
    return whole;
}

Code db14_apply(Lowering *lowering, CExpr *callee, Code *operands, size_t count, bool may_fail) {
    bool is_ordered = takes_line(callee) ||
                      (callee->kind == C_NAME && slice_is(slice_of(callee->name), "concat"));
    Code code = db14_sequence(lowering, operands, count, is_ordered ? FAILURES_ORDERED : UNORDERED);
    CExpr *call = c_call(lowering->arena, callee);
    for (size_t i = 0; i < count; i++)
        c_append(lowering->arena, call, operands[i].c);
    return db14_with_call(lowering, code, call, may_fail);
}

CExpr *db14_prepare_code(Lowering *lowering, CBlock *block, Code code) {
    c_add_all(lowering->arena, block, &code.spills);
    return db14_located(lowering, &code);
}

CStmt *db14_add_code(Lowering *lowering, CBlock *block, Code code) {
    CExpr *expr = db14_prepare_code(lowering, block, code);
    return c_add_new(lowering->arena, block, C_EXPRESSION, expr, lowering->line);
}
