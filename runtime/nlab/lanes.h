/* The kernels for plain cells. A vector register holds one cell in each of its lanes. */
#ifndef RUNTIME_NLAB_LANES_H
#define RUNTIME_NLAB_LANES_H

#include "runtime/nlab/processor.h"

enum { NLAB_HELD_SIZE = 16 * NLAB_VECTOR_SIZE }; /* the most bytes that are held in registers */

/* Each step works on the cells that are held in registers, and on an operand. */
typedef enum {
    STEP_LOAD,
    STEP_ADD,
    STEP_TIMES,
    STEP_LESS,
    STEP_GREATER,
    STEP_EQUALS,
    STEP_ADD_MULTIPLE, /* the operand's cells times its constant */
    STEP_SPILL,        /* to the operand */
} NlabStepKind;

typedef struct {
    uint8_t *cells;
    int64_t constant;
    uint32_t size;   /* of a cell, which is no more than a lane's; 0 for the constant */
    uint32_t stride; /* that size in an array; 0 in a spill, which each batch uses in turn */
} NlabOperand;

typedef enum { FROM_CONSTANT, FROM_LANES, FROM_NARROWER, STEP_SOURCES } NlabStepSource;

#define STEP_CODE(kind, source) ((kind)*STEP_SOURCES + (source))

typedef struct {
    int code;
    NlabOperand operand;
} NlabStep;

typedef struct {
    const NlabStep *first, *end;
    size_t lane_size; /* 2, 4 or 8 */
    uint8_t *result;  /* takes what the last step leaves; it may be an operand of its own size */
    size_t result_size, count;
    bool is_signed; /* the result may be */
} NlabSweep;

typedef struct {
    /* Returns a number with as many bits as the widest of the result's cells, a sign included. */
    uint64_t (*run_steps)(const NlabSweep *sweep);
    /* Adds up the eight bytes round each byte, as if each row ran on into the next. */
    void (*add_neighbours)(uint8_t *to, const uint8_t *from, size_t columns, size_t count);
} NlabLaneKernels;

/* Every `count` is a multiple of NLAB_BATCH_CELLS. */
const NlabLaneKernels *nlab_lane_kernels(void);

BASALT_INLINE NlabOperand nlab_array_operand(const NlabValue *array) {
    uint32_t size = (uint32_t)array->cell_size;
    return (NlabOperand){.cells = array->cells, .size = size, .stride = size};
}

BASALT_INLINE NlabStep nlab_step(NlabStepKind kind, NlabOperand operand, size_t lane_size) {
    static uint8_t no_cells; /* a step finds its cells before it looks at its code */
    if (!operand.size)
        return (NlabStep){STEP_CODE(kind, FROM_CONSTANT),
                          {.cells = &no_cells, .constant = operand.constant}};
    return (NlabStep){STEP_CODE(kind, operand.size == lane_size ? FROM_LANES : FROM_NARROWER),
                      operand};
}

#endif
