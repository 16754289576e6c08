#include "languages/basic/analyse/evaluate.h"

#include <math.h>
#include <string.h>

#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

static Range any_number(bool may_be_nan) {
    return new_range(-INFINITY, INFINITY, false, may_be_nan);
}

static Range with_nan(Range range, bool may_be_nan) {
    range.may_be_nan = may_be_nan;
    return range;
}

/* A datum that is no plain number may still be one to READ, such as 1D5. */
static Range range_of_data(const Program *program) {
    Range range = NO_VALUE;
    for (size_t i = 0; i < program->data.count; i++) {
        const Datum *datum = &program->data.items[i];
        if (datum->is_number && fabs(datum->number) < 1e38)
            range = range_join(range, range_of(datum->number));
        else if (datum->is_number ||
                 (!datum->is_quoted && strchr("0123456789+-.&", datum->text.bytes[0])))
            return any_number(false);
    }
    return range;
}

Evaluator new_evaluator(const Program *program) {
    return (Evaluator){.program = program, .data = range_of_data(program)};
}

static double round_half_up(double x) {
    return floor(x + 0.5);
}

static Range as_integer(Range range) {
    Range rounded =
        range_clip(with_nan(range_map(range, round, true), false), INT16_MIN, INT16_MAX);
    return range_is_empty(rounded) ? range_of(0) : rounded;
}

/* Dartmouth BASIC leaves the dividend as it is; the others give their largest number. */
static Range quotient_range(const Program *program, Range a, Range b) {
    if (!range_has(b, 0))
        return range_divide(a, b);
    bool may_be_nan = a.may_be_nan || b.may_be_nan || (!range_is_finite(a) && !range_is_finite(b));
    if (b.is_whole && program->profile->runtime->forgives_arithmetic)
        return with_nan(real_range(-range_magnitude(a), range_magnitude(a)), may_be_nan);
    return any_number(may_be_nan);
}

static Range remainder_range(const Program *program, Range a, Range b) {
    if (range_has(b, 0) && !program->profile->runtime->forgives_arithmetic)
        return any_number(false);
    bool is_whole = a.is_whole && b.is_whole;
    double most = range_has(b, 0) ? INFINITY : range_magnitude(b) - is_whole;
    return new_range(a.low < 0 ? fmax(a.low, -most) : 0, a.high > 0 ? fmin(a.high, most) : 0,
                     is_whole, a.may_be_nan || b.may_be_nan || !range_is_finite(a));
}

/* The margin covers pow's own error. */
static Range power_range(Range base, Range exponent) {
    bool may_be_nan = base.may_be_nan || exponent.may_be_nan;
    if (range_is_within(exponent, 2, 2) && range_magnitude(base) < 1e19)
        return range_square(base);
    double most = exponent.low < 0
                      ? INFINITY
                      : ceil(pow(fmax(range_magnitude(base), 1), exponent.high) * 1.001);
    return new_range(base.low < 0 ? -most : 0, most,
                     base.is_whole && exponent.is_whole && exponent.low >= 0, may_be_nan);
}

static Range bitwise_range(Op op, Range a, Range b) {
    a = as_integer(a);
    b = as_integer(b);
    if (op == OP_AND && (a.low >= 0 || b.low >= 0))
        return whole_range(0,
                           fmin(a.low >= 0 ? a.high : INT16_MAX, b.low >= 0 ? b.high : INT16_MAX));
    return whole_range(INT16_MIN, INT16_MAX);
}

static bool is_square(const Expr *product) {
    const Expr *left = product->operands.items[0];
    return left->kind == EXPR_VARIABLE && is_variable(product->operands.items[1], left->variable);
}

