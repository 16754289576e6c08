/* The line-numbered BASICs share one front end. A profile lists the traits of one of them, and no
 * other code asks which dialect it is reading. */
#ifndef BASIC_PROFILE_H
#define BASIC_PROFILE_H

#define BASALT_NO_SHORT_NAMES
#include "runtime/basic/traits.h"

typedef enum { TYPE_INTEGER, TYPE_SINGLE, TYPE_DOUBLE, TYPE_STRING, TYPE_COUNT } Type;

/* Sets of keywords, as bits. A keyword is in one or more, and a dialect has several. */
typedef enum {
    WORDS_CORE = 1 << 0,
    WORDS_DARTMOUTH = 1 << 1,
    WORDS_DIB = 1 << 2,       /* what dib's -x adds */
    WORDS_STANDARD = 1 << 3,  /* what ECMA-55 adds to the core */
    WORDS_MICROSOFT = 1 << 4, /* of its 8-bit BASICs */
    WORDS_PC = 1 << 5,        /* what GW-BASIC adds, and means the same in the earlier ones */
    WORDS_GW = 1 << 6,        /* what only GW-BASIC has, or has otherwise */
    WORDS_COMMODORE = 1 << 7,
    WORDS_FOURTH = 1 << 8, /* what Dartmouth's fourth edition adds */
} Vocabulary;

typedef enum { THEN_TAKES_LINE, THEN_TAKES_ASSIGNMENTS, THEN_TAKES_STATEMENTS } ThenForm;

typedef enum {
    STRINGS_IN_PRINT_ONLY,
    STRINGS_WITH_EQUALITY,
    STRINGS_WITH_ORDER, /* in which blanks at the end count for nothing */
    STRINGS_WITH_OPERATORS
} StringSupport;

/* Which FOR a NEXT continues. */
typedef enum {
    PAIRED_BY_NESTING,  /* the one that encloses it in the text; the loop tests first */
    PAIRED_BY_POSITION, /* the same, by counting FORs and NEXTs whatever their counters */
    PAIRED_BY_COUNTER,  /* the latest to run with its counter; the body runs once at least */
} LoopPairing;

/* What a second DEF of a name does. */
typedef enum { LAST_DEF_COUNTS, SECOND_DEF_IS_FAULT, DEF_ACTS_WHEN_REACHED } Redefinition;

typedef struct Profile Profile;
struct Profile {
    const char *name;         /* for --dialect; NULL if only an option or guessing chooses it */
    const char *title;        /* for people */
    const char *option;       /* that chooses it */
    const Profile *extension; /* the same dialect with more features, for hints; or NULL */
    const char *runtime_name; /* its BasicDialect, in the C */
    const char *header;       /* that its C includes, if that is not basalt/basic.h */
    const BasicTraits *runtime;
    Vocabulary vocabulary;
    Vocabulary foreign; /* words that it lacks, and that a message names as another dialect's */

    /* Lines and words */
    int first_line_number, last_line_number;
    size_t line_width; /* beyond which there is a warning, or with strict layout a fault; or 0 */
    bool is_from_dos;  /* a source that is not UTF-8 is in code page 437 */
    bool folds_case;
    bool has_brackets;        /* [ and ] are parentheses */
    bool ignores_blanks;      /* even inside words and numbers */
    bool joins_digits;        /* 1 000 is one constant */
    bool keeps_empty_lines;   /* a number alone is a line, unless it deletes an earlier one */
    bool has_strict_layout;   /* blanks around keywords, lines in order, a small character set */
    bool has_statement_lists; /* ':' between statements, and lists after NEXT */
    bool has_long_names;      /* with a suffix for their type; else a letter and perhaps a digit */
    bool may_crunch;          /* a keyword may touch a name: FORI=1TO9 */
    bool is_lenient;          /* of an unclosed string, and of what follows a complete statement */
    bool defers_faults;       /* a faulty statement is an error only when it is reached */
    bool runs_up_to_fault;    /* a complete statement runs, and then what follows it is an error */
    bool names_missing_operand; /* an error of its own, beside the syntax error */
    bool forgives_dead_code;    /* no fault is reported in what cannot be reached */
    bool may_keep_going;        /* -c passes over a faulty statement */
    bool traces_implied_end;    /* -d shows the END that a program lacks */
    bool requires_end;          /* as the last line, and nowhere else */

    /* Expressions */
    Type number_type;
    StringSupport strings;
    bool has_typed_constants;    /* 1#, 1D5 and &HFF */
    bool has_fine_precedence;    /* nearly every operator has a level of its own */
    bool has_strict_expressions; /* a relation is no value, and a sign never follows an operator */
    bool has_bitwise_logic;      /* AND, OR, NOT, \ and MOD work on 16-bit integers */
    bool ignores_sign_of_string;
    bool lacks_nan; /* so that the opposite of < is >= */

    /* Statements */
    ThenForm then_form;
    bool let_is_optional;
    bool has_assignment_lists; /* LET A=1, B=2 */
    bool chains_assignments;   /* LET A=B=2 sets both */
    bool has_prompts;          /* INPUT "text"; A */
    bool on_falls_through;     /* an index out of range goes on, and ON may GOSUB */
    bool on_takes_then;
    bool on_may_have_gaps;
    bool stray_else_ends_line;
    bool asks_for_seed; /* in RANDOMIZE without one */
    bool stop_says_where;
    bool base_takes_any_number; /* in OPTION BASE, all but 0 mean 1 */
    bool base_is_set_once;      /* until CLEAR */
    size_t max_data;            /* 0 if there is no limit */
    bool restore_needs_data, restore_takes_line;
    bool overlooks_data_after_then; /* or ELSE */
    bool has_two_data_queues;       /* of numbers, and of strings */
    bool may_lack_data;             /* a READ without any DATA is no fault until it is reached */
    bool mat_has_lists; /* MAT INPUT V sets its length, and MAT PRINT V; prints it as a row */
    bool mat_may_copy;  /* MAT A = B, and a result that is also an operand */

    /* Loops */
    LoopPairing pairing;
    size_t max_loop_nesting;      /* 0 if the dialect has no limit */
    bool counter_keeps_last_pass; /* else it ends as the first value not used */
    bool has_strict_loops;        /* one NEXT, no jump into a loop, no counter used twice */

    /* Arrays and functions */
    size_t max_subscripts;
    bool has_letter_arrays; /* an array's name is a single letter */
    bool rounds_subscripts;
    bool
        has_declarations; /* DIM, OPTION and DEF hold whether or not reached, and precede all use */
    bool only_dim_may_repeat; /* an array's only DIM may be reached again, though a second fails */
    size_t min_parameters, max_parameters;
    Redefinition redefinition;
};

extern const Profile plain_profile, extended_profile, folded_plain_profile, folded_extended_profile,
    fourth_profile, microsoft_profile, gw_profile;

/* NULL if no dialect has that name. */
const Profile *profile_named(const char *name);

/* Whether every value of the first numeric type is also one of the second. */
bool type_fits_in(Type narrow, Type wide);
/* One of % ! # $. Any other character stands for single precision. */
char suffix_of_type(Type type);
Type type_of_suffix(char suffix);

#endif
