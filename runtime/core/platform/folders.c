#include "runtime/core/platform/folders.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "runtime/core/platform/system.h"

#if defined(BASALT_POSIX) || defined(BASALT_WINDOWS) || defined(BASALT_WASI)
#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

BasaltEntryKind basalt_entry_kind(const char *path) {
    struct stat status;
    return stat(path, &status) != 0  ? BASALT_NO_ENTRY
           : S_ISDIR(status.st_mode) ? BASALT_FOLDER_ENTRY
                                     : BASALT_FILE_ENTRY;
}

void basalt_visit_folder(const char *path, BasaltEntryVisitor *visitor) {
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            visitor->visit(visitor, entry->d_name);
    closedir(folder);
}

bool basalt_create_folder(const char *path) {
#ifdef BASALT_WINDOWS
    return mkdir(path) == 0;
#else
    return mkdir(path, 0777) == 0;
#endif
}

bool basalt_delete_folder(const char *path) {
    return rmdir(path) == 0;
}
#else
BasaltEntryKind basalt_entry_kind(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return strcmp(path, ".") == 0 ? BASALT_FOLDER_ENTRY : BASALT_NO_ENTRY;
    fclose(file);
    return BASALT_FILE_ENTRY;
}

void basalt_visit_folder(const char *path, BasaltEntryVisitor *visitor) {
    (void)path;
    (void)visitor;
}

bool basalt_create_folder(const char *path) {
    (void)path;
    errno = ENOSYS;
    return false;
}

bool basalt_delete_folder(const char *path) {
    return remove(path) == 0;
}
#endif

#ifdef BASALT_POSIX
#include <sys/statvfs.h>

uint64_t basalt_free_bytes(const char *path) {
    struct statvfs disk;
    return statvfs(path, &disk) == 0 ? (uint64_t)disk.f_bavail * disk.f_frsize : 0;
}
#else
uint64_t basalt_free_bytes(const char *path) {
    (void)path;
    return 0;
}
#endif