/* The M in X-INT(X/M)*M, which is how a remainder is written without MOD; or NULL. */
static const Expr *divisor_in_remainder(const Expr *difference) {
    const Expr *product = difference->operands.items[1];
    for (size_t i = 0; is_operation(product, OP_MULTIPLY) && i < 2; i++) {
        const Expr *whole = product->operands.items[i], *divisor = product->operands.items[!i];
        const Expr *quotient = is_operation(whole, OP_INT) ? whole->operands.items[0] : whole;
        if (quotient != whole && is_operation(quotient, OP_DIVIDE) &&
            quotient->type == difference->type && is_plain_arithmetic(divisor) &&
            is_plain_arithmetic(difference->operands.items[0]) &&
            is_same_arithmetic(quotient->operands.items[0], difference->operands.items[0]) &&
            is_same_arithmetic(quotient->operands.items[1], divisor))
            return divisor;
    }
    return NULL;
}

/* With whole numbers this small, no quotient is rounded up to the next one. */
const Expr *exact_modulus(const Expr *difference) {
    const Expr *dividend = difference->operands.items[0],
               *divisor = divisor_in_remainder(difference);
    double most = difference->type == TYPE_DOUBLE ? 0x1p52 : 0x1p23;
    bool is_exact = divisor && divisor->range.low >= 1 &&
                    range_is_whole_within(divisor->range, most) &&
                    range_is_whole_within(dividend->range, most);
    return is_exact ? divisor : NULL;
}

static Range difference_range(const Expr *difference, Range a, Range b) {
    const Expr *modulus = exact_modulus(difference);
    return modulus ? whole_range(0, modulus->range.high - 1) : range_add(a, range_negate(b));
}

static Range function_range(const Evaluator *evaluator, Op op, Range a);

static Range operator_range(const Evaluator *evaluator, const Expr *expr, Range a, Range b) {
    const Program *program = evaluator->program;
    if (program->profile->has_bitwise_logic && (expr->op == OP_QUOTIENT || expr->op == OP_MODULO)) {
        a = as_integer(a);
        b = as_integer(b);
    }
    switch (expr->op) {
    case OP_NEGATE: return range_negate(a);
    case OP_ADD: return range_add(a, b);
    case OP_SUBTRACT: return difference_range(expr, a, b);
    case OP_MULTIPLY: return is_square(expr) ? range_square(a) : range_multiply(a, b);
    case OP_DIVIDE: return quotient_range(program, a, b);
    case OP_QUOTIENT:
        return range_has(b, 0) && !a.is_whole
                   ? ANY_VALUE
                   : range_map(quotient_range(program, a, b), trunc, true);
    case OP_MODULO: return remainder_range(program, a, b);
    case OP_POWER: return power_range(a, b);
    default:
        return op_has(expr->op, IS_LOGICAL) ? bitwise_range(expr->op, a, b)
                                            : function_range(evaluator, expr->op, a);
    }
}

static Range stated_range(const Operation *row) {
    if (row->range[0] == row->range[1])
        return ANY_VALUE;
    return new_range(row->range[0], row->range[1], row->yield == YIELDS_INT, false);
}

/* Only sqrt is rounded correctly, so the bounds of the others are loose. */
static Range function_range(const Evaluator *evaluator, Op op, Range a) {
    double largest_input = evaluator->program->profile->runtime->largest_input;
    bool is_lost = a.may_be_nan || !range_is_finite(a);
    switch (op) {
    case OP_ABS: return range_absolute(a);
    case OP_INT: return range_map(a, floor, true);
    case OP_FIX: return range_map(a, trunc, true);
    case OP_NEAREST: return range_map(a, round_half_up, true);
    case OP_CINT: return as_integer(a);
    case OP_CSNG:
    case OP_CDBL: return a;

    case OP_SQR: return range_map(range_absolute(a), sqrt, false);
    case OP_SIN:
    case OP_COS: return with_nan(real_range(-1, 1), is_lost);
    case OP_TAN: return with_nan(real_range(-1e19, 1e19), is_lost);
    case OP_ATN:
    case OP_TANH: return with_nan(real_range(-2, 2), a.may_be_nan);
    case OP_EXP: return with_nan(real_range(0, exp(a.high) * 1.001 + 1), a.may_be_nan);
    case OP_LOG:
        return with_nan(
            real_range(a.low >= 1 ? 0
                       : a.low > 0 || !evaluator->program->profile->runtime->forgives_arithmetic
                           ? -750
                           : -1e75,
                       a.high < INFINITY ? 710 : INFINITY),
            a.may_be_nan);
    case OP_CHOICE:
        return range_join(range_clip(as_integer(a), 0, 255),
                          range_is_within(a, 0, 255) ? NO_VALUE : range_of(0));

    case OP_NUM: return whole_range(0, 1 << 28);

    case OP_READ_NUMBER: return evaluator->data;
    case OP_VAL:
    case OP_NUMBER_REPLY:
    case OP_INPUT_NUMBER: return real_range(-largest_input, largest_input);
    default: return stated_range(&operations[op]);
    }
}

