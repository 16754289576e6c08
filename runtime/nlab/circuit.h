/* A pending value is computed as a logic circuit from its operands' planes to its own. One circuit
 * is built at a time. Constants and negations fold away as it is built, and cost nothing. */
#ifndef RUNTIME_NLAB_CIRCUIT_H
#define RUNTIME_NLAB_CIRCUIT_H

#include "runtime/nlab/kernels.h"

/* Twice the index of a wire, plus 1 if it is negated. */
typedef uint32_t NlabSignal;

/* Wire 0 is constant and has no bits in memory. Wire 1 is set in cells and clear in spare bits. */
enum { SIGNAL_FALSE, SIGNAL_TRUE, CELLS_WIRE = 1 };

typedef struct {
    NlabSignal sum, carry;
} NlabSum;

typedef struct {
    NlabGate *gates;
    NlabWire *wires;
    size_t gate_count, gate_capacity, wire_count, wire_capacity;
} NlabCircuit;

/* ---- circuit.c ---- */

NlabCircuit *nlab_begin_circuit(void);
NlabSignal nlab_input(uint8_t *plane);
void nlab_output(NlabSignal signal, uint8_t *plane);

NlabSignal nlab_and(NlabSignal a, NlabSignal b);
NlabSignal nlab_or(NlabSignal a, NlabSignal b);
NlabSignal nlab_xor(NlabSignal a, NlabSignal b);
NlabSignal nlab_majority(NlabSignal a, NlabSignal b, NlabSignal c);
/* a + b + c * d */
NlabSum nlab_multiply_add(NlabSignal a, NlabSignal b, NlabSignal c, NlabSignal d);
void nlab_count_neighbours(uint8_t *plane, NlabSignal count[GATE_PINS]);

BASALT_INLINE NlabSignal nlab_not(NlabSignal signal) {
    return signal ^ 1;
}

/* ---- arithmetic.c ---- */

/* Gives planes to a pending value that has been surveyed, and whose sources have planes. */
void nlab_compute_planes(NlabValue *value);

/* ---- schedule.c ---- */

/* Runs the circuit over planes that are laid out as those of `result`. */
void nlab_run_circuit(NlabCircuit *circuit, const NlabValue *result);

#endif
