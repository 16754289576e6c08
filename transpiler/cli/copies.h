/* Chooses the runtime's functions that are worth compiling along with a program, for inlining:
 * those that its loops call, innermost first, then those that they call, as far as a budget goes.
 */
#ifndef CLI_COPIES_H
#define CLI_COPIES_H

#include "backend/sharing.h"
#include "driver/program.h"

/* For each of the runtime's files, what share_pieces says of it; NULL for a header. */
typedef const Share *const *FileShares;

/* The names of the chosen functions. */
Map choose_copies(Arena *arena, const BasaltProgram *program, FileShares shares);

#endif
