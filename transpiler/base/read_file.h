/* Reads whole files. On failure these return false, with errno set. */
#ifndef BASE_READ_FILE_H
#define BASE_READ_FILE_H

#include "base/text.h"

/* Stops early once it has more than `limit` bytes. A NUL follows the contents. */
bool read_descriptor(Arena *arena, int descriptor, size_t limit, Slice *contents);
bool read_named_file(Arena *arena, const char *path, size_t limit, Slice *contents);

#endif
