/* The formats of Life patterns: run-length encoded .rle, and plain-text .cells. */
#include <string.h>

#include "runtime/nlab/data.h"

enum { STATE_LETTERS = 'X' - 'A' + 1 };

/* ---- .rle ---- */

static void skip_rle_filler(NlabReader *reader) {
    while (*(reader->at = nlab_past_blanks(reader->at)) == '\n' || *reader->at == '#')
        nlab_skip_line(reader);
}

/* What follows "NAME =" in the header's line; "\n" if it has no such entry. */
static const char *rle_entry(const char *line, const char *name) {
    size_t length = strlen(name);
    for (const char *at = line; *at != '\n'; at++)
        if ((at == line || strchr(" \t,;", at[-1])) && nlab_starts_with_word(at, name) &&
            *nlab_past_blanks(at + length) == '=')
            return nlab_past_blanks(nlab_past_blanks(at + length) + 1);
    return "\n";
}

/* 0 if it is no whole number. It stops growing once it is past the limit on array size. */
static uint64_t rle_size(const char *entry) {
    uint64_t size = 0;
    for (; nlab_is_digit(*entry); entry++)
        if (size <= NLAB_MAX_CELLS)
            size = 10 * size + (uint64_t)(*entry - '0');
    return size;
}

/* Rules with two states read "B3/S23" or "23/3"; the others have a third part, or a name. */
static bool rule_has_states(const char *rule) {
    if (*rule == '\n')
        return false;
    rule += strcspn(rule, "/\n");
    return *rule != '/' || rule[1 + strcspn(rule + 1, "/\n")] == '/';
}

/* header = "x" "=" columns "y" "=" rows ["rule" "=" rule]
 * The size is only a hint: the pattern may outgrow it. Returns whether the rule has more than two
 * states, so that capitals are states. */
static bool read_rle_header(NlabReader *reader) {
    skip_rle_filler(reader);
    const char *line = reader->at;
    if (line[strcspn(line, "=!\n")] != '=')
        return false;
    nlab_grow_shape(reader, rle_size(rle_entry(line, "y")), rle_size(rle_entry(line, "x")));
    nlab_skip_line(reader);
    return rule_has_states(rle_entry(line, "rule"));
}

/* state = "b" | "o" | "." | "x" to "z" | ["p" to "y"] "A" to "X" */
static int take_rle_state(NlabReader *reader, bool has_states) {
    char tag = *reader->at++;
    if (tag == 'b' || tag == '.' || (tag == 'B' && !has_states))
        return 0;
    if (tag == 'o' || tag == 'A' || (tag == 'O' && !has_states))
        return 1;
    if (has_states && tag >= 'A' && tag <= 'X')
        return tag - 'A' + 1;
    if (has_states && tag >= 'p' && tag <= 'y' && *reader->at >= 'A' && *reader->at <= 'X')
        return (tag - 'p' + 1) * STATE_LETTERS + (*reader->at++ - 'A' + 1);
    if (tag >= 'x' && tag <= 'z')
        return 1;
    nlab_reject_cell(reader, "expected 'b', 'o', '$' or '!', found '%c'", tag);
}

/* A line may break between the digits of a count. */
static size_t take_rle_count(NlabReader *reader) {
    uint64_t count = 0;
    skip_rle_filler(reader);
    if (!nlab_is_digit(*reader->at))
        return 1;
    for (; nlab_is_digit(*reader->at); skip_rle_filler(reader)) {
        count = 10 * count + (uint64_t)(*reader->at++ - '0');
        if (count > NLAB_MAX_CELLS)
            nlab_reject_cell(reader, "the run is past the limit on array size");
    }
    if (!count)
        nlab_reject_cell(reader, "a run must be at least 1 long");
    return (size_t)count;
}

/* pattern = [header] {[count] (state | "$")} ["!"] */
void nlab_read_rle(NlabReader *reader) {
    bool has_states = read_rle_header(reader);
    for (size_t count = take_rle_count(reader); *reader->at && *reader->at != '!';
         count = take_rle_count(reader)) {
        if (*reader->at == '$') {
            reader->at++;
            reader->row += reader->row <= NLAB_MAX_CELLS ? count : 0;
            reader->column = 0;
            continue;
        }
        nlab_put_cells(reader, take_rle_state(reader, has_states), count);
    }
}

/* ---- .cells ---- */

/* Without blanks at its end; 0 for a comment. */
static size_t cells_line_length(const char *line) {
    size_t length = *line == '!' || *line == '#' ? 0 : strcspn(line, "\n");
    while (length && (line[length - 1] == ' ' || line[length - 1] == '\t'))
        length--;
    return length;
}

/* Whether the writer spelt out dead cells to the end of every row, and so would for a dead row. */
static bool is_padded_pattern(const char *text) {
    size_t width = 0;
    bool ends_dead = false;
    for (; *text; text = strchr(text, '\n') + 1) {
        const char *line = nlab_past_blanks(text);
        size_t length = cells_line_length(line);
        if (length && width && length != width)
            return false;
        width = length ? length : width;
        ends_dead |= length && line[length - 1] == '.';
    }
    return ends_dead;
}

static void read_cells_row(NlabReader *reader, size_t length) {
    for (reader->column = 0; reader->column < length;) {
        char mark = reader->at[reader->column];
        if (!strchr(".Oo*", mark))
            nlab_reject_cell(reader, "expected '.' or 'O', found '%c'", mark);
        nlab_put_cells(reader, mark != '.', 1);
    }
}

/* Rows may stop at their last live cell; a blank line between such rows is then a dead row. */
void nlab_read_cells(NlabReader *reader) {
    bool is_padded = is_padded_pattern(reader->at);
    size_t indent = SIZE_MAX;
    for (; *reader->at; nlab_skip_line(reader)) {
        size_t blanks = (size_t)(nlab_past_blanks(reader->at) - reader->at);
        size_t length = cells_line_length(reader->at += blanks);
        reader->column = 0;
        if (length && indent != SIZE_MAX && blanks != indent && !is_padded)
            nlab_reject_cell(reader, "a leading blank is ambiguous; write a dead cell as '.'");
        indent = length ? blanks : indent;
        read_cells_row(reader, length);
        reader->row += length || (*reader->at == '\n' && reader->row && !is_padded);
    }
}
