/* The stages of a translation, and how a program is known by its content. */
#include "languages/dumbbasic/db14/front_end.h"

#include "languages/dumbbasic/db14/analysis.h"
#include "languages/dumbbasic/db14/lower.h"
#include "languages/dumbbasic/db14/parser.h"

const TextSyntax db14_text_syntax = {
    .comments = {{.open = "//"},
                 {.open = "(*", .close = "*)"},
                 {.open = "#", .only_in_first_column = true}},
    .has_single_quotes = true,
    .caret_is_power = true,
};

/* No other language here starts a line with `function NAME(`, or with `end function`. But a
 * brace is no part of this one, and may open a comment of DUMBBASIC 12 that holds such lines. */
int db14_recognise(Arena *arena, const Source *source) {
    enum { OPENS_FUNCTION = 60, CLOSES_FUNCTION = 100 };
    (void)arena;
    int score = 0;
    DumbToken token = {.kind = DUMB_NEWLINE};
    while (token.kind != DUMB_END) {
        bool starts_line = token.kind == DUMB_NEWLINE;
        token = dumb_scan_code(&db14_lexicon, source, token.end);
        if (token.kind == DUMB_STRAY && token.text.bytes[0] == '{')
            return score;
        if (!starts_line || token.kind != DUMB_KEYWORD)
            continue;
        DumbToken next = dumb_scan_code(&db14_lexicon, source, token.end);
        if (score && dumb_token_is(token, "end") && dumb_token_is(next, "function"))
            return CLOSES_FUNCTION;
        if (dumb_token_is(token, "function") && next.kind == DUMB_NAME &&
            dumb_token_is(dumb_scan_code(&db14_lexicon, source, next.end), "("))
            score = OPENS_FUNCTION;
    }
    return score;
}

CUnit *db14_translate(Translation *translation) {
    Program *program = db14_parse(translation->diagnostics);
    if (translation->diagnostics->error_count)
        return NULL;
    db14_follow_flow(translation->arena, program);
    db14_follow_startup(translation->arena, program);
    db14_separate_counters(translation->arena, program);
    db14_connect(translation->arena, program);
    db14_find_ranges(translation->arena, program);
    db14_find_tallies(translation->arena, program);
    db14_find_shown_precision(translation->arena, program);
    db14_infer_kinds(translation->arena, program);
    db14_fix_arrays(program);
    db14_find_effects(translation->arena, program);
    if (translation->options->plain)
        translation->runtime.header = "basalt/db14_plain.h";
    return db14_lower(translation, program);
}
