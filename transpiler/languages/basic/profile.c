#include "languages/basic/profile.h"

#include <string.h>

#include "base/arena.h"

#define RUNS_AS(dialect) .runtime_name = #dialect, .runtime = &basic_traits[BASIC_##dialect]

#define EARLY_WORDS (WORDS_CORE | WORDS_DARTMOUTH | WORDS_DIB | WORDS_STANDARD | WORDS_MICROSOFT)

#define ANY_DARTMOUTH                                                                             \
    .foreign = EARLY_WORDS, .line_width = 75, .ignores_blanks = true, .number_type = TYPE_DOUBLE, \
    .base_takes_any_number = true, .may_keep_going = true, .pairing = PAIRED_BY_NESTING,          \
    .max_loop_nesting = 26, .counter_keeps_last_pass = true, .max_subscripts = 2,                 \
    .redefinition = LAST_DEF_COUNTS

#define THIRD_EDITION                                                  \
    ANY_DARTMOUTH, .restore_needs_data = true, .first_line_number = 1, \
                   .strings = STRINGS_IN_PRINT_ONLY, .min_parameters = 1, .max_parameters = 1

#define PLAIN_DARTMOUTH                                                        \
    THIRD_EDITION, RUNS_AS(DARTMOUTH),                                         \
        .option = "--dialect dartmouth", .extension = &extended_profile,       \
        .vocabulary = WORDS_CORE | WORDS_DARTMOUTH, .last_line_number = 99999, \
        .requires_end = true, .then_form = THEN_TAKES_LINE, .max_data = 300,   \
        .has_letter_arrays = true

#define EXTENDED_DARTMOUTH                                                                         \
    THIRD_EDITION, RUNS_AS(DARTMOUTH_EXTENDED),                                                    \
        .option = "-x", .vocabulary = WORDS_CORE | WORDS_DARTMOUTH | WORDS_DIB,                    \
        .last_line_number = 119880, .then_form = THEN_TAKES_ASSIGNMENTS, .let_is_optional = true,  \
        .has_assignment_lists = true, .has_prompts = true, .on_takes_then = true, .max_data = 999, \
        .mat_may_copy = true, .traces_implied_end = true

#define ANY_MICROSOFT                                                                            \
    .folds_case = true, .has_statement_lists = true, .has_long_names = true, .is_lenient = true, \
    .defers_faults = true, .number_type = TYPE_SINGLE, .strings = STRINGS_WITH_OPERATORS,        \
    .has_typed_constants = true, .has_fine_precedence = true, .has_bitwise_logic = true,         \
    .lacks_nan = true, .then_form = THEN_TAKES_STATEMENTS, .let_is_optional = true,              \
    .has_prompts = true, .on_falls_through = true, .stop_says_where = true,                      \
    .restore_takes_line = true, .max_subscripts = 16, .max_parameters = 32,                      \
    .redefinition = DEF_ACTS_WHEN_REACHED

const Profile plain_profile = {.name = "dartmouth", .title = "Dartmouth BASIC", PLAIN_DARTMOUTH};

const Profile extended_profile = {.title = "extended Dartmouth BASIC", EXTENDED_DARTMOUTH};

const Profile folded_plain_profile = {
    .title = "Dartmouth BASIC with letter case folded", .folds_case = true, PLAIN_DARTMOUTH};

const Profile folded_extended_profile = {
    .title = "extended Dartmouth BASIC with letter case folded",
    .folds_case = true,
    EXTENDED_DARTMOUTH,
};

const Profile fourth_profile = {
    .name = "dartmouth4",
    .title = "Dartmouth BASIC, fourth edition",
    .option = "--dialect dartmouth4",
    .header = "basalt/basic_fourth.h",
    RUNS_AS(DARTMOUTH4),
    ANY_DARTMOUTH,
    .vocabulary = WORDS_CORE | WORDS_DARTMOUTH | WORDS_FOURTH,
    .last_line_number = 99999,
    .requires_end = true,
    .strings = STRINGS_WITH_ORDER,
    .then_form = THEN_TAKES_LINE,
    .chains_assignments = true,
    .on_takes_then = true,
    .has_two_data_queues = true,
    .mat_has_lists = true,
    .mat_may_copy = true,
    .max_parameters = 32,
};

