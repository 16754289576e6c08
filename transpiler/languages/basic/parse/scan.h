/* The parser's state, and how it reads characters. There are no tokens: where a word ends depends
 * on the dialect and on what the grammar expects. */
#ifndef BASIC_PARSE_SCAN_H
#define BASIC_PARSE_SCAN_H

#include "languages/basic/check/settings.h"
#include "languages/basic/parse/words.h"
#include "languages/basic/syntax.h"

typedef struct {
    Statement *branch; /* NULL for an ELSE that has no IF */
    Statement *skip;   /* over its ELSE part; NULL before the ELSE */
} OpenIf;

typedef struct {
    const KeywordIndex *keywords;
    bool stops_at_fault;
    bool ignores_types;           /* it reads only an outline, for a survey */
    const SettingsSurvey *survey; /* of that outline, or NULL */
} ParseRequest;

struct Parser {
    ParseRequest request;
    Program *program;
    const Profile *profile;
    Arena *arena;
    const KeywordIndex *keywords;
    const char *text;
    size_t at;
    Line *line;
    Origin *origin; /* of the statement being read */

    Words words;
    bool is_crunched;  /* whether a keyword may touch other words, in this attempt */
    Settings settings; /* at this statement */
    Map doubtful_names;

    jmp_buf on_fault;
    Fault fault;

    size_t nesting, operators;
    size_t last_name_end;
    const Variables *parameters; /* of the DEF being read */
    Function *defined;           /* by the statement being read */
    Statement *open_def;         /* of several lines, until its FNEND */
    VEC(OpenIf) open_ifs;
    bool continues;          /* another statement follows at once, as after THEN */
    bool follows_then;       /* or ELSE */
    size_t sound_statements; /* how many of the program's stay if this attempt fails */
};

typedef struct {
    const char *text; /* with the suffix of its type, unless that is the usual one */
    Type type;
    size_t offset;
} Name;

/* Abandons the statement. */
_Noreturn void fail_at(Parser *parser, FaultKind kind, size_t offset, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* The same for a type mismatch, unless types are being ignored. */
void mismatch(Parser *parser, size_t offset, const char *detail);
/* "expected ..., found ..." */
_Noreturn void fail_expecting(Parser *parser, FaultKind kind, const char *what);

/* ", without -x" if the dialect has an extension, else "". */
const char *extension_hint(const Parser *parser);

bool has_keyword(const Parser *parser, const Keyword *keyword);
/* Whether another dialect's keyword gets a message here, rather than being read as something else.
 */
bool knows_of_keyword(const Parser *parser, const Keyword *keyword);
/* The keyword is another dialect's, or unsupported. */
_Noreturn void refuse_keyword(Parser *parser, size_t offset, const Keyword *keyword,
                              const char *name);
/* Records in the program's features that it has the keyword. */
void note_keyword(Parser *parser, const Keyword *keyword);
/* The rows of the table that may come next. */
Keywords keywords_ahead(Parser *parser);
/* Whether the program has taken this later keyword for a name of its own, which comes next. */
bool at_adopted_keyword(Parser *parser, const Keyword *keyword);
/* The same for the start of any text. */
bool is_adopted(const Parser *parser, const Keyword *keyword, Slice text);

Slice rest_of_line(const Parser *parser);
/* The character as the grammar sees it; '\0' past the end of the line. */
char char_at(const Parser *parser, size_t at);
/* In capitals, if the dialect ignores case. */
char folded(const Parser *parser, char c);
size_t past_blanks(const Parser *parser, size_t at);
/* Where a word or number goes on: Dartmouth BASIC ignores blanks even inside them. */
size_t within_token(const Parser *parser, size_t at);

/* Skips blanks and returns the next character; '\0' at the end of the line. */
char peek(Parser *parser);
bool at_statement_end(Parser *parser);

/* Takes one character or string at least. */
void skip_to_statement_end(Parser *parser);

bool accept_symbol(Parser *parser, const char *symbol);
void expect_symbol(Parser *parser, const char *symbol, FaultKind kind);
/* A blank in `word` stands for any number of them, or none. */
bool accept_word(Parser *parser, const char *word);
/* The same for a word that ECMA-55 wants spaces around. */
bool accept_keyword(Parser *parser, const char *word);
void expect_keyword(Parser *parser, const char *word, FaultKind kind);
/* At its opening quotation mark. */
Slice scan_string(Parser *parser);

/* scan_name.c */
/* Of names that start with it, from 0 for A. If it may have several, one that was declared. */
Type letter_type(const Parser *parser, size_t letter);
bool at_name(Parser *parser);
Name scan_name(Parser *parser);

/* scan_number.c */
bool at_number(Parser *parser);
Expr *scan_number(Parser *parser);
int scan_line_number(Parser *parser);

#endif
