/* `if` and `select`: a chain of `else if`, or a `switch` where the cases are integers. */
#include "languages/dumbbasic/db14/lower.h"

/* A test with spills starts a new block. After this many, the arms follow one another instead. */
enum { MAX_NESTED_ARMS = 8 };

static bool completes(const Block *block) {
    for (size_t i = 0; i < block->count; i++)
        if (block->items[i]->never_completes)
            return false;
    return true;
}

static bool falls_on(const Stmt *statement, size_t index) {
    return index + 1 < statement->arms.count && statement->arms.items[index + 1].is_fallen_into;
}

static bool is_case_label(const Expr *expr) {
    bool is_constant = db14_signed_literal(expr, &(double){0}) ||
                       (expr->kind == EXPR_VARIABLE && expr->variable->value);
    return is_constant && is_counter(expr->kinds) && is_known_int(expr->range);
}

static bool can_switch(const Lowering *lowering, const Stmt *statement) {
    const Arm *arms = statement->arms.items;
    if (!statement->is_select || !statement->arms.count || !arms[0].test)
        return false;
    for (size_t i = 0; i < statement->arms.count && arms[i].test; i++) {
        const Expr *label = arms[i].test->operands.items[1];
        if (!is_case_label(label))
            return false;
        for (size_t j = 0; j < i; j++)
            if (arms[j].test->operands.items[1]->range.bounds.low == label->range.bounds.low)
                return false;
    }
    const Expr *subject = arms[0].test->operands.items[0];
    return is_counter(subject->kinds) ||
           (!lowering->controls_rounding && subject->kinds & KINDS_OF_NUMBER);
}

/* The value of the variable that was declared for this `select` alone, if a switch can take it in
 * the variable's place. Compilers warn of a switch on a truth value. */
static CExpr *take_back_selection(CBlock *block, const Stmt *statement) {
    const Stmt *selection = statement->selection;
    const CStmt *last = block->count ? VEC_LAST(*block) : NULL;
    if (!selection || !last || last->variable != selection->target->variable->c ||
        is_within(selection->value->range, 0, 1) || selection->value->range.kind == NO_NUMBER)
        return NULL;
    block->count--;
    return last->variable->initial;
}

static CExpr *lower_subject(Lowering *lowering, CBlock *block, const Stmt *statement) {
    const Arm *first = &statement->arms.items[0];
    const Expr *subject = first->test->operands.items[0];
    Code code = db14_lower_expr(lowering, subject);
    CExpr *selection = take_back_selection(block, statement);
    code.c = selection ? selection : code.c;
    bool may_be_null = code.form == AS_REAL && subject->kinds & KIND_NULL;
    code = db14_as_double(lowering, code, subject);
    if (code.form == AS_REAL)
        code = db14_with_call(lowering, code, C_CALL_NAMED(lowering->arena, "case_of", code.c),
                              may_be_null);
    lowering->line = first->line;
    return db14_located(lowering, &code);
}

static CStmt *lower_switch(Lowering *lowering, CBlock *block, const Stmt *statement) {
    Arena *arena = lowering->arena;
    CExpr *subject = lower_subject(lowering, block, statement);
    CStmt *head = c_add_new(arena, block, C_SWITCH, subject, statement->line);
    bool was_in_switch = lowering->is_in_switch;
    lowering->is_in_switch = true;
    for (size_t i = 0; i < statement->arms.count; i++) {
        const Arm *arm = &statement->arms.items[i];
        CArm lowered = {0};
        if (arm->test)
            VEC_PUSH(arena, lowered.values,
                     db14_lower_expr(lowering, arm->test->operands.items[1]).c);
        if (arm->comment)
            c_add_comment(arena, &lowered.body, arm->comment);
        db14_lower_block(lowering, &lowered.body, &arm->body);
        if (completes(&arm->body) && !falls_on(statement, i))
            c_add_new(arena, &lowered.body, C_BREAK, NULL, 0);
        VEC_PUSH(arena, head->arms, lowered);
    }
    lowering->is_in_switch = was_in_switch;
    return head;
}

/* Whether the arm has nothing to do but fall into the next, so that the two can share a test. */
static bool joins_next(const Stmt *statement, size_t index) {
    const Arm *arm = &statement->arms.items[index];
    return falls_on(statement, index) && !arm->body.count && !arm->comment && arm[1].test;
}

static Code lower_case(Lowering *lowering, const Arm *arm) {
    lowering->line = arm->line;
    Code code = db14_lower_clause(lowering, arm->test);
    db14_located(lowering, &code);
    return code;
}

/* The test of the arm at `*index`, with those of the arms that it joins; `*index` becomes the last.
 */
static Code lower_arm_test(Lowering *lowering, const Stmt *statement, size_t *index) {
    const Arm *arm = &statement->arms.items[*index];
    lowering->line = arm->line;
    if (!joins_next(statement, *index))
        return db14_lower_as(lowering, arm->test, TAKES_TRUTH);
    Code code = lower_case(lowering, arm);
    for (; joins_next(statement, *index); ++*index)
        code = db14_short_circuit(lowering, C_OR, code, lower_case(lowering, ++arm));
    return code;
}

typedef struct {
    CLabel *entry; /* by which the arm before falls into the next */
    CLabel *end;   /* where arms go that no `else` follows */
} Chain;

static void lower_arm_body(Lowering *lowering, CBlock *block, const Stmt *statement, size_t index,
                           Chain *chain) {
    Arena *arena = lowering->arena;
    const Block *body = &statement->arms.items[index].body;
    if (chain->entry)
        c_add_label(arena, block, chain->entry);
    db14_lower_block(lowering, block, body);
    chain->entry = falls_on(statement, index) && completes(body)
                       ? c_new_label(arena, arena_format(arena, "case_%zu", index + 2))
                       : NULL;
    if (chain->entry)
        c_add_goto(arena, block, chain->entry, 0);
    else if (chain->end && completes(body))
        c_add_goto(arena, block, chain->end, 0);
}

static CStmt *lower_chain(Lowering *lowering, CBlock *outer, const Stmt *statement) {
    Arena *arena = lowering->arena;
    CStmt *first = NULL;
    CBlock *block = outer;
    Chain chain = {0};
    for (size_t i = 0, nesting = 0; i < statement->arms.count; i++) {
        const Arm *arms = statement->arms.items;
        if (!arms[i].test) {
            if (arms[i].comment)
                c_add_comment(arena, block, arms[i].comment);
            lower_arm_body(lowering, block, statement, i, &chain);
            break;
        }
        int line = arms[i].line;
        Code test = lower_arm_test(lowering, statement, &i);
        if (test.spills.count && ++nesting == MAX_NESTED_ARMS)
            chain.end = c_new_label(arena, "end_if");
        CStmt *branch =
            c_add_new(arena, block, C_IF, db14_prepare_code(lowering, block, test), line);
        branch->comment = arms[i].comment;
        lower_arm_body(lowering, &branch->body, statement, i, &chain);
        first = first ? first : branch;
        block = chain.end ? block : &branch->otherwise;
    }
    if (chain.end)
        c_add_label(arena, outer, chain.end);
    return first;
}

CStmt *db14_lower_if(Lowering *lowering, CBlock *block, const Stmt *statement) {
    return can_switch(lowering, statement) ? lower_switch(lowering, block, statement)
                                           : lower_chain(lowering, block, statement);
}
