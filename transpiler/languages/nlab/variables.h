/* Finds which variables only ever hold one cell, and so can be plain integers, and where to declare
 * each variable. NLab has no conditions and its loops have fixed counts, so one walk can tell. */
#ifndef NLAB_VARIABLES_H
#define NLAB_VARIABLES_H

#include "languages/nlab/syntax.h"
#include "source/diagnostics.h"

typedef struct {
    bool is_array;
    bool is_read_unset;
    /* It is mentioned only inside loops that it counts, so each of them declares its own. */
    bool is_only_counter;
    /* In the innermost block that holds every mention of it, the first statement to have one. */
    const NlabStmt *home;
} NlabVariable;

/* Fills in `variables`, which starts as zeros, and each loop's `written`. */
void nlab_survey_variables(const NlabProgram *program, NlabVariable variables[NLAB_VARIABLES],
                           Diagnostics *diagnostics);

#endif
