/* Expressions: C's own operators for counters and truth values, the runtime's macros for the rest.
 */
#include <math.h>
#include <string.h>

#include "c/query.h"
#include "languages/dumbbasic/db14/lower.h"

const CType db14_value_type = {"Value", 0};

Form db14_form_of(unsigned kinds) {
    return !is_counter(kinds) ? AS_VALUE : kinds & KIND_SHORT ? AS_SHORT : AS_LONG;
}

const CType *db14_type_of(Form form) {
    return form == AS_VALUE ? &db14_value_type : form == AS_TRUTH ? &c_type_bool : &c_type_int64;
}

bool db14_mentions(const Expr *expr, const Variable *variable) {
    for (size_t i = 0; i < expr->operands.count; i++)
        if (db14_mentions(expr->operands.items[i], variable))
            return true;
    return is_variable(expr, variable);
}

static Code text_code(Lowering *lowering, const char *macro, Slice text) {
    Arena *arena = lowering->arena;
    return db14_plain_code(C_CALL_NAMED(arena, macro, c_string(arena, text)), AS_VALUE);
}

static Code lower_literal(Lowering *lowering, const Literal *literal, double sign) {
    Arena *arena = lowering->arena;
    if (!literal->is_double)
        return text_code(lowering, "DECIMAL", slice_of(literal->text));
    double real = sign * literal->real;
    CExpr *number = strpbrk(literal->text, ".eE") || fabs(real) > 1e15
                        ? c_real(arena, &c_type_double, real)
                        : c_integer(arena, (int64_t)real);
    return db14_plain_code(
        literal->digits == DB14_MIN_DIGITS
            ? C_CALL_NAMED(arena, "REAL", number)
            : C_CALL_NAMED(arena, "PRECISE", number, c_integer(arena, literal->digits)),
        AS_VALUE);
}

/* What has a range may be an int in C, unless it is a variable or a count. */
static bool may_be_int(const Expr *expr) {
    bool is_int64 = expr->kind == EXPR_VARIABLE ? expr->variable->storage != STORAGE_CONSTANT
                                                : expr->kinds & KIND_LONG;
    return expr->range.is_known && !is_int64;
}

static bool may_overflow_int(const Expr *expr) {
    return !expr->range.is_known && may_be_int(expr->operands.items[0]) &&
           may_be_int(VEC_LAST(expr->operands));
}

/* Plain arithmetic on counters, before any rounding. */
static Code lower_counting(Lowering *lowering, const Expr *expr) {
    Code operands[2];
    size_t count = expr->operands.count == 1 ? 1 : 2;
    for (size_t i = 0; i < count; i++)
        operands[i] = db14_convert(lowering, db14_lower_expr(lowering, expr->operands.items[i]),
                                   TAKES_INTEGER);
    Code code = db14_sequence(lowering, operands, count, UNORDERED);
    COperator op = expr->operation->c_operator;
    if (may_overflow_int(expr))
        operands[0].c = c_cast(lowering->arena, &c_type_int64, operands[0].c);
    CExpr *last = operands[count - 1].c;
    if (op == C_ADD && last->kind == C_UNARY && last->op == C_NEGATE) { /* as in `step -2` */
        op = C_SUBTRACT;
        last = last->operands.items[0];
    }
    code.c = count == 1 ? c_unary(lowering->arena, op, last)
                        : c_binary(lowering->arena, op, operands[0].c, last);
    code.form = db14_form_of(expr->kinds);
    return code;
}

static bool is_counting(const Expr *expr) {
    return expr->kind == EXPR_OPERATION && expr->operation->yield == YIELD_NUMBER &&
           is_counter(expr->kinds);
}

/* Rounding matters only past 2^34, where every index and count is too large anyway. */
Code db14_lower_as(Lowering *lowering, const Expr *expr, Takes takes) {
    if (takes == TAKES_INTEGER && is_counting(expr))
        return lower_counting(lowering, expr);
    return db14_convert(lowering, db14_lower_expr(lowering, expr), takes);
}

Code db14_lower_for(Lowering *lowering, const Expr *expr, const Variable *variable) {
    return db14_convert(lowering, db14_lower_expr(lowering, expr),
                        is_counter(db14_kinds_of_variable(variable)) ? TAKES_INTEGER : TAKES_ANY);
}

