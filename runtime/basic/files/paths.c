#include "runtime/basic/files/paths.h"

#include <errno.h>
#include <string.h>

#include "runtime/basic/handover.h"
#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"
#include "runtime/core/platform/folders.h"
#include "runtime/core/run.h"

enum { NAME_SIZE = 256, STEM_LENGTH = 8, EXTENSION_LENGTH = 3 };

static char current_folder[BASIC_PATH_SIZE] = ".";

static char capital(char c) {
    return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c;
}

bool basic_same_name(const char *a, const char *b) {
    for (; *a && capital(*a) == capital(*b); a++)
        b++;
    return !*a && !*b;
}

typedef struct {
    BasaltEntryVisitor visitor;
    const char *wanted;
    char found[NAME_SIZE];
} NameSearch;

/* Of several that match, the same one is taken on every run. */
static void match_entry(BasaltEntryVisitor *visitor, const char *name) {
    NameSearch *search = (NameSearch *)visitor;
    if (basic_same_name(name, search->wanted) &&
        (!*search->found || strcmp(name, search->found) < 0))
        snprintf(search->found, sizeof search->found, "%s", name);
}

/* Adds the name to the folder in `host`, spelt as on the disk if it is there. */
static bool add_if_present(BasicPath *path, const char *name) {
    char *end = path->host + path->last;
    NameSearch search = {{match_entry}, name, ""};
    end[-1] = '/';
    memcpy(end, name, strlen(name) + 1);
    BasaltEntryKind kind = basalt_entry_kind(path->host);
    if (kind == BASALT_NO_ENTRY) {
        end[-1] = '\0';
        basalt_visit_folder(path->host, &search.visitor);
        end[-1] = '/';
    }
    if (*search.found) {
        memcpy(end, search.found, strlen(search.found) + 1);
        kind = basalt_entry_kind(path->host);
    }
    path->is_folder = kind == BASALT_FOLDER_ENTRY;
    return path->exists = kind != BASALT_NO_ENTRY;
}

/* DOS cut a long name short, so that is how a file from those days is called. */
static void add_name(BasicPath *path, const char *name) {
    char shortened[STEM_LENGTH + EXTENSION_LENGTH + 2];
    size_t stem = strcspn(name, ".");
    snprintf(shortened, sizeof shortened, "%.*s%.*s",
             (int)(stem < STEM_LENGTH ? stem : STEM_LENGTH), name, EXTENSION_LENGTH + 1,
             name + stem);
    path->last = strlen(path->host) + 1;
    if (!add_if_present(path, name) && strcmp(name, shortened) != 0 &&
        !add_if_present(path, shortened))
        add_if_present(path, name);
}

/* Without the blanks that a record pads its parts with, or a final point. False if it is no name.
 */
static bool tidy_name(char name[NAME_SIZE], const char *text, size_t length,
                      const char *extension) {
    size_t size = 0;
    if (length + EXTENSION_LENGTH + 2 > NAME_SIZE)
        return false;
    for (size_t i = 0; i <= length; i++) {
        char c = i < length ? text[i] : '\0';
        while ((!c || c == '.') && size && name[size - 1] == ' ')
            size--;
        if (i < length &&
            ((unsigned char)c < ' ' || (unsigned char)c == 0xC0 || strchr("\"<>|:", c)))
            return false;
        if (c && (size || c != ' '))
            name[size++] = c;
    }
    name[size] = '\0';
    if (size && !strchr(name, '.') && extension)
        snprintf(name + size, NAME_SIZE - size, ".%s", extension);
    else if (size && name[size - 1] == '.' && strspn(name, ".") < size)
        name[size - 1] = '\0';
    return size > 0;
}

static int follow_name(BasicPath *path, const char *text, size_t length, const char *extension) {
    char name[NAME_SIZE];
    if (!path->is_folder)
        return ERROR_PATH_NOT_FOUND;
    if (!tidy_name(name, text, length, extension) ||
        strlen(path->host) + NAME_SIZE >= BASIC_PATH_SIZE)
        return ERROR_BAD_FILE_NAME;
    char *slash = strrchr(path->host, '/');
    if (strcmp(name, "..") == 0 && slash)
        slash[slash == path->host] = '\0';
    else if (strcmp(name, "..") != 0 && strcmp(name, ".") != 0)
        add_name(path, name);
    return 0;
}

