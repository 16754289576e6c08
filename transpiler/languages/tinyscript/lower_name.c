/* Lowers the uses of names: values, calls and stores. Where only the run can tell what a name
 * means, a use goes through a small function that switches on the cell's meaning. */
#include "languages/tinyscript/lower.h"

/* This many constants and more are set from a table. */
enum { MIN_TABLE_LENGTH = 3 };

static CExpr *held(const Lowerer *lower, const Cell *cell) {
    return cell->value ? c_variable(lower->arena, cell->value) : c_integer(lower->arena, 0);
}

static CExpr *name_text(const Lowerer *lower, const Cell *cell) {
    return c_string(lower->arena, slice_of(cell->name->text));
}

/* A call of one of the runtime's functions for a mixed cell. `value` may be NULL. */
static CExpr *ask_runtime(const Lowerer *lower, const char *function, const Cell *cell,
                          CExpr *value) {
    Arena *arena = lower->arena;
    CExpr *call =
        C_CALL_NAMED(arena, function, c_variable(arena, cell->meaning), held(lower, cell), value);
    return c_append_all(arena, call,
                        (CExpr *const[]){name_text(lower, cell), tiny_line(lower), NULL});
}

static CExpr *array_of(const Lowerer *lower, const Use *use) {
    const Declaration *meant = meant_by(use);
    if (!meant)
        return ask_runtime(lower, "ts_array_meant", cell_of(use), NULL);
    return c_variable(lower->arena, tiny_storage(meant));
}

static CExpr *pure_call(Arena *arena, const char *function, CExpr *argument) {
    CExpr *call = C_CALL_NAMED(arena, function, argument);
    call->is_pure = true;
    return call;
}

static CExpr *call_with(Arena *arena, CExpr *callee, const Value *arguments, size_t count) {
    CExpr *call = c_call(arena, callee);
    for (size_t i = 0; i < count; i++)
        c_append(arena, call, arguments[i].c);
    return call;
}

/* The depth is a parameter, not a counter, so that nothing has to be undone on the way out. It is
 * checked before a call that may come back round, which spares the base cases. */
static void check_depth(Lowerer *lower, const Use *use) {
    const Node *callee = tiny_callee(use);
    if (!lower->depth || lower->has_checked_depth || !callee ||
        callee->component != lower->routine->node.component)
        return;
    tiny_emit(lower, C_CALL_NAMED(lower->arena, "ts_check_depth",
                                  c_variable(lower->arena, lower->depth), tiny_line(lower)));
    lower->has_checked_depth = true;
}

static CExpr *next_depth(const Lowerer *lower) {
    Arena *arena = lower->arena;
    if (!lower->depth)
        return c_integer(arena, 0);
    return c_binary(arena, C_ADD, c_variable(arena, lower->depth), c_integer(arena, 1));
}

/* Returns the call, or adds it to the block and returns NULL if it has no value. */
static CExpr *valued(Lowerer *lower, CExpr *call, bool has_value) {
    if (!has_value)
        tiny_emit(lower, call);
    return has_value ? call : NULL;
}

static CExpr *call_builtin(Lowerer *lower, const Builtin *builtin, const Value *arguments) {
    Arena *arena = lower->arena;
    if (builtin->kind == BUILTIN_NOT)
        return tiny_falsehood(lower, arguments[0]);
    if (builtin->kind == BUILTIN_BOOL)
        return tiny_truth(lower, arguments[0], true);
    CExpr *callee =
        builtin->host ? c_function(arena, builtin->host) : c_name(arena, builtin->function);
    CExpr *call = call_with(arena, callee, arguments, builtin->arity);
    if (builtin->effects & EFFECT_FAILS)
        c_append(arena, call, tiny_line(lower));
    return valued(lower, call, !builtin->is_void);
}

