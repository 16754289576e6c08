#include "languages/tinyscript/front_end.h"

#include <string.h>

#include "languages/tinyscript/analysis.h"

const TextSyntax tiny_text_syntax = {.comments = {{.open = "#"}},
                                     .has_single_quotes = true,
                                     .escapes_in_single_quotes = true,
                                     .text_keyword = "print"};

static bool starts_with_word(Slice line, const char *word) {
    size_t length = strlen(word);
    return slice_starts_with(line, word) && line.length > length && is_blank(line.bytes[length]);
}

static bool is_distinctive(Slice line) {
    if (starts_with_word(line, "var"))
        return memchr(line.bytes, '=', line.length) && !slice_ends_with(line, ";");
    if (starts_with_word(line, "array"))
        return memchr(line.bytes, '(', line.length);
    return (starts_with_word(line, "subr") || starts_with_word(line, "proc") ||
            starts_with_word(line, "func")) &&
           memchr(line.bytes, '{', line.length);
}

int tiny_recognise(Arena *arena, const Source *source) {
    enum { SCORE_PER_LINE = 25, MAX_SCORE = 75 };
    (void)arena;
    int score = 0;
    for (size_t i = 0; i < source->line_starts.count && score < MAX_SCORE; i++)
        if (is_distinctive(slice_trim(source_line_text(source, (int)i + 1))))
            score += SCORE_PER_LINE;
    return score;
}

CUnit *tiny_translate(Translation *translation) {
    Program program = {.arena = translation->arena,
                       .source = translation->source,
                       .diagnostics = translation->diagnostics,
                       .is_plain = translation->options->plain};
    translation->is_freestanding = translation->options->freestanding;
    if (!tiny_define_operations(&program, translation->options)) {
        translation->failure_status = BASALT_TROUBLE;
        return NULL;
    }
    if (!tiny_parse(&program))
        return NULL;
    tiny_resolve(&program);
    tiny_trace_calls(&program);
    tiny_find_cells(&program);
    tiny_check(&program);
    if (program.diagnostics->error_count)
        return NULL;
    tiny_infer_ranges(&program);
    tiny_find_effects(&program);
    return tiny_lower(&program);
}
