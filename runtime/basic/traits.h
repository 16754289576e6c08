/* What sets the dialects apart while a program runs. The translator reads the same table, since
 * what it may leave out of the C depends on it. */
#ifndef RUNTIME_BASIC_TRAITS_H
#define RUNTIME_BASIC_TRAITS_H

#include <basalt/basic.h>

typedef enum {
    WORDING_DARTMOUTH, /* SUBSCRIPT ERROR IN 20; the status is 100 plus the error's code */
    WORDING_PLAIN,     /* subscript out of range in 20 */
    WORDING_MICROSOFT, /* Subscript out of range in 20 */
} BasicWording;

typedef enum {
    NUMERALS_SPACED,   /* 1.23457 E 9 */
    NUMERALS_STANDARD, /* 1.2345679E+9, and a blank */
    NUMERALS_TYPED,    /* 1.234568E+09 or 1.23456789D+09, and a blank */
} BasicNumerals;

/* Where a number beyond `largest` is noticed. */
typedef enum {
    OVERFLOW_IN_PRINTING,
    OVERFLOW_IN_FUNCTIONS, /* and in constants, data and printing; but not in + - * / */
    OVERFLOW_AT_ONCE,
} BasicOverflow;

typedef enum { ROUNDING_TRUNCATES, ROUNDING_HALF_UP, ROUNDING_HALF_AWAY } BasicRounding;

/* When a loop with STEP 0 goes on: up to its limit, for ever, or until it is at its limit. */
typedef enum { ZERO_STEP_ASCENDS, ZERO_STEP_NEVER_ENDS, ZERO_STEP_ENDS_AT_LIMIT } BasicZeroStep;

typedef enum { DATA_END_STOPS, DATA_END_WARNS_AND_STOPS, DATA_END_FAILS } BasicDataEnd;

/* What INPUT takes. */
typedef enum {
    REPLIES_GATHERED, /* items between commas or blanks, on as many lines as it takes */
    REPLIES_STRICT,   /* one line, by the rules of ECMA-55 */
    REPLIES_LOOSE,    /* one line, in which an item may be empty */
} BasicReplies;

typedef struct {
    BasicWording wording;

    /* Numbers */
    BasicOverflow overflow;
    double largest;             /* what stands in for an infinite result */
    double largest_input;       /* of a reply or a datum */
    BasicRounding rounding;     /* of a count or a position */
    bool forgives_arithmetic;   /* SQR(-1) and LOG(0) only warn, and X/0 is X */
    bool reads_loose_numerals;  /* with blanks inside, &H, the exponent D and suffixes */
    bool has_16_bit_arguments;  /* a larger one overflows, and a negative subscript is illegal */
    bool uses_minimal_standard; /* RND is Park and Miller's generator */
    BasicZeroStep zero_step;

    /* Printing */
    BasicNumerals numerals;
    int margin, zone_width;
    bool pads_items; /* ';' moves on, TAB counts from 0, and text is cut at the margin */
    bool warns_of_bad_tab;
    bool wraps_like_screen; /* a full line wraps by itself, and CHR$(13) starts a new one */

    /* Input */
    BasicReplies replies;
    BasicDataEnd data_end;

    /* Arrays, strings and subroutines */
    int largest_bound;
    bool lists_are_columns; /* A(I) is A(I,0), and DIM A(0) is taken for a mistake */
    bool mat_skips_zero; /* MAT leaves row and column 0 alone, and takes any shape that has room */
    bool refuses_second_dim;
    bool rounds_bounds;   /* in DIM; and in its header, the macros round subscripts */
    int longest_variable; /* in characters; 0 if a variable holds any string */
    int longest_string;   /* of any value; 0 if only memory limits it */
    int gosub_depth;      /* beyond which there is a warning; 0 if there is none */
} BasicTraits;

extern const BasicTraits basic_traits[];

#endif
