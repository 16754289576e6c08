/* if, select, the loops, break and continue. */
#include "languages/dumbbasic/db12/lower.h"

/* A longer chain of `else if` would nest too deeply for compilers. */
enum { MAX_CHAIN_LENGTH = 128 };

static CLabel *new_label(const Lowering *lowering, const Stmt *stmt, const char *role) {
    Arena *arena = lowering->arena;
    if (stmt->loop_label)
        return c_new_label(
            arena, arena_format(arena, "%s_%.*s", role, SLICE_ARGS(stmt->loop_label->name)));
    return c_new_label(
        arena, arena_format(arena, "%s_%s", role, stmt->kind == STMT_LOOP ? "loop" : "choice"));
}

static CExpr *lower_test_at(Lowering *lowering, const Expr *test, int line) {
    lowering->line = line;
    lowering->temporaries_in_use = 0;
    return test ? db12_lower_test(lowering, test) : NULL;
}

static void add_arm_comment(const Lowering *lowering, CBlock *out, const Arm *arm) {
    if (arm->comment)
        c_add_comment(lowering->arena, out, arm->comment);
}

static bool falls_through(const Stmt *stmt, size_t arm) {
    return arm + 1 < stmt->arms.count && stmt->arms.items[arm + 1].is_joined;
}

/* ---- Chains of tests ---- */

typedef struct {
    const Stmt *stmt;
    Slots undeclared;
    size_t next_arm;
    CLabel *joint; /* where the arm before jumps to run on into the next */
    CLabel *done;  /* of a chain so long that it is written as separate statements */
} Chain;

static void lower_chain_body(Lowering *lowering, CBlock *out, Chain *chain) {
    size_t index = chain->next_arm++;
    const Arm *arm = &chain->stmt->arms.items[index];
    if (chain->joint)
        c_add_label(lowering->arena, out, chain->joint);
    db12_lower_block(lowering, out, &arm->body, chain->undeclared);
    chain->joint =
        falls_through(chain->stmt, index) ? c_new_label(lowering->arena, "and_case") : NULL;
    CLabel *next = chain->joint ? chain->joint : arm->test ? chain->done : NULL;
    if (next && arm->exit->is_reachable)
        c_add_goto(lowering->arena, out, next, 0);
}

/* Empty arms that run on into the next share its body, so their tests join with ||. */
static CExpr *lower_chain_test(Lowering *lowering, Chain *chain) {
    enum { MAX_JOINED_ARMS = 16 };
    const Arm *arm = &chain->stmt->arms.items[chain->next_arm];
    CExpr *test = lower_test_at(lowering, arm->test, arm->line);
    for (int i = 0; i < MAX_JOINED_ARMS && falls_through(chain->stmt, chain->next_arm) &&
                    arm[1].test && !arm->body.count && !arm[1].comment;
         i++) {
        arm = &chain->stmt->arms.items[++chain->next_arm];
        test = c_binary(lowering->arena, C_OR, test, lower_test_at(lowering, arm->test, arm->line));
    }
    return test;
}

static void lower_chain(Lowering *lowering, CBlock *out, const Stmt *stmt, Slots undeclared) {
    Arena *arena = lowering->arena;
    Chain chain = {.stmt = stmt, .undeclared = undeclared};
    if (stmt->arms.count > MAX_CHAIN_LENGTH)
        chain.done = new_label(lowering, stmt, "after");
    if (stmt->comment)
        c_add_comment(arena, out, stmt->comment);
    for (CBlock *place = out; chain.next_arm < stmt->arms.count;) {
        const Arm *arm = &stmt->arms.items[chain.next_arm];
        if (!arm->test && place != out) {
            add_arm_comment(lowering, place, arm);
            lower_chain_body(lowering, place, &chain);
            break;
        }
        CExpr *test = lower_chain_test(lowering, &chain);
        CStmt *choice = c_add_new(arena, place, test ? C_IF : C_BLOCK, test, arm->line);
        choice->comment = arm->comment;
        lower_chain_body(lowering, &choice->body, &chain);
        place = chain.done ? out : &choice->otherwise;
    }
    if (chain.done)
        c_add_label(arena, out, chain.done);
}

/* ---- switch ---- */

