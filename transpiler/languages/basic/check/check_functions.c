/* Binds each call of a DEF function to its definition.
 *
 * Needs: a linked program.
 * Leaves: no DEF statements. Every call that remains has a function that is defined, and arguments
 * of its parameters' types; no function of one line calls itself. */
#include <string.h>

#include "base/limits.h"
#include "languages/basic/check/check.h"
#include "languages/basic/faults.h"
#include "languages/basic/tree.h"

typedef struct {
    ExprVisitor visitor;
    Program *program;
    Statement *statement;
    size_t depth, callee_depth;
    Fault fault; /* the first; it has no detail if there is none */
} Binder;

static void check_function(Program *program, Function *function, size_t depth);

static void note_fault(Binder *binder, FaultKind kind, const Expr *call, const char *problem) {
    if (!binder->fault.detail)
        binder->fault = (Fault){kind, call->offset, NULL,
                                .detail = arena_format(binder->program->arena, "FN%s %s",
                                                       call->function->name, problem)};
}

/* DEFs of one name whose parameters differ in number or kind are separate functions. Each but the
 * first has its shape in front of its name: an N for each number and an S for each string. */
static const char *shaped_name(Arena *arena, const Function *function, const Exprs *arguments) {
    Buffer name = {.arena = arena};
    buffer_add_char(&name, '0');
    for (size_t i = 0; i < (arguments ? arguments->count : function->parameters.count); i++) {
        Type type = arguments ? arguments->items[i]->type : function->parameters.items[i]->type;
        buffer_add_char(&name, type == TYPE_STRING ? 'S' : 'N');
    }
    buffer_format(&name, ".%s", function->name);
    return buffer_text(&name);
}

static void choose_by_shape(Program *program, Expr *call) {
    const char *name = shaped_name(program->arena, call->function, &call->operands);
    if (map_has(&program->function_names, slice_of(name)))
        call->function = find_function(program, name, call->type);
}

static void bind_arguments(Binder *binder, Expr *call) {
    const Variables *parameters = &call->function->parameters;
    if (call->operands.count != parameters->count) {
        note_fault(binder, FAULT_FORMULA, call,
                   arena_format(binder->program->arena, "takes %zu argument%s", parameters->count,
                                parameters->count == 1 ? "" : "s"));
        return;
    }
    for (size_t i = 0; i < parameters->count; i++) {
        Expr **argument = &call->operands.items[i];
        if (((*argument)->type == TYPE_STRING) != (parameters->items[i]->type == TYPE_STRING))
            note_fault(binder, FAULT_TYPE, call, "has an argument of the wrong type");
        else
            *argument = converted_expr(binder->program, *argument, parameters->items[i]->type);
    }
}

/* GW-BASIC reads a DEF only when it is called, and so fails with the first thing wrong in it. */
static FaultKind fault_of_call(const Program *program, const Function *function) {
    const Function *callee = function->first_callee;
    bool calls_undefined = callee && !callee->definition && callee->fault == FAULT_NO_FUNCTION;
    return program->profile->runs_up_to_fault && !calls_undefined ? function->fault
                                                                  : FAULT_NO_FUNCTION;
}

static void bind_call(ExprVisitor *visitor, Expr *call) {
    Binder *binder = (Binder *)visitor;
    if (call->kind != EXPR_CALL)
        return;
    choose_by_shape(binder->program, call);
    Function *function = call->function;
    if (function->visit == VISITING) {
        note_fault(binder, FAULT_RECURSION, call, "is defined in terms of itself");
        return;
    }
    if (binder->depth < MAX_NESTING)
        check_function(binder->program, function, binder->depth + 1);
    if (function->depth + 1 > binder->callee_depth)
        binder->callee_depth = function->depth + 1;
    if (binder->depth >= MAX_NESTING || binder->callee_depth > MAX_NESTING)
        note_fault(binder, FAULT_LIMIT, call, "is past the nesting limit for functions");
    else if (!function->body && !function->entry)
        note_fault(binder, fault_of_call(binder->program, function), call,
                   function->definition || function->fault != FAULT_NO_FUNCTION ? "has a faulty DEF"
                                                                                : "has no DEF");
    else if (binder->program->profile->has_declarations &&
             function->definition->index > binder->statement->index)
        note_fault(binder, FAULT_NO_FUNCTION, call, "must be defined above its first use");
    else
        bind_arguments(binder, call);
}

static Binder bind_calls(Program *program, Statement *statement, size_t depth) {
    Binder binder = {{bind_call}, program, statement, depth, 0, {0}};
    visit_exprs(&binder.visitor, &statement->exprs);
    if (binder.fault.detail)
        reject(program, statement, binder.fault.kind, binder.fault.offset, "%s",
               binder.fault.detail);
    return binder;
}

static void check_function(Program *program, Function *function, size_t depth) {
    if (function->visit != UNVISITED || !function->body)
        return;
    function->visit = VISITING;
    Binder binder = bind_calls(program, function->definition, depth);
    function->depth = binder.callee_depth;
    function->fault = binder.fault.kind;
    function->visit = VISITED;
    if (function->definition->kind != STMT_DEF)
        function->body = NULL;
}

