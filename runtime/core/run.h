/* The life of one run. A process may hold many in turn, so no state may outlast basalt_finish. */
#ifndef RUNTIME_CORE_RUN_H
#define RUNTIME_CORE_RUN_H

#include <basalt/core.h>
#include <stdarg.h>

/* As given to basalt_start. */
extern const char *basalt_source;

/* If set, basalt_exit calls it in place of exit; it does not return. */
extern void (*basalt_escape)(int status);

/* If set, it tells the host which program to run once this one has ended. */
extern void (*basalt_run_next)(const char *path);

/* Set by the first allocation. It runs after the hooks, which may still use their memory. */
extern void (*basalt_release_all)(void);

/* Has basalt_finish call `hook`, once however often it is asked, latest first. A hook resets its
 * file's state, and may still print. */
void basalt_at_finish(void (*hook)(void));

/* Prints "source:line: severity: ..." and a newline, after the output so far. */
void basalt_report(int line, const char *severity, const char *format, ...) BASALT_PRINTF(3, 4);
void basalt_vreport(int line, const char *severity, const char *format, va_list arguments);

#endif
