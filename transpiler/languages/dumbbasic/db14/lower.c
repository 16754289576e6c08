/* The program as a whole: its variables, its functions and their frames, and its start. */
#include "languages/dumbbasic/db14/lower.h"

#include "c/query.h"

static bool is_on_heap(const Variable *variable) {
    return variable->cell.kinds & KINDS_ON_HEAP;
}

static bool is_integer(const Variable *variable) {
    return is_counter(db14_kinds_of_variable(variable));
}

static CVar *new_c_variable(Arena *arena, Variable *variable, CStorage storage) {
    const CType *type = db14_type_of(db14_form_of(db14_kinds_of_variable(variable)));
    return variable->c = c_new_variable(arena, variable->name, type, storage);
}

static void add_dimension(Lowering *lowering, CBlock *block, const Variable *array) {
    db14_add_code(lowering, block,
                  db14_store(lowering, array, db14_lower_dimension(lowering, array)), array->line);
}

/* An integer is an enumerator. Anything else that starts with a value gets it in `start`. */
static void lower_global(Lowering *lowering, CUnit *unit, CBlock *start, Variable *variable) {
    Arena *arena = lowering->arena;
    CVar *global = new_c_variable(arena, variable, is_integer(variable) ? C_ENUMERATOR : C_GLOBAL);
    global->comment = variable->comment;
    VEC_PUSH(arena, unit->globals, global);
    if (variable->extents.count)
        add_dimension(lowering, start, variable);
    if (!variable->value)
        return;
    Code value = db14_lower_for(lowering, variable->value, variable);
    if (!is_integer(variable))
        db14_add_code(lowering, start, db14_store(lowering, variable, value), variable->line);
    else if (c_is_pure(value.c) && !value.spills.count)
        global->initial = value.c;
    else
        global->initial = c_integer(arena, variable->range.bounds.low);
}

static void declare_function(Lowering *lowering, CUnit *unit, CBlock *start, Function *function) {
    Arena *arena = lowering->arena;
    function->c = c_new_function(arena, function->name, &db14_value_type);
    function->c->line = function->line;
    function->c->comment = function->comment;
    VEC_PUSH(arena, unit->functions, function->c);
    for (size_t i = 0; i < function->parameters.count; i++)
        VEC_PUSH(arena, function->c->parameters,
                 new_c_variable(arena, function->parameters.items[i], C_LOCAL));
    for (size_t i = 0; i < function->locals.count; i++) {
        Variable *local = function->locals.items[i];
        if (local->storage == STORAGE_STATIC && local->extents.count)
            lower_global(lowering, unit, start, local);
    }
}

static CExpr *blank_value(Arena *arena, const Variable *variable) {
    return is_integer(variable) ? c_integer(arena, 0) : c_name(arena, "NIL");
}

static void declare_local(Lowering *lowering, CBlock *block, Variable *local) {
    Arena *arena = lowering->arena;
    bool is_static = local->storage == STORAGE_STATIC;
    if (is_static && local->extents.count)
        return;
    new_c_variable(arena, local, is_static ? C_STATIC_LOCAL : C_LOCAL);
    if (db14_is_declared_late(local))
        return;
    CExpr *initial = is_static ? NULL : blank_value(arena, local);
    if (local->extents.count && !lowering->function->has_tailcall)
        initial =
            db14_prepare_code(lowering, block, db14_lower_dimension(lowering, local), local->line);
    c_add_declaration(arena, block, local->c, initial, local->line);
}

static void list_owned(Arena *arena, CExpr *own, const Variables *variables) {
    for (size_t i = 0; i < variables->count; i++)
        if (variables->items[i]->storage == STORAGE_LOCAL && is_on_heap(variables->items[i]))
            c_append(arena, own,
                     c_unary(arena, C_ADDRESS, c_variable(arena, variables->items[i]->c)));
}

static void open_frame(Lowering *lowering, CBlock *block) {
    Arena *arena = lowering->arena;
    const Function *function = lowering->function;
    if (function->effects.actions & MAY_FAIL)
        c_add_new(arena, block, C_EXPRESSION,
                  C_CALL_NAMED(arena, "ENTER", c_string(arena, slice_of(function->name))),
                  function->line);
    for (size_t i = 0; i < function->locals.count; i++)
        declare_local(lowering, block, function->locals.items[i]);
    CExpr *own = C_CALL_NAMED(arena, "OWN", NULL);
    list_owned(arena, own, &function->parameters);
    list_owned(arena, own, &function->locals);
    if (own->operands.count > 1)
        c_add_new(arena, block, C_EXPRESSION, own, 0);
}

