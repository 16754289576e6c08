/* The parser's place among the tokens: what it expects there, and what it says if that is missing.
 */
#ifndef NLAB_CURSOR_H
#define NLAB_CURSOR_H

#include "languages/common/guard.h"
#include "languages/nlab/scan.h"
#include "languages/nlab/syntax.h"

typedef struct {
    NlabLexer lexer;
    Guard guard;         /* while it has failed, nothing matches */
    NlabToken token;     /* the next to be consumed */
    size_t previous_end; /* of the last one that was */
} NlabCursor;

NlabToken nlab_advance(NlabCursor *cursor);
bool nlab_at(const NlabCursor *cursor, const char *spelling);
bool nlab_accept(NlabCursor *cursor, const char *spelling);

void nlab_error(NlabCursor *cursor, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);
/* "expected WHAT, found ...", and then the hint. */
void nlab_expected(NlabCursor *cursor, const char *what, const char *hint);
void nlab_expect(NlabCursor *cursor, const char *spelling);

/* After an error these return something harmless. */
NlabName nlab_expect_name(NlabCursor *cursor);
int64_t nlab_expect_integer(NlabCursor *cursor, const char *what);
/* Without its quotes. */
Slice nlab_expect_string(NlabCursor *cursor, const char *what);

#endif
