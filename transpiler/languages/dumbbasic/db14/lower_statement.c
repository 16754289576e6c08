/* Statements. A LINE precedes only the code that may fail. */
#include <string.h>

#include "languages/dumbbasic/db14/lower.h"

/* NULL if none is needed. */
static CExpr *line_mark(Lowering *lowering, const Code *code, int line) {
    if (!(code->effects.actions & MAY_FAIL) || lowering->known_line == line)
        return NULL;
    lowering->known_line = line;
    return C_CALL_NAMED(lowering->arena, "LINE", c_integer(lowering->arena, line));
}

static CExpr *as_one_expression(Lowering *lowering, Code code, int line) {
    return db14_in_one_expression(lowering, line_mark(lowering, &code, line), &code);
}

CExpr *db14_prepare_code(Lowering *lowering, CBlock *block, Code code, int line) {
    CExpr *mark = line_mark(lowering, &code, line);
    if (mark)
        c_add_new(lowering->arena, block, C_EXPRESSION, mark, line);
    return db14_declare_spills(lowering, block, &code, line);
}

/* Roughly, in columns. */
static size_t width_of(const CExpr *expr) {
    enum { TYPICAL_WIDTH = 3 };
    size_t width = expr->kind == C_NAME       ? strlen(expr->name)
                   : expr->kind == C_VARIABLE ? strlen(expr->variable->name)
                   : expr->kind == C_FUNCTION ? strlen(expr->function->name)
                   : expr->kind == C_STRING   ? expr->string.length + 2
                   : expr->kind == C_CALL     ? 0
                                              : TYPICAL_WIDTH;
    for (size_t i = 0; i < expr->operands.count; i++)
        width += width_of(expr->operands.items[i]) + (i ? 2 : 0);
    return width;
}

/* For code that runs once, where the block has got to. A LINE shares the line of short code. */
static CExpr *in_place(Lowering *lowering, CBlock *block, Code code, int line) {
    enum { MAX_SHARED_WIDTH = 72 };
    return code.spills.count || width_of(code.c) > MAX_SHARED_WIDTH
               ? db14_prepare_code(lowering, block, code, line)
               : as_one_expression(lowering, code, line);
}

CStmt *db14_add_code(Lowering *lowering, CBlock *block, Code code, int line) {
    CExpr *expr = in_place(lowering, block, code, line);
    return c_add_new(lowering->arena, block, C_EXPRESSION, expr, line);
}

/* For code that control may reach from anywhere. */
static CExpr *out_of_place(Lowering *lowering, Code code, int line) {
    lowering->known_line = 0;
    return as_one_expression(lowering, code, line);
}

static Code lower_test(Lowering *lowering, const Expr *test) {
    return db14_lower_as(lowering, test, TAKES_TRUTH);
}

/* The variable that the assignment declares, or NULL. Each declaration has a C variable of its
 * own, which the statements after it use. */
static Variable *declared_by(Lowering *lowering, const Stmt *assignment) {
    if (!assignment->is_first_assignment || !db14_is_declared_late(assignment->target->variable))
        return NULL;
    Variable *variable = assignment->target->variable;
    variable->c = c_new_variable(lowering->arena, variable->name, variable->c->type, C_LOCAL);
    return variable;
}

static CExpr *initial_value(Lowering *lowering, CBlock *block, const Stmt *assignment) {
    Code value = db14_lower_for(lowering, assignment->value, assignment->target->variable);
    return db14_prepare_code(lowering, block, value, assignment->line);
}

/* Each of these returns the C statement that takes the source's comment, or NULL. */
static CStmt *lower_assign(Lowering *lowering, CBlock *block, const Stmt *statement) {
    const Expr *target = statement->target;
    const Variable *declared = declared_by(lowering, statement);
    if (declared)
        return c_add_declaration(lowering->arena, block, declared->c,
                                 initial_value(lowering, block, statement), statement->line);
    if (target->kind == EXPR_VARIABLE && is_variable(statement->value, target->variable))
        return NULL;
    return db14_add_code(lowering, block, db14_lower_assignment(lowering, target, statement->value),
                         statement->line);
}

static CStmt *lower_call(Lowering *lowering, CBlock *block, const Stmt *statement) {
    const Expr *call = statement->value;
    if (call->kind == EXPR_STRING) /* eolstr() */
        return NULL;
    Code code = db14_lower_expr(lowering, call);
    if (call->kind == EXPR_OPERATION && strcmp(call->operation->name, "print") == 0)
        code.c->operands.items[0] = c_name(lowering->arena, "PRINT");
    else if (call->kinds & KINDS_ON_HEAP)
        code = db14_wrap(lowering, code, "DISCARD", AS_VALUE);
    return db14_add_code(lowering, block, code, statement->line);
}

