/* The program as a whole: its variables, its functions and their frames, and its start. */
#include "languages/dumbbasic/db14/lower.h"

#include "c/query.h"

/* A larger C array is static, to spare the stack. */
enum { MAX_ELEMENTS_ON_STACK = 1024 };

static bool is_on_heap(const Variable *variable) {
    return variable->cell.kinds & KINDS_ON_HEAP;
}

static Form form_of_variable(const Variable *variable) {
    return db14_form_of(variable->cell.kinds);
}

static CVar *new_c_variable(Arena *arena, Variable *variable, CStorage storage) {
    const CType *type = db14_type_of(form_of_variable(variable));
    variable->c = c_new_variable(arena, variable->name, type, storage);
    for (size_t i = 0; variable->is_fixed && i < variable->extents.count; i++)
        VEC_PUSH(arena, variable->c->extents, variable->extents.items[i]->range.bounds.low);
    return variable->c;
}

static CExpr *blank_value(Arena *arena, const Variable *variable) {
    Form form = form_of_variable(variable);
    if (form == AS_VALUE)
        return c_name(arena, "nil");
    return variable->is_read_unset ? c_name(arena, "real_nil") : c_integer(arena, 0);
}

/* Gives a variable what its `dim` does: nulls. */
static void add_blanking(Lowering *lowering, CBlock *block, const Variable *variable) {
    Arena *arena = lowering->arena;
    Code code;
    lowering->line = variable->line;
    if (variable->is_fixed)
        code = db14_plain_code(C_CALL_NAMED(arena, "fixed_dim", c_variable(arena, variable->c)),
                               AS_VALUE);
    else if (variable->extents.count)
        code = db14_store(lowering, variable, db14_lower_dimension(lowering, variable));
    else
        code =
            db14_store(lowering, variable, db14_plain_code(blank_value(arena, variable), AS_VALUE));
    db14_add_code(lowering, block, code);
}

/* An integer is an enumerator, and a literal Real is const. Anything else is computed in `start`.
 */
static void lower_constant(Lowering *lowering, CBlock *start, const Variable *constant) {
    CVar *global = constant->c;
    lowering->line = constant->line;
    Code value = db14_lower_for(lowering, constant->value, &constant->cell);
    bool is_plain = c_is_pure(value.c) && c_may_fold(value.c) && !value.spills.count;
    if (is_counter(constant->cell.kinds) && is_known_int(constant->cell.range)) {
        global->storage = C_ENUMERATOR;
        global->initial =
            is_plain ? value.c : c_integer(lowering->arena, constant->cell.range.bounds.low);
    } else if (is_plain && value.form == AS_REAL) {
        global->is_const = true;
        global->initial = value.c;
    } else {
        db14_add_code(lowering, start, db14_store(lowering, constant, value));
    }
}

/* For a constant, a global or a static. */
static void lower_global(Lowering *lowering, CUnit *unit, CBlock *start, Variable *variable) {
    CVar *global = new_c_variable(lowering->arena, variable, C_GLOBAL);
    global->comment = variable->comment;
    VEC_PUSH(lowering->arena, unit->globals, global);
    Form form = form_of_variable(variable);
    global->is_set_before_use = form != AS_VALUE;
    if (variable->value)
        lower_constant(lowering, start, variable);
    else if (variable->extents.count || (form == AS_REAL && variable->is_read_unset))
        add_blanking(lowering, start, variable);
}

static void declare_function(Lowering *lowering, CUnit *unit, CBlock *start, Function *function) {
    Arena *arena = lowering->arena;
    const CType *result = db14_type_of(db14_form_of(function->result.kinds));
    function->c =
        c_new_function(arena, function->name, function->has_result ? result : &c_type_void);
    function->c->line = function->line;
    function->c->comment = function->comment;
    VEC_PUSH(arena, unit->functions, function->c);
    for (size_t i = 0; i < function->parameters.count; i++)
        VEC_PUSH(arena, function->c->parameters,
                 new_c_variable(arena, function->parameters.items[i], C_LOCAL));
    for (size_t i = 0; i < function->locals.count; i++)
        if (function->locals.items[i]->storage == STORAGE_STATIC)
            lower_global(lowering, unit, start, function->locals.items[i]);
}

static void declare_fixed_local(Lowering *lowering, CBlock *block, const Variable *local) {
    CVar *array = local->c;
    int64_t count =
        array->extents.items[0] * (array->extents.count > 1 ? array->extents.items[1] : 1);
    array->storage = count > MAX_ELEMENTS_ON_STACK ? C_STATIC_LOCAL : C_LOCAL;
    array->is_set_before_use = true;
    c_add_declaration(lowering->arena, block, array, NULL, local->line)->comment = local->comment;
    if (!lowering->function->has_tailcall)
        add_blanking(lowering, block, local);
}

static void declare_local(Lowering *lowering, CBlock *block, Variable *local) {
    Arena *arena = lowering->arena;
    new_c_variable(arena, local, C_LOCAL);
    if (db14_is_declared_late(local))
        return;
    if (local->stays_at_top && local->comment) {
        c_add_comment(arena, block, local->comment);
        local->comment = NULL;
    }
    if (local->is_fixed) {
        declare_fixed_local(lowering, block, local);
        return;
    }
    lowering->line = local->line;
    CExpr *initial = local->extents.count && !lowering->function->has_tailcall
                         ? db14_prepare_code(lowering, block, db14_lower_dimension(lowering, local))
                         : blank_value(arena, local);
    c_add_declaration(arena, block, local->c, initial, local->line)->comment = local->comment;
}

