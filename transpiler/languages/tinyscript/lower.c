/* Lowers a program: a C function for each routine that is reached, one for the script, and main. */
#include "languages/tinyscript/lower.h"

static void declare_function(const Lowerer *lower, Routine *routine) {
    const Declaration *declaration = routine->declaration;
    routine->function =
        c_new_function(lower->arena, declaration ? declaration->name->text : "script",
                       routine->returns_value ? &c_type_int32 : &c_type_void);
    if (declaration)
        routine->function->line = source_line_at(lower->program->source, declaration->offset);
}

static void declare_shared_result(const Lowerer *lower, CFunction *function) {
    CBlock body = {0};
    c_add_declaration(lower->arena, &body, lower->result, NULL, 0);
    c_add_all(lower->arena, &body, &function->body);
    function->body = body;
}

static void lower_routine(Lowerer *lower, const Routine *routine) {
    CFunction *function = routine->function;
    lower->routine = routine;
    lower->depth = lower->result = NULL;
    lower->out = &function->body;
    lower->line = function->line;
    for (size_t i = 0; i < routine->parameters.count; i++)
        tiny_declare_parameter(lower, routine->parameters.items[i]);
    if (routine->node.is_recursive) {
        lower->depth = c_new_variable(lower->arena, "depth", &c_type_int, C_LOCAL);
        VEC_PUSH(lower->arena, function->parameters, lower->depth);
    }
    tiny_lower_body(lower, &routine->body, &function->body);
    tiny_end_scope(lower, 0);
    if (routine->returns_value && !c_ends_with_jump(&function->body))
        c_add_new(lower->arena, &function->body, C_RETURN, c_integer(lower->arena, 0), 0);
    if (lower->result)
        declare_shared_result(lower, function);
}

static CFunction *new_main(const Lowerer *lower, CFunction *script) {
    Arena *arena = lower->arena;
    CFunction *entry = c_new_function(arena, "main", &c_type_int);
    entry->linkage = C_EXPORTED;
    CExpr *name = c_source_name(arena, source_base_name(lower->program->source));
    c_add_new(arena, &entry->body, C_RETURN,
              C_CALL_NAMED(arena, "basalt_main", name, c_function(arena, script)), 0);
    return entry;
}

static bool is_gap(const Block *block, size_t index) {
    return index < block->count && block->items[index]->kind == STMT_COMMENT;
}

/* The opening comments are about the whole script. But the last is about the statement right below
 * it, if that is a routine or the comment is not the only one. */
static void take_opening_comments(Arena *arena, CUnit *unit, Block *script) {
    size_t count = 0;
    while (is_gap(script, count))
        count++;
    if (count && count < script->count && script->items[count - 1]->comment)
        count -= count > 1 || script->items[count]->kind == STMT_ROUTINE;
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < count; i++)
        buffer_format(&text, "%s\n", script->items[i]->comment ? script->items[i]->comment : "");
    if (!count)
        return;
    unit->comment = buffer_text(&text);
    script->items += count;
    script->count -= count;
}

static void list_functions(const Lowerer *lower) {
    const Program *program = lower->program;
    CUnit *unit = lower->unit;
    for (size_t i = 0; i < program->host_functions.count; i++)
        VEC_PUSH(lower->arena, unit->functions, program->host_functions.items[i]);
    for (size_t i = 1; i < program->routines.count; i++)
        VEC_PUSH(lower->arena, unit->functions, program->routines.items[i]->function);
    for (size_t i = 0; i < lower->dispatchers.count; i++)
        VEC_PUSH(lower->arena, unit->functions, lower->dispatchers.items[i]);
    CFunction *script = program->routines.items[0]->function;
    VEC_PUSH(lower->arena, unit->functions, script);
    VEC_PUSH(lower->arena, unit->functions, new_main(lower, script));
}

CUnit *tiny_lower(Program *program) {
    Lowerer lower = {.arena = program->arena, .program = program};
    lower.unit = NEW(program->arena, CUnit);
    take_opening_comments(lower.arena, lower.unit, &program->routines.items[0]->body);
    tiny_define_cells(&lower);
    for (size_t i = 0; i < program->routines.count; i++)
        declare_function(&lower, program->routines.items[i]);
    for (size_t i = 0; i < program->routines.count; i++)
        if (program->routines.items[i]->node.is_reached)
            lower_routine(&lower, program->routines.items[i]);
    list_functions(&lower);
    return lower.unit;
}
