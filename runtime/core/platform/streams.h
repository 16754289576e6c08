/* What ISO C does not say about the standard streams. */
#ifndef RUNTIME_CORE_PLATFORM_STREAMS_H
#define RUNTIME_CORE_PLATFORM_STREAMS_H

#include <stdio.h>

#include "runtime/core/platform/system.h"

/* getc and putc, without a lock for each byte. */
#if defined(BASALT_POSIX) || defined(BASALT_WASI)
#define BASALT_GETC getc_unlocked
#define BASALT_PUTC putc_unlocked
#else
#define BASALT_GETC getc
#define BASALT_PUTC putc
#endif

/* False only if stdin is known to have a byte at hand. */
BASALT_INLINE bool basalt_input_may_wait(void) {
#if defined(BASALT_POSIX) && defined(__GLIBC__)
    return stdin->_IO_read_ptr >= stdin->_IO_read_end;
#else
    return true;
#endif
}

/* False where that cannot be known. */
bool basalt_is_terminal(FILE *stream);

/* Keeps the system from changing line ends and from ending the input at a Ctrl-Z in a file. */
void basalt_keep_streams_exact(void);

#endif
