/* Parses NLab, and checks that each SET leaves one value. */
#ifndef NLAB_PARSE_H
#define NLAB_PARSE_H

#include "base/diagnostics.h"
#include "nlab/syntax.h"

/* The tree is of no use if there were errors. */
NlabProgram nlab_parse(const Source *source, Diagnostics *diagnostics);

#endif
