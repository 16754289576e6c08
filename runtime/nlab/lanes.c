#include "runtime/nlab/lanes.h"

/* The macros take types and statements, and int8_t is a number here. */
/* NOLINTBEGIN(bugprone-macro-parentheses,bugprone-signed-char-misuse,readability-function-size) */

#ifdef __GNUC__
#define BASALT_LANES(size) __attribute__((vector_size(size), may_alias))
#define ONE_IF(test) (Lanes)(-(test)) /* a test of vectors gives -1 */
#else
#define BASALT_LANES(size)
#define ONE_IF(test) (Lanes)(test)
#endif

/* On x86-64 only an old processor runs the portable kernels, so there they are kept short. */
#ifdef __x86_64__
#define PORTABLE_VECTORS 2
#else
#define PORTABLE_VECTORS 8
#endif

#define FOR_HELD(statement) FOR_EIGHT_OF(i, if (i < HELD_VECTORS) statement)

/* What follows are the parts of run_steps. They are macros because each size of lane and of
 * register has its own types. */

/* Two ways to load narrower cells. gcc makes several instructions of the first. */
#define WIDEN_PORTABLY(From, instruction)              \
    do {                                               \
        Batch batch;                                   \
        for (size_t i = 0; i < BATCH_CELLS; i++)       \
            batch.cells[i] = ((const From *)cells)[i]; \
        FOR_HELD(other[i] = batch.lanes[i]);           \
    } while (0)
#define WIDEN_ON_X86(From, instruction)    \
    FOR_HELD(__asm__(instruction " %1, %0" \
                     : "=v"(other[i])      \
                     : "m"(((const From(*)[VECTOR_CELLS])cells)[i])))

#define WIDEN_TO_16(widen) widen(int8_t, "vpmovsxbw")
#define WIDEN_TO_32(widen)          \
    if (step->operand.size == 1)    \
        widen(int8_t, "vpmovsxbd"); \
    else                            \
        widen(int16_t, "vpmovsxwd")
#define WIDEN_TO_64(widen)            \
    if (step->operand.size == 1)      \
        widen(int8_t, "vpmovsxbq");   \
    else if (step->operand.size == 2) \
        widen(int16_t, "vpmovsxwq");  \
    else                              \
        widen(int32_t, "vpmovsxdq")

#define COMPARE(relation) FOR_HELD(held[i] = ONE_IF((Signed)held[i] relation(Signed) other[i]))

#define FETCH_CONSTANT FOR_HELD(other[i] = zero + (Unsigned)step->operand.constant)
#define FETCH_LANES FOR_HELD(other[i] = ((const Lanes *)cells)[i])

/* Adding 0U keeps a product of plain 16-bit integers from overflowing as an int. */
#define STEP_CASES(source, fetch)           \
    case STEP_CODE(STEP_LOAD, source):      \
        fetch;                              \
        FOR_HELD(held[i] = other[i]);       \
        break;                              \
    case STEP_CODE(STEP_ADD, source):       \
        fetch;                              \
        FOR_HELD(held[i] += other[i]);      \
        break;                              \
    case STEP_CODE(STEP_TIMES, source):     \
        fetch;                              \
        FOR_HELD(held[i] *= other[i] + 0U); \
        break;                              \
    case STEP_CODE(STEP_LESS, source):      \
        fetch;                              \
        COMPARE(<);                         \
        break;                              \
    case STEP_CODE(STEP_GREATER, source):   \
        fetch;                              \
        COMPARE(>);                         \
        break;                              \
    case STEP_CODE(STEP_EQUALS, source):    \
        fetch;                              \
        COMPARE(==);                        \
        break

#define ADD_MULTIPLE FOR_HELD(held[i] += (other[i] + 0U) * (Unsigned)step->operand.constant)

#define TAKE_STEP(widen_operand)                                                                \
    do {                                                                                        \
        uint8_t *cells = step->operand.cells + at * step->operand.stride;                       \
        Lanes other[HELD_VECTORS];                                                              \
        switch (step->code) {                                                                   \
            STEP_CASES(FROM_CONSTANT, FETCH_CONSTANT);                                          \
            STEP_CASES(FROM_LANES, FETCH_LANES);                                                \
            STEP_CASES(FROM_NARROWER, widen_operand);                                           \
        case STEP_CODE(STEP_ADD_MULTIPLE, FROM_LANES):                                          \
            FETCH_LANES;                                                                        \
            ADD_MULTIPLE;                                                                       \
            break;                                                                              \
        case STEP_CODE(STEP_ADD_MULTIPLE, FROM_NARROWER):                                       \
            widen_operand;                                                                      \
            ADD_MULTIPLE;                                                                       \
            break;                                                                              \
        case STEP_CODE(STEP_SPILL, FROM_LANES): FOR_HELD(((Lanes *)cells)[i] = held[i]); break; \
        default: break;                                                                         \
        }                                                                                       \
    } while (0)

#define STORE_NARROWER(To)                          \
    do {                                            \
        Batch batch;                                \
        FOR_HELD(batch.lanes[i] = held[i]);         \
        for (size_t i = 0; i < BATCH_CELLS; i++)    \
            ((To *)result)[i] = (To)batch.cells[i]; \
    } while (0)

#define STORE_RESULT()                                           \
    do {                                                         \
        uint8_t *result = sweep.result + at * sweep.result_size; \
        if (sweep.result_size == sizeof(Cell))                   \
            FOR_HELD(((Lanes *)result)[i] = held[i]);            \
        else if (sizeof(Cell) == 2 || sweep.result_size == 1)    \
            STORE_NARROWER(int8_t);                              \
        else if (sizeof(Cell) == 4 || sweep.result_size == 2)    \
            STORE_NARROWER(int16_t);                             \
        else                                                     \
            STORE_NARROWER(int32_t);                             \
    } while (0)