static bool completes(const Block *block) {
    for (size_t i = 0; i < block->count; i++)
        if (block->items[i]->never_completes)
            return false;
    return true;
}

/* Whether the arm has nothing to do but fall into the next, so that the two can share a test. */
static bool joins_next(const Stmt *statement, size_t index) {
    const Arm *arm = &statement->arms.items[index];
    return index + 1 < statement->arms.count && !arm->body.count && !arm->comment &&
           arm[1].is_fallen_into && arm[1].test;
}

/* The test of the arm at `*index`, with those of the arms that it joins; `*index` becomes the last.
 */
static CExpr *lower_arm_test(Lowering *lowering, CBlock *block, const Stmt *statement,
                             size_t *index) {
    const Arm *arm = &statement->arms.items[*index];
    Code code = joins_next(statement, *index) ? db14_lower_clause(lowering, arm->test)
                                              : lower_test(lowering, arm->test);
    CExpr *test = *index ? as_one_expression(lowering, code, arm->line)
                         : in_place(lowering, block, code, arm->line);
    for (; joins_next(statement, *index); ++*index) {
        arm++;
        test = c_binary(lowering->arena, C_OR, test,
                        out_of_place(lowering, db14_lower_clause(lowering, arm->test), arm->line));
        lowering->known_line = 0;
    }
    return test;
}

/* `*entry` is the label by which the arm before falls into this one, and becomes this arm's. */
static void lower_arm_body(Lowering *lowering, CBlock *block, const Stmt *statement, size_t index,
                           CLabel **entry) {
    const Arm *arm = &statement->arms.items[index];
    int known_line = lowering->known_line;
    if (*entry) {
        c_add_label(lowering->arena, block, *entry);
        lowering->known_line = 0;
    }
    db14_lower_block(lowering, block, &arm->body);
    bool falls_on =
        index + 1 < statement->arms.count && arm[1].is_fallen_into && completes(&arm->body);
    const char *name = falls_on ? arena_format(lowering->arena, "case_%zu", index + 2) : NULL;
    *entry = falls_on ? c_new_label(lowering->arena, name) : NULL;
    if (falls_on)
        c_add_goto(lowering->arena, block, *entry, 0);
    lowering->known_line = known_line;
}

static CStmt *lower_if(Lowering *lowering, CBlock *block, const Stmt *statement) {
    CStmt *first = NULL;
    CLabel *entry = NULL;
    for (size_t i = 0; i < statement->arms.count; i++) {
        int line = statement->arms.items[i].line;
        CExpr *test =
            statement->arms.items[i].test ? lower_arm_test(lowering, block, statement, &i) : NULL;
        const char *comment = statement->arms.items[i].comment;
        if (!test) {
            if (comment)
                c_add_comment(lowering->arena, block, comment);
            lower_arm_body(lowering, block, statement, i, &entry);
            break;
        }
        CStmt *branch = c_add_new(lowering->arena, block, C_IF, test, line);
        branch->comment = comment;
        lower_arm_body(lowering, &branch->body, statement, i, &entry);
        first = first ? first : branch;
        block = &branch->otherwise;
    }
    lowering->known_line = 0;
    return first;
}

static CStmt *lower_for_head(Lowering *lowering, CBlock *block, const Loop *loop, int line) {
    CStmt *head = c_statement(lowering->arena, C_FOR, line);
    const Variable *declared = declared_by(lowering, loop->start);
    if (declared) {
        head->variable = declared->c;
        head->variable->initial = initial_value(lowering, block, loop->start);
    } else {
        head->start = in_place(
            lowering, block,
            db14_lower_assignment(lowering, loop->start->target, loop->start->value), line);
    }
    head->expr = out_of_place(lowering, lower_test(lowering, loop->before), line);
    head->step = out_of_place(
        lowering, db14_lower_assignment(lowering, loop->step->target, loop->step->value), line);
    return head;
}

