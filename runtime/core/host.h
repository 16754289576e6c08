/* How libbasalt runs a program inside its own process. */
#ifndef RUNTIME_CORE_HOST_H
#define RUNTIME_CORE_HOST_H

#include <basalt/core.h>

typedef int (*BasaltEntry)(int argc, char **argv);

typedef struct {
    const void *context;
    bool (*write)(const void *context, bool is_error, const char *bytes, size_t count);
    size_t (*read)(const void *context, char *bytes, size_t capacity);
} BasaltHost;

/* Stands in for the standard streams, unless it is NULL. */
extern const BasaltHost *basalt_host;

/* Calls a program's main and returns its status, however it ends. */
int basalt_run_hosted(BasaltEntry entry, const BasaltHost *host, int argc, char **argv);

#endif
