/* What every language's runtime shares: starting and ending, errors, and the depth of calls. The
 * runtime is the library that generated C calls, and a run is one execution of a program.
 *
 * Two macros affect all these headers. BASALT_IN_MEMORY is defined when `basalt run` or libbasalt
 * compiles a program with libtcc. Define BASALT_NO_SHORT_NAMES to leave out the names without a
 * prefix, such as `print`, which generated C uses but which may clash with yours. */
#ifndef BASALT_CORE_H
#define BASALT_CORE_H

#ifndef BASALT_IN_MEMORY
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#endif

#include <basalt/line.h>

/* Without -std=c11, glibc defines this away for tcc, which then warns of missing returns. */
#ifdef __TINYC__
#undef _Noreturn
#endif

/* A fused multiply-add would change results from one machine to the next. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__) && defined(__FP_FAST_FMA) && !defined(__STRICT_ANSI__)
#pragma GCC optimize("fp-contract=off")
#endif

/* The x87 keeps more digits than a double has, so that 0.1*10-1 would not be 0. */
#if defined(__i386__) && defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ != 0
#pragma message("for the same real arithmetic as elsewhere, compile with -msse2 -mfpmath=sse")
#endif

#ifdef __GNUC__
#define BASALT_INLINE static inline __attribute__((unused))
#define BASALT_COLD __attribute__((cold, noinline))
#if defined(__MINGW32__) && !defined(__clang__)
#define BASALT_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define BASALT_PRINTF(text, first) __attribute__((format(printf, text, first)))
#endif
#define BASALT_LIKELY(test) __builtin_expect(!!(test), 1)
#define BASALT_UNLIKELY(test) __builtin_expect(!!(test), 0)
#else
#define BASALT_INLINE static inline
#define BASALT_COLD
#define BASALT_PRINTF(text, first)
#define BASALT_LIKELY(test) (test)
#define BASALT_UNLIKELY(test) (test)
#endif

/* Begins a run. `source` is the file name that error messages will show. */
void basalt_start(const char *source);
/* Ends a run: flushes the output, frees all memory, and returns the status for main to return. */
int basalt_finish(int status);
/* Ends a run from anywhere. Under libbasalt this returns to the host. */
_Noreturn void basalt_exit(int status);
/* A whole run: calls basalt_start, then `program` on a stack that is deep enough for
 * BASALT_MAX_DEPTH calls, then basalt_finish, whose status it returns. */
int basalt_main(const char *source, void (*program)(void));

/* A C project may rename a program's main and call it more than once. BASALT_RESET(a, b, ...) then
 * zeroes those globals, up to twelve, so that each call starts afresh. A run in memory has new
 * variables anyway. */
extern bool basalt_has_run;
#ifdef BASALT_IN_MEMORY
#define BASALT_RESET(...) ((void)0)
#else
#define BASALT_RESET(...) BASALT_RESET_EACH(__VA_ARGS__, BASALT_SIX_SPARES, BASALT_SIX_SPARES, 0)
#define BASALT_SIX_SPARES                                           \
    (char){0}, (char){0}, (char){0}, (char){0}, (char){0}, (char) { \
        0                                                           \
    }
#define BASALT_RESET_EACH(...) BASALT_RESET_12(__VA_ARGS__)
#define BASALT_RESET_12(a, b, c, d, e, f, g, h, i, j, k, l, ...) \
    (BASALT_RESET_4(a, b, c, d), BASALT_RESET_4(e, f, g, h), BASALT_RESET_4(i, j, k, l))
#define BASALT_RESET_4(a, b, c, d)                                                                \
    (basalt_reset(&(a), sizeof(a)), basalt_reset(&(b), sizeof(b)), basalt_reset(&(c), sizeof(c)), \
     basalt_reset(&(d), sizeof(d)))

/* Inline, so that a compiler still knows that no pointer leads to the variable. */
BASALT_INLINE void basalt_reset(void *variable, size_t size) {
    for (size_t i = basalt_has_run ? size : 0; i--;)
        ((unsigned char *)variable)[i] = 0;
}
#endif

/* Prints "source:line: error: ..." and exits with status 1. Line 0 leaves the line out. */
BASALT_COLD _Noreturn void basalt_fail(int line, const char *format, ...) BASALT_PRINTF(2, 3);

/* Makes the random numbers that follow the same on every run and machine. */
void basalt_seed(uint64_t seed);

/* Endless recursion ends at this depth, or sooner if the stack is used up. Counting the calls
 * gives every mode the same limit, and stops a compiler from turning the recursion into a loop. */
enum { BASALT_MAX_DEPTH = 2000000 };
extern int basalt_depth;
extern const char *basalt_stack_limit;
BASALT_COLD _Noreturn void basalt_fail_too_deep(int line);

/* In WebAssembly a frame takes no addresses unless it has a variable that needs one. */
#if defined(__GNUC__) && !defined(__wasm__)
#define BASALT_STACK_POINTER() ((const char *)__builtin_frame_address(0))
#else
#define BASALT_STACK_POINTER() (&(const char){0})
#endif

/* Counts a call, and tells whether it is one too many. BASALT_LEAVE undoes it. */
#define BASALT_ENTER_FAILS()                             \
    BASALT_UNLIKELY(++basalt_depth > BASALT_MAX_DEPTH || \
                    BASALT_STACK_POINTER() < basalt_stack_limit)
#define BASALT_ENTER(line) (BASALT_ENTER_FAILS() ? basalt_fail_too_deep(line) : (void)0)
#define BASALT_LEAVE() ((void)basalt_depth--)

#endif