static Code lower_comparison(Lowering *lowering, const Expr *expr) {
    Code operands[2];
    for (size_t i = 0; i < 2; i++)
        operands[i] = db14_lower_expr(lowering, expr->operands.items[i]);
    Code code = db14_sequence(lowering, operands, 2, UNORDERED);
    code.c = c_binary(lowering->arena, expr->operation->c_operator, operands[0].c, operands[1].c);
    code.form = AS_TRUTH;
    return code;
}

Code db14_lower_clause(Lowering *lowering, const Expr *expr) {
    Code code = db14_lower_expr(lowering, expr);
    if (c_may_fold(code.c))
        code = db14_convert(lowering, code, TAKES_ANY);
    return db14_convert(lowering, code, TAKES_TRUTH);
}

/* What is spilled on the right is computed only if the left lets it be. */
static Code lower_short_circuit(Lowering *lowering, const Expr *expr) {
    Code left = db14_lower_clause(lowering, expr->operands.items[0]);
    Code right = db14_lower_clause(lowering, expr->operands.items[1]);
    COperator op = expr->operation->c_operator;
    bool extends_chain = left.c->kind == C_BINARY && left.c->op == op;
    Code code = extends_chain ? left : db14_sequence(lowering, &left, 1, UNORDERED);
    code.c = c_binary(lowering->arena, op, left.c, db14_in_one_expression(lowering, NULL, &right));
    code.form = AS_TRUTH;
    int right_depth = 1 + (right.spills.count ? MAX_CODE_DEPTH : right.depth);
    code.depth = right_depth > code.depth ? right_depth : code.depth;
    return code;
}

/* `and` and `or`. Skipping a right side that does nothing is harmless. */
static Code lower_connective(Lowering *lowering, const Expr *expr) {
    const Expr *right = expr->operands.items[1];
    if (!right->effects.actions && !right->effects.writes)
        return lower_short_circuit(lowering, expr);
    bool has_truth = db14_has_truth(right);
    Code operands[] = {db14_lower_as(lowering, expr->operands.items[0], TAKES_TRUTH),
                       db14_lower_as(lowering, right, has_truth ? TAKES_TRUTH : TAKES_ANY)};
    const char *name = has_truth                   ? expr->operation->name
                       : is_operator(expr, OP_AND) ? "DB14_AND"
                                                   : "DB14_OR";
    Code code = db14_apply(lowering, c_name(lowering->arena, name), operands, 2, FAILURES_ORDERED);
    code.form = AS_TRUTH;
    return code;
}

static Code lower_not(Lowering *lowering, const Expr *expr) {
    Code operand = db14_lower_as(lowering, expr->operands.items[0], TAKES_TRUTH);
    Code code = db14_sequence(lowering, &operand, 1, UNORDERED);
    code.c = c_negate(lowering->arena, operand.c);
    code.form = AS_TRUTH;
    return code;
}

static Code lower_argument(Lowering *lowering, const Expr *call, size_t index) {
    const Expr *argument = call->operands.items[index];
    if (call->kind == EXPR_CALL)
        return db14_lower_for(lowering, argument, call->function->parameters.items[index]);
    return db14_lower_as(lowering, argument, (Takes)call->operation->takes[index]);
}

/* The other arguments that read the variable do so before it is emptied. */
static void take_argument(Lowering *lowering, const Expr *call, Code *operands, const Expr *taken) {
    const Variable *root = root_variable(taken);
    for (size_t i = 0; i < call->operands.count; i++) {
        const Expr *argument = call->operands.items[i];
        if (argument == taken)
            operands[i] = db14_plain_code(
                C_CALL_NAMED(lowering->arena, "TAKE", db14_lower_slot(lowering, taken)), AS_VALUE);
        else
            operands[i].must_spill =
                db14_mentions(argument, root) || argument->effects.reads & root->bit;
    }
}

static CExpr *library_function(Arena *arena, const Operation *function) {
    return c_name(arena, function->c_name ? function->c_name
                                          : arena_format(arena, "db14_%s", function->name));
}

