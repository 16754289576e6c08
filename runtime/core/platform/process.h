/* The process that a program runs in. */
#ifndef RUNTIME_CORE_PLATFORM_PROCESS_H
#define RUNTIME_CORE_PLATFORM_PROCESS_H

#include <basalt/core.h>

/* 0 where processes have no numbers. */
uint64_t basalt_process_number(void);

/* How many bytes the process may map; SIZE_MAX if no limit is known. */
size_t basalt_address_space(void);

/* At least 1. */
int basalt_processor_count(void);

/* Stores the full path of this program's executable. False if that is not known or too long. */
bool basalt_find_executable(char *path, size_t capacity);

/* Replaces the process by `command`, which is looked for on the PATH unless it has a slash. `words`
 * is its argv. If that fails, it returns the cause. */
const char *basalt_replace_process(const char *command, char *const *words);

#endif
