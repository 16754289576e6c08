/* The kernels of gates. They are written once, and compiled once for each instruction set. */
#include "runtime/nlab/kernels.h"

enum { HARDWARE_PREFETCH_STREAMS = 8 };

/* Macros, as the way to pass a vector to a function depends on the instruction set. */
#define MAJORITY(a, b, c) (((a) & (b)) | ((c) & ((a) | (b))))
#define PIN_IN(index) (plan->wires[gate->inputs[index]].strip)
#define PIN_OUT(index) (plan->wires[gate->outputs[index]].strip)

/* Each cell's neighbour to one side. Shifting byte by byte is right for any byte order. */
#define BLEND_BITS(mask, set, clear) ((((set) ^ (clear)) & (mask)) ^ (clear))
#define WEST_OF(bytes) \
    BLEND_BITS(0x0101010101010101U, VECTOR_AT((bytes)-1) >> 7, VECTOR_AT(bytes) << 1)
#define EAST_OF(bytes) \
    BLEND_BITS(0x8080808080808080U, VECTOR_AT((bytes) + 1) << 7, VECTOR_AT(bytes) >> 1)

BASALT_KERNEL void run_logic(const NlabPlan *plan, const NlabGate *gate, NlabGateKind kind,
                             size_t size) {
    uint8_t *left = PIN_IN(0), *right = PIN_IN(1), *result = PIN_OUT(0);
    INDEPENDENT_PASSES
    for (size_t i = 0; i < size; i += sizeof(NlabVector)) {
        NlabVector a = VECTOR_AT(left + i), b = VECTOR_AT(right + i);
        VECTOR_AT(result + i) = kind == GATE_AND       ? a & b
                                : kind == GATE_AND_NOT ? a & ~b
                                : kind == GATE_OR      ? a | b
                                                       : a ^ b;
    }
}

BASALT_KERNEL void run_borrow(const NlabPlan *plan, const NlabGate *gate, size_t size) {
    uint8_t *first = PIN_IN(0), *second = PIN_IN(1), *third = PIN_IN(2), *result = PIN_OUT(0);
    INDEPENDENT_PASSES
    for (size_t i = 0; i < size; i += sizeof(NlabVector)) {
        NlabVector a = VECTOR_AT(first + i), b = VECTOR_AT(second + i), c = VECTOR_AT(third + i);
        VECTOR_AT(result + i) = MAJORITY(a, b, ~c);
    }
}

BASALT_KERNEL void run_adder(const NlabPlan *plan, const NlabGate *gate, bool multiplies,
                             size_t size) {
    uint8_t *first = PIN_IN(0), *second = PIN_IN(1), *third = PIN_IN(2), *factor = PIN_IN(3);
    uint8_t *sum = PIN_OUT(0), *carry = PIN_OUT(1);
    INDEPENDENT_PASSES
    for (size_t i = 0; i < size; i += sizeof(NlabVector)) {
        NlabVector a = VECTOR_AT(first + i), b = VECTOR_AT(second + i), c = VECTOR_AT(third + i);
        if (multiplies)
            c &= VECTOR_AT(factor + i);
        VECTOR_AT(sum + i) = a ^ b ^ c;
        VECTOR_AT(carry + i) = MAJORITY(a, b, c);
    }
}

