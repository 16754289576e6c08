#include "c/shape.h"

#include "c/build.h"
#include "c/query.h"

static size_t clumsiness(const CExpr *test) {
    CExpr *const *operands = test->operands.items;
    if (test->kind == C_BINARY && (test->op == C_AND || test->op == C_OR))
        return clumsiness(operands[0]) + clumsiness(operands[1]);
    return test->kind == C_UNARY && test->op == C_NOT && operands[0]->kind == C_BINARY;
}

bool c_negation_is_clumsy(Arena *arena, CExpr *test) {
    return clumsiness(c_negate(arena, test)) > clumsiness(test);
}

static CStmt *lone(const CBlock *block, CStmtKind kind) {
    return block->count == 1 && block->items[0]->kind == kind ? block->items[0] : NULL;
}

static bool wants_swap(Arena *arena, const CStmt *test) {
    if (!test->body.count || !test->otherwise.count)
        return test->otherwise.count > 0;
    bool body_jumps = c_ends_with_jump(&test->body);
    if (body_jumps != c_ends_with_jump(&test->otherwise) && !lone(&test->otherwise, C_IF))
        return !body_jumps && test->otherwise.count <= test->body.count + 3;
    if (!lone(&test->body, C_IF) != !lone(&test->otherwise, C_IF))
        return lone(&test->body, C_IF) != NULL;
    if (lone(&test->body, C_IF) &&
        !test->body.items[0]->otherwise.count != !test->otherwise.items[0]->otherwise.count)
        return test->body.items[0]->otherwise.count > 0;
    return clumsiness(c_negate(arena, test->expr)) < clumsiness(test->expr);
}

/* An arm of comments and an `if` becomes an `if` that has them, and so can follow an `else`. */
static CBlock as_link_of_chain(Arena *arena, CBlock arm) {
    if (arm.count < 2 || VEC_LAST(arm)->kind != C_IF)
        return arm;
    Buffer comments = {.arena = arena};
    for (size_t i = 0; i < arm.count; i++) {
        if (i + 1 < arm.count && arm.items[i]->kind != C_COMMENT)
            return arm;
        if (arm.items[i]->comment)
            buffer_format(&comments, "%s%s", comments.length ? "\n" : "", arm.items[i]->comment);
    }
    CBlock link = {0};
    CStmt *test = c_add_new(arena, &link, C_IF, NULL, 0);
    *test = *VEC_LAST(arm);
    test->comment = comments.length ? buffer_text(&comments) : NULL;
    return link;
}

static void add_if(Arena *arena, CBlock *out, CStmt *test) {
    if (test->body.count && test->otherwise.count) {
        test->body = as_link_of_chain(arena, test->body);
        test->otherwise = as_link_of_chain(arena, test->otherwise);
    }
    if (wants_swap(arena, test)) {
        CBlock body = test->body;
        test->body = test->otherwise;
        test->otherwise = body;
        test->expr = c_negate(arena, test->expr);
    }
    c_add(arena, out, test);
    if (c_ends_with_jump(&test->body) && test->otherwise.count) {
        c_add_all(arena, out, &test->otherwise);
        test->otherwise = (CBlock){0};
    }
}

static bool is_exit_test(const CStmt *statement) {
    return statement->kind == C_IF && lone(&statement->body, C_BREAK) &&
           !statement->otherwise.count;
}

/* Whether a break or a continue in the block belongs to the loop that holds it. */
static bool has_own(const CBlock *block, CStmtKind jump) {
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        if (statement->kind == jump)
            return true;
        const CBlock *inner;
        bool takes_it = c_is_loop(statement) || (jump == C_BREAK && statement->kind == C_SWITCH);
        for (size_t j = 0; !takes_it && (inner = c_inner_block(statement, j)); j++)
            if (has_own(inner, jump))
                return true;
    }
    return false;
}

static void take_test(Arena *arena, CStmt *loop, const CStmt *test) {
    loop->expr = c_negate(arena, test->expr);
    loop->comment = test->comment;
    *(loop->kind == C_DO ? &loop->end_line : &loop->line) = test->line;
}

/* How many levels of blocks there are inside it; an `else if` adds none. */
static size_t nesting_of(const CBlock *block) {
    size_t deepest = 0;
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        const CBlock *inner;
        for (size_t j = 0; (inner = c_inner_block(statement, j)); j++) {
            size_t depth =
                nesting_of(inner) + !(inner == &statement->otherwise && lone(inner, C_IF));
            deepest = depth > deepest ? depth : deepest;
        }
    }
    return deepest;
}

/* Whether one arm of an `if` is so much deeper that the other should be a guard. */
static bool outweighs(const CBlock *heavy, const CBlock *light) {
    enum { DEEP_ARM = 2, LONG_ARM = 4 };
    size_t depth = nesting_of(heavy);
    return depth > nesting_of(light) &&
           (depth > DEEP_ARM || (depth == DEEP_ARM && heavy->count >= LONG_ARM));
}