static const Profile ecma_profile = {
    .name = "ecma55",
    .title = "ECMA-55 Minimal BASIC",
    .option = "--dialect ecma55",
    RUNS_AS(ECMA55),
    .vocabulary = WORDS_CORE | WORDS_STANDARD,
    .foreign = EARLY_WORDS,
    .first_line_number = 1,
    .last_line_number = 9999,
    .line_width = 72,
    .has_strict_layout = true,
    .requires_end = true,
    .number_type = TYPE_DOUBLE,
    .strings = STRINGS_WITH_EQUALITY,
    .has_strict_expressions = true,
    .then_form = THEN_TAKES_LINE,
    .pairing = PAIRED_BY_NESTING,
    .may_lack_data = true,
    .has_strict_loops = true,
    .max_subscripts = 2,
    .has_letter_arrays = true,
    .rounds_subscripts = true,
    .has_declarations = true,
    .max_parameters = 1,
    .redefinition = SECOND_DEF_IS_FAULT,
};

const Profile microsoft_profile = {
    .name = "msbasic",
    .title = "Microsoft BASIC",
    .option = "--dialect msbasic",
    RUNS_AS(MICROSOFT),
    ANY_MICROSOFT,
    .vocabulary = WORDS_CORE | WORDS_MICROSOFT | WORDS_PC | WORDS_COMMODORE,
    .foreign = WORDS_GW,
    .last_line_number = 9999999,
    .may_crunch = true,
    .pairing = PAIRED_BY_COUNTER,
    .only_dim_may_repeat = true,
};

const Profile gw_profile = {
    .name = "gwbasic",
    .title = "GW-BASIC",
    .option = "--dialect gwbasic",
    RUNS_AS(GW_BASIC),
    ANY_MICROSOFT,
    .vocabulary = WORDS_CORE | WORDS_MICROSOFT | WORDS_PC | WORDS_GW,
    .last_line_number = 65529,
    .is_from_dos = true,
    .has_brackets = true,
    .joins_digits = true,
    .keeps_empty_lines = true,
    .runs_up_to_fault = true,
    .names_missing_operand = true,
    .forgives_dead_code = true,
    .on_may_have_gaps = true,
    .stray_else_ends_line = true,
    .ignores_sign_of_string = true,
    .asks_for_seed = true,
    .base_is_set_once = true,
    .overlooks_data_after_then = true,
    .may_lack_data = true,
    .pairing = PAIRED_BY_POSITION,
    .rounds_subscripts = true,
};

const Profile *profile_named(const char *name) {
    static const Profile *const named[] = {&plain_profile, &fourth_profile, &ecma_profile,
                                           &microsoft_profile, &gw_profile};
    for (size_t i = 0; i < COUNT_OF(named); i++)
        if (strcmp(named[i]->name, name) == 0)
            return named[i];
    return NULL;
}

static const char suffixes[TYPE_COUNT] = {
    [TYPE_INTEGER] = '%', [TYPE_SINGLE] = '!', [TYPE_DOUBLE] = '#', [TYPE_STRING] = '$'};

char suffix_of_type(Type type) {
    return suffixes[type];
}

Type type_of_suffix(char suffix) {
    const char *found = memchr(suffixes, suffix, sizeof suffixes);
    return found ? (Type)(found - suffixes) : TYPE_SINGLE;
}

bool type_fits_in(Type narrow, Type wide) {
    static const int significant_bits[TYPE_COUNT] = {
        [TYPE_INTEGER] = 15, [TYPE_SINGLE] = 24, [TYPE_DOUBLE] = 53};
    return significant_bits[narrow] <= significant_bits[wide];
}
