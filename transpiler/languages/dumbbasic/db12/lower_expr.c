/* Arithmetic. Where the ranges show that C's own operator gives the same result it is used, and
 * elsewhere the runtime's function. */
#include "languages/dumbbasic/db12/lower.h"

/* Deeper expressions are computed in steps: compilers limit brackets, and so do readers. */
enum { MAX_EXPR_DEPTH = 24 };
/* Counts and exponents up to this cannot bring a small number anywhere near the limit. */
enum { MAX_SAFE_COUNT = 1 << 20 };

CVar *db12_new_temporary(Lowering *lowering) {
    if (lowering->temporaries_in_use == lowering->temporaries.count)
        VEC_PUSH(lowering->arena, lowering->temporaries,
                 c_new_variable(lowering->arena, "part", db12_type_of(RANGE_ANY), C_LOCAL));
    return lowering->temporaries.items[lowering->temporaries_in_use++];
}

Lowered db12_combine(Lowering *lowering, CExpr *c, Lowered left, Lowered right) {
    Arena *arena = lowering->arena;
    Lowered whole = {.c = c,
                     .depth = 1 + (left.depth > right.depth ? left.depth : right.depth),
                     .can_fail = left.can_fail || right.can_fail};
    if (whole.depth < MAX_EXPR_DEPTH)
        return whole;
    CExpr *part = c_spill_to(arena, &lowering->spills, db12_new_temporary(lowering), c, 0);
    return (Lowered){.c = part, .can_fail = whole.can_fail};
}

Lowered db12_lower_sealed(Lowering *lowering, const Expr *expr,
                          Lowered (*lower)(Lowering *lowering, const Expr *expr)) {
    CBlock outer_spills = lowering->spills;
    lowering->spills = (CBlock){0};
    Lowered result = lower(lowering, expr);
    if (lowering->spills.count)
        result.depth = MAX_EXPR_DEPTH;
    result.c = c_inline_spills(lowering->arena, NULL, &lowering->spills, result.c, NULL);
    lowering->spills = outer_spills;
    return result;
}

CExpr *db12_lower_variable(const Lowering *lowering, const Variable *variable) {
    return c_variable(lowering->arena, variable->slot == NO_SLOT
                                           ? variable->in_c
                                           : lowering->locals[variable->slot]);
}

CExpr *db12_lower_line(const Lowering *lowering) {
    CExpr *line = C_CALL_NAMED(lowering->arena, "LINE", c_integer(lowering->arena, lowering->line));
    line->source_part = C_SOURCE_LINE;
    return line;
}

bool db12_may_be_loose(const Expr *expr) {
    return !range_is_small(expr->range) && expr->kind != EXPR_VARIABLE &&
           expr->kind != EXPR_ELEMENT && !db12_is_small_literal(expr);
}

/* Whether the source, or the word, bounds its size. */
static bool has_bounded_size(const Expr *expr) {
    return range_is_small(expr->range) || expr->kind == EXPR_NUMBER || expr->kind == EXPR_STRING;
}

bool db12_can_fail(const Expr *expr) {
    if (!expr->right || range_is_small(expr->range))
        return false;
    Interval right = expr->right->range.bounds;
    switch (expr->op) {
    case OP_MULTIPLY:
    case OP_CONCAT: return !has_bounded_size(expr->left) && !has_bounded_size(expr->right);
    case OP_POWER: return !range_is_small(expr->left->range) || right.high > MAX_SAFE_COUNT;
    case OP_SHIFT_LEFT: return right.high > (has_bounded_size(expr->left) ? MAX_SAFE_COUNT : 64);
    case OP_SHIFT_RIGHT: return right.low < 0;
    default: return false;
    }
}

static bool fits_int(Range range) {
    return interval_within(range.bounds, -INT32_MAX, INT32_MAX);
}

static Lowered lower_number(const Lowering *lowering, int64_t value) {
    return (Lowered){.c = c_integer(lowering->arena, value),
                     .is_int = value >= INT32_MIN && value <= INT32_MAX};
}

/* C would make a hexadecimal number of 32 bits unsigned. */
static Lowered lower_literal(const Lowering *lowering, const Expr *expr) {
    Lowered number = lower_number(lowering, expr->value);
    number.c->is_hexadecimal = expr->is_hexadecimal;
    if (expr->is_hexadecimal && !number.is_int && expr->value <= UINT32_MAX)
        number.c = c_cast(lowering->arena, &c_type_int64, number.c);
    return number;
}

static Lowered lower_string(const Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    if (expr->text.length > 1)
        return (Lowered){.c = C_CALL_NAMED(arena, "from_text", c_string(arena, expr->text))};
    if (!expr->value)
        return lower_number(lowering, 0);
    return (Lowered){.c = c_character(arena, (unsigned char)expr->value), .is_int = true};
}

static Lowered lower_element(Lowering *lowering, const Variable *variable, Lowered index) {
    CExpr *array = db12_lower_variable(lowering, variable);
    return db12_combine(lowering, C_CALL_NAMED(lowering->arena, "element", array, index.c), index,
                        index);
}

