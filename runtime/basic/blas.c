#include "runtime/basic/blas.h"

#include <dlfcn.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* OpenBLAS maps a large buffer for each thread, and retries for ever if it cannot. */
static bool has_room_for_blas(void) {
    const rlim_t needed = ((rlim_t)16 + (rlim_t)sysconf(_SC_NPROCESSORS_CONF)) << 28;
    struct rlimit space, data;
    return getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur >= needed &&
           getrlimit(RLIMIT_DATA, &data) == 0 && data.rlim_cur >= needed;
}

/* ISO C has no cast from dlsym's result to a function. */
static bool find_blas_function(void *library, const char *name, void *function) {
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

/* The library stays loaded, since its threads outlive a run. */
const Blas *basic_load_blas(void) {
    static Blas blas;
    static bool has_tried, is_loaded;
    if (!has_tried) {
        void *library = has_room_for_blas() ? dlopen("libopenblas.so.0", RTLD_LAZY) : NULL;
        has_tried = true;
        is_loaded = library && find_blas_function(library, "dgemm_", &blas.dgemm) &&
                    find_blas_function(library, "dgetrf_", &blas.dgetrf) &&
                    find_blas_function(library, "dgetri_", &blas.dgetri);
    }
    return is_loaded ? &blas : NULL;
}
