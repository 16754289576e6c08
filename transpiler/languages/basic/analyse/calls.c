/* The graph of calls between routines.
 *
 * Needs: routines.
 * Leaves: it is known which routines are recursive, which may meet a RETURN without a GOSUB, and
 * which calls must be counted. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

static bool is_handed(const Routine *routine) {
    for (size_t i = 0; i < routine->entries.count; i++)
        if (routine->entries.items[i]->is_handed)
            return true;
    return false;
}

/* What the runtime calls counts as called by the main program. */
static Graph call_graph(const Program *program) {
    Graph graph = graph_new(program->arena, program->routines.count);
    for (size_t i = 0; i < program->routines.count; i++) {
        if (is_handed(program->routines.items[i]))
            graph_link(&graph, 0, i);
        const Statements *calls = &program->routines.items[i]->calls;
        for (size_t j = 0; j < calls->count; j++)
            graph_link(&graph, i, callee_of(calls->items[j])->index);
    }
    return graph;
}

Components call_components(const Program *program) {
    Graph graph = call_graph(program);
    return graph_components(&graph, graph_order(&graph, 0));
}

Graph whole_program_graph(const Program *program, bool bypasses) {
    size_t count = program->statements.count;
    Graph graph = graph_new(program->arena, count + program->routines.count + 1);
    for (size_t i = 0; i < count; i++) {
        const Statement *statement = program->statements.items[i], *target;
        if (!statement->routine)
            continue;
        if (statement->kind == STMT_RETURN)
            graph_link(&graph, i, count + statement->routine->index);
        if (statement->kind == STMT_GOSUB) {
            graph_link(&graph, i, statement->targets.items[0].statement->index);
            graph_link(&graph, count + callee_of(statement)->index, statement->next->index);
        }
        for (size_t j = 0;
             (bypasses || statement->kind != STMT_GOSUB) && (target = successor(statement, j)); j++)
            graph_link(&graph, i, target->index);
    }
    return graph;
}

/* Counts the calls that lie on a cycle, and returns how deep GOSUBs can nest. */
static size_t find_recursion(const Program *program) {
    Graph graph = call_graph(program);
    Cycles cycles = graph_cycles(&graph, 0);
    size_t *depth = NEW_ARRAY(program->arena, size_t, program->routines.count), deepest = 0;
    for (size_t i = 0; i < cycles.order.count; i++) {
        Routine *routine = program->routines.items[cycles.order.items[i]];
        routine->is_recursive = cycles.is_on_cycle[routine->index];
        for (size_t j = 0; j < routine->calls.count; j++) {
            Statement *call = routine->calls.items[j];
            size_t callee = callee_of(call)->index,
                   reached = depth[routine->index] + !call->is_tail;
            call->is_counted =
                cycles.component[callee] == cycles.component[routine->index] && !call->is_tail;
            depth[callee] = reached > depth[callee] ? reached : depth[callee];
            deepest = routine->is_recursive ? SIZE_MAX : reached > deepest ? reached : deepest;
        }
    }
    return deepest;
}

/* Whether the statement looks at the depth of GOSUBs: it may be a RETURN without one, or it uses
 * the stack of loops, of which each subroutine has its own part. */
static bool reads_depth(const Statement *statement) {
    const Expr *expr = statement->exprs.count ? statement->exprs.items[0] : NULL;
    if (statement->kind == STMT_RETURN)
        return !statement->is_tail && statement->routine->may_lack_gosub;
    return expr && has_flag(expr, READS_CALL_DEPTH);
}

void analyse_calls(Program *program) {
    Routine **routines = program->routines.items;
    size_t deepest = find_recursion(program), allowed = program->profile->runtime->gosub_depth;
    bool *needs_depth = NEW_ARRAY(program->arena, bool, program->routines.count);
    routines[0]->may_lack_gosub = true;
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i];
        if (statement->routine && clears_stacks(statement))
            statement->routine->may_lack_gosub = true;
        if (statement->routine && handed_routine(statement) && !performs(statement, OP_ON_EVENT))
            handed_routine(statement)->routine->may_lack_gosub = true;
    }
    for (size_t i = 0; i < program->routines.count; i++)
        for (size_t j = 0; j < routines[i]->calls.count; j++)
            if (routines[i]->calls.items[j]->is_tail)
                callee_of(routines[i]->calls.items[j])->may_lack_gosub |=
                    routines[i]->may_lack_gosub;
    for (size_t i = program->routines.count; i-- > 0;) {
        for (size_t j = 0; j < routines[i]->statements.count; j++) {
            const Statement *statement = routines[i]->statements.items[j];
            needs_depth[i] |=
                reads_depth(statement) || (statement->kind == STMT_GOSUB && statement->is_tail &&
                                           needs_depth[callee_of(statement)->index]);
        }
        for (size_t j = 0; j < routines[i]->callers.count; j++) {
            Statement *call = routines[i]->callers.items[j];
            call->is_counted |=
                !call->is_tail && (needs_depth[i] || (allowed && deepest > allowed));
        }
    }
}
