/* What traps add to the flow of control, which no statement's successors show.
 *
 * Needs: routines, with the summaries of what they write.
 * Leaves: marks on the statements after which a handler may have run, and on the scalars that may
 * then have changed. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/check/check.h"
#include "languages/basic/tree.h"

static bool sets_handler(const Statement *statement) {
    return statement->routine && statement->kind == STMT_CALL && handed_routine(statement);
}

/* For each routine, whether it may reach a RETURN. A tail comes after all that run on into it. */
static bool *find_returning(const Program *program) {
    bool *returns = NEW_ARRAY(program->arena, bool, program->routines.count);
    for (size_t i = program->routines.count; i-- > 0;) {
        const Statements *statements = &program->routines.items[i]->statements;
        for (size_t j = 0; j < statements->count; j++) {
            const Statement *statement = statements->items[j];
            returns[i] |= statement->is_tail ? statement->kind == STMT_GOSUB &&
                                                   returns[callee_of(statement)->index]
                                             : statement->kind == STMT_RETURN;
        }
    }
    return returns;
}

bool may_return_unseen(const Program *program) {
    if (!(program->features & HAS_LEVELS))
        return false;
    const bool *returns = find_returning(program);
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i],
                        *handed = handed_routine(statement);
        if (statement->routine && handed && !performs(statement, OP_ON_EVENT) &&
            returns[handed->routine->index])
            return true;
    }
    return false;
}

/* As READ A, B has set A when it fails at B. */
static bool is_followed_by_failure(const Statement *let) {
    return let->origin->may_resume && let->next->origin == let->origin &&
           let->next->kind == STMT_LET;
}

static bool checks_events(const Statement *statement) {
    return performs(statement, OP_CHECK_EVENTS) || performs(statement, OP_AWAIT_EVENTS);
}

static bool is_guard(const Statement *statement) {
    return statement->kind == STMT_BRANCH && is_operation(statement->exprs.items[0], OP_IS_SKIPPED);
}

static void mark_written(const Program *program, const Routine *handler) {
    for (size_t i = 0; i < program->scalars.count; i++)
        program->scalars.items[i]->is_disturbed |=
            !handler || set_has(handler->writes, program->scalars.items[i]);
}

/* Returns whether there are any. */
static bool mark_meeting_points(const Program *program) {
    bool has_any = false;
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        statement->may_meet_trap = is_guard(statement) || checks_events(statement);
        has_any |= statement->may_meet_trap;
    }
    return has_any;
}

void mark_disturbances(const Program *program) {
    if (!(program->features & HAS_LEVELS) || !program->set_words)
        return;
    bool is_unseen = may_return_unseen(program);
    if (!mark_meeting_points(program) && !is_unseen)
        return;
    if (is_unseen)
        mark_written(program, NULL);
    bool *is_seen = NEW_ARRAY(program->arena, bool, program->routines.count);
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        const Routine *handler =
            sets_handler(statement) ? handed_routine(statement)->routine : NULL;
        statement->may_meet_trap |= statement->kind == STMT_GOSUB && !statement->made_up_name;
        if (statement->kind == STMT_LET && is_followed_by_failure(statement))
            statement->exprs.items[0]->variable->is_disturbed = true;
        if (handler && !is_seen[handler->index]) {
            is_seen[handler->index] = true;
            mark_written(program, handler);
        }
    }
}

/* All handlers hang on the graph's last node. */
void link_traps(const Program *program, const Graph *graph) {
    size_t hub = graph->count - 1;
    for (size_t i = 0; program->features & HAS_LEVELS && i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i],
                        *handed = handed_routine(statement);
        if (!statement->routine)
            continue;
        if (handed)
            graph_link(graph, sets_handler(statement) ? hub : i, handed->index);
        if (checks_events(statement) ||
            (program->features & HAS_ERROR_TRAP && statement->kind != STMT_DIM &&
             may_fail(program, statement)))
            graph_link(graph, i, hub);
    }
}
