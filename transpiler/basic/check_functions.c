/* Binds each call of a DEF function to its definition. */
#include "base/limits.h"
#include "basic/check.h"
#include "basic/faults.h"
#include "basic/tree.h"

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
        binder->fault =
            (Fault){kind, call->offset, NULL,
                    arena_format(binder->program->arena, "FN%s %s", call->function->name, problem)};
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

static void bind_call(ExprVisitor *visitor, Expr *call) {
    Binder *binder = (Binder *)visitor;
    if (call->kind != EXPR_CALL)
        return;
    Function *function = call->function;
    if (function->visit == VISITING) {
        note_fault(binder, FAULT_FORMULA, call, "is defined in terms of itself");
        return;
    }
    if (binder->depth < MAX_NESTING)
        check_function(binder->program, function, binder->depth + 1);
    if (function->depth + 1 > binder->callee_depth)
        binder->callee_depth = function->depth + 1;
    if (binder->depth >= MAX_NESTING || binder->callee_depth > MAX_NESTING)
        note_fault(binder, FAULT_LIMIT, call, "is past the nesting limit for functions");
    else if (!function->body)
        note_fault(binder, FAULT_NO_FUNCTION, call,
                   function->definition ? "has a faulty DEF" : "has no DEF");
    else if (is_dialect(binder->program, ECMA) &&
             function->definition->index > binder->statement->index)
        note_fault(binder, FAULT_NO_FUNCTION, call, "must be defined above its first use");
    else
        bind_arguments(binder, call);
}

/* Returns how deep the statement's calls go. */
static size_t bind_calls(Program *program, Statement *statement, size_t depth) {
    Binder binder = {{bind_call}, program, statement, depth, 0, {0}};
    visit_exprs(&binder.visitor, &statement->exprs);
    if (binder.fault.detail)
        reject(program, statement, binder.fault.kind, binder.fault.offset, "%s",
               binder.fault.detail);
    return binder.callee_depth;
}

static void check_function(Program *program, Function *function, size_t depth) {
    if (function->visit != UNVISITED || !function->body)
        return;
    function->visit = VISITING;
    function->depth = bind_calls(program, function->definition, depth);
    function->visit = VISITED;
    if (function->definition->kind != STMT_DEF)
        function->body = NULL;
}

static bool is_same_text(const Program *program, const Statement *a, const Statement *b) {
    const char *text = program->source->text;
    return slice_equals((Slice){text + a->offset, a->line->end - a->offset},
                        (Slice){text + b->offset, b->line->end - b->offset});
}

/* In Dartmouth BASIC, the last DEF of a name is the one that counts. */
static void define(Program *program, Statement *definition) {
    Function *function =
        find_function(program, definition->function->name, definition->function->type);
    const Statement *earlier = function->definition;
    if (earlier && (is_dialect(program, ECMA) ||
                    (is_dialect(program, MS) && !is_same_text(program, earlier, definition)))) {
        reject(program, definition, FAULT_UNSUPPORTED, definition->offset,
               "FN%s is defined in line %d already, and a second DEF is unsupported",
               function->name, earlier->line->number);
        return;
    }
    *function = *definition->function;
    function->definition = definition;
    function->comment = definition->comment ? definition->comment : definition->remark;
    definition->comment = definition->remark = NULL;
}

void check_functions(Program *program) {
    Statement **statements = program->statements.items;
    for (size_t i = 0; i < program->statements.count; i++)
        if (statements[i]->kind == STMT_DEF)
            define(program, statements[i]);
    for (size_t i = 0; i < program->functions.count; i++)
        check_function(program, program->functions.items[i], 0);
    for (size_t i = 0; i < program->statements.count; i++)
        if (statements[i]->kind == STMT_DEF)
            make_nothing(statements[i]);
        else
            bind_calls(program, statements[i], 0);
}
