/* DOS's names for files. Every drive is the folder where the run began, and a name matches in any
 * letter case. A name that starts with "/" is the host's own path. */
#ifndef RUNTIME_BASIC_FILES_PATHS_H
#define RUNTIME_BASIC_FILES_PATHS_H

#include <basalt/gwbasic.h>
#include <stdio.h>

enum { BASIC_PATH_SIZE = 2048 };

typedef struct {
    char host[BASIC_PATH_SIZE];      /* for fopen */
    char shown[BASIC_PATH_SIZE / 8]; /* as the program gave it, for a message */
    size_t last;                     /* where the last name in `host` starts */
    bool exists, is_folder;
} BasicPath;

/* Consumes the name. `extension` is for a name without one, and may be NULL. The first returns 0 or
 * the number of the error that the second raises. A missing file is none; a missing folder is. */
int basic_try_path(BasicPath *path, const char *name, const char *extension);
void basic_find_path(BasicPath *path, const char *name, const char *extension, int line);

/* Raises the error that comes closest to an errno value. */
BASALT_COLD _Noreturn void basic_fail_on_path(const char *shown, int cause, int line);
/* As fopen, but it raises an error rather than return NULL. */
FILE *basic_open_path(const BasicPath *path, const char *mode, int line);

bool basic_same_name(const char *a, const char *b);

/* The current folder as the host knows it: "." or "./GAMES". */
const char *basic_current_folder(void);
void basic_inherit_folder(void);

#endif
