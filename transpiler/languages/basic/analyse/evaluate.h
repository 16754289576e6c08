/* The range of an expression from those of its variables, and what a test or a check that passes
 * tells about them. */
#ifndef BASIC_ANALYSE_EVALUATE_H
#define BASIC_ANALYSE_EVALUATE_H

#include "languages/basic/syntax.h"

/* The inference gives up past this, which takes about a quarter of a second. */
enum { MAX_WORK = 60000000 };

typedef struct {
    const Program *program;
    Range *scalars; /* by id; NULL if nothing is known of them */
    SizeSet settled_sizes;
    Range data;
    size_t work, call_depth;
} Evaluator;

Evaluator new_evaluator(const Program *program);

/* Also stores it in every node. */
Range evaluate(Evaluator *evaluator, Expr *expr);

/* If a difference whose operands have ranges is X-INT(X/M)*M, and is exactly X modulo M: the M.
 * Otherwise NULL. */
const Expr *exact_modulus(const Expr *difference);

/* These narrow `scalars`, given an expression that has just been evaluated. */
void assume_test(const Evaluator *evaluator, const Expr *test, bool holds);
void assume_subscripts(const Evaluator *evaluator, const Expr *expr);

#endif
