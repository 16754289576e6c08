#include "languages/basic/parse/lines.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "languages/basic/faults.h"
#include "languages/basic/inheritance.h"

enum { MAX_DIGITS = 9 };

/* In characters, without blanks at the end. */
static size_t line_width(const Program *program, const Line *line) {
    size_t width = 0;
    for (size_t at = line->start; at < line->end; at++)
        width += !is_utf8_continuation(program->source->text[at]);
    return width;
}

static void check_strict_layout(Program *program, Line *line, size_t first, size_t digits) {
    const char *text = program->source->text;
    const Line *previous = program->lines.count ? VEC_LAST(program->lines) : NULL;
    if (first != line->start)
        add_fault(program, FAULT_FORMAT, line, line->start, "a line may not start with a space");
    if (digits > 4)
        add_fault(program, FAULT_LINE_NUMBER, line, first, "a line number has four digits at most");
    if (previous && previous->number >= line->number)
        add_fault(program, FAULT_LINE_NUMBER, line, first,
                  "line numbers must ascend, but %d follows %d", line->number, previous->number);
    if (line->code == line->end)
        add_fault(program, FAULT_INSTRUCTION, line, line->end, "a line must hold a statement");
    if (line_width(program, line) > program->profile->line_width)
        add_fault(program, FAULT_FORMAT, line, line->end - 1, "a line has %zu characters at most",
                  program->profile->line_width);
    for (size_t at = line->code; at < line->end; at++)
        if (!is_upper(text[at]) && !is_digit(text[at]) &&
            !strchr(" \t!\"#$%&'()*+,-./:;<=>?^_", text[at]))
            add_fault(program, FAULT_FORMAT, line, at, "%s is not in the standard's character set",
                      character_name(program, at));
}

/* Dartmouth BASIC ignores blanks even among the digits. Returns how many digits there are. */
static size_t read_number(const Program *program, Line *line) {
    const char *text = program->source->text;
    size_t digits = 0, significant = 0;
    for (size_t at = line->code; at < line->end; at++) {
        if (is_blank(text[at]) && program->profile->ignores_blanks)
            continue;
        if (!is_digit(text[at]))
            break;
        digits++;
        significant += significant || text[at] != '0';
        line->number = significant > MAX_DIGITS ? INT32_MAX : 10 * line->number + text[at] - '0';
        line->code = at + 1;
    }
    return digits;
}

/* With the lines of the file that continue it. */
static Slice whole_line(const Source *source, int file_line) {
    Slice whole = source_line_text(source, file_line);
    while (source_line_continues(source, ++file_line))
        whole.length += 1 + source_line_text(source, file_line).length;
    return whole;
}

static bool is_heading(const Program *program, Slice code, int file_line) {
    const Profile *profile = program->profile;
    if (code.bytes[0] == '#')
        return !profile->has_strict_layout || file_line == 1;
    return profile->has_statement_lists && !program->lines.count &&
           (code.bytes[0] == '\'' || strncasecmp(code.bytes, "REM", strlen("REM")) == 0);
}

/* GW-BASIC stops loading at a line without a number, which loses nothing after the last with one.
 */
static void refuse_unnumbered_line(Program *program, size_t offset) {
    const Source *source = program->source;
    bool is_followed = false;
    for (size_t i = source->line_starts.count;
         !is_followed && source->line_starts.items[i - 1] > offset; i--)
        is_followed = is_digit(slice_trim(source_line_text(source, (int)i)).bytes[0]);
    if (is_followed || !program->profile->is_from_dos || !program->lines.count)
        add_fault(program, FAULT_LINE_NUMBER, NULL, offset, "a line must start with its number");
    else
        add_warning(program, offset, "this line has no number, and is ignored");
}

/* CHAIN MERGE may delete lines of the program that was running. */
static bool is_deleted(const Program *program, const Line *line) {
    if (!line->is_merged_into)
        return false;
    BasicMerge merge = inherited_merge(program->options);
    return line->number >= merge.first_deleted && line->number <= merge.last_deleted;
}

/* Returns its number, or -1. */
static int read_line(Program *program, int file_line) {
    const Profile *profile = program->profile;
    Slice whole = whole_line(program->source, file_line), code = slice_trim(whole);
    if (!code.length || source_line_continues(program->source, file_line) ||
        is_heading(program, code, file_line))
        return -1;
    size_t first = (size_t)(code.bytes - program->source->text);
    Line *line = NEW(program->arena, Line);
    int first_merged = program->source->form.first_merged_line;
    *line = (Line){.file_line = file_line,
                   .is_merged_into = first_merged && file_line >= first_merged,
                   .start = (size_t)(whole.bytes - program->source->text),
                   .code = first,
                   .end = first + code.length};
    size_t digits = read_number(program, line);
    if (!digits) {
        refuse_unnumbered_line(program, first);
        return -1;
    }
    if (line->number < profile->first_line_number || line->number > profile->last_line_number) {
        add_fault(program, FAULT_LINE_NUMBER, NULL, first, "line numbers run from %d to %d",
                  profile->first_line_number, profile->last_line_number);
        return -1;
    }
    if (program->profile->has_strict_layout)
        check_strict_layout(program, line, first, digits);
    if (!is_deleted(program, line))
        VEC_PUSH(program->arena, program->lines, line);
    return line->number;
}

static void warn_of_long_lines(Program *program) {
    size_t width = program->profile->has_strict_layout ? 0 : program->profile->line_width;
    for (size_t i = 0; width && i < program->lines.count; i++) {
        const Line *line = program->lines.items[i];
        if (line_width(program, line) > width)
            add_warning(program, line->end - 1,
                        "line %d is longer than %zu characters; it is kept whole", line->number,
                        width);
    }
}

static int compare_lines(const void *left, const void *right) {
    const Line *a = *(Line *const *)left, *b = *(Line *const *)right;
    return a->number != b->number                   ? a->number - b->number
           : a->is_merged_into != b->is_merged_into ? b->is_merged_into - a->is_merged_into
                                                    : a->file_line - b->file_line;
}

void read_lines(Program *program) {
    for (size_t i = 1; i <= program->source->line_starts.count; i++) {
        int number = read_line(program, (int)i);
        VEC_PUSH(program->arena, program->numbers_in_file, number);
    }
    Line **lines = program->lines.items;
    size_t count = program->lines.count;
    if (count)
        qsort(lines, count, sizeof *lines, compare_lines);
    program->lines.count = 0;
    for (size_t i = 0, first = 0; i < count; i++) {
        if (i + 1 < count && lines[i + 1]->number == lines[i]->number)
            continue;
        if (lines[i]->code < lines[i]->end || (program->profile->keeps_empty_lines && i == first))
            lines[program->lines.count++] = lines[i];
        first = i + 1;
    }
    warn_of_long_lines(program);
}

const Line *find_line(const Program *program, int number) {
    size_t low = 0, high = program->lines.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const Line *line = program->lines.items[middle];
        if (line->number == number)
            return line;
        if (line->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}
