/* Statements, apart from `if` and `select`. */
#include <string.h>

#include "languages/dumbbasic/db14/lower.h"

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
    const Cell *cell = &assignment->target->variable->cell;
    return db14_prepare_code(lowering, block, db14_lower_for(lowering, assignment->value, cell));
}

/* The comment of the `dim` goes to the variable's first declaration. */
static CStmt *with_comment_of(CStmt *declaration, Variable *variable) {
    declaration->comment = variable->comment;
    variable->comment = NULL;
    return declaration;
}

/* Each of these returns the C statement that takes the source's comment, or NULL. */
static CStmt *lower_assign(Lowering *lowering, CBlock *block, const Stmt *statement) {
    const Expr *target = statement->target;
    Variable *declared = declared_by(lowering, statement);
    if (declared) {
        CExpr *initial = initial_value(lowering, block, statement);
        return with_comment_of(
            c_add_declaration(lowering->arena, block, declared->c, initial, statement->line),
            declared);
    }
    if (target->kind == EXPR_VARIABLE && is_variable(statement->value, target->variable))
        return NULL;
    return db14_add_code(lowering, block,
                         db14_lower_assignment(lowering, target, statement->value));
}

static CStmt *lower_call(Lowering *lowering, CBlock *block, const Stmt *statement) {
    Arena *arena = lowering->arena;
    const Expr *call = statement->value;
    if (call->kind == EXPR_STRING) /* eolstr() */
        return NULL;
    Code code = db14_lower_expr(lowering, call);
    if (call->kind == EXPR_OPERATION && strcmp(call->operation->name, "print") == 0) {
        code.c->operands.items[0] = c_name(arena, "print");
        code = db14_with_call(lowering, code, code.c, false);
    } else if (call->kinds & KINDS_ON_HEAP) {
        code = db14_wrap(lowering, code, "discard", AS_VALUE);
    } else if (call->kind == EXPR_OPERATION && code.form != AS_VALUE) {
        code.c = c_cast(arena, &c_type_void, code.c);
    }
    return db14_add_code(lowering, block, code);
}

static void add_exit_test(Lowering *lowering, CBlock *block, Code test) {
    Arena *arena = lowering->arena;
    CExpr *fails = c_negate(arena, db14_prepare_code(lowering, block, test));
    CStmt *branch = c_add_new(arena, block, C_IF, fails, lowering->line);
    c_add_new(arena, &branch->body, C_BREAK, NULL, lowering->line);
}

/* A test moves into the body if it needs statements of its own. It also does if the loop has a
 * second test, so that `continue` reaches that. */
static void lower_opening_test(Lowering *lowering, CStmt *head, const Loop *loop) {
    Code test = db14_lower_as(lowering, loop->before, TAKES_TRUTH);
    if (loop->after || test.spills.count)
        add_exit_test(lowering, &head->body, test);
    else
        head->expr = db14_located(lowering, &test);
}

/* Both add to `tail` what must follow the body, as the head has no place for it. */
static CStmt *lower_for_head(Lowering *lowering, CBlock *block, const Loop *loop, CBlock *tail) {
    CStmt *head = c_statement(lowering->arena, C_FOR, lowering->line);
    Variable *declared = declared_by(lowering, loop->start);
    if (declared) {
        with_comment_of(head, declared)->variable = declared->c;
        head->variable->initial = initial_value(lowering, block, loop->start);
    } else {
        head->start = db14_prepare_code(
            lowering, block,
            db14_lower_assignment(lowering, loop->start->target, loop->start->value));
    }
    lower_opening_test(lowering, head, loop);
    Code step = db14_lower_assignment(lowering, loop->step->target, loop->step->value);
    if (step.spills.count)
        db14_add_code(lowering, tail, step);
    else
        head->step = db14_located(lowering, &step);
    return head;
}

