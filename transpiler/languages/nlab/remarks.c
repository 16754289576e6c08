#include "languages/nlab/remarks.h"

#include <string.h>

static bool has_words(NlabRemark remark) {
    return remark.text.bytes && slice_trim(remark.text).length;
}

static size_t common_indent(const NlabRemark *remarks, size_t count) {
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        Slice text = remarks[i].text;
        size_t indent =
            has_words(remarks[i]) ? (size_t)(slice_trim(text).bytes - text.bytes) : SIZE_MAX;
        least = indent < least ? indent : least;
    }
    return least;
}

/* Lines keep their indentation among themselves, and paragraphs the gaps between them. */
static const char *join_remarks(Arena *arena, const NlabRemark *remarks, size_t count) {
    Buffer text = {.arena = arena};
    size_t indent = common_indent(remarks, count);
    for (size_t i = 0; i < count; i++) {
        if (!has_words(remarks[i]))
            continue;
        if (text.length)
            buffer_add(&text, has_words(remarks[i - 1]) ? "\n" : "\n\n");
        buffer_add_slice(&text,
                         (Slice){remarks[i].text.bytes + indent, remarks[i].text.length - indent});
    }
    return text.length ? buffer_text(&text) : NULL;
}

static const char *take_remarks(NlabLexer *lexer, size_t count) {
    if (!count)
        return NULL;
    NlabRemark *remarks = lexer->remarks.items;
    const char *comment = join_remarks(lexer->arena, remarks, count);
    lexer->remarks.count -= count;
    memmove(remarks, remarks + count, lexer->remarks.count * sizeof *remarks);
    return comment;
}

const char *nlab_take_opening_comment(NlabCursor *cursor) {
    return take_remarks(&cursor->lexer, cursor->lexer.remarks.count);
}

const char *nlab_take_own_comment(NlabCursor *cursor) {
    const char *end = cursor->lexer.source->text + cursor->previous_end;
    size_t count = 0;
    for (size_t i = 0; i < cursor->lexer.remarks.count; i++) {
        NlabRemark remark = cursor->lexer.remarks.items[i];
        if (remark.text.bytes && (remark.is_beside_code || remark.text.bytes < end))
            count = i + 1;
    }
    return take_remarks(&cursor->lexer, count);
}

static void add_remark(Arena *arena, NlabBlock *block, const char *comment) {
    NlabStmt *statement = NEW(arena, NlabStmt);
    *statement = (NlabStmt){.kind = NLAB_REMARK, .comment = comment};
    VEC_PUSH(arena, *block, statement);
}

void nlab_take_closing_comment(NlabCursor *cursor, NlabStmt *loop) {
    const char *comment = nlab_take_own_comment(cursor);
    if (!loop->comment)
        loop->comment = comment;
    else if (comment && strcmp(comment, loop->comment) != 0)
        add_remark(cursor->lexer.arena, &loop->body, comment);
}

void nlab_add_remarks(NlabCursor *cursor, NlabBlock *block) {
    NlabLexer *lexer = &cursor->lexer;
    for (size_t start = 0, end; start < lexer->remarks.count; start = end + 1) {
        const NlabRemark *remarks = lexer->remarks.items;
        for (end = start; end < lexer->remarks.count && remarks[end].text.bytes;)
            end++;
        const char *comment = join_remarks(lexer->arena, remarks + start, end - start);
        if (comment)
            add_remark(lexer->arena, block, comment);
        if (end < lexer->remarks.count)
            add_remark(lexer->arena, block, NULL);
    }
    lexer->remarks.count = 0;
}
