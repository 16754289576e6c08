/* Expressions, and the calls and strings among them. */
#include "languages/dumbbasic/db14/lower.h"

bool db14_mentions(const Expr *expr, const Variable *variable) {
    for (size_t i = 0; i < expr->operands.count; i++)
        if (db14_mentions(expr->operands.items[i], variable))
            return true;
    return is_variable(expr, variable);
}

static bool is_counting(const Expr *expr) {
    return expr->kind == EXPR_OPERATION && expr->operation->yield == YIELD_NUMBER &&
           is_counter(expr->kinds);
}

static Code standing_for(Code code, const Expr *expr) {
    code.effects = expr->effects;
    code.source = expr;
    return code;
}

/* Rounding matters only past 2^34, where every index and count is too large anyway. */
Code db14_lower_as(Lowering *lowering, const Expr *expr, Takes takes) {
    Code code = takes == TAKES_INTEGER && is_counting(expr)
                    ? standing_for(db14_lower_counting(lowering, expr), expr)
                    : db14_lower_expr(lowering, expr);
    return db14_convert(lowering, code, takes);
}

Code db14_lower_for(Lowering *lowering, const Expr *expr, const Cell *cell) {
    return db14_convert(lowering, db14_lower_expr(lowering, expr),
                        db14_takes_form(db14_form_of(cell->kinds)));
}

static Code lower_argument(Lowering *lowering, const Expr *call, size_t index) {
    const Expr *argument = call->operands.items[index];
    if (call->kind == EXPR_CALL)
        return db14_lower_for(lowering, argument, &call->function->parameters.items[index]->cell);
    return db14_lower_as(lowering, argument, (Takes)call->operation->takes[index]);
}

/* Its subscripts are plain, but its slot may fail. */
static Code lower_taken(Lowering *lowering, const Expr *location) {
    size_t count;
    const Code *subscripts = db14_lower_subscripts(lowering, location, &count);
    CExpr *slot = db14_slot_of(lowering->arena, location, subscripts, count);
    return db14_plain_code(C_CALL_NAMED(lowering->arena, "take", slot), AS_VALUE);
}

/* The other arguments that read the variable do so before it is emptied. */
static void take_argument(Lowering *lowering, const Expr *call, Code *operands, const Expr *taken) {
    const Variable *root = root_variable(taken);
    for (size_t i = 0; i < call->operands.count; i++) {
        const Expr *argument = call->operands.items[i];
        if (argument == taken)
            operands[i] = lower_taken(lowering, taken);
        else
            operands[i].must_spill =
                db14_mentions(argument, root) || argument->effects.reads & root->bit;
    }
}

static CExpr *callee_of(Arena *arena, const Expr *call) {
    if (call->kind == EXPR_CALL)
        return c_function(arena, call->function->c);
    if (call->made && holds_reals(call->made))
        return c_name(arena, "real_alloc");
    const Operation *operation = call->operation;
    bool is_mathematics = operation->op == OP_FUNCTION && operation->yield == YIELD_NUMBER;
    return c_name(arena, operation->c_name ? operation->c_name
                         : is_mathematics  ? arena_format(arena, "db14_%s", operation->name)
                                           : operation->name);
}

static Form form_of_result(const Expr *call) {
    if (call->kind == EXPR_CALL)
        return db14_form_of(call->function->result.kinds);
    Yield yield = call->operation->yield;
    return yield == YIELD_TRUTH                          ? AS_TRUTH
           : yield == YIELD_SIGN || yield == YIELD_COUNT ? db14_form_of(call->kinds)
                                                         : AS_VALUE;
}

Code db14_lower_call(Lowering *lowering, const Expr *call, const Expr *taken) {
    Arena *arena = lowering->arena;
    size_t count = call->operands.count;
    Code few[3], *operands = count <= COUNT_OF(few) ? few : NEW_ARRAY(arena, Code, count);
    for (size_t i = 0; i < count; i++)
        operands[i] = lower_argument(lowering, call, i);
    if (taken)
        take_argument(lowering, call, operands, taken);
    Code code = db14_apply(lowering, callee_of(arena, call), operands, count,
                           call->fails_itself || (taken && taken->operands.count));
    code.form = form_of_result(call);
    code.effects = call->effects;
    return code;
}

static Code concatenation(Lowering *lowering, Code *pieces, size_t count) {
    return count == 1
               ? pieces[0]
               : db14_apply(lowering, c_name(lowering->arena, "concat"), pieces, count, true);
}

