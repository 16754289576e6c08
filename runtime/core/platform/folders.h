/* Folders, and what else of a file system ISO C lacks. Failures set errno. */
#ifndef RUNTIME_CORE_PLATFORM_FOLDERS_H
#define RUNTIME_CORE_PLATFORM_FOLDERS_H

#include <basalt/core.h>

typedef enum { BASALT_NO_ENTRY, BASALT_FILE_ENTRY, BASALT_FOLDER_ENTRY } BasaltEntryKind;

BasaltEntryKind basalt_entry_kind(const char *path);

/* Embed one as the first member of a struct to carry state. */
typedef struct BasaltEntryVisitor BasaltEntryVisitor;
struct BasaltEntryVisitor {
    void (*visit)(BasaltEntryVisitor *visitor, const char *name);
};

/* Visits all but "." and "..", in no fixed order. In ISO C it visits none. */
void basalt_visit_folder(const char *path, BasaltEntryVisitor *visitor);

bool basalt_create_folder(const char *path);
bool basalt_delete_folder(const char *path);
/* On the disk that holds the path; 0 if that is not known. */
uint64_t basalt_free_bytes(const char *path);

#endif