static void lower_switch(Lowering *lowering, CBlock *out, const Stmt *stmt, Slots undeclared) {
    Arena *arena = lowering->arena;
    CExpr *selector = db12_lower_selector(lowering, stmt->values[0]);
    CStmt *choice = c_add_new(arena, out, C_SWITCH, selector, stmt->line);
    choice->comment = stmt->comment;
    Enclosure enclosure = {.stmt = stmt, .outer = lowering->enclosure};
    lowering->enclosure = &enclosure;
    for (size_t i = 0; i < stmt->arms.count; i++) {
        const Arm *arm = &stmt->arms.items[i];
        CArm result = {0};
        if (arm->test)
            VEC_PUSH(arena, result.values, db12_lower_value(lowering, arm->test));
        add_arm_comment(lowering, &result.body, arm);
        db12_lower_block(lowering, &result.body, &arm->body, undeclared);
        if (!falls_through(stmt, i) && arm->exit->is_reachable)
            c_add_new(arena, &result.body, C_BREAK, NULL, 0);
        VEC_PUSH(arena, choice->arms, result);
    }
    lowering->enclosure = enclosure.outer;
}

/* ---- Loops ---- */

static void lower_loop_head(Lowering *lowering, CStmt *loop, const Stmt *stmt, CVar *counter) {
    if (counter && stmt->start) {
        loop->variable = counter;
        counter->initial = db12_lower_value(lowering, stmt->start->values[0]);
    } else if (stmt->start && stmt->start->node->is_reachable) {
        loop->start = db12_lower_assignment(lowering, stmt->start);
    }
    int line = stmt->tests_last ? stmt->end_line : stmt->line;
    loop->expr = lower_test_at(lowering, stmt->values[0], line);
    if (stmt->step && stmt->step->node->is_reachable)
        loop->step = db12_lower_assignment(lowering, stmt->step);
}

static void lower_loop(Lowering *lowering, CBlock *out, const Stmt *stmt, Slots undeclared,
                       CVar *counter) {
    Arena *arena = lowering->arena;
    CStmtKind kind = stmt->start ? C_FOR : stmt->tests_last ? C_DO : C_WHILE;
    Slots outer_writable = lowering->writable;
    db12_make_writable(lowering, out, stmt);
    CStmt *loop = c_add_new(arena, out, kind, NULL, stmt->line);
    loop->end_line = stmt->end_line;
    loop->comment = stmt->arms.items[0].comment;
    lower_loop_head(lowering, loop, stmt, counter);
    Enclosure enclosure = {.stmt = stmt, .outer = lowering->enclosure};
    lowering->enclosure = &enclosure;
    db12_lower_block(lowering, &loop->body, &stmt->arms.items[0].body, undeclared);
    lowering->enclosure = enclosure.outer;
    lowering->writable = outer_writable;
    if (enclosure.next_pass)
        c_add_label(arena, &loop->body, enclosure.next_pass);
    if (enclosure.exit)
        c_add_label(arena, out, enclosure.exit);
}

/* C's own statement serves unless a loop, or for `break` a switch, is in the way. */
static CStmt *lower_jump(const Lowering *lowering, CBlock *out, const Stmt *stmt) {
    bool breaks = stmt->kind == STMT_BREAK;
    Enclosure *loop = lowering->enclosure;
    for (int levels = stmt->levels; loop->stmt->kind != STMT_LOOP || levels; loop = loop->outer)
        levels -= loop->stmt->kind == STMT_LOOP;
    if (breaks ? loop == lowering->enclosure : !stmt->levels)
        return c_add_new(lowering->arena, out, breaks ? C_BREAK : C_CONTINUE, NULL, stmt->line);
    CLabel **label = breaks ? &loop->exit : &loop->next_pass;
    if (!*label)
        *label = new_label(lowering, loop->stmt, breaks ? "after" : "continue");
    return c_add_goto(lowering->arena, out, *label, stmt->line);
}

void db12_lower_control(Lowering *lowering, CBlock *out, const Stmt *stmt, Slots undeclared,
                        CVar *counter) {
    switch (stmt->kind) {
    case STMT_IF: lower_chain(lowering, out, stmt, undeclared); break;
    case STMT_SWITCH: lower_switch(lowering, out, stmt, undeclared); break;
    case STMT_LOOP: lower_loop(lowering, out, stmt, undeclared, counter); break;
    default: lower_jump(lowering, out, stmt)->comment = stmt->comment;
    }
}