/* For a value with at most `most` added to it. A fraction may be rounded up to a whole number, but
 * not by a subtraction that leaves it positive. */
static Ceiling ceiling_after_adding(Range range, double most) {
    Ceiling old = range.ceiling;
    double shift = fmax(ceil(most), -MAX_CEILING_TERM);
    shift += !range.is_whole && shift > 0;
    return new_ceiling(old.size, old.offset + shift,
                       fmax(old.least + shift, range.is_whole ? -INFINITY : -1));
}

static Ceiling operation_ceiling(Op op, Range a, Range b) {
    Ceiling own = a.ceiling;
    switch (op) {
    case OP_ADD:
        return own.size ? ceiling_after_adding(a, b.high) : ceiling_after_adding(b, a.high);
    case OP_SUBTRACT: return ceiling_after_adding(a, -b.low);
    case OP_INT:
    case OP_CDBL: return own;
    case OP_NEAREST:
    case OP_CINT:
    case OP_CSNG: return new_ceiling(own.size, own.offset + !a.is_whole, own.least + !a.is_whole);
    case OP_FIX: return new_ceiling(own.size, own.offset, fmax(own.least, 0));
    case OP_DIVIDE:
    case OP_QUOTIENT:
        return b.low >= 1 && (op == OP_DIVIDE || a.is_whole)
                   ? new_ceiling(own.size, own.offset, fmax(own.least, 0))
                   : (Ceiling){0};
    default: return (Ceiling){0};
    }
}

static Range operation_range(const Evaluator *evaluator, const Expr *expr) {
    Range operands[2] = {range_of(0), range_of(0)};
    for (size_t i = 0; i < expr->operands.count && i < 2; i++) {
        operands[i] = expr->operands.items[i]->range;
        if (range_is_empty(operands[i]))
            return NO_VALUE;
    }
    if (is_test(evaluator->program, expr))
        return whole_range(-1, 0);
    if (expr->op == OP_ASC && expr->operands.items[0]->kind == EXPR_STRING &&
        is_character(expr->operands.items[0]) && expr->operands.items[0]->text.length)
        return range_of(expr->operands.items[0]->text.bytes[0]);
    if (expr->op == OP_EITHER)
        return range_join(operands[1], expr->operands.items[2]->range);
    Range range = operator_range(evaluator, expr, operands[0], operands[1]);
    range = expr->type == TYPE_SINGLE ? range_to_single(range) : range;
    range.ceiling = operation_ceiling(expr->op, operands[0], operands[1]);
    return range;
}

static Range variable_range(const Evaluator *evaluator, Variable *variable) {
    Range range = variable->kind == SCALAR && evaluator->scalars ? evaluator->scalars[variable->id]
                                                                 : variable->range;
    if (size_bit(variable) & evaluator->settled_sizes)
        range.ceiling = new_ceiling(variable->size_number, 0, -INFINITY);
    if (evaluator->call_depth)
        variable->seen = range_join(variable->seen, range);
    return range;
}