/* Each round of a function with a `tailcall` starts with fresh locals. */
static void refresh_locals(Lowering *lowering, CBlock *block) {
    const Variables *locals = &lowering->function->locals;
    for (size_t i = 0; i < locals->count; i++) {
        const Variable *local = locals->items[i];
        Code blank = db14_plain_code(blank_value(lowering->arena, local), AS_VALUE);
        if (local->storage == STORAGE_LOCAL && local->extents.count)
            add_dimension(lowering, block, local);
        else if (local->storage == STORAGE_LOCAL && (local->is_read_unset || is_on_heap(local)))
            db14_add_code(lowering, block, db14_store(lowering, local, blank), local->line);
    }
}

static void lower_body(Lowering *lowering, CBlock *block) {
    const Function *function = lowering->function;
    db14_lower_block(lowering, block, &function->body);
    if (function->runs_off_end) {
        Code failure = {.c = C_CALL_NAMED(lowering->arena, "db14_fail_no_return", NULL),
                        .effects.actions = MAY_FAIL};
        CExpr *call = db14_prepare_code(lowering, block, failure, function->end_line);
        c_add_new(lowering->arena, block, C_EXPRESSION, call, function->end_line)->never_returns =
            true;
    }
}

static void lower_tailcall_loop(Lowering *lowering, CBlock *block) {
    lowering->restart = c_new_label(lowering->arena, "restart");
    c_add_label(lowering->arena, block, lowering->restart);
    CBlock *body = &c_add_new(lowering->arena, block, C_WHILE, NULL, 0)->body;
    refresh_locals(lowering, body);
    lower_body(lowering, body);
    if (body->count && VEC_LAST(*body)->kind == C_CONTINUE && !VEC_LAST(*body)->comment)
        body->count--;
}

static void lower_function(Arena *arena, const Function *function) {
    Lowering lowering = {.arena = arena, .function = function};
    CBlock statements = {0}, *body = &function->c->body;
    open_frame(&lowering, body);
    if (function->has_tailcall)
        lower_tailcall_loop(&lowering, &statements);
    else
        lower_body(&lowering, &statements);
    c_add_all(arena, body, &lowering.temporaries);
    c_add_all(arena, body, &statements);
    function->c->never_returns = !lowering.has_returned;
}

static void add_entry_call(Arena *arena, CBlock *block, const Function *entry) {
    CExpr *call = c_call(arena, c_function(arena, entry->c));
    if (entry->arity)
        c_append(arena, call, C_CALL_NAMED(arena, "db14_arguments", NULL));
    c_add_new(arena, block, C_EXPRESSION, call, 0);
}

static CFunction *main_function(Arena *arena, const Source *source, CFunction *start) {
    CFunction *function = c_new_function(arena, "main", &c_type_int);
    function->linkage = C_EXPORTED;
    CVar *count = c_new_variable(arena, "argc", &c_type_int, C_LOCAL);
    CVar *words = c_new_variable(arena, "argv", &c_type_argv, C_LOCAL);
    VEC_PUSH(arena, function->parameters, count);
    VEC_PUSH(arena, function->parameters, words);
    c_add_new(arena, &function->body, C_RETURN,
              C_CALL_NAMED(arena, "db14_main", c_string(arena, slice_of(source_base_name(source))),
                           c_function(arena, start), c_variable(arena, count),
                           c_variable(arena, words)),
              0);
    return function;
}

CUnit *db14_lower(Translation *translation, const Program *program) {
    Arena *arena = translation->arena;
    CUnit *unit = NEW(arena, CUnit);
    CFunction *start = c_new_function(arena, "start", &c_type_void);
    Lowering lowering = {.arena = arena};
    CBlock setup = {0};
    unit->comment = program->comment;
    start->comment = program->closing_comment;
    if (translation->options->has_seed)
        c_add_new(arena, &setup, C_EXPRESSION,
                  C_CALL_NAMED(arena, "basalt_seed",
                               c_integer(arena, (int64_t)translation->options->seed)),
                  0);
    for (size_t i = 0; i < program->globals.count; i++)
        lower_global(&lowering, unit, &setup, program->globals.items[i]);
    for (size_t i = 0; i < program->functions.count; i++)
        declare_function(&lowering, unit, &setup, program->functions.items[i]);
    for (size_t i = 0; i < program->functions.count; i++)
        lower_function(arena, program->functions.items[i]);
    start->body = lowering.temporaries;
    c_add_all(arena, &start->body, &setup);
    add_entry_call(arena, &start->body, program->entry);
    VEC_PUSH(arena, unit->functions, start);
    VEC_PUSH(arena, unit->functions, main_function(arena, translation->source, start));
    return unit;
}
