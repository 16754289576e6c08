#include "c/comment.h"

#include "c/layout.h"
#include "c/literal.h"
#include "c/query.h"

static size_t comment_line_length(const char *text, size_t room) {
    size_t length = 0;
    while (length <= room && text[length] && text[length] != '\n')
        length++;
    if (length <= room)
        return length;
    for (length = room; length > room / 2; length--)
        if (text[length] == ' ')
            return length;
    for (length = room; is_utf8_continuation(text[length]);)
        length--;
    return length;
}

void c_print_comment(Buffer *out, const char *text, size_t indent) {
    const char *rest = c_spell_comment(out->arena, slice_trim(slice_of(text)));
    for (const char *lead = "/*"; *rest; lead = " *") {
        size_t length = comment_line_length(rest, PAGE_WIDTH - indent - COMMENT_MARKS);
        Slice line = {rest, length};
        while (line.length && line.bytes[line.length - 1] == ' ')
            line.length--;
        rest += length + (rest[length] == '\n' || rest[length] == ' ');
        buffer_repeat(out, ' ', indent);
        buffer_add(out, lead);
        buffer_add(out, line.length ? " " : "");
        buffer_add_slice(out, line);
        buffer_add(out, *rest ? "\n" : " */\n");
    }
}

typedef struct {
    CVisitor visitor;
    bool *is_bare;
} LineSurvey;

static void note_lines(CVisitor *visitor, CStmt *statement) {
    bool *is_bare = ((LineSurvey *)visitor)->is_bare;
    is_bare[statement->line] = is_bare[statement->end_line] = false;
}

Annotator c_new_annotator(Arena *arena, const Source *source, const CUnit *unit) {
    if (!unit->annotates_every_line)
        return (Annotator){.source = source};
    size_t count = source->line_starts.count;
    LineSurvey survey = {{.statement = note_lines}, NEW_ARRAY(arena, bool, count + 2)};
    for (size_t line = 1; line <= count; line++)
        survey.is_bare[line] = true;
    c_visit_functions(&survey.visitor, unit);
    return (Annotator){source, survey.is_bare, 0};
}

static void show_line(const Annotator *annotator, Buffer *out, int line, size_t indent) {
    Slice text = source_line_text(annotator->source, line);
    c_print_comment(out, arena_copy(out->arena, text.bytes, text.length), indent);
    if (annotator->is_bare)
        annotator->is_bare[line] = false;
}

void c_annotate(Annotator *annotator, Buffer *out, int line, size_t indent) {
    if (annotator->source && line && line != annotator->last_line) {
        annotator->last_line = line;
        show_line(annotator, out, line, indent);
    }
}

void c_annotate_following(Annotator *annotator, Buffer *out, int line, size_t indent) {
    while (annotator->is_bare && annotator->is_bare[++line])
        show_line(annotator, out, line, indent);
}
