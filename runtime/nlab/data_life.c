/* The formats of Life patterns: run-length encoded .rle, and plain-text .cells. */
#include <string.h>
#include <strings.h>

#include "nlab/data.h"

enum { STATE_LETTERS = 'X' - 'A' + 1 };

/* ---- .rle ---- */

typedef struct {
    bool has_size;   /* else the pattern's extent is its size */
    bool has_states; /* its rule has more than two, so that capitals are states */
} NlabRleHeader;

static void skip_rle_filler(NlabReader *reader) {
    while (*(reader->at = nlab_past_blanks(reader->at)) == '\n' || *reader->at == '#')
        nlab_skip_line(reader);
}

/* Stops growing once it is past the limit on array size. */
static uint64_t take_rle_number(NlabReader *reader) {
    uint64_t number = 0;
    for (; nlab_is_digit(*reader->at); reader->at++)
        if (number <= NLAB_MOST_CELLS)
            number = 10 * number + (uint64_t)(*reader->at - '0');
    return number;
}

/* size = name "=" digits [","] */
static uint64_t take_rle_size(NlabReader *reader, const char *name) {
    const char *sign =
        strncasecmp(reader->at, name, 1) == 0 ? nlab_past_blanks(reader->at + 1) : "";
    if (*sign != '=' || !nlab_is_digit(*(reader->at = nlab_past_blanks(sign + 1))))
        nlab_reject_line(reader, "expected a header such as 'x = 3, y = 2'");
    uint64_t size = take_rle_number(reader);
    if (!size || !strchr(" \t,;\n", *reader->at))
        nlab_reject_line(reader, "%s must be a whole number, and at least 1", name);
    reader->at += strspn(reader->at, " \t,;");
    return size;
}

/* Rules with two states read "B3/S23" or "23/3"; the others have a third part, or a name. */
static bool rule_has_states(const char *rest) {
    const char *rule = rest + strcspn(rest, "=\n");
    if (*rule != '=')
        return false;
    rule += strcspn(rule, "/\n");
    return *rule != '/' || rule[1 + strcspn(rule + 1, "/\n")] == '/';
}

/* header = size(x) size(y) ["rule" "=" rule] */
static NlabRleHeader read_rle_header(NlabReader *reader) {
    skip_rle_filler(reader);
    if (reader->at[strcspn(reader->at, "=!\n")] != '=')
        return (NlabRleHeader){0};
    uint64_t columns = take_rle_size(reader, "x");
    nlab_grow_shape(reader, take_rle_size(reader, "y"), columns);
    NlabRleHeader header = {true, rule_has_states(reader->at)};
    nlab_skip_line(reader);
    return header;
}

/* state = "b" | "o" | "." | ["p" to "y"] "A" to "X" */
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
        if (count > NLAB_MOST_CELLS)
            nlab_reject_cell(reader, "the run is past the limit on array size");
    }
    if (!count)
        nlab_reject_cell(reader, "a run must be at least 1 long");
    return (size_t)count;
}

/* pattern = [header] {[count] (state | "$")} "!" */
void nlab_read_rle(NlabReader *reader) {
    NlabRleHeader header = read_rle_header(reader);
    NlabShape shape = reader->shape;
    for (size_t count = take_rle_count(reader); *reader->at != '!';
         count = take_rle_count(reader)) {
        if (!*reader->at)
            nlab_reject_cell(reader, "the file ends before the pattern's closing '!'");
        if (*reader->at == '$') {
            reader->at++;
            reader->row += reader->row <= NLAB_MOST_CELLS ? count : 0;
            reader->column = 0;
            continue;
        }
        int state = take_rle_state(reader, header.has_states);
        if (header.has_size &&
            (reader->row >= shape.rows || count > shape.columns - reader->column)) {
            if (reader->row < shape.rows)
                reader->column = shape.columns;
            nlab_reject_cell(reader, "too many cells for x = %zu, y = %zu", shape.columns,
                             shape.rows);
        }
        nlab_put_cells(reader, state, count);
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
