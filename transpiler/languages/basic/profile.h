/* The line-numbered BASICs share one front end. A profile is what sets one apart. */
#ifndef BASIC_PROFILE_H
#define BASIC_PROFILE_H

#include <stdbool.h>
#include <stddef.h>

/* Bits, so that a table's row can name all that it is for. */
typedef enum {
    PLAIN = 1,
    EXTENDED = 2,
    ECMA = 4,
    MS = 8,
    DARTMOUTHS = PLAIN | EXTENDED,
    EVERY_BASIC = DARTMOUTHS | ECMA | MS,
} Family;

/* Numbers are in order of width. */
typedef enum { TYPE_INTEGER, TYPE_SINGLE, TYPE_DOUBLE, TYPE_STRING } Type;

typedef struct {
    const char *title;
    const char *option;       /* that chooses it; NULL if only guessing does */
    const char *runtime_name; /* its BasicDialect */
    Family family;
    bool folds_case;
    Type number_type;
    int first_line_number, last_line_number;
    size_t line_width;
    size_t most_data;   /* 0 if there is no limit */
    size_t most_loops;  /* nested; likewise */
    size_t gosub_depth; /* beyond which there is a warning; likewise */
    size_t most_subscripts;
    double largest_bound; /* of an array */
    double largest_input;
} Profile;

extern const Profile plain_profile, extended_profile, folded_plain_profile, folded_extended_profile,
    ecma_profile, microsoft_profile;

#endif
