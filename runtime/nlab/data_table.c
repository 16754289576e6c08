/* The formats that list numbers: .arr, .csv and .tsv. */
#include <string.h>

#include "runtime/core/run.h"
#include "runtime/nlab/data.h"
#include "runtime/nlab/term.h"

/* Whether a line has nothing more, apart from empty cells or a comment. */
static bool is_rest_empty(const char *at) {
    for (;; at += 2) {
        while (*at == ' ' || *at == '\t' || *at == ',' || *at == ';')
            at++;
        if (at[0] != '"' || at[1] != '"')
            return *at == '\n' || (*at == '#' && (at[1] == ' ' || at[1] == '\n'));
    }
}

/* Returns false at the end of the text. */
static bool skip_empty_lines(NlabReader *reader) {
    while (*reader->at && is_rest_empty(reader->at))
        nlab_skip_line(reader);
    return *reader->at;
}

static NlabField trimmed_field(const char *start, const char *end) {
    while (start < end && (*start == ' ' || *start == '\t'))
        start++;
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    return (NlabField){start, end};
}

/* Takes the text up to one of `stops` that is outside quotes. */
static NlabField take_field(NlabReader *reader, const char *stops) {
    const char *start = reader->at, *end = start;
    for (bool is_quoted = false; *end != '\n' && (is_quoted || !strchr(stops, *end)); end++)
        is_quoted ^= *end == '"';
    reader->at = end;
    NlabField field = trimmed_field(start, end);
    if (field.end - field.start >= 2 && field.start[0] == '"' && field.end[-1] == '"')
        return trimmed_field(field.start + 1, field.end - 1);
    return field;
}

/* ---- .arr: the counts of rows and columns, then the cells, on any lines ---- */

/* A comma is a separator if the counts show it to be; otherwise "1,5" could be one number. */
static const char *arr_separators(const char *counts) {
    const char *comma = counts + strcspn(counts, ",\n");
    return is_rest_empty(comma) ? " \t;" : " \t;,";
}

/* Returns an empty field at the end of the text. */
static NlabField take_word(NlabReader *reader, const char *separators) {
    if (!skip_empty_lines(reader))
        return (NlabField){NULL, NULL};
    reader->at += strspn(reader->at, " \t;,");
    NlabField word = take_field(reader, separators);
    while (word.end - word.start > 1 && word.end[-1] == ',')
        word.end--;
    return word;
}

static uint64_t take_count(NlabReader *reader, const char *separators, const char *what) {
    NlabField word = take_word(reader, separators);
    if (!word.start)
        nlab_reject_line(reader, "%s is missing", what);
    int64_t count = nlab_whole_number(reader, word, what);
    if (count < 1)
        nlab_reject_line(reader, "%s is %lld, but a size must be at least 1", what,
                         (long long)count);
    return (uint64_t)count;
}

/* The first line that is not one row is most likely where a cell was lost or added. */
static BASALT_COLD _Noreturn void reject_total(const NlabReader *reader, const char *problem,
                                               size_t odd_line) {
    NlabShape shape = reader->shape;
    if (odd_line && odd_line != reader->line)
        nlab_reject_cell(reader, "%s for %zux%zu; line %zu is the first that is not one row",
                         problem, shape.rows, shape.columns, odd_line);
    nlab_reject_cell(reader, "%s for %zux%zu", problem, shape.rows, shape.columns);
}

void nlab_read_arr(NlabReader *reader) {
    const char *separators = skip_empty_lines(reader) ? arr_separators(reader->at) : "";
    uint64_t rows = take_count(reader, separators, "the count of rows");
    nlab_grow_shape(reader, rows, take_count(reader, separators, "the count of columns"));
    size_t columns = reader->shape.columns, odd_line = 0;
    for (; reader->row < rows; reader->row++, reader->column = 0)
        while (reader->column < columns) {
            NlabField word = take_word(reader, separators);
            if (!word.start)
                reject_total(reader, "too few cells", odd_line);
            nlab_put_cells(reader, nlab_whole_number(reader, word, NULL), 1);
            if (!odd_line && is_rest_empty(reader->at) != (reader->column == columns))
                odd_line = reader->line;
        }
    if (skip_empty_lines(reader))
        reject_total(reader, "too many cells", odd_line);
}

