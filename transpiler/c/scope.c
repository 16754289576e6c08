/* Statements are numbered in the order of the text, so that a scope is a range of numbers. */
#include "c/scope.h"

#include <string.h>

#include "base/graph.h"
#include "c/build.h"
#include "c/query.h"

typedef struct {
    size_t first, last;
} Span;

typedef struct {
    CStmt *statement;
    size_t parent;    /* NO_NODE at the top */
    size_t end;       /* the last number inside it */
    size_t block_end; /* the last number inside the block that it stands in */
    CVars declared_before;
} Position;

typedef struct {
    size_t at;
    Span sources; /* of the gotos to it */
} Target;

/* The counter of a `for` that is declared above it, as the code after the loop looks at it. */
typedef struct {
    CVar *variable;
    Span scope; /* what is left of it after the counter's last use */
} Counter;

typedef struct {
    CVisitor visitor;
    CVar *old, *substitute;
} Substitution;

typedef struct {
    CVisitor visitor;
    Arena *arena;
    const CVars *locals;
    Span *uses; /* for each local */
    VEC(Position) positions;
    VEC(Target) targets;
    VEC(Counter) counters;
} Scopes;

static const Span NOWHERE = {NO_NODE, 0};

static void widen(Span *span, size_t at) {
    span->first = at < span->first ? at : span->first;
    span->last = at > span->last ? at : span->last;
}

static void note_use(CVisitor *visitor, CExpr *expr) {
    Scopes *scopes = (Scopes *)visitor;
    size_t local = expr->kind == C_VARIABLE ? expr->variable->mark : NO_NODE;
    if (local < scopes->locals->count && scopes->locals->items[local] == expr->variable)
        widen(&scopes->uses[local], scopes->positions.count - 1);
}

static void number_block(Scopes *scopes, const CBlock *block, size_t parent) {
    size_t first = scopes->positions.count;
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        size_t at = scopes->positions.count;
        VEC_PUSH(scopes->arena, scopes->positions,
                 (Position){.statement = statement, .parent = parent});
        if (statement->kind == C_LABEL) {
            statement->label->mark = scopes->targets.count;
            VEC_PUSH(scopes->arena, scopes->targets, (Target){at, NOWHERE});
        }
        CExpr *exprs[C_MAX_OWN_EXPRS];
        for (size_t j = 0, count = c_own_exprs(statement, exprs); j < count; j++)
            c_visit_expr(&scopes->visitor, exprs[j]);
        const CBlock *inner;
        for (size_t j = 0; (inner = c_inner_block(statement, j)); j++)
            number_block(scopes, inner, at);
        scopes->positions.items[at].end = scopes->positions.count - 1;
    }
    for (size_t at = first; at < scopes->positions.count; at = scopes->positions.items[at].end + 1)
        scopes->positions.items[at].block_end = scopes->positions.count - 1;
}

static bool is_entered_by_goto(const Scopes *scopes, Span range) {
    size_t low = 0, high = scopes->targets.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (scopes->targets.items[middle].at < range.first)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < scopes->targets.count && scopes->targets.items[low].at <= range.last; low++) {
        Span sources = scopes->targets.items[low].sources;
        if (sources.first < range.first || sources.last > range.last)
            return true;
    }
    return false;
}

/* The value, if `expr` sets the variable without reading it. */
static CExpr *assigned_value(const CExpr *expr, const CVar *variable) {
    if (!expr || expr->kind != C_BINARY || expr->op != C_ASSIGN)
        return NULL;
    CExpr *target = expr->operands.items[0], *value = expr->operands.items[1];
    bool sets = target->kind == C_VARIABLE && target->variable == variable;
    return sets && !c_mentions(value, variable) ? value : NULL;
}

/* A value may be carried round a loop, or by any goto, so the declaration goes outside them. */
static size_t place_for_carried_value(const Scopes *scopes, size_t at) {
    const Position *positions = scopes->positions.items;
    if (scopes->targets.count)
        return 0;
    for (size_t outer = positions[at].parent; outer != NO_NODE; outer = positions[outer].parent) {
        if (c_is_loop(positions[outer].statement))
            at = outer;
    }
    return at;
}

static void substitute(CVisitor *visitor, CExpr *expr) {
    const Substitution *substitution = (Substitution *)visitor;
    if (expr->kind == C_VARIABLE && expr->variable == substitution->old)
        expr->variable = substitution->substitute;
}

