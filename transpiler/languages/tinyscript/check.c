/* Finds the uses of names that are wrong whenever they are reached. Like a syntax error, one is an
 * error in the script's own statements, and in a body a warning now and an error when it runs. */
#include "base/limits.h"
#include "languages/tinyscript/analysis.h"
#include "languages/tinyscript/scan.h"

bool tiny_allows(const Declaration *declaration, const Use *use) {
    bool is_reading = use->form == FORM_BARE || use->form == FORM_APPLIED;
    if (is_callable(declaration))
        return is_reading && use->argument_count == arity_of(declaration);
    if (use->is_statement)
        return false;
    if (declaration->meaning == MEANS_ARRAY)
        return use->form != FORM_APPLIED || use->argument_count == 1;
    return use->form != FORM_APPLIED && use->form != FORM_FILL;
}

static const char *describe_misuse(Arena *arena, const Declaration *declaration, const Use *use) {
    const char *name = use->name->text;
    if (is_callable(declaration) && use->form != FORM_BARE && use->form != FORM_APPLIED)
        return arena_format(arena, "'%s' is a subroutine, which cannot hold a value", name);
    if (is_callable(declaration))
        return arena_format(arena, "'%s' takes %zu argument%s, but is given %zu", name,
                            arity_of(declaration), arity_of(declaration) == 1 ? "" : "s",
                            use->argument_count);
    bool is_array = declaration->meaning == MEANS_ARRAY;
    if (use->is_statement)
        return arena_format(arena, "'%s' is %s, not a subroutine", name,
                            is_array ? "an array" : "a variable");
    if (is_array)
        return arena_format(arena, "'%s' is an array, which takes one index", name);
    return arena_format(arena,
                        "'%s' is a variable, not an array%s; if it holds a handle, write "
                        "'array %s' first",
                        name, use->form == FORM_APPLIED ? " or a subroutine" : "", name);
}

static const char *help_for_undeclared(const Program *program, const Use *use) {
    if (use->name->declarations.count)
        return "; a name can be used from its declaration to the end of that body";
    Suggestion suggestion = {.word = slice_of(use->name->text)};
    for (size_t i = 0; i < program->names.count; i++)
        if (program->names.items[i]->declarations.count)
            suggestion_offer(&suggestion, slice_of(program->names.items[i]->text));
    if (use->is_statement)
        tiny_offer_keywords(&suggestion);
    if (!suggestion.best.length && use->form == FORM_ASSIGN)
        return "; declare it with 'var'";
    return suggestion_text(program->arena, &suggestion);
}

static void report_undeclared(const Program *program, Use *use, BasaltSeverity severity) {
    const Diagnostics *so_far = program->diagnostics;
    use->fault = arena_format(program->arena, "'%s' is not declared", use->name->text);
    if (use->name->has_faulty_declaration && (use->is_in_body || so_far->error_count))
        return;
    bool is_shown =
        (use->is_in_body ? so_far->warning_count : so_far->error_count) < MAX_DIAGNOSTICS;
    diagnose(program->diagnostics, severity, use->offset, "%s%s", use->fault,
             is_shown ? help_for_undeclared(program, use) : "");
}

/* For a routine that nothing calls, a subroutine that is its name's only meaning will do. */
static const Declaration *known_meaning(const Use *use) {
    const Declarations *all = &use->name->declarations;
    if (!use->owner->node.is_reached && all->count == 1 && is_callable(all->items[0]))
        return all->items[0];
    return meant_by(use);
}

static void check_use(const Program *program, Use *use) {
    BasaltSeverity severity = use->is_in_body ? BASALT_WARNING : BASALT_ERROR;
    const Declaration *meant = known_meaning(use);
    if (!use->name->declarations.count || (use->cell && use->cell->kind == CELL_EMPTY)) {
        report_undeclared(program, use, severity);
    } else if (meant && !tiny_allows(meant, use)) {
        use->fault = describe_misuse(program->arena, meant, use);
        diagnose(program->diagnostics, severity, use->offset, "%s", use->fault);
    }
}

void tiny_check(Program *program) {
    for (size_t i = 0; i < program->routines.count; i++)
        for (size_t j = 0; j < program->routines.items[i]->uses.count; j++)
            check_use(program, program->routines.items[i]->uses.items[j]);
}
