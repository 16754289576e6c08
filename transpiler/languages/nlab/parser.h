/* Parses NLab, and checks that each SET leaves one value. */
#ifndef NLAB_PARSER_H
#define NLAB_PARSER_H

#include "languages/nlab/syntax.h"
#include "source/diagnostics.h"

/* The tree is of no use if there were errors. */
NlabProgram nlab_parse(const Source *source, Diagnostics *diagnostics);

#endif
