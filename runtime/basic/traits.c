#include "runtime/basic/traits.h"

#define DARTMOUTH_TRAITS                                                                \
    .wording = WORDING_DARTMOUTH, .overflow = OVERFLOW_IN_PRINTING, .largest = 1e75,    \
    .largest_input = 1e75, .rounding = ROUNDING_TRUNCATES, .forgives_arithmetic = true, \
    .numerals = NUMERALS_SPACED, .margin = 75, .zone_width = 15, .pads_items = true,    \
    .replies = REPLIES_GATHERED, .largest_bound = 1 << 28, .lists_are_columns = true

#define MICROSOFT_TRAITS                                                                           \
    .wording = WORDING_MICROSOFT, .overflow = OVERFLOW_IN_FUNCTIONS, .largest = 0x1.fffffep126,    \
    .largest_input = 0x1.fffffep126, .rounding = ROUNDING_HALF_AWAY, .reads_loose_numerals = true, \
    .zero_step = ZERO_STEP_ENDS_AT_LIMIT, .numerals = NUMERALS_TYPED, .margin = 80,                \
    .zone_width = 14, .wraps_like_screen = true, .replies = REPLIES_LOOSE,                         \
    .data_end = DATA_END_FAILS, .largest_bound = 16000000, .refuses_second_dim = true

const BasicTraits basic_traits[] = {
    [BASIC_DARTMOUTH] = {DARTMOUTH_TRAITS, .data_end = DATA_END_STOPS, .gosub_depth = 1},
    [BASIC_DARTMOUTH_EXTENDED] = {DARTMOUTH_TRAITS, .data_end = DATA_END_WARNS_AND_STOPS,
                                  .gosub_depth = 80},
    [BASIC_DARTMOUTH4] = {DARTMOUTH_TRAITS, .data_end = DATA_END_STOPS, .mat_skips_zero = true},
    [BASIC_ECMA55] = {.wording = WORDING_PLAIN,
                      .overflow = OVERFLOW_AT_ONCE,
                      .largest = 1e308 * 10,
                      .largest_input = 1.7976931348623157e308,
                      .rounding = ROUNDING_HALF_UP,
                      .uses_minimal_standard = true,
                      .numerals = NUMERALS_STANDARD,
                      .margin = 80,
                      .zone_width = 16,
                      .warns_of_bad_tab = true,
                      .zero_step = ZERO_STEP_NEVER_ENDS,
                      .replies = REPLIES_STRICT,
                      .data_end = DATA_END_FAILS,
                      .largest_bound = 1 << 28,
                      .longest_variable = 18},
    [BASIC_MICROSOFT] = {MICROSOFT_TRAITS},
    [BASIC_GW_BASIC] = {MICROSOFT_TRAITS, .longest_string = 255, .has_16_bit_arguments = true,
                        .rounds_bounds = true},
};
