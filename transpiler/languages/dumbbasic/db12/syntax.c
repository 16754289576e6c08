#include "languages/dumbbasic/db12/syntax.h"

enum { MAX_SMALL_STRING = 7 };

Expr *db12_new_expr(Arena *arena, ExprKind kind, Expr *left, Expr *right) {
    Expr *expr = NEW(arena, Expr);
    *expr = (Expr){.kind = kind, .left = left, .right = right, .range = RANGE_ANY};
    return expr;
}

Expr *db12_new_number(Arena *arena, int64_t value) {
    Expr *expr = db12_new_expr(arena, EXPR_NUMBER, NULL, NULL);
    expr->value = value;
    expr->range.bounds = interval_of(value);
    return expr;
}

Expr *db12_new_string(Arena *arena, Slice text) {
    int64_t value = text.length > MAX_SMALL_STRING ? INT64_MAX : 0;
    for (size_t i = text.length; text.length <= MAX_SMALL_STRING && i--;)
        value = value << 8 | (unsigned char)text.bytes[i];
    Expr *expr = db12_new_number(arena, value);
    expr->kind = EXPR_STRING;
    expr->text = text;
    /* Eight bytes that end with a control character may be less than BOUND_EXACT. */
    if (text.length > MAX_SMALL_STRING)
        expr->range.bounds.low = (int64_t)1 << 8 * MAX_SMALL_STRING;
    return expr;
}

Expr *db12_new_variable(Arena *arena, Variable *variable) {
    Expr *expr = db12_new_expr(arena, EXPR_VARIABLE, NULL, NULL);
    expr->variable = variable;
    return expr;
}

Expr *db12_new_operation(Arena *arena, Operation op, Expr *left, Expr *right) {
    Expr *expr = db12_new_expr(arena, right ? EXPR_BINARY : EXPR_UNARY, left, right);
    expr->op = op;
    return expr;
}

Stmt *db12_new_stmt(Arena *arena, StmtKind kind, int line) {
    Stmt *stmt = NEW(arena, Stmt);
    stmt->kind = kind;
    stmt->line = line;
    return stmt;
}

void db12_pass_slots(Arena *arena, const Program *program, Stmt *stmt, int first_slot) {
    for (int i = 0; i < PASSED_VALUES; i++)
        stmt->values[i] = db12_new_variable(arena, program->slots[first_slot + i]);
}

Expr *db12_copy_expr(Arena *arena, const Expr *expr, size_t *size) {
    if (!expr)
        return NULL;
    Expr *copy = NEW(arena, Expr);
    *copy = *expr;
    copy->left = db12_copy_expr(arena, expr->left, size);
    copy->right = db12_copy_expr(arena, expr->right, size);
    ++*size;
    return copy;
}

static Arm copy_arm(Arena *arena, const Arm *arm, size_t *size) {
    Arm copy = *arm;
    copy.test = db12_copy_expr(arena, arm->test, size);
    copy.body = (Block){0};
    for (size_t i = 0; i < arm->body.count; i++)
        VEC_PUSH(arena, copy.body, db12_copy_stmt(arena, arm->body.items[i], size));
    return copy;
}

Stmt *db12_copy_stmt(Arena *arena, const Stmt *stmt, size_t *size) {
    if (!stmt)
        return NULL;
    Stmt *copy = NEW(arena, Stmt);
    *copy = *stmt;
    copy->target = db12_copy_expr(arena, stmt->target, size);
    for (int i = 0; i < PASSED_VALUES; i++)
        copy->values[i] = db12_copy_expr(arena, stmt->values[i], size);
    copy->start = db12_copy_stmt(arena, stmt->start, size);
    copy->step = db12_copy_stmt(arena, stmt->step, size);
    copy->arms.items = NEW_ARRAY(arena, Arm, stmt->arms.count);
    copy->arms.capacity = stmt->arms.count;
    for (size_t i = 0; i < stmt->arms.count; i++)
        copy->arms.items[i] = copy_arm(arena, &stmt->arms.items[i], size);
    ++*size;
    return copy;
}

bool db12_is_small_literal(const Expr *expr) {
    return expr->kind == EXPR_NUMBER ||
           (expr->kind == EXPR_STRING && expr->text.length <= MAX_SMALL_STRING);
}

Variable *db12_variable_of(const Expr *location) {
    return location->kind == EXPR_ELEMENT ? location->left->variable : location->variable;
}

bool db12_is_whole(const Expr *location) {
    return location->kind == EXPR_VARIABLE ||
           (!location->left->range.may_be_array && location->right->kind == EXPR_NUMBER &&
            location->right->value == 1);
}

Slots db12_slots_in(const Expr *expr) {
    if (!expr)
        return 0;
    if (expr->kind == EXPR_VARIABLE)
        return slot_of(expr->variable);
    return db12_slots_in(expr->left) | db12_slots_in(expr->right);
}