/* Choosing a step costs little beside the work on eight vectors. */
#define RUN_STEPS(SignedCell, UnsignedCell, register_size, widen_operand)      \
    do {                                                                       \
        typedef SignedCell Cell;                                               \
        typedef UnsignedCell Unsigned;                                         \
        typedef Cell Signed BASALT_LANES(register_size);                       \
        typedef Unsigned Lanes BASALT_LANES(register_size);                    \
        enum {                                                                 \
            VECTOR_CELLS = sizeof(Lanes) / sizeof(Cell),                       \
            BATCH_CELLS = HELD_VECTORS * VECTOR_CELLS                          \
        };                                                                     \
        typedef union {                                                        \
            Lanes lanes[HELD_VECTORS];                                         \
            Cell cells[BATCH_CELLS];                                           \
        } Batch;                                                               \
        const Lanes zero = {0};                                                \
        Lanes seen = zero, held[HELD_VECTORS];                                 \
        FOR_HELD(held[i] = zero);                                              \
        for (size_t at = 0; at < sweep.count; at += BATCH_CELLS) {             \
            for (const NlabStep *step = sweep.first; step < sweep.end; step++) \
                TAKE_STEP(widen_operand);                                      \
            if (sweep.is_signed)                                               \
                FOR_HELD(seen |= held[i] ^ (held[i] + held[i]));               \
            else                                                               \
                FOR_HELD(seen |= held[i]);                                     \
            STORE_RESULT();                                                    \
        }                                                                      \
        Batch last;                                                            \
        last.lanes[0] = seen;                                                  \
        for (size_t i = 0; i < VECTOR_CELLS; i++)                              \
            bits |= (Unsigned)last.cells[i];                                   \
    } while (0)

#define RUN_STEPS_OF_ANY_SIZE(register_size, held_vectors, widen)          \
    enum { HELD_VECTORS = held_vectors };                                  \
    const NlabSweep sweep = *shared_sweep; /* which no store can change */ \
    uint64_t bits = 0;                                                     \
    if (sweep.lane_size == sizeof(int16_t))                                \
        RUN_STEPS(int16_t, uint16_t, register_size, WIDEN_TO_16(widen));   \
    else if (sweep.lane_size == sizeof(int32_t))                           \
        RUN_STEPS(int32_t, uint32_t, register_size, WIDEN_TO_32(widen));   \
    else                                                                   \
        RUN_STEPS(int64_t, uint64_t, register_size, WIDEN_TO_64(widen));   \
    return bits

/* No sum reaches 256, so bytes can be added as words. */
BASALT_KERNEL void add_neighbours(uint8_t *restrict to, const uint8_t *restrict from,
                                  size_t columns, size_t count) {
    count -= count % NLAB_BATCH_CELLS;
    const uint8_t *above = from - columns, *below = from + columns;
    for (size_t i = 0; i < count; i += sizeof(NlabVector))
        VECTOR_AT(to + i) = VECTOR_AT(above + i - 1) + VECTOR_AT(above + i) +
                            VECTOR_AT(above + i + 1) + VECTOR_AT(from + i - 1) +
                            VECTOR_AT(from + i + 1) + VECTOR_AT(below + i - 1) +
                            VECTOR_AT(below + i) + VECTOR_AT(below + i + 1);
}

BASALT_VECTORISED static uint64_t run_steps_portably(const NlabSweep *shared_sweep) {
    RUN_STEPS_OF_ANY_SIZE(16, PORTABLE_VECTORS, WIDEN_PORTABLY);
}

BASALT_VECTORISED static void add_neighbours_portably(uint8_t *to, const uint8_t *from,
                                                      size_t columns, size_t count) {
    add_neighbours(to, from, columns, count);
}

#if defined(__GNUC__) && defined(__x86_64__)
BASALT_TARGET("avx2")
static uint64_t run_steps_with_avx2(const NlabSweep *shared_sweep) {
    RUN_STEPS_OF_ANY_SIZE(32, 8, WIDEN_ON_X86);
}

BASALT_TARGET("avx2")
static void add_neighbours_with_avx2(uint8_t *to, const uint8_t *from, size_t columns,
                                     size_t count) {
    add_neighbours(to, from, columns, count);
}

BASALT_TARGET("avx512bw,avx512dq")
static uint64_t run_steps_with_avx512(const NlabSweep *shared_sweep) {
    RUN_STEPS_OF_ANY_SIZE(64, 8, WIDEN_ON_X86);
}

BASALT_TARGET("avx512bw,avx512dq")
static void add_neighbours_with_avx512(uint8_t *to, const uint8_t *from, size_t columns,
                                       size_t count) {
    add_neighbours(to, from, columns, count);
}

/* NOLINTEND(bugprone-macro-parentheses,bugprone-signed-char-misuse,readability-function-size) */

const NlabLaneKernels *nlab_lane_kernels(void) {
    static const NlabLaneKernels kernels[] = {
        [NLAB_PORTABLE] = {run_steps_portably, add_neighbours_portably},
        [NLAB_AVX2] = {run_steps_with_avx2, add_neighbours_with_avx2},
        [NLAB_AVX512] = {run_steps_with_avx512, add_neighbours_with_avx512}};
    return &kernels[nlab_instructions()];
}
#else
const NlabLaneKernels *nlab_lane_kernels(void) {
    static const NlabLaneKernels kernels = {run_steps_portably, add_neighbours_portably};
    return &kernels;
}
#endif
