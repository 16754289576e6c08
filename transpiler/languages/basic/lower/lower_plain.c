/* --plain: what is left of the listing's line numbers once the C tree has dropped the arguments. */
#include <string.h>

#include "c/query.h"
#include "languages/basic/lower/lower.h"
#include "languages/basic/tree.h"

static void find_erl(ExprVisitor *visitor, Expr *expr) {
    ((ExprSearch *)visitor)->is_found |= is_operation(expr, OP_ERL);
}

bool reads_line_numbers(const Program *program) {
    ExprSearch search = {{find_erl}, false};
    for (size_t i = 0; i < program->statements.count; i++)
        visit_exprs(&search.visitor, &program->statements.items[i]->exprs);
    for (size_t i = 0; i < program->functions.count; i++)
        if (program->functions.items[i]->body)
            visit_expr(&search.visitor, program->functions.items[i]->body);
    return search.is_found;
}

typedef struct {
    CVisitor visitor;
    Arena *arena;
    Map counts; /* of the names that each stem has been given */
} Renamer;

/* subroutine_2500 becomes subroutine_1 if it is the first, and line_80 becomes label_1. */
static const char *renumbered(Renamer *renamer, const char *name) {
    static const struct {
        const char *prefix, *stem;
    } kinds[] = {{"subroutine_", "subroutine"},
                 {"from_line_", "part"},
                 {"go_to_", "entry"},
                 {"line_", "label"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (!slice_starts_with(slice_of(name), kinds[i].prefix) ||
            !is_digit(name[strlen(kinds[i].prefix)]))
            continue;
        size_t count = map_get(&renamer->counts, slice_of(kinds[i].stem));
        count = count == MAP_ABSENT ? 1 : count + 1;
        map_put(renamer->arena, &renamer->counts, slice_of(kinds[i].stem), count);
        return arena_format(renamer->arena, "%s_%zu", kinds[i].stem, count);
    }
    return name;
}

static void rename_label(CVisitor *visitor, CStmt *statement) {
    if (statement->kind == C_LABEL)
        statement->label->name = renumbered((Renamer *)visitor, statement->label->name);
}

/* Under BASALT_PLAIN, print and join know their line too. */
static void rename_call(CVisitor *visitor, CExpr *expr) {
    (void)visitor;
    if (expr->kind == C_NAME && strcmp(expr->name, "print_at") == 0)
        expr->name = "print";
    else if (expr->kind == C_NAME && strcmp(expr->name, "join_at") == 0)
        expr->name = "join";
}

void forget_line_numbers(Arena *arena, CUnit *unit) {
    Renamer renamer = {.visitor = {rename_label, rename_call}, .arena = arena};
    for (size_t i = 0; i < unit->functions.count; i++) {
        CFunction *function = unit->functions.items[i];
        function->name = renumbered(&renamer, function->name);
        c_visit_block(&renamer.visitor, &function->body);
    }
}
