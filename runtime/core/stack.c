/* Runs a program on a large stack of its own. Leaving that stack is also the way back to a host,
 * from wherever the program ends. */
#include <stdlib.h>

#include "runtime/core/host.h"
#include "runtime/core/platform/big_stack.h"
#include "runtime/core/run.h"

int basalt_depth;
const char *basalt_stack_limit;

static struct {
    BasaltEntry entry;
    void (*program)(void);
    int argc, status;
    char **argv;
} own_stack;

_Noreturn void basalt_fail_too_deep(int line) {
    basalt_fail(line, "recursion too deep: the call depth limit was reached after %d calls",
                basalt_depth - 1);
}

static void leave_own_stack(int status) {
    own_stack.status = status;
    basalt_leave_big_stack();
}

static void call_entry(const char *limit) {
    basalt_stack_limit = limit;
    own_stack.status = own_stack.entry(own_stack.argc, own_stack.argv);
}

static int run_on_own_stack(BasaltEntry entry) {
    own_stack.entry = entry;
    basalt_depth = 0;
    basalt_escape = leave_own_stack;
    bool has_run = basalt_call_on_big_stack(call_entry);
    basalt_escape = NULL;
    basalt_stack_limit = NULL;
    if (!has_run)
        basalt_report(0, "error", "out of memory for the stack");
    return has_run ? own_stack.status : EXIT_FAILURE;
}

static int run_and_finish(int argc, char **argv) {
    (void)argc;
    (void)argv;
    own_stack.program();
    return basalt_finish(EXIT_SUCCESS);
}

int basalt_main(const char *source, void (*program)(void)) {
    basalt_start(source);
    own_stack.program = program;
    return basalt_stack_limit ? run_and_finish(0, NULL) : run_on_own_stack(run_and_finish);
}

int basalt_run_hosted(BasaltEntry entry, const BasaltHost *host, int argc, char **argv) {
    own_stack.argc = argc;
    own_stack.argv = argv;
    basalt_host = host;
    int status = run_on_own_stack(entry);
    basalt_host = NULL;
    return status;
}
