/* Where a program meets its traps.
 *
 * Needs: a checked program whose loops are not expanded. Each statement as written starts with two
 * empty ones if the program has traps.
 * Leaves: the first of them checks for events wherever the program may wait. The second is a guard,
 * a branch past the statement, wherever RESUME or RESUME NEXT may come back. */
#include "languages/basic/check/check.h"
#include "languages/basic/tree.h"

typedef struct {
    ExprVisitor visitor;
    const Program *program;
    bool may_fail, waits;
} Hazards;

static void note_hazard(ExprVisitor *visitor, Expr *expr) {
    Hazards *hazards = (Hazards *)visitor;
    hazards->waits |= has_flag(expr, WAITS_FOR_KEYS);
    if (expr->kind == EXPR_OPERATION)
        hazards->may_fail |= operations[expr->op].effects & TAKES_LINE || expr->op == OP_JOIN ||
                             expr->op == OP_EXP ||
                             (op_has(expr->op, IS_LOGICAL) && !is_test(hazards->program, expr));
    else
        hazards->may_fail |=
            expr->kind == EXPR_ELEMENT || expr->kind == EXPR_CALL ||
            (expr->kind == EXPR_NUMBER && !range_is_within(expr->range, -1e38, 1e38));
}

static Hazards hazards_of(const Program *program, const Statement *statement) {
    Hazards hazards = {{note_hazard}, program, false, false};
    visit_exprs(&hazards.visitor, &statement->exprs);
    return hazards;
}

static bool prints_more_than_text(const Statement *print) {
    for (size_t i = 0; i < print->exprs.count; i++)
        if (print->exprs.items[i]->kind != EXPR_STRING &&
            !is_operation(print->exprs.items[i], OP_NEWLINE))
            return true;
    return false;
}

/* It errs toward yes. The lowering drops a guard that turns out to be needless. */
bool may_fail(const Program *program, const Statement *statement) {
    if (performs(statement, OP_RESUME) || performs(statement, OP_RESUME_NEXT) ||
        performs(statement, OP_CHECK_RESUMED) || handed_routine(statement))
        return performs(statement, OP_ON_EVENT);
    if (statement->kind == STMT_NEXT)
        return statement->loops.count
                   ? statement->loops.items[0]->head->exprs.items[0]->type == TYPE_INTEGER
                   : true;
    return statement->kind != STMT_DEF &&
           (hazards_of(program, statement).may_fail ||
            (statement->kind == STMT_PRINT && prints_more_than_text(statement)));
}

/* A program tries a screen mode to learn whether the machine has it, but all have the first three.
 */
static bool tries_screen_mode(const Expr *call) {
    enum { LAST_COMMON_MODE = 2 };
    return (call->op == OP_SCREEN_MODE || call->op == OP_SCREEN_PAGES) &&
           !range_is_within(call->operands.items[0]->range, 0, LAST_COMMON_MODE);
}

static bool is_always_the_same(const Expr *expr) {
    for (size_t i = 0; i < expr->operands.count; i++)
        if (!is_always_the_same(expr->operands.items[i]))
            return false;
    if (expr->kind != EXPR_OPERATION)
        return expr->kind == EXPR_NUMBER || expr->kind == EXPR_STRING;
    const Operation *operation = &operations[expr->op];
    if (operation->yield == YIELDS_NOTHING && op_has(expr->op, USES_SCREEN))
        return !tries_screen_mode(expr);
    return !op_has(expr->op, IS_DEVICE) && !(operation->effects & HAS_STATE) &&
           (operation->yield != YIELDS_NOTHING || !operation->effects);
}

bool is_foolproof(const Statement *statement) {
    const Exprs *exprs =
        statement->kind == STMT_DIM ? &statement->exprs.items[0]->operands : &statement->exprs;
    for (size_t i = 0; i < exprs->count; i++)
        if (!is_always_the_same(exprs->items[i]))
            return false;
    return statement->kind == STMT_DIM || statement->kind == STMT_CALL ||
           statement->kind == STMT_PRINT;
}

bool jumps_back(const Statement *statement) {
    const Statement *target;
    for (size_t i = 0; (target = written_successor(statement, i)); i++)
        if (target->index <= statement->index)
            return true;
    return statement->kind == STMT_NEXT;
}

bool may_wait(const Program *program, const Statement *statement) {
    return jumps_back(statement) || hazards_of(program, statement).waits;
}

static void check_events_before(Program *program, const Origin *origin, const Idleness *idleness) {
    if (!origin || !origin->first || origin->first->kind != STMT_NOTHING)
        return;
    bool rests = idleness && idleness[origin->first->index] == IDLE;
    become_call(program, origin->first,
                OPERATION(program, rests ? OP_AWAIT_EVENTS : OP_CHECK_EVENTS, NULL));
}

/* A key that is trapped while INPUT waits is acted on when the statement is done. A plain check
 * tells the runtime that an idle loop has found work, so that it must not rest. */
static void add_event_checks(Program *program) {
    const Idleness *idleness = find_idle_loops(program);
    for (size_t i = 0; i < program->statements.count; i++)
        if (idleness[i] == ENDS_IDLENESS)
            check_events_before(program, program->statements.items[i]->origin, NULL);
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i];
        if (jumps_back(statement))
            check_events_before(program, statement->origin, idleness);
        if (hazards_of(program, statement).waits && statement->origin->after)
            check_events_before(program, statement->origin->after->origin, idleness);
    }
}

static void guard(Program *program, const Statement *statement) {
    Origin *origin = statement->origin;
    if (!origin->may_resume || !origin->guard || origin->guard->kind != STMT_NOTHING)
        return;
    bool opens_loop =
        statement->kind == STMT_FOR && statement->loops.count && statement->loops.items[0]->after;
    origin->guard->kind = STMT_BRANCH;
    VEC_PUSH(program->arena, origin->guard->exprs, OPERATION(program, OP_IS_SKIPPED, NULL));
    add_target(program, origin->guard,
               opens_loop ? statement->loops.items[0]->after : origin->after, 0);
}

static bool returns(const Statement *statement) {
    return statement->kind == STMT_RETURN || performs(statement, OP_RETURN_TO);
}

/* Where control may go from a statement without opening a GOSUB, even after a RETURN that fails. */
static Statement *way_on(const Statement *statement, size_t index) {
    return returns(statement) ? index ? NULL : statement->next
                              : written_successor(statement, index);
}

/* The statements that may be reached when no GOSUB is open. */
static bool *find_outermost(const Program *program) {
    bool *is_outermost = NEW_ARRAY(program->arena, bool, program->statements.count);
    Statements pending = {0};
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        bool goes_to_line = statement->kind == STMT_FAIL && handed_routine(statement);
        if (!i || goes_to_line || statement->kind == STMT_CLEAR)
            VEC_PUSH(program->arena, pending, goes_to_line ? handed_routine(statement) : statement);
    }
    while (pending.count) {
        Statement *statement = pending.items[--pending.count], *target;
        if (is_outermost[statement->index])
            continue;
        is_outermost[statement->index] = true;
        for (size_t i = 0; (target = way_on(statement, i)); i++)
            VEC_PUSH(program->arena, pending, target);
    }
    return is_outermost;
}

void prepare_traps(Program *program) {
    if (program->features & HAS_EVENTS)
        add_event_checks(program);
    if (!(program->features & HAS_ERROR_TRAP))
        return;
    const bool *is_outermost = find_outermost(program);
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i];
        if (returns(statement) ? is_outermost[i] : may_fail(program, statement))
            guard(program, statement);
    }
}
