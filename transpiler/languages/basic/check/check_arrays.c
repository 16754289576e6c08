/* ECMA-55's rules for arrays, in which DIM and OPTION are declarations.
 *
 * Needs: the statements in the order of the text.
 * Leaves: a fault for each rule that is broken, and each array's rank. */
#include "languages/basic/check/check.h"
#include "languages/basic/faults.h"
#include "languages/basic/tree.h"

typedef struct {
    ExprVisitor visitor;
    Program *program;
    Statement *statement;
    bool has_arrays, has_option;
    int base;
} Rules;

static void break_rule(const Rules *rules, size_t offset, const char *name, const char *rule) {
    add_fault(rules->program, FAULT_SUBSCRIPT, rules->statement->line, offset, "%s %s", name, rule);
}

static void check_reference(ExprVisitor *visitor, Expr *expr) {
    Rules *rules = (Rules *)visitor;
    if (expr->kind != EXPR_ELEMENT)
        return;
    Variable *array = expr->variable;
    rules->has_arrays = true;
    if (map_has(&rules->program->scalar_names, slice_of(array->name)))
        break_rule(rules, expr->offset, array->name,
                   "may not be both an array and a simple variable");
    if (array->rank && array->rank != expr->operands.count)
        break_rule(rules, expr->offset, array->name,
                   "must always have the same number of subscripts");
    array->rank = expr->operands.count;
}

static void check_dim(const Rules *rules, const Expr *array) {
    const char *name = array->variable->name;

    if (array->variable->rank)
        break_rule(rules, array->offset, name, "may have one DIM only, above its first use");
    for (size_t i = 0; i < array->operands.count; i++)
        if (array->operands.items[i]->number < rules->base)
            break_rule(rules, array->offset, name, "may not have a bound of 0 with OPTION BASE 1");
}

void check_declared_arrays(Program *program) {
    Rules rules = {
        .visitor = {check_reference}, .program = program, .base = program->options->base_one};
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = rules.statement = program->statements.items[i];
        if (statement->kind == STMT_OPTION) {
            if (rules.has_arrays || rules.has_option)
                break_rule(&rules, statement->origin->offset, "OPTION",
                           "may stand once only, above every DIM and use of an array");
            rules.has_option = true;
            rules.base = (int)statement->exprs.items[0]->number;
        } else if (statement->kind == STMT_DIM) {
            check_dim(&rules, statement->exprs.items[0]);
        }
        visit_exprs(&rules.visitor, &statement->exprs);
    }
}
