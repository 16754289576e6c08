/* Calls: of the built-in functions and statements, and of the program's own functions. */

#include "c/query.h"
#include "c/scope.h"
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

/* By the operation's row in the table. `leading` is an argument that comes first, or NULL. */
static Value call_by_table(Lowerer *lowerer, const Expr *expr, Effects effects, CExpr *leading) {
    const Operation *row = &operations[expr->op];
    size_t count = expr->operands.count, first = leading != NULL;
    const Value *operands = lower_operands(lowerer, expr->operands, true);
    Value *arguments = NEW_ARRAY(lowerer->arena, Value, count + 1);
    arguments[0].c = leading;
    for (size_t i = 0; i < count; i++) {
        const Expr *operand = expr->operands.items[i];
        Value *argument = &arguments[first + i];
        *argument = operands[i];
        if (operand->kind == EXPR_ARRAY && expr->op != OP_ERASE)
            argument->c = c_unary(lowerer->arena, C_ADDRESS, argument->c);
        else if (operand->kind != EXPR_ARRAY && row->operands[i] == 'i')
            *argument = as_whole(lowerer, *argument, operand->range);
    }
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
    case OP_INT:
    case OP_FIX:
    case OP_NEAREST: return lower_rounding(lowerer, expr);
    case OP_ABS: return lower_absolute(lowerer, expr);
    case OP_CINT:
    case OP_CSNG:
    case OP_CDBL: return lower_conversion(lowerer, expr);
    case OP_CHR: return lower_chr(lowerer, expr);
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

/* A string argument may be a temporary, which its first use would free, so it is kept in a global.
 */
static void add_parameter(Lowerer *lowerer, Variable *parameter) {
    Arena *arena = lowerer->arena;
    Form form = form_of_type(parameter->type);
    CVar *c_parameter =
        c_new_variable(arena, form == AS_STRING ? "text" : c_name_of(lowerer, parameter),
                       c_type_of(form), C_LOCAL);
    VEC_PUSH(arena, lowerer->function->c_function->parameters, c_parameter);
    if (form != AS_STRING)
        parameter->c_variable = c_parameter;
    else
        add_code(lowerer, C_EXPRESSION,
                 C_CALL_NAMED(arena, "set_string",
                              c_unary(arena, C_ADDRESS, lower_variable(lowerer, parameter)),
                              c_variable(arena, c_parameter)));
}

static void lower_function(const Lowerer *caller, Function *function) {
    Arena *arena = caller->arena;
    Form form = form_of_type(function->type);
    Variable named = {.name = arena_format(arena, "FN.%s", function->name), .kind = HIDDEN};
    CFunction *c = c_new_function(arena, c_name_of(caller, &named), c_type_of(form));
    Lowerer lowerer = {.program = caller->program,
                       .profile = caller->profile,
                       .arena = arena,
                       .unit = caller->unit,
                       .out = &c->body,
                       .line = function->definition->line,
                       .function = function,
                       .line_parameter = c_new_variable(arena, "line", &c_type_int, C_LOCAL)};
    function->c_function = c;
    c->comment = function->comment;
    c->line = lowerer.line->file_line;
    for (size_t i = 0; i < function->parameters.count; i++)
        add_parameter(&lowerer, function->parameters.items[i]);
    Value result = as_stored(&lowerer, lower_expression(&lowerer, function->body), form);
    if (form == AS_STRING && result.c->kind == C_VARIABLE)
        result = call_runtime(&lowerer, "join", form, 0, &result, 1);
    add_code(&lowerer, C_RETURN, result.c);
    function->effects = result.effects;
    if (function->takes_line)
        VEC_PUSH(arena, c->parameters, lowerer.line_parameter);
    c_declare_locals(arena, c, &lowerer.locals);
    VEC_PUSH(arena, caller->unit->functions, c);
}

Value lower_function_call(Lowerer *lowerer, const Expr *call) {
    Arena *arena = lowerer->arena;
    Function *function = call->function;
    if (!function->c_function)
        lower_function(lowerer, function);
    const Value *arguments = lower_operands(lowerer, call->operands, true);
    Value value = value_from(c_call(arena, c_function(arena, function->c_function)),
                             form_of_type(function->type), arguments, call->operands.count);
    for (size_t i = 0; i < call->operands.count; i++)
        c_append(
            arena, value.c,
            as_stored(lowerer, arguments[i], form_of_type(function->parameters.items[i]->type)).c);
    if (function->takes_line)
        c_append(arena, value.c, line_argument(lowerer));
    value.effects |= function->effects;
    return value;
}
