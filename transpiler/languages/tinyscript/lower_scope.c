/* Lowers the start and the end of declarations. One that has no cell is a C local. One that has
 * saves what the cell held, and puts that back when its body ends, however it ends. */
#include "languages/tinyscript/lower.h"

/* With more cleanups than this, returns share them, or the C could grow quadratically. */
enum { MAX_REPEATED_CLEANUPS = 6 };

static const CType array_type = {"TsArray", 1};

static CVar *add_global(Lowerer *lower, const char *name, const CType *type, CStorage storage) {
    CVar *global = c_new_variable(lower->arena, name, type, storage);
    VEC_PUSH(lower->arena, lower->unit->globals, global);
    return global;
}

static void define_enumerator(Lowerer *lower, Declaration *callable, size_t index) {
    Arena *arena = lower->arena;
    const char *text = callable->name->text;
    const Declaration *owner = callable->builtin ? NULL : callable->owner->declaration;
    char *name = callable->builtin
                     ? arena_format(arena, "%s_builtin", text)
                     : arena_format(arena, "%s_of_%s", text, owner ? owner->name->text : "script");
    for (char *c = name; *c; c++)
        *c = to_upper(*c);
    CExpr *first = c_name(arena, "TS_SUBROUTINE");
    callable->enumerator = add_global(lower, name, &c_type_int, C_ENUMERATOR);
    callable->enumerator->initial =
        index ? c_binary(arena, C_ADD, first, c_integer(arena, (int64_t)index)) : first;
}

static void define_mixed_cell(Lowerer *lower, Cell *cell) {
    size_t callable_count = 0;
    for (size_t i = 0; i < cell->declarations.count; i++)
        if (is_callable(cell->declarations.items[i]))
            define_enumerator(lower, cell->declarations.items[i], callable_count++);
    if (callable_count < cell->declarations.count)
        cell->value = add_global(lower, cell->name->text, &c_type_int32, C_GLOBAL);
    const char *name = arena_format(lower->arena, "%s_meaning", cell->name->text);
    cell->meaning = add_global(lower, name, &c_type_int, C_GLOBAL);
    if (cell->declarations.items[0]->builtin)
        cell->meaning->initial = c_variable(lower->arena, cell->declarations.items[0]->enumerator);
}

static void define_cell(Lowerer *lower, Cell *cell) {
    if (cell->kind == CELL_MIXED)
        define_mixed_cell(lower, cell);
    else if (cell->kind != CELL_FIXED)
        cell->value = add_global(lower, cell->name->text,
                                 cell->kind == CELL_ARRAY ? &array_type : &c_type_int32, C_GLOBAL);
}

void tiny_define_cells(Lowerer *lower) {
    for (size_t i = 0; i < lower->program->names.count; i++) {
        const Declarations *all = &lower->program->names.items[i]->declarations;
        for (size_t j = 0; j < all->count; j++)
            if (all->items[j]->cell && all->items[j]->cell->declarations.items[0] == all->items[j])
                define_cell(lower, all->items[j]->cell);
    }
}

CVar *tiny_storage(const Declaration *declaration) {
    return declaration->local ? declaration->local : declaration->cell->value;
}

/* Whether anything can look at what the cell held before, once the declaration has ended. */
static bool must_restore(const Declaration *declaration) {
    const Cell *cell = declaration->cell;
    return !is_outermost(declaration) &&
           (cell->declarations.count > 1 || cell->kind == CELL_MIXED ||
            declaration->owner->node.is_recursive);
}

static void bind(Lowerer *lower, const Declaration *declaration, CVar *shared, CExpr *value) {
    if (must_restore(declaration)) {
        const char *name = arena_format(lower->arena, "outer_%s", shared->name);
        CVar *saved = tiny_emit_local(lower, name, shared->type, c_variable(lower->arena, shared));
        VEC_PUSH(lower->arena, lower->cleanups, (Cleanup){.target = shared, .saved = saved});
    }
    tiny_emit_assignment(lower, shared, value);
}

static const char *local_name(Arena *arena, const Declaration *variable) {
    return arena_format(arena, "%s%s", variable->name->text, variable->is_handle ? "_handle" : "");
}

static void start_variable(Lowerer *lower, Declaration *variable, CExpr *value) {
    const Cell *cell = variable->cell;
    if (!cell) {
        variable->local =
            tiny_emit_local(lower, local_name(lower->arena, variable), &c_type_int32, value);
        return;
    }
    bind(lower, variable, cell->value, value);
    if (cell->meaning)
        bind(lower, variable, cell->meaning, c_name(lower->arena, "TS_VARIABLE"));
}

void tiny_declare_parameter(Lowerer *lower, Declaration *parameter) {
    Arena *arena = lower->arena;
    const char *name = parameter->cell ? arena_format(arena, "new_%s", parameter->name->text)
                                       : local_name(arena, parameter);
    CVar *argument = c_new_variable(arena, name, &c_type_int32, C_LOCAL);
    VEC_PUSH(arena, lower->routine->function->parameters, argument);
    if (parameter->cell)
        start_variable(lower, parameter, c_variable(arena, argument));
    else
        parameter->local = argument;
}

