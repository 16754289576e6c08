/* Operators. Arithmetic is done in int where the ranges prove that the same, and a check is left
 * out where they prove that it cannot fail. */
#include <math.h>

#include "c/query.h"
#include "languages/basic/analyse/evaluate.h"
#include "languages/basic/lower/lower.h"
#include "languages/basic/tree.h"

static const COperator c_operators[] = {
    [OP_ADD] = C_ADD,           [OP_SUBTRACT] = C_SUBTRACT,
    [OP_MULTIPLY] = C_MULTIPLY, [OP_DIVIDE] = C_DIVIDE,
    [OP_QUOTIENT] = C_DIVIDE,   [OP_MODULO] = C_REMAINDER,
    [OP_EQUAL] = C_EQUAL,       [OP_NOT_EQUAL] = C_NOT_EQUAL,
    [OP_LESS] = C_LESS,         [OP_LESS_EQUAL] = C_LESS_EQUAL,
    [OP_GREATER] = C_GREATER,   [OP_GREATER_EQUAL] = C_GREATER_EQUAL,
    [OP_AND] = C_BIT_AND,       [OP_OR] = C_BIT_OR,
    [OP_XOR] = C_BIT_XOR,       [OP_EQV] = C_BIT_XOR,
    [OP_IMP] = C_BIT_OR,
};

static Range range_at(const Expr *expr, size_t operand) {
    return expr->operands.items[operand]->range;
}

static bool may_be_zero(Range range) {
    return range_is_empty(range) || range_may_be_zero(range);
}

static Value lower_number(Lowerer *lowerer, const Expr *number) {
    Arena *arena = lowerer->arena;
    Form form = form_of_type(number->type);
    if (fits_int(range_of(number->number), number->type))
        return (Value){.c = c_integer(arena, (int64_t)number->number), .form = AS_INT};
    bool is_narrow = lowerer->profile->runtime->overflow == OVERFLOW_IN_FUNCTIONS;
    if (fabs(number->number) < (is_narrow ? 0x1p127 : INFINITY))
        return (Value){.c = c_real(arena, c_type_of(form), number->number), .form = form};
    Value infinity = {.c = c_name(arena, "basic_infinity"), .form = AS_DOUBLE};
    infinity.c = number->number < 0 ? c_unary(arena, C_NEGATE, infinity.c) : infinity.c;
    if (lowerer->profile->runtime->overflow == OVERFLOW_IN_PRINTING)
        return infinity;
    return as_form(lowerer,
                   call_runtime(lowerer, "basic_overflowed", AS_DOUBLE, WARNS, &infinity, 1), form);
}

/* Converts an operand if C's own conversions would not reach `form`. */
static Value binary(Lowerer *lowerer, COperator op, Value *operands, Form form) {
    if (operands[0].form != form && operands[1].form != form) {
        size_t converted = operands[1].c->kind == C_INTEGER;
        operands[converted] = as_form(lowerer, operands[converted], form);
    }
    return value_from(c_binary(lowerer->arena, op, operands[0].c, operands[1].c), form, operands,
                      2);
}

static bool is_plain_operator(const Expr *expr) {
    return has_flag(expr, IS_PLAIN_ARITHMETIC);
}

/* ECMA-55's check for overflow is made once, at the top of a sum of products. */
static Value *lower_terms(Lowerer *lowerer, const Expr *expr) {
    for (size_t i = 0; i < expr->operands.count; i++)
        expr->operands.items[i]->is_term = is_plain_operator(expr->operands.items[i]);
    return lower_operands(lowerer, expr->operands, false);
}

/* A variable that has a fraction elsewhere may be whole here. Converting it is quicker than
 * converting the int beside it, and then the result back. */
static void convert_whole_variable(Lowerer *lowerer, const Expr *expr, Value *operands) {
    for (size_t i = 0; i < 2; i++)
        if (operands[i].c->kind == C_VARIABLE && fits_int(range_at(expr, i), expr->type) &&
            operands[!i].form == AS_INT && operands[!i].c->kind != C_INTEGER)
            operands[i] = as_form(lowerer, operands[i], AS_INT);
}

static Value lower_arithmetic(Lowerer *lowerer, const Expr *expr) {
    Value *operands = lower_terms(lowerer, expr);
    if (expr->op == OP_NEGATE) {
        operands[0].c = c_unary(lowerer->arena, C_NEGATE, operands[0].c);
        return value_from(operands[0].c, operands[0].form, operands, 1);
    }
    bool fits = fits_int(expr->range, expr->type);
    if (fits)
        convert_whole_variable(lowerer, expr, operands);
    bool is_int = fits && operands[0].form == AS_INT && operands[1].form == AS_INT;
    return binary(lowerer, c_operators[expr->op], operands,
                  is_int ? AS_INT : form_of_type(expr->type));
}

