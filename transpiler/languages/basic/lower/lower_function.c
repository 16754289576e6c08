/* The program's own functions, and calls of them. */
#include "c/scope.h"
#include "languages/basic/lower/lower.h"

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

static const char *c_name_of_function(const Lowerer *lowerer, const Function *function) {
    Variable named = {.name = arena_format(lowerer->arena, "FN.%s", function->name),
                      .kind = HIDDEN};
    return c_name_of(lowerer, &named);
}

void declare_block_function(Program *program, const Routine *routine) {
    const Lowerer lowerer = {.program = program, .arena = program->arena};
    const Function *function = routine->function;
    CFunction *c = routine->c_function;
    c->name = c_name_of_function(&lowerer, function);
    c->result = c_type_of(form_of_type(function->type));
    c->comment = function->comment;
    for (size_t i = 0; i < function->parameters.count; i++) {
        Variable *parameter = function->parameters.items[i];
        parameter->c_variable = c_new_variable(program->arena, c_name_of(&lowerer, parameter),
                                               c_type_of(form_of_type(parameter->type)), C_LOCAL);
        VEC_PUSH(program->arena, c->parameters, parameter->c_variable);
    }
}

CExpr *lower_block_call(Lowerer *lowerer, const Statement *gosub) {
    Arena *arena = lowerer->arena;
    Exprs operands = {gosub->exprs.items + 1, gosub->exprs.count - 1, 0};
    const Value *arguments = lower_operands(lowerer, operands, true);
    CExpr *call =
        c_call(arena, c_function(arena, gosub->targets.items[0].statement->routine->c_function));
    for (size_t i = 0; i < operands.count; i++)
        c_append(arena, call, arguments[i].c);
    return c_binary(arena, C_ASSIGN, lower_variable(lowerer, gosub->exprs.items[0]->variable),
                    call);
}

static void lower_function(const Lowerer *caller, Function *function) {
    Arena *arena = caller->arena;
    Form form = form_of_type(function->type);
    CFunction *c = c_new_function(arena, c_name_of_function(caller, function), c_type_of(form));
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
    if (function->takes_line && !caller->program->is_plain)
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
    CExpr *line = function->takes_line ? line_argument(lowerer) : NULL;
    if (line && !lowerer->program->is_plain)
        c_append(arena, value.c, line);
    value.effects |= function->effects;
    return value;
}