/* For a declaration that moves to file scope: the comments above and beside it go with it. */
static const char *take_comments(Lowerer *lower, const Stmt *statement) {
    CBlock *out = lower->out;
    if (!out->count || VEC_LAST(*out)->kind != C_COMMENT || !VEC_LAST(*out)->comment)
        return statement->comment;
    const char *above = out->items[--out->count]->comment;
    return statement->comment ? arena_format(lower->arena, "%s\n%s", above, statement->comment)
                              : above;
}

/* Whether the variable finds its cell as the program started with it, and keeps it. */
static bool initialises_cell(const Declaration *variable) {
    const Cell *cell = variable->cell;
    return cell && cell->kind == CELL_VARIABLE && cell->declarations.items[0] == variable &&
           is_outermost(variable);
}

/* `var x = e` declares x, as 0, before e is evaluated. */
void tiny_declare_variable(Lowerer *lower, const Stmt *statement) {
    Declaration *variable = statement->declaration;
    if (initialises_cell(variable) && is_literal(statement->expr)) {
        CVar *global = variable->cell->value;
        global->initial = tiny_lower_expr(lower, statement->expr).c;
        global->is_const = variable->is_constant;
        global->comment = take_comments(lower, statement);
        global->has_comment_beside = global->comment == statement->comment;
        lower->has_moved_comment = true;
    } else if (variable->is_seen_early && !initialises_cell(variable)) {
        Use use = {.name = variable->name, .form = FORM_ASSIGN, .declaration = variable};
        Expr *value = statement->expr;
        start_variable(lower, variable, c_integer(lower->arena, 0));
        tiny_lower_store(lower, &(Stmt){.use = &use, .values = {&value, 1, 1}});
    } else {
        start_variable(lower, variable, tiny_lower_expr(lower, statement->expr).c);
    }
}

void tiny_declare_array(Lowerer *lower, Declaration *array, CExpr *value, bool owns_it) {
    Arena *arena = lower->arena;
    const Cell *cell = array->cell;
    CVar *storage;
    if (cell && cell->kind == CELL_ARRAY) {
        storage = cell->value;
        bind(lower, array, storage, value);
    } else {
        storage = array->local = tiny_emit_local(lower, array->name->text, &array_type, value);
        if (cell) {
            bind(lower, array, cell->value,
                 C_CALL_NAMED(arena, "ts_handle", c_variable(arena, array->local)));
            bind(lower, array, cell->meaning, c_name(arena, "TS_ARRAY"));
        }
    }
    if (owns_it && !is_outermost(array))
        VEC_PUSH(arena, lower->cleanups, (Cleanup){.target = storage});
}

void tiny_declare_routine(Lowerer *lower, const Stmt *statement) {
    const Declaration *declaration = statement->declaration;
    declaration->routine->function->comment = take_comments(lower, statement);
    lower->has_moved_comment = true;
    if (declaration->enumerator)
        bind(lower, declaration, declaration->cell->meaning,
             c_variable(lower->arena, declaration->enumerator));
}

static void clean_up(Lowerer *lower, const Cleanup *cleanup) {
    Arena *arena = lower->arena;
    if (cleanup->saved)
        tiny_emit_assignment(lower, cleanup->target, c_variable(arena, cleanup->saved));
    else
        tiny_emit(lower, C_CALL_NAMED(arena, "ts_free_array", c_variable(arena, cleanup->target)));
}

void tiny_end_scope(Lowerer *lower, size_t outer_count) {
    bool is_reached = lower->cleanups.count > outer_count && !c_ends_with_jump(lower->out);
    lower->line = 0;
    for (size_t i = lower->cleanups.count; is_reached && i > outer_count; i--)
        clean_up(lower, &lower->cleanups.items[i - 1]);
    lower->cleanups.count = outer_count;
}

/* Does the cleanups that no earlier return has done, and jumps to where the rest were done. */
static void return_by_shared_cleanups(Lowerer *lower, CExpr *value) {
    Arena *arena = lower->arena;
    if (value && !lower->result)
        lower->result = c_new_variable(arena, "result", &c_type_int32, C_LOCAL);
    if (value)
        tiny_emit_assignment(lower, lower->result, value);
    for (size_t i = lower->cleanups.count; i-- > 0;) {
        Cleanup *cleanup = &lower->cleanups.items[i];
        if (cleanup->label) {
            c_add_goto(arena, lower->out, cleanup->label, lower->line);
            return;
        }
        cleanup->label = c_new_label(arena, arena_format(arena, "end_%s", cleanup->target->name));
        c_add_label(arena, lower->out, cleanup->label);
        clean_up(lower, cleanup);
    }
    c_add_new(arena, lower->out, C_RETURN, value ? c_variable(arena, lower->result) : NULL,
              lower->line);
}

void tiny_lower_return(Lowerer *lower, const Expr *expr) {
    Arena *arena = lower->arena;
    Value value = expr ? tiny_lower_expr(lower, expr) : (Value){.c = c_integer(arena, 0)};
    if (!lower->routine->returns_value) {
        tiny_discard(lower, value);
        value = (Value){0};
    }
    size_t count = lower->routine->declaration ? lower->cleanups.count : 0;
    if (count > MAX_REPEATED_CLEANUPS) {
        return_by_shared_cleanups(lower, value.c);
        return;
    }
    if (count && value.effects)
        value.c = c_variable(arena, tiny_emit_local(lower, "result", &c_type_int32, value.c));
    while (count--)
        clean_up(lower, &lower->cleanups.items[count]);
    c_add_new(arena, lower->out, C_RETURN, value.c, lower->line);
}
