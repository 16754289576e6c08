/* Writing a file so that it is never seen half-written. */
#ifndef RUNTIME_CORE_PLATFORM_WHOLE_FILE_H
#define RUNTIME_CORE_PLATFORM_WHOLE_FILE_H

#include <basalt/core.h>

/* The ordinary file that a path names, after following links; NULL if it names none. The caller
 * frees it. */
char *basalt_find_ordinary_file(const char *path);
/* On failure it sets errno, and where the system is POSIX an ordinary file is as it was. */
bool basalt_write_whole_file(const char *path, const void *bytes, size_t size);

#endif
