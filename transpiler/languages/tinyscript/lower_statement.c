/* Lowers statements. */
#include "languages/tinyscript/lower.h"

enum {
    MAX_PRINTED_VALUES = 12, /* in one call, as ts_print_in_order has it */
    /* Compilers recurse for each `else if`, and give up at 256 braces. */
    MAX_CHAIN_DEPTH = 300,
    MAX_BRACED_CHAIN_DEPTH = 30,
};

static void move_to(Lowerer *lower, size_t offset) {
    lower->line = source_line_at(lower->program->source, offset);
}

/* The part of a print statement that one call can do. */
typedef struct {
    Buffer format;
    CExprs values;
    Effects effects;
    bool needs_order; /* a value may print or fail after something has been printed */
} Printing;

static void flush_printing(Lowerer *lower, Printing *printing) {
    Arena *arena = lower->arena;
    if (!printing->format.length)
        return;
    Slice format = slice_of(buffer_text(&printing->format));
    CExpr *call = C_CALL_NAMED(arena, printing->needs_order ? "ts_print_in_order" : "ts_print",
                               c_string(arena, format));
    for (size_t i = 0; i < printing->values.count; i++)
        c_append(arena, call, printing->values.items[i]);
    tiny_emit(lower, call);
    *printing = (Printing){.format.arena = arena};
}

/* What is before an item has been printed by the time that the item prints or fails. */
static void add_printed_value(Lowerer *lower, Printing *printing, const Expr *expr) {
    CBlock *out = lower->out, before = {0};
    lower->out = &before;
    Value value = tiny_lower_expr(lower, expr);
    lower->out = out;
    if (before.count || printing->values.count == MAX_PRINTED_VALUES)
        flush_printing(lower, printing);
    c_add_all(lower->arena, out, &before);
    printing->needs_order |=
        (printing->format.length && value.effects & (EFFECT_WRITES | EFFECT_STOPS)) ||
        tiny_order_matters(printing->effects, value.effects);
    buffer_add(&printing->format, "%d");
    VEC_PUSH(lower->arena, printing->values, value.c);
    printing->effects |= value.effects;
}

static void lower_print(Lowerer *lower, const Stmt *statement) {
    Printing printing = {.format.arena = lower->arena};
    for (size_t i = 0; i < statement->items.count; i++) {
        const PrintItem *item = &statement->items.items[i];
        if (item->value)
            add_printed_value(lower, &printing, item->value);
        else
            tiny_add_format_text(&printing.format, item->text);
    }
    buffer_add_char(&printing.format, '\n');
    flush_printing(lower, &printing);
}

static void lower_call(Lowerer *lower, const Expr *expr) {
    Value value = tiny_lower_expr(lower, expr);
    if (value.c->kind == C_CALL)
        tiny_emit(lower, value.c);
    else
        tiny_discard(lower, value);
}

/* A test, and the statements that must run before it. */
typedef struct {
    CBlock before;
    CExpr *c;
    int line;
} Test;

static Test lower_test(Lowerer *lower, const Arm *arm) {
    Test test = {0};
    CBlock *outer = lower->out;
    bool had_checked_depth = lower->has_checked_depth;
    lower->out = &test.before;
    move_to(lower, arm->offset);
    test.line = lower->line;
    if (arm->test)
        test.c = tiny_truth(lower, tiny_lower_expr(lower, arm->test), false);
    lower->out = outer;
    lower->has_checked_depth = had_checked_depth;
    return test;
}

static CStmt *add_if(Lowerer *lower, CBlock *out, const Test *test, const Block *body) {
    c_add_all(lower->arena, out, &test->before);
    CStmt *choice = c_add_new(lower->arena, out, C_IF, test->c, test->line);
    tiny_lower_body(lower, body, &choice->body);
    return choice;
}