/* The pieces of a chain of "##" from its last to its first, with adjacent literals made one. */
static Exprs pieces_backwards(Lowering *lowering, const Expr *chain) {
    enum { MAX_JOINED_LITERAL = 200 };
    Exprs pieces = {0};
    for (Expr *rest = (Expr *)chain; rest;) {
        bool has_more = is_operator(rest, OP_CONCATENATE);
        Expr *piece = has_more ? rest->operands.items[1] : rest;
        rest = has_more ? rest->operands.items[0] : NULL;
        Expr *next = pieces.count ? VEC_LAST(pieces) : NULL;
        if (next && next->kind == EXPR_STRING && piece->kind == EXPR_STRING &&
            next->string.length < MAX_JOINED_LITERAL) {
            VEC_LAST(pieces) = NEW(lowering->arena, Expr);
            *VEC_LAST(pieces) = *piece;
            VEC_LAST(pieces)->string = slice_of(arena_format(
                lowering->arena, "%.*s%.*s", SLICE_ARGS(piece->string), SLICE_ARGS(next->string)));
        } else {
            VEC_PUSH(lowering->arena, pieces, piece);
        }
    }
    return pieces;
}

/* One `concat` takes many pieces, but one of the wrong type must stop a later one from talking. */
Code db14_lower_pieces(Lowering *lowering, const Expr *chain, bool skips_first) {
    Exprs sources = pieces_backwards(lowering, chain);
    size_t total = sources.count - skips_first, count = 0;
    Code *pieces =
        NEW_ARRAY(lowering->arena, Code, total < DB14_MAX_PIECES ? total : DB14_MAX_PIECES);
    bool has_doubtful = false;
    while (total--) {
        const Expr *source = sources.items[total];
        if (count == DB14_MAX_PIECES ||
            (count > 1 && has_doubtful && source->effects.actions & DOES_IO)) {
            pieces[0] = concatenation(lowering, pieces, count);
            count = 1;
            has_doubtful = false;
        }
        pieces[count++] = db14_lower_as(lowering, source, TAKES_STRING);
        has_doubtful |= source->kinds != KIND_STRING;
    }
    return concatenation(lowering, pieces, count);
}

/* With C's own +, a call would need a wrapper for its line, and the first of two a statement. */
static bool is_sum_of_calls(const Expr *expr) {
    return expr->is_tally && is_operator(expr, OP_ADD) && db14_form_of(expr->kinds) == AS_SHORT &&
           (expr->operands.items[0]->effects.actions || expr->operands.items[1]->effects.actions);
}

static Code lower_sum_of_calls(Lowering *lowering, const Expr *expr) {
    Code operands[2];
    for (size_t i = 0; i < COUNT_OF(operands); i++)
        operands[i] = db14_lower_expr(lowering, expr->operands.items[i]);
    Code code = db14_apply(lowering, c_name(lowering->arena, "int_plus"), operands, 2, false);
    code.form = AS_SHORT;
    return code;
}

static Code lower_arithmetic(Lowering *lowering, const Expr *expr) {
    if (db14_signed_literal(expr, &(double){0}))
        return db14_lower_literal(lowering, expr);
    if (is_real(expr->kinds))
        return db14_lower_real_operation(lowering, expr);
    if (!is_counter(expr->kinds))
        return db14_lower_call(lowering, expr, NULL);
    if (is_sum_of_calls(expr))
        return lower_sum_of_calls(lowering, expr);
    Code code = db14_lower_counting(lowering, expr);
    bool may_round = code.form == AS_SHORT && !is_exact(expr->range) && !expr->operation->rounding;
    return may_round ? db14_wrap(lowering, code, "rounded", AS_SHORT) : code;
}

static Code lower_operation(Lowering *lowering, const Expr *expr) {
    const Operation *operation = expr->operation;
    if (operation->yield == YIELD_NUMBER)
        return lower_arithmetic(lowering, expr);
    switch (operation->op) {
    case OP_FUNCTION: return db14_lower_call(lowering, expr, NULL);
    case OP_CONCATENATE: return db14_lower_pieces(lowering, expr, false);
    case OP_INDEX: return db14_lower_element(lowering, expr);
    default: return db14_lower_logic(lowering, expr);
    }
}

static Code lower_by_kind(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    switch (expr->kind) {
    case EXPR_NUMBER: return db14_lower_literal(lowering, expr);
    case EXPR_STRING:
        return db14_plain_code(C_CALL_NAMED(arena, "lit", c_string(arena, expr->string)), AS_VALUE);
    case EXPR_VARIABLE:
        return (Code){.c = c_variable(arena, expr->variable->c),
                      .form = db14_form_of(expr->variable->cell.kinds),
                      .is_borrowed = true,
                      .is_int = expr->variable->c->storage == C_ENUMERATOR};
    case EXPR_OPERATION: return lower_operation(lowering, expr);
    default: return db14_lower_call(lowering, expr, NULL);
    }
}

Code db14_lower_expr(Lowering *lowering, const Expr *expr) {
    return standing_for(lower_by_kind(lowering, expr), expr);
}
