/* Calls of the built-in functions and statements. */
#include <string.h>

#include "c/query.h"
#include "languages/basic/lower/lower.h"
#include "languages/basic/tree.h"

static Form form_of_result(const Expr *expr) {
    Yield yield = operations[expr->op].yield;
    return yield == YIELDS_INT || yield == YIELDS_TEST ? AS_INT : form_of_type(expr->type);
}

/* Whether the counts and positions of a string function are sure to be allowed. */
static bool has_sound_arguments(const Expr *expr) {
    if (expr->op != OP_LEFT && expr->op != OP_RIGHT && expr->op != OP_MID && expr->op != OP_REST &&
        expr->op != OP_CHR)
        return false;
    for (size_t i = 0; i < expr->operands.count; i++) {
        const Expr *operand = expr->operands.items[i];
        bool is_position = i == 1 && (expr->op == OP_MID || expr->op == OP_REST);
        if (operand->type != TYPE_STRING &&
            !range_is_within(operand->range, is_position, expr->op == OP_CHR ? 255 : 1e9))
            return false;
    }
    return true;
}

static Value as_argument(Lowerer *lowerer, const Expr *call, size_t index, Value value) {
    const Expr *operand = call->operands.items[index];
    const char *letters = operations[call->op].operands;
    char letter = index < strlen(letters) ? to_lower(letters[index]) : '\0';
    if (operand->kind == EXPR_ARRAY ? !op_has(call->op, IS_ARRAY_MACRO) : letter == 'v')
        value.c = c_unary(lowerer->arena, C_ADDRESS, value.c);
    return letter == 'i' || letter == 'f' ? as_whole(lowerer, value, operand->range) : value;
}

/* By the operation's row in the table. `leading` is an argument that comes first, or NULL. */
static Value call_by_table(Lowerer *lowerer, const Expr *expr, Effects effects, CExpr *leading) {
    const Operation *row = &operations[expr->op];
    size_t count = expr->operands.count, first = leading != NULL;
    const Value *operands = lower_operands(lowerer, expr->operands, true);
    Value *arguments = NEW_ARRAY(lowerer->arena, Value, count + 1);
    arguments[0].c = leading;
    for (size_t i = 0; i < count; i++)
        arguments[first + i] = as_argument(lowerer, expr, i, operands[i]);
    Type precision = expr->op == OP_STR ? expr->operands.items[0]->type : expr->type;
    const char *name = (precision == TYPE_INTEGER || precision == TYPE_SINGLE) && row->c_single_name
                           ? row->c_single_name
                           : row->c_name;
    Value value =
        call_runtime(lowerer, name, form_of_result(expr), effects, arguments, first + count);
    if (has_sound_arguments(expr))
        value.effects = value_from(NULL, value.form, arguments, count).effects;
    return value;
}

Value lower_builtin_with(Lowerer *lowerer, const Expr *expr, CExpr *leading) {
    return call_by_table(lowerer, expr, operations[expr->op].effects, leading);
}

/* The file's number and the line come first, and then each width and variable. */
static Value lower_field(Lowerer *lowerer, const Expr *field) {
    const Value *operands = lower_operands(lowerer, field->operands, true);
    CExpr *call =
        C_CALL_NAMED(lowerer->arena, "FIELD", as_argument(lowerer, field, 0, operands[0]).c,
                     line_argument(lowerer));
    for (size_t i = 1; i < field->operands.count; i += 2) {
        c_append(lowerer->arena, call,
                 as_whole(lowerer, operands[i], field->operands.items[i]->range).c);
        c_append(lowerer->arena, call, c_unary(lowerer->arena, C_ADDRESS, operands[i + 1].c));
    }
    return (Value){.c = call};
}

static Value lower_guard(Lowerer *lowerer, const Expr *expr) {
    Value value = call_by_table(lowerer, expr, HAS_STATE, NULL);
    value.c = c_negate(lowerer->arena, value.c);
    return value;
}

static Value call_plainly(Lowerer *lowerer, const Expr *expr, const char *name,
                          const char *single_name) {
    Form form = form_of_type(expr->type);
    return call_runtime(lowerer, form == AS_FLOAT ? single_name : name, form, 0,
                        lower_operands(lowerer, expr->operands, true), 1);
}

/* INT, FIX and the rounding of subscripts. */
static Value lower_rounding(Lowerer *lowerer, const Expr *expr) {
    const Expr *operand = expr->operands.items[0];
    if (operand->range.is_whole)
        return lower_operands(lowerer, expr->operands, true)[0];
    bool is_int = expr->op != OP_NEAREST && fits_int(expr->range, expr->type);
    if (is_int && (operand->range.low >= 0 || expr->op == OP_FIX))
        return as_form(lowerer, lower_operands(lowerer, expr->operands, true)[0], AS_INT);
    Value value = call_by_table(lowerer, expr, 0, NULL);
    return is_int ? as_form(lowerer, value, AS_INT) : value;
}

static Value lower_absolute(Lowerer *lowerer, const Expr *expr) {
    const Value *operand = lower_operands(lowerer, expr->operands, true);
    static const char *const names[] = {
        [AS_INT] = "abs", [AS_FLOAT] = "fabsf", [AS_DOUBLE] = "fabs"};
    return call_runtime(lowerer, names[operand->form], operand->form, 0, operand, 1);
}

