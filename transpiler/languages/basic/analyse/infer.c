/* Interval analysis of the whole program. Each pass goes through the graph once, in order; what
 * flows backward is kept for the next. Scalars are followed from statement to statement, while an
 * array or a hidden variable has one range for all time. A pass that changes nothing proves the
 * ranges right, however they were arrived at.
 *
 * Needs: routines, and what they mention and write.
 * Leaves: every expression has a range that holds all its values. If the work runs out, the ranges
 * are only what the types and the operations promise. */

#include "languages/basic/analyse/analysis.h"
#include "languages/basic/analyse/evaluate.h"
#include "languages/basic/tree.h"

enum {

    MAX_STATEMENTS = 40000,
    MAX_STATE_CELLS = 1 << 21,
    GROWTHS_BEFORE_WIDENING = 2,
    DESCENTS = 2
};

typedef struct {
    Range *arriving;  /* from the nodes before it, in this pass */
    Range *carried;   /* from the nodes after it, where that went beyond the rest */
    Range *start;     /* both together */
    Range *returning; /* from the nodes after it, in this pass */
    size_t rank;
    int growths;
} Node;

typedef struct {
    Program *program;
    Evaluator evaluator;
    Graph graph;
    Indices order, loop_heads;
    Node *nodes;
    size_t width;
    VEC(Range *) spare_states;
    bool has_changed;
} Inference;

static Range *new_state(Inference *inference, const Range *like) {
    size_t width = inference->width;
    Range *state = inference->spare_states.count
                       ? inference->spare_states.items[--inference->spare_states.count]
                       : NEW_ARRAY(inference->program->arena, Range, width);
    for (size_t i = 0; i < width; i++)
        state[i] = like ? like[i] : NO_VALUE;
    inference->evaluator.work += width;
    return state;
}

static void release_state(Inference *inference, Range *state) {
    if (state)
        VEC_PUSH(inference->program->arena, inference->spare_states, state);
}

/* Takes over `state`. */
static void send(Inference *inference, size_t from, size_t to, Range *state) {
    Node *node = &inference->nodes[to];
    Range **sum = node->rank > inference->nodes[from].rank ? &node->arriving : &node->returning;
    if (!*sum) {
        *sum = state;
        return;
    }
    for (size_t i = 0; i < inference->width; i++)
        (*sum)[i] = range_join((*sum)[i], state[i]);
    inference->evaluator.work += inference->width;
    release_state(inference, state);
}

/* A copy that holds only the scalars in the set, or only the others. */
static Range *part_of(Inference *inference, const Range *state, const uint64_t *set, bool inside) {
    Range *part = new_state(inference, state);
    for (size_t i = 0; i < inference->width; i++)
        if (set_has(set, inference->program->scalars.items[i]) != inside)
            part[i] = NO_VALUE;
    return part;
}

static void store(Inference *inference, Variable *variable, Range value) {
    if (variable->kind == SCALAR) {
        inference->evaluator.scalars[variable->id] = value;
        return;
    }
    variable->stored = range_join(variable->stored, value);
    if (range_covers(variable->range, value))
        return;
    bool widens = variable->kind == ARRAY && ++variable->growths > 4 * GROWTHS_BEFORE_WIDENING;
    variable->range =
        widens ? range_widen(variable->range, value) : range_join(variable->range, value);
    inference->has_changed = true;
}

static void disturb(const Inference *inference, Range *state, bool all) {
    for (size_t i = 0; i < inference->width; i++) {
        const Variable *scalar = inference->program->scalars.items[i];
        if (all || scalar->is_disturbed)
            state[i] = range_of_type(scalar->type);
    }
}

static void run_statement(Inference *inference, const Statement *statement, Range *state) {
    Evaluator *evaluator = &inference->evaluator;
    Expr *const *exprs = statement->exprs.items;
    evaluator->scalars = state;
    evaluator->settled_sizes = statement->settled_sizes;
    if (statement->is_handed || (statement->may_meet_trap && statement->kind != STMT_GOSUB))
        disturb(inference, state, statement->is_handed);
    for (size_t i = 0; i < statement->exprs.count; i++)
        evaluate(evaluator, exprs[i]);
    for (size_t i = 0; i < statement->exprs.count; i++)
        assume_subscripts(evaluator, exprs[i]);
    if (statement->kind == STMT_LET && exprs[0]->type != TYPE_STRING)
        store(inference, exprs[0]->variable, exprs[1]->range);
}

