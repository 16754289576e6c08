/* The one table of every dialect's keywords and operators. */
#ifndef BASIC_PARSE_KEYWORDS_H
#define BASIC_PARSE_KEYWORDS_H

#include "base/text.h"
#include "languages/basic/operations.h"

typedef struct Parser Parser;

typedef enum {
    ROLE_STATEMENT,
    ROLE_FUNCTION, /* one that takes several kinds of argument has a row for each */
    ROLE_INFIX,
    ROLE_PRINT_ITEM,
    ROLE_CLAUSE, /* a word that the grammar asks for by its spelling, such as THEN */
} Role;

/* From the loosest to the tightest. */
typedef enum {
    LEVEL_IMP = 1,
    LEVEL_EQV,
    LEVEL_XOR,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_RELATION,
    LEVEL_SUM,
    LEVEL_MOD,
    LEVEL_QUOTIENT,
    LEVEL_PRODUCT,
    LEVEL_POWER,
    LEVEL_PRIMARY,
} Level;

/* How a word behaves in a listing without spaces. */
typedef enum {
    CUTS_NAME = 1,  /* it may follow a name, or stand in for one: SCORE may be SC OR E */
    LEADS_NAME = 2, /* as a statement, a name or a number may follow it: FORI, GOTO10 */
} Crunching;

typedef struct {
    const char *spelling; /* a blank in it stands for any number of them, or none */
    Vocabulary vocabulary;
    Role role;
    Crunching crunching;
    bool is_unsupported;
    bool is_recent; /* the first PCs' BASIC lacked it, so a program that sets it means a variable */
    bool tells; /* which family a program that has it belongs to, as all of GW-BASIC's words do */
    void (*parse)(
        Parser *parser); /* of a statement; without one, its operation's operands follow */
    Op op;
    Level level, fine_level; /* of an infix operator */
} Keyword;

/* Of two keywords in one role, the one that starts with the other comes first. */
extern const Keyword keywords[];
extern const size_t keyword_count;

/* The first row with that spelling, which must exist. */
const Keyword *find_keyword(const char *spelling);

typedef VEC(const Keyword *) Keywords;

/* The table's rows by their first character, in the table's order. */
typedef struct {
    Keywords by_initial[128];
} KeywordIndex;

const KeywordIndex *index_keywords(Arena *arena);
/* The rows that start with the character, in either case. */
Keywords keywords_with_initial(const KeywordIndex *index, char initial);

/* Whether the spelling has no blank, or is one that every dialect takes without: GO TO. */
bool may_be_one_word(const char *spelling);

/* The length of the keyword, if the text starts with it in either case and with no blank; or 0. */
size_t spelt_length(const Keyword *keyword, Slice text);

#endif
