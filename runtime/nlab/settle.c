/* Computes a pending value in the cheaper of two ways. A circuit on planes costs a gate for each
 * bit, so it suits narrow cells in large arrays. A sweep costs a step for each operator. */
#include <string.h>

#include "runtime/core/run.h"
#include "runtime/nlab/circuit.h"
#include "runtime/nlab/sweep.h"

/* Rough costs in processor cycles. Only their proportions matter. */
enum {
    /* For a vector of bits, or of cells. */
    COST_OF_LOGIC = 3,
    COST_OF_ADDER = 8,
    COST_OF_PLANE = 6, /* that a circuit reads or writes */
    COST_OF_COUNT = 30,
    COST_OF_STEP = 2,
    COST_OF_BYTE_COUNT = 12,
    COST_TO_TRANSPOSE = 40,
    COST_OF_ROW = 12,     /* in counting bytes, and in transposing */
    VECTORS_TO_BUILD = 8, /* building a gate costs as much as running it on this many */
    STEPS_TO_STORE = 3,
};

enum { TRIAL_LENGTH = 8 }; /* in values; enough for all the states of most loops */

NlabWay nlab_way;

/* The pending values that one is made from, and their sources, which are not pending. */
static struct {
    uint64_t number;
    NlabValue **values;
    size_t count, capacity;
    size_t cell_size; /* that holds them all */
} survey;

/* In a trial, each value is computed in the way that is less work, whatever must change form. */
static struct {
    int64_t count;
    int64_t values_left;
    int64_t forgone; /* what a trial might have saved, since the last one */
} trials;

typedef struct {
    int64_t work, conversion; /* of the sources that lack its form */
} NlabCost;

static void forget_survey(void) {
    memset(&survey, 0, sizeof survey);
    memset(&trials, 0, sizeof trials);
}

static void survey_value(NlabValue *value) {
    if (value->survey == survey.number) {
        value->uses++;
        return;
    }
    value->survey = survey.number;
    value->uses = 1;
    value->place = value->spent_references = 0;
    if (survey.count == survey.capacity)
        survey.values =
            nlab_reserve(survey.values, survey.count + 1, &survey.capacity, sizeof(NlabValue *));
    survey.values[survey.count++] = value;
    size_t cell_size = nlab_cell_size(value->bounds);
    survey.cell_size = cell_size > survey.cell_size ? cell_size : survey.cell_size;
    value->times_computed += value->operands[0] != NULL;
    for (int i = 0; i < 2 && value->operands[i]; i++)
        survey_value(value->operands[i]);
}

static bool is_source_array(const NlabValue *value) {
    return !value->operands[0] && !nlab_is_uniform(value);
}

static bool is_pending_count(const NlabValue *value) {
    return value->operands[0] && value->op == NLAB_EIGHTCOUNT;
}

static int64_t cost_of_gates(const NlabValue *value) {
    const NlabValue *right = value->operands[value->operands[1] != NULL];
    int64_t a = nlab_width(value->operands[0]->bounds), b = nlab_width(right->bounds);
    switch (value->op) {
    case NLAB_EIGHTCOUNT: return COST_OF_COUNT;
    case NLAB_ADD: return (a > b ? a : b) * COST_OF_ADDER;
    case NLAB_TIMES:
        return b == 1 ? a * COST_OF_LOGIC
                      : a * (nlab_is_uniform(right) ? b / 2 : b) * COST_OF_ADDER;
    default: return (a > b ? a : b) * COST_OF_LOGIC;
    }
}

