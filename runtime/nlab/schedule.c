/* Runs a circuit over whole planes, a strip at a time. The strips are short enough for the wires
 * between gates to stay in the processor's first cache, in slots that are used again and again. */
#include <string.h>

#include "runtime/core/run.h"
#include "runtime/nlab/circuit.h"

enum { STRIP_SIZE = 1024 };

static struct {
    uint32_t *free_slots;
    size_t free_count, free_capacity;
    uint32_t slot_count;
    NlabBlock slots;
    NlabBlock cells; /* the bits of CELLS_WIRE, which repeat with every row */
    size_t cells_columns, cells_length;
} workspace;

static void forget_workspace(void) {
    memset(&workspace, 0, sizeof workspace);
}

static void place_in_slot(NlabWire *wire) {
    if (wire->place != WIRE_UNPLACED)
        return;
    wire->place = WIRE_IN_SLOT;
    wire->slot = workspace.free_count ? workspace.free_slots[--workspace.free_count]
                                      : workspace.slot_count++;
}

/* Going backwards, a wire takes its slot at its last reader and frees it at its writer. Returns
 * false for a gate that nothing reads. */
static bool place_pins(const NlabGate *gate, NlabWire *wires) {
    bool is_read = false;
    for (int i = 0; i < gate->output_count; i++)
        is_read |= wires[gate->outputs[i]].place != WIRE_UNPLACED;
    if (!is_read)
        return false;
    for (int i = 0; i < gate->output_count; i++)
        place_in_slot(&wires[gate->outputs[i]]);
    for (int i = 0; i < gate->output_count; i++)
        if (wires[gate->outputs[i]].place == WIRE_IN_SLOT)
            workspace.free_slots[workspace.free_count++] = wires[gate->outputs[i]].slot;
    for (int i = 0; i < gate->input_count; i++)
        place_in_slot(&wires[gate->inputs[i]]);
    return true;
}

static NlabPlan make_plan(NlabCircuit *circuit, size_t row_size) {
    workspace.free_slots = nlab_reserve(workspace.free_slots, circuit->wire_count,
                                        &workspace.free_capacity, sizeof *workspace.free_slots);
    workspace.free_count = workspace.slot_count = 0;
    NlabGate *end = circuit->gates + circuit->gate_count, *first = end;
    for (size_t i = circuit->gate_count; i-- > 0;)
        if (place_pins(&circuit->gates[i], circuit->wires))
            *--first = circuit->gates[i];
    return (NlabPlan){.first = first, .end = end, .wires = circuit->wires, .row_size = row_size};
}

static void allocate_slots(NlabCircuit *circuit, size_t strip_size) {
    NlabBlock *slots = &workspace.slots;
    slots->bytes = nlab_reserve(slots->bytes, workspace.slot_count * strip_size + NLAB_VECTOR_SIZE,
                                &slots->size, 1);
    uint8_t *first = nlab_align(slots->bytes);
    for (size_t i = 0; i < circuit->wire_count; i++)
        if (circuit->wires[i].place == WIRE_IN_SLOT)
            circuit->wires[i].strip = first + circuit->wires[i].slot * strip_size;
}

/* Enough rows for a strip to start anywhere in the first. */
static void mark_cells(const NlabValue *result, size_t strip_size) {
    size_t columns = result->shape.columns, length = result->row_size + strip_size;
    if (workspace.cells_columns == columns && workspace.cells_length >= length)
        return;
    uint8_t *cells = nlab_reserve(workspace.cells.bytes, length, &workspace.cells.size, 1);
    memset(cells, 0xFF, length);
    for (size_t last = columns / 8; last < length; last += result->row_size)
        cells[last] = (uint8_t)((1U << columns % 8) - 1);
    workspace.cells.bytes = cells;
    workspace.cells_columns = columns;
    workspace.cells_length = length;
}

/* The list goes in the room that the free slots no longer need. */
static void list_moving_wires(const NlabCircuit *circuit, NlabPlan *plan) {
    plan->moving = workspace.free_slots;
    for (uint32_t i = 0; i < circuit->wire_count; i++)
        if (circuit->wires[i].place == WIRE_IN_PLANE)
            workspace.free_slots[plan->moving_count++] = i;
}

void nlab_run_circuit(NlabCircuit *circuit, const NlabValue *result) {
    if (!workspace.free_slots)
        basalt_at_finish(forget_workspace);
    NlabKernels kernels = nlab_kernels();
    NlabPlan plan = make_plan(circuit, result->row_size);
    size_t strip_size = result->plane_size < STRIP_SIZE ? result->plane_size : STRIP_SIZE;
    allocate_slots(circuit, strip_size);
    mark_cells(result, strip_size);
    if (strip_size < result->plane_size)
        list_moving_wires(circuit, &plan);
    for (size_t done = 0; done < result->plane_size; done += strip_size) {
        size_t left = result->plane_size - done, size = left < strip_size ? left : strip_size;
        circuit->wires[CELLS_WIRE].strip = workspace.cells.bytes + done % result->row_size;
        kernels(&plan, size);
        for (size_t i = 0; i < plan.moving_count; i++)
            circuit->wires[plan.moving[i]].strip += size;
    }
}