/* While the program is being followed, each call is evaluated with its own arguments. */
static Range call_range(Evaluator *evaluator, const Expr *call) {
    const Function *function = call->function;
    if (!evaluator->scalars || evaluator->work > MAX_WORK)
        return function->body->range;
    for (size_t i = 0; i < call->operands.count; i++)
        function->parameters.items[i]->range = call->operands.items[i]->range;
    evaluator->call_depth++;
    Range range = evaluate(evaluator, function->body);
    evaluator->call_depth--;
    return range;
}

static Range own_range(Evaluator *evaluator, const Expr *expr) {
    if (expr->type == TYPE_STRING && expr->kind != EXPR_CALL)
        return ANY_VALUE;
    switch (expr->kind) {
    case EXPR_NUMBER:
        return fabs(expr->number) >= 0x1p127 &&
                       evaluator->program->profile->runtime->overflow == OVERFLOW_IN_FUNCTIONS
                   ? any_number(false)
                   : range_of(expr->number);
    case EXPR_VARIABLE: return variable_range(evaluator, expr->variable);
    case EXPR_ELEMENT: return expr->variable->range;
    case EXPR_CALL: return call_range(evaluator, expr);
    case EXPR_OPERATION: return operation_range(evaluator, expr);
    default: return ANY_VALUE;
    }
}

Range evaluate(Evaluator *evaluator, Expr *expr) {
    enum { COST_OF_A_NODE = 8 };
    for (size_t i = 0; i < expr->operands.count; i++)
        evaluate(evaluator, expr->operands.items[i]);
    evaluator->work += COST_OF_A_NODE;
    return expr->range = own_range(evaluator, expr);
}

/* Narrows a scalar, or a whole one plus or minus a constant, to what lies from low to high. */
static void narrow(const Evaluator *evaluator, const Expr *expr, double low, double high,
                   bool rules_out_nan) {
    Expr *const *operands = expr->operands.items;
    if ((is_operation(expr, OP_ADD) || is_operation(expr, OP_SUBTRACT)) &&
        operands[1]->kind == EXPR_NUMBER && operands[0]->range.is_whole &&
        range_is_whole_within(operands[1]->range, 1000)) {
        double shift = expr->op == OP_ADD ? -operands[1]->number : operands[1]->number;
        narrow(evaluator, operands[0], fabs(low) < 0x1p23 ? ceil(low) + shift : -INFINITY,
               fabs(high) < 0x1p23 ? floor(high) + shift : INFINITY, rules_out_nan);
    } else if (is_operation(expr, OP_NEAREST)) {
        bool is_whole = operands[0]->range.is_whole;
        narrow(evaluator, operands[0], low - !is_whole, high + !is_whole, rules_out_nan);
    } else if (expr->kind == EXPR_VARIABLE && expr->variable->kind == SCALAR &&
               expr->type != TYPE_STRING) {
        Range *range = &evaluator->scalars[expr->variable->id];
        range->may_be_nan &= !rules_out_nan;
        *range = range_clip(*range, low, high);
    }
}

/* A scalar that is not above another value takes its ceiling, unless it has a lower one. */
static void assume_below(const Evaluator *evaluator, const Expr *expr, Range other,
                         bool is_strict) {
    if (!other.ceiling.size || expr->kind != EXPR_VARIABLE || expr->variable->kind != SCALAR)
        return;
    int gap = is_strict && other.is_whole;
    Ceiling *own = &evaluator->scalars[expr->variable->id].ceiling;
    if (own->size != other.ceiling.size || own->offset >= other.ceiling.offset - gap)
        *own =
            new_ceiling(other.ceiling.size, other.ceiling.offset - gap, other.ceiling.least - gap);
}

