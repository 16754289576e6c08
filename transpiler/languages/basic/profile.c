#include "languages/basic/profile.h"

#include <float.h>

#define ANY_DARTMOUTH                                                                       \
    .number_type = TYPE_DOUBLE, .first_line_number = 1, .line_width = 75, .most_loops = 26, \
    .most_subscripts = 2, .largest_bound = 0x1p28, .largest_input = 1e75

#define PLAIN_DARTMOUTH                                                                     \
    ANY_DARTMOUTH, .runtime_name = "DARTMOUTH", .family = PLAIN, .last_line_number = 99999, \
                   .most_data = 300, .gosub_depth = 1

#define EXTENDED_DARTMOUTH                                                   \
    ANY_DARTMOUTH, .runtime_name = "DARTMOUTH_EXTENDED", .family = EXTENDED, \
                   .last_line_number = 119880, .most_data = 999, .gosub_depth = 80

const Profile plain_profile = {
    .title = "Dartmouth BASIC", .option = "--dialect dartmouth", PLAIN_DARTMOUTH};

const Profile extended_profile = {
    .title = "extended Dartmouth BASIC", .option = "-x", EXTENDED_DARTMOUTH};

const Profile folded_plain_profile = {
    .title = "Dartmouth BASIC with letter case folded", .folds_case = true, PLAIN_DARTMOUTH};

const Profile folded_extended_profile = {.title =
                                             "extended Dartmouth BASIC with letter case folded",
                                         .folds_case = true,
                                         EXTENDED_DARTMOUTH};

const Profile ecma_profile = {
    .title = "ECMA-55 Minimal BASIC",
    .option = "--dialect ecma55",
    .runtime_name = "ECMA55",
    .family = ECMA,
    .number_type = TYPE_DOUBLE,
    .first_line_number = 1,
    .last_line_number = 9999,
    .line_width = 72,
    .most_subscripts = 2,
    .largest_bound = 0x1p28,
    .largest_input = DBL_MAX,
};

const Profile microsoft_profile = {
    .title = "Microsoft BASIC",
    .option = "--dialect msbasic",
    .runtime_name = "MICROSOFT",
    .family = MS,
    .folds_case = true,
    .number_type = TYPE_SINGLE,
    .last_line_number = 9999999,
    .most_subscripts = 16,
    .largest_bound = 16000000,
    .largest_input = 0x1p127,
};
