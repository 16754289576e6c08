/* A program sets most of its globals as it starts: in `program` or in a function that it calls for
 * the purpose, outside any loop or test. This follows those statements in order. A function that is
 * first reached after one of them never finds that global unset. */
#include "languages/dumbbasic/db14/analysis.h"

enum { MAX_STARTUP_CALLS = 8 };

typedef struct {
    Walker walker;
    Arena *arena;
    VEC(Function *) pending;
    bool may_have_left; /* the walk has passed a `return` or a `tailcall` */
} Startup;

static void visit_statement(Walker *walker, Stmt *statement) {
    ((Startup *)walker)->may_have_left |=
        statement->kind == STMT_RETURN || statement->kind == STMT_TAILCALL;
}

static void reach(Startup *startup, Function *function) {
    if (!function->is_reached)
        VEC_PUSH(startup->arena, startup->pending, function);
    function->is_reached = true;
}

static void visit_expr(Walker *walker, Expr *expr) {
    for (size_t i = 0; i < expr->operands.count; i++)
        visit_expr(walker, expr->operands.items[i]);
    if (expr->kind == EXPR_CALL)
        reach((Startup *)walker, expr->function);
    if (expr->kind == EXPR_VARIABLE && expr->variable->bit) {
        expr->may_be_unset &= !expr->variable->is_set_for_good;
        expr->variable->is_read_unset |= expr->may_be_unset;
    }
}

static void visit_pending(Startup *startup) {
    while (startup->pending.count)
        db14_walk_block(&startup->walker, &startup->pending.items[--startup->pending.count]->body);
}

/* Whether it is a `call` of a function that is still new once its arguments are visited. */
static bool starts_up(Startup *startup, const Stmt *statement) {
    if (statement->kind != STMT_CALL || statement->value->kind != EXPR_CALL)
        return false;
    for (size_t i = 0; i < statement->value->operands.count; i++)
        visit_expr(&startup->walker, statement->value->operands.items[i]);
    visit_pending(startup);
    return !statement->value->function->is_reached;
}

/* If `program` leaves early, nothing runs after it. */
static void run_function(Startup *startup, Function *function, int depth) {
    bool is_sure = true;
    function->is_reached = true;
    for (size_t i = 0; i < function->body.count; i++) {
        Stmt *statement = function->body.items[i];
        if (is_sure && depth < MAX_STARTUP_CALLS && starts_up(startup, statement)) {
            run_function(startup, statement->value->function, depth + 1);
            continue;
        }
        startup->may_have_left = false;
        db14_walk_statement(&startup->walker, statement);
        is_sure &= !startup->may_have_left || (!depth && !function->callers.count);
        visit_pending(startup);
        if (is_sure && statement->kind == STMT_ASSIGN && statement->target->kind == EXPR_VARIABLE)
            statement->target->variable->is_set_for_good = true;
    }
}

void db14_follow_startup(Arena *arena, Program *program) {
    Startup startup = {.walker = {visit_statement, visit_expr}, .arena = arena};
    run_function(&startup, program->entry, 0);
    for (size_t i = 0; i < program->functions.count; i++)
        reach(&startup, program->functions.items[i]);
    visit_pending(&startup);
}
