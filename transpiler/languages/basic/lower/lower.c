/* The C file as a whole: its functions and their order. */
#include <stdlib.h>
#include <string.h>

#include "c/scope.h"
#include "c/structure.h"
#include "languages/basic/lower/lower.h"

/* On its own stack a program can recurse deeply, and can end anywhere and still return from main.
 */
static bool needs_own_stack(const Program *program) {
    for (size_t i = 0; i < program->routines.count; i++)
        if (program->routines.items[i]->is_recursive)
            return true;
    return program->features & HAS_LEVELS || program->ends_below_main;
}

/* The comment at a routine's only entry is about the routine. */
static void declare_routine(Program *program, Routine *routine, const char *name) {
    Arena *arena = program->arena;
    Statement *entry = routine->entries.items[0];
    CFunction *function = routine->c_function = c_new_function(arena, name, &c_type_void);
    function->line = entry->line->file_line;
    function->never_returns = routine->never_returns;
    if (routine->entries.count > 1) {
        VEC_PUSH(arena, function->parameters, c_new_variable(arena, "entry", &c_type_int, C_LOCAL));
    } else {
        function->comment = entry->comment;
        entry->comment = NULL;
    }
    if (routine->function)
        declare_block_function(program, routine);
    if (routine->index == 0 && !needs_own_stack(program)) {
        function->name = "main";
        function->result = &c_type_int;
        function->linkage = C_EXPORTED;
    }
}

static void lower_routine(Program *program, CUnit *unit, const Routine *routine) {
    CFunction *function = routine->c_function;
    Lowerer lowerer = {.program = program,
                       .profile = program->profile,
                       .arena = program->arena,
                       .unit = unit,
                       .out = &function->body,
                       .routine = routine};
    lower_routine_body(&lowerer);
    if (!program->options->unstructured)
        c_structure(program->arena, function);
    c_declare_locals(program->arena, function, &lowerer.locals);
    if (routine->index == 0) {
        CBlock body = lower_prologue(lowerer);
        c_add_all(program->arena, &body, &function->body);
        function->body = body;
    }
}

static CFunction *main_on_own_stack(const Program *program) {
    Arena *arena = program->arena;
    CFunction *main_function = c_new_function(arena, "main", &c_type_int);
    main_function->linkage = C_EXPORTED;
    c_add_new(arena, &main_function->body, C_RETURN,
              C_CALL_NAMED(arena, program->features & HAS_LEVELS ? "basic_main" : "basalt_main",
                           c_source_name(arena, source_base_name(program->source)),
                           c_function(arena, program->routines.items[0]->c_function)),
              0);
    return main_function;
}

/* Subroutines in the order of the listing, then the main program. */
static int compare_routines(const void *left, const void *right) {
    const Routine *a = *(Routine *const *)left, *b = *(Routine *const *)right;
    int order = !a->index - !b->index;
    order = order ? order : a->entries.items[0]->line->number - b->entries.items[0]->line->number;
    return order ? order : (a->index < b->index) - (a->index > b->index);
}

/* Scalars by type, then arrays, then constants; each by name. */
static int compare_globals(const void *left, const void *right) {
    const CVar *a = *(CVar *const *)left, *b = *(CVar *const *)right;
    int order = (a->is_const + (a->extents.count || a->initial)) -
                (b->is_const + (b->extents.count || b->initial));
    order = order ? order : strcmp(a->type->name, b->type->name);
    order = order ? order : strcmp(a->name, b->name);
    return order ? order : (a->mark > b->mark) - (a->mark < b->mark);
}

CUnit *lower_program(Program *program) {
    CUnit *unit = NEW(program->arena, CUnit);
    unit->annotates_every_line = true;
    Routine **routines = NEW_ARRAY(program->arena, Routine *, program->routines.count);
    unit->comment = program->statements.items[0]->comment;
    program->statements.items[0]->comment = NULL;
    const char **names = name_routines(program);
    for (size_t i = 0; i < program->routines.count; i++)
        declare_routine(program, routines[i] = program->routines.items[i], names[i]);
    DimRemarks remarks = take_dim_remarks(program);
    qsort(routines, program->routines.count, sizeof *routines, compare_routines);
    for (size_t i = 0; i < program->routines.count; i++)
        lower_routine(program, unit, routines[i]);
    for (size_t i = 0; i < program->routines.count; i++)
        VEC_PUSH(program->arena, unit->functions, routines[i]->c_function);
    if (needs_own_stack(program))
        VEC_PUSH(program->arena, unit->functions, main_on_own_stack(program));
    if (program->is_plain)
        forget_line_numbers(program->arena, unit);
    for (size_t i = 0; i < unit->globals.count; i++)
        unit->globals.items[i]->mark = i;
    if (unit->globals.count)
        qsort(unit->globals.items, unit->globals.count, sizeof(CVar *), compare_globals);
    group_remarked_arrays(program, unit, remarks);
    return unit;
}
