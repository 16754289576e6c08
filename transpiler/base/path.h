/* The parts of a file's path. For "games/chess.bas": "games", "chess.bas" and "chess". */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "base/arena.h"

/* "." if the path names none. */
const char *path_folder(Arena *arena, const char *path);
const char *path_base_name(const char *path);
const char *path_stem(Arena *arena, const char *path);

#endif
