/* Saving a program's work when a signal ends it. */
#ifndef RUNTIME_CORE_PLATFORM_RESCUE_H
#define RUNTIME_CORE_PLATFORM_RESCUE_H

#include <basalt/core.h>
#include <stdio.h>

/* Until the run finishes, Ctrl-C and its kin call `rescue` and then do what they did before. */
void basalt_rescue_at_signal(void (*rescue)(void));
/* Between these two calls, a signal waits. */
void basalt_hold_rescue(void);
void basalt_allow_rescue(void);

/* Writes to an unbuffered stream in a way that a signal's handler may. Returns how many bytes went;
 * errno says why the rest did not. */
size_t basalt_write_now(FILE *stream, const uint8_t *bytes, size_t count);

#endif
