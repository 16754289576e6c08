#include "runtime/core/platform/big_stack.h"

#include <limits.h> /* which defines __GLIBC__ */

#include "runtime/core/platform/process.h"
#include "runtime/core/platform/system.h"

#if defined(BASALT_POSIX) || defined(BASALT_WINDOWS)
/* The margin is for the frame that finds the limit, and for the libraries that it calls. */
enum { LARGEST_STACK = 1 << 30, SMALLEST_STACK = 2 << 20, STACK_MARGIN = 1 << 20 };

static struct {
    void (*work)(const char *limit);
    char *base;
    size_t size;
} big_stack;

/* Only the pages that are touched cost memory, but the heap needs its share of the addresses. */
static size_t first_stack_size(void) {
    size_t size = LARGEST_STACK, share = basalt_address_space() / 3;
    while (size > SMALLEST_STACK && (size > share || size > SIZE_MAX / 8))
        size /= 2;
    return size;
}
#endif

#if defined(BASALT_POSIX)
#include <sys/mman.h>

#ifdef __GLIBC__
/* ---- A switch of context, which keeps the program in its caller's thread ---- */
#include <ucontext.h>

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

static struct {
    ucontext_t outside, inside;
    bool has_ended;
    const void *outside_base;
    size_t outside_size;
    void *sanitizer_state;
} stack_switch;

void basalt_leave_big_stack(void) {
    stack_switch.has_ended = true;
#ifdef BASALT_SANITIZED
    __asan_handle_no_return();
    __sanitizer_start_switch_fiber(NULL, stack_switch.outside_base, stack_switch.outside_size);
#endif
    setcontext(&stack_switch.outside);
}

static void enter_big_stack(void) {
#ifdef BASALT_SANITIZED
    __sanitizer_finish_switch_fiber(NULL, &stack_switch.outside_base, &stack_switch.outside_size);
#endif
    big_stack.work(big_stack.base + STACK_MARGIN);
    basalt_leave_big_stack();
}

/* getcontext returns a second time when the work has ended. */
static bool switch_to_big_stack(void) {
    getcontext(&stack_switch.inside);
    stack_switch.inside.uc_stack = (stack_t){.ss_sp = big_stack.base, .ss_size = big_stack.size};
    makecontext(&stack_switch.inside, enter_big_stack, 0);
    stack_switch.has_ended = false;
    getcontext(&stack_switch.outside);
    if (!stack_switch.has_ended) {
#ifdef BASALT_SANITIZED
        __sanitizer_start_switch_fiber(&stack_switch.sanitizer_state, big_stack.base,
                                       big_stack.size);
#endif
        setcontext(&stack_switch.inside);
    }
#ifdef BASALT_SANITIZED
    __sanitizer_finish_switch_fiber(stack_switch.sanitizer_state, NULL, NULL);
#endif
    return true;
}

#else
/* ---- A thread, since POSIX has dropped contexts and musl never had them ---- */
#include <pthread.h>

void basalt_leave_big_stack(void) {
    pthread_exit(NULL);
}

static void *enter_big_stack(void *unused) {
    big_stack.work(big_stack.base + STACK_MARGIN);
    return unused;
}

static bool switch_to_big_stack(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    bool has_started = pthread_attr_setstack(&attributes, big_stack.base, big_stack.size) == 0 &&
                       pthread_create(&thread, &attributes, enter_big_stack, NULL) == 0;
    pthread_attr_destroy(&attributes);
    return has_started && pthread_join(thread, NULL) == 0;
}
#endif

static bool map_big_stack(void) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS;
#ifdef MAP_NORESERVE
    flags |= MAP_NORESERVE;
#endif
#ifdef MAP_STACK
    flags |= MAP_STACK;
#endif
    for (big_stack.size = first_stack_size(); big_stack.size >= SMALLEST_STACK;
         big_stack.size /= 2) {
        big_stack.base = mmap(NULL, big_stack.size, PROT_READ | PROT_WRITE, flags, -1, 0);
        if (big_stack.base != MAP_FAILED)
            return true;
    }
    return false;
}

bool basalt_call_on_big_stack(void (*work)(const char *limit)) {
    if (!map_big_stack())
        return false;
    big_stack.work = work;
    bool has_run = switch_to_big_stack();
    munmap(big_stack.base, big_stack.size);
    return has_run;
}

#elif defined(BASALT_WINDOWS)
/* ---- A thread whose stack is only reserved ---- */
typedef unsigned long(__stdcall *WindowsThreadStart)(void *argument);
void *__stdcall CreateThread(void *security, size_t stack_size, WindowsThreadStart start,
                             void *argument, unsigned long flags, unsigned long *number);
void __stdcall ExitThread(unsigned long status);
unsigned long __stdcall WaitForSingleObject(void *handle, unsigned long milliseconds);
int __stdcall CloseHandle(void *handle);

void basalt_leave_big_stack(void) {
    ExitThread(0);
}

static unsigned long __stdcall enter_big_stack(void *unused) {
    big_stack.work((const char *)((uintptr_t)&unused - big_stack.size + STACK_MARGIN));
    return 0;
}

bool basalt_call_on_big_stack(void (*work)(const char *limit)) {
    const unsigned long size_is_a_reservation = 0x10000, for_ever = 0xFFFFFFFF;
    big_stack.work = work;
    for (big_stack.size = first_stack_size(); big_stack.size >= SMALLEST_STACK;
         big_stack.size /= 2) {
        void *thread =
            CreateThread(NULL, big_stack.size, enter_big_stack, NULL, size_is_a_reservation, NULL);
        if (thread) {
            WaitForSingleObject(thread, for_ever);
            CloseHandle(thread);
            return true;
        }
    }
    return false;
}

#else
/* ---- The caller's stack, which is taken to grow downwards. Define BASALT_STACK_SIZE to say how
 * much of it is free. ---- */
#ifndef BASALT_STACK_SIZE
#ifdef __wasm__
#define BASALT_STACK_SIZE (60 << 10) /* the linker gives 64 KB unless it is told otherwise */
#else
#define BASALT_STACK_SIZE (1000 << 10)
#endif
#endif

enum { CALLERS_STACK_MARGIN = 24 << 10 };

void basalt_leave_big_stack(void) {
}

bool basalt_call_on_big_stack(void (*work)(const char *limit)) {
    uintptr_t here = (uintptr_t)&work, room = (uintptr_t)(BASALT_STACK_SIZE)-CALLERS_STACK_MARGIN;
    work((const char *)(here > room ? here - room : 1));
    return true;
}
#endif
