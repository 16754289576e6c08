/* A translated program, as the back ends see it. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include "backend/runtime_text.h"
#include "dialect.h"

struct BasaltProgram {
    Arena arena;
    BasaltOptions options;
    Source source;
    Diagnostics diagnostics;
    Translation translation;
    int status;
    RuntimeText runtime;
    Slice body;         /* the program's own C */
    const char *c_text; /* the whole file */
};

#endif