static void estimate_costs(NlabShape shape, NlabCost *circuit, NlabCost *sweep) {
    int64_t plane_vectors = (int64_t)(shape.rows * (shape.columns / 8 + 1) / NLAB_VECTOR_SIZE + 1);
    int64_t byte_vectors = (int64_t)(nlab_padded_count(shape) / NLAB_VECTOR_SIZE);
    int64_t step = byte_vectors * (int64_t)survey.cell_size * COST_OF_STEP,
            rows = (int64_t)shape.rows * COST_OF_ROW;
    *circuit = (NlabCost){0};
    *sweep = (NlabCost){.work = STEPS_TO_STORE * step};
    for (size_t i = 0; i < survey.count; i++) {
        const NlabValue *value = survey.values[i];
        if (i == 0 || is_source_array(value))
            circuit->work += nlab_width(value->bounds) * plane_vectors * COST_OF_PLANE;
        if (value->operands[0]) {
            circuit->work += cost_of_gates(value) * (plane_vectors + VECTORS_TO_BUILD);
            sweep->work +=
                step + is_pending_count(value) * (byte_vectors * COST_OF_BYTE_COUNT + rows);
        } else if (is_source_array(value) && !(value->planes && value->cells)) {
            int64_t vectors = 8 * plane_vectors * (int64_t)nlab_cell_size(value->bounds);
            (value->planes ? sweep : circuit)->conversion += vectors * COST_TO_TRANSPOSE + rows;
        }
    }
}

/* The way that costs less now may cost more in the long run, as a source changes its form only
 * once. So a trial begins when doing without has cost as much as the change would. It disappoints
 * if the sources are new each time, so each trial waits longer than the last. */
static void note_cost(NlabCost taken, NlabCost other) {
    int64_t saving = taken.work + taken.conversion - other.work;
    if (saving <= 0)
        return;
    trials.forgone += saving;
    if (trials.forgone / (1 + TRIAL_LENGTH * trials.count * trials.count) >= other.conversion) {
        trials.forgone = 0;
        trials.values_left = TRIAL_LENGTH * ++trials.count;
    }
}

static bool prefers_sweep(NlabShape shape) {
    if (nlab_way != NLAB_CHEAPER_WAY)
        return nlab_way == NLAB_EACH_WAY_IN_TURN ? survey.number % 2 : nlab_way == NLAB_BY_SWEEP;
    NlabCost circuit, sweep;
    estimate_costs(shape, &circuit, &sweep);
    if (trials.values_left) {
        trials.values_left--;
        return sweep.work < circuit.work;
    }
    bool sweeps = sweep.work + sweep.conversion < circuit.work + circuit.conversion;
    note_cost(sweeps ? sweep : circuit, sweeps ? circuit : sweep);
    return sweeps;
}

static void settle_by_circuit(NlabValue *result) {
    for (size_t i = 0; i < survey.count; i++) {
        NlabValue *value = survey.values[i];
        if (is_pending_count(value))
            nlab_need_planes(value->operands[0]);
        else if (is_source_array(value))
            nlab_need_planes(value);
    }
    nlab_compute_planes(result);
}

static void prepare_source(NlabValue *source) {
    if (!source->cells || source->cell_size > survey.cell_size)
        nlab_need_cells(source, nlab_cell_size(source->bounds));
}

/* A count of neighbours takes a pass of its own. It keeps its operand, which is in the survey,
 * until every source has been seen to. */
static void settle_by_sweep(NlabValue *result) {
    size_t count_total = 0, value_total = survey.count;
    for (size_t i = 0; i < value_total; i++) {
        NlabValue *value = survey.values[i];
        if (is_source_array(value))
            prepare_source(value);
        else if (is_pending_count(value))
            survey.values[count_total++] = value;
    }
    for (size_t i = 0; i < count_total; i++) {
        nlab_count_in_cells(survey.values[i]);
        nlab_release_operands(survey.values[i]);
    }
    if (result->operands[0])
        nlab_sweep(result, survey.cell_size, value_total);
}

void nlab_settle(NlabValue *value) {
    if (!value->operands[0])
        return;
    if (!survey.number++)
        basalt_at_finish(forget_survey);
    survey.count = 0;
    survey.cell_size = sizeof(int16_t);
    survey_value(value);
    if (prefers_sweep(value->shape))
        settle_by_sweep(value);
    else
        settle_by_circuit(value);
    nlab_release_operands(value);
}