/* X-INT(X/M)*M is x % m, unless X is negative. */
static Value lower_difference(Lowerer *lowerer, const Expr *expr) {
    const Expr *modulus = exact_modulus(expr);
    if (!modulus || !range_is_within(range_at(expr, 0), 0, INT32_MAX) ||
        !fits_int(modulus->range, TYPE_DOUBLE))
        return lower_arithmetic(lowerer, expr);
    Value operands[2] = {lower_expression(lowerer, expr->operands.items[0])};
    operands[1] = as_form(lowerer, lower_expression(lowerer, modulus), AS_INT);
    operands[0] = as_form(lowerer, operands[0], AS_INT);
    return binary(lowerer, C_REMAINDER, operands, AS_INT);
}

static Value lower_division(Lowerer *lowerer, const Expr *expr) {
    Form form = form_of_type(expr->type);
    bool is_checked = lowerer->profile->runtime->overflow == OVERFLOW_AT_ONCE,
         may_overflow = is_checked && !range_is_finite(expr->range);
    bool is_plain = !may_be_zero(range_at(expr, 1)) && !may_overflow;
    Value *operands = lower_operands(lowerer, expr->operands, !is_plain);
    if (is_plain)
        return binary(lowerer, C_DIVIDE, operands, form);
    return call_runtime(lowerer,
                        is_checked         ? "checked_divide"
                        : form == AS_FLOAT ? "dividef"
                                           : "divide",
                        form, WARNS, operands, 2);
}

/* The operators \ and MOD. */
static Value lower_whole_division(Lowerer *lowerer, const Expr *expr) {
    Value *operands = lower_operands(lowerer, expr->operands, true);
    Range divisor = range_at(expr, 1);
    bool on_integers = lowerer->profile->has_bitwise_logic;
    for (size_t i = 0; i < 2; i++)
        if (on_integers)
            operands[i] = as_integer(lowerer, operands[i], range_at(expr, i));
        else if (fits_int(range_at(expr, 0), TYPE_DOUBLE) && fits_int(divisor, TYPE_DOUBLE))
            operands[i] = as_form(lowerer, operands[i], AS_INT);
    if (operands[0].form == AS_INT && operands[1].form == AS_INT && !may_be_zero(divisor) &&
        (divisor.is_whole || divisor.low >= 1 || divisor.high <= -1))
        return binary(lowerer, c_operators[expr->op], operands, AS_INT);
    Value result =
        call_runtime(lowerer, operations[expr->op].c_name, AS_DOUBLE, WARNS, operands, 2);
    return as_form(lowerer, result, form_of_type(expr->type));
}

static Value lower_power(Lowerer *lowerer, const Expr *expr) {
    const Expr *exponent = expr->operands.items[1];
    Form form = form_of_type(expr->type);
    bool never_overflows = lowerer->profile->runtime->overflow == OVERFLOW_IN_PRINTING;
    bool is_quiet = never_overflows || range_is_within(expr->range, -1e38, 1e38);
    Value *operands = lower_operands(lowerer, expr->operands, true);
    if (exponent->kind == EXPR_NUMBER && exponent->number == 2 && is_quiet) {
        if (operands[0].c->kind != C_VARIABLE)
            return call_runtime(lowerer, form == AS_FLOAT ? "squaref" : "square", form, 0, operands,
                                1);
        operands[1] = operands[0];
        operands[1].c = c_copy(lowerer->arena, operands[0].c);
        return binary(lowerer, C_MULTIPLY, operands,
                      operands[0].form == AS_INT && fits_int(expr->range, expr->type) ? AS_INT
                                                                                      : form);
    }
    if (form == AS_DOUBLE && is_quiet && exponent->range.is_whole &&
        range_is_within(exponent->range, 3, INFINITY))
        return call_runtime(lowerer, "pow", form, 0, operands, 2);
    return call_runtime(lowerer, form == AS_FLOAT ? "powerf" : "power", form, WARNS, operands, 2);
}

/* A chain of joins is one call. */
static Value lower_join(Lowerer *lowerer, const Expr *expr) {
    enum { MAX_PARTS = 24 };
    Expr *parts[MAX_PARTS];
    size_t first = MAX_PARTS;
    do {
        parts[--first] = expr->operands.items[1];
        parts[first - 1] = expr->operands.items[0];
        expr = parts[first - 1];
    } while (first > 1 && is_operation(expr, OP_JOIN));
    Exprs list = {parts + first - 1, MAX_PARTS - first + 1, 0};
    const Value *values = lower_operands(lowerer, list, true);
    Value joined = call_runtime(lowerer, "join", AS_STRING, 0, values, list.count);
    if (!lowerer->profile->runtime->longest_string)
        return joined;
    joined.c = C_CALL_NAMED(lowerer->arena, "join_at", line_argument(lowerer));
    for (size_t i = 0; i < list.count; i++)
        c_append(lowerer->arena, joined.c, values[i].c);
    joined.effects |= FAILS;
    return joined;
}

