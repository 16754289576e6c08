#include "c/layout.h"

/* Groups that open right of this column hang under the line's indentation instead. */
enum { LAST_ALIGNED_COLUMN = 64, SHORTEST_STRING_PIECE = 16 };

typedef struct {
    Buffer *out;
    size_t column;
} Cursor;

void layout_add(Layout *layout, LayoutKind kind, const char *text) {
    size_t start = layout->text.length;
    buffer_add(&layout->text, text);
    size_t length = layout->text.length - start;
    if (layout->holds && (kind == LAYOUT_SPACE || kind == LAYOUT_LAST_RESORT))
        kind = LAYOUT_TEXT;
    if (kind == LAYOUT_TEXT && layout->items.count && VEC_LAST(layout->items).kind == LAYOUT_TEXT)
        VEC_LAST(layout->items).length += length;
    else
        VEC_PUSH(layout->text.arena, layout->items, (LayoutItem){kind, start, length, 0});
}

static void settle_pending(Layout *layout, size_t depth, size_t reach) {
    while (layout->pending.count && VEC_LAST(layout->pending).depth >= depth)
        layout->items.items[layout->pending.items[--layout->pending.count].item].reach = reach;
}

static void measure(Layout *layout) {
    size_t depth = 0;
    for (size_t i = 0; i < layout->items.count; i++) {
        const LayoutItem *item = &layout->items.items[i];
        depth += item->kind == LAYOUT_OPEN;
        depth -= item->kind == LAYOUT_CLOSE;
        if (item->kind == LAYOUT_SPACE) {
            settle_pending(layout, depth, item->start);
            VEC_PUSH(layout->text.arena, layout->pending, (LayoutPending){i, depth});
        }
    }
    settle_pending(layout, 0, layout->text.length);
    size_t next_break = layout->text.length;
    for (size_t i = layout->items.count; i-- > 0;) {
        LayoutItem *item = &layout->items.items[i];
        if (item->kind == LAYOUT_LAST_RESORT || item->kind == LAYOUT_STRING)
            item->reach = next_break;
        if (item->kind == LAYOUT_STRING && item->length > PAGE_WIDTH - 3 * INDENT_WIDTH)
            next_break = item->start + SHORTEST_STRING_PIECE;
        else if (item->kind == LAYOUT_SPACE || item->kind == LAYOUT_LAST_RESORT)
            next_break = item->start;
    }
}

static void put(Cursor *cursor, Slice text) {
    buffer_add_slice(cursor->out, text);
    cursor->column += text.length;
}

static void new_line(Cursor *cursor, size_t margin) {
    buffer_add_char(cursor->out, '\n');
    buffer_repeat(cursor->out, ' ', margin);
    cursor->column = margin;
}

/* How much of a literal's inside to put on a line with `room`: whole escapes and characters, and
 * whole words where it can. */
static size_t piece_length(Slice inside, size_t room) {
    size_t end = 0, after_word = 0;
    while (end < inside.length) {
        const char *at = inside.bytes + end;
        size_t step = *at != '\\' ? 1 : is_digit(at[1]) ? 4 : 2;
        while (end + step < inside.length && is_utf8_continuation(at[step]))
            step++;
        if (end + step > room)
            return after_word > room / 2 ? after_word : end;
        end += step;
        if (*at == ' ' || (*at == '\\' && at[1] == 'n'))
            after_word = end;
    }
    return end;
}

/* `tail` is the width of what must follow the literal on its last line. */
static void put_string(Cursor *cursor, Slice literal, size_t tail) {
    size_t margin = cursor->column, used = margin + 2 + tail;
    size_t room =
        used + SHORTEST_STRING_PIECE < PAGE_WIDTH ? PAGE_WIDTH - used : SHORTEST_STRING_PIECE;
    Slice inside = {literal.bytes + 1, literal.length - 2};
    for (;;) {
        size_t length = piece_length(inside, room);
        put(cursor, slice_of("\""));
        put(cursor, (Slice){inside.bytes, length});
        put(cursor, slice_of("\""));
        inside = slice_after(inside, length);
        if (!inside.length)
            return;
        new_line(cursor, margin);
    }
}

static void put_break(Layout *layout, Cursor *cursor, const LayoutItem *item, size_t hanging) {
    size_t margin = item->kind == LAYOUT_SPACE ? VEC_LAST(layout->margins) : hanging;
    /* A value that starts too far right to be aligned goes whole onto the next line. */
    bool is_cramped =
        item->kind == LAYOUT_LAST_RESORT && item->length && cursor->column > LAST_ALIGNED_COLUMN;
    size_t width = (is_cramped ? layout->text.length : item->reach) - item->start;
    if (cursor->column + width > PAGE_WIDTH && cursor->column > margin)
        new_line(cursor, margin);
    else
        put(cursor, (Slice){layout->text.bytes + item->start, item->length});
}

static void put_items(Layout *layout, Cursor *cursor, size_t hanging) {
    Arena *arena = layout->text.arena;
    measure(layout);
    VEC_PUSH(arena, layout->margins, hanging);
    for (size_t i = 0; i < layout->items.count; i++) {
        const LayoutItem *item = &layout->items.items[i];
        Slice text = {layout->text.bytes + item->start, item->length};
        switch (item->kind) {
        case LAYOUT_TEXT: put(cursor, text); break;
        case LAYOUT_STRING:
            put_string(cursor, text, item->reach - item->start - text.length);
            break;
        case LAYOUT_SPACE:
        case LAYOUT_LAST_RESORT: put_break(layout, cursor, item, hanging); break;
        case LAYOUT_OPEN:
            VEC_PUSH(arena, layout->margins,
                     cursor->column <= LAST_ALIGNED_COLUMN ? cursor->column : hanging);
            break;
        case LAYOUT_CLOSE: layout->margins.count--; break;
        }
    }
}

size_t layout_flush(Layout *layout, Buffer *out, size_t indent) {
    Cursor cursor = {out, indent};
    buffer_repeat(out, ' ', indent);
    if (indent + layout->text.length <= PAGE_WIDTH)
        put(&cursor, (Slice){layout->text.bytes, layout->text.length});
    else
        put_items(layout, &cursor, indent + INDENT_WIDTH);
    layout->text.length = layout->items.count = layout->margins.count = 0;
    return cursor.column;
}
