#include "c/prune.h"

#include "c/build.h"
#include "c/query.h"

/* Counts uses outward from the exported functions, so that what only dead code uses is dead. */
typedef struct {
    CVisitor visitor;
    Arena *arena;
    VEC(CFunction *) reached;
    const CExpr *being_written; /* the variable that the assignment under visit stores into */
} Census;

static void clear_expr(CVisitor *visitor, CExpr *expr) {
    (void)visitor;
    if (expr->kind == C_VARIABLE)
        expr->variable->uses = expr->variable->reads = 0;
}

static void clear_statement(CVisitor *visitor, CStmt *statement) {
    (void)visitor;
    if (statement->label)
        statement->label->uses = 0;
    if (statement->variable)
        statement->variable->uses = statement->variable->reads = 0;
}

static void clear_counts(const CUnit *unit) {
    CVisitor visitor = {clear_statement, clear_expr};
    for (size_t i = 0; i < unit->globals.count; i++)
        unit->globals.items[i]->uses = 0;
    for (size_t i = 0; i < unit->functions.count; i++) {
        CFunction *function = unit->functions.items[i];
        function->uses = 0;
        for (size_t j = 0; j < function->parameters.count; j++)
            function->parameters.items[j]->uses = function->parameters.items[j]->reads = 0;
        c_visit_block(&visitor, &function->body);
    }
}

static void reach(Census *census, CFunction *function) {
    if (function->uses++ == 0)
        VEC_PUSH(census->arena, census->reached, function);
}

static void count_expr(CVisitor *visitor, CExpr *expr) {
    Census *census = (Census *)visitor;
    if (c_is_assignment(expr)) {
        const CExpr *target = expr->operands.items[0];
        while (target->kind == C_INDEX)
            target = target->operands.items[0];
        census->being_written = target;
    } else if (expr->kind == C_FUNCTION) {
        reach(census, expr->function);
    } else if (expr->kind == C_VARIABLE) {
        CVar *variable = expr->variable;
        variable->reads += expr != census->being_written;
        if (variable->uses++ == 0 && variable->storage >= C_GLOBAL && variable->initial)
            c_visit_expr(visitor, variable->initial);
    }
}

static void count_statement(CVisitor *visitor, CStmt *statement) {
    (void)visitor;
    if (statement->kind == C_GOTO)
        statement->label->uses++;
}

static void count_uses(Arena *arena, const CUnit *unit) {
    Census census = {.visitor = {count_statement, count_expr}, .arena = arena};
    clear_counts(unit);
    for (size_t i = 0; i < unit->functions.count; i++)
        if (unit->functions.items[i]->linkage == C_EXPORTED)
            reach(&census, unit->functions.items[i]);
    for (size_t i = 0; i < census.reached.count; i++)
        c_visit_block(&census.visitor, &census.reached.items[i]->body);
}

static bool is_dead(const CStmt *statement) {
    const CVar *variable = statement->variable;
    if (statement->kind == C_DECLARATION)
        return !variable->uses && (!variable->initial || c_is_pure(variable->initial));
    return statement->kind == C_LABEL && !statement->label->uses;
}

/* Returns whether a declaration went whose value may have been the last use of something. */
static bool drop_dead_statements(CBlock *block) {
    bool may_free_more = false;
    size_t kept = 0;
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        CBlock *inner;
        for (size_t j = 0; (inner = c_inner_block(statement, j)); j++)
            may_free_more |= drop_dead_statements(inner);
        if (is_dead(statement)) {
            const CExpr *initial = statement->variable ? statement->variable->initial : NULL;
            may_free_more |= initial && initial->kind >= C_VARIABLE;
            if (!statement->comment)
                continue;
            *statement = (CStmt){.kind = C_COMMENT, .comment = statement->comment};
        }
        block->items[kept++] = statement;
    }
    block->count = kept;
    return may_free_more;
}

/* A comment that several share passes to the first that stays. */
static void drop_dead_globals(CVars *globals) {
    size_t kept = 0;
    for (size_t i = 0; i < globals->count; i++) {
        CVar *global = globals->items[i];
        if (global->uses) {
            globals->items[kept++] = global;
        } else if (global->comment && i + 1 < globals->count &&
                   globals->items[i + 1]->shares_comment) {
            CVar *next = globals->items[i + 1];
            next->comment = global->comment;
            next->has_comment_beside = global->has_comment_beside;
            next->shares_comment = false;
        }
    }
    globals->count = kept;
}

static bool drop_dead(CUnit *unit) {
    bool may_free_more = false;
    size_t kept = 0;
    drop_dead_globals(&unit->globals);
    for (size_t i = 0; i < unit->functions.count; i++) {
        CFunction *function = unit->functions.items[i];
        if (function->uses) {
            unit->functions.items[kept++] = function;
            may_free_more |= drop_dead_statements(&function->body);
        }
    }
    unit->functions.count = kept;
    return may_free_more;
}

static void excuse(Arena *arena, CBlock *block, CVar *variable) {
    if (!variable->reads)
        c_add_new(arena, block, C_EXPRESSION,
                  c_cast(arena, &c_type_void, c_variable(arena, variable)), 0);
}

/* Adds `(void)name;` for each variable that is set but never read. */
static void excuse_unread(Arena *arena, CBlock *block, CBlock result) {
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = c_add(arena, &result, block->items[i]);
        CBlock *inner, lead = {0};
        if (statement->variable)
            excuse(arena, statement->kind == C_FOR ? &lead : &result, statement->variable);
        for (size_t j = 0; (inner = c_inner_block(statement, j)); j++)
            excuse_unread(arena, inner, lead);
    }
    *block = result;
}

void c_prune(Arena *arena, CUnit *unit) {
    enum { MAX_ROUNDS = 4 };
    count_uses(arena, unit);
    for (int round = 0; round < MAX_ROUNDS && drop_dead(unit); round++)
        count_uses(arena, unit);
    for (size_t i = 0; i < unit->functions.count; i++) {
        CFunction *function = unit->functions.items[i];
        CBlock lead = {0};
        for (size_t j = 0; j < function->parameters.count; j++)
            excuse(arena, &lead, function->parameters.items[j]);
        excuse_unread(arena, &function->body, lead);
    }
}
