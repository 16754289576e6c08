/* Reads and writes whole files. On failure these return false, with errno set. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "base/read_file.h"

typedef enum { FILE_TEXT, FILE_EXECUTABLE } FileKind;

/* The path "-" is standard input. */
bool read_file(Arena *arena, const char *path, size_t limit, Slice *contents);

/* Writes all of the contents or leaves the file as it was. The path "-" is standard output. */
bool write_file(Arena *arena, const char *path, Slice contents, FileKind kind);

/* A file in memory that has no name, for fexecve. Returns its descriptor, or -1. */
int make_nameless_file(Slice contents);

/* Whether `path` is a regular file that `input`, which may be "-", also names. */
bool is_same_file(const char *path, const char *input);

/* Removes a folder that holds only files. */
void remove_folder(const char *path);

#endif
