/* The gates of a circuit, and the loops that apply them to strips of bit planes. */
#ifndef RUNTIME_NLAB_KERNELS_H
#define RUNTIME_NLAB_KERNELS_H

#include "runtime/nlab/processor.h"

/* Every gate gives 0 where all its inputs are 0, which keeps a plane's spare bits clear. */
typedef enum {
    GATE_AND,          /* a & b */
    GATE_AND_NOT,      /* a & ~b */
    GATE_OR,           /* a | b */
    GATE_XOR,          /* a ^ b */
    GATE_BORROW,       /* the majority of a, b and ~c */
    GATE_ADD,          /* the two bits of a + b + c */
    GATE_MULTIPLY_ADD, /* the two bits of a + b + c * d */
    GATE_COUNT,        /* where b is set, the four bits of the neighbour count in the plane a */
} NlabGateKind;

enum { GATE_PINS = 4 };

/* Pins are indices of wires. An output may share its place with an input. */
typedef struct {
    NlabGateKind kind;
    uint8_t input_count, output_count;
    uint32_t inputs[GATE_PINS], outputs[GATE_PINS];
} NlabGate;

typedef enum { WIRE_UNPLACED, WIRE_IN_PLANE, WIRE_IN_SLOT, WIRE_OF_CELLS } NlabPlace;

typedef struct {
    uint8_t *strip; /* its bits for the cells that are being worked on */
    NlabPlace place;
    uint32_t slot;
} NlabWire;

typedef struct {
    const NlabGate *first, *end;
    const NlabWire *wires;
    size_t row_size;
    const uint32_t *moving; /* the wires in planes, if those are longer than one strip */
    size_t moving_count;
} NlabPlan;

/* Applies each gate in turn to `size` bytes, a multiple of NLAB_VECTOR_SIZE. */
typedef void (*NlabKernels)(const NlabPlan *plan, size_t size);

NlabKernels nlab_kernels(void);

#endif