/* A function keeps a DEF statement that is outside the program, where a fault in it can stop
 * nothing. */
static void define(Program *program, Function *function, Statement *written) {
    *function = *written->function;
    function->comment = written->comment ? written->comment : written->remark;
    function->definition = NEW(program->arena, Statement);
    *function->definition = *written;
    *written = (Statement){.line = written->line,
                           .origin = written->origin,
                           .index = written->index,
                           .next = written->next};
}

/* It holds what that parameter of any of the DEFs would. */
static Variable *common_parameter(Program *program, Statements written, size_t index) {
    const Variable *widest = written.items[0]->function->parameters.items[index];
    for (size_t i = 1; i < written.count; i++) {
        const Variable *other = written.items[i]->function->parameters.items[index];
        widest = other->type > widest->type ? other : widest;
    }
    return new_variable(program, PARAMETER, widest->name, widest->type);
}

static Expr *call_with_parameters(Program *program, Function *callee, const Function *caller) {
    Expr *call = new_expr(program, EXPR_CALL, callee->type, callee->definition->origin->offset);
    call->function = callee;
    for (size_t i = 0; i < caller->parameters.count; i++)
        VEC_PUSH(program->arena, call->operands,
                 variable_expr(program, caller->parameters.items[i]));
    return call;
}

/* Microsoft's DEF acts when it is reached. If a function has several, each sets a variable, by
 * which the function chooses among them. */
static void define_versions(Program *program, Function *function, Statements written) {
    Variable *chosen =
        find_variable(program, SCALAR,
                      arena_format(program->arena, "FN.%s.VERSION", function->name), TYPE_SINGLE);
    for (size_t i = 0; i < written.items[0]->function->parameters.count; i++) {
        Variable *parameter = common_parameter(program, written, i);
        VEC_PUSH(program->arena, function->parameters, parameter);
    }
    for (size_t i = 0; i < written.count; i++) {
        Statement *let = written.items[i];
        const char *name = let->function->name =
            arena_format(program->arena, "%zu.%s", i + 1, function->name);
        Function *version = find_function(program, name, function->type);
        define(program, version, let);
        let->kind = STMT_LET;
        VEC_PUSH(program->arena, let->exprs, variable_expr(program, chosen));
        VEC_PUSH(program->arena, let->exprs, number_expr(program, (double)i));
        Expr *call = call_with_parameters(program, version, function);
        Expr *is_chosen = OPERATION(program, OP_EQUAL, variable_expr(program, chosen),
                                    number_expr(program, (double)i));
        function->body = i ? OPERATION(program, OP_EITHER, is_chosen, call, function->body) : call;
        function->body->type = function->type;
    }
    function->definition = new_statement(program, STMT_DEF, written.items[0], function->body, NULL);
}

static void add_definition(Program *program, Statements *written, Statement *definition) {
    enum { MAX_VERSIONS = 50 };
    const Statement *first = written->count ? written->items[0] : NULL;
    const char *name = definition->function->name;
    if (first && program->profile->redefinition == SECOND_DEF_IS_FAULT)
        reject(program, definition, FAULT_FORMAT, definition->origin->offset,
               "FN%s is defined in line %d already", name, first->line->number);
    else if (program->profile->redefinition == DEF_ACTS_WHEN_REACHED &&
             written->count == MAX_VERSIONS)
        reject(program, definition, FAULT_UNSUPPORTED, definition->origin->offset,
               "more than %d DEFs of FN%s are unsupported", MAX_VERSIONS, name);
    else
        VEC_PUSH(program->arena, *written, definition);
}

static Function *function_defined_by(Program *program, Function *written) {
    Function *named = find_function(program, written->name, written->type);
    if (!named->written.count || program->profile->redefinition != DEF_ACTS_WHEN_REACHED)
        return named;
    const char *shaped = shaped_name(program->arena, written, NULL);
    if (strcmp(shaped, shaped_name(program->arena, named->written.items[0]->function, NULL)) == 0)
        return named;
    written->name = shaped;
    return find_function(program, shaped, written->type);
}

/* In Dartmouth BASIC, the last DEF of a name is the one that counts. */
static void define_all(Program *program) {
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_DEF)
            add_definition(program, &function_defined_by(program, statement->function)->written,
                           statement);
    }
    for (size_t i = 0, count = program->functions.count; i < count; i++) {
        Function *function = program->functions.items[i];
        Statements written = function->written;
        if (written.count > 1 && program->profile->redefinition == DEF_ACTS_WHEN_REACHED)
            define_versions(program, function, written);
        for (size_t j = 0; j < written.count && written.items[j]->kind == STMT_DEF; j++)
            define(program, function, written.items[j]);
    }
}

void check_functions(Program *program) {
    define_all(program);
    for (size_t i = 0; i < program->functions.count; i++)
        check_function(program, program->functions.items[i], 0);
    for (size_t i = 0; i < program->statements.count; i++)
        bind_calls(program, program->statements.items[i], 0);
}
