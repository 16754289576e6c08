/* An entry is one file: the executable, with all that it was made from appended as its key. The
 * hash only names the file, so neither a collision nor a damaged entry can run the wrong program.
 * An entry appears by renaming, so concurrent runs need no lock. */
#include "cli/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "backend/image.h"
#include "cli/files.h"

enum { MAX_ENTRIES = 256, NAME_LENGTH = 16 };

static void add_to_key(Buffer *key, Slice part) {
    buffer_format(key, "\n%zu:", part.length);
    buffer_add_slice(key, part);
}

/* A compiler that was upgraded keeps its name, so a word that names a command adds its stamp. */
static void add_words_to_key(Buffer *key, Words words) {
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const char *path = word[0] == '-' ? NULL : find_command(key->arena, word);
        struct stat file;
        add_to_key(key, slice_of(word));
        if (path && stat(path, &file) == 0)
            buffer_format(key, " %s %jd %jd.%ld", path, (intmax_t)file.st_size,
                          (intmax_t)file.st_mtim.tv_sec, file.st_mtim.tv_nsec);
    }
}

/* A C file counts with the headers that it includes. */
static int add_link_file_to_key(const Compiler *compiler, Buffer *key, const char *path) {
    Slice contents = slice_of("");
    int status = 0;
    if (slice_ends_with(slice_of(path), ".c"))
        status = compiler_preprocess(compiler, path, &contents);
    else if (!read_file(key->arena, path, SIZE_MAX, &contents)) {
        complain(compiler->request, "cannot read %s: %s", path, strerror(errno));
        status = BASALT_TROUBLE;
    }
    add_to_key(key, contents);
    return status;
}

static int make_key(const Compiler *compiler, Buffer *key) {
    const BasaltOptions *options = &compiler->request->options;
    add_words_to_key(key, compiler->command);
    add_words_to_key(key, compiler->libraries);
    add_to_key(key, slice_of(basalt_c_text(compiler->program)));
    int status = 0;
    for (size_t i = 0; !status && i < options->link_file_count; i++)
        status = add_link_file_to_key(compiler, key, options->link_files[i]);
    return status;
}

/* Fowler, Noll and Vo's FNV-1a. */
static uint64_t hash_of(Slice key) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < key.length; i++)
        hash = (hash ^ (unsigned char)key.bytes[i]) * 0x100000001B3U;
    return hash;
}

/* Returns NULL, or why the folder cannot hold programs that this user will run. */
static const char *prepare_folder(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    struct stat folder;
    if ((mkdir(path, S_IRWXU) != 0 && errno != EEXIST) || stat(path, &folder) != 0)
        return strerror(errno);
    if (!S_ISDIR(folder.st_mode))
        return strerror(ENOTDIR);
    if (folder.st_uid != geteuid())
        return "it belongs to another user";
    return folder.st_mode & (S_IWGRP | S_IWOTH) ? "other users may write to it" : NULL;
}

static const char *cache_folder(const Request *request) {
    const char *base = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    char *path = base && base[0] == '/'   ? arena_format(request->arena, "%s/basalt", base)
                 : home && home[0] == '/' ? arena_format(request->arena, "%s/.cache/basalt", home)
                                          : NULL;
    const char *problem = path ? prepare_folder(path) : "$HOME is not set";
    if (problem && can_run_in_memory)
        complain(request, "warning: running without -O: cannot use %s: %s",
                 path ? path : "a cache folder", problem);
    return problem ? NULL : path;
}

/* Returns -1 unless the entry exists and ends with the key. */
static int open_entry(Arena *arena, const char *path, Slice key) {
    int entry = open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW);
    if (entry < 0)
        return -1;
    Slice tail;
    if (lseek(entry, -(off_t)key.length, SEEK_END) > 0 &&
        read_descriptor(arena, entry, key.length, &tail) && slice_equals(tail, key)) {
        futimens(entry, NULL); /* marks it as used */
        return entry;
    }
    close(entry);
    return -1;
}

/* Removes the entry that was used longest ago, if the cache is full. */
static void make_room(Arena *arena, const char *path) {
    DIR *folder = opendir(path);
    if (!folder)
        return;
    const char *oldest = NULL;
    time_t oldest_time = 0;
    size_t count = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat file;
        if (strspn(entry->d_name, "0123456789abcdef") != NAME_LENGTH ||
            fstatat(dirfd(folder), entry->d_name, &file, 0) != 0)
            continue;
        count++;
        if (!oldest || file.st_mtime < oldest_time) {
            oldest = arena_format(arena, "%s", entry->d_name);
            oldest_time = file.st_mtime;
        }
    }
    if (oldest && count >= MAX_ENTRIES)
        unlinkat(dirfd(folder), oldest, 0);
    closedir(folder);
}

static int add_entry(const Compiler *compiler, const char *path, Slice key) {
    Buffer entry = {.arena = compiler->request->arena};
    Slice executable;
    int status = compiler_build(compiler, &executable);
    if (status)
        return status;
    buffer_add_slice(&entry, executable);
    buffer_add_slice(&entry, key);
    mode_t mask = umask(S_IRWXG | S_IRWXO);
    if (!write_file(entry.arena, path, (Slice){entry.bytes, entry.length}, FILE_EXECUTABLE) &&
        can_run_in_memory)
        complain(compiler->request, "warning: running without -O: cannot write %s: %s", path,
                 strerror(errno));
    umask(mask);
    return 0;
}

static int open_cached(const Compiler *compiler, int *executable) {
    Arena *arena = compiler->request->arena;
    *executable = -1;
    const char *folder = cache_folder(compiler->request);
    Buffer parts = {.arena = arena};
    int status = folder ? make_key(compiler, &parts) : 0;
    if (!folder || status)
        return status;
    Slice key = {parts.bytes, parts.length};
    const char *path = arena_format(arena, "%s/%0*" PRIx64, folder, NAME_LENGTH, hash_of(key));
    *executable = open_entry(arena, path, key);
    if (*executable < 0) {
        make_room(arena, folder);
        status = add_entry(compiler, path, key);
        *executable = open_entry(arena, path, key);
    }
    return status;
}

int cache_open(const Compiler *compiler, int *executable) {
    int status = open_cached(compiler, executable);
    if (status || *executable >= 0 || can_run_in_memory)
        return status;
    Slice contents;
    status = compiler_build(compiler, &contents);
    *executable = status ? -1 : make_nameless_file(contents);
    return status;
}
