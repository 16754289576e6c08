/* The C file: its globals, a function for each routine, and main. */
#include "languages/dumbbasic/db12/lower.h"

#include <stdlib.h>
#include <string.h>

static const CType small_pointer_type = {.name = "int64_t", .pointers = 1};
static const CType integer_pointer_type = {.name = "Integer", .pointers = 1};
static const CType array_pointer_type = {.name = "Array", .pointers = 1};

static const char *name_of(Arena *arena, Slice name) {
    return arena_copy(arena, name.bytes, name.length);
}

/* One that only the main program uses is its local, unless that would part it from a comment. */
static void add_globals(const Flow *flow, CUnit *unit) {
    const Program *program = flow->program;
    for (size_t i = 0; i < program->globals.count; i++) {
        Variable *global = program->globals.items[i];
        if (global->slot != NO_SLOT && !global->comment && !global->shares_comment)
            continue;
        const CType *type = global->slot == NO_SLOT
                                ? db12_type_of(global->range)
                                : db12_type_of_slot(flow->routines.items[0], global->slot);
        global->in_c =
            c_new_variable(flow->arena, name_of(flow->arena, global->name), type, C_GLOBAL);
        global->in_c->comment = global->comment;
        global->in_c->has_comment_beside = global->has_comment_beside;
        global->in_c->shares_comment = global->shares_comment;
        VEC_PUSH(flow->arena, unit->globals, global->in_c);
    }
}

/* Returns the main program's slots that are globals in C. */
static Slots adopt_globals(Lowering *lowering) {
    Slots slots = 0;
    for (int slot = FIRST_GLOBAL_SLOT; slot < SLOT_COUNT && lowering->program->slots[slot];
         slot++) {
        lowering->locals[slot] = lowering->program->slots[slot]->in_c;
        slots |= lowering->locals[slot] ? SLOT_BIT(slot) : 0;
    }
    lowering->held = slots & lowering->routine->counted;
    return slots;
}

static CFunction *new_function(Arena *arena, const Routine *routine) {
    if (!routine->label)
        return c_new_function(arena, "program", &c_type_void);
    const CType *result = &c_type_void;
    if (routine->results && !is_several(routine->results))
        result = db12_type_of(routine->result_ranges[first_slot(routine->results) - SLOT_Q]);
    CFunction *function = c_new_function(arena, name_of(arena, routine->label->name), result);
    function->line = routine->label->stmt->line;
    function->comment = routine->comment;
    function->never_returns = !routine->returns.count;
    return function;
}

static void add_result_pointer(Lowering *lowering, CFunction *function, int slot) {
    Arena *arena = lowering->arena;
    const Routine *routine = lowering->routine;
    const CType *type = routine->result_ranges[slot - SLOT_Q].may_be_array ? &array_pointer_type
                        : routine->counted_by_callers & SLOT_BIT(slot)     ? &integer_pointer_type
                                                                           : &small_pointer_type;
    Slice name = lowering->program->slots[slot]->name;
    CVar *pointer =
        c_new_variable(arena, arena_format(arena, "%.*s_out", SLICE_ARGS(name)), type, C_LOCAL);
    lowering->result_pointers[slot - SLOT_Q] = pointer;
    VEC_PUSH(arena, function->parameters, pointer);
}

static void add_parameters(Lowering *lowering, CFunction *function) {
    Arena *arena = lowering->arena;
    const Routine *routine = lowering->routine;
    for (Slots slots = routine->parameters; slots; slots &= ~SLOT_BIT(next_parameter(slots)))
        VEC_PUSH(arena, function->parameters, db12_new_local(lowering, next_parameter(slots)));
    for (Slots slots = routine->results; is_several(routine->results) && slots; slots &= slots - 1)
        add_result_pointer(lowering, function, first_slot(slots));
    if (routine->counts_depth) {
        lowering->depth = c_new_variable(arena, "depth", &c_type_int, C_LOCAL);
        VEC_PUSH(arena, function->parameters, lowering->depth);
    }
}

