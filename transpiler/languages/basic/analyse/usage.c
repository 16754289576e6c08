/* Which scalars are touched where, and where their values are still wanted. A call passes on to its
 * routine only the scalars that the routine mentions; the others go round it.
 *
 * Needs: routines and their calls.
 * Leaves: what each routine and function reads and writes, unless the program is too large; and
 * at the end, which scalars are shared. With traps any may be read at any time, so all are. */
#include <string.h>

#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

enum { MAX_SET_WORDS = 1 << 22, MAX_LIVENESS_WORK = 1 << 24 };

static VariableSet new_set(const Program *program) {
    return NEW_ARRAY(program->arena, uint64_t, program->set_words);
}

static void set_add(VariableSet set, const Variable *variable) {
    if (variable->kind == SCALAR)
        set[variable->id / 64] |= (uint64_t)1 << variable->id % 64;
}

/* Adds what is in both `more` and `mask`, or all of it if that is NULL. Says whether the set grew.
 */
static bool set_include(const Program *program, VariableSet set, const uint64_t *more,
                        const uint64_t *mask) {
    uint64_t grown = 0;
    for (size_t i = 0; i < program->set_words; i++) {
        uint64_t added = more[i] & ~set[i] & (mask ? mask[i] : UINT64_MAX);
        set[i] |= added;
        grown |= added;
    }
    return grown != 0;
}

typedef struct {
    ExprVisitor visitor;
    const Program *program;
    VariableSet set;
} Collector;

static void collect_read(ExprVisitor *visitor, Expr *expr) {
    const Collector *collector = (Collector *)visitor;
    if (expr->kind == EXPR_VARIABLE)
        set_add(collector->set, expr->variable);
    if (expr->kind != EXPR_CALL)
        return;
    Function *function = expr->function;
    if (!function->reads) {
        function->reads = new_set(collector->program);
        visit_expr(&(Collector){{collect_read}, collector->program, function->reads}.visitor,
                   function->body);
    }
    set_include(collector->program, collector->set, function->reads, NULL);
}

static const Variable *written_scalar(const Statement *statement) {
    const Expr *place = statement->kind == STMT_LET ? statement->exprs.items[0] : NULL;
    return place && place->kind == EXPR_VARIABLE ? place->variable : NULL;
}

static void add_reads(const Program *program, VariableSet set, const Statement *statement) {
    Collector collector = {{collect_read}, program, set};
    for (size_t i = written_scalar(statement) != NULL; i < statement->exprs.count; i++)
        visit_expr(&collector.visitor, statement->exprs.items[i]);
}

/* Routines that call one another share one summary. */
static void summarise_group(Program *program, Indices members) {
    VariableSet mentions = new_set(program), writes = new_set(program);
    for (size_t i = 0; i < members.count; i++) {
        program->routines.items[members.items[i]]->mentions = mentions;
        program->routines.items[members.items[i]]->writes = writes;
    }
    for (size_t i = 0; i < members.count; i++) {
        const Statements *statements = &program->routines.items[members.items[i]]->statements;
        for (size_t j = 0; j < statements->count; j++) {
            const Statement *statement = statements->items[j];
            add_reads(program, mentions, statement);
            if (written_scalar(statement))
                set_add(writes, written_scalar(statement));
            if (statement->kind == STMT_GOSUB) {
                set_include(program, mentions, callee_of(statement)->mentions, NULL);
                set_include(program, writes, callee_of(statement)->writes, NULL);
            }
        }
    }
    set_include(program, mentions, writes, NULL);
}

void summarise_usage(Program *program) {
    program->set_words = program->scalars.count / 64 + 1;
    if (program->set_words * program->statements.count > MAX_SET_WORDS) {
        program->set_words = 0;
        return;
    }
    for (size_t i = 0; i < program->functions.count; i++)
        program->functions.items[i]->reads = NULL; /* the sets may have grown since */
    Components groups = call_components(program);
    for (size_t i = groups.count; i-- > 0;)
        summarise_group(program, groups.items[i]);
}

/* Adds what is live after the statement and not set by it. Returns whether anything changed. */
static bool update_liveness(const Program *program, VariableSet *live, const Statement *statement,
                            VariableSet now) {
    const Statement *target;
    bool has_changed = false;
    memset(now, 0, program->set_words * sizeof *now);
    for (size_t i = 0; (target = successor(statement, i)); i++)
        set_include(program, now, live[target->index], NULL);
    if (statement->kind == STMT_RETURN)
        set_include(program, now, statement->routine->live_at_return, NULL);
    if (statement->kind == STMT_GOSUB) {
        const Routine *callee = callee_of(statement);
        has_changed = set_include(program, callee->live_at_return, now, callee->mentions);
        for (size_t i = 0; i < program->set_words; i++)
            now[i] &= ~callee->mentions[i];
        set_include(program, now, live[statement->targets.items[0].statement->index],
                    callee->mentions);
    }
    const Variable *written = written_scalar(statement);
    if (written && written->kind == SCALAR)
        now[written->id / 64] &= ~((uint64_t)1 << written->id % 64);
    return set_include(program, live[statement->index], now, NULL) || has_changed;
}

VariableSet *find_live_variables(Program *program) {
    size_t count = program->statements.count;
    if (!program->set_words || program->features & HAS_LEVELS)
        return NULL;
    VariableSet *live = NEW_ARRAY(program->arena, VariableSet, count), scratch = new_set(program);
    for (size_t i = 0; i < count; i++)
        add_reads(program, live[i] = new_set(program), program->statements.items[i]);
    for (size_t i = 0; i < program->routines.count; i++)
        program->routines.items[i]->live_at_return = new_set(program);
    for (size_t work = 0; work < MAX_LIVENESS_WORK; work += count * (program->set_words + 32)) {
        bool has_changed = false;
        for (size_t i = count; i-- > 0;)
            if (program->statements.items[i]->routine)
                has_changed |=
                    update_liveness(program, live, program->statements.items[i], scratch);
        if (!has_changed)
            return live;
    }
    return NULL;
}

/* A scalar whose value never passes into or out of a routine can be a local of each. */
void find_shared_variables(Program *program) {
    bool has_subroutines = program->routines.count > 1;
    if (has_subroutines)
        summarise_usage(program);
    VariableSet *live = has_subroutines ? find_live_variables(program) : NULL,
                shared = new_set(program);
    bool is_known = has_subroutines ? live != NULL : program->set_words > 0;
    for (size_t i = 1; live && i < program->routines.count; i++) {
        const Routine *routine = program->routines.items[i];
        set_include(program, shared, routine->live_at_return, routine->mentions);
        for (size_t j = 0; j < routine->entries.count; j++)
            set_include(program, shared, live[routine->entries.items[j]->index], routine->mentions);
    }
    for (size_t i = 0; is_known && i < program->functions.count; i++)
        if (program->functions.items[i]->reads)
            set_include(program, shared, program->functions.items[i]->reads, NULL);
    for (size_t i = 0; i < program->scalars.count; i++) {
        Variable *scalar = program->scalars.items[i];
        scalar->is_shared = !is_known || set_has(shared, scalar);
        scalar->is_set_before_use = live && !set_has(live[0], scalar);
    }
}