Code db14_lower_call(Lowering *lowering, const Expr *call, const Expr *taken) {
    Arena *arena = lowering->arena;
    size_t count = call->operands.count;
    Code few[3], *operands = count <= COUNT_OF(few) ? few : NEW_ARRAY(arena, Code, count);
    for (size_t i = 0; i < count; i++)
        operands[i] = lower_argument(lowering, call, i);
    if (taken)
        take_argument(lowering, call, operands, taken);
    Code code;
    if (call->kind == EXPR_CALL)
        code =
            db14_apply(lowering, c_function(arena, call->function->c), operands, count, UNORDERED);
    else if (is_operator(call, OP_FUNCTION))
        code = db14_apply(lowering, library_function(arena, call->operation), operands, count,
                          UNORDERED);
    else
        code = db14_apply(lowering, c_name(arena, call->operation->name), operands, count,
                          FAILURES_ORDERED);
    bool is_truth = call->kind == EXPR_OPERATION && call->operation->yield == YIELD_TRUTH;
    code.form = is_truth ? AS_TRUTH : db14_form_of(call->kinds);
    code.effects = call->effects;
    return code;
}

static Code concatenation(Lowering *lowering, Code *pieces, size_t count) {
    if (count == 1)
        return pieces[0];
    Code code =
        db14_apply(lowering, c_name(lowering->arena, "CONCAT"), pieces, count, FAILURES_ORDERED);
    code.effects.actions |= MAY_FAIL;
    return code;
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

/* One CONCAT takes many pieces, but one of the wrong type must stop a later one from talking. */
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

static Code lower_index(Lowering *lowering, const Expr *expr) {
    Code operands[] = {lower_argument(lowering, expr, 0), lower_argument(lowering, expr, 1)};
    Code code = db14_sequence(lowering, operands, 2, FAILURES_ORDERED);
    code.is_borrowed = operands[0].is_borrowed;
    code.c = C_CALL_NAMED(lowering->arena, code.is_borrowed ? "AT" : "PICK", operands[0].c,
                          operands[1].c);
    return code;
}

static bool is_negative_literal(const Expr *expr) {
    const Expr *operand = expr->operands.items[0];
    return operand->kind == EXPR_NUMBER && operand->number.is_double && operand->number.real != 0;
}

static Code lower_operation(Lowering *lowering, const Expr *expr) {
    const Operation *operation = expr->operation;
    if (is_counting(expr)) {
        Code code = lower_counting(lowering, expr);
        bool may_round = code.form == AS_SHORT && !expr->range.is_known;
        return may_round ? db14_wrap(lowering, code, "ROUNDED", AS_SHORT) : code;
    }
    if (operation->takes[0] == TAKES_COMPARABLE && is_counter(expr->operands.items[0]->kinds) &&
        is_counter(expr->operands.items[1]->kinds))
        return lower_comparison(lowering, expr);
    switch (operation->op) {
    case OP_NOT: return lower_not(lowering, expr);
    case OP_CONCATENATE: return db14_lower_pieces(lowering, expr, false);
    case OP_INDEX: return lower_index(lowering, expr);
    case OP_AND_THEN:
    case OP_OR_ELSE: return lower_short_circuit(lowering, expr);
    case OP_AND:
    case OP_OR: return lower_connective(lowering, expr);
    case OP_NEGATE:
        if (is_negative_literal(expr))
            return lower_literal(lowering, &expr->operands.items[0]->number, -1);
        break;
    default: break;
    }
    return db14_lower_call(lowering, expr, NULL);
}

static Code lower_by_kind(Lowering *lowering, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NUMBER:
        if (expr->range.is_known)
            return db14_plain_code(c_integer(lowering->arena, expr->range.bounds.low), AS_SHORT);
        return lower_literal(lowering, &expr->number, 1);
    case EXPR_STRING: return text_code(lowering, "TEXT", expr->string);
    case EXPR_VARIABLE:
        return (Code){.c = c_variable(lowering->arena, expr->variable->c),
                      .form = db14_form_of(db14_kinds_of_variable(expr->variable)),
                      .is_borrowed = true};
    case EXPR_OPERATION: return lower_operation(lowering, expr);
    default: return db14_lower_call(lowering, expr, NULL);
    }
}

Code db14_lower_expr(Lowering *lowering, const Expr *expr) {
    Code code = lower_by_kind(lowering, expr);
    code.effects = expr->effects;
    code.source = expr;
    return code;
}