static Value lower_conversion(Lowerer *lowerer, const Expr *expr) {
    Range range = expr->operands.items[0]->range;
    Value value = lower_operands(lowerer, expr->operands, true)[0];
    if (expr->op == OP_CINT)
        return as_integer(lowerer, value, range);
    if (expr->op == OP_CSNG && value.form == AS_DOUBLE && !(value.effects & HAS_STATE))
        return call_runtime(lowerer, "to_single", AS_FLOAT, 0, &value, 1);
    return value.form == AS_INT && fits_int(range, expr->type)
               ? value
               : as_form(lowerer, value, form_of_type(expr->type));
}

static Value lower_chr(Lowerer *lowerer, const Expr *expr) {
    const Expr *code = expr->operands.items[0];
    if (code->kind != EXPR_NUMBER || !code->range.is_whole || !range_is_within(code->range, 1, 127))
        return call_by_table(lowerer, expr, FAILS, NULL);
    const char character = (char)code->number;
    return (Value){
        .c = c_string(lowerer->arena, (Slice){arena_copy(lowerer->arena, &character, 1), 1}),
        .form = AS_STRING};
}

static bool fits_in_variable(const Lowerer *lowerer, const Expr *text) {
    size_t longest = (size_t)lowerer->profile->runtime->longest_variable;
    return text->kind == EXPR_STRING ? text->text.length <= longest
                                     : !is_operation(text, OP_READ_STRING);
}

/* The limit of a loop that runs once at least. */
static Value lower_extreme(Lowerer *lowerer, const Expr *expr) {
    const Value *ends = lower_operands(lowerer, expr->operands, true);
    if (c_equal(ends[0].c, ends[1].c))
        return ends[0];
    return call_runtime(lowerer, operations[expr->op].c_name,
                        wider_form(ends[0].form, ends[1].form), 0, ends, 2);
}

/* The choice between two DEFs of a function. Its parts need no temporaries. */
static Value lower_either(Lowerer *lowerer, const Expr *expr) {
    Value parts[3] = {lower_test(lowerer, expr->operands.items[0])};
    for (size_t i = 1; i < COUNT_OF(parts); i++)
        parts[i] = lower_expression(lowerer, expr->operands.items[i]);
    return value_from(c_conditional(lowerer->arena, parts[0].c, parts[1].c, parts[2].c),
                      parts[1].form, parts, COUNT_OF(parts));
}

Value lower_builtin(Lowerer *lowerer, const Expr *expr) {
    Arena *arena = lowerer->arena;
    const Expr *operand = expr->operands.count ? expr->operands.items[0] : expr;
    Effects effects = operations[expr->op].effects;
    switch (expr->op) {
    case OP_PI: return (Value){.c = c_name(arena, "PI"), .form = AS_DOUBLE};
    case OP_OMITTED: return (Value){.c = c_name(arena, "OMITTED"), .form = AS_INT};
    case OP_CONSTANT: return (Value){.c = c_name(arena, operand->text.bytes), .form = AS_INT};
    case OP_LISTING: return (Value){.c = lower_listing(lowerer), .form = AS_STRING};
    case OP_FIELD: return lower_field(lowerer, expr);
    case OP_IS_SKIPPED: return lower_guard(lowerer, expr);
    case OP_INT:
    case OP_FIX:
    case OP_NEAREST: return lower_rounding(lowerer, expr);
    case OP_ABS: return lower_absolute(lowerer, expr);
    case OP_CINT:
    case OP_CSNG:
    case OP_CDBL: return lower_conversion(lowerer, expr);
    case OP_CHR: return lower_chr(lowerer, expr);
    case OP_ASC: return lower_code(lowerer, expr);
    case OP_LEN: return lower_length(lowerer, expr);
    case OP_EITHER: return lower_either(lowerer, expr);
    case OP_AT_LEAST:
    case OP_AT_MOST: return lower_extreme(lowerer, expr);
    case OP_HEX:
    case OP_OCT:
        return call_by_table(lowerer, expr, effects, c_integer(arena, expr->op == OP_HEX ? 16 : 8));
    case OP_FIND_INNERMOST: return call_by_table(lowerer, expr, effects, c_name(arena, "NULL"));
    case OP_MAT_INPUT: return call_by_table(lowerer, expr, HAS_STATE, line_argument(lowerer));
    case OP_EXP: return call_by_table(lowerer, expr, expr->type == TYPE_SINGLE ? WARNS : 0, NULL);
    default: break;
    }
    if (expr->op == OP_SQR && !range_is_empty(operand->range) && operand->range.low >= 0)
        return call_plainly(lowerer, expr, "sqrt", "sqrtf");
    if (expr->op == OP_LOG && !range_is_empty(operand->range) && operand->range.low > 1e-37)
        return call_plainly(lowerer, expr, "log", "logf");
    if (expr->op == OP_FITTED && fits_in_variable(lowerer, operand))
        return lower_expression(lowerer, operand);
    if (expr->op == OP_CHOICE && range_is_within(operand->range, 0, 255))
        return as_whole(lowerer, lower_expression(lowerer, operand), operand->range);
    return call_by_table(lowerer, expr, effects, NULL);
}