static CExpr *call_declared(Lowerer *lower, const Declaration *callable, const Value *arguments,
                            CExpr *depth) {
    if (callable->builtin)
        return call_builtin(lower, callable->builtin, arguments);
    const Routine *routine = callable->routine;
    CExpr *call = call_with(lower->arena, c_function(lower->arena, routine->function), arguments,
                            routine->parameters.count);
    if (routine->node.is_recursive)
        c_append(lower->arena, call, depth);
    return valued(lower, call, routine->returns_value);
}

static bool may_call(const Use *use, const Declaration *declaration) {
    return !use->declaration && is_callable(declaration) && tiny_allows(declaration, use);
}

static CVar *add_parameter(Arena *arena, CFunction *function, const char *name, const CType *type) {
    CVar *parameter = c_new_variable(arena, name, type, C_LOCAL);
    VEC_PUSH(arena, function->parameters, parameter);
    return parameter;
}

/* Starts the next case of the switch, for the lowerer to fill. NULL makes the default. */
static void open_case(Lowerer *lower, CStmt *choice, CExpr *value) {
    VEC_PUSH(lower->arena, choice->arms, (CArm){0});
    if (value)
        VEC_PUSH(lower->arena, VEC_LAST(choice->arms).values, value);
    lower->out = &VEC_LAST(choice->arms).body;
}

static void close_case(Lowerer *lower, CExpr *result) {
    c_add_new(lower->arena, lower->out, C_RETURN, result ? result : c_integer(lower->arena, 0), 0);
}

static void add_data_cases(Lowerer *lower, CStmt *choice, const Use *use, const CVars *parameters) {
    Arena *arena = lower->arena;
    const Cell *cell = cell_of(use);
    if (!cell->value || use->is_statement)
        return;
    if (use->form == FORM_BARE) {
        open_case(lower, choice, c_name(arena, "TS_VARIABLE"));
        VEC_PUSH(arena, VEC_LAST(choice->arms).values, c_name(arena, "TS_ARRAY"));
        close_case(lower, held(lower, cell));
    } else if (use->argument_count == 1) {
        CExpr *array = C_CALL_NAMED(arena, "ts_array", held(lower, cell), tiny_line(lower));
        open_case(lower, choice, c_name(arena, "TS_ARRAY"));
        close_case(lower, C_CALL_NAMED(arena, "ts_get", array,
                                       c_variable(arena, parameters->items[0]), tiny_line(lower)));
    }
}

static void add_call_case(Lowerer *lower, CStmt *choice, const Declaration *callable,
                          const CVars *parameters) {
    Arena *arena = lower->arena;
    size_t count = arity_of(callable);
    Value *arguments = NEW_ARRAY(arena, Value, count);
    for (size_t i = 0; i < count; i++)
        arguments[i].c = c_variable(arena, parameters->items[i]);
    open_case(lower, choice, c_variable(arena, callable->enumerator));
    CExpr *depth = lower->depth ? c_variable(arena, lower->depth) : NULL;
    close_case(lower, call_declared(lower, callable, arguments, depth));
}

/* The parameters are the arguments, the depth if a callee needs it, and the caller's line. */
static void define_dispatcher(const Program *program, const Dispatcher *dispatcher) {
    Arena *arena = program->arena;
    const Use *use = dispatcher->use;
    const Cell *cell = cell_of(use);
    CFunction *function = dispatcher->function;
    Lowerer lower = {.arena = arena};
    for (size_t i = 0; i < use->argument_count; i++)
        add_parameter(arena, function, tiny_parameter_name(arena, i), &c_type_int32);
    if (dispatcher->takes_depth)
        lower.depth = add_parameter(arena, function, "depth", &c_type_int);
    if (!program->is_plain)
        lower.callers_line = add_parameter(arena, function, "line", &c_type_int);
    CStmt *choice =
        c_add_new(arena, &function->body, C_SWITCH, c_variable(arena, cell->meaning), 0);
    add_data_cases(&lower, choice, use, &function->parameters);
    for (size_t i = 0; i < cell->declarations.count; i++)
        if (may_call(use, cell->declarations.items[i]))
            add_call_case(&lower, choice, cell->declarations.items[i], &function->parameters);
    open_case(&lower, choice, NULL);
    tiny_emit(&lower, C_CALL_NAMED(arena, "ts_fail_meaning", c_variable(arena, cell->meaning),
                                   name_text(&lower, cell), tiny_line(&lower)));
}

