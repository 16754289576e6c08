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

const char *basalt_replace_process(const char *command, char *const *words) {
    (void)command;
    (void)words;
    return "on this system one program cannot start another";
}
#endif
