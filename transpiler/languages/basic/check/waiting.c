/* How a program waits: for a key, and in loops that only an event can end. */
#include "languages/basic/check/check.h"
#include "languages/basic/tree.h"

typedef struct {
    ExprVisitor visitor;
    Program *program;
} KeyReading;

static void settle_key_read(ExprVisitor *visitor, Expr *expr) {
    Program *program = ((KeyReading *)visitor)->program;
    if (!is_operation(expr, OP_INKEY))
        return;
    *expr = program->features & HAS_SCREEN
                ? *OPERATION(program, OP_KEY_IF_ANY, NULL)
                : *OPERATION(program, OP_INPUT_KEYS, number_expr(program, 1));
}

void settle_key_reads(Program *program) {
    KeyReading reading = {{settle_key_read}, program};
    for (size_t i = 0; i < program->statements.count; i++)
        visit_exprs(&reading.visitor, &program->statements.items[i]->exprs);
}

static void find_state(ExprVisitor *visitor, Expr *expr) {
    ((ExprSearch *)visitor)->is_found |=
        expr->kind == EXPR_CALL ||
        (expr->kind == EXPR_OPERATION && operations[expr->op].effects & HAS_STATE);
}

/* Whether running it again and again changes nothing. */
static bool is_idle(const Statement *statement) {
    ExprSearch state = {{find_state}, false};
    if (statement->kind == STMT_BRANCH || statement->kind == STMT_ON) {
        visit_exprs(&state.visitor, &statement->exprs);
        return !state.is_found;
    }
    return statement->kind == STMT_NOTHING || statement->kind == STMT_GOTO ||
           statement->kind == STMT_END || statement->kind == STMT_WRITTEN_END ||
           performs(statement, OP_SWITCH_EVENT) || performs(statement, OP_ON_EVENT);
}

typedef struct {
    Arena *arena;
    Statements reached;
    const Statement **reached_from; /* for each statement, the start of the last walk to reach it */
} IdleWalk;

static void walk_on(IdleWalk *walk, const Statement *start, const Statement *from) {
    Statement *target;
    for (size_t i = 0; is_idle(from) && (target = written_successor(from, i)); i++)
        if (walk->reached_from[target->index] != start) {
            walk->reached_from[target->index] = start;
            VEC_PUSH(walk->arena, walk->reached, target);
        }
}

/* Goes every way from the statement, as far as the first that works. Says whether it came back. */
static bool comes_back_idly(IdleWalk *walk, const Statement *start) {
    walk->reached.count = 0;
    walk_on(walk, start, start);
    for (size_t i = 0; i < walk->reached.count; i++)
        walk_on(walk, start, walk->reached.items[i]);
    return walk->reached_from[start->index] == start;
}

Idleness *find_idle_loops(const Program *program) {
    size_t count = program->statements.count;
    Idleness *idleness = NEW_ARRAY(program->arena, Idleness, count);
    IdleWalk walk = {program->arena, {0}, NEW_ARRAY(program->arena, const Statement *, count)};
    for (size_t i = 0; i < count; i++) {
        const Statement *jump = program->statements.items[i];
        if (idleness[i] != NOT_IDLE || !jumps_back(jump) || !comes_back_idly(&walk, jump))
            continue;
        for (size_t j = 0; j < walk.reached.count; j++)
            idleness[walk.reached.items[j]->index] =
                is_idle(walk.reached.items[j]) ? IDLE : ENDS_IDLENESS;
    }
    return idleness;
}
