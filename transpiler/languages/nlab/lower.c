#include "languages/nlab/lower.h"

#include "base/path.h"
#include "c/build.h"
#include "languages/nlab/lower_expr.h"

static void lower_block(NlabLowering *lowering, const NlabBlock *source, CBlock *block);

static bool is_array(const NlabLowering *lowering, NlabName name) {
    return lowering->variables[name.index].is_array;
}

static CVar *new_variable(Arena *arena, int index, const CType *type) {
    return c_new_variable(arena, arena_format(arena, "%c", 'a' + index), type, C_LOCAL);
}

/* Ends the call's arguments with the line. */
static CExpr *with_line(const NlabLowering *lowering, CExpr *call) {
    return c_append(lowering->arena, call, c_source_line(lowering->arena, lowering->line));
}

static CStmt *add_expression(const NlabLowering *lowering, CExpr *expr) {
    return c_add_new(lowering->arena, lowering->block, C_EXPRESSION, expr, lowering->line);
}

static CExpr *assignment(const NlabLowering *lowering, NlabName name, CExpr *value) {
    CExpr *target = nlab_lower_name(lowering, name);
    if (is_array(lowering, name))
        return with_line(lowering, C_CALL_NAMED(lowering->arena, "set", target, value));
    return c_assign(lowering->arena, target, value);
}

/* Whether the statement that first mentions a variable can declare it with its value. */
static bool is_set_at_home(const NlabVariable *variable, int index) {
    return variable->home->kind == NLAB_SET && variable->home->name.index == index &&
           !variable->is_read_unset;
}

static CExpr *array_declarator(const NlabLowering *lowering, int index, CExpr *value) {
    CExpr *letter = c_character(lowering->arena, (unsigned char)('A' + index));
    CExpr *call = C_CALL_NAMED(lowering->arena, "array_variable", letter, value);
    return value ? with_line(lowering, call) : call;
}

static CStmt *declare(const NlabLowering *lowering, int index, CExpr *initial) {
    return c_add_declaration(lowering->arena, lowering->block, lowering->c_variables[index],
                             initial, lowering->line);
}

static CStmt *lower_set(NlabLowering *lowering, const NlabStmt *statement) {
    NlabName name = statement->name;
    const NlabVariable *variable = &lowering->variables[name.index];
    CExpr *value = nlab_lower_value(lowering, statement->value, name);
    if (variable->home != statement || !is_set_at_home(variable, name.index))
        return add_expression(lowering, assignment(lowering, name, value));
    return declare(lowering, name.index,
                   variable->is_array ? array_declarator(lowering, name.index, value) : value);
}

static CExpr *lower_print(const NlabLowering *lowering, NlabName name) {
    Arena *arena = lowering->arena;
    CExpr *variable = nlab_lower_name(lowering, name);
    bool draws = lowering->options->view;
    const char *printer =
        lowering->options->screenshot ? "nlab_print_and_keep_array" : "print_array";
    if (is_array(lowering, name))
        return with_line(lowering, C_CALL_NAMED(arena, draws ? "view_array" : printer, variable));
    if (!draws)
        return C_CALL_NAMED(arena, "print_number", variable);
    CExpr *letter = c_character(arena, (unsigned char)('A' + name.index));
    return with_line(lowering, C_CALL_NAMED(arena, "view_number", letter, variable));
}

static CExpr *lower_print_text(const NlabLowering *lowering, Slice text) {
    Arena *arena = lowering->arena;
    if (lowering->options->view)
        return with_line(lowering, C_CALL_NAMED(arena, "view_text", c_string(arena, text)));
    return C_CALL_NAMED(arena, "print_text", c_string(arena, text));
}

static CExpr *lower_remove(const NlabLowering *lowering, const NlabStmt *statement) {
    Arena *arena = lowering->arena;
    CExpr *variable = nlab_lower_name(lowering, statement->name);
    bool of_rows = statement->rows.first != NLAB_ALL;
    if (!of_rows && statement->columns.first == NLAB_ALL)
        return with_line(lowering, C_CALL_NAMED(arena, "unset", variable));
    CExpr *indices = nlab_lower_indices(lowering, of_rows ? statement->rows : statement->columns);
    return with_line(lowering, C_CALL_NAMED(arena, of_rows ? "remove_rows" : "remove_columns",
                                            variable, indices));
}

/* The counter as an int64_t. */
static CExpr *counter_value(const NlabLowering *lowering, NlabName name) {
    CExpr *variable = nlab_lower_name(lowering, name);
    return is_array(lowering, name)
               ? with_line(lowering, C_CALL_NAMED(lowering->arena, "counter", variable))
               : variable;
}

static CExpr *set_counter(const NlabLowering *lowering, NlabName name, CExpr *value) {
    return assignment(lowering, name,
                      is_array(lowering, name) ? C_CALL_NAMED(lowering->arena, "number", value)
                                               : value);
}

static CExpr *counter_step(const NlabLowering *lowering, const NlabStmt *loop) {
    Arena *arena = lowering->arena;
    CExpr *value = counter_value(lowering, loop->name);
    bool changes_counter = loop->written >> loop->name.index & 1;
    if (!is_array(lowering, loop->name) && !changes_counter && loop->count < INT64_MAX)
        return c_unary(arena, C_POST_INCREMENT, value);
    CExpr *next = C_CALL_NAMED(arena, "checked_add", value, c_integer(arena, 1));
    return set_counter(lowering, loop->name, with_line(lowering, next));
}

