#include "runtime/core/platform/streams.h"

#if defined(BASALT_POSIX) || defined(BASALT_WASI)
#include <unistd.h>

bool basalt_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

void basalt_keep_streams_exact(void) {
}

#elif defined(BASALT_WINDOWS)
#include <io.h>

int __stdcall GetConsoleMode(void *console, unsigned long *mode);

/* _isatty would count NUL too. */
bool basalt_is_terminal(FILE *stream) {
    unsigned long mode;
    return GetConsoleMode((void *)_get_osfhandle(_fileno(stream)), &mode);
}

void basalt_keep_streams_exact(void) {
    enum { BINARY_MODE = 0x8000 };
    FILE *const streams[] = {stdin, stdout, stderr};
    for (size_t i = 0; i < sizeof streams / sizeof *streams; i++)
        if (!basalt_is_terminal(streams[i]))
            _setmode(_fileno(streams[i]), BINARY_MODE);
}

#else
bool basalt_is_terminal(FILE *stream) {
    (void)stream;
    return false;
}

void basalt_keep_streams_exact(void) {
}
#endif
