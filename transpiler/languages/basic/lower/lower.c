/* The C file as a whole: its functions, its data, and what main does first. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "c/scope.h"
#include "c/structure.h"
#include "languages/basic/lower/lower.h"

/* How many of the file's lines, from `first` on, have numbers that rise evenly. */
static size_t run_length(const int *numbers, size_t first, size_t count) {
    size_t end = first + 1;
    while (end < count && numbers[first] >= 0 && numbers[end] > numbers[end - 1] &&
           numbers[end] - numbers[end - 1] == numbers[first + 1] - numbers[first])
        end++;
    return end - first;
}

/* As basic_start wants them. */
static Slice spell_line_numbers(const Program *program) {
    Buffer text = {.arena = program->arena};
    const int *numbers = program->numbers_in_file.items;
    for (size_t i = 0, length; i < program->numbers_in_file.count; i += length) {
        length = run_length(numbers, i, program->numbers_in_file.count);
        length = length < 3 ? 1 : length;
        buffer_add(&text, i ? " " : "");
        if (length > 1)
            buffer_format(&text, "%d-%d/%d", numbers[i], numbers[i + length - 1],
                          numbers[i + 1] - numbers[i]);
        else if (numbers[i] >= 0)
            buffer_format(&text, "%d", numbers[i]);
        else
            buffer_add(&text, ".");
    }
    return slice_of(buffer_text(&text));
}

static CExpr *new_constant(Lowerer *lowerer, const char *name, const CType *type, CExpr *initial) {
    CVar *constant = c_new_variable(lowerer->arena, name, type, C_GLOBAL);
    constant->is_const = true;
    constant->initial = initial;
    if (initial->kind == C_LIST)
        VEC_PUSH(lowerer->arena, constant->extents, C_UNSIZED);
    VEC_PUSH(lowerer->arena, lowerer->unit->globals, constant);
    return c_variable(lowerer->arena, constant);
}

static CExpr *datum_as_text(Arena *arena, const Datum *datum) {
    if (!datum->text.bytes)
        return c_string(arena, slice_of(isinf(datum->number)
                                            ? datum->number < 0 ? "-1E999" : "1E999"
                                            : arena_format(arena, "%.17G", datum->number)));
    Slice inside = slice_trim(datum->text);
    bool needs_mark =
        datum->is_quoted && (!inside.length || strchr("0123456789+-.&", inside.bytes[0]));
    return c_string(arena, needs_mark
                               ? slice_of(arena_format(arena, "\"%.*s", SLICE_ARGS(datum->text)))
                               : datum->text);
}

static CExpr *datum_as_number(Arena *arena, const Datum *datum) {
    return fits_int(range_of(datum->number), TYPE_DOUBLE)
               ? c_integer(arena, (int64_t)datum->number)
               : c_real(arena, &c_type_double, datum->number);
}

static void add_data(Lowerer *lowerer) {
    const Program *program = lowerer->program;
    Arena *arena = lowerer->arena;
    bool is_text = program->reads_text;
    for (size_t i = 0; i < program->data.count; i++)
        is_text |=
            !program->data.items[i].is_number ||
            !(fabs(program->data.items[i].number) <
              (program->profile->runtime->overflow == OVERFLOW_IN_FUNCTIONS ? 1e38 : INFINITY));
    CExpr *list = c_list(arena);
    for (size_t i = 0; i < program->data.count; i++)
        c_append(arena, list,
                 (is_text ? datum_as_text : datum_as_number)(arena, &program->data.items[i]));
    CExpr *data = new_constant(lowerer, "data", is_text ? &c_type_text : &c_type_double, list);
    data->variable->comment = program->data_comment;
    add_code(lowerer, C_EXPRESSION,
             C_CALL_NAMED(arena, is_text ? "USE_TEXT_DATA" : "USE_DATA", data));
}

static void add_call_if(Lowerer *lowerer, bool is_wanted, const char *name, CExpr *argument) {
    if (is_wanted)
        add_code(lowerer, C_EXPRESSION, C_CALL_NAMED(lowerer->arena, name, argument));
}

/* In ECMA-55, DIM is a declaration: it holds whether or not it is reached. */
static void add_arrays(Lowerer *lowerer) {
    const Program *program = lowerer->program;
    const Line *no_line = lowerer->line;
    bool has_dynamic = false;
    for (size_t i = 0; i < program->arrays.count; i++)
        has_dynamic |= !program->arrays.items[i]->is_fixed;
    add_call_if(lowerer, has_dynamic && program->base, "option_base", c_integer(lowerer->arena, 1));
    for (size_t i = 0; program->profile->has_declarations && i < program->arrays.count; i++)
        if (program->arrays.items[i]->dim) {
            lowerer->line = program->arrays.items[i]->dim->line;
            lower_dim(lowerer, program->arrays.items[i]->dim);
        }
    lowerer->line = no_line;
}