/* Microsoft's logical operators on numbers that may be other than -1 and 0. */
static Value lower_bitwise(Lowerer *lowerer, const Expr *expr) {
    Value *operands = lower_operands(lowerer, expr->operands, false);
    for (size_t i = 0; i < expr->operands.count; i++)
        operands[i] = as_integer(lowerer, operands[i], range_at(expr, i));
    if (expr->op == OP_NOT || expr->op == OP_EQV || expr->op == OP_IMP)
        operands[0].c = c_unary(lowerer->arena, C_COMPLEMENT, operands[0].c);
    return expr->op == OP_NOT ? value_from(operands[0].c, AS_INT, operands, 1)
                              : binary(lowerer, c_operators[expr->op], operands, AS_INT);
}

/* Compilers warn of (x & 6) == 3, which can never hold. */
static bool can_never_equal(const CExpr *masked, const CExpr *wanted) {
    if (masked->kind != C_BINARY || (masked->op != C_BIT_AND && masked->op != C_BIT_OR) ||
        wanted->kind != C_INTEGER)
        return false;
    for (size_t i = 0; i < 2; i++) {
        const CExpr *mask = masked->operands.items[i];
        if (mask->kind == C_INTEGER &&
            (masked->op == C_BIT_AND ? wanted->integer & mask->integer
                                     : wanted->integer | mask->integer) != wanted->integer)
            return true;
    }
    return false;
}

/* A compiler can count the passes of a loop over an array, and so vectorise it, only if its limit
 * is an int. Truncating differs from INT below 0, which does not matter to a counter above 0. */
static Value as_last_pass(Lowerer *lowerer, Value limit, Range range, Range counter) {
    if (limit.form == AS_INT || !range.ceiling.size || !range_is_within(range, -1e9, 1e9))
        return limit;
    if (range.is_whole || range.low >= 0 || counter.low >= 1)
        return as_form(lowerer, limit, AS_INT);
    return call_runtime(lowerer, "basic_last", AS_INT, 0, &limit, 1);
}

static Value compare_numbers(Lowerer *lowerer, const Expr *expr, Op op) {
    Exprs pair = {expr->operands.items, 2, 0};
    Value *operands = lower_operands(lowerer, pair, false);
    if (op == OP_LESS_EQUAL && operands[0].form == AS_INT)
        operands[1] = as_last_pass(lowerer, operands[1], range_at(expr, 1), range_at(expr, 0));
    Form form = wider_form(operands[0].form, operands[1].form);
    if (form == AS_INT && c_equal(operands[0].c, operands[1].c) && c_is_pure(operands[0].c)) {
        bool holds = op == OP_EQUAL || op == OP_LESS_EQUAL || op == OP_GREATER_EQUAL;
        return (Value){.c = c_name(lowerer->arena, holds ? "true" : "false"), .form = AS_INT};
    }
    if (form == AS_FLOAT &&
        (pair.items[0]->type == TYPE_DOUBLE || pair.items[1]->type == TYPE_DOUBLE))
        form = AS_DOUBLE;
    if (can_never_equal(operands[0].c, operands[1].c) ||
        can_never_equal(operands[1].c, operands[0].c))
        form = AS_DOUBLE;
    Value test = binary(lowerer, c_operators[op], operands, form);
    test.form = AS_INT;
    test.c->may_be_nan = !lowerer->profile->lacks_nan && form != AS_INT &&
                         (range_at(expr, 0).may_be_nan || range_at(expr, 1).may_be_nan);
    return test;
}

/* A step of known sign needs only a comparison. */
static Value lower_loop_test(Lowerer *lowerer, const Expr *expr) {
    Range step = range_at(expr, 2);
    if (range_is_within(step, 0x1p-1074, INFINITY) || range_is_within(step, -INFINITY, -0x1p-1074))
        return compare_numbers(lowerer, expr, step.low > 0 ? OP_LESS_EQUAL : OP_GREATER_EQUAL);
    return call_runtime(
        lowerer, lowerer->profile->runtime->zero_step == ZERO_STEP_ASCENDS ? "within" : "not_past",
        AS_INT, 0, lower_operands(lowerer, expr->operands, true), 3);
}

