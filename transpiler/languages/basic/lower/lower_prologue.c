/* What a program tells the runtime before its first statement. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "languages/basic/inheritance.h"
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

/* CHAIN MERGE builds the next program from this one's text. */
CExpr *lower_listing(Lowerer *lowerer) {
    Program *program = lowerer->program;
    if (program->c_listing)
        return c_variable(lowerer->arena, program->c_listing);
    CExpr *list = c_list(lowerer->arena);
    for (size_t i = 0; i < program->lines.count; i++) {
        const Line *line = program->lines.items[i];
        c_append(lowerer->arena, list,
                 c_string(lowerer->arena,
                          (Slice){program->source->text + line->start, line->end - line->start}));
    }
    CExpr *listing = new_constant(lowerer, "listing", &c_type_text, list);
    program->c_listing = listing->variable;
    listing->variable->comment = "For CHAIN MERGE";
    return listing;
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

static void add_words(Lowerer *lowerer) {
    CExpr *list = c_list(lowerer->arena);
    for (size_t i = 0; i < lowerer->program->words.count; i++)
        c_append(lowerer->arena, list,
                 c_string(lowerer->arena, lowerer->program->words.items[i].text));
    add_code(lowerer, C_EXPRESSION,
             C_CALL_NAMED(lowerer->arena, "USE_WORDS",
                          new_constant(lowerer, "words", &c_type_text, list)));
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

static CExpr *text_or_null(const Lowerer *lowerer, const char *text) {
    return text ? c_string(lowerer->arena, slice_of(text)) : NULL;
}

static void pass_setting(Lowerer *lowerer, bool is_set, const char *name, const char *value) {
    if (is_set)
        add_code(lowerer, C_EXPRESSION,
                 C_CALL_NAMED(lowerer->arena, "basic_pass_setting", text_or_null(lowerer, name),
                              text_or_null(lowerer, value)));
}

/* inheritance.c reads these back. */
static void prepare_to_chain(Lowerer *lowerer) {
    const BasaltOptions *options = lowerer->program->options;
    Arena *arena = lowerer->arena;
    add_call_if(lowerer, true, "basic_will_chain", NULL);
    const char *dialect = lowerer->profile->name;
    pass_setting(lowerer, strcmp(dialect, USUAL_CHAINED_DIALECT) != 0, "dialect", dialect);
    pass_setting(lowerer, options->has_seed, "seed",
                 arena_format(arena, "%" PRIu64, options->seed));
    pass_setting(lowerer, options->printer, "printer", options->printer);
    pass_setting(lowerer, options->screenshot, "screenshot", options->screenshot);
    pass_setting(lowerer, options->code_page, "codepage",
                 arena_format(arena, "%d", options->code_page));
    pass_setting(lowerer, options->pace, "pace", arena_format(arena, "%d", options->pace));
}

static void add_pc_settings(Lowerer *lowerer) {
    const Program *program = lowerer->program;
    const BasaltOptions *options = program->options;
    add_call_if(lowerer, options->printer, "basic_print_on",
                text_or_null(lowerer, options->printer));
    add_call_if(lowerer, options->screenshot, "basalt_screenshot",
                text_or_null(lowerer, options->screenshot));
    add_call_if(lowerer, options->pace, "basic_set_pace", c_integer(lowerer->arena, options->pace));
    add_call_if(lowerer, program->features & HAS_SCREEN, "use_screen", NULL);
    add_call_if(lowerer, options->handover, "basic_take_over", NULL);
    if (program->features & HAS_CHAIN)
        prepare_to_chain(lowerer);
}

CBlock lower_prologue(Lowerer lowerer) {
    enum { LONGEST_INLINE = 32 };
    const Program *program = lowerer.program;
    const BasaltOptions *options = program->options;
    Arena *arena = lowerer.arena;
    CBlock prologue = {0};
    lowerer.out = &prologue;
    lowerer.line = program->statements.items[0]->line;
    CExpr *numbers = c_string(arena, spell_line_numbers(program));
    if (program->is_plain) {
        numbers = c_name(arena, "NULL");
    } else if (numbers->string.length > LONGEST_INLINE) {
        numbers = new_constant(&lowerer, "line_numbers", &c_type_text, numbers);
        numbers->variable->is_appendix = true;
        numbers->variable->comment =
            "Where each line of the listing stands in its file, for messages";
    }
    add_code(&lowerer, C_EXPRESSION,
             C_CALL_NAMED(arena, "basic_start", c_name(arena, program->profile->runtime_name),
                          c_source_name(arena, source_base_name(program->source)), numbers));
    add_call_if(&lowerer, options->keep_going && program->profile->may_keep_going,
                "basic_keep_going", NULL);
    add_call_if(&lowerer, options->tiny_as_zero, "basic_print_tiny_as_zero", NULL);
    add_call_if(&lowerer, options->timed, "basic_report_time", NULL);
    add_call_if(&lowerer, options->has_seed, "basic_seed",
                c_integer(arena, (int64_t)options->seed));
    add_call_if(&lowerer, program->upper_characters, "basic_use_code_page",
                text_or_null(&lowerer, program->upper_characters));
    if (program->features & NEEDS_PC_RUNTIME)
        add_pc_settings(&lowerer);
    if (program->data.count && program->reads_data)
        add_data(&lowerer);
    if (program->words.count)
        add_words(&lowerer);
    add_arrays(&lowerer);
    c_add_comment(arena, &prologue, NULL);
    return prologue;
}
