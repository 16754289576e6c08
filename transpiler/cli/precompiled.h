/* The runtime as an archive of machine code inside the basalt command. Linking it takes a fraction
 * of the time that compiling the runtime's text does. */
#ifndef CLI_PRECOMPILED_H
#define CLI_PRECOMPILED_H

#include "basalt.h"
#include "base/text.h"

/* Made when basalt is built. */
extern const char precompiled_runtime[];
extern const size_t precompiled_runtime_size;

/* A standalone program's C, without the code that the archive can supply; NULL if it cannot. */
const char *text_for_precompiled(Arena *arena, const BasaltProgram *program);

/* Whether a compiler of this name makes code for the machine and C library that basalt runs on. */
bool is_native_compiler(const char *command);

#endif