static Dispatcher new_dispatcher(Lowerer *lower, const Use *use) {
    Arena *arena = lower->arena;
    const Cell *cell = cell_of(use);
    const char *name = arena_format(arena, "current_%s", cell->name->text);
    Dispatcher dispatcher = {.use = use, .function = c_new_function(arena, name, &c_type_int32)};
    for (size_t i = 0; i < cell->declarations.count; i++) {
        const Declaration *callee = cell->declarations.items[i];
        dispatcher.takes_depth |=
            may_call(use, callee) && callee->routine && callee->routine->node.is_recursive;
    }
    define_dispatcher(lower->program, &dispatcher);
    VEC_PUSH(arena, lower->dispatchers, dispatcher.function);
    return dispatcher;
}

static Dispatcher dispatcher_for(Lowerer *lower, const Use *use) {
    Cell *cell = cell_of(use);
    for (size_t i = 0; i < cell->dispatchers.count; i++) {
        const Use *other = cell->dispatchers.items[i].use;
        if (other->form == use->form && other->argument_count == use->argument_count &&
            other->is_statement == use->is_statement && !other->declaration == !use->declaration)
            return cell->dispatchers.items[i];
    }
    VEC_PUSH(lower->arena, cell->dispatchers, new_dispatcher(lower, use));
    return VEC_LAST(cell->dispatchers);
}

static CExpr *dispatch(Lowerer *lower, const Use *use, const Value *arguments) {
    Arena *arena = lower->arena;
    Dispatcher dispatcher = dispatcher_for(lower, use);
    CExpr *call =
        call_with(arena, c_function(arena, dispatcher.function), arguments, use->argument_count);
    if (dispatcher.takes_depth)
        c_append(arena, call, next_depth(lower));
    return lower->program->is_plain ? call : c_append(arena, call, tiny_line(lower));
}

static void fail_after(Lowerer *lower, const Use *use, const Value *operands, size_t count) {
    for (size_t i = 0; i < count; i++)
        tiny_discard(lower, operands[i]);
    tiny_emit_failure(lower, use->fault);
}

CExpr *tiny_lower_name(Lowerer *lower, const Expr *expr, const Value *arguments) {
    Arena *arena = lower->arena;
    const Use *use = expr->use;
    const Declaration *meant = meant_by(use);
    if (use->fault) {
        fail_after(lower, use, arguments, use->argument_count);
        return NULL;
    }
    if (!meant || is_callable(meant))
        check_depth(lower, use);
    if (!meant)
        return dispatch(lower, use, arguments);
    if (is_callable(meant))
        return call_declared(lower, meant, arguments, next_depth(lower));
    CExpr *stored = c_variable(arena, tiny_storage(meant));
    if (meant->meaning == MEANS_VARIABLE)
        return stored;
    if (use->form == FORM_BARE || expr->is_length)
        return pure_call(arena, use->form == FORM_BARE ? "ts_handle" : "ts_length", stored);
    return C_CALL_NAMED(arena, "ts_get", stored, arguments[0].c, tiny_line(lower));
}

/* What a mixed cell means is looked at only after the operands have had their effects. */
static Value spilled_for(Lowerer *lower, const Use *use, Value value) {
    bool acts = value.effects & (EFFECT_WRITES | EFFECT_STOPS);
    return acts && !meant_by(use) ? tiny_spill(lower, value) : value;
}

static void assign(Lowerer *lower, const Use *use, Value value) {
    const Declaration *meant = meant_by(use);
    const Cell *cell = cell_of(use);
    if (meant) {
        tiny_emit_assignment(lower, tiny_storage(meant), value.c);
        return;
    }
    CExpr *call = ask_runtime(lower, "ts_assign", cell, spilled_for(lower, use, value).c);
    if (cell->value)
        tiny_emit_assignment(lower, cell->value, call);
    else
        tiny_emit(lower, call);
}

