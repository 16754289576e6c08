#include "runtime/nlab/sweep.h"

#include <string.h>

#include "runtime/core/run.h"

/* A load, two steps for its operator and a spill. */
enum { MAX_STEPS_PER_VALUE = 4 };

static struct {
    size_t lane_size;
    NlabStep *steps;
    size_t step_count, step_capacity, spill_count;
    NlabBlock spills;
} recipe;

static void forget_recipe(void) {
    memset(&recipe, 0, sizeof recipe);
}

static void begin_recipe(size_t lane_size, size_t value_count) {
    if (!recipe.steps)
        basalt_at_finish(forget_recipe);
    recipe.steps = nlab_reserve(recipe.steps, MAX_STEPS_PER_VALUE * value_count,
                                &recipe.step_capacity, sizeof *recipe.steps);
    recipe.spills.bytes = nlab_reserve(recipe.spills.bytes, (value_count + 1) * NLAB_HELD_SIZE,
                                       &recipe.spills.size, 1);
    recipe.lane_size = lane_size;
    recipe.step_count = recipe.spill_count = 0;
}

static void add_step(NlabStepKind kind, NlabOperand operand) {
    recipe.steps[recipe.step_count++] = nlab_step(kind, operand, recipe.lane_size);
}

static bool needs_steps(const NlabValue *value) {
    return value->operands[0] && !value->place;
}

/* Of a value that needs no more steps. */
static NlabOperand operand_for(const NlabValue *value) {
    if (value->place)
        return (NlabOperand){.cells = nlab_align(recipe.spills.bytes) +
                                      (value->place - 1) * NLAB_HELD_SIZE,
                             .size = (uint32_t)recipe.lane_size};
    return nlab_is_uniform(value) ? (NlabOperand){.constant = value->bounds.low}
                                  : nlab_array_operand(value);
}

static void spill(NlabValue *value) {
    if (value->place)
        return;
    value->place = ++recipe.spill_count;
    add_step(STEP_SPILL, operand_for(value));
}

/* The operands of B-AND and B-OR are 0 or 1. */
static NlabStepKind step_for(NlabOperator op, bool swaps) {
    switch (op) {
    case NLAB_GREATER: return swaps ? STEP_LESS : STEP_GREATER;
    case NLAB_LESS: return swaps ? STEP_GREATER : STEP_LESS;
    case NLAB_ADD:
    case NLAB_OR: return STEP_ADD;
    case NLAB_TIMES:
    case NLAB_AND: return STEP_TIMES;
    default: return STEP_EQUALS;
    }
}

static bool was_just_spilled(const NlabValue *value) {
    return value->place && value->place == recipe.spill_count &&
           recipe.steps[recipe.step_count - 1].code == STEP_CODE(STEP_SPILL, FROM_LANES);
}

static void hold(NlabValue *value);

/* A product has its constant on the right. */
static bool is_plain_multiple(const NlabValue *value) {
    return needs_steps(value) && value->op == NLAB_TIMES && value->uses == 1 &&
           nlab_is_uniform(value->operands[1]) && !needs_steps(value->operands[0]) &&
           !nlab_is_uniform(value->operands[0]);
}

static void hold_sum_with_multiple(NlabValue *addend, const NlabValue *multiple) {
    hold(addend);
    NlabOperand operand = operand_for(multiple->operands[0]);
    operand.constant = multiple->operands[1]->bounds.low;
    add_step(STEP_ADD_MULTIPLE, operand);
}

static void hold_binary(const NlabValue *value) {
    NlabValue *left = value->operands[0], *right = value->operands[1];
    for (int i = 0; i < 2 && value->op == NLAB_ADD; i++)
        if (is_plain_multiple(value->operands[i])) {
            hold_sum_with_multiple(value->operands[!i], value->operands[i]);
            return;
        }
    bool holds_right = needs_steps(right) || (!needs_steps(left) && was_just_spilled(right));
    if (holds_right)
        hold(right);
    /* The steps for the right operand may have left the other in a spill, as in T * (T < 9). */
    if (holds_right && needs_steps(left)) {
        spill(right);
        holds_right = false;
    }
    if (!holds_right)
        hold(left);
    add_step(step_for(value->op, holds_right), operand_for(holds_right ? left : right));
}

/* Adds the steps that leave the value in the registers. */
static void hold(NlabValue *value) {
    static const NlabOperand zero = {0};
    if (!needs_steps(value)) {
        if (!was_just_spilled(value))
            add_step(STEP_LOAD, operand_for(value));
        return;
    }
    if (value->op == NLAB_NOT) {
        hold(value->operands[0]);
        add_step(STEP_EQUALS, zero);
    } else {
        hold_binary(value);
    }
    if (value->op == NLAB_OR)
        add_step(STEP_GREATER, zero);
    if (value->uses > 1)
        spill(value);
}

/* A source with cells of this size that nothing will refer to once `value` is computed. */
static NlabValue *find_spent_source(NlabValue *value, size_t cell_size) {
    for (int i = 0; i < 2 && value->operands[i]; i++) {
        NlabValue *operand = value->operands[i];
        if (++operand->spent_references < operand->references)
            continue;
        NlabValue *found =
            operand->cell_size == cell_size ? operand : find_spent_source(operand, cell_size);
        if (found)
            return found;
    }
    return NULL;
}

/* Writing over a source halves what an update such as a running total brings through the caches. */
static void find_room(NlabValue *result, size_t cell_size) {
    NlabValue *spent = find_spent_source(result, cell_size);
    if (!spent) {
        nlab_allocate_cells(result, cell_size);
        return;
    }
    result->cell_block = spent->cell_block;
    result->cells = spent->cells;
    result->cell_size = cell_size;
    spent->cell_block = (NlabBlock){0};
}

void nlab_sweep(NlabValue *value, size_t lane_size, size_t value_count) {
    begin_recipe(lane_size, value_count);
    hold(value);
    find_room(value, nlab_cell_size(value->bounds));
    NlabSweep sweep = {recipe.steps,
                       recipe.steps + recipe.step_count,
                       lane_size,
                       value->cells,
                       value->cell_size,
                       nlab_padded_count(value->shape),
                       value->bounds.low < 0};
    uint64_t bits = nlab_lane_kernels()->run_steps(&sweep);
    nlab_limit_width(value, nlab_bit_length(bits), sweep.is_signed && bits);
}

/* A row's first and last cells have been given three neighbours from the other side. */
static void part_rows(uint8_t *counts, const uint8_t *live, NlabShape shape) {
    size_t columns = shape.columns;
    for (size_t start = 0; start < nlab_cell_count(shape); start += columns) {
        const uint8_t *before = live + start - 1, *after = live + start + columns;
        counts[start] -= *(before - columns) + *before + before[columns];
        counts[start + columns - 1] -= *(after - columns) + *after + after[columns];
    }
}

void nlab_count_in_cells(NlabValue *value) {
    NlabValue *live = value->operands[0];
    NlabShape shape = value->shape;
    size_t margin = shape.columns + 1, count = nlab_cell_count(shape),
           padded = nlab_padded_count(shape);
    nlab_need_cells(live, 1);
    nlab_allocate_cells(value, 1);
    memset(live->cells - margin, 0, margin);
    memset(live->cells + count, 0, padded - count + margin);
    nlab_lane_kernels()->add_neighbours(value->cells, live->cells, shape.columns, padded);
    part_rows(value->cells, live->cells, shape);
    nlab_pad_cells(live);
    nlab_pad_cells(value);
}