/* Loops that follow one another share a counter, where otherwise each would need a new name. */
static bool reuse_counter(Scopes *scopes, CVar *variable, size_t first, size_t last) {
    enum { MAX_COUNTERS_TRIED = 16 };
    const Position *positions = scopes->positions.items;
    size_t count = scopes->counters.count, after = positions[last].end + 1;
    for (size_t i = count; i-- > 0 && count - i <= MAX_COUNTERS_TRIED;) {
        Counter *counter = &scopes->counters.items[i];
        if (counter->scope.first > first || counter->scope.last < last ||
            counter->variable->type != variable->type ||
            strcmp(counter->variable->name, variable->name) != 0)
            continue;
        Substitution substitution = {{.expr = substitute}, variable, counter->variable};
        for (size_t at = first; at < after; at = positions[at].end + 1)
            c_visit_statement(&substitution.visitor, positions[at].statement);
        counter->scope.first = after;
        return true;
    }
    VEC_PUSH(scopes->arena, scopes->counters,
             (Counter){variable, {after, positions[first].block_end}});
    return false;
}

static void declare(Scopes *scopes, CVar *variable, Span uses) {
    Position *positions = scopes->positions.items;
    size_t first = uses.first, last = uses.last;
    while (positions[first].block_end < uses.last)
        first = positions[first].parent;
    while (positions[last].parent != positions[first].parent)
        last = positions[last].parent;
    CStmt *statement = positions[first].statement;
    bool is_for = statement->kind == C_FOR;
    CExpr *value = assigned_value(is_for                            ? statement->start
                                  : statement->kind == C_EXPRESSION ? statement->expr
                                                                    : NULL,
                                  variable);
    if (!value || is_entered_by_goto(scopes, (Span){first + 1, positions[last].end})) {
        first = place_for_carried_value(scopes, first);
    } else if (!is_for || first == last) {
        statement->kind = is_for ? C_FOR : C_DECLARATION;
        *(is_for ? &statement->start : &statement->expr) = NULL;
        statement->variable = variable;
        variable->initial = value;
        return;
    } else if (reuse_counter(scopes, variable, first, last)) {
        return;
    } else {
        variable->initial = NULL;
    }
    VEC_PUSH(scopes->arena, positions[first].declared_before, variable);
}

/* Returns the number that follows the block's. */
static size_t insert_declarations(Scopes *scopes, CBlock *block, size_t at) {
    CBlock out = {0};
    for (size_t i = 0; i < block->count; i++) {
        const CVars *variables = &scopes->positions.items[at++].declared_before;
        size_t comments = 0;
        while (variables->count && comments < out.count &&
               out.items[out.count - comments - 1]->kind == C_COMMENT)
            comments++;
        out.count -= comments;
        for (size_t j = 0; j < variables->count; j++)
            c_add_declaration(scopes->arena, &out, variables->items[j],
                              variables->items[j]->initial, 0);
        for (size_t j = i - comments; j <= i; j++)
            c_add(scopes->arena, &out, block->items[j]);
        CBlock *inner;
        for (size_t j = 0; (inner = c_inner_block(block->items[i], j)); j++)
            at = insert_declarations(scopes, inner, at);
    }
    *block = out;
    return at;
}

void c_declare_locals(Arena *arena, CFunction *function, const CVars *locals) {
    Scopes scopes = {.visitor.expr = note_use, .arena = arena, .locals = locals};
    scopes.uses = NEW_ARRAY(arena, Span, locals->count);
    for (size_t i = 0; i < locals->count; i++) {
        locals->items[i]->mark = i;
        scopes.uses[i] = NOWHERE;
    }
    number_block(&scopes, &function->body, NO_NODE);
    if (!scopes.positions.items)
        return;
    for (size_t at = 0; at < scopes.positions.count; at++) {
        const CStmt *statement = scopes.positions.items[at].statement;
        if (statement->kind == C_GOTO && scopes.targets.items)
            widen(&scopes.targets.items[statement->label->mark].sources, at);
    }
    for (size_t i = 0; i < locals->count; i++)
        if (scopes.uses[i].first != NO_NODE)
            declare(&scopes, locals->items[i], scopes.uses[i]);
    insert_declarations(&scopes, &function->body, 0);
}