static bool is_table(const Exprs *values) {
    for (size_t i = 0; i < values->count; i++)
        if (!is_literal(values->items[i]))
            return false;
    return values->count >= MIN_TABLE_LENGTH;
}

static void fill_from_table(Lowerer *lower, const Stmt *statement, Value first) {
    Arena *arena = lower->arena;
    CExpr *list = c_list(arena);
    for (size_t i = 0; i < statement->values.count; i++)
        c_append(arena, list, tiny_lower_expr(lower, statement->values.items[i]).c);
    const char *name = arena_format(arena, "%s_values", statement->use->name->text);
    CVar *table = tiny_emit_local(lower, name, &c_type_int32, list);
    table->storage = C_STATIC_LOCAL;
    table->is_const = true;
    VEC_PUSH(arena, table->extents, C_UNSIZED);
    tiny_emit(lower,
              C_CALL_NAMED(arena, "ts_fill", array_of(lower, statement->use), first.c,
                           c_variable(arena, table),
                           c_integer(arena, (int64_t)list->operands.count), tiny_line(lower)));
}

/* The sum cannot overflow, since the store before it found its index in range. */
static CExpr *later_index(Arena *arena, CExpr *first, size_t distance) {
    if (!distance)
        return first;
    if (first->kind == C_INTEGER)
        return c_integer(arena, (int32_t)(first->integer + (int64_t)distance));
    return c_binary(arena, C_ADD, c_copy(arena, first), c_integer(arena, (int64_t)distance));
}

/* Each value is stored before the next is evaluated. */
static void fill(Lowerer *lower, const Stmt *statement, Value first) {
    const Exprs *values = &statement->values;
    bool can_repeat = first.c->kind == C_INTEGER || (first.c->kind == C_VARIABLE && !first.effects);
    if (tiny_order_matters(first.effects, values->items[0]->effects) ||
        (values->count > 1 && !can_repeat))
        first = tiny_spill(lower, first);
    for (size_t i = 0; i < values->count; i++) {
        Value value = spilled_for(lower, statement->use, tiny_lower_expr(lower, values->items[i]));
        tiny_emit(lower,
                  C_CALL_NAMED(lower->arena, "ts_set", array_of(lower, statement->use),
                               later_index(lower->arena, first.c, i), value.c, tiny_line(lower)));
    }
}

void tiny_lower_store(Lowerer *lower, const Stmt *statement) {
    const Use *use = statement->use;
    const Declaration *meant = meant_by(use);
    if (use->fault) {
        Expr *const operands[] = {statement->expr, statement->values.items[0]};
        size_t count = statement->expr ? 2 : 1;
        fail_after(lower, use, tiny_lower_operands(lower, operands + 2 - count, count), count);
        return;
    }
    if (use->form == FORM_ASSIGN && (!meant || meant->meaning == MEANS_VARIABLE)) {
        assign(lower, use, tiny_lower_expr(lower, statement->values.items[0]));
        return;
    }
    Value first = {.c = c_integer(lower->arena, 0)};
    if (statement->expr)
        first = spilled_for(lower, use, tiny_lower_expr(lower, statement->expr));
    if (is_table(&statement->values))
        fill_from_table(lower, statement, first);
    else
        fill(lower, statement, first);
}

void tiny_lower_convert(Lowerer *lower, const Stmt *statement) {
    const Use *use = statement->use;
    if (use->fault) {
        tiny_emit_failure(lower, use->fault);
    } else if (use->hides) {
        CExpr *handle = c_variable(lower->arena, tiny_storage(use->declaration));
        tiny_declare_array(lower, statement->declaration,
                           C_CALL_NAMED(lower->arena, "ts_array", handle, tiny_line(lower)), false);
    } else if (!meant_by(use)) {
        const Cell *cell = cell_of(use);
        tiny_emit_assignment(lower, cell->meaning, ask_runtime(lower, "ts_make_array", cell, NULL));
    }
}