/* ---- .csv and .tsv: a row on each line ---- */

/* Whether it stands between cells anywhere, as opposed to padding them or trailing after them. */
static bool separates_cells(const char *text, char separator) {
    for (const char *at = text; (at = strchr(at, separator));) {
        const char *before = at;
        while (before > text && (before[-1] == ' ' || before[-1] == '\t'))
            before--;
        at += strspn(at, " \t,;");
        bool follows_cell = before > text && (nlab_is_digit(before[-1]) || before[-1] == '"');
        if (follows_cell && strchr("0123456789\"+-", *at))
            return true;
    }
    return false;
}

/* Whether it has several commas, which cannot all be marking thousands. */
static bool is_comma_list(const char *line) {
    size_t commas = 0;
    bool is_grouped = true;
    for (; *(line += strcspn(line, ",\n")) == ','; commas++)
        is_grouped &= strspn(++line, "0123456789") == 3;
    return commas > 1 && !is_grouped;
}

/* Takes a "sep=" line, and returns its separator, or NUL. */
static char take_stated_separator(NlabReader *reader) {
    const char *at = reader->at + (*reader->at == '"');
    if (!nlab_starts_with_word(at, "sep=") || at[4] == '\n')
        return '\0';
    nlab_skip_line(reader);
    return at[4];
}

/* A row with digits must have words too: "$5,$6" and "1 2" are more likely to be faulty cells. */
static bool is_heading(NlabReader row, const char *separators) {
    bool has_digit = false, has_letter = false;
    for (const char *c = row.at; *c != '\n'; c++) {
        has_digit |= nlab_is_digit(*c);
        has_letter |= (*c | ' ') >= 'a' && (*c | ' ') <= 'z';
    }
    for (; *row.at != '\n'; row.at += *row.at != '\n')
        if (nlab_is_numeral(take_field(&row, separators)))
            return false;
    return has_letter || !has_digit;
}

/* If nothing but headings is there, they stay, so that the error names a cell. */
static void skip_headings(NlabReader *reader, const char *separators) {
    NlabReader rest = *reader;
    size_t count = 0;
    for (; skip_empty_lines(&rest) && is_heading(rest, separators); count++)
        nlab_skip_line(&rest);
    if (!count || !*rest.at)
        return;
    *reader = rest;
    if (reader->value)
        basalt_report(nlab_line, "note",
                      "%s: skipped %zu heading row%s; the cells start in line %zu", reader->name,
                      count, count == 1 ? "" : "s", reader->line);
}

/* Where semicolons or tabs separate, a comma is a decimal mark. */
static char guess_separator(const char *at, char usual) {
    if (separates_cells(at, ';'))
        return ';';
    if (separates_cells(at, '\t'))
        return '\t';
    return is_comma_list(at) ? ',' : usual;
}

static void read_row(NlabReader *reader, char separator) {
    const char stops[] = {separator, '\0'};
    size_t columns = reader->row ? reader->shape.columns : SIZE_MAX;
    for (reader->column = 0; !is_rest_empty(reader->at); reader->at += *reader->at == separator) {
        if (reader->column == columns)
            nlab_reject_cell(reader, "too many cells: row 1 has %zu", columns);
        NlabField field = take_field(reader, stops);
        while (*reader->at == '\n' && field.end - field.start > 1 && strchr(",;", field.end[-1]))
            field.end--;
        if (field.start == field.end)
            nlab_reject_cell(reader, "the cell is empty");
        nlab_put_cells(reader, nlab_whole_number(reader, field, NULL), 1);
    }
    if (reader->row && reader->column < columns)
        nlab_reject_cell(reader, "too few cells: row 1 has %zu", columns);
}

static void read_rows(NlabReader *reader, char usual_separator) {
    skip_empty_lines(reader);
    const char stated[] = {take_stated_separator(reader), '\0'};
    skip_headings(reader, *stated ? stated : ",;\t");
    char separator = *stated ? *stated : guess_separator(reader->at, usual_separator);
    for (; skip_empty_lines(reader); reader->row++)
        read_row(reader, separator);
}

void nlab_read_csv(NlabReader *reader) {
    read_rows(reader, ',');
}

void nlab_read_tsv(NlabReader *reader) {
    read_rows(reader, '\t');
}