static void leave_node(Inference *inference, size_t node, Range *state) {
    const Program *program = inference->program;
    const Statement *statement =
        node < program->statements.count ? program->statements.items[node] : NULL;
    const Indices *targets = &inference->graph.successors[node];
    for (size_t i = 0; i < targets->count; i++) {
        Range *out;
        if (!statement)
            out = part_of(inference, state,
                          program->routines.items[node - program->statements.count]->writes, true);
        else if (statement->kind == STMT_GOSUB)
            out = part_of(inference, state,
                          i ? callee_of(statement)->writes : callee_of(statement)->mentions, !i);
        else
            out = i + 1 < targets->count ? new_state(inference, state) : state;
        if (statement && statement->kind == STMT_GOSUB && statement->may_meet_trap && i)
            disturb(inference, out, false);
        if (statement && statement->kind == STMT_BRANCH) {
            inference->evaluator.scalars = out;
            assume_test(&inference->evaluator, statement->exprs.items[0], i > 0);
        }
        state = out == state ? NULL : state;
        send(inference, node, targets->items[i], out);
    }
    release_state(inference, state);
}

static void run_pass(Inference *inference) {
    const Program *program = inference->program;
    Range *zeros = inference->nodes[0].arriving = new_state(inference, NULL);
    for (size_t i = 0; i < inference->width; i++)
        zeros[i] = range_of(0);
    for (size_t i = 0; i < inference->order.count; i++) {
        size_t index = inference->order.items[i];
        Node *node = &inference->nodes[index];
        Range *state = node->arriving;
        node->arriving = NULL;
        for (size_t j = 0; node->carried && j < inference->width; j++)
            node->start[j] = state[j] = range_join(state[j], node->carried[j]);
        if (index < program->statements.count)
            run_statement(inference, program->statements.items[index], state);
        leave_node(inference, index, state);
    }
}

/* A scalar that merely passes through a loop is never carried, and so is never widened there. */
static void carry_back(Inference *inference, Node *head, bool descends) {
    bool has_grown = false;
    for (size_t i = 0; i < inference->width; i++) {
        Range value = head->returning[i];
        if (descends) {
            head->carried[i] = range_is_empty(head->carried[i]) ? NO_VALUE : value;
        } else if (!range_covers(head->start[i], value)) {
            head->carried[i] = head->growths < GROWTHS_BEFORE_WIDENING
                                   ? range_join(head->carried[i], value)
                                   : range_widen(head->start[i], value);
            has_grown = true;
        }
    }
    head->growths = descends ? 0 : head->growths + has_grown;
    inference->has_changed |= has_grown;
    inference->evaluator.work += 2 * inference->width;
    release_state(inference, head->returning);
    head->returning = NULL;
}

static Range first_value(const Variable *variable) {
    if (variable->is_matrix || variable->is_passed)
        return range_of_type(variable->type);
    return variable->kind == ARRAY || variable->is_shared ? range_of(0) : NO_VALUE;
}

static void for_each_variable(const Program *program, void (*change)(Variable *variable)) {
    const Variables *lists[] = {&program->scalars, &program->arrays, &program->others};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++)
            change(lists[i]->items[j]);
}

static void begin_pass(Variable *variable) {
    variable->stored = variable->seen = NO_VALUE;
}

/* An array starts again from what the last pass stored in it. */
static void restart(Variable *variable) {
    variable->range =
        range_join(first_value(variable), variable->kind == ARRAY ? variable->stored : NO_VALUE);
    variable->growths = 0;
}

static void forget(Variable *variable) {
    variable->range = range_of_type(variable->type);
}

static void set_range_for_functions(Variable *variable) {
    if (variable->kind != ARRAY)
        variable->range = variable->seen;
}

