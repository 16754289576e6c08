/* Works out what each expression and each call may do. tinyscript evaluates from left to right and
 * C in any order, so the lowering needs a temporary wherever two operands' effects can meet. */
#include "languages/tinyscript/analysis.h"

static Effects block_effects(const Block *block);

/* Two operands that can stop only in the same way give the same kind of error either way round. */
bool tiny_order_matters(Effects first, Effects second) {
    enum { SENSITIVE = EFFECT_READS | EFFECT_WRITES | EFFECT_STOPS };
    if ((first & EFFECT_WRITES && second & SENSITIVE) ||
        (second & EFFECT_WRITES && first & SENSITIVE))
        return true;
    Effects stops = (first | second) & EFFECT_STOPS;
    bool is_one_way = !(stops & (stops - 1)) && stops != EFFECT_FAILS;
    return first & EFFECT_STOPS && second & EFFECT_STOPS && !is_one_way;
}

static Effects name_effects(const Expr *expr) {
    const Use *use = expr->use;
    const Declaration *meant = meant_by(use);
    if (use->fault)
        return EFFECT_FAILS;
    if (!meant) {
        bool may_call =
            !use->declaration && (use->name->node || use->name->declarations.items[0]->builtin);
        return EFFECT_SHARED | EFFECT_READS | EFFECT_FAILS | (may_call ? EFFECT_WRITES : 0);
    }
    switch (meant->meaning) {
    case MEANS_VARIABLE:
        return !meant->cell ? 0 : EFFECT_SHARED | (meant->cell->is_assigned ? EFFECT_READS : 0);
    case MEANS_ARRAY:
        if (use->form == FORM_BARE || expr->is_length)
            return EFFECT_SHARED;
        return EFFECT_SHARED | EFFECT_READS | EFFECT_INDEXES;
    case MEANS_ROUTINE: return EFFECT_SHARED | tiny_callee(use)->effects;
    default: return meant->builtin->effects;
    }
}

Effects tiny_own_effects(const Expr *expr) {
    if (expr->use)
        return name_effects(expr);
    if (!expr->op)
        return 0;
    if (expr->op->host)
        return EFFECT_READS | EFFECT_WRITES;
    bool divides = expr->op->op == C_DIVIDE || expr->op->op == C_REMAINDER;
    return divides && !expr->is_safe ? EFFECT_DIVIDES : 0;
}

static Effects expr_effects(Expr *expr) {
    if (!expr)
        return 0;
    expr->effects = tiny_own_effects(expr);
    for (size_t i = 0; i < expr->operands.count; i++)
        expr->effects |= expr_effects(expr->operands.items[i]);
    return expr->effects;
}

/* What a caller can notice of the statement itself. */
static Effects own_statement_effects(const Stmt *statement) {
    const Declaration *meant = statement->use ? meant_by(statement->use) : NULL;
    switch (statement->kind) {
    case STMT_FAULT: return EFFECT_FAILS;
    case STMT_PRINT: return EFFECT_WRITES;
    case STMT_WHILE: return EFFECT_LOOPS;
    case STMT_ARRAY:
    case STMT_CONVERT: return EFFECT_WRITES | EFFECT_FAILS;
    case STMT_STORE:
        if (!meant || meant->meaning != MEANS_VARIABLE || statement->use->fault)
            return EFFECT_WRITES | EFFECT_FAILS;
        return statement->use->declaration ? 0 : EFFECT_WRITES;
    default: return 0;
    }
}

static Effects statement_effects(const Stmt *statement) {
    Effects effects = own_statement_effects(statement) | expr_effects(statement->expr);
    for (size_t i = 0; i < statement->values.count; i++)
        effects |= expr_effects(statement->values.items[i]);
    for (size_t i = 0; i < statement->items.count; i++)
        effects |= expr_effects(statement->items.items[i].value);
    for (size_t i = 0; i < statement->arms.count; i++) {
        const Arm *arm = &statement->arms.items[i];
        effects |= expr_effects(arm->test) | block_effects(&arm->body);
    }
    return effects;
}

static Effects block_effects(const Block *block) {
    Effects effects = 0;
    for (size_t i = 0; i < block->count; i++)
        effects |= statement_effects(block->items[i]);
    return effects;
}

/* Errors in a callee name its lines, so they are not like those of the caller's own line. */
static Effects node_effects(const Node *node) {
    Effects effects = node->routine ? block_effects(&node->routine->body) : 0;
    for (size_t i = 0; i < node->callees.count; i++)
        effects |= node->callees.items[i]->effects;
    if (effects & (EFFECT_DIVIDES | EFFECT_INDEXES))
        effects |= EFFECT_FAILS;
    return effects | (node->is_recursive ? EFFECT_RECURSES : 0);
}

/* The routines of a cycle have the same effects. Once those are known, their expressions' are. */
void tiny_find_effects(Program *program) {
    Node **nodes = program->callees_first.items;
    size_t count = program->callees_first.count;
    for (size_t first = 0, end; first < count; first = end) {
        Effects effects = 0;
        for (end = first; end < count && nodes[end]->component == nodes[first]->component; end++)
            effects |= node_effects(nodes[end]);
        for (size_t i = first; i < end; i++)
            nodes[i]->effects = effects;
        for (size_t i = first; i < end && nodes[i]->is_recursive; i++)
            node_effects(nodes[i]);
    }
}
