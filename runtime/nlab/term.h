/* What an Array handle points to: a variable, or a step of an expression that is yet to run. */
#ifndef RUNTIME_NLAB_TERM_H
#define RUNTIME_NLAB_TERM_H

#include "runtime/nlab/value.h"

typedef struct NlabTerm NlabTerm;

/* Returns a reference that the caller owns. */
typedef NlabValue *(*NlabEvaluator)(NlabTerm *term);

struct NlabTerm {
    NlabEvaluator evaluate;
    char letter; /* of a variable; else 0 */
    char origin; /* the variable that its shape comes from, for messages */
    NlabTerm *next_spare;
    union {
        NlabValue *value; /* of a variable; NULL if it is unset */
        struct {
            int64_t rows, columns, cell; /* the one value, or the highest */
        } fill;
        struct {
            NlabOperator op;
            NlabTerm *left, *right;
        } operation;
        struct {
            NlabTerm *variable;
            NlabSpan rows, columns;
        } part;
        struct {
            const char *name, *folder;
        } file;
    } as;
};

NlabTerm *nlab_new_term(NlabEvaluator evaluate);
NlabTerm *nlab_fill_term(NlabEvaluator evaluate, int64_t rows, int64_t columns, int64_t cell);
/* The shape that a term's `fill` asks for; fails if no array can have it. */
NlabShape nlab_shape_to_fill(const NlabTerm *term);
/* A variable's value, computed and lent; fails if it is unset. */
NlabValue *nlab_contents(const NlabTerm *variable, int line);

#endif
