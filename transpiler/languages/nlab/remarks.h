/* Gives each comment that the lexer has passed to the statement that it belongs to. */
#ifndef NLAB_REMARKS_H
#define NLAB_REMARKS_H

#include "languages/nlab/cursor.h"

/* These return the comments as lines of one text, or NULL if there are none. */
const char *nlab_take_opening_comment(NlabCursor *cursor);
/* Those inside what has just been parsed, and beside its end. */
const char *nlab_take_own_comment(NlabCursor *cursor);

/* What stands beside the closing brace is about the whole loop. */
void nlab_take_closing_comment(NlabCursor *cursor, NlabStmt *loop);
/* Each run of comment lines becomes one statement, and so does each gap. */
void nlab_add_remarks(NlabCursor *cursor, NlabBlock *block);

#endif
