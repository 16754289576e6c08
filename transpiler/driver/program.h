/* A translated program, as the back ends see it. */
#ifndef DRIVER_PROGRAM_H
#define DRIVER_PROGRAM_H

#include "backend/runtime_text.h"
#include "driver/dialect.h"

struct BasaltProgram {
    Arena arena;
    BasaltOptions options;
    Source source;
    bool is_loaded; /* all of the source could be read */
    Diagnostics diagnostics;
    Translation translation;
    int status;
    const CUnit *unit;
    RuntimeText runtime;
    Slice body;            /* the program's own C */
    const char *c_text;    /* the whole file */
    size_t runtime_offset; /* where the runtime's code begins in it, if it is standalone */
};

#endif