static CBlock lower_prologue(Lowerer lowerer) {
    enum { LONGEST_INLINE = 32 };
    const Program *program = lowerer.program;
    const BasaltOptions *options = program->options;
    Arena *arena = lowerer.arena;
    CBlock prologue = {0};
    lowerer.out = &prologue;
    lowerer.line = program->statements.items[0]->line;
    CExpr *numbers = c_string(arena, spell_line_numbers(program));
    if (numbers->string.length > LONGEST_INLINE) {
        numbers = new_constant(&lowerer, "line_numbers", &c_type_text, numbers);
        numbers->variable->comment =
            "Where each line of the listing stands in its file, for messages";
    }
    add_code(&lowerer, C_EXPRESSION,
             C_CALL_NAMED(arena, "basic_start", c_name(arena, program->profile->runtime_name),
                          c_string(arena, slice_of(source_base_name(program->source))), numbers));
    add_call_if(&lowerer, options->keep_going && program->profile->may_keep_going,
                "basic_keep_going", NULL);
    add_call_if(&lowerer, options->tiny_as_zero, "basic_print_tiny_as_zero", NULL);
    add_call_if(&lowerer, options->timed, "basic_report_time", NULL);
    add_call_if(&lowerer, options->has_seed, "basic_seed",
                c_integer(arena, (int64_t)options->seed));
    if (program->data.count && program->reads_data)
        add_data(&lowerer);
    add_arrays(&lowerer);
    c_add_comment(arena, &prologue, NULL);
    return prologue;
}

static bool has_recursion(const Program *program) {
    for (size_t i = 0; i < program->routines.count; i++)
        if (program->routines.items[i]->is_recursive)
            return true;
    return false;
}

/* By the line that its GOSUBs name, which may be a remark above its first statement. */
static const char *name_of_routine(Arena *arena, const Routine *routine) {
    const Statement *entry = routine->entries.items[0];
    for (size_t i = 0; i < routine->callers.count; i++) {
        const Statement *call = routine->callers.items[i];
        const Target *target = &call->targets.items[0];
        if (!call->is_tail && target->statement == entry)
            return target->offset ? arena_format(arena, "subroutine_%d", target->number) : "clear";
    }
    return routine->index ? arena_format(arena, "from_line_%d", entry->line->number) : "program";
}

/* The comment at a routine's only entry is about the routine. */
static void declare_routine(const Program *program, Routine *routine) {
    Arena *arena = program->arena;
    Statement *entry = routine->entries.items[0];
    CFunction *function = routine->c_function =
        c_new_function(arena, name_of_routine(arena, routine), &c_type_void);
    function->line = entry->line->file_line;
    if (routine->entries.count > 1) {
        VEC_PUSH(arena, function->parameters, c_new_variable(arena, "entry", &c_type_int, C_LOCAL));
    } else {
        function->comment = entry->comment;
        entry->comment = NULL;
    }
    if (routine->index == 0 && !has_recursion(program)) {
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

/* Recursion runs on a deep stack of its own. */
static CFunction *main_for_recursion(const Program *program) {
    Arena *arena = program->arena;
    CFunction *main_function = c_new_function(arena, "main", &c_type_int);
    main_function->linkage = C_EXPORTED;
    c_add_new(arena, &main_function->body, C_RETURN,
              C_CALL_NAMED(arena, "basalt_main",
                           c_string(arena, slice_of(source_base_name(program->source))),
                           c_function(arena, program->routines.items[0]->c_function)),
              0);
    return main_function;
}

/* Subroutines in the order of the listing, then the main program. */
static int compare_routines(const void *left, const void *right) {
    size_t a = (*(Routine *const *)left)->entries.items[0]->index - 1;
    size_t b = (*(Routine *const *)right)->entries.items[0]->index - 1;
    return (a > b) - (a < b);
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
    for (size_t i = 0; i < program->routines.count; i++)
        declare_routine(program, routines[i] = program->routines.items[i]);
    qsort(routines, program->routines.count, sizeof *routines, compare_routines);
    for (size_t i = 0; i < program->routines.count; i++)
        lower_routine(program, unit, routines[i]);
    for (size_t i = 0; i < program->routines.count; i++)
        VEC_PUSH(program->arena, unit->functions, routines[i]->c_function);
    if (has_recursion(program))
        VEC_PUSH(program->arena, unit->functions, main_for_recursion(program));
    for (size_t i = 0; i < unit->globals.count; i++)
        unit->globals.items[i]->mark = i;
    if (unit->globals.count)
        qsort(unit->globals.items, unit->globals.count, sizeof(CVar *), compare_globals);
    return unit;
}
