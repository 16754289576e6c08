/* Lowers the operators on single numbers to C's own, wherever those cannot overflow. */
#ifndef NLAB_LOWER_NUMBER_H
#define NLAB_LOWER_NUMBER_H

#include "c/tree.h"
#include "languages/nlab/syntax.h"

/* A number is never negative: only a data file can hold one that is, and that gives an array. */
typedef struct {
    CExpr *code;
    int64_t max;
} NlabNumber;

/* A unary operator ignores `right`. */
NlabNumber nlab_lower_number_operation(Arena *arena, NlabOperatorKind op, NlabNumber left,
                                       NlabNumber right, int line);

#endif