static void forget_maxima(NlabLowering *lowering, const NlabStmt *loop) {
    for (int i = 0; i < NLAB_VARIABLES; i++)
        if (loop->written >> i & 1 || i == loop->name.index)
            lowering->maxima[i] = INT64_MAX;
}

static CStmt *lower_loop(NlabLowering *lowering, const NlabStmt *statement) {
    Arena *arena = lowering->arena;
    NlabName name = statement->name;
    CStmt *loop = c_add_new(arena, lowering->block, C_FOR, NULL, lowering->line);
    if (lowering->variables[name.index].is_only_counter) {
        loop->variable = new_variable(arena, name.index, &c_type_int64);
        loop->variable->initial = c_integer(arena, 1);
        lowering->c_variables[name.index] = loop->variable;
    } else {
        loop->start = set_counter(lowering, name, c_integer(arena, 1));
    }
    if (statement->count < INT64_MAX) /* else only an overflow ends it */
        loop->expr = c_binary(arena, C_LESS_EQUAL, counter_value(lowering, name),
                              c_integer(arena, statement->count));
    loop->step = counter_step(lowering, statement);
    forget_maxima(lowering, statement);
    lowering->maxima[name.index] = statement->count;
    lower_block(lowering, &statement->body, &loop->body);
    forget_maxima(lowering, statement);
    return loop;
}

/* Declares the variables that the statement mentions first, and cannot itself declare. */
static void declare_before(const NlabLowering *lowering, const NlabStmt *statement) {
    for (int i = 0; i < NLAB_VARIABLES; i++) {
        const NlabVariable *variable = &lowering->variables[i];
        if (variable->home == statement && !variable->is_only_counter &&
            !is_set_at_home(variable, i))
            declare(lowering, i,
                    variable->is_array ? array_declarator(lowering, i, NULL)
                                       : c_integer(lowering->arena, 0));
    }
}

static CStmt *lower_statement(NlabLowering *lowering, const NlabStmt *statement) {
    declare_before(lowering, statement);
    switch (statement->kind) {
    case NLAB_PRINT: return add_expression(lowering, lower_print(lowering, statement->name));
    case NLAB_PRINT_TEXT:
        return add_expression(lowering, lower_print_text(lowering, statement->text));
    case NLAB_SET: return lower_set(lowering, statement);
    case NLAB_REMOVE: return add_expression(lowering, lower_remove(lowering, statement));
    case NLAB_LOOP: return lower_loop(lowering, statement);
    default: return c_add_comment(lowering->arena, lowering->block, NULL);
    }
}

static void lower_block(NlabLowering *lowering, const NlabBlock *source, CBlock *block) {
    for (size_t i = 0; i < source->count; i++) {
        lowering->block = block;
        lowering->line = source->items[i]->line;
        lower_statement(lowering, source->items[i])->comment = source->items[i]->comment;
    }
}

static void make_variables(NlabLowering *lowering) {
    for (int i = 0; i < NLAB_VARIABLES; i++)
        lowering->c_variables[i] = new_variable(
            lowering->arena, i, lowering->variables[i].is_array ? &nlab_array_type : &c_type_int64);
}

static CVar *folder_variable(const Translation *translation) {
    Arena *arena = translation->arena;
    const char *folder = translation->options->folder;
    if (!folder)
        folder = path_folder(arena, translation->source->name);
    CVar *variable = c_new_variable(arena, "program_folder", &c_type_text, C_GLOBAL);
    variable->initial = c_string(arena, slice_of(folder));
    return variable;
}

static void add_call(Arena *arena, CBlock *block, const char *function, CExpr *argument) {
    c_add_new(arena, block, C_EXPRESSION, C_CALL_NAMED(arena, function, argument), 0);
}

CUnit *nlab_lower(const Translation *translation, const NlabProgram *program,
                  const NlabVariable variables[NLAB_VARIABLES]) {
    Arena *arena = translation->arena;
    const BasaltOptions *options = translation->options;
    NlabLowering lowering = {.arena = arena,
                             .options = options,
                             .variables = variables,
                             .folder = folder_variable(translation)};
    CBlock body = {0};
    make_variables(&lowering);
    c_add_comment(arena, &body, NULL);
    if (program->inner_comment)
        c_add_comment(arena, &body, program->inner_comment);
    lower_block(&lowering, &program->body, &body);

    CFunction *entry = c_new_function(arena, "main", &c_type_int);
    entry->linkage = C_EXPORTED;
    entry->line = program->line;
    add_call(arena, &entry->body, "basalt_start",
             c_source_name(arena, source_base_name(translation->source)));
    if (options->has_seed && lowering.is_random)
        add_call(arena, &entry->body, "basalt_seed", c_integer(arena, (int64_t)options->seed));
    if (options->screenshot)
        add_call(arena, &entry->body, "basalt_screenshot",
                 c_string(arena, slice_of(options->screenshot)));
    c_add_all(arena, &entry->body, &body);
    c_add_new(arena, &entry->body, C_RETURN,
              C_CALL_NAMED(arena, "basalt_finish", c_integer(arena, 0)), 0);

    CUnit *unit = NEW(arena, CUnit);
    unit->comment = program->comment;
    VEC_PUSH(arena, unit->globals, lowering.folder);
    VEC_PUSH(arena, unit->functions, entry);
    return unit;
}
