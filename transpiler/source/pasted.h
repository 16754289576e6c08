/* Undoes what typesetting did to a listing: no-break spaces, curly quotes, typographic operators
 * and trailing blanks. Strings and comments keep their text. */
#ifndef SOURCE_PASTED_H
#define SOURCE_PASTED_H

#include "source/source.h"

typedef struct {
    const char *open, *close; /* with no `close`, it runs to the end of the line */
    bool only_in_first_column;
} CommentSyntax;

enum { MAX_COMMENT_FORMS = 4 };

/* Just enough of a language to tell its code from its strings and comments. */
typedef struct {
    CommentSyntax comments[MAX_COMMENT_FORMS]; /* an opening word matches in either case */
    bool has_single_quotes;                    /* besides double ones */
    bool escapes_in_single_quotes;             /* by a backslash */
    bool caret_is_power;
    /* If set, double quotes and braces enclose text after this word or a comma, and else code. */
    const char *text_keyword;
} TextSyntax;

/* The result has the same lines, and its messages show the text as it was typed. */
Source undo_typesetting(Arena *arena, const Source *typed, const TextSyntax *syntax);

#endif
