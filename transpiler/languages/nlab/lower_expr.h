/* Lowers expressions: to plain C where every operand is a number, else to the runtime's calls. */
#ifndef NLAB_LOWER_EXPR_H
#define NLAB_LOWER_EXPR_H

#include "languages/front_end.h"
#include "languages/nlab/variables.h"

typedef struct {
    Arena *arena;
    const BasaltOptions *options;
    const NlabVariable *variables;
    CVar *c_variables[NLAB_VARIABLES];
    int64_t maxima[NLAB_VARIABLES]; /* the most that each number can be at this point */
    CVar *folder;                   /* where READ looks second */
    CBlock *block; /* takes the parts of an expression that is too deep to be one */
    int line;
    bool is_random;
} NlabLowering;

extern const CType nlab_array_type;

CExpr *nlab_lower_name(const NlabLowering *lowering, NlabName name);
CExpr *nlab_lower_indices(const NlabLowering *lowering, NlabIndices indices);
/* The value that `target` is about to be given, in its type. Notes its new maximum. */
CExpr *nlab_lower_value(NlabLowering *lowering, const NlabExpr *expr, NlabName target);

#endif
