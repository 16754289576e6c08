/* Builds a circuit gate by gate, with the simplest gates that will do. */
#include "runtime/nlab/circuit.h"

#include <string.h>

#include "runtime/core/run.h"

enum { GATE_CACHE_SIZE = 256 };

static NlabCircuit draft;
/* By a hash of their inputs. An entry may be stale, so the gate is compared before it is used. */
static uint32_t recent_gates[GATE_CACHE_SIZE];

static void forget_draft(void) {
    memset(&draft, 0, sizeof draft);
}

static uint32_t wire_of(NlabSignal signal) {
    return signal >> 1;
}

static bool is_negated(NlabSignal signal) {
    return signal & 1;
}

static bool is_plain(NlabSignal signal) {
    return signal != SIGNAL_FALSE && !is_negated(signal);
}

static inline uint32_t new_wire(NlabPlace place, uint8_t *strip) {
    if (draft.wire_count == draft.wire_capacity)
        draft.wires = nlab_reserve(draft.wires, draft.wire_count + 1, &draft.wire_capacity,
                                   sizeof *draft.wires);
    draft.wires[draft.wire_count] = (NlabWire){.strip = strip, .place = place};
    return (uint32_t)draft.wire_count++;
}

NlabCircuit *nlab_begin_circuit(void) {
    if (!draft.wires)
        basalt_at_finish(forget_draft);
    draft.gate_count = draft.wire_count = 0;
    new_wire(WIRE_OF_CELLS, NULL);
    new_wire(WIRE_OF_CELLS, NULL);
    return &draft;
}

/* The inputs are wires, of which unused ones are 0. Returns the first output; the others follow. */
static inline NlabSignal new_gate(NlabGateKind kind, uint32_t a, uint32_t b, uint32_t c,
                                  uint32_t d) {
    if (draft.gate_count == draft.gate_capacity)
        draft.gates = nlab_reserve(draft.gates, draft.gate_count + 1, &draft.gate_capacity,
                                   sizeof *draft.gates);
    NlabGate *gate = &draft.gates[draft.gate_count++];
    int output_count = kind == GATE_COUNT                              ? 4
                       : kind == GATE_ADD || kind == GATE_MULTIPLY_ADD ? 2
                                                                       : 1;
    *gate = (NlabGate){kind, d ? 4 : c ? 3 : 2, (uint8_t)output_count, {a, b, c, d}, {0}};
    for (int i = 0; i < output_count; i++)
        gate->outputs[i] = new_wire(WIRE_UNPLACED, NULL);
    return gate->outputs[0] << 1;
}

/* Tests of one value against several constants have most of their gates in common. */
static NlabSignal logic_gate(NlabGateKind kind, NlabSignal left, NlabSignal right) {
    uint32_t a = wire_of(left), b = wire_of(right);
    uint32_t *recent = &recent_gates[(a * 29 + b * 4 + kind) % GATE_CACHE_SIZE];
    if (*recent < draft.gate_count) {
        const NlabGate *gate = &draft.gates[*recent];
        if (gate->kind == kind && gate->inputs[0] == a && gate->inputs[1] == b)
            return gate->outputs[0] << 1;
    }
    *recent = (uint32_t)draft.gate_count;
    return new_gate(kind, a, b, 0, 0);
}

NlabSignal nlab_input(uint8_t *plane) {
    return new_wire(WIRE_IN_PLANE, plane) << 1;
}

/* A gate writes straight to the plane, unless its wire is negated or has a place already. */
void nlab_output(NlabSignal signal, uint8_t *plane) {
    uint32_t wire = wire_of(signal);
    if (is_negated(signal) || draft.wires[wire].place != WIRE_UNPLACED) {
        bool inverts = is_negated(signal) == (wire != 0);
        NlabGateKind kind = inverts ? GATE_AND_NOT : GATE_AND;
        wire = wire_of(new_gate(kind, CELLS_WIRE, wire ? wire : CELLS_WIRE, 0, 0));
    }
    draft.wires[wire] = (NlabWire){.strip = plane, .place = WIRE_IN_PLANE};
}

NlabSignal nlab_and(NlabSignal a, NlabSignal b) {
    if (a == SIGNAL_FALSE || b == SIGNAL_FALSE || a == nlab_not(b))
        return SIGNAL_FALSE;
    if (a == SIGNAL_TRUE || b == SIGNAL_TRUE || a == b)
        return a == SIGNAL_TRUE ? b : a;
    if (is_negated(a))
        return is_negated(b) ? nlab_not(logic_gate(GATE_OR, a, b)) : logic_gate(GATE_AND_NOT, b, a);
    return logic_gate(is_negated(b) ? GATE_AND_NOT : GATE_AND, a, b);
}

NlabSignal nlab_or(NlabSignal a, NlabSignal b) {
    return nlab_not(nlab_and(nlab_not(a), nlab_not(b)));
}

NlabSignal nlab_xor(NlabSignal a, NlabSignal b) {
    if (!wire_of(a) || !wire_of(b) || wire_of(a) == wire_of(b))
        return a ^ b;
    return logic_gate(GATE_XOR, a, b) | is_negated(a ^ b);
}

NlabSignal nlab_majority(NlabSignal a, NlabSignal b, NlabSignal c) {
    if (!wire_of(c))
        return c == SIGNAL_TRUE ? nlab_or(a, b) : nlab_and(a, b);
    int negations = is_negated(a) + is_negated(b) + is_negated(c);
    if (!wire_of(a) || !wire_of(b) || (negations == 1 && !is_negated(c)))
        return nlab_majority(c, a, b);
    if (negations >= 2)
        return nlab_not(nlab_majority(nlab_not(a), nlab_not(b), nlab_not(c)));
    if (negations)
        return new_gate(GATE_BORROW, wire_of(a), wire_of(b), wire_of(c), 0);
    return new_gate(GATE_ADD, wire_of(a), wire_of(b), wire_of(c), 0) + 2;
}

NlabSum nlab_multiply_add(NlabSignal a, NlabSignal b, NlabSignal c, NlabSignal d) {
    NlabSignal sum;
    if (is_plain(a) && is_plain(b) && is_plain(c) && is_plain(d)) {
        sum = new_gate(GATE_MULTIPLY_ADD, wire_of(a), wire_of(b), wire_of(c), wire_of(d));
        return (NlabSum){sum, sum + 2};
    }
    c = nlab_and(c, d);
    if (is_plain(a) && is_plain(b) && is_plain(c)) {
        sum = new_gate(GATE_ADD, wire_of(a), wire_of(b), wire_of(c), 0);
        return (NlabSum){sum, sum + 2};
    }
    sum = nlab_xor(nlab_xor(a, b), c);
    return (NlabSum){sum, nlab_majority(a, b, c)};
}

void nlab_count_neighbours(uint8_t *plane, NlabSignal count[GATE_PINS]) {
    NlabSignal first = new_gate(GATE_COUNT, wire_of(nlab_input(plane)), CELLS_WIRE, 0, 0);
    for (NlabSignal i = 0; i < GATE_PINS; i++)
        count[i] = first + 2 * i;
}