/* Adds up the three cells above, the three below and the two beside, and then those sums. */
BASALT_KERNEL void run_count(const NlabPlan *plan, const NlabGate *gate, size_t size) {
    uint8_t *middle = PIN_IN(0), *above = middle - plan->row_size, *below = middle + plan->row_size;
    uint8_t *cells = PIN_IN(1);
    uint8_t *bit0 = PIN_OUT(0), *bit1 = PIN_OUT(1), *bit2 = PIN_OUT(2), *bit3 = PIN_OUT(3);
    INDEPENDENT_PASSES
    for (size_t i = 0; i < size; i += sizeof(NlabVector)) {
        NlabVector west = WEST_OF(above + i), at = VECTOR_AT(above + i), east = EAST_OF(above + i);
        NlabVector above1 = west ^ at ^ east, above2 = MAJORITY(west, at, east);
        west = WEST_OF(below + i), at = VECTOR_AT(below + i), east = EAST_OF(below + i);
        NlabVector below1 = west ^ at ^ east, below2 = MAJORITY(west, at, east);
        west = WEST_OF(middle + i), east = EAST_OF(middle + i);
        NlabVector beside1 = west ^ east, beside2 = west & east;
        NlabVector carry2 = MAJORITY(above1, below1, beside1), twos = above2 ^ below2 ^ beside2;
        NlabVector carry4 = carry2 & twos, fours = MAJORITY(above2, below2, beside2);
        NlabVector real = VECTOR_AT(cells + i);
        VECTOR_AT(bit0 + i) = (above1 ^ below1 ^ beside1) & real;
        VECTOR_AT(bit1 + i) = (carry2 ^ twos) & real;
        VECTOR_AT(bit2 + i) = (carry4 ^ fours) & real;
        VECTOR_AT(bit3 + i) = carry4 & fours & real;
    }
}

/* A circuit may read and write more planes than the processor can follow by itself. So between its
 * gates, each plane in turn has its next strip fetched. Returns how many have by now. */
BASALT_KERNEL size_t fetch_ahead(const NlabPlan *plan, const NlabGate *gate, size_t fetched,
                                 size_t size) {
    size_t due = (size_t)(gate - plan->first + 1) * plan->moving_count;
    for (; fetched * (size_t)(plan->end - plan->first) < due; fetched++) {
        uintptr_t next = (uintptr_t)plan->wires[plan->moving[fetched]].strip + size;
        for (size_t i = 0; i < size; i += NLAB_VECTOR_SIZE)
            PREFETCH(next + i);
    }
    return fetched;
}

BASALT_KERNEL void run_gates(const NlabPlan *shared_plan, size_t size) {
    const NlabPlan own_plan = *shared_plan, *plan = &own_plan; /* which no store can change */
    size -= size % NLAB_VECTOR_SIZE; /* none, but now the compiler knows */
    size_t fetched = 0;
    for (const NlabGate *gate = plan->first; gate < plan->end; gate++) {
        if (plan->moving_count > HARDWARE_PREFETCH_STREAMS)
            fetched = fetch_ahead(plan, gate, fetched, size);
        switch (gate->kind) {
        case GATE_AND: run_logic(plan, gate, GATE_AND, size); break;
        case GATE_AND_NOT: run_logic(plan, gate, GATE_AND_NOT, size); break;
        case GATE_OR: run_logic(plan, gate, GATE_OR, size); break;
        case GATE_XOR: run_logic(plan, gate, GATE_XOR, size); break;
        case GATE_BORROW: run_borrow(plan, gate, size); break;
        case GATE_ADD: run_adder(plan, gate, false, size); break;
        case GATE_MULTIPLY_ADD: run_adder(plan, gate, true, size); break;
        case GATE_COUNT: run_count(plan, gate, size); break;
        }
    }
}

BASALT_VECTORISED static void run_gates_portably(const NlabPlan *plan, size_t size) {
    run_gates(plan, size);
}

#if defined(__GNUC__) && defined(__x86_64__)
BASALT_TARGET("avx2") static void run_gates_with_avx2(const NlabPlan *plan, size_t size) {
    run_gates(plan, size);
}

BASALT_TARGET("avx512f") static void run_gates_with_avx512(const NlabPlan *plan, size_t size) {
    run_gates(plan, size);
}

NlabKernels nlab_kernels(void) {
    static const NlabKernels kernels[] = {[NLAB_PORTABLE] = run_gates_portably,
                                          [NLAB_AVX2] = run_gates_with_avx2,
                                          [NLAB_AVX512] = run_gates_with_avx512};
    return kernels[nlab_instructions()];
}
#else
NlabKernels nlab_kernels(void) {
    return run_gates_portably;
}
#endif
