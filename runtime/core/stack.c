/* Runs a program on a large stack of its own. The same switch of context is the way back to a
 * host, from wherever the program ends. */
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

#include "runtime/core/host.h"
#include "runtime/core/run.h"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define BASALT_SANITIZED 1
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define BASALT_SANITIZED 1
#endif

#ifdef BASALT_SANITIZED
#include <sanitizer/asan_interface.h>
#endif

/* The margin is for the frame that finds the limit, and for the libraries that it calls. */
enum { LARGEST_STACK = 1 << 30, SMALLEST_STACK = 2 << 20, STACK_MARGIN = 1 << 20 };

int basalt_depth;
const char *basalt_stack_limit;

static struct {
    BasaltEntry entry;
    void (*program)(void);
    int argc, status;
    char **argv;
    bool has_ended;
    char *base;
    size_t size;
    ucontext_t outside, inside;
    const void *outside_base;
    size_t outside_size;
    void *sanitizer_state;
} own_stack;

_Noreturn void basalt_fail_too_deep(int line) {
    basalt_fail(line, "recursion too deep: the call depth limit was reached after %d calls",
                basalt_depth - 1);
}

/* Only the pages that are touched cost memory, but under `ulimit -v` the heap needs its share. */
static bool map_own_stack(void) {
    struct rlimit limit;
    own_stack.size = LARGEST_STACK;
    while (own_stack.size > SMALLEST_STACK && getrlimit(RLIMIT_AS, &limit) == 0 &&
           own_stack.size > limit.rlim_cur / 3)
        own_stack.size /= 2;
    for (; own_stack.size >= SMALLEST_STACK; own_stack.size /= 2) {
        own_stack.base = mmap(NULL, own_stack.size, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (own_stack.base != MAP_FAILED)
            return true;
    }
    return false;
}

static void leave_own_stack(int status) {
    own_stack.status = status;
    own_stack.has_ended = true;
#ifdef BASALT_SANITIZED
    __asan_handle_no_return();
    __sanitizer_start_switch_fiber(NULL, own_stack.outside_base, own_stack.outside_size);
#endif
    setcontext(&own_stack.outside);
}

static void enter_own_stack(void) {
#ifdef BASALT_SANITIZED
    __sanitizer_finish_switch_fiber(NULL, &own_stack.outside_base, &own_stack.outside_size);
#endif
    leave_own_stack(own_stack.entry(own_stack.argc, own_stack.argv));
}

/* getcontext returns a second time when the program has ended. */
static void switch_to_own_stack(void) {
    getcontext(&own_stack.inside);
    own_stack.inside.uc_stack = (stack_t){.ss_sp = own_stack.base, .ss_size = own_stack.size};
    makecontext(&own_stack.inside, enter_own_stack, 0);
    own_stack.has_ended = false;
    getcontext(&own_stack.outside);
    if (!own_stack.has_ended) {
#ifdef BASALT_SANITIZED
        __sanitizer_start_switch_fiber(&own_stack.sanitizer_state, own_stack.base, own_stack.size);
#endif
        setcontext(&own_stack.inside);
    }
#ifdef BASALT_SANITIZED
    __sanitizer_finish_switch_fiber(own_stack.sanitizer_state, NULL, NULL);
#endif
}

static int run_on_own_stack(BasaltEntry entry) {
    if (!map_own_stack()) {
        basalt_report(0, "error", "out of memory for the stack");
        return EXIT_FAILURE;
    }
    own_stack.entry = entry;
    basalt_depth = 0;
    basalt_stack_limit = own_stack.base + STACK_MARGIN;
    basalt_escape = leave_own_stack;
    switch_to_own_stack();
    basalt_escape = NULL;
    basalt_stack_limit = NULL;
    munmap(own_stack.base, own_stack.size);
    return own_stack.status;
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
