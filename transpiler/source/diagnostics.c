#include "source/diagnostics.h"

#include <string.h>

#include "base/limits.h"
#include "base/utf8.h"

/* How many bytes of a long line are shown on each side of the caret. */
enum { EXCERPT_REACH = 100 };

static const char *const severity_names[] = {
    [BASALT_ERROR] = "error", [BASALT_WARNING] = "warning", [BASALT_NOTE] = "note"};

static bool is_control(char c) {
    return ((unsigned char)c < ' ' && c != '\t') || c == 0x7F;
}

static void add_excerpt(Buffer *out, Slice line, size_t caret) {
    size_t start = caret > EXCERPT_REACH ? caret - EXCERPT_REACH : 0;
    size_t end = line.length > caret + EXCERPT_REACH ? caret + EXCERPT_REACH : line.length;
    while (start && is_utf8_continuation(line.bytes[start]))
        start--;
    while (end < line.length && is_utf8_continuation(line.bytes[end]))
        end++;
    buffer_add(out, start ? "  ..." : "  ");
    for (size_t i = start; i < end; i++)
        buffer_add_char(out, is_control(line.bytes[i]) ? '?' : line.bytes[i]);
    buffer_add(out, end < line.length ? "...\n" : "\n");
    buffer_add(out, start ? "     " : "  ");
    for (size_t i = start; i < caret; i++)
        if (!is_utf8_continuation(line.bytes[i]))
            buffer_add_char(out, line.bytes[i] == '\t' ? '\t' : ' ');
    buffer_add(out, "^\n");
}

static void add(Diagnostics *diagnostics, BasaltSeverity severity, size_t offset,
                const char *message) {
    const Source *source = diagnostics->source;
    BasaltDiagnostic entry = {.severity = severity, .message = message};
    Buffer text = {.arena = diagnostics->arena};
    if (offset == NO_POSITION) {
        buffer_format(&text, "%s: %s: %s\n", source->name, severity_names[severity], message);
    } else {
        source = source_as_typed(source, &offset);
        entry.line = source_line_at(source, offset);
        Slice line = source_line_text(source, entry.line);
        size_t caret = offset - (size_t)(line.bytes - source->text);
        caret = caret < line.length ? caret : line.length;
        entry.column = 1;
        for (size_t i = 0; i < caret; i++)
            entry.column += !is_utf8_continuation(line.bytes[i]);
        buffer_format(&text, "%s:%d:%d: %s: %s\n", source->name, entry.line, entry.column,
                      severity_names[severity], message);
        add_excerpt(&text, line, caret);
    }
    entry.text = buffer_text(&text);
    VEC_PUSH(diagnostics->arena, diagnostics->list, entry);
}

/* Counts the diagnostic, and says whether it is kept. A note goes with the one before it. */
static bool admit(Diagnostics *diagnostics, BasaltSeverity severity) {
    if (severity == BASALT_NOTE)
        return !diagnostics->dropped_last;
    size_t count =
        severity == BASALT_ERROR ? ++diagnostics->error_count : ++diagnostics->warning_count;
    if (count == MAX_DIAGNOSTICS + 1)
        add(diagnostics, BASALT_NOTE, NO_POSITION,
            arena_format(diagnostics->arena, "further %ss are not shown",
                         severity_names[severity]));
    diagnostics->dropped_last = count > MAX_DIAGNOSTICS;
    return !diagnostics->dropped_last;
}

/* A pasted character can look like the right one, and often spoils the token before it. So a line
 * that has one gets its name, whatever the front end made of it. */
static void name_stray_character(Diagnostics *diagnostics) {
    const Source *source = diagnostics->source;
    BasaltDiagnostic last = VEC_LAST(diagnostics->list);
    if (!last.line || last.line == diagnostics->explained_line)
        return;
    diagnostics->explained_line = last.line;
    size_t offset = source_stray_in_line(source, last.line);
    if (offset != NO_POSITION && !strstr(last.message, "U+"))
        add(diagnostics, BASALT_NOTE, offset,
            arena_format(diagnostics->arena, "%s has no meaning outside a string or comment",
                         describe_character(diagnostics, offset)));
}

void vdiagnose(Diagnostics *diagnostics, BasaltSeverity severity, size_t offset, const char *format,
               va_list arguments) {
    if (!admit(diagnostics, severity))
        return;
    add(diagnostics, severity, offset, arena_vformat(diagnostics->arena, format, arguments));
    if (severity != BASALT_NOTE)
        name_stray_character(diagnostics);
}

void diagnose(Diagnostics *diagnostics, BasaltSeverity severity, size_t offset, const char *format,
              ...) {
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(diagnostics, severity, offset, format, arguments);
    va_end(arguments);
}

void closing_note(Diagnostics *diagnostics, const char *message) {
    add(diagnostics, BASALT_NOTE, NO_POSITION, message);
}

bool diagnostics_are_full(const Diagnostics *diagnostics) {
    return diagnostics->error_count > MAX_DIAGNOSTICS;
}

const char *describe_character(const Diagnostics *diagnostics, size_t offset) {
    const Source *source = source_as_typed(diagnostics->source, &offset);
    const char *at = source->text + offset;
    if (*at == '\0' || *at == '\n')
        return *at ? "the end of the line" : "the end of the file";
    Character character = utf8_first((Slice){at, source->length - offset});
    if (is_control(*at) || is_invisible_control(character.code))
        return arena_format(diagnostics->arena, "the control character U+%04X", character.code);
    if (character.length == 1)
        return arena_format(diagnostics->arena, "'%c'", *at);
    return arena_format(diagnostics->arena, "'%.*s' (U+%04X)", (int)character.length, at,
                        character.code);
}
