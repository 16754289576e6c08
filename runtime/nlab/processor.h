/* What the kernels need to be written once and compiled for each instruction set. */
#ifndef RUNTIME_NLAB_PROCESSOR_H
#define RUNTIME_NLAB_PROCESSOR_H

#include "runtime/nlab/value.h"

/* clang does well with a vector type that is wider than the registers. gcc does not, but it
 * vectorises a loop over words when it is told that the passes are independent. */
#if defined(__clang__)
#define BASALT_VECTOR __attribute__((vector_size(NLAB_VECTOR_SIZE), aligned(1), may_alias))
#define BASALT_VECTORISED
#define INDEPENDENT_PASSES _Pragma("unroll 2")
#elif defined(__GNUC__)
#define BASALT_VECTOR __attribute__((aligned(1), may_alias))
#define BASALT_VECTORISED __attribute__((optimize("O2", "tree-vectorize")))
#define INDEPENDENT_PASSES _Pragma("GCC ivdep") _Pragma("GCC unroll 4")
#else
#define BASALT_VECTOR
#define BASALT_VECTORISED
#define INDEPENDENT_PASSES
#endif

#ifdef __GNUC__
#define BASALT_KERNEL static inline __attribute__((always_inline))
#define PREFETCH(address) __builtin_prefetch((const void *)(address), 0, 2)
#else
#define BASALT_KERNEL static
#define PREFETCH(address) (void)(address)
#endif

typedef BASALT_VECTOR uint64_t NlabVector;

#define VECTOR_AT(bytes) (*(NlabVector *)(bytes))
#define BASALT_TARGET(name) BASALT_VECTORISED __attribute__((target(name)))

/* A loop from 0 to 7, written out so that what it indexes can stay in registers. */
#define WITH_INDEX(name, index, statement) \
    do {                                   \
        const size_t name = index;         \
        statement;                         \
    } while (0)
#define FOR_EIGHT_OF(name, statement)   \
    do {                                \
        WITH_INDEX(name, 0, statement); \
        WITH_INDEX(name, 1, statement); \
        WITH_INDEX(name, 2, statement); \
        WITH_INDEX(name, 3, statement); \
        WITH_INDEX(name, 4, statement); \
        WITH_INDEX(name, 5, statement); \
        WITH_INDEX(name, 6, statement); \
        WITH_INDEX(name, 7, statement); \
    } while (0)

typedef enum { NLAB_PORTABLE, NLAB_AVX2, NLAB_AVX512 } NlabInstructions;

/* The best that this processor has, but none above `nlab_instruction_limit`, which tests lower. */
NlabInstructions nlab_instructions(void);
extern NlabInstructions nlab_instruction_limit;

#endif
