#include "c/query.h"

#include <math.h>
#include <string.h>

CBlock *c_inner_block(CStmt *statement, size_t index) {
    switch (statement->kind) {
    case C_IF: return index == 0 ? &statement->body : index == 1 ? &statement->otherwise : NULL;
    case C_WHILE:
    case C_DO:
    case C_FOR:
    case C_BLOCK: return index == 0 ? &statement->body : NULL;
    case C_SWITCH: return index < statement->arms.count ? &statement->arms.items[index].body : NULL;
    default: return NULL;
    }
}

bool c_is_loop(const CStmt *statement) {
    return statement->kind == C_WHILE || statement->kind == C_DO || statement->kind == C_FOR;
}

size_t c_own_exprs(const CStmt *statement, CExpr *exprs[C_MAX_OWN_EXPRS]) {
    CExpr *const all[C_MAX_OWN_EXPRS] = {statement->variable ? statement->variable->initial : NULL,
                                         statement->start, statement->expr, statement->step};
    size_t count = 0;
    for (size_t i = 0; i < C_MAX_OWN_EXPRS; i++)
        if (all[i])
            exprs[count++] = all[i];
    return count;
}

void c_visit_expr(CVisitor *visitor, CExpr *expr) {
    visitor->expr(visitor, expr);
    for (size_t i = 0; i < expr->operands.count; i++)
        c_visit_expr(visitor, expr->operands.items[i]);
}

static void visit_own_exprs(CVisitor *visitor, const CStmt *statement) {
    CExpr *exprs[C_MAX_OWN_EXPRS];
    for (size_t i = 0, count = c_own_exprs(statement, exprs); i < count; i++)
        c_visit_expr(visitor, exprs[i]);
    for (size_t i = 0; i < statement->arms.count; i++)
        for (size_t j = 0; j < statement->arms.items[i].values.count; j++)
            c_visit_expr(visitor, statement->arms.items[i].values.items[j]);
}

void c_visit_statement(CVisitor *visitor, CStmt *statement) {
    if (visitor->statement)
        visitor->statement(visitor, statement);
    if (visitor->expr)
        visit_own_exprs(visitor, statement);
    const CBlock *inner;
    for (size_t i = 0; (inner = c_inner_block(statement, i)); i++)
        c_visit_block(visitor, inner);
}

void c_visit_block(CVisitor *visitor, const CBlock *block) {
    for (size_t i = 0; i < block->count; i++)
        c_visit_statement(visitor, block->items[i]);
}

void c_visit_functions(CVisitor *visitor, const CUnit *unit) {
    for (size_t i = 0; i < unit->functions.count; i++)
        c_visit_block(visitor, &unit->functions.items[i]->body);
}

bool c_is_number_type(const CType *type) {
    return type == &c_type_int || type == &c_type_int32 || type == &c_type_int64 ||
           type == &c_type_float || type == &c_type_double;
}

Relation c_relation(COperator op) {
    switch (op) {
    case C_LESS: return IS_LESS;
    case C_LESS_EQUAL: return IS_LESS | IS_EQUAL;
    case C_GREATER: return IS_GREATER;
    case C_GREATER_EQUAL: return IS_GREATER | IS_EQUAL;
    case C_EQUAL: return IS_EQUAL;
    case C_NOT_EQUAL: return IS_UNEQUAL;
    default: return 0;
    }
}

bool c_is_comparison(COperator op) {
    return c_relation(op) != 0;
}

bool c_is_bitwise(COperator op) {
    return op == C_BIT_AND || op == C_BIT_XOR || op == C_BIT_OR;
}

bool c_is_integer_literal(const CExpr *expr) {
    return expr->kind == C_INTEGER || expr->kind == C_CHARACTER;
}

bool c_is_assignment(const CExpr *expr) {
    switch (expr->op) {
    case C_POST_INCREMENT:
    case C_POST_DECREMENT: return expr->kind == C_UNARY;
    case C_ASSIGN:
    case C_ADD_ASSIGN:
    case C_SUBTRACT_ASSIGN:
    case C_MULTIPLY_ASSIGN:
    case C_DIVIDE_ASSIGN: return expr->kind == C_BINARY;
    default: return false;
    }
}

