/* Whether a text file is in the code page, as DOS's were, or in UTF-8. */
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/files/file.h"
#include "runtime/core/run.h"

enum { REMEMBERED_FILES = 64 };

/* Hashes of their paths, each in a slot that the hash chooses. */
static uint64_t code_page_files[REMEMBERED_FILES];

static void forget_encodings(void) {
    memset(code_page_files, 0, sizeof code_page_files);
}

static uint64_t hash_of_path(const BasicPath *path) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (const char *c = path->host; *c; c++)
        hash = (hash ^ (uint8_t)*c) * 0x100000001B3U;
    return hash;
}

void basic_note_encoding(const BasicPath *path, bool is_utf8) {
    uint64_t hash = hash_of_path(path);
    code_page_files[hash % REMEMBERED_FILES] = is_utf8 ? 0 : hash;
    basalt_at_finish(forget_encodings);
}

/* A few bytes of the code page can be UTF-8 by chance, and so can binary data. */
bool basic_looks_like_utf8(const BasicPath *path, const uint8_t *bytes, size_t count) {
    uint64_t hash = hash_of_path(path);
    size_t wide = 0, stray = 0;
    if (code_page_files[hash % REMEMBERED_FILES] == hash)
        return false;
    for (size_t at = 0, size; at < count; at += size ? size : 1) {
        size = basic_utf8_size(bytes + at, count - at);
        wide += size > 0;
        stray += !size && (bytes[at] >= 0x80 || bytes[at] < '\t');
    }
    return wide > 2 * stray || (!wide && !stray && count == BASIC_FILE_BUFFER);
}
