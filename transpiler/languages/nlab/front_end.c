#include "languages/nlab/front_end.h"

#include "languages/nlab/lower.h"
#include "languages/nlab/parser.h"
#include "languages/nlab/scan.h"

const TextSyntax nlab_text_syntax = {.comments = {{.open = "#"}}};

int nlab_recognise(Arena *arena, const Source *source) {
    NlabLexer lexer = {.arena = arena, .source = source};
    if (!slice_is(nlab_next_token(&lexer).text, "BEGIN"))
        return 0;
    return slice_is(nlab_next_token(&lexer).text, "{") ? 100 : 0;
}

CUnit *nlab_translate(Translation *translation) {
    NlabProgram program = nlab_parse(translation->source, translation->diagnostics);
    if (translation->diagnostics->error_count)
        return NULL;
    NlabVariable variables[NLAB_VARIABLES] = {0};
    nlab_survey_variables(&program, variables, translation->diagnostics);
    return nlab_lower(translation, &program, variables);
}
