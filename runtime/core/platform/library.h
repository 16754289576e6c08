/* Shared libraries that are loaded when a program first needs them. */
#ifndef RUNTIME_CORE_PLATFORM_LIBRARY_H
#define RUNTIME_CORE_PLATFORM_LIBRARY_H

#include <basalt/core.h>

typedef struct BasaltLibrary BasaltLibrary;

/* Cast it to the function's real type before calling it. */
typedef void (*BasaltFunction)(void);

/* `name` is a file name such as "libm.so.6". NULL if there is none, or if this program cannot load
 * libraries, as when it is linked statically. A library stays loaded until the process ends. */
BasaltLibrary *basalt_load_library(const char *name);

/* NULL if the library lacks it, or is NULL itself. */
BasaltFunction basalt_find_function(BasaltLibrary *library, const char *name);

#endif
