#include "runtime/core/platform/process.h"

#include "runtime/core/platform/system.h"

#ifdef BASALT_POSIX
#include <errno.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

uint64_t basalt_process_number(void) {
    return (uint64_t)getpid();
}

static size_t within_resource_limit(int resource, size_t size) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur < size ? (size_t)limit.rlim_cur
                                                                     : size;
}

size_t basalt_address_space(void) {
    return within_resource_limit(RLIMIT_AS, within_resource_limit(RLIMIT_DATA, SIZE_MAX));
}

int basalt_processor_count(void) {
    long count = sysconf(_SC_NPROCESSORS_CONF);
    return count > 1 ? (int)count : 1;
}

bool basalt_find_executable(char *path, size_t capacity) {
    ssize_t length = readlink("/proc/self/exe", path, capacity);
    if (length <= 0 || (size_t)length == capacity)
        return false;
    path[length] = '\0';
    return true;
}

const char *basalt_replace_process(const char *command, char *const *words) {
    execvp(command, words);
    return strerror(errno);
}

#else
uint64_t basalt_process_number(void) {
    return 0;
}

size_t basalt_address_space(void) {
    return SIZE_MAX;
}

int basalt_processor_count(void) {
    return 1;
}

#ifdef BASALT_WINDOWS
unsigned long __stdcall GetModuleFileNameA(void *module, char *path, unsigned long capacity);

/* Windows takes either kind of slash. */
bool basalt_find_executable(char *path, size_t capacity) {
    size_t length = GetModuleFileNameA(NULL, path, (unsigned long)capacity);
    for (size_t i = 0; i < length; i++)
        if (path[i] == '\\')
            path[i] = '/';
    return length > 0 && length < capacity;
}
#else
bool basalt_find_executable(char *path, size_t capacity) {
    if (capacity)
        path[0] = '\0';
    return false;
}
#endif

const char *basalt_replace_process(const char *command, char *const *words) {
    (void)command;
    (void)words;
    return "on this system one program cannot start another";
}
#endif
