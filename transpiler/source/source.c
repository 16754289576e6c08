#include "source/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/path.h"
#include "source/encoding.h"
#include "source/formats.h"

enum { CONTROL_Z = 0x1A };

/* DOS ends a file with Ctrl-Z, and CP/M and XMODEM fill its last block with that or with zeros. */
static Slice without_padding(Slice text) {
    for (size_t i = text.length; i-- > 0;) {
        char c = text.bytes[i];
        if (c == CONTROL_Z || c == '\0')
            text.length = i;
        else if (!is_blank(c) && c != '\r' && c != '\n')
            break;
    }
    return text;
}

/* CR CR LF is what a second conversion makes of CR LF. The last two are Unicode's separators. */
size_t line_end_length(Slice text) {
    static const char *const ends[] = {"\n", "\r\r\n",       "\r\n",
                                       "\r", "\xE2\x80\xA8", "\xE2\x80\xA9"};
    if (text.bytes[0] != '\n' && text.bytes[0] != '\r' && text.bytes[0] != '\xE2')
        return 0;
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (slice_starts_with(text, ends[i]))
            return strlen(ends[i]);
    return 0;
}

static void add_lines(Buffer *out, Slice text) {
    size_t start = 0;
    for (size_t i = 0; i < text.length; i++) {
        size_t length = line_end_length(slice_after(text, i));
        if (length) {
            buffer_add_slice(out, (Slice){text.bytes + start, i - start});
            buffer_add_char(out, '\n');
            start = i + length;
            i = start - 1;
        }
    }
    buffer_add_slice(out, slice_after(text, start));
    if (!slice_ends_with((Slice){out->bytes, out->length}, "\n"))
        buffer_add_char(out, '\n');
}

/* Replaces the bytes with their text. Returns NULL, or why there is none. */
static const char *read_text(Arena *arena, Slice *bytes) {
    if (bytes->length > MAX_SOURCE_BYTES)
        return arena_format(arena, "the source size limit is %d MB", MAX_SOURCE_BYTES >> 20);
    const char *problem = describe_foreign_format(*bytes);
    if (problem || (problem = decode_text(arena, bytes)))
        return problem;
    Slice text = without_padding(*bytes);
    if (is_binary(text.length ? text : *bytes))
        return "this is a binary file, not a program's text";
    *bytes = text;
    return NULL;
}

const char *source_load(Arena *arena, Source *source, const char *name, Slice bytes) {
    *source = (Source){.name = arena_copy(arena, name, strlen(name)), .text = ""};
    bytes = bytes.length ? bytes : slice_of("");
    const char *problem = read_text(arena, &bytes);
    if (problem)
        return problem;
    Buffer text = {.arena = arena};
    add_lines(&text, bytes);
    source_set_text(source, &text);
    return NULL;
}

void source_set_text(Source *source, Buffer *text) {
    source->text = buffer_text(text);
    source->length = text->length;
    VEC_PUSH(text->arena, source->line_starts, 0);
    for (size_t i = 0; i + 1 < source->length; i++)
        if (source->text[i] == '\n')
            VEC_PUSH(text->arena, source->line_starts, i + 1);
}

static Shift last_shift(const Source *source, size_t offset) {
    size_t passed = 0, limit = source->shifts.count;
    while (passed < limit) {
        size_t middle = (passed + limit) / 2;
        if (source->shifts.items[middle].offset <= offset)
            passed = middle + 1;
        else
            limit = middle;
    }
    return passed ? source->shifts.items[passed - 1] : (Shift){0};
}

const Source *source_as_typed(const Source *source, size_t *offset) {
    const Source *typed = source->typed ? source->typed : source;
    Shift shift = last_shift(source, *offset);
    *offset = shift.typed_offset + (*offset - shift.offset);
    *offset = *offset < typed->length ? *offset : typed->length;
    while (is_utf8_continuation(typed->text[*offset]))
        --*offset;
    return typed;
}

/* How many of the sorted offsets are below `limit`. */
static size_t count_below(const size_t *offsets, size_t count, size_t limit) {
    size_t below = 0;
    while (below < count) {
        size_t middle = (below + count) / 2;
        if (offsets[middle] < limit)
            below = middle + 1;
        else
            count = middle;
    }
    return below;
}

int source_line_at(const Source *source, size_t offset) {
    if (offset >= source->length)
        return source->line_starts.count ? (int)source->line_starts.count : 1;
    return (int)count_below(source->line_starts.items, source->line_starts.count, offset + 1);
}

size_t source_stray_in_line(const Source *source, int line) {
    const size_t *strays = source->strays.items;
    size_t index = count_below(strays, source->strays.count, source->line_starts.items[line - 1]);
    bool is_in_line = index < source->strays.count && source_line_at(source, strays[index]) == line;
    return is_in_line ? strays[index] : NO_POSITION;
}

Slice source_line_text(const Source *source, int line) {
    size_t start = source->line_starts.items[line - 1];
    size_t end =
        (size_t)line < source->line_starts.count ? source->line_starts.items[line] : source->length;
    return (Slice){source->text + start, end - start - 1};
}

static int compare_line_numbers(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

bool source_line_continues(const Source *source, int line) {
    const LineNumbers *lines = &source->form.continuations;
    return lines->count && (size_t)line <= source->line_starts.count &&
           bsearch(&line, lines->items, lines->count, sizeof line, compare_line_numbers);
}

const char *source_base_name(const Source *source) {
    return path_base_name(source->name);
}
