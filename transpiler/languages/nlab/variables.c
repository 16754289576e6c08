#include "languages/nlab/variables.h"

#include "base/limits.h"

/* Where a statement is: at each depth, the statement that holds it. */
typedef struct {
    const NlabStmt *statements[MAX_NESTING + 1];
    size_t depth;
} Path;

typedef struct {
    Diagnostics *diagnostics;
    Path path;
    Path homes[NLAB_VARIABLES];
    NlabVariableSet sources[NLAB_VARIABLES]; /* what each is ever computed from */
    NlabVariableSet used, arrays;
    NlabVariableSet defined;  /* certainly set by now, unless removed */
    NlabVariableSet counting; /* by the loops around the statement */
    NlabVariableSet escaping; /* mentioned outside their own loops */
    NlabVariableSet written;  /* since the innermost loop began */
    NlabVariableSet warned;   /* that they are read too early */
} Survey;

static NlabVariableSet only(NlabName name) {
    return (NlabVariableSet)1 << name.index;
}

static void mention(Survey *survey, NlabName name) {
    Path *home = &survey->homes[name.index];
    const Path *path = &survey->path;
    if (!(survey->used & only(name)))
        *home = *path;
    /* Two statements are in one block if the same statement holds both. */
    while (home->depth > path->depth ||
           (home->depth && home->statements[home->depth - 1] != path->statements[home->depth - 1]))
        home->depth--;
    survey->used |= only(name);
    survey->escaping |= only(name) & ~survey->counting;
}

/* Only an array can be unset, so that is what a variable that is read too early must be. */
static void note_read(Survey *survey, NlabName name) {
    mention(survey, name);
    if (survey->defined & only(name))
        return;
    survey->arrays |= only(name);
    if (!(survey->warned & only(name)))
        warning_at(survey->diagnostics, name.offset, "$%c is used before anything sets it",
                   'A' + name.index);
    survey->warned |= only(name);
}

static void note_write(Survey *survey, NlabName name) {
    mention(survey, name);
    survey->defined |= only(name);
    survey->written |= only(name);
}

static void survey_expr(Survey *survey, const NlabExpr *expr, NlabName target) {
    switch (expr->kind) {
    case NLAB_INTEGER: break;
    case NLAB_INDEX:
    case NLAB_VARIABLE:
        note_read(survey, expr->name);
        survey->sources[target.index] |= only(expr->name);
        survey->arrays |= expr->kind == NLAB_INDEX ? only(expr->name) : 0;
        break;
    case NLAB_OPERATION:
        for (size_t i = 0; i < nlab_operators[expr->op].arity; i++)
            survey_expr(survey, expr->operands[i], target);
        break;
    default: survey->arrays |= only(target);
    }
}

static void survey_block(Survey *survey, const NlabBlock *block);

static void survey_loop(Survey *survey, NlabStmt *loop) {
    NlabVariableSet counting = survey->counting;
    survey->escaping |= counting & only(loop->name); /* the outer loop sees what this one leaves */
    survey->counting |= only(loop->name);
    note_write(survey, loop->name);
    NlabVariableSet defined = survey->defined, written = survey->written;
    survey->written = 0;
    survey->path.depth++;
    survey_block(survey, &loop->body);
    survey->path.depth--;
    loop->written = survey->written;
    survey->written |= written;
    survey->counting = counting;
    if (!loop->count)
        survey->defined = defined;
}

static void survey_block(Survey *survey, const NlabBlock *block) {
    for (size_t i = 0; i < block->count; i++) {
        NlabStmt *statement = block->items[i];
        survey->path.statements[survey->path.depth] = statement;
        switch (statement->kind) {
        case NLAB_PRINT: note_read(survey, statement->name); break;
        case NLAB_SET:
            survey_expr(survey, statement->value, statement->name);
            note_write(survey, statement->name);
            break;
        case NLAB_REMOVE:
            note_read(survey, statement->name);
            survey->arrays |= only(statement->name);
            break;
        case NLAB_LOOP: survey_loop(survey, statement); break;
        default: break;
        }
    }
}

/* Whatever is computed from an array is one. */
static NlabVariableSet propagate_arrays(const Survey *survey) {
    NlabVariableSet arrays = survey->arrays;
    for (int round = 0; round < NLAB_VARIABLES; round++)
        for (int i = 0; i < NLAB_VARIABLES; i++)
            if (survey->sources[i] & arrays)
                arrays |= (NlabVariableSet)1 << i;
    return arrays;
}

void nlab_survey_variables(const NlabProgram *program, NlabVariable variables[NLAB_VARIABLES],
                           Diagnostics *diagnostics) {
    Survey *survey = NEW(diagnostics->arena, Survey);
    survey->diagnostics = diagnostics;
    survey_block(survey, &program->body);
    NlabVariableSet arrays = propagate_arrays(survey);
    for (int i = 0; i < NLAB_VARIABLES; i++) {
        const Path *home = &survey->homes[i];
        variables[i] = (NlabVariable){.is_array = arrays >> i & 1,
                                      .is_only_counter = !((survey->escaping | arrays) >> i & 1),
                                      .is_read_unset = survey->warned >> i & 1,
                                      .home = home->statements[home->depth]};
    }
}
