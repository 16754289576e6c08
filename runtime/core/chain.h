/* One program handing over to another, which basalt must first translate. */
#ifndef RUNTIME_CORE_CHAIN_H
#define RUNTIME_CORE_CHAIN_H

#include <basalt/core.h>

/* The basalt that built this program, or "basalt". */
extern const char basalt_command[];

/* Ends the run, and has the host or a new basalt run the program in the file `name`. */
_Noreturn void basalt_chain(const char *name, int line);

#endif
