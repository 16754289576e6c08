#include "cli/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/memfd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/path.h"
#include "cli/process.h"

static bool is_standard_stream(const char *path) {
    return strcmp(path, "-") == 0;
}

/* Returns whether both the work and the closing succeeded; errno is that of the first to fail. */
static bool close_after(int descriptor, bool succeeded) {
    int cause = errno;
    bool closed = close(descriptor) == 0;
    if (!succeeded)
        errno = cause;
    return succeeded && closed;
}

bool read_file(Arena *arena, const char *path, size_t limit, Slice *contents) {
    if (is_standard_stream(path))
        return read_descriptor(arena, STDIN_FILENO, limit, contents);
    return read_named_file(arena, path, limit, contents);
}

static bool write_all(int descriptor, Slice contents) {
    for (size_t done = 0; done < contents.length;) {
        ssize_t count = write(descriptor, contents.bytes + done, contents.length - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

static mode_t new_file_mode(FileKind kind) {
    mode_t mask = umask(0);
    umask(mask);
    return (kind == FILE_EXECUTABLE ? ACCESSPERMS : DEFFILEMODE) & ~mask;
}

/* Where the path leads, even if no file is there yet. */
static const char *follow_links(Arena *arena, const char *path) {
    enum { MAX_LINKS = 40 };
    char target[PATH_MAX];
    ssize_t length;
    for (int i = 0; i < MAX_LINKS && (length = readlink(path, target, sizeof target)) > 0; i++)
        path = target[0] == '/'
                   ? arena_copy(arena, target, (size_t)length)
                   : arena_format(arena, "%s/%.*s", path_folder(arena, path), (int)length, target);
    return path;
}

/* Only root may give a file away, but anyone may keep a group that they are in. */
static bool keep_owner(int descriptor, const struct stat *old) {
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
           fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
}

/* Writes beside the file and then renames, which is one step. `old` is NULL if the file is new. */
static bool replace_file(Arena *arena, const char *name, Slice contents, FileKind kind,
                         const struct stat *old) {
    const char *path = follow_links(arena, name);
    mode_t mode = old && kind == FILE_TEXT ? old->st_mode & ACCESSPERMS : new_file_mode(kind);
    char *draft = arena_format(arena, "%s/.basalt-XXXXXX", path_folder(arena, path));
    sigset_t before = hold_interrupts();
    int descriptor = mkstemp(draft);
    bool done = descriptor >= 0;
    if (done) {
        /* Some file systems have neither owners nor modes. */
        if (old)
            keep_owner(descriptor, old);
        fchmod(descriptor, mode);
        done = close_after(descriptor, write_all(descriptor, contents)) && rename(draft, path) == 0;
    }
    int cause = errno;
    if (!done && descriptor >= 0)
        unlink(draft);
    release_interrupts(&before);
    errno = cause;
    return done;
}

static bool is_same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool write_file(Arena *arena, const char *path, Slice contents, FileKind kind) {
    struct stat old, output;
    if (is_standard_stream(path))
        return write_all(STDOUT_FILENO, contents);
    if (stat(path, &old) != 0)
        return errno == ENOENT && replace_file(arena, path, contents, kind, NULL);
    if (fstat(STDOUT_FILENO, &output) == 0 && is_same_inode(&old, &output))
        return write_all(STDOUT_FILENO, contents);
    if (!S_ISREG(old.st_mode)) {
        int device = open(path, O_WRONLY);
        return device >= 0 && close_after(device, write_all(device, contents));
    }
    return access(path, W_OK) == 0 && replace_file(arena, path, contents, kind, &old);
}

int make_nameless_file(Slice contents) {
    int descriptor = (int)syscall(SYS_memfd_create, "basalt", MFD_CLOEXEC);
    if (descriptor < 0 || write_all(descriptor, contents))
        return descriptor;
    close_after(descriptor, false);
    return -1;
}

bool is_same_file(const char *path, const char *input) {
    struct stat a, b;
    return !is_standard_stream(path) && stat(path, &a) == 0 && S_ISREG(a.st_mode) &&
           (is_standard_stream(input) ? fstat(STDIN_FILENO, &b) : stat(input, &b)) == 0 &&
           is_same_inode(&a, &b);
}

void remove_folder(const char *path) {
    DIR *folder = opendir(path);
    if (folder) {
        for (const struct dirent *entry; (entry = readdir(folder));)
            unlinkat(dirfd(folder), entry->d_name, 0);
        closedir(folder);
    }
    rmdir(path);
}