static CStmt *lower_do_head(Lowering *lowering, const Loop *loop, CBlock *tail) {
    CStmt *head = c_statement(lowering->arena, C_WHILE, lowering->line);
    head->end_line = loop->end_line;
    if (loop->before)
        lower_opening_test(lowering, head, loop);
    if (!loop->after)
        return head;
    lowering->line = loop->end_line;
    Code test = db14_lower_as(lowering, loop->after, TAKES_TRUTH);
    if (test.spills.count) {
        add_exit_test(lowering, tail, test);
    } else {
        head->kind = C_DO;
        head->expr = db14_located(lowering, &test);
    }
    return head;
}

static CStmt *lower_loop(Lowering *lowering, CBlock *block, const Stmt *statement) {
    Loop *loop = statement->loop;
    CBlock tail = {0};
    CStmt *head = loop->start ? lower_for_head(lowering, block, loop, &tail)
                              : lower_do_head(lowering, loop, &tail);
    c_add(lowering->arena, block, head);
    loop->has_tail = tail.count > 0;
    bool was_in_switch = lowering->is_in_switch;
    lowering->loop = loop;
    lowering->is_in_switch = false;
    db14_lower_block(lowering, &head->body, &loop->body);
    lowering->is_in_switch = was_in_switch;
    lowering->loop = loop->outer;
    if (loop->continue_label)
        c_add_label(lowering->arena, &head->body, loop->continue_label);
    c_add_all(lowering->arena, &head->body, &tail);
    if (loop->break_label)
        c_add_label(lowering->arena, block, loop->break_label);
    return head;
}

static CStmt *lower_jump(Lowering *lowering, CBlock *block, const Stmt *jump) {
    Arena *arena = lowering->arena;
    Loop *loop = jump->loop;
    bool breaks = jump->kind == STMT_BREAK;
    bool needs_label = (loop->has_tail && !breaks) || (lowering->is_in_switch && breaks);
    if (loop == lowering->loop && !needs_label)
        return c_add_new(arena, block, breaks ? C_BREAK : C_CONTINUE, NULL, jump->line);
    CLabel **label = breaks ? &loop->break_label : &loop->continue_label;
    Slice name = loop->label.length ? loop->label : slice_of("loop");
    if (!*label)
        *label = c_new_label(
            arena, arena_format(arena, "%s_%.*s", breaks ? "break" : "continue", SLICE_ARGS(name)));
    return c_add_goto(arena, block, *label, jump->line);
}

static CStmt *lower_return(Lowering *lowering, CBlock *block, const Stmt *statement) {
    Arena *arena = lowering->arena;
    const Function *function = lowering->function;
    lowering->has_returned = true;
    if (!function->has_result) {
        if (lowering->has_frame)
            c_add_new(arena, block, C_EXPRESSION, C_CALL_NAMED(arena, "leave_void", NULL),
                      statement->line);
        return c_add_new(arena, block, C_RETURN, NULL, statement->line);
    }
    Form form = db14_form_of(function->result.kinds);
    Code result = statement->value
                      ? db14_lower_result(lowering, statement->value)
                      : db14_plain_code(c_name(arena, form == AS_REAL ? "real_nil" : "nil"), form);
    const char *macro = form == AS_VALUE ? "leave" : form == AS_REAL ? "leave_real" : "leave_int";
    if (lowering->has_frame)
        result = db14_wrap(lowering, result, macro, form);
    CExpr *value = db14_prepare_code(lowering, block, result);
    return c_add_new(arena, block, C_RETURN, value, statement->line);
}

static CStmt *lower_tailcall(Lowering *lowering, CBlock *block, const Stmt *statement) {
    db14_lower_tailcall_arguments(lowering, block, statement);
    return lowering->loop ? c_add_goto(lowering->arena, block, lowering->restart, statement->line)
                          : c_add_new(lowering->arena, block, C_CONTINUE, NULL, statement->line);
}

static CStmt *lower_statement(Lowering *lowering, CBlock *block, const Stmt *statement) {
    lowering->line = statement->line;
    switch (statement->kind) {
    case STMT_ASSIGN: return lower_assign(lowering, block, statement);
    case STMT_CALL: return lower_call(lowering, block, statement);
    case STMT_IF: return db14_lower_if(lowering, block, statement);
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
