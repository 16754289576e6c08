#include "runtime/basic/blas.h"

#include "runtime/core/platform/library.h"
#include "runtime/core/platform/process.h"

/* OpenBLAS maps a large buffer for each thread, and retries for ever if it cannot. */
static bool has_room_for_blas(void) {
    return basalt_address_space() == SIZE_MAX ||
           basalt_address_space() >> 28 >= 16 + (size_t)basalt_processor_count();
}

const Blas *basic_load_blas(void) {
    static Blas blas;
    static bool has_tried;
    if (!has_tried && has_room_for_blas()) {
        BasaltLibrary *library = basalt_load_library("libopenblas.so.0");
        blas.dgemm = (BlasMultiply)basalt_find_function(library, "dgemm_");
        blas.dgetrf = (BlasFactorise)basalt_find_function(library, "dgetrf_");
        blas.dgetri = (BlasInvert)basalt_find_function(library, "dgetri_");
    }
    has_tried = true;
    return blas.dgemm && blas.dgetrf && blas.dgetri ? &blas : NULL;
}
