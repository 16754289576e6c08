#include "dumbbasic/folding.h"

/* Whether an operator may have the same result, with this operand, whatever the other one is. */
static bool may_absorb(COperator op, const CExpr *operand) {
    if (op == C_AND || op == C_OR)
        return true;
    bool is_literal = operand->kind == C_INTEGER || operand->kind == C_CHARACTER;
    return (op < C_ADD || op > C_SUBTRACT) && (op < C_LESS || op > C_NOT_EQUAL) &&
           (!is_literal || operand->integer == (op == C_REMAINDER));
}

bool dumb_may_fold(const CExpr *c) {
    if (c->kind == C_VARIABLE)
        return c->variable->storage == C_ENUMERATOR;
    if (c->kind == C_UNARY || c->kind == C_CAST)
        return dumb_may_fold(c->operands.items[0]);
    if (c->kind != C_BINARY)
        return c->kind == C_INTEGER || c->kind == C_CHARACTER;
    const CExpr *left = c->operands.items[0], *right = c->operands.items[1];
    bool left_folds = dumb_may_fold(left), right_folds = dumb_may_fold(right);
    if (c->op == C_COMMA || left_folds == right_folds)
        return right_folds;
    return may_absorb(c->op, left_folds ? left : right);
}
