/* Which system the runtime is being compiled for. Only the files of this folder go beyond ISO C,
 * and each need has a fallback within it. -DBASALT_ISO_C takes all the fallbacks. */
#ifndef RUNTIME_CORE_PLATFORM_SYSTEM_H
#define RUNTIME_CORE_PLATFORM_SYSTEM_H

#include <basalt/core.h>

#ifndef BASALT_ISO_C
#if defined(_WIN32)
#define BASALT_WINDOWS 1
#elif defined(__wasi__)
#define BASALT_WASI 1
#elif defined(__unix__) || defined(__APPLE__)
#define BASALT_POSIX 1
#endif
#endif

#endif
