/* What is worked out about a program, in this order, so that its C can be plain and fast. */
#ifndef DB14_ANALYSIS_H
#define DB14_ANALYSIS_H

#include "languages/dumbbasic/db14/syntax.h"

/* Which reads may find a variable unset, the ranges of integers, and what control cannot pass. */
void db14_follow_flow(Arena *arena, Program *program);
/* Which loops can have a counter of their own. */
void db14_separate_counters(Arena *arena, Program *program);
/* What each expression and variable can hold. */
void db14_infer_kinds(Arena *arena, Program *program);
/* What each expression and function can do. */
void db14_find_effects(Arena *arena, Program *program);

unsigned db14_kinds_of_variable(const Variable *variable);

Effects db14_join_effects(Effects a, Effects b);
/* Whether a program can tell in which order two things happen, other than by which fails. */
bool db14_effects_conflict(Effects a, Effects b);
/* Whether it is sure to be a number or a string, so that testing it cannot fail. */
bool db14_has_truth(const Expr *expr);

/* Embed one as the first member of a struct to carry state. */
typedef struct Walker Walker;
struct Walker {
    /* Called for each statement but a comment, and then for those inside it. */
    void (*statement)(Walker *walker, Stmt *statement);
    /* Called for each whole expression. */
    void (*expr)(Walker *walker, Expr *expr);
};

void db14_walk_block(Walker *walker, const Block *block);
/* Walks the values of constants and the extents of arrays. */
void db14_walk_variables(Walker *walker, const Variables *variables);

#endif
