/* Chooses the dialect, and takes the program through the passes. */
#include "languages/basic/front_end.h"

#include <string.h>

#include "languages/basic/analyse/analysis.h"
#include "languages/basic/check/check.h"
#include "languages/basic/faults.h"
#include "languages/basic/lower/lower.h"
#include "languages/basic/parse/lines.h"
#include "languages/basic/parse/parser.h"

const TextSyntax basic_syntax = {
    .comments = {{.open = "REM"}, {.open = "'"}, {.open = "#", .only_in_first_column = true}},
    .caret_is_power = true,
};

int recognise_basic(Arena *arena, const Source *source) {
    size_t numbered = 0, others = 0;
    (void)arena;
    for (size_t i = 1; i <= source->line_starts.count; i++) {
        Slice line = slice_trim(source_line_text(source, (int)i));
        size_t digits = line.length ? strspn(line.bytes, "0123456789 \t") : 0;
        if (digits && digits < line.length &&
            (is_letter(line.bytes[digits]) || strchr("?'", line.bytes[digits])))
            numbered++;
        else if (digits < line.length && line.bytes[0] != '#')
            others++;
    }
    return numbered > others ? (int)(100 * numbered / (numbered + others)) : 0;
}

/* A trial goes no further than the first faulty line. */
static Program *read_program(const Translation *translation, const Profile *profile,
                             bool is_trial) {
    Program *program = NEW(translation->arena, Program);
    *program = (Program){.arena = translation->arena,
                         .source = translation->source,
                         .options = translation->options,
                         .profile = profile};
    read_lines(program);
    parse_program(program, is_trial);
    if (!is_trial || !program->faults.count)
        check_program(program);
    return program;
}

static const Profile *named_profile(const Translation *translation) {
    const Profile *named = profile_named(translation->dialect);
    if (translation->options->extended && (!named || named->extension))
        return &extended_profile;
    return named;
}

/* The first fault of `rejected` on a line that `chosen` has none on. */
static const Fault *deciding_fault(const Program *rejected, const Program *chosen) {
    for (size_t i = 0; i < rejected->faults.count; i++) {
        const Line *line = rejected->faults.items[i].line;
        const Line *same = line ? find_line(chosen, line->number) : NULL;
        if ((!same || !same->is_faulty) && rejected->faults.items[i].kind != FAULT_NO_LINE)
            return &rejected->faults.items[i];
    }
    return &rejected->faults.items[0];
}

static bool only_differs_in_case(const Profile *profile) {
    return profile->folds_case && !profile->name;
}

static void note_choice(const Translation *translation, const Program *chosen,
                        const Program *rejected) {
    const Fault *fault = deciding_fault(rejected, chosen);
    const Profile *profile = chosen->profile;
    const char *reason = fault->line ? arena_format(translation->arena, "line %d is not %s",
                                                    fault->line->number, rejected->profile->title)
                                     : fault->detail;
    const char *advice = arena_format(
        translation->arena,
        only_differs_in_case(profile) ? "%s would tell capitals from small letters" : "%s says so",
        profile->option);
    note_at(translation->diagnostics, fault->offset, "read as %s, because %s; %s", profile->title,
            reason, advice);
}

static bool has_small_letters(const Source *source) {
    return strpbrk(source->text, "abcdefghijklmnopqrstuvwxyz") != NULL;
}

/* A line that jumps nowhere, say, or uses POKE, has still been understood. */
static size_t count_unread_lines(const Program *program) {
    size_t count = 0;
    for (size_t i = 0; i < program->faults.count; i++) {
        FaultKind kind = program->faults.items[i].kind;
        count += kind != FAULT_NO_LINE && kind != FAULT_NO_DATA && kind != FAULT_NO_FUNCTION &&
                 kind != FAULT_UNSUPPORTED;
    }
    return count;
}

/* The one with the fewest faulty lines, and the earliest on a tie. Trials come first, as they are
 * enough for a program that one of the dialects reads. NULL if they are not. */
static Program *choose_program(const Translation *translation, bool by_trials) {
    static const Profile *const candidates[] = {&extended_profile, &folded_plain_profile,
                                                &folded_extended_profile, &microsoft_profile};
    Program *best = read_program(translation, &plain_profile, by_trials), *runner_up = NULL;
    for (size_t i = 0; best->faults.count && i < COUNT_OF(candidates); i++) {
        if (only_differs_in_case(candidates[i]) && !has_small_letters(translation->source))
            continue;
        Program *program = read_program(translation, candidates[i], by_trials);
        bool comes_further = by_trials && program->faults.count &&
                             program->faults.items[0].offset > best->faults.items[0].offset;
        if (by_trials ? comes_further || !program->faults.count
                      : count_unread_lines(program) < count_unread_lines(best)) {
            runner_up = best;
            best = program;
        }
    }
    if (by_trials && best->faults.count)
        return NULL;
    if (runner_up)
        note_choice(translation, best, runner_up);
    return best;
}

static void warn_of_long_lines(const Program *program, Diagnostics *diagnostics) {
    for (size_t i = 0; program->profile->line_width && !program->profile->has_strict_layout &&
                       i < program->lines.count;
         i++) {
        const Line *line = program->lines.items[i];
        if (line_width(program, line) > program->profile->line_width)
            warning_at(diagnostics, line->end - 1,
                       "line %d is longer than %zu characters; it is kept whole", line->number,
                       program->profile->line_width);
    }
}

static bool has_computed_bounds(const Program *program) {
    for (size_t i = 0; i < program->arrays.count; i++)
        if (program->arrays.items[i]->dim && !program->arrays.items[i]->is_fixed)
            return true;
    return false;
}

static void analyse(Program *program) {
    find_routines(program);
    analyse_calls(program);
    summarise_usage(program);
    find_loop_regions(program);
    fix_arrays(program);
    infer_ranges(program);
    if (has_computed_bounds(program) && fix_arrays(program))
        infer_ranges(program);
    tidy_loops(program);
    find_shared_variables(program);
    settle_variable_ranges(program);
}

CUnit *translate_basic(Translation *translation) {
    const Profile *profile = named_profile(translation);
    Program *program =
        profile ? read_program(translation, profile, false) : choose_program(translation, true);
    if (!program)
        program = choose_program(translation, false);
    translation->title = program->profile->title;
    translation->failure_status = report_faults(program, translation->diagnostics);
    warn_of_long_lines(program, translation->diagnostics);
    if (translation->failure_status)
        return NULL;
    if (program->profile->pairing == PAIRED_BY_COUNTER &&
        !pair_loops(program, translation->diagnostics)) {
        translation->failure_status = BASALT_FAULTY;
        return NULL;
    }
    expand_loops(program);
    drop_empty_statements(program);
    if (program->options->unstructured)
        make_one_routine(program);
    else
        analyse(program);
    return lower_program(program);
}
