/* The way to visit every statement and expression. */
#include "languages/dumbbasic/db14/analysis.h"

static void walk_expr(Walker *walker, Expr *expr) {
    if (expr)
        walker->expr(walker, expr);
}

static void walk_exprs(Walker *walker, const Exprs *exprs) {
    for (size_t i = 0; i < exprs->count; i++)
        walk_expr(walker, exprs->items[i]);
}

void db14_walk_statement(Walker *walker, Stmt *statement) {
    if (!statement || statement->kind == STMT_COMMENT)
        return;
    walker->statement(walker, statement);
    walk_expr(walker, statement->target);
    walk_expr(walker, statement->value);
    walk_exprs(walker, &statement->arguments);
    for (size_t i = 0; i < statement->arms.count; i++) {
        walk_expr(walker, statement->arms.items[i].test);
        db14_walk_block(walker, &statement->arms.items[i].body);
    }
    if (statement->kind == STMT_LOOP) {
        db14_walk_statement(walker, statement->loop->start);
        walk_expr(walker, statement->loop->before);
        db14_walk_block(walker, &statement->loop->body);
        walk_expr(walker, statement->loop->after);
        db14_walk_statement(walker, statement->loop->step);
    }
}

void db14_walk_block(Walker *walker, const Block *block) {
    for (size_t i = 0; i < block->count; i++)
        db14_walk_statement(walker, block->items[i]);
}

void db14_walk_variables(Walker *walker, const Variables *variables) {
    for (size_t i = 0; i < variables->count; i++) {
        walk_expr(walker, variables->items[i]->value);
        walk_exprs(walker, &variables->items[i]->extents);
    }
}
