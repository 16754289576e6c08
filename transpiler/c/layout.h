/* Fits one logical line of C into the page's width. The line is given as text, places where it
 * may break, and groups; it breaks at the outermost place that helps, and aligns with the group. */
#ifndef C_LAYOUT_H
#define C_LAYOUT_H

#include "base/text.h"

enum { PAGE_WIDTH = 100, INDENT_WIDTH = 4 };

typedef enum {
    LAYOUT_TEXT,
    LAYOUT_STRING,      /* a string literal, which may be cut into adjacent ones */
    LAYOUT_SPACE,       /* breaks if what follows, up to the next such place, doesn't fit */
    LAYOUT_LAST_RESORT, /* breaks only if not even the next word fits */
    LAYOUT_OPEN,
    LAYOUT_CLOSE,
} LayoutKind;

typedef struct {
    LayoutKind kind;
    size_t start, length; /* in Layout.text; a break's text is dropped if it is taken */
    size_t reach;         /* of a break: the offset up to which the text should fit */
} LayoutItem;

typedef struct {
    size_t item, depth;
} LayoutPending;

/* Start one as {.text.arena = arena}, and reuse it for every line. */
typedef struct {
    Buffer text;
    VEC(LayoutItem) items;
    VEC(LayoutPending) pending;
    VEC(size_t) margins;
    size_t holds; /* while it is above 0, what is added has no place to break */
} Layout;

void layout_add(Layout *layout, LayoutKind kind, const char *text);

static inline void layout_text(Layout *layout, const char *text) {
    layout_add(layout, LAYOUT_TEXT, text);
}

/* Writes the line without its last "\n", empties the layout, and returns the column reached. */
size_t layout_flush(Layout *layout, Buffer *out, size_t indent);

#endif