static void list_owned(Arena *arena, CExpr *own, const Variables *variables) {
    for (size_t i = 0; i < variables->count; i++)
        if (variables->items[i]->storage == STORAGE_LOCAL && is_on_heap(variables->items[i]))
            c_append(arena, own,
                     c_unary(arena, C_ADDRESS, c_variable(arena, variables->items[i]->c)));
}

static void declare_locals(Lowering *lowering, CBlock *block) {
    Arena *arena = lowering->arena;
    const Function *function = lowering->function;
    for (size_t i = 0; i < function->locals.count; i++)
        if (function->locals.items[i]->storage == STORAGE_LOCAL)
            declare_local(lowering, block, function->locals.items[i]);
    CExpr *own = C_CALL_NAMED(arena, "own", NULL);
    list_owned(arena, own, &function->parameters);
    list_owned(arena, own, &function->locals);
    if (own->operands.count > 1)
        c_add_new(arena, block, C_EXPRESSION, own, 0);
}

static void open_frame(Lowering *lowering, CBlock *block, int line) {
    Arena *arena = lowering->arena;
    const Function *function = lowering->function;
    lowering->has_frame = function->effects.actions & MAY_FAIL;
    if (lowering->has_frame)
        c_add_new(arena, block, C_EXPRESSION,
                  C_CALL_NAMED(arena, "enter", c_string(arena, slice_of(function->name))), line);
}

/* Each round of a function with a `tailcall` starts with fresh locals. */
static void refresh_locals(Lowering *lowering, CBlock *block) {
    const Variables *locals = &lowering->function->locals;
    for (size_t i = 0; i < locals->count; i++) {
        const Variable *local = locals->items[i];
        if (local->storage == STORAGE_LOCAL &&
            (local->extents.count || local->is_read_unset || is_on_heap(local)))
            add_blanking(lowering, block, local);
    }
}

static void lower_body(Lowering *lowering, CBlock *block) {
    Arena *arena = lowering->arena;
    const Function *function = lowering->function;
    Block guards = function->body, rest = function->body;
    guards.count = function->frame_start;
    if (guards.count) {
        db14_lower_block(lowering, block, &guards);
        open_frame(lowering, block, 0);
        rest.items += guards.count;
        rest.count -= guards.count;
    }
    db14_lower_block(lowering, block, &rest);
    if (function->runs_off_end) {
        int line = function->end_line;
        CExpr *call = C_CALL_NAMED(arena, "missing_return", c_source_line(arena, line));
        c_add_new(arena, block, C_EXPRESSION, call, line)->never_returns = true;
    }
}

/* Drops a last `continue` or bare `return`, where control goes the same way without it. */
static void drop_last(CBlock *body, CStmtKind kind) {
    const CStmt *last = body->count ? VEC_LAST(*body) : NULL;
    if (last && last->kind == kind && !last->expr && !last->comment)
        body->count--;
}

static void lower_tailcall_loop(Lowering *lowering, CBlock *block) {
    lowering->restart = c_new_label(lowering->arena, "restart");
    c_add_label(lowering->arena, block, lowering->restart);
    CBlock *body = &c_add_new(lowering->arena, block, C_WHILE, NULL, 0)->body;
    refresh_locals(lowering, body);
    lower_body(lowering, body);
    drop_last(body, C_CONTINUE);
}

static void lower_function(Lowering lowering, const Function *function) {
    CBlock *body = &function->c->body;
    lowering.function = function;
    if (!function->frame_start)
        open_frame(&lowering, body, function->line);
    declare_locals(&lowering, body);
    if (function->has_tailcall)
        lower_tailcall_loop(&lowering, body);
    else
        lower_body(&lowering, body);
    drop_last(body, C_RETURN);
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
              C_CALL_NAMED(arena, "db14_main", c_source_name(arena, source_base_name(source)),
                           c_function(arena, start), c_variable(arena, count),
                           c_variable(arena, words)),
              0);
    return function;
}

CUnit *db14_lower(Translation *translation, const Program *program) {
    Arena *arena = translation->arena;
    CUnit *unit = NEW(arena, CUnit);
    CFunction *start = c_new_function(arena, "start", &c_type_void);
    Lowering lowering = {.arena = arena, .controls_rounding = program->controls_rounding};
    unit->comment = program->comment;
    start->comment = program->closing_comment;
    if (translation->options->has_seed)
        c_add_new(arena, &start->body, C_EXPRESSION,
                  C_CALL_NAMED(arena, "basalt_seed",
                               c_integer(arena, (int64_t)translation->options->seed)),
                  0);
    for (size_t i = 0; i < program->globals.count; i++)
        lower_global(&lowering, unit, &start->body, program->globals.items[i]);
    for (size_t i = 0; i < program->functions.count; i++)
        declare_function(&lowering, unit, &start->body, program->functions.items[i]);
    for (size_t i = 0; i < program->functions.count; i++)
        lower_function(lowering, program->functions.items[i]);
    add_entry_call(arena, &start->body, program->entry);
    VEC_PUSH(arena, unit->functions, start);
    VEC_PUSH(arena, unit->functions, main_function(arena, translation->source, start));
    return unit;
}
