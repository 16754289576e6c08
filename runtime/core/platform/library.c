#include "runtime/core/platform/library.h"

#include "runtime/core/platform/system.h"

#if defined(BASALT_POSIX)
#include <dlfcn.h>
#include <string.h>
#ifdef __linux__
#include <sys/auxv.h>
#endif

BasaltLibrary *basalt_load_library(const char *name) {
#ifdef __linux__
    /* A static program has no loader. glibc's dlopen would try anyway, and the library crash. */
    if (!getauxval(AT_BASE))
        return NULL;
#endif
    return dlopen(name, RTLD_LAZY);
}

BasaltFunction basalt_find_function(BasaltLibrary *library, const char *name) {
    void *address = library ? dlsym(library, name) : NULL;
    BasaltFunction function; /* ISO C has no cast from the one to the other. */
    memcpy(&function, &address, sizeof function);
    return function;
}

#elif defined(BASALT_WINDOWS)
/* <windows.h> would take thousands of names from the program. */
BasaltLibrary *__stdcall LoadLibraryA(const char *name);
BasaltFunction __stdcall GetProcAddress(BasaltLibrary *library, const char *name);

BasaltLibrary *basalt_load_library(const char *name) {
    return LoadLibraryA(name);
}

BasaltFunction basalt_find_function(BasaltLibrary *library, const char *name) {
    return library ? GetProcAddress(library, name) : NULL;
}

#else
BasaltLibrary *basalt_load_library(const char *name) {
    (void)name;
    return NULL;
}

BasaltFunction basalt_find_function(BasaltLibrary *library, const char *name) {
    (void)library;
    (void)name;
    return NULL;
}
#endif
