/* Saving a program's work when a signal ends it. These signals have no other handler in the
 * runtime, so it does not matter who asks first. */
#ifndef RUNTIME_CORE_PLATFORM_RESCUE_H
#define RUNTIME_CORE_PLATFORM_RESCUE_H

#include <basalt/core.h>
#include <stdio.h>

/* Until the run finishes, Ctrl-C and its kin call `rescue` and then do what they did before. */
void basalt_rescue_at_signal(void (*rescue)(void));
/* Until this is called with NULL, such a signal only calls `note`, whose owner must send it again.
 * Any thread may pass NULL. */
void basalt_postpone_signals(void (*note)(int number));
/* Between these two calls, a signal waits. */
void basalt_hold_rescue(void);
void basalt_allow_rescue(void);

/* Writes to an unbuffered stream in a way that a signal's handler may. Returns how many bytes went;
 * errno says why the rest did not. */
size_t basalt_write_now(FILE *stream, const uint8_t *bytes, size_t count);

#endif
