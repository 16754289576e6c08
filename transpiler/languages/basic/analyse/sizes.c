/* A size is a scalar that gives an array its bound and never changes afterwards, as N in DIM A(N).
 * The inference then finds which values stay below it, so that A(I) in FOR I=1 TO N needs no check.
 *
 * Needs: routines, and which arrays are fixed or regular.
 * Leaves: the sizes numbered, each statement knowing which of them have their last value, and each
 * array's bounds in terms of them. */
#include <math.h>

#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

enum { MAX_SIZES = 32 };

/* After an error has been trapped, a DIM that failed would be taken for done. */
static bool keeps_its_shape(const Program *program, const Variable *array) {
    return array->is_regular && !array->is_fixed && array->is_sized_in_time &&
           array->dim_count == 1 && array->dim->routine && !program->base_varies &&
           !(program->features & (HAS_TRAPS | HAS_LEVELS)) && !program->profile->has_declarations &&
           !program->profile->runtime->mat_skips_zero;
}

/* The scalar in a bound such as N or N+1, or NULL. */
static Variable *scalar_in_bound(const Expr *bound, int *offset) {
    bound = is_operation(bound, OP_NEAREST) ? bound->operands.items[0] : bound;
    *offset = 0;
    if (is_operation(bound, OP_ADD) || is_operation(bound, OP_SUBTRACT)) {
        const Expr *term = bound->operands.items[1];
        if (term->kind != EXPR_NUMBER ||
            !range_is_whole_within(range_of(term->number), MAX_CEILING_TERM))
            return NULL;
        *offset = (int)(bound->op == OP_ADD ? term->number : -term->number);
        bound = bound->operands.items[0];
    }
    bool is_scalar = bound->kind == EXPR_VARIABLE && bound->variable->kind == SCALAR;
    return is_scalar && !bound->variable->is_passed ? bound->variable : NULL;
}

static const Expr *bound_of(const Variable *array, size_t dimension) {
    return array->dim->exprs.items[0]->operands.items[dimension];
}

/* Returns how many there are. */
static int number_sizes(const Program *program) {
    int count = 0, offset;
    for (size_t i = 0; i < program->scalars.count; i++)
        program->scalars.items[i]->size_number = 0;
    for (size_t i = 0; i < program->arrays.count; i++) {
        Variable *array = program->arrays.items[i];
        array->keeps_shape = keeps_its_shape(program, array);
        for (size_t j = 0; array->keeps_shape && j < array->rank && count < MAX_SIZES; j++) {
            Variable *scalar = scalar_in_bound(bound_of(array, j), &offset);
            if (scalar && !scalar->size_number)
                scalar->size_number = (uint8_t)++count;
        }
    }
    return count;
}

void find_sizes(Program *program) {
    if (!number_sizes(program))
        return;
    Graph graph = whole_program_graph(program, true);
    SizeSet *changing = NEW_ARRAY(program->arena, SizeSet, graph.count);
    Indices pending = {0};
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *let = program->statements.items[i];
        if (let->kind == STMT_LET && (changing[i] = size_bit(let->exprs.items[0]->variable)))
            VEC_PUSH(program->arena, pending, i);
    }
    while (pending.count) {
        size_t node = pending.items[--pending.count];
        for (size_t i = 0; i < graph.predecessors[node].count; i++) {
            size_t source = graph.predecessors[node].items[i];
            if (changing[node] & ~changing[source])
                VEC_PUSH(program->arena, pending, source);
            changing[source] |= changing[node];
        }
    }
    for (size_t i = 0; i < program->statements.count; i++)
        program->statements.items[i]->settled_sizes = ~changing[i];
}

double bound_needed(const Expr *element, size_t dimension) {
    const Variable *array = element->variable;
    Range subscript = element->operands.items[dimension]->range;
    int offset;
    const Variable *size = scalar_in_bound(bound_of(array, dimension), &offset);
    bool follows_size = size && size_bit(size) & array->dim->settled_sizes &&
                        subscript.ceiling.size == size->size_number &&
                        subscript.ceiling.offset <= offset;
    double needed = fmin(floor(subscript.high), follows_size ? subscript.ceiling.least : INFINITY);
    Range bound = bound_of(array, dimension)->range;
    return !range_is_empty(bound) && needed <= bound.low ? 0 : needed;
}