/* BASIC evaluates both sides, so && and || will do only if the second has no effect. */
static Value lower_connective(Lowerer *lowerer, const Expr *expr) {
    Arena *arena = lowerer->arena;
    for (size_t i = 0; i < expr->operands.count; i++)
        expr->operands.items[i]->is_condition = true;
    Value *tests = lower_operands(lowerer, expr->operands, true);
    if (expr->op == OP_NOT || expr->op == OP_IMP)
        tests[0].c = c_negate(arena, tests[0].c);
    if (expr->op == OP_NOT)
        return value_from(tests[0].c, AS_INT, tests, 1);
    if (expr->op == OP_XOR || expr->op == OP_EQV)
        return call_runtime(lowerer, expr->op == OP_XOR ? "differ" : "agree", AS_INT, 0, tests, 2);
    if (tests[1].effects || c_may_fold(tests[0].c) || c_may_fold(tests[1].c))
        return call_runtime(lowerer, expr->op == OP_AND ? "both" : "either", AS_INT, 0, tests, 2);
    return binary(lowerer, expr->op == OP_AND ? C_AND : C_OR, tests, AS_INT);
}

static Value lower_number_value(Lowerer *lowerer, const Expr *expr);

Value lower_test(Lowerer *lowerer, const Expr *expr) {
    if (!is_test(lowerer->program, expr)) {
        Value number = lower_number_value(lowerer, expr);
        number.c = c_binary(lowerer->arena, C_NOT_EQUAL, number.c, c_integer(lowerer->arena, 0));
        return value_from(number.c, AS_INT, &number, 1);
    }
    if (op_has(expr->op, IS_RELATION))
        return expr->operands.items[0]->type == TYPE_STRING
                   ? compare_strings(lowerer, expr, c_operators[expr->op])
                   : compare_numbers(lowerer, expr, expr->op);
    if (op_has(expr->op, IS_LOGICAL))
        return lower_connective(lowerer, expr);
    return expr->op == OP_WITHIN ? lower_loop_test(lowerer, expr) : lower_builtin(lowerer, expr);
}

static Value lower_operation(Lowerer *lowerer, const Expr *expr) {
    if (is_test(lowerer->program, expr)) {
        Value test = lower_test(lowerer, expr);
        return call_runtime(lowerer, "truth", AS_INT, 0, &test, 1);
    }
    switch (expr->op) {
    case OP_SUBTRACT: return lower_difference(lowerer, expr);
    case OP_DIVIDE: return lower_division(lowerer, expr);
    case OP_QUOTIENT:
    case OP_MODULO: return lower_whole_division(lowerer, expr);
    case OP_POWER: return lower_power(lowerer, expr);
    case OP_JOIN: return lower_join(lowerer, expr);
    default:
        return is_plain_operator(expr)        ? lower_arithmetic(lowerer, expr)
               : op_has(expr->op, IS_LOGICAL) ? lower_bitwise(lowerer, expr)
                                              : lower_builtin(lowerer, expr);
    }
}

static Value lower_named(Lowerer *lowerer, Variable *variable) {
    Value value = {.c = lower_variable(lowerer, variable), .form = form_of_variable(variable)};
    if (value.form != AS_CHARACTER)
        return value;
    return call_runtime(lowerer, microsoft_name(lowerer, "char_str"), AS_STRING, 0, &value, 1);
}

static Value lower_unchecked(Lowerer *lowerer, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NUMBER: return lower_number(lowerer, expr);
    case EXPR_STRING: return (Value){.c = c_string(lowerer->arena, expr->text), .form = AS_STRING};
    case EXPR_ELEMENT:
        return lower_element(lowerer, expr, lower_operands(lowerer, expr->operands, true));
    case EXPR_OPERATION: return lower_operation(lowerer, expr);
    case EXPR_CALL: return lower_function_call(lowerer, expr);
    default: return lower_named(lowerer, expr->variable);
    }
}

static Value lower_number_value(Lowerer *lowerer, const Expr *expr) {
    Value value = lower_unchecked(lowerer, expr);
    bool can_overflow = (is_plain_operator(expr) && !expr->is_term &&
                         !(expr->op == OP_NEGATE && !is_plain_operator(expr->operands.items[0]))) ||
                        is_operation(expr, OP_EXP);
    if (lowerer->profile->runtime->overflow == OVERFLOW_AT_ONCE && can_overflow &&
        !range_is_finite(expr->range))
        return call_runtime(lowerer, "checked", AS_DOUBLE, WARNS, &value, 1);
    return value;
}

Value lower_expression(Lowerer *lowerer, const Expr *expr) {
    return expr->is_condition ? lower_test(lowerer, expr) : lower_number_value(lowerer, expr);
}

/* C converts on assignment, so only the way to an int is spelt out. */
Value as_stored(Lowerer *lowerer, Value value, Form form) {
    if (value.c->kind == C_CAST && value.c->type == &c_type_float && form != AS_DOUBLE) {
        value.c = value.c->operands.items[0];
        value.form = AS_DOUBLE;
    }
    return form == AS_INT ? as_form(lowerer, value, AS_INT) : value;
}
