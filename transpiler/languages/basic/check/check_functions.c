/* Binds each call of a DEF function to its definition.
 *
 * Needs: a linked program.
 * Leaves: no DEF statements. Every call that remains has a function that is defined, and arguments
 * of its parameters' types; no function of one line calls itself. */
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

static bool has_same_parameters(const Function *a, const Function *b) {
    for (size_t i = 0; i < a->parameters.count && i < b->parameters.count; i++)
        if (a->parameters.items[i]->type != b->parameters.items[i]->type)
            return false;
    return a->parameters.count == b->parameters.count;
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
    const Variables *like = &written.items[0]->function->parameters;
    for (size_t i = 0; i < like->count; i++)
        VEC_PUSH(program->arena, function->parameters,
                 new_variable(program, PARAMETER, like->items[i]->name, like->items[i]->type));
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
    else if (first && program->profile->redefinition == DEF_ACTS_WHEN_REACHED &&
             (written->count == MAX_VERSIONS ||
              !has_same_parameters(first->function, definition->function)))
        reject(program, definition, FAULT_UNSUPPORTED, definition->origin->offset,
               "more than %d DEFs of FN%s, or one with other parameters, is unsupported",
               MAX_VERSIONS, name);
    else
        VEC_PUSH(program->arena, *written, definition);
}

/* In Dartmouth BASIC, the last DEF of a name is the one that counts. */
static void define_all(Program *program) {
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_DEF)
            add_definition(
                program,
                &find_function(program, statement->function->name, statement->function->type)
                     ->written,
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
