#include "c/notice.h"

#include <string.h>

#include "c/query.h"

typedef struct {
    CVisitor visitor;
    Arena *arena;
    const char *opening; /* the source's first few lines */
    const char *notice;
} NoticeSearch;

/* A "#!" line, the mark that opens a comment and a row of stars may come before its first words. */
static const char *opening_of(Arena *arena, const Source *source) {
    enum { LINES = 4 };
    Buffer text = {.arena = arena};
    for (int line = 1, count = 0; count < LINES && (size_t)line <= source->line_starts.count;
         line++) {
        Slice words = slice_trim(source_line_text(source, line));
        buffer_add_slice(&text, words);
        count += words.length > 0;
    }
    return buffer_text(&text);
}

static bool is_notice(Arena *arena, const char *comment) {
    static const char *const marks[] = {"copyright", "licen", "(c)", "©", "public domain"};
    char *text = arena_format(arena, "%s", comment);
    for (char *c = text; *c; c++)
        *c = to_lower(*c);
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (strstr(text, marks[i]))
            return true;
    return false;
}

/* Returns whether the comment is the notice, which the caller then drops. */
static bool take(NoticeSearch *search, const char *comment) {
    if (search->notice || !comment || !is_notice(search->arena, comment))
        return false;
    const char *start = comment + strspn(comment, " \t\n");
    Slice first_line = slice_trim((Slice){start, strcspn(start, "\n")});
    if (strstr(search->opening, arena_copy(search->arena, first_line.bytes, first_line.length)))
        search->notice = comment;
    return search->notice != NULL;
}

static void search_statement(CVisitor *visitor, CStmt *statement) {
    if (take((NoticeSearch *)visitor, statement->comment))
        statement->comment = NULL;
}

void c_lift_notice(Arena *arena, CUnit *unit, const Source *source) {
    NoticeSearch search = {{.statement = search_statement}, arena, opening_of(arena, source), NULL};
    if (take(&search, unit->comment))
        return;
    for (size_t i = 0; i < unit->globals.count; i++)
        if (take(&search, unit->globals.items[i]->comment))
            unit->globals.items[i]->comment = NULL;
    for (size_t i = 0; i < unit->functions.count; i++) {
        CFunction *function = unit->functions.items[i];
        if (take(&search, function->comment))
            function->comment = NULL;
        c_visit_block(&search.visitor, &function->body);
    }
    if (search.notice)
        unit->comment = unit->comment
                            ? arena_format(arena, "%s\n\n%s", unit->comment, search.notice)
                            : search.notice;
}