bool c_is_pure(const CExpr *expr) {
    if (c_is_assignment(expr) || (expr->kind == C_CALL && !expr->is_pure))
        return false;
    for (size_t i = 0; i < expr->operands.count; i++)
        if (!c_is_pure(expr->operands.items[i]))
            return false;
    return true;
}

/* Whether an operator may have the same result, with this operand, whatever the other one is. */
static bool may_absorb(COperator op, const CExpr *operand) {
    if (op == C_AND || op == C_OR)
        return true;
    if (operand->kind == C_REAL || op == C_ADD || op == C_SUBTRACT || c_is_comparison(op))
        return false;
    return !c_is_integer_literal(operand) || operand->integer == (op == C_REMAINDER) ||
           (op == C_BIT_OR && operand->integer == -1);
}

/* A pure call may be a macro. */
bool c_may_fold(const CExpr *expr) {
    CExpr *const *operands = expr->operands.items;
    if (expr->kind == C_VARIABLE)
        return expr->variable->storage == C_ENUMERATOR;
    if (expr->kind == C_BINARY) {
        bool left_folds = c_may_fold(operands[0]), right_folds = c_may_fold(operands[1]);
        if (expr->op == C_COMMA || left_folds == right_folds)
            return right_folds;
        return may_absorb(expr->op, operands[!left_folds]);
    }
    for (size_t i = 0; i < expr->operands.count; i++)
        if (!c_may_fold(operands[i]))
            return false;
    return expr->kind != C_STRING && (expr->kind != C_CALL || expr->is_pure);
}

bool c_mentions(const CExpr *expr, const CVar *variable) {
    for (size_t i = 0; i < expr->operands.count; i++)
        if (c_mentions(expr->operands.items[i], variable))
            return true;
    return expr->kind == C_VARIABLE && expr->variable == variable;
}

static bool same_head(const CExpr *a, const CExpr *b) {
    switch (a->kind) {
    case C_INTEGER:
    case C_CHARACTER: return a->integer == b->integer;
    case C_REAL:
        return a->type == b->type && a->real == b->real && !signbit(a->real) == !signbit(b->real);
    case C_STRING: return slice_equals(a->string, b->string);
    case C_MEMBER:
    case C_NAME: return strcmp(a->name, b->name) == 0;
    case C_VARIABLE: return a->variable == b->variable;
    case C_FUNCTION: return a->function == b->function;
    case C_CAST: return a->type == b->type;
    default: return a->op == b->op;
    }
}

bool c_equal(const CExpr *a, const CExpr *b) {
    if (a->kind != b->kind || a->operands.count != b->operands.count || !same_head(a, b))
        return false;
    for (size_t i = 0; i < a->operands.count; i++)
        if (!c_equal(a->operands.items[i], b->operands.items[i]))
            return false;
    return true;
}

bool c_ends_with_jump(const CBlock *block) {
    size_t end = block->count;
    while (end && block->items[end - 1]->kind == C_COMMENT)
        end--;
    if (!end)
        return false;
    const CStmt *last = block->items[end - 1];
    switch (last->kind) {
    case C_BREAK:
    case C_CONTINUE:
    case C_RETURN:
    case C_GOTO: return true;
    case C_BLOCK: return c_ends_with_jump(&last->body);
    case C_IF: return c_ends_with_jump(&last->body) && c_ends_with_jump(&last->otherwise);
    default: return last->never_returns;
    }
}

typedef struct {
    CVisitor visitor;
    bool (*test)(const CStmt *statement);
    bool is_found;
} StatementSearch;

static void try_statement(CVisitor *visitor, CStmt *statement) {
    StatementSearch *search = (StatementSearch *)visitor;
    search->is_found = search->is_found || search->test(statement);
}

bool c_unit_has(const CUnit *unit, bool (*test)(const CStmt *statement)) {
    StatementSearch search = {{.statement = try_statement}, test, false};
    c_visit_functions(&search.visitor, unit);
    return search.is_found;
}