static void add_prologue(const Lowering *lowering, CBlock *out) {
    Arena *arena = lowering->arena;
    const Routine *routine = lowering->routine;
    if (lowering->depth)
        c_add_new(arena, out, C_EXPRESSION,
                  C_CALL_NAMED(arena, "CHECK_DEPTH", c_variable(arena, lowering->depth),
                               db12_lower_line(lowering)),
                  lowering->line);
    const Range *range = routine->entry->ranges;
    for (Slots slots = routine->entry->live; slots; slots &= slots - 1, range++) {
        int slot = first_slot(slots);
        if (lowering->held & SLOT_BIT(slot) && range_is_counted(*range))
            c_add_new(arena, out, C_EXPRESSION,
                      C_CALL_NAMED(arena, "keep", c_variable(arena, lowering->locals[slot])), 0);
    }
}

/* The jump must pass no declaration, so they all come first. */
static void enter_midway(Lowering *lowering, CBlock *out, Slots undeclared) {
    const Routine *routine = lowering->routine;
    Slots mentions = 0;
    for (size_t i = 0; i < routine->body.count; i++)
        mentions |= routine->body.items[i]->mentions;
    db12_declare_locals(lowering, out, mentions & undeclared);
    lowering->entry_label = c_new_label(lowering->arena, "start");
    c_add_goto(lowering->arena, out, lowering->entry_label, lowering->line);
}

static void drop_last_return(CBlock *body) {
    CStmt *last = body->count ? VEC_LAST(*body) : NULL;
    if (!last || last->kind != C_RETURN || last->expr)
        return;
    if (last->comment)
        *last = (CStmt){.kind = C_COMMENT, .comment = last->comment};
    else
        body->count--;
}

static void lower_routine(const Flow *flow, const Routine *routine, bool *uses_items) {
    Arena *arena = flow->arena;
    CFunction *function = routine->in_c;
    Lowering lowering = {.arena = arena,
                         .program = flow->program,
                         .routine = routine,
                         .line = function->line,
                         .uses_items = uses_items};
    Slots undeclared;
    CBlock body = {0};
    if (routine->label) {
        add_parameters(&lowering, function);
        add_prologue(&lowering, &function->body);
        undeclared = ~routine->parameters;
    } else {
        undeclared = ~adopt_globals(&lowering);
    }
    if (routine->enters_midway)
        enter_midway(&lowering, &body, undeclared);
    db12_lower_block(&lowering, &body, &routine->body, routine->enters_midway ? 0 : undeclared);
    drop_last_return(&body);
    for (size_t i = 0; i < lowering.temporaries.count; i++)
        c_add_declaration(arena, &function->body, lowering.temporaries.items[i], NULL, 0);
    c_add_all(arena, &function->body, &body);
}

static CFunction *new_main(const Flow *flow, const Source *source) {
    Arena *arena = flow->arena;
    CFunction *function = c_new_function(arena, "main", &c_type_int);
    function->linkage = C_EXPORTED;
    if (flow->program->runs_file)
        c_add_new(arena, &function->body, C_EXPRESSION,
                  C_CALL_NAMED(arena, "db12_share_input", NULL), 0);
    CExpr *name = c_source_name(arena, source_base_name(source));
    CExpr *program = c_function(arena, flow->routines.items[0]->in_c);
    c_add_new(arena, &function->body, C_RETURN, C_CALL_NAMED(arena, "basalt_main", name, program),
              0);
    return function;
}

static int compare_lines(const void *a, const void *b) {
    const CFunction *const *left = a, *const *right = b;
    int order = (*left)->line - (*right)->line;
    return order ? order : strcmp((*left)->name, (*right)->name);
}

CUnit *db12_lower(const Flow *flow, Translation *translation) {
    Arena *arena = flow->arena;
    CUnit *unit = NEW(arena, CUnit);
    unit->comment = flow->program->comment;
    add_globals(flow, unit);
    for (size_t i = 0; i < flow->routines.count; i++) {
        Routine *routine = flow->routines.items[i];
        routine->in_c = new_function(arena, routine);
        VEC_PUSH(arena, unit->functions, routine->in_c);
    }
    bool uses_items = false;
    for (size_t i = 0; i < flow->routines.count; i++)
        lower_routine(flow, flow->routines.items[i], &uses_items);
    if (uses_items)
        translation->runtime.header = "basalt/db12_items.h";
    qsort(unit->functions.items, unit->functions.count, sizeof(CFunction *), compare_lines);
    VEC_PUSH(arena, unit->functions, new_main(flow, translation->source));
    return unit;
}
