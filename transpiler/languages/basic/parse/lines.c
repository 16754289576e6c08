#include "languages/basic/parse/lines.h"

#include <stdlib.h>
#include <string.h>

#include "languages/basic/faults.h"

enum { MAX_DIGITS = 9 };

size_t line_width(const Program *program, const Line *line) {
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

/* Returns its number, or -1. */
static int read_line(Program *program, int file_line) {
    const Profile *profile = program->profile;
    Slice whole = source_line_text(program->source, file_line), code = slice_trim(whole);
    if (!code.length ||
        (code.bytes[0] == '#' && (!program->profile->has_strict_layout || file_line == 1)))
        return -1;
    size_t first = (size_t)(code.bytes - program->source->text);
    Line *line = NEW(program->arena, Line);
    *line = (Line){.file_line = file_line,
                   .start = (size_t)(whole.bytes - program->source->text),
                   .code = first,
                   .end = first + code.length};
    size_t digits = read_number(program, line);
    if (!digits) {
        add_fault(program, FAULT_LINE_NUMBER, NULL, first, "a line must start with its number");
        return -1;
    }
    if (line->number < profile->first_line_number || line->number > profile->last_line_number) {
        add_fault(program, FAULT_LINE_NUMBER, NULL, first, "line numbers run from %d to %d",
                  profile->first_line_number, profile->last_line_number);
        return -1;
    }
    if (program->profile->has_strict_layout)
        check_strict_layout(program, line, first, digits);
    VEC_PUSH(program->arena, program->lines, line);
    return line->number;
}

static int compare_lines(const void *left, const void *right) {
    const Line *a = *(Line *const *)left, *b = *(Line *const *)right;
    return a->number != b->number ? a->number - b->number : a->file_line - b->file_line;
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
    for (size_t i = 0; i < count; i++)
        if ((i + 1 == count || lines[i + 1]->number != lines[i]->number) &&
            lines[i]->code < lines[i]->end)
            lines[program->lines.count++] = lines[i];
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