/* `leave` does what running off the end of the block does. */
static void add_guards(Arena *arena, CBlock *block, CStmtKind leave) {
    while (block->count && VEC_LAST(*block)->kind == C_IF) {
        CStmt *test = VEC_LAST(*block);
        CBlock heavy = test->otherwise;
        if (outweighs(&test->body, &test->otherwise)) {
            heavy = test->body;
            test->body = test->otherwise;
            test->expr = c_negate(arena, test->expr);
        } else if (!outweighs(&heavy, &test->body)) {
            return;
        }
        test->otherwise = (CBlock){0};
        if (!c_ends_with_jump(&test->body))
            c_add_new(arena, &test->body, leave, NULL, 0);
        c_add_all(arena, block, &heavy);
    }
}

/* Comments that open the body are about the loop, and go above it. */
static void add_endless_loop(Arena *arena, CBlock *out, CStmt *loop) {
    CBlock *body = &loop->body;
    for (; body->count && body->items[0]->kind == C_COMMENT; body->count--, body->capacity--)
        c_add(arena, out, *body->items++);
    c_add(arena, out, loop);
    if (!body->count)
        return;
    CStmt *first = body->items[0], *last = VEC_LAST(*body);
    bool can_test_last = body->count > 1 && is_exit_test(last) && !has_own(body, C_CONTINUE);
    if (is_exit_test(first) && !(can_test_last && c_negation_is_clumsy(arena, first->expr))) {
        take_test(arena, loop, first);
        *body = (CBlock){body->items + 1, body->count - 1, body->count - 1};
    } else if (can_test_last) {
        loop->kind = C_DO;
        take_test(arena, loop, last);
        body->count--;
    }
}

static void add_for(Arena *arena, CBlock *out, CStmt *loop) {
    const CStmt *before = out->count ? VEC_LAST(*out) : NULL;
    if (before && before->kind == C_EXPRESSION && before->expr->kind == C_BINARY &&
        before->expr->op == C_ASSIGN && !(before->comment && loop->comment) &&
        c_equal(before->expr->operands.items[0], loop->step->operands.items[0])) {
        loop->start = before->expr;
        loop->comment = loop->comment ? loop->comment : before->comment;
        out->count--;
    }
    c_add(arena, out, loop);
}

static bool has_used_label(CStmt *statement) {
    const CBlock *inner;
    for (size_t i = 0; (inner = c_inner_block(statement, i)); i++)
        for (size_t j = 0; j < inner->count; j++)
            if (has_used_label(inner->items[j]))
                return true;
    return statement->kind == C_LABEL && statement->label->uses;
}

static bool is_dead_end(const CBlock *block) {
    const CStmt *last = block->count ? VEC_LAST(*block) : NULL;
    return c_ends_with_jump(block) ||
           (last && last->kind == C_WHILE && !last->expr && !has_own(&last->body, C_BREAK));
}

static bool is_same_jump(const CStmt *a, const CStmt *b) {
    return a->kind == b->kind && a->label == b->label && !a->comment &&
           (a->expr && b->expr ? c_equal(a->expr, b->expr) : a->expr == b->expr);
}

/* A guard that only skips a statement or two before the same jump is an `if` around those. */
static void unguard_short_tail(Arena *arena, CBlock *block) {
    enum { LONGEST_TAIL = 2 };
    if (block->count < 3 || !c_ends_with_jump(block) || c_inner_block(VEC_LAST(*block), 0))
        return;
    size_t last = block->count - 1, first = last;
    while (first > 1 && last - first < LONGEST_TAIL &&
           block->items[first - 1]->kind == C_EXPRESSION)
        first--;
    CStmt *test = block->items[first - 1];
    if (first == last || test->kind != C_IF || test->body.count != 1 || test->otherwise.count ||
        !is_same_jump(test->body.items[0], block->items[last]) ||
        c_negation_is_clumsy(arena, test->expr))
        return;
    test->expr = c_negate(arena, test->expr);
    test->body = (CBlock){0};
    for (size_t i = first; i < last; i++)
        c_add(arena, &test->body, block->items[i]);
    block->items[first] = block->items[last];
    block->count = first + 1;
}

/* Code that has been repeated wherever it was wanted can no longer be reached. */
static void shape_block(Arena *arena, CBlock *block) {
    CBlock out = {0};
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        CBlock *inner;
        if (is_dead_end(&out) && !has_used_label(statement))
            continue;
        for (size_t j = 0; (inner = c_inner_block(statement, j)); j++)
            shape_block(arena, inner);
        if (c_is_loop(statement))
            add_guards(arena, &statement->body, C_CONTINUE);
        if (statement->kind == C_IF)
            add_if(arena, &out, statement);
        else if (statement->kind == C_WHILE)
            add_endless_loop(arena, &out, statement);
        else if (statement->kind == C_FOR)
            add_for(arena, &out, statement);
        else if (statement->kind != C_LABEL || statement->label->uses)
            c_add(arena, &out, statement);
    }
    unguard_short_tail(arena, &out);
    *block = out;
}

void c_shape(Arena *arena, CFunction *function) {
    shape_block(arena, &function->body);
    if (function->result != &c_type_void || function->never_returns)
        return;
    CBlock *body = &function->body;
    body->count -= body->count && VEC_LAST(*body)->kind == C_RETURN;
    add_guards(arena, body, C_RETURN);
}