/* With a test at both ends, the first moves inside, so that `continue` reaches the second. */
static CStmt *lower_do_head(Lowering *lowering, const Loop *loop, int line) {
    Arena *arena = lowering->arena;
    CStmt *head = c_statement(arena, loop->after ? C_DO : C_WHILE, line);
    head->end_line = loop->end_line;
    if (loop->after)
        head->expr = out_of_place(lowering, lower_test(lowering, loop->after), loop->end_line);
    if (!loop->before)
        return head;
    Code before = lower_test(lowering, loop->before);
    if (loop->after) {
        before.c = c_negate(arena, before.c);
        CStmt *exit =
            c_add_new(arena, &head->body, C_IF, out_of_place(lowering, before, line), line);
        c_add_new(arena, &exit->body, C_BREAK, NULL, line);
    } else {
        head->expr = out_of_place(lowering, before, line);
    }
    return head;
}

static CStmt *lower_loop(Lowering *lowering, CBlock *block, const Stmt *statement) {
    Loop *loop = statement->loop;
    CStmt *head = loop->start ? lower_for_head(lowering, block, loop, statement->line)
                              : lower_do_head(lowering, loop, statement->line);
    c_add(lowering->arena, block, head);
    lowering->loop = loop;
    lowering->known_line = 0;
    db14_lower_block(lowering, &head->body, &loop->body);
    lowering->known_line = 0;
    lowering->loop = loop->outer;
    if (loop->continue_label)
        c_add_label(lowering->arena, &head->body, loop->continue_label);
    if (loop->break_label)
        c_add_label(lowering->arena, block, loop->break_label);
    return head;
}

static CStmt *lower_jump(Lowering *lowering, CBlock *block, const Stmt *jump) {
    Arena *arena = lowering->arena;
    bool breaks = jump->kind == STMT_BREAK;
    if (jump->loop == lowering->loop)
        return c_add_new(arena, block, breaks ? C_BREAK : C_CONTINUE, NULL, jump->line);
    CLabel **label = breaks ? &jump->loop->break_label : &jump->loop->continue_label;
    if (!*label)
        *label = c_new_label(arena, arena_format(arena, "%s_%.*s", breaks ? "break" : "continue",
                                                 SLICE_ARGS(jump->loop->label)));
    return c_add_goto(arena, block, *label, jump->line);
}

static CStmt *lower_return(Lowering *lowering, CBlock *block, const Stmt *statement) {
    Code result = statement->value ? db14_lower_result(lowering, statement->value)
                                   : db14_plain_code(c_name(lowering->arena, "NIL"), AS_VALUE);
    if (lowering->function->effects.actions & MAY_FAIL)
        result = db14_wrap(lowering, result, "LEAVE", AS_VALUE);
    lowering->has_returned = true;
    CExpr *value = db14_prepare_code(lowering, block, result, statement->line);
    return c_add_new(lowering->arena, block, C_RETURN, value, statement->line);
}

static CStmt *lower_tailcall(Lowering *lowering, CBlock *block, const Stmt *statement) {
    db14_lower_tailcall_arguments(lowering, block, statement);
    return lowering->loop ? c_add_goto(lowering->arena, block, lowering->restart, statement->line)
                          : c_add_new(lowering->arena, block, C_CONTINUE, NULL, statement->line);
}

static CStmt *lower_statement(Lowering *lowering, CBlock *block, const Stmt *statement) {
    switch (statement->kind) {
    case STMT_ASSIGN: return lower_assign(lowering, block, statement);
    case STMT_CALL: return lower_call(lowering, block, statement);
    case STMT_IF: return lower_if(lowering, block, statement);
    case STMT_LOOP: return lower_loop(lowering, block, statement);
    case STMT_BREAK:
    case STMT_CONTINUE: return lower_jump(lowering, block, statement);
    case STMT_RETURN: return lower_return(lowering, block, statement);
    case STMT_TAILCALL: return lower_tailcall(lowering, block, statement);
    default: return c_add_comment(lowering->arena, block, NULL);
    }
}

/* What control cannot reach is left out, apart from comments. */
void db14_lower_block(Lowering *lowering, CBlock *into, const Block *block) {
    bool is_reached = true;
    for (size_t i = 0; i < block->count; i++) {
        const Stmt *statement = block->items[i];
        if (!is_reached && statement->kind != STMT_COMMENT)
            continue;
        CStmt *lowered = lower_statement(lowering, into, statement);
        if (statement->comment && lowered && !lowered->comment)
            lowered->comment = statement->comment;
        else if (statement->comment)
            c_add_comment(lowering->arena, into, statement->comment);
        is_reached &= !statement->never_completes;
    }
}
