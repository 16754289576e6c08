/* A program uses one name for many purposes. Where a loop's use of a scalar is nobody else's
 * business, the loop can have a variable of its own, with its own type and scope.
 *
 * Needs: loops' regions, and what is live. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

typedef struct {
    ExprVisitor visitor;
    const Variable *scalar;
    bool is_needed;
} Search;

typedef struct {
    ExprVisitor visitor;
    const Variable *old;
    Variable *own;
} Renamer;

static void note_function_read(ExprVisitor *visitor, Expr *expr) {
    Search *search = (Search *)visitor;
    search->is_needed |= expr->kind == EXPR_CALL && set_has(expr->function->reads, search->scalar);
}

bool keeps_to_itself(const Loop *loop, const Variable *scalar, VariableSet *live,
                     const Loop **taken_by) {
    Search search = {{note_function_read}, scalar, false};
    if (scalar->kind != SCALAR)
        return false;
    for (size_t i = 0; i < loop->region.count; i++)
        taken_by[loop->region.items[i]->index] = loop;
    for (size_t i = 0; i < loop->region.count; i++) {
        const Statement *statement = loop->region.items[i], *target;
        visit_exprs(&search.visitor, &statement->exprs);
        search.is_needed |=
            statement->kind == STMT_GOSUB && set_has(callee_of(statement)->mentions, scalar);
        for (size_t j = 0; (target = successor(statement, j)); j++)
            search.is_needed |=
                taken_by[target->index] != loop && set_has(live[target->index], scalar);
    }
    return !search.is_needed;
}

static void rename_variable(ExprVisitor *visitor, Expr *expr) {
    const Renamer *renamer = (Renamer *)visitor;
    if (is_variable(expr, renamer->old))
        expr->variable = renamer->own;
}

Variable *give_own_variable(Program *program, const Loop *loop, const Variable *old,
                            VariableKind kind) {
    Renamer renamer = {{rename_variable}, old, new_variable(program, kind, old->name, old->type)};
    for (size_t i = 0; i < loop->region.count; i++)
        visit_exprs(&renamer.visitor, &loop->region.items[i]->exprs);
    return renamer.own;
}
