/* The one printer: a C tree as text. */
#ifndef C_PRINT_H
#define C_PRINT_H

#include "c/tree.h"
#include "source/source.h"

typedef struct {
    const Source *source;
    bool annotate;
    bool line_directives;
    bool is_for_tcc; /* and not for a reader: see tcc_loops.h and tcc_formulas.h */
} CPrintOptions;

/* Everything after the #include lines. The unit has been pruned and named. */
void c_print_unit(Buffer *out, const CUnit *unit, const CPrintOptions *options);

#endif
