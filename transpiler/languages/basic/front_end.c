/* Settles the dialect, and takes the program through the passes. */
#include "languages/basic/front_end.h"

#include <string.h>

#include "languages/basic/analyse/analysis.h"
#include "languages/basic/faults.h"
#include "languages/basic/guess.h"
#include "languages/basic/inheritance.h"
#include "languages/basic/lower/lower.h"
#include "source/encoding.h"

const TextSyntax basic_syntax = {
    .comments = {{.open = "REM"}, {.open = "'"}, {.open = "#", .only_in_first_column = true}},
    .caret_is_power = true,
};

typedef struct {
    size_t numbered, others;
} LineCensus;

static LineCensus count_lines(const Source *source) {
    LineCensus census = {0};
    for (size_t i = 1; i <= source->line_starts.count; i++) {
        Slice line = slice_trim(source_line_text(source, (int)i));
        size_t digits = line.length ? strspn(line.bytes, "0123456789 \t") : 0;
        if (digits && digits < line.length &&
            (is_letter(line.bytes[digits]) || strchr("?':", line.bytes[digits])))
            census.numbered++;
        else if (!digits && line.length && !strchr("#'", line.bytes[0]) &&
                 !source_line_continues(source, (int)i))
            census.others++;
    }
    return census;
}

int recognise_basic(Arena *arena, const Source *source) {
    (void)arena;
    LineCensus census = count_lines(source);
    if (source->form.is_tokenised)
        return 100;
    return census.numbered > census.others
               ? (int)(100 * census.numbered / (census.numbered + census.others))
               : 0;
}

/* NULL if it is left to guessing. */
static const Profile *named_profile(const Translation *translation, const BasaltOptions *options) {
    const Profile *named =
        profile_named(options->handover ? options->dialect : translation->dialect);
    named = named || options->extended ? named : stated_profile(translation);
    if (options->extended && (!named || named->extension))
        return &extended_profile;
    return options->handover && translation->source->form.is_tokenised ? &gw_profile : named;
}

static bool has_computed_bounds(const Program *program) {
    for (size_t i = 0; i < program->arrays.count; i++)
        if (program->arrays.items[i]->dim && !program->arrays.items[i]->is_fixed)
            return true;
    return false;
}

static void analyse(Program *program) {
    summarise_usage(program);
    mark_disturbances(program);
    find_loop_regions(program);
    find_characters(program);
    fix_arrays(program);
    infer_ranges(program);
    if (has_computed_bounds(program) && fix_arrays(program))
        infer_ranges(program);
    tidy_loops(program);
    choose_passages(program);
    find_shared_variables(program);
    settle_variable_ranges(program);
}

static CUnit *translate_checked(Translation *translation, Program *program) {
    translation->keeps_source_lines = program->options->plain && reads_line_numbers(program);
    if (translation->keeps_source_lines)
        warning_at(translation->diagnostics, NO_POSITION,
                   "--plain has no effect, as ERL needs the line numbers");
    program->is_plain = program->options->plain && !translation->keeps_source_lines;
    if (program->profile->pairing == PAIRED_BY_COUNTER &&
        !pair_loops(program, translation->diagnostics))
        return NULL;
    expand_loops(program);
    drop_empty_statements(program);
    program->is_one_routine =
        program->options->unstructured && !(program->features & NEEDS_ROUTINES);
    if (program->is_one_routine) {
        make_one_routine(program);
    } else {
        find_routines(program);
        analyse_calls(program);
    }
    if (!program->options->unstructured)
        analyse(program);
    CUnit *unit = lower_program(program);
    if (program->needs_microsoft_runtime)
        translation->runtime.header = "basalt/msbasic.h";
    if (program->profile->header)
        translation->runtime.header = program->profile->header;
    if (program->features & NEEDS_PC_RUNTIME)
        translation->runtime.header =
            program->profile->runtime->rounds_bounds ? "basalt/gwbasic.h" : "basalt/msbasic_pc.h";
    return unit;
}

CUnit *translate_basic(Translation *translation) {
    BasaltOptions *options = NEW(translation->arena, BasaltOptions);
    *options = inherited_options(translation->options);
    Reader reader = {translation, options, index_keywords(translation->arena)};
    const Profile *profile = named_profile(translation, options);
    LineCensus census = count_lines(translation->source);
    if (census.others > 2 * census.numbered) {
        translation->failure_status = refuse_unnumbered(profile, translation->diagnostics);
        return NULL;
    }
    const char *characters = NULL,
               *problem = options->code_page ? code_page_characters(translation->arena,
                                                                    options->code_page, &characters)
                                             : NULL;
    if (problem) {
        error_at(translation->diagnostics, NO_POSITION, "%s", problem);
        translation->failure_status = BASALT_TROUBLE;
        return NULL;
    }
    Program *program =
        profile ? read_program(&reader, profile) : read_in_likeliest_dialect(&reader);
    program->upper_characters = characters;
    translation->title = program->profile->title;
    int status = report_faults(program, translation->diagnostics);
    translation->failure_status = status ? status : BASALT_FAULTY;
    return status ? NULL : translate_checked(translation, program);
}