static void lower_chain(Lowerer *lower, const Stmt *statement, const Test *tests) {
    CBlock *out = lower->out;
    lower->c_nesting += statement->arms.count - 1;
    for (size_t i = 0; i < statement->arms.count; i++)
        if (tests[i].c)
            out = &add_if(lower, out, &tests[i], &statement->arms.items[i].body)->otherwise;
        else
            tiny_lower_body(lower, &statement->arms.items[i].body, out);
    lower->c_nesting -= statement->arms.count - 1;
}

/* For a chain too long for `else if`: each arm jumps past the others. */
static void lower_flat_chain(Lowerer *lower, const Stmt *statement, const Test *tests) {
    CLabel *end = c_new_label(lower->arena, "end_if");
    for (size_t i = 0; i < statement->arms.count; i++) {
        const Block *body = &statement->arms.items[i].body;
        if (!tests[i].c) {
            tiny_lower_body(lower, body, lower->out);
            continue;
        }
        CStmt *choice = add_if(lower, lower->out, &tests[i], body);
        if (!c_ends_with_jump(&choice->body))
            c_add_goto(lower->arena, &choice->body, end, 0);
    }
    c_add_label(lower->arena, lower->out, end);
}

static void lower_if(Lowerer *lower, const Stmt *statement) {
    size_t count = statement->arms.count, deepest = MAX_CHAIN_DEPTH;
    Test *tests = NEW_ARRAY(lower->arena, Test, count);
    for (size_t i = 0; i < count; i++) {
        tests[i] = lower_test(lower, &statement->arms.items[i]);
        deepest = i && tests[i].before.count ? MAX_BRACED_CHAIN_DEPTH : deepest;
    }
    if (count > 1 && tests[1].c && lower->c_nesting + count > deepest)
        lower_flat_chain(lower, statement, tests);
    else
        lower_chain(lower, statement, tests);
}

/* The variable that the statement does nothing but assign, or NULL. */
static CVar *assigned_by(const CStmt *statement) {
    if (statement->comment || statement->kind != C_EXPRESSION || !c_is_assignment(statement->expr))
        return NULL;
    return statement->expr->operands.items[0]->variable;
}

static bool mentions(const CExpr *expr, const CVar *variable) {
    for (size_t i = 0; i < expr->operands.count; i++)
        if (mentions(expr->operands.items[i], variable))
            return true;
    return expr->kind == C_VARIABLE && expr->variable == variable;
}

/* The variable in the loop's test that its last statement steps, if that can move to the head. */
static CVar *counter_of(const CStmt *loop) {
    const CBlock *body = &loop->body;
    CVar *counter = body->count > 1 ? assigned_by(VEC_LAST(*body)) : NULL;
    if (!counter || !mentions(loop->expr, counter))
        return NULL;
    for (size_t i = 0; i + 1 < body->count; i++) {
        const CStmt *inner = body->items[i];
        if (assigned_by(inner) == counter ||
            (inner->variable && mentions(VEC_LAST(*body)->expr, inner->variable)))
            return NULL;
    }
    return counter;
}

/* Makes `i = 0; while (i < n) { ...; i++; }` a `for`. `declared` is the variable that the source
 * declares just before the loop, if the loop holds its last use. */
static void make_counted(CBlock *out, CStmt *loop, const CVar *declared) {
    CVar *counter = counter_of(loop);
    const CStmt *start = out->count ? VEC_LAST(*out) : NULL;
    if (!counter || !start || start->comment)
        return;
    if (counter == declared && start->kind == C_DECLARATION && start->variable == counter)
        loop->variable = counter;
    else if (assigned_by(start) == counter)
        loop->start = start->expr;
    else
        return;
    out->count--;
    loop->kind = C_FOR;
    loop->step = loop->body.items[--loop->body.count]->expr;
}

