/* OpenBLAS, loaded when a large matrix first needs it. Linking it would slow every start. */
#ifndef RUNTIME_BASIC_BLAS_H
#define RUNTIME_BASIC_BLAS_H

#include <basalt/core.h>

/* Fortran's interface: matrices by columns, and the lengths of strings at the end. */
typedef void (*BlasMultiply)(const char *transpose_a, const char *transpose_b, const int *m,
                             const int *n, const int *k, const double *alpha, const double *a,
                             const int *lda, const double *b, const int *ldb, const double *beta,
                             double *c, const int *ldc, size_t, size_t);
typedef void (*BlasFactorise)(const int *m, const int *n, double *a, const int *lda, int *pivots,
                              int *info);
typedef void (*BlasInvert)(const int *n, double *a, const int *lda, const int *pivots, double *work,
                           const int *work_size, int *info);

typedef struct {
    BlasMultiply dgemm;
    BlasFactorise dgetrf;
    BlasInvert dgetri;
} Blas;

/* NULL if it is not to be had. */
const Blas *basic_load_blas(void);

#endif
