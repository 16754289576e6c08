/* Decides which loops must be on the stack at run time, and keeps that stack true to Microsoft's
 * wherever a NEXT may look at it. The other loops only have to close those that are on it. */
#include "languages/basic/analyse/pairing.h"
#include "languages/basic/tree.h"

static bool uses_run_time_stack(const Statement *statement) {
    return (statement->kind == STMT_FOR || statement->kind == STMT_NEXT) &&
           (!statement->loops.count || statement->loops.items[0]->is_dynamic);
}

/* The statements from which something may look at the run-time stack before a dynamic FOR with this
 * counter does. Elsewhere a loop with it need not be closed, as that FOR will close it. */
static bool *find_seekers(const Pairing *pairing, const Variable *counter) {
    const Statements *statements = &pairing->program->statements;
    Arena *arena = pairing->program->arena;
    bool *seeks = NEW_ARRAY(arena, bool, statements->count);
    Indices pending = {0};
    for (size_t i = 0; i < statements->count; i++) {
        const Statement *statement = statements->items[i];
        seeks[i] = pairing->stacks[i].levels && uses_run_time_stack(statement) &&
                   (statement->kind == STMT_NEXT || named_counter(statement) != counter);
        if (seeks[i])
            VEC_PUSH(arena, pending, i);
    }
    while (pending.count) {
        const Indices *sources = &pairing->graph.predecessors[pending.items[--pending.count]];
        for (size_t i = 0; i < sources->count; i++)
            if (!seeks[sources->items[i]] &&
                !uses_run_time_stack(statements->items[sources->items[i]])) {
                seeks[sources->items[i]] = true;
                VEC_PUSH(arena, pending, sources->items[i]);
            }
    }
    return seeks;
}

static bool is_sought(Pairing *pairing, const Statement *statement, const Variable *counter) {
    enum { MAX_SEARCHES = 128 };
    bool **seeks = &pairing->is_sought[counter->id];
    if (!*seeks && pairing->searches++ < MAX_SEARCHES)
        *seeks = find_seekers(pairing, counter);
    return !*seeks || (*seeks)[statement->index];
}

static bool has_counter(Variables counters, const Variable *counter) {
    for (size_t i = 0; i < counters.count; i++)
        if (counters.items[i] == counter)
            return true;
    return false;
}

static void add_counter(const Pairing *pairing, Variables *counters, Variable *counter) {
    if (!has_counter(*counters, counter))
        VEC_PUSH(pairing->program->arena, *counters, counter);
}

static void add_counter_if_dynamic(const Pairing *pairing, Variables *counters, const Loop *loop) {
    if (loop && loop->is_dynamic)
        add_counter(pairing, counters, counter_of(loop));
}

/* Of the dynamic loops that may be at the levels from `first` up to `end`. */
static Variables dynamic_counters(const Pairing *pairing, const Stack *stack, size_t first,
                                  size_t end) {
    Variables counters = {0};
    for (size_t level = first; level < end; level++) {
        add_counter_if_dynamic(pairing, &counters, stack->levels[level].loop);
        for (size_t i = 0; i < stack->levels[level].beneath.count; i++)
            add_counter_if_dynamic(pairing, &counters,
                                   member(pairing, stack->levels[level].beneath, i)->loop);
    }
    return counters;
}

/* Finding a loop closes those above it. Returns false if only the run can tell which they are. */
static bool can_close_above(Pairing *pairing, Statement *statement, const Stack *stack,
                            Match match) {
    size_t first = match.level + match.is_sure;
    Variables above = dynamic_counters(pairing, stack, first, stack->depth + 1);
    for (size_t i = 0; i < above.count; i++) {
        Variable *counter = above.items[i];
        if (counter == counter_of(match.loop) || !is_sought(pairing, statement, counter))
            continue;
        if (!match.is_sure || has_counter(dynamic_counters(pairing, stack, 0, first), counter))
            return false;
        add_counter(pairing, &statement->closed_counters, counter);
    }
    return true;
}

/* A loop is dynamic if a NEXT is not sure of it. */
static void list_continued_loops(const Pairing *pairing, Statement *next) {
    Stack stack = unpack_stack(pairing->stacks[next->index]);
    Matches matches;
    find_matches(pairing, &stack, named_counter(next), &matches);
    next->loops.count = 0;
    for (size_t i = 0; i < matches.count; i++) {
        Match match = matches.items[i];
        match.loop->is_dynamic |= matches.count > 1 || !match.is_sure;
        bool is_listed = false;
        for (size_t j = 0; j < i; j++)
            is_listed |= matches.items[j].loop == match.loop;
        if (!is_listed)
            VEC_PUSH(pairing->program->arena, next->loops, match.loop);
    }
}

/* Returns whether it had to make another loop dynamic. */
static bool plan_closing(Pairing *pairing, Statement *statement) {
    Stack stack = unpack_stack(pairing->stacks[statement->index]);
    Matches matches;
    find_matches(pairing, &stack, named_counter(statement), &matches);
    bool has_changed = false;
    statement->closed_counters.count = 0;
    for (size_t i = 0; i < matches.count; i++) {
        Loop *loop = matches.items[i].loop;
        if (!loop->is_dynamic && !can_close_above(pairing, statement, &stack, matches.items[i]))
            has_changed = loop->is_dynamic = true;
        if (loop->is_dynamic && !uses_run_time_stack(statement) &&
            is_sought(pairing, statement, counter_of(loop)))
            add_counter(pairing, &statement->closed_counters, counter_of(loop));
    }
    return has_changed;
}

static Graph graph_within_subroutines(const Pairing *pairing) {
    const Statements *statements = &pairing->program->statements;
    Graph graph = graph_new(pairing->program->arena, statements->count);
    for (size_t i = 0; i < statements->count; i++) {
        const Statement *statement = statements->items[i], *target;
        for (size_t j = 0; pairing->stacks[i].levels && (target = successor(statement, j)); j++)
            graph_link(&graph, i, target->index);
        for (size_t j = 0; statement->kind == STMT_NEXT && j < statement->loops.count; j++)
            graph_link(&graph, i, statement->loops.items[j]->body->index);
    }
    return graph;
}

bool find_dynamic_loops(Pairing *pairing) {
    enum { MAX_ROUNDS = 32 };
    const Program *program = pairing->program;
    const Statements *statements = &program->statements;
    bool has_dynamic = false;
    for (size_t i = 0; i < statements->count; i++)
        if (pairing->stacks[i].levels && statements->items[i]->kind == STMT_NEXT)
            list_continued_loops(pairing, statements->items[i]);
    for (size_t i = 0; i < program->loops.count; i++)
        has_dynamic |= program->loops.items[i]->is_dynamic;
    if (!has_dynamic)
        return true;
    pairing->graph = graph_within_subroutines(pairing);
    for (int round = 0; round < MAX_ROUNDS; round++) {
        bool has_changed = false;
        pairing->is_sought = NEW_ARRAY(program->arena, bool *, program->scalars.count);
        for (size_t i = 0; i < statements->count; i++) {
            StatementKind kind = statements->items[i]->kind;
            if (pairing->stacks[i].levels && (kind == STMT_FOR || kind == STMT_NEXT))
                has_changed |= plan_closing(pairing, statements->items[i]);
        }
        if (!has_changed)
            return true;
    }
    return false;
}
