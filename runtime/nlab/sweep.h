/* A pending value is computed on plain cells by a sweep: a list of steps, which takes each batch of
 * cells from the sources to the result while it is held in registers. */
#ifndef RUNTIME_NLAB_SWEEP_H
#define RUNTIME_NLAB_SWEEP_H

#include "runtime/nlab/lanes.h"

/* Gives cells to a pending value that has been surveyed, and whose sources have cells. It has no
 * count of neighbours in it. `lane_size` is at least 2, and holds every value on the way. */
void nlab_sweep(NlabValue *value, size_t lane_size, size_t value_count);
/* Gives cells to a pending count of neighbours. */
void nlab_count_in_cells(NlabValue *value);

#endif
