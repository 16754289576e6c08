/* Turns NLab's syntax tree into the C tree. */
#ifndef NLAB_LOWER_H
#define NLAB_LOWER_H

#include "languages/front_end.h"
#include "languages/nlab/variables.h"

CUnit *nlab_lower(const Translation *translation, const NlabProgram *program,
                  const NlabVariable variables[NLAB_VARIABLES]);

#endif
