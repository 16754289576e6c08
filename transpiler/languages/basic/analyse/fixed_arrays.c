/* An array can be a C array if its size is known and it has that size whenever it is used.
 *
 * Needs: routines; and ranges, if bounds that are computed are to be known.
 * Leaves: each array's rank, whether a DIM comes before every use, and the bounds of a fixed one.
 */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

enum { IMPLICIT_BOUND = 10, MAX_FIXED_CELLS = 1 << 24, GROUP_SIZE = 64, MAX_GROUPS = 16 };

/* A bit for each array of one group. */
typedef uint64_t Group;

typedef struct {
    ExprVisitor visitor;
    bool *is_irregular; /* by id */
    size_t first_id;
    Group used, used_by_functions;
} Survey;

static Group bit_of(const Survey *survey, const Variable *array) {
    return array->id - survey->first_id < GROUP_SIZE ? (Group)1 << (array->id - survey->first_id)
                                                     : 0;
}

static void note_shape(ExprVisitor *visitor, Expr *expr) {
    const Survey *survey = (Survey *)visitor;
    if (expr->kind == EXPR_ELEMENT || expr->kind == EXPR_ARRAY) {
        Variable *array = expr->variable;
        array->rank = array->rank ? array->rank : expr->operands.count;
        survey->is_irregular[array->id] |=
            expr->kind == EXPR_ARRAY || array->rank != expr->operands.count;
    }
    for (size_t i = 0; expr->kind == EXPR_OPERATION && i < expr->operands.count; i++) {
        const Expr *operand = expr->operands.items[i];
        if (operand->kind == EXPR_ARRAY && expr->op == OP_ERASE)
            operand->variable->is_erased = true;
        else if (operand->kind == EXPR_ARRAY)
            operand->variable->is_matrix = true;
    }
}

static void note_use(ExprVisitor *visitor, Expr *expr) {
    Survey *survey = (Survey *)visitor;
    if (expr->kind == EXPR_ELEMENT)
        survey->used |= bit_of(survey, expr->variable);
    if (expr->kind == EXPR_CALL)
        survey->used |= survey->used_by_functions;
}

static void visit_functions(const Program *program, ExprVisitor *visitor) {
    for (size_t i = 0; i < program->functions.count; i++)
        if (program->functions.items[i]->body)
            visit_expr(visitor, program->functions.items[i]->body);
}

/* The arrays that may not have had their DIM yet, and those that may have. */
typedef struct {
    Group before, after;
} DimState;

static DimState *follow_dims(const Program *program, const Graph *graph, const Survey *survey) {
    DimState *states = NEW_ARRAY(program->arena, DimState, graph->count);
    Indices pending = {0};
    states[0].before = UINT64_MAX;
    VEC_PUSH(program->arena, pending, 0);
    while (pending.count) {
        size_t node = pending.items[--pending.count];
        const Statement *dim =
            node < program->statements.count ? program->statements.items[node] : NULL;
        Group made =
            dim && dim->kind == STMT_DIM ? bit_of(survey, dim->exprs.items[0]->variable) : 0;
        DimState out = {states[node].before & ~made, states[node].after | made};
        for (size_t i = 0; i < graph->successors[node].count; i++) {
            DimState *next = &states[graph->successors[node].items[i]];
            if (out.before & ~next->before || out.after & ~next->after)
                VEC_PUSH(program->arena, pending, graph->successors[node].items[i]);
            *next = (DimState){next->before | out.before, next->after | out.after};
        }
    }
    return states;
}

/* Returns the group's arrays that may be used before their DIM. */
static Group check_group(const Program *program, const Graph *graph, Survey *survey) {
    survey->visitor.visit = note_use;
    survey->used = survey->used_by_functions = 0;
    visit_functions(program, &survey->visitor);
    survey->used_by_functions = survey->used;
    const DimState *states = follow_dims(program, graph, survey);
    Group early = 0;
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        bool is_dim = statement->kind == STMT_DIM;
        survey->used = 0;
        visit_exprs(&survey->visitor,
                    is_dim ? &statement->exprs.items[0]->operands : &statement->exprs);
        early |= survey->used & states[i].before;
        statement->is_repeated |=
            is_dim && states[i].after & bit_of(survey, statement->exprs.items[0]->variable);
    }
    return early;
}

/* Returns the number of cells, or 0 if a bound is unknown or draws a message. */
static double find_bounds(const Program *program, Variable *array) {
    double cells = 1;
    for (size_t i = 0; i < array->rank; i++) {
        const Expr *bound = array->dim ? array->dim->exprs.items[0]->operands.items[i] : NULL;
        Range range = bound ? bound->range : range_of(IMPLICIT_BOUND);
        if (range.low != range.high || !range_is_within(range, program->base, MAX_FIXED_CELLS) ||
            (bound && !is_plain_arithmetic(bound)))
            return 0;
        array->bounds[i] = (int64_t)range.low;
        cells *= (double)array->bounds[i] + 1;
    }
    return cells == 1 && program->profile->runtime->lists_are_columns ? 0 : cells;
}

static bool is_candidate(const Program *program, const Variable *array) {
    bool may_repeat =
        array->type != TYPE_STRING &&
        (program->profile->only_dim_may_repeat || !program->profile->runtime->refuses_second_dim);
    return array->is_regular &&
           (!array->dim || (array->dim_count == 1 && array->is_sized_in_time)) &&
           !program->base_varies && (may_repeat || !array->dim || !array->dim->is_repeated);
}

static Graph graph_with_traps(const Program *program) {
    Graph graph = whole_program_graph(program, may_return_unseen(program));
    link_traps(program, &graph);
    return graph;
}

bool fix_arrays(Program *program) {
    Survey survey = {{note_shape}, NEW_ARRAY(program->arena, bool, program->arrays.count), 0, 0, 0};
    if (!program->arrays.count)
        return false;
    for (size_t i = 0; i < program->statements.count; i++)
        visit_exprs(&survey.visitor, &program->statements.items[i]->exprs);
    visit_functions(program, &survey.visitor);
    Graph graph = {0};
    double room = MAX_FIXED_CELLS;
    bool has_changed = false;
    Group early = 0;
    for (size_t i = 0; i < program->arrays.count && i < GROUP_SIZE * MAX_GROUPS; i++) {
        Variable *array = program->arrays.items[i];
        if (array->dim && !program->profile->has_declarations &&
            !(graph.count && bit_of(&survey, array))) {
            graph = graph.count ? graph : graph_with_traps(program);
            survey.first_id = i - i % GROUP_SIZE;
            early = check_group(program, &graph, &survey);
        }
        array->is_sized_in_time =
            array->dim && !array->is_erased && !(early & bit_of(&survey, array));
        array->is_regular = !survey.is_irregular[array->id] && array->rank >= 1 && array->rank <= 2;
        double cells = is_candidate(program, array) ? find_bounds(program, array) : 0;
        bool was_fixed = array->is_fixed;
        array->is_fixed = cells > 0 && cells <= room;
        room -= array->is_fixed ? cells : 0;
        has_changed |= array->is_fixed != was_fixed;
    }
    return has_changed;
}
