#include "runtime/core/platform/chaining.h"

#include <errno.h>
#include <stdlib.h>

#include "runtime/core/chain.h"
#include "runtime/core/platform/system.h"

FILE *basalt_new_handover_file(void) {
#ifdef BASALT_POSIX
    return tmpfile();
#else
    errno = ENOSYS;
    return NULL;
#endif
}

#ifdef BASALT_POSIX
#include <fcntl.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration) */

int basalt_chain_to(const char *path, FILE *handover) {
    char *words[] = {"basalt", "run", "--", (char *)path, NULL}, descriptor[16];
    rewind(handover);
    snprintf(descriptor, sizeof descriptor, "%d", fileno(handover));
    if (fcntl(fileno(handover), F_SETFD, 0) != 0 ||
        setenv(BASALT_HANDOVER_VARIABLE, descriptor, 1) != 0)
        return errno;
    execvp(basalt_command, words);
    execvp(words[0], words);
    return errno;
}

const char *const *basalt_environment(void) {
    return (const char *const *)environ;
}
#else
int basalt_chain_to(const char *path, FILE *handover) {
    (void)path;
    (void)handover;
    return ENOSYS;
}

const char *const *basalt_environment(void) {
    static const char *const none[] = {NULL};
    return none;
}
#endif