static void assume_relation(const Evaluator *evaluator, const Expr *expr, Op op, Range other,
                            bool rules_out_nan) {
    Range own = expr->range;
    if (range_is_empty(other) || (other.may_be_nan && !rules_out_nan))
        return;
    double low = op == OP_GREATER ? nextafter(other.low, INFINITY) : other.low;
    double high = op == OP_LESS ? nextafter(other.high, -INFINITY) : other.high;
    if (op == OP_NOT_EQUAL && range_is_within(other, 0, 0) && expr->kind == EXPR_VARIABLE &&
        expr->variable->kind == SCALAR)
        evaluator->scalars[expr->variable->id].lacks_zero = true;
    if (op == OP_LESS || op == OP_LESS_EQUAL)
        assume_below(evaluator, expr, other, op == OP_LESS);
    if (op == OP_NOT_EQUAL && other.low == other.high)
        narrow(evaluator, expr, own.low == other.low ? nextafter(own.low, INFINITY) : -INFINITY,
               own.high == other.low ? nextafter(own.high, -INFINITY) : INFINITY, false);
    else if (op != OP_NOT_EQUAL)
        narrow(evaluator, expr, op == OP_LESS || op == OP_LESS_EQUAL ? -INFINITY : low,
               op == OP_GREATER || op == OP_GREATER_EQUAL ? INFINITY : high, rules_out_nan);
}

/* Microsoft BASIC has no NaN, so its tests are negated freely, and one that holds proves nothing
 * about it. */
static void assume_comparison(const Evaluator *evaluator, const Expr *test, Op op, bool holds) {
    static const struct {
        Op opposite, mirrored;
    } relations[] = {
        [OP_EQUAL] = {OP_NOT_EQUAL, OP_EQUAL},
        [OP_NOT_EQUAL] = {OP_EQUAL, OP_NOT_EQUAL},
        [OP_LESS] = {OP_GREATER_EQUAL, OP_GREATER},
        [OP_LESS_EQUAL] = {OP_GREATER, OP_GREATER_EQUAL},
        [OP_GREATER] = {OP_LESS_EQUAL, OP_LESS},
        [OP_GREATER_EQUAL] = {OP_LESS, OP_LESS_EQUAL},
    };
    const Expr *left = test->operands.items[0], *right = test->operands.items[1];
    bool rules_out_nan = holds == (op != OP_NOT_EQUAL) && !evaluator->program->profile->lacks_nan;
    op = holds ? op : relations[op].opposite;
    assume_relation(evaluator, left, op, right->range, rules_out_nan);
    assume_relation(evaluator, right, relations[op].mirrored, left->range, rules_out_nan);
}

void assume_test(const Evaluator *evaluator, const Expr *test, bool holds) {
    if (!is_test(evaluator->program, test)) {
        assume_relation(evaluator, test, holds ? OP_NOT_EQUAL : OP_EQUAL, range_of(0), false);
    } else if (op_has(test->op, IS_RELATION)) {
        assume_comparison(evaluator, test, test->op, holds);
    } else if (test->op == OP_NOT) {
        assume_test(evaluator, test->operands.items[0], !holds);
    } else if (test->op == (holds ? OP_AND : OP_OR)) {
        assume_test(evaluator, test->operands.items[0], holds);
        assume_test(evaluator, test->operands.items[1], holds);
    } else if (test->op == OP_WITHIN) {
        Range step = test->operands.items[2]->range;
        if (!step.may_be_nan && !range_has(step, 0))
            assume_comparison(evaluator, test, step.low > 0 ? OP_LESS_EQUAL : OP_GREATER_EQUAL,
                              holds);
    }
}

/* Subscripts are truncated, so one may lie just short of the next whole number. */
void assume_subscripts(const Evaluator *evaluator, const Expr *expr) {
    const Program *program = evaluator->program;
    for (size_t i = 0; i < expr->operands.count; i++) {
        const Expr *operand = expr->operands.items[i];
        assume_subscripts(evaluator, operand);
        if (expr->kind != EXPR_ELEMENT)
            continue;
        const Variable *array = expr->variable;
        double high =
            array->is_fixed ? (double)array->bounds[i] : program->profile->runtime->largest_bound;
        double low = array->is_fixed ? program->base : 0;
        if (operand->range.is_whole)
            narrow(evaluator, operand, low, high, true);
        else
            narrow(evaluator, operand, nextafter(low - 1, 1), nextafter(high + 1, 0), true);
    }
}
