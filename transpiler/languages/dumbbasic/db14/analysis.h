/* What is worked out about a program, in this order, so that its C can be plain and fast. */
#ifndef DB14_ANALYSIS_H
#define DB14_ANALYSIS_H

#include "languages/dumbbasic/db14/syntax.h"

/* Which reads may find a variable unset, what tests they follow, and what control cannot pass. */
void db14_follow_flow(Arena *arena, Program *program);
/* Which globals are set before anything can read them. */
void db14_follow_startup(Arena *arena, Program *program);
/* Which loops can have a counter of their own. */
void db14_separate_counters(Arena *arena, Program *program);
/* Where each value can go, and which functions are recursive. */
void db14_connect(Arena *arena, Program *program);
/* Which numbers are whole, and their bounds. */
void db14_find_ranges(Arena *arena, const Program *program);
/* Which sums without bounds still cannot grow far. */
void db14_find_tallies(Arena *arena, const Program *program);
/* Where the precision of a number can be seen. */
void db14_find_shown_precision(Arena *arena, const Program *program);
/* What each expression and variable can hold. */
void db14_infer_kinds(Arena *arena, const Program *program);
/* Which arrays can be C arrays. */
void db14_fix_arrays(const Program *program);
/* What each expression and function can do. */
void db14_find_effects(Arena *arena, Program *program);

/* The `a / b` of `floor(a / b)` or `trunc(a / b)`; otherwise NULL. */
Expr *db14_truncated_division(const Expr *expr);
/* Whether it is such an expression, and C's division of integers gives the same. */
bool db14_is_whole_division(const Expr *expr);
/* Whether an element or a row belongs to a C array. */
bool db14_is_fixed_element(const Expr *expr);
/* For one that does: whether its last subscript is sure to be in bounds. */
bool db14_is_in_bounds(const Expr *element);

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

void db14_walk_statement(Walker *walker, Stmt *statement);
void db14_walk_block(Walker *walker, const Block *block);
/* Walks the values of constants and the extents of arrays. */
void db14_walk_variables(Walker *walker, const Variables *variables);

#endif
