#include "languages/dumbbasic/db12/front_end.h"

#include "languages/dumbbasic/db12/analysis.h"
#include "languages/dumbbasic/db12/lower.h"
#include "languages/dumbbasic/db12/parser.h"

const TextSyntax db12_text_syntax = {.comments = {{.open = ";"},
                                                  {.open = "#", .only_in_first_column = true},
                                                  {.open = "{", .close = "}"},
                                                  {.open = "(*", .close = "*)"}},
                                     .has_single_quotes = true,
                                     .caret_is_power = true};

/* Other languages have this statement too. */
static bool only_prints(const Block *block) {
    for (size_t i = 0; i < block->count; i++) {
        const Stmt *stmt = block->items[i];
        if (stmt->kind != STMT_COMMENT &&
            (stmt->kind != STMT_PRINT || stmt->values[0]->kind == EXPR_BINARY))
            return false;
    }
    return true;
}

/* DUMBBASIC 14 shares most statements, but has them all inside functions. */
static bool has_function(const Source *source) {
    DumbToken token = dumb_scan_code(&db12_lexicon, source, 0);
    while (token.kind != DUMB_END) {
        DumbToken next = dumb_scan_code(&db12_lexicon, source, token.end);
        if (dumb_token_is(token, "function") && next.kind == DUMB_NAME)
            return true;
        token = next;
    }
    return false;
}

/* The parser is the judge. A program with a few faults still counts, so that they get reported. */
int db12_recognise(Arena *arena, const Source *source) {
    enum { CERTAIN = 90, LIKELY = 45, POSSIBLE = 25 };
    Diagnostics faults = {.arena = arena, .source = source};
    const Program *program = db12_parse(&faults);
    if (!program->sound_statements)
        return 0;
    if (!faults.error_count)
        return only_prints(&program->body) ? POSSIBLE : CERTAIN;
    if (program->sound_statements < faults.error_count || has_function(source))
        return 0;
    return program->sound_statements >= 3 * faults.error_count ? LIKELY : POSSIBLE;
}

CUnit *db12_translate(Translation *translation) {
    Program *program = db12_parse(translation->diagnostics);
    Flow flow = {.arena = translation->arena, .program = program};
    if (translation->diagnostics->error_count || !db12_build_flow(&flow, translation->diagnostics))
        return NULL;
    db12_find_liveness(&flow);
    db12_infer_ranges(&flow);
    db12_choose_storage(&flow);
    translation->has_only_integers = true;
    return db12_lower(&flow, translation);
}
