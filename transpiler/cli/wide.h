/* Wide vector instructions, in an executable that still runs on a processor without them.
 *
 * A program that loops over arrays is compiled twice, side by side: once as any other, and once as
 * its wide version, for the instructions that this machine has. The executable holds both, and
 * chooses as it starts. */
#ifndef CLI_WIDE_H
#define CLI_WIDE_H

#include "basalt.h"
#include "cli/process.h"

/* The executable starts with the choice. Where a compiler lacks -fwhole-program, both versions
 * export their copies of the runtime's functions; the first, which runs anywhere, is then taken. */
#define WIDE_LINK_FLAGS "-Wl,--wrap=main,--allow-multiple-definition"

/* The processor's features for the wide version, by the compiler's names for them. There are none
 * if the program would not gain by one. */
Words wide_features(Arena *arena, const BasaltProgram *program);

/* The two versions of a program's C. */
const char *wide_version(Arena *arena, const BasaltProgram *program, const char *c_text);
const char *choosing_version(Arena *arena, const char *c_text, Words features);

#endif