static bool is_plain(const Expr *expr, bool are_both_int) {
    const Expr *last = expr->right ? expr->right : expr->left;
    if (!range_is_small(expr->left->range) || !range_is_small(last->range) ||
        !range_is_small(expr->range))
        return false;
    Interval left = expr->left->range.bounds, right = last->range.bounds;
    switch (db12_operations[expr->op].plain) {
    case PLAIN_ALWAYS: return true;
    case PLAIN_DIVISION: return !interval_has(right, 0);
    case PLAIN_NATURAL_DIVISION: return !interval_has(right, 0) && left.low >= 0;
    case PLAIN_SHIFT: return left.low >= 0 && interval_within(right, 0, 62);
    /* Between two ints, compilers take ^ for a mistaken power, and & for a mistaken &&. */
    case PLAIN_NATURAL: return left.low >= 0 && right.low >= 0 && !are_both_int;
    default: return false;
    }
}

static Lowered lower_plain(Lowering *lowering, const Expr *expr, Lowered left, Lowered right) {
    Arena *arena = lowering->arena;
    const OperationFacts *facts = &db12_operations[expr->op];
    bool is_shift = facts->plain == PLAIN_SHIFT;
    bool is_int = left.is_int && (right.is_int || is_shift || !expr->right);
    if (is_int && (!fits_int(expr->range) || !fits_int(expr->left->range) ||
                   (is_shift && expr->right && expr->right->range.bounds.high > 30))) {
        left.c = c_cast(arena, &c_type_int64, left.c);
        is_int = false;
    }
    CExpr *c = expr->right ? c_binary(arena, facts->symbol, left.c, right.c)
                           : c_unary(arena, facts->symbol, left.c);
    Lowered result = db12_combine(lowering, c, left, right);
    result.is_int = is_int;
    return result;
}

static bool is_constant_power(const Expr *expr) {
    return expr->op == OP_POWER && expr->left->kind == EXPR_NUMBER &&
           expr->right->kind == EXPR_NUMBER && expr->range.bounds.low == expr->range.bounds.high;
}

static Lowered lower_arithmetic(Lowering *lowering, const Expr *expr) {
    if (is_constant_power(expr))
        return lower_number(lowering, expr->range.bounds.low);
    Lowered left = db12_lower_operand(lowering, expr->left), right = {0};
    if (expr->op == OP_ABSOLUTE && expr->left->range.bounds.low >= 0)
        return left;
    if (expr->right)
        right = db12_lower_operand(lowering, expr->right);
    if (is_plain(expr, left.is_int && right.is_int))
        return lower_plain(lowering, expr, left, right);
    CExpr *line = db12_can_fail(expr) ? db12_lower_line(lowering) : NULL;
    left.can_fail |= line != NULL;
    const char *function = db12_operations[expr->op].function;
    return db12_combine(lowering, C_CALL_NAMED(lowering->arena, function, left.c, right.c, line),
                        left, right);
}

static Lowered lower_bload(Lowering *lowering, const Expr *expr) {
    Lowered file = db12_lower_operand(lowering, expr->left);
    Lowered count = db12_lower_operand(lowering, expr->right);
    return (Lowered){
        .c = C_CALL_NAMED(lowering->arena, "bload", file.c, count.c, db12_lower_line(lowering))};
}

static Lowered lower_location(Lowering *lowering, const Expr *expr) {
    const Variable *variable = db12_variable_of(expr);
    if (expr->is_in_bounds) {
        Lowered index = db12_lower_operand(lowering, expr->right);
        return db12_combine(lowering, db12_lower_item(lowering, expr, index.c), index, index);
    }
    if (!db12_is_whole(expr))
        return lower_element(lowering, variable, db12_lower_operand(lowering, expr->right));
    if (expr->range.may_be_array)
        return lower_element(lowering, variable, lower_number(lowering, 1));
    return (Lowered){.c = db12_lower_variable(lowering, variable)};
}

Lowered db12_lower_operand(Lowering *lowering, const Expr *expr) {
    Arena *arena = lowering->arena;
    switch (expr->kind) {
    case EXPR_NUMBER: return lower_literal(lowering, expr);
    case EXPR_BIG_NUMBER:
        return (Lowered){.c = C_CALL_NAMED(arena, "from_digits", c_string(arena, expr->text))};
    case EXPR_STRING: return lower_string(lowering, expr);
    case EXPR_VARIABLE:
    case EXPR_ELEMENT: return lower_location(lowering, expr);
    case EXPR_INPUT: return (Lowered){.c = C_CALL_NAMED(arena, "input_line", NULL)};
    case EXPR_READ: return (Lowered){.c = C_CALL_NAMED(arena, "read_number", NULL)};
    case EXPR_BLOAD: return lower_bload(lowering, expr);
    default: break;
    }
    bool is_logic = expr->op == OP_NOT || is_comparison(expr->op) || is_logical(expr->op);
    return is_logic ? db12_lower_logic(lowering, expr) : lower_arithmetic(lowering, expr);
}

CExpr *db12_lower_value(Lowering *lowering, const Expr *expr) {
    return db12_lower_sealed(lowering, expr, db12_lower_operand).c;
}

CExpr *db12_lower_whole(Lowering *lowering, const Expr *expr) {
    return expr->kind == EXPR_VARIABLE ? db12_lower_variable(lowering, expr->variable)
                                       : db12_lower_value(lowering, expr);
}

CExpr *db12_lower_selector(Lowering *lowering, const Expr *expr) {
    Lowered value = db12_lower_sealed(lowering, expr, db12_lower_operand);
    if (db12_may_be_loose(expr))
        return C_CALL_NAMED(lowering->arena, "discard", value.c);
    return value.is_int ? c_cast(lowering->arena, &c_type_int64, value.c) : value.c;
}