/* Returns false if the work runs out first. */
static bool iterate(Inference *inference, bool descends) {
    const Program *program = inference->program;
    do {
        for_each_variable(program, begin_pass);
        inference->has_changed = descends;
        run_pass(inference);
        for (size_t i = 0; i < inference->loop_heads.count; i++)
            carry_back(inference, &inference->nodes[inference->loop_heads.items[i]], descends);
        if (descends)
            for_each_variable(program, restart);
        descends = false;
        inference->evaluator.work += 8 * inference->order.count;
    } while (inference->has_changed && inference->evaluator.work <= MAX_WORK);
    return inference->evaluator.work <= MAX_WORK;
}

static bool prepare_nodes(Inference *inference) {
    const Graph *graph = &inference->graph;
    size_t forks = 0;
    for (size_t i = 0; i < inference->order.count; i++) {
        inference->nodes[inference->order.items[i]].rank = i;
        forks += graph->successors[inference->order.items[i]].count -
                 (graph->successors[inference->order.items[i]].count > 0);
    }
    if (forks * inference->width > MAX_STATE_CELLS)
        return false;
    for (size_t i = 0; i < inference->order.count; i++) {
        const Indices *targets = &graph->successors[inference->order.items[i]];
        for (size_t j = 0; j < targets->count; j++) {
            Node *head = &inference->nodes[targets->items[j]];
            if (head->rank > i || head->carried)
                continue;
            head->carried = new_state(inference, NULL);
            head->start = new_state(inference, NULL);
            VEC_PUSH(inference->program->arena, inference->loop_heads, targets->items[j]);
        }
    }
    return true;
}

/* A function's body gets the ranges that hold for all its calls, after those that it calls. */
static void evaluate_functions(Evaluator *evaluator) {
    const Program *program = evaluator->program;
    for (size_t depth = 0, left = 1; left; depth++) {
        left = 0;
        for (size_t i = 0; i < program->functions.count; i++) {
            const Function *function = program->functions.items[i];
            left += function->body && function->depth > depth;
            if (function->body && function->depth == depth)
                evaluate(evaluator, function->body);
        }
    }
}

static bool follow_program(Program *program, Evaluator evaluator) {
    Inference inference = {
        .program = program, .evaluator = evaluator, .width = program->scalars.count};
    inference.graph = whole_program_graph(program, true);
    for (size_t i = 0; i < program->statements.count; i++)
        if (program->statements.items[i]->is_handed)
            graph_link(&inference.graph, 0, i);
    inference.order = graph_order(&inference.graph, 0);
    inference.nodes = NEW_ARRAY(program->arena, Node, inference.graph.count);
    for_each_variable(program, begin_pass);
    for_each_variable(program, restart);
    bool has_settled = prepare_nodes(&inference) && iterate(&inference, false);
    for (int i = 0; has_settled && inference.loop_heads.count && i < DESCENTS; i++)
        has_settled = iterate(&inference, true);
    return has_settled;
}

void infer_ranges(Program *program) {
    find_sizes(program);
    Evaluator evaluator = new_evaluator(program);
    bool has_settled = program->set_words && program->statements.count <= MAX_STATEMENTS &&
                       follow_program(program, evaluator);
    for_each_variable(program, has_settled ? set_range_for_functions : forget);
    evaluate_functions(&evaluator);
    for (size_t i = 0; !has_settled && i < program->statements.count; i++)
        for (size_t j = 0; j < program->statements.items[i]->exprs.count; j++)
            evaluate(&evaluator, program->statements.items[i]->exprs.items[j]);
}

static void start_settling(Variable *variable) {
    variable->range = variable->is_matrix || variable->is_passed || variable->kind == PARAMETER
                          ? range_of_type(variable->type)
                          : range_of(0);
}

void settle_variable_ranges(Program *program) {
    for_each_variable(program, start_settling);
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *let = program->statements.items[i];
        if (let->routine && let->kind == STMT_LET) {
            Variable *variable = let->exprs.items[0]->variable;
            variable->range = range_join(variable->range, let->exprs.items[1]->range);
        }
    }
}
