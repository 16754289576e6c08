/* FILES, KILL, NAME, MKDIR and RMDIR. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/console.h"
#include "runtime/basic/files/file.h"
#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/platform/folders.h"

enum { ENTRY_SIZE = 272, ENTRY_WIDTH = 18, LARGEST_DISK = 999999488 };

static void find_closed_file(BasicPath *path, const char *name, int line) {
    basic_find_path(path, name, NULL, line);
    if (!path->exists)
        basic_fail_number(ERROR_FILE_NOT_FOUND, line, path->shown);
    if (basic_find_open_file(path))
        basic_fail_number(ERROR_FILE_ALREADY_OPEN, line, path->shown);
}

void basic_delete_file(const char *name, int line) {
    BasicPath path;
    if (name && strpbrk(name, "*?"))
        basic_fail_number(
            ERROR_PERMISSION_DENIED, line,
            basic_detail("basalt does not KILL with a wildcard, as %s could wipe a whole folder",
                         name));
    find_closed_file(&path, name, line);
    if (path.is_folder)
        basic_fail_number(ERROR_FILE_NOT_FOUND, line, path.shown);
    if (remove(path.host) != 0)
        basic_fail_on_path(path.shown, errno, line);
}

void basic_rename_file(const char *old_name, const char *new_name, int line) {
    BasicPath from, to;
    find_closed_file(&from, old_name, line);
    basic_find_path(&to, new_name, NULL, line);
    if (to.exists)
        basic_fail_number(ERROR_FILE_EXISTS, line, to.shown);
    if (rename(from.host, to.host) != 0)
        basic_fail_on_path(from.shown, errno, line);
}

void basic_make_folder(const char *name, int line) {
    BasicPath path;
    basic_find_path(&path, name, NULL, line);
    if (!basalt_create_folder(path.host))
        basic_fail_on_path(path.shown, errno == ENOENT ? ENOTDIR : errno, line);
}

void basic_remove_folder(const char *name, int line) {
    BasicPath path;
    basic_find_path(&path, name, NULL, line);
    if (!path.is_folder)
        basic_fail_number(ERROR_PATH_NOT_FOUND, line, path.shown);
    if (strcmp(path.host, basic_current_folder()) == 0)
        basic_fail_number(ERROR_PATH_ACCESS, line, "that is the current folder");
    if (!basalt_delete_folder(path.host))
        basic_fail_on_path(path.shown, errno, line);
}

/* A name's stem and its extension are matched apart. A '*' takes the rest of either. */
static bool part_matches(const char *pattern, const char *name, size_t length) {
    size_t at = 0;
    for (; *pattern && *pattern != '.' && *pattern != '*'; pattern++, at++)
        if (*pattern != '?' && (at >= length || !basic_same_name((const char[]){*pattern, '\0'},
                                                                 (const char[]){name[at], '\0'})))
            return false;
    return *pattern == '*' || at >= length;
}

typedef struct {
    char text[ENTRY_SIZE];
} ListedEntry;

typedef struct {
    BasaltEntryVisitor visitor;
    const char *folder, *pattern;
    ListedEntry *entries;
    size_t count;
} FolderListing;

/* Folders come first, which a leading blank sees to. */
static void list_entry(BasaltEntryVisitor *visitor, const char *name) {
    FolderListing *listing = (FolderListing *)visitor;
    const char *point = strrchr(name, '.'), *wanted = strchr(listing->pattern, '.');
    size_t stem = point ? (size_t)(point - name) : strlen(name);
    const char *extension = point ? point + 1 : "";
    if (*name == '.' || !part_matches(listing->pattern, name, stem) ||
        !part_matches(wanted ? wanted + 1 : "", extension, strlen(extension)))
        return;
    ListedEntry *entries = basalt_resize(listing->entries, (listing->count + 1) * sizeof *entries);
    if (!entries)
        return;
    char path[BASIC_PATH_SIZE + ENTRY_SIZE], *text = entries[listing->count++].text;
    snprintf(path, sizeof path, "%s/%s", listing->folder, name);
    bool is_folder = basalt_entry_kind(path) == BASALT_FOLDER_ENTRY;
    snprintf(text, ENTRY_SIZE, "%c%-8.*s%c%-3s%s", is_folder ? ' ' : '!', (int)stem, name,
             point ? '.' : ' ', extension, is_folder ? "<DIR>" : "");
    for (; *text; text++)
        *text = *text >= 'a' && *text <= 'z' ? (char)(*text - 'a' + 'A') : *text;
    listing->entries = entries;
}

static int compare_entries(const void *left, const void *right) {
    return strcmp(left, right);
}

static void show_entry(char *entry) {
    BasicDevice *device = &basic_console->device;
    BasicText text = basic_measure(basic_well_formed(entry, strlen(entry)));
    basic_put_padded(device, text, ENTRY_WIDTH - (int)text.length % ENTRY_WIDTH);
}

static void show_current_folder(void) {
    char name[BASIC_PATH_SIZE + 4];
    const char *below = basic_current_folder() + strspn(basic_current_folder(), "./");
    snprintf(name, sizeof name, "C:\\%s", below);
    for (char *slash; (slash = strchr(name, '/'));)
        *slash = '\\';
    if (basic_console->device.column)
        basic_put_newline(&basic_console->device);
    basic_say(basic_well_formed(name, strlen(name)));
}

void basic_list_files(const char *pattern, int line) {
    BasicPath path;
    basic_find_path(&path, pattern ? pattern : ".", NULL, line);
    FolderListing listing = {
        {list_entry}, path.host, path.is_folder ? "*.*" : path.host + path.last, NULL, 0};
    if (!path.is_folder)
        path.host[path.last - 1] = '\0';
    show_current_folder();
    basalt_visit_folder(path.host, &listing.visitor);
    if (!listing.count && !path.is_folder)
        basic_fail_number(ERROR_FILE_NOT_FOUND, line, path.shown);
    if (listing.count)
        qsort(listing.entries, listing.count, sizeof *listing.entries, compare_entries);
    if (strcmp(listing.pattern, "*.*") == 0) {
        show_entry((char[]){"        .   <DIR>"});
        show_entry((char[]){"        ..  <DIR>"});
    }
    for (size_t i = 0; i < listing.count; i++)
        show_entry(listing.entries[i].text + 1);
    basalt_release(listing.entries);
    uint64_t free_bytes = basalt_free_bytes(path.host);
    basic_put_newline(&basic_console->device);
    basic_say(basic_detail(" %ld Bytes free",
                           (long)(free_bytes < LARGEST_DISK ? free_bytes : LARGEST_DISK)));
    basic_say("");
}
