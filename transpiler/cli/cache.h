/* run -O: keeps executables in the user's cache folder. */
#ifndef CLI_CACHE_H
#define CLI_CACHE_H

#include "cli/compiler.h"

/* Opens the program's executable, and builds it first unless the cache has it. Returns the exit
 * status. If that is 0 and `*executable` is -1, the cache cannot be used, and a warning says why.
 * A basalt that cannot run in memory instead gets an executable that is not kept. */
int cache_open(const Compiler *compiler, int *executable);

#endif
