#include "runtime/core/chain.h"

#include <stdio.h>

#include "runtime/core/platform/process.h"
#include "runtime/core/run.h"

static _Noreturn void become_basalt(char *const *words, const char *path, int line) {
    const char *source = basalt_source;
    int status = basalt_finish(0);
    if (status)
        basalt_exit(status);
    basalt_replace_process(basalt_command, words);
    const char *cause = basalt_replace_process("basalt", words);
    basalt_start(source);
    basalt_fail(line, "cannot start basalt to run '%s': %s", path, cause);
}

_Noreturn void basalt_chain(const char *name, int line) {
    if (basalt_run_next) {
        basalt_run_next(name);
        basalt_exit(0);
    }
    /* The name "-" would be standard input, and other names that begin so would be options. */
    char path[FILENAME_MAX + 2];
    snprintf(path, sizeof path, "%s%s", name[0] == '-' ? "./" : "", name);
    char command[] = "basalt", verb[] = "run", *words[] = {command, verb, path, NULL};
    become_basalt(words, path, line);
}
