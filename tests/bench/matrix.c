#include <cblas.h>
#include <stdio.h>
#include <string.h>

enum { N = 1200 };
void dgetrf_(int *, int *, double *, int *, int *, int *);
void dgetri_(int *, double *, int *, int *, double *, int *, int *);
static double a[N][N], b[N][N], c[N][N], work[64 * N];

int main(void) {
    int n = N, work_size = 64 * N, pivots[N], info;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            a[i][j] = i == j ? 1 : 1.0 / (100 + i + 2 * j);
    memcpy(b, a, sizeof a);
    dgetrf_(&n, &n, *b, &n, pivots, &info);
    dgetri_(&n, *b, &n, pivots, work, &work_size, &info);
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, N, N, N, 1, *a, N, *b, N, 0, *c, N);
    double trace = 0;
    for (int i = 0; i < N; i++)
        trace += c[i][i];
    printf("%.0f\n", trace);
}