static int follow_host_path(BasicPath *path, const char *name, const char *extension) {
    bool needs_extension = extension && !strchr(strrchr(name, '/'), '.') &&
                           basalt_entry_kind(name) != BASALT_FILE_ENTRY;
    if (strlen(name) + NAME_SIZE >= BASIC_PATH_SIZE)
        return ERROR_BAD_FILE_NAME;
    snprintf(path->host, sizeof path->host, "%s%s%s", name, needs_extension ? "." : "",
             needs_extension ? extension : "");
    path->last = (size_t)(strrchr(name, '/') - name) + 1;
    path->exists = basalt_entry_kind(path->host) != BASALT_NO_ENTRY;
    path->is_folder = basalt_entry_kind(path->host) == BASALT_FOLDER_ENTRY;
    return 0;
}

static int follow_path(BasicPath *path, const char *name, const char *extension) {
    if (*name == '/')
        return follow_host_path(path, name, extension);
    name += strspn(name, " ");
    if (!*name)
        return ERROR_BAD_FILE_NAME;
    name += capital(*name) >= 'A' && capital(*name) <= 'Z' && name[1] == ':' ? 2 : 0;
    snprintf(path->host, sizeof path->host, "%s", *name == '\\' ? "." : current_folder);
    path->exists = path->is_folder = true;
    int error = 0;
    for (size_t length; !error && *(name += strspn(name, "\\/")); name += length) {
        length = strcspn(name, "\\/");
        error = follow_name(path, name, length, name[length] ? NULL : extension);
    }
    return error;
}

int basic_try_path(BasicPath *path, const char *name, const char *extension) {
    BasicText text = basic_measure(name),
              shown = basic_part_of(text, 0, sizeof path->shown / 4 - 1);
    *path = (BasicPath){.exists = false};
    memcpy(path->shown, shown.bytes, shown.size < sizeof path->shown ? shown.size : 0);
    int error = follow_path(path, text.bytes, extension);
    basic_consume(text.bytes);
    return error;
}

void basic_find_path(BasicPath *path, const char *name, const char *extension, int line) {
    int error = basic_try_path(path, name, extension);
    if (error)
        basic_fail_number(error, line, *path->shown ? path->shown : "the name is empty");
}

static int error_for_cause(int cause) {
    switch (cause) {
    case ENOENT: return ERROR_FILE_NOT_FOUND;
    case ENOTDIR: return ERROR_PATH_NOT_FOUND;
    case EROFS: return ERROR_PERMISSION_DENIED;
    case ENAMETOOLONG: return ERROR_BAD_FILE_NAME;
    case EMFILE:
    case ENFILE: return ERROR_TOO_MANY_FILES;
#ifdef EDQUOT
    case EDQUOT:
#endif
    case EFBIG:
    case ENOSPC: return ERROR_DISK_FULL;
    case EIO: return ERROR_DEVICE_IO;
    default: return ERROR_PATH_ACCESS;
    }
}

_Noreturn void basic_fail_on_path(const char *shown, int cause, int line) {
    basic_fail_number(error_for_cause(cause), line,
                      cause == ENOENT ? shown : basic_detail("%s: %s", shown, strerror(cause)));
}

FILE *basic_open_path(const BasicPath *path, const char *mode, int line) {
    if (path->is_folder)
        basic_fail_on_path(path->shown, EISDIR, line);
    FILE *stream = fopen(path->host, mode);
    if (!stream)
        basic_fail_on_path(path->shown, errno == ENOENT && *mode != 'r' ? ENOTDIR : errno, line);
    return stream;
}

const char *basic_current_folder(void) {
    return current_folder;
}

static void forget_current_folder(void) {
    memcpy(current_folder, ".", sizeof ".");
}

static void save_current_folder(void) {
    basic_pass_on("folder", current_folder, sizeof current_folder);
}

static void keep_current_folder(void) {
    basalt_at_finish(forget_current_folder);
    basic_at_handover(save_current_folder);
}

void basic_inherit_folder(void) {
    if (basic_inherit("folder", current_folder, sizeof current_folder))
        keep_current_folder();
}

void basic_change_folder(const char *name, int line) {
    BasicPath path;
    basic_find_path(&path, name, NULL, line);
    if (!path.is_folder)
        basic_fail_number(ERROR_PATH_NOT_FOUND, line, path.shown);
    memcpy(current_folder, path.host, sizeof current_folder);
    keep_current_folder();
}
