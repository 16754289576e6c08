#include "c/tcc_loops.h"

#include "c/build.h"
#include "c/query.h"

const char c_tcc_loop_macros[] =
    "#define __BASALT_ONCE(name, value) __typeof__(value) name = value\n"
    "#define __BASALT_KNOWN_FALSE(flag) enum { flag }\n";

/* What a loop's body and step hold. */
typedef struct {
    CVisitor visitor;
    Arena *arena;
    CVars changed;        /* or lent to a macro, which may change them */
    bool changes_objects; /* anything but a variable */
    bool has_label, has_loop, has_call_statement, calls_program, tests_rare_flag;
} Contents;

static void note_changed(Contents *contents, const CExpr *expr) {
    if (expr->kind == C_VARIABLE)
        VEC_PUSH(contents->arena, contents->changed, expr->variable);
    else
        contents->changes_objects = true;
}

static void note_expr(CVisitor *visitor, CExpr *expr) {
    Contents *contents = (Contents *)visitor;
    contents->calls_program |= expr->kind == C_FUNCTION;
    contents->tests_rare_flag |= expr->tests_rare_flag;
    if (c_is_assignment(expr) || (expr->kind == C_UNARY && expr->op == C_ADDRESS))
        note_changed(contents, expr->operands.items[0]);
    if (expr->kind != C_CALL || expr->is_pure || expr->only_reads)
        return;
    contents->changes_objects = true;
    for (size_t i = 1; i < expr->operands.count; i++)
        note_changed(contents, expr->operands.items[i]);
}

static void note_statement(CVisitor *visitor, CStmt *statement) {
    Contents *contents = (Contents *)visitor;
    contents->has_label |= statement->kind == C_LABEL;
    contents->has_loop |= c_is_loop(statement);
    contents->has_call_statement |=
        statement->kind == C_EXPRESSION && statement->expr->kind == C_CALL;
}

static bool is_steady_variable(const Contents *contents, const CVar *variable) {
    for (size_t i = 0; i < contents->changed.count; i++)
        if (contents->changed.items[i] == variable)
            return false;
    bool may_change_unseen = contents->calls_program && contents->changes_objects;
    return c_is_number_type(variable->type) && (variable->storage == C_LOCAL || !may_change_unseen);
}

/* A function of the program may read any variable. */
static bool is_steady_call(const Contents *contents, const CExpr *call) {
    bool is_of_runtime = call->operands.items[0]->kind == C_NAME;
    return call->is_pure || (call->only_reads && is_of_runtime && !contents->changes_objects);
}

/* Whether it is worked out from what the loop leaves as it is. */
static bool is_steady(const Contents *contents, const CExpr *expr) {
    if (expr->kind == C_VARIABLE)
        return is_steady_variable(contents, expr->variable);
    for (size_t i = expr->kind == C_CALL; i < expr->operands.count; i++)
        if (!is_steady(contents, expr->operands.items[i]))
            return false;
    if (expr->kind == C_CALL)
        return is_steady_call(contents, expr);
    return expr->kind == C_INTEGER || expr->kind == C_REAL || expr->kind == C_CAST ||
           (expr->kind == C_BINARY && !c_is_assignment(expr));
}

/* A jump into the loop would pass by whatever stands before it. */
static bool can_hoist_limit(const Contents *contents, const CExpr *test) {
    if (contents->has_label || !test || test->kind != C_BINARY || !c_is_comparison(test->op))
        return false;
    const CExpr *limit = test->operands.items[1];
    return limit->operands.count && c_is_pure(test->operands.items[0]) &&
           is_steady(contents, limit);
}

/* Returns the test that then remains. */
static CExpr *hoist_limit(Arena *arena, CBlock *out, const CStmt *loop, size_t number) {
    CExpr *test = c_copy(arena, loop->expr), **limit = &test->operands.items[1];
    const char *name = arena_format(arena, "__basalt_limit_%zu", number);
    c_add_new(arena, out, C_EXPRESSION,
              C_CALL_NAMED(arena, "__BASALT_ONCE", c_name(arena, name), *limit), loop->line);
    *limit = c_name(arena, name);
    return test;
}

/* A copy, in which the loop's own `continue`s jump to `next_pass`. */
static CBlock without_continue(Arena *arena, const CBlock *block, CLabel *next_pass) {
    CBlock out = {0};
    for (size_t i = 0; i < block->count; i++) {
        const CStmt *original = block->items[i];
        CStmt *copy = c_add_new(arena, &out, original->kind, NULL, 0);
        *copy = *original;
        if (original->kind == C_CONTINUE)
            *copy = (CStmt){.kind = C_GOTO, .line = original->line, .label = next_pass};
        copy->arms.items = NEW_ARRAY(arena, CArm, original->arms.count);
        for (size_t j = 0; j < original->arms.count; j++)
            copy->arms.items[j] = original->arms.items[j];
        CBlock *inner;
        for (size_t j = 0; !c_is_loop(copy) && (inner = c_inner_block(copy, j)); j++)
            *inner = without_continue(arena, inner, next_pass);
    }
    return out;
}

/* while (test) { { body } next_pass: step; } */
static void add_while(Arena *arena, CBlock *out, const CStmt *loop, CExpr *test, size_t number) {
    CLabel *next_pass = c_new_label(arena, arena_format(arena, "__basalt_pass_%zu", number));
    CBlock *body = &c_add_new(arena, out, C_WHILE, test, loop->line)->body;
    c_add_new(arena, body, C_BLOCK, NULL, 0)->body =
        without_continue(arena, &loop->body, next_pass);
    c_add_label(arena, body, next_pass);
    c_add_new(arena, body, C_EXPRESSION, loop->step, loop->line);
}

/* Only an innermost loop is worth writing twice, and only a call could set the flag. */
static bool can_hoist_flag(const Contents *contents) {
    return contents->tests_rare_flag && !contents->has_label && !contents->has_loop &&
           !contents->has_call_statement && !contents->calls_program;
}

CBlock c_loop_for_tcc(Arena *arena, const CUnit *unit, const CStmt *loop, size_t *name_count) {
    Contents contents = {{note_statement, note_expr}, .arena = arena};
    c_visit_block(&contents.visitor, &loop->body);
    c_visit_expr(&contents.visitor, loop->step);

    CBlock result = {0}, *out = &c_add_new(arena, &result, C_BLOCK, NULL, 0)->body;
    if (loop->variable)
        c_add_new(arena, out, C_DECLARATION, NULL, loop->line)->variable = loop->variable;
    else if (loop->start)
        c_add_new(arena, out, C_EXPRESSION, loop->start, loop->line);
    CExpr *test = loop->expr;
    if (can_hoist_limit(&contents, test))
        test = hoist_limit(arena, out, loop, (*name_count)++);
    if (can_hoist_flag(&contents)) {
        CExpr *flag = c_name(arena, unit->rare_flag);
        CStmt *choice = c_add_new(arena, out, C_IF, flag, loop->line);
        add_while(arena, &choice->body, loop, test, (*name_count)++);
        out = &choice->otherwise;
        c_add_new(arena, out, C_EXPRESSION, C_CALL_NAMED(arena, "__BASALT_KNOWN_FALSE", flag), 0);
    }
    add_while(arena, out, loop, test, (*name_count)++);
    return result;
}
