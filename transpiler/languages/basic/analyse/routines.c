/* Every subroutine becomes a function. Code that several of them share becomes one more, which
 * they call last; so does the part of the main program that a subroutine jumps back to, and that
 * keeps the abandoned GOSUB on the stack just as BASIC does. A cycle is never split between
 * functions, so these last calls cannot pile up.
 *
 * Needs: a program without FOR, NEXT and empty statements.
 * Leaves: each statement that can be reached is in one routine, and so are its successors. Every
 * GOSUB, and every line that is handed to the runtime, leads to a routine's entry. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

typedef enum { UNREACHED, REACHED, CALLED } Reach;

static bool is_ending(const Statement *statement) {
    return statement->kind == STMT_RETURN || statement->kind == STMT_END;
}

/* For each statement. */
static Reach *find_reach(const Program *program) {
    Reach *reach = NEW_ARRAY(program->arena, Reach, program->statements.count);
    Statements reached = {0};
    VEC_PUSH(program->arena, reached, program->statements.items[0]);
    reach[0] = CALLED;
    for (size_t i = 0; i < reached.count; i++) {
        Statement *statement = reached.items[i], *target;
        for (size_t j = 0; (target = successor(statement, j)); j++)
            if (reach[target->index] == UNREACHED) {
                reach[target->index] = REACHED;
                VEC_PUSH(program->arena, reached, target);
            }
        if (statement->kind != STMT_GOSUB && !handed_routine(statement))
            continue;
        target = statement->targets.items[0].statement;
        target->is_handed |= statement->kind != STMT_GOSUB;
        if (reach[target->index] == UNREACHED)
            VEC_PUSH(program->arena, reached, target);
        reach[target->index] = CALLED;
    }
    return reach;
}

Routine *new_routine(Program *program) {
    Routine *routine = NEW(program->arena, Routine);
    routine->index = program->routines.count;
    VEC_PUSH(program->arena, program->routines, routine);
    return routine;
}

Statement *add_to_routine(Program *program, Routine *routine, Statement *statement) {
    statement->routine = routine;
    VEC_PUSH(program->arena, routine->statements, statement);
    return statement;
}

bool is_entry(const Statement *statement) {
    const Statements *entries = &statement->routine->entries;
    for (size_t i = 0; i < entries->count; i++)
        if (entries->items[i] == statement)
            return true;
    return false;
}

Statement *new_tail(Program *program, StatementKind kind, const Statement *position) {
    Statement *tail = append_statement(program, new_statement(program, kind, position, NULL, NULL));
    tail->is_tail = true;
    return tail;
}

void list_calls(Program *program) {
    Routine **routines = program->routines.items;
    for (size_t i = 0; i < program->routines.count; i++)
        routines[i]->calls.count = routines[i]->callers.count = 0;
    for (size_t i = 0; i < program->routines.count; i++)
        for (size_t j = 0; j < routines[i]->statements.count; j++) {
            Statement *call = routines[i]->statements.items[j];
            if (call->kind != STMT_GOSUB)
                continue;
            if (call->function)
                callee_of(call)->function = call->function;
            VEC_PUSH(program->arena, routines[i]->calls, call);
            VEC_PUSH(program->arena, callee_of(call)->callers, call);
        }
}

void make_one_routine(Program *program) {
    Routine *routine = new_routine(program);
    const Reach *reach = find_reach(program);
    for (size_t i = 0; i < program->statements.count; i++)
        if (reach[i] != UNREACHED)
            add_to_routine(program, routine, program->statements.items[i]);
    VEC_PUSH(program->arena, routine->entries, program->statements.items[0]);
}

/* The last node is a root that leads to every entry. Endings are left out, as each routine that
 * reaches one gets a copy. */
static Graph graph_within_routines(const Program *program, const Reach *reach) {
    size_t root = program->statements.count;
    Graph graph = graph_new(program->arena, root + 1);
    for (size_t i = 0; i < root; i++) {
        const Statement *statement = program->statements.items[i], *target;
        if (reach[i] == CALLED)
            graph_link(&graph, root, i);
        for (size_t j = 0; reach[i] != UNREACHED && (target = successor(statement, j)); j++)
            if (!is_ending(target))
                graph_link(&graph, i, target->index);
    }
    return graph;
}

/* A cycle stays with the routine that leads to it, if only one does and no GOSUB. */
static void assign_component(Program *program, const Graph *graph, const Reach *reach,
                             Indices members) {
    Statement **statements = program->statements.items;
    Routine *owner = NULL;
    bool is_own = false;
    for (size_t i = 0; i < members.count; i++) {
        const Indices *sources = &graph->predecessors[members.items[i]];
        is_own |= reach[members.items[i]] == CALLED;
        for (size_t j = 0; !is_own && j < sources->count; j++) {
            Routine *source = statements[sources->items[j]]->routine;
            is_own |= source && owner && source != owner;
            owner = source ? source : owner;
        }
    }
    if (is_own)
        owner = new_routine(program);
    for (size_t i = 0; i < members.count; i++)
        statements[members.items[i]]->routine = owner;
}

typedef struct {
    Program *program;
    Statement **stand_ins; /* by the index of what they stand in for, in the routine at hand */
    bool *is_entry;
} Splitter;

/* What a jump from `routine` to `target` goes to in the end. */
static Statement *stand_in(Splitter *splitter, Routine *routine, Statement *target) {
    Program *program = splitter->program;
    Statement **known = &splitter->stand_ins[target->index];
    if (target->routine == routine)
        return target;
    if (*known && (*known)->routine == routine)
        return *known;
    StatementKind kind = is_ending(target) ? target->kind : STMT_GOSUB;
    *known = add_to_routine(program, routine, new_tail(program, kind, target));
    if (is_ending(target)) {
        (*known)->is_tail = false;
        (*known)->comment = target->comment;
        (*known)->remark = target->remark;
        return *known;
    }
    splitter->is_entry[target->index] = true;
    add_target(program, *known, target, 0);
    (*known)->next = add_to_routine(program, routine, new_tail(program, STMT_RETURN, target));
    return *known;
}

static void close_routine(Splitter *splitter, Routine *routine) {
    for (size_t i = 0, count = routine->statements.count; i < count; i++) {
        Statement *statement = routine->statements.items[i];
        if (successor(statement, 0))
            statement->next = stand_in(splitter, routine, statement->next);
        for (size_t j = 0; successor(statement, j + 1); j++)
            statement->targets.items[j].statement =
                stand_in(splitter, routine, statement->targets.items[j].statement);
    }
}

void find_routines(Program *program) {
    size_t count = program->statements.count;
    const Reach *reach = find_reach(program);
    Graph graph = graph_within_routines(program, reach);
    Components components = graph_components(&graph, graph_order(&graph, count));
    program->statements.items[0]->routine = new_routine(program);
    for (size_t i = 1; i < components.count; i++)
        if (components.items[i].items[0] != 0)
            assign_component(program, &graph, reach, components.items[i]);
    Splitter splitter = {program, NEW_ARRAY(program->arena, Statement *, count),
                         NEW_ARRAY(program->arena, bool, count)};
    for (size_t i = 0; i < count; i++)
        if (program->statements.items[i]->routine)
            add_to_routine(program, program->statements.items[i]->routine,
                           program->statements.items[i]);
    for (size_t i = 0; i < program->routines.count; i++)
        close_routine(&splitter, program->routines.items[i]);
    list_calls(program);
    for (size_t i = 0; i < count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->routine && (splitter.is_entry[i] || reach[i] == CALLED))
            VEC_PUSH(program->arena, statement->routine->entries, statement);
    }
}