static const CVar *loop_variable(const Stmt *loop, const Stmt *previous) {
    size_t end = loop->arms.count > 1 ? loop->arms.items[1].offset : loop->end;
    bool ends_in_loop =
        previous && previous->kind == STMT_VAR && previous->declaration->last_offset < end;
    return ends_in_loop ? previous->declaration->local : NULL;
}

static void lower_while(Lowerer *lower, const Stmt *statement, const Stmt *previous) {
    Arena *arena = lower->arena;
    Test test = lower_test(lower, &statement->arms.items[0]);
    CStmt *loop = c_statement(arena, C_WHILE, test.line);
    loop->body = test.before;
    if (test.before.count) {
        CStmt *exit = c_add_new(arena, &loop->body, C_IF, c_negate(arena, test.c), test.line);
        c_add_new(arena, &exit->body, C_BREAK, NULL, test.line);
    } else if (!test.c || (test.c->kind == C_INTEGER && test.c->integer)) {
        loop->never_returns = true;
    } else {
        loop->expr = test.c;
    }
    tiny_lower_body(lower, &statement->arms.items[0].body, &loop->body);
    if (loop->expr)
        make_counted(lower->out, loop, loop_variable(statement, previous));
    c_add(arena, lower->out, loop);
    if (statement->arms.count > 1)
        tiny_lower_body(lower, &statement->arms.items[1].body, lower->out);
}

static void lower_array(Lowerer *lower, const Stmt *statement) {
    CExpr *length = tiny_lower_expr(lower, statement->expr).c;
    tiny_declare_array(lower, statement->declaration,
                       C_CALL_NAMED(lower->arena, "ts_new_array", length, tiny_line(lower)), true);
}

static void lower_statement(Lowerer *lower, const Stmt *statement, const Stmt *previous) {
    switch (statement->kind) {
    case STMT_COMMENT: c_add_comment(lower->arena, lower->out, statement->comment); break;
    case STMT_FAULT: tiny_emit_failure(lower, statement->fault); break;
    case STMT_VAR: tiny_declare_variable(lower, statement); break;
    case STMT_ARRAY: lower_array(lower, statement); break;
    case STMT_CONVERT: tiny_lower_convert(lower, statement); break;
    case STMT_ROUTINE: tiny_declare_routine(lower, statement); break;
    case STMT_STORE: tiny_lower_store(lower, statement); break;
    case STMT_CALL: lower_call(lower, statement->expr); break;
    case STMT_PRINT: lower_print(lower, statement); break;
    case STMT_RETURN: tiny_lower_return(lower, statement->expr); break;
    case STMT_IF: lower_if(lower, statement); break;
    case STMT_WHILE: lower_while(lower, statement, previous); break;
    }
}

/* Puts the comment beside the last of the C statements from `first` on. */
static void attach_comment(Lowerer *lower, const char *comment, size_t first) {
    if (lower->out->count > first && !VEC_LAST(*lower->out)->comment)
        VEC_LAST(*lower->out)->comment = comment;
    else
        c_add_comment(lower->arena, lower->out, comment);
}

void tiny_lower_body(Lowerer *lower, const Block *body, CBlock *out) {
    CBlock *outer = lower->out;
    size_t outer_count = lower->cleanups.count;
    bool had_checked_depth = lower->has_checked_depth;
    lower->out = out;
    lower->c_nesting++;
    for (size_t i = 0; i < body->count; i++) {
        const Stmt *statement = body->items[i];
        size_t first = out->count - (statement->kind == STMT_WHILE && out->count);
        move_to(lower, statement->offset);
        lower_statement(lower, statement, i ? body->items[i - 1] : NULL);
        if (statement->kind != STMT_COMMENT && statement->comment && *statement->comment &&
            !lower->has_moved_comment)
            attach_comment(lower, statement->comment, first);
        lower->has_moved_comment = false;
    }
    tiny_end_scope(lower, outer_count);
    lower->c_nesting--;
    lower->has_checked_depth = had_checked_depth;
    lower->out = outer;
}
