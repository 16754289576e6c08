#include "runtime/core/platform/whole_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "runtime/core/platform/system.h"

static bool write_and_close(FILE *file, const void *bytes, size_t size) {
    bool is_written = file && fwrite(bytes, 1, size, file) == size;
    return file && fclose(file) == 0 && is_written;
}

#ifdef BASALT_POSIX
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

char *basalt_find_ordinary_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? realpath(path, NULL) : NULL;
}

/* Writes beside the file and then renames, which is one step. */
static bool write_by_way_of_draft(const char *path, const void *bytes, size_t size) {
    char draft[FILENAME_MAX + 32];
    struct stat old;
    snprintf(draft, sizeof draft, "%s.%ld~", path, (long)getpid());
    FILE *file = fopen(draft, "wbx");
    if (!file)
        return false;
    if (stat(path, &old) == 0)
        fchmod(fileno(file), old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    if (write_and_close(file, bytes, size) && rename(draft, path) == 0)
        return true;
    int cause = errno;
    remove(draft);
    errno = cause;
    return false;
}

/* Signals wait, so that none leaves the draft behind. A device or a pipe cannot be replaced. */
bool basalt_write_whole_file(const char *path, const void *bytes, size_t size) {
    struct stat status;
    sigset_t all, blocked;
    char *old = basalt_find_ordinary_file(path);
    if (!old && lstat(path, &status) == 0)
        return write_and_close(fopen(path, "wb"), bytes, size);
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &blocked);
    bool is_written =
        (!old || access(old, W_OK) == 0) && write_by_way_of_draft(old ? old : path, bytes, size);
    int cause = errno;
    free(old);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    errno = cause;
    return is_written;
}
#else
char *basalt_find_ordinary_file(const char *path) {
    (void)path;
    return NULL;
}

bool basalt_write_whole_file(const char *path, const void *bytes, size_t size) {
    return write_and_close(fopen(path, "wb"), bytes, size);
}
#endif
