/* What the parsers of both DUMBBASICs share: a cursor over the tokens, syntax errors and recovery
 * from them, the operator table's form, the limits on nesting, and the comments passed on the way.
 *
 * A "phrase" is one spelling, or two with a blank between them: "then", "<=", "end if". */
#ifndef DUMBBASIC_CURSOR_H
#define DUMBBASIC_CURSOR_H

#include "languages/common/guard.h"
#include "languages/dumbbasic/scan.h"

typedef struct {
    const DumbLexicon *lexicon;
    Guard guard;     /* dumb_end_line renews it. Once it gives up, the token stays DUMB_END. */
    DumbToken token; /* the next to be consumed; never a comment */
    VEC(DumbToken) comments;
} DumbCursor;

DumbCursor dumb_start(const DumbLexicon *lexicon, Diagnostics *diagnostics);

/* Returns the token that it consumed. */
DumbToken dumb_advance(DumbCursor *cursor);
/* The token after the current one. */
DumbToken dumb_peek(const DumbCursor *cursor);
/* The line of the current token. */
int dumb_line(const DumbCursor *cursor);

bool dumb_at(const DumbCursor *cursor, const char *phrase);
bool dumb_at_line_end(const DumbCursor *cursor);
bool dumb_at_statement_end(const DumbCursor *cursor);
bool dumb_accept(DumbCursor *cursor, const char *phrase);
/* <assign> => "=" | ":=" | "<-" */
bool dumb_accept_assign(DumbCursor *cursor);

/* A syntax error, unless this line has had one. */
void dumb_error(DumbCursor *cursor, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);
/* "expected WHAT, found ...", or what is wrong with a token that is no token. */
void dumb_expected(DumbCursor *cursor, const char *what);
bool dumb_expect(DumbCursor *cursor, const char *phrase);
/* After a fault it passes on to the "then", as what follows that tells the two forms of `if` apart.
 */
void dumb_expect_then(DumbCursor *cursor);
/* Consumes a name. After an error the token that it returns has no text. */
DumbToken dumb_expect_name(DumbCursor *cursor, const char *what);
/* Reports anything left on the line, and moves to the start of the next. */
void dumb_end_line(DumbCursor *cursor);
/* Reports that `closer` is missing here, and names the line of the keyword that it would close. */
void dumb_unclosed(DumbCursor *cursor, DumbToken opener, const char *closer);
/* "; did you mean 'KEYWORD'?" or "". */
const char *dumb_suggest_keyword(const DumbCursor *cursor, Slice word);

/* As the guard's own, at the current token. */
bool dumb_enter(DumbCursor *cursor);
void dumb_leave(DumbCursor *cursor);
bool dumb_count_operator(DumbCursor *cursor);

/* One spelling of an operator. A table ends with {0}, and lists "or else" before "or". */
typedef struct {
    const char *phrase;
    int level;     /* the higher binds tighter */
    int operation; /* a value of the language's own enum */
} DumbOperator;

/* Consumes and counts the operator here, if it is in the table with at least that level. */
const DumbOperator *dumb_accept_operator(DumbCursor *cursor, const DumbOperator *table, int level);

/* The comments passed since the last call, as lines of one text; NULL if they hold no text.
 * Before a statement it gives those above it; before dumb_end_line, those beside it. */
const char *dumb_take_comments(DumbCursor *cursor);
/* Whether the current token ends a line that has nothing on it, not even a comment. */
bool dumb_at_blank_line(const DumbCursor *cursor);

#endif
