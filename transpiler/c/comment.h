/* Comments in the printed C: the source's own, and the source's lines for --annotate. */
#ifndef C_COMMENT_H
#define C_COMMENT_H

#include "c/tree.h"
#include "source/source.h"

/* The width of what opens and closes a comment. */
enum { COMMENT_MARKS = 6 };

/* Any text as a block comment, wrapped to the page. */
void c_print_comment(Buffer *out, const char *text, size_t indent);

/* All zeros annotates nothing. */
typedef struct {
    const Source *source;
    bool *is_bare; /* by line: it has no C of its own and has not been shown. May be NULL */
    int last_line;
} Annotator;

Annotator c_new_annotator(Arena *arena, const Source *source, const CUnit *unit);
/* Shows the line, unless it has just been shown. */
void c_annotate(Annotator *annotator, Buffer *out, int line, size_t indent);
/* Shows the lines after it that have no C of their own. */
void c_annotate_following(Annotator *annotator, Buffer *out, int line, size_t indent);

#endif
