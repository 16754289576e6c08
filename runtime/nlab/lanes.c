#include "runtime/nlab/lanes.h"

/* The macros take types and statements, and int8_t is a number here. */
/* NOLINTBEGIN(bugprone-macro-parentheses,bugprone-signed-char-misuse,readability-function-size) */

#ifdef __GNUC__
#define BASALT_LANES(size) __attribute__((vector_size(size), may_alias))
#define ONE_IF(test) (Lanes)(-(test)) /* a test of vectors gives -1 */
#define NO_OTHER_CASE __builtin_unreachable()
#else
#define BASALT_LANES(size)
#define ONE_IF(test) (Lanes)(test)
#define NO_OTHER_CASE break
#endif

/* On x86-64 only an old processor runs the portable kernels, so there they are kept short. */
#ifdef __x86_64__
#define PORTABLE_VECTORS 2
#else
#define PORTABLE_VECTORS 8
#endif

#define IF_HELD(index, statement) WITH_INDEX(i, index, if (i < HELD_VECTORS) statement)
#define FOR_HELD(statement)               \
    FOR_EIGHT_OF(pair, {                  \
        IF_HELD(2 * pair, statement);     \
        IF_HELD(2 * pair + 1, statement); \
    })

/* What follows are the parts of run_steps. They are macros because each size of lane and of
 * register has its own types. Those that take a `use` run it for each vector that is held, with the
 * operand's vector in `other`. */

/* Two ways to load narrower cells. gcc makes several instructions of the first. */
#define WIDEN_PORTABLY(From, instruction, use)         \
    do {                                               \
        Batch batch;                                   \
        for (size_t i = 0; i < BATCH_CELLS; i++)       \
            batch.cells[i] = ((const From *)cells)[i]; \
        FOR_HELD((other = batch.lanes[i], use));       \
    } while (0)
#define WIDEN_ON_X86(From, instruction, use)                     \
    FOR_HELD({                                                   \
        __asm__(instruction " %1, %0"                            \
                : "=v"(other)                                    \
                : "m"(((const From(*)[VECTOR_CELLS])cells)[i])); \
        use;                                                     \
    })

#define WIDEN_TO_16(widen, use) widen(int8_t, "vpmovsxbw", use)
#define WIDEN_TO_32(widen, use)          \
    if (step->operand.size == 1)         \
        widen(int8_t, "vpmovsxbd", use); \
    else                                 \
        widen(int16_t, "vpmovsxwd", use)
#define WIDEN_TO_64(widen, use)           \
    if (step->operand.size == 1)          \
        widen(int8_t, "vpmovsxbq", use);  \
    else if (step->operand.size == 2)     \
        widen(int16_t, "vpmovsxwq", use); \
    else                                  \
        widen(int32_t, "vpmovsxdq", use)

#define COMPARISON(relation) ONE_IF((Signed)held[i] relation(Signed) other)

#define ARRAY_CASES(kind, use, widen_to, widen)                                                  \
    case STEP_CODE(kind, FROM_LANES): FOR_HELD((other = ((const Lanes *)cells)[i], use)); break; \
    case STEP_CODE(kind, FROM_NARROWER):                                                         \
        widen_to(widen, use);                                                                    \
        break
#define STEP_CASES(kind, use, widen_to, widen)           \
    case STEP_CODE(kind, FROM_CONSTANT):                 \
        other = zero + (Unsigned)step->operand.constant; \
        FOR_HELD(use);                                   \
        break;                                           \
        ARRAY_CASES(kind, use, widen_to, widen)

/* Adding 0U keeps a product of plain 16-bit integers from overflowing as an int. */
#define TAKE_STEP(widen_to, widen)                                                              \
    do {                                                                                        \
        uint8_t *cells = step->operand.cells + at * step->operand.stride;                       \
        Lanes other;                                                                            \
        switch (step->code) {                                                                   \
            STEP_CASES(STEP_LOAD, held[i] = other, widen_to, widen);                            \
            STEP_CASES(STEP_ADD, held[i] += other, widen_to, widen);                            \
            STEP_CASES(STEP_TIMES, held[i] *= other + 0U, widen_to, widen);                     \
            STEP_CASES(STEP_LESS, held[i] = COMPARISON(<), widen_to, widen);                    \
            STEP_CASES(STEP_GREATER, held[i] = COMPARISON(>), widen_to, widen);                 \
            STEP_CASES(STEP_EQUALS, held[i] = COMPARISON(==), widen_to, widen);                 \
            ARRAY_CASES(STEP_ADD_MULTIPLE,                                                      \
                        held[i] += (other + 0U) * (Unsigned)step->operand.constant, widen_to,   \
                        widen);                                                                 \
        case STEP_CODE(STEP_SPILL, FROM_LANES): FOR_HELD(((Lanes *)cells)[i] = held[i]); break; \
        default: NO_OTHER_CASE;                                                                 \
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

/* Choosing a step costs as much as the work on several vectors, so half the registers are held. */
#define RUN_STEPS(SignedCell, UnsignedCell, register_size, most_held, widen_to, widen) \
    do {                                                                               \
        typedef SignedCell Cell;                                                       \
        typedef UnsignedCell Unsigned;                                                 \
        typedef Cell Signed BASALT_LANES(register_size);                               \
        typedef Unsigned Lanes BASALT_LANES(register_size);                            \
        enum {                                                                         \
            VECTOR_CELLS = sizeof(Lanes) / sizeof(Cell),                               \
            FITTING = NLAB_BATCH_CELLS / VECTOR_CELLS,                                 \
            HELD_VECTORS = FITTING < (most_held) ? FITTING : (most_held),              \
            BATCH_CELLS = HELD_VECTORS * VECTOR_CELLS                                  \
        };                                                                             \
        typedef union {                                                                \
            Lanes lanes[HELD_VECTORS];                                                 \
            Cell cells[BATCH_CELLS];                                                   \
        } Batch;                                                                       \
        const Lanes zero = {0};                                                        \
        Lanes seen = zero, held[HELD_VECTORS];                                         \
        FOR_HELD(held[i] = zero);                                                      \
        for (size_t at = 0; at < sweep.count; at += BATCH_CELLS) {                     \
            for (const NlabStep *step = sweep.first; step < sweep.end; step++)         \
                TAKE_STEP(widen_to, widen);                                            \
            if (sweep.is_signed)                                                       \
                FOR_HELD(seen |= held[i] ^ (held[i] + held[i]));                       \
            else                                                                       \
                FOR_HELD(seen |= held[i]);                                             \
            STORE_RESULT();                                                            \
        }                                                                              \
        Batch last;                                                                    \
        last.lanes[0] = seen;                                                          \
        for (size_t i = 0; i < VECTOR_CELLS; i++)                                      \
            bits |= (Unsigned)last.cells[i];                                           \
    } while (0)

#define RUN_STEPS_OF_ANY_SIZE(register_size, most_held, widen)                      \
    const NlabSweep sweep = *shared_sweep; /* which no store can change */          \
    uint64_t bits = 0;                                                              \
    if (sweep.lane_size == sizeof(int16_t))                                         \
        RUN_STEPS(int16_t, uint16_t, register_size, most_held, WIDEN_TO_16, widen); \
    else if (sweep.lane_size == sizeof(int32_t))                                    \
        RUN_STEPS(int32_t, uint32_t, register_size, most_held, WIDEN_TO_32, widen); \
    else                                                                            \
        RUN_STEPS(int64_t, uint64_t, register_size, most_held, WIDEN_TO_64, widen); \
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
    RUN_STEPS_OF_ANY_SIZE(64, 16, WIDEN_ON_X86);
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
