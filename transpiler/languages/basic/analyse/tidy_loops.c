/* Turns each loop's general expansion back into the plain `for` that it nearly always is.
 *
 * Needs: routines, what they write, and ranges.
 * Leaves: a closed loop keeps its limit in no variable if that cannot change, tests first, and has
 * a counter of its own if nothing else sees it. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

/* The statements that all regions may hold, for each statement of the program. */
enum { REGION_BUDGET = 40 };

static Variable *counter_of(const Loop *loop) {
    return loop->start->exprs.items[0]->variable;
}

/* Searches back from the test. `taken_by` has the last loop that took each statement. */
static bool find_region(Program *program, const Graph *graph, Loop *loop, const Loop **taken_by,
                        size_t *budget) {
    taken_by[loop->start->index] = taken_by[loop->test->index] = loop;
    VEC_PUSH(program->arena, loop->region, loop->test);
    for (size_t i = 0; i < loop->region.count; i++) {
        const Indices *sources = &graph->predecessors[loop->region.items[i]->index];
        if (is_entry(loop->region.items[i]) || *budget <= sources->count)
            return false;
        *budget -= sources->count;
        for (size_t j = 0; j < sources->count; j++) {
            if (sources->items[j] >= program->statements.count)
                continue;
            Statement *source = program->statements.items[sources->items[j]];
            if (taken_by[source->index] != loop)
                VEC_PUSH(program->arena, loop->region, source);
            taken_by[source->index] = loop;
        }
    }
    return true;
}

/* Microsoft's BASICs keep a limit on their stack, and the others in the FOR statement. */
static void place_hidden(const Program *program, const Loop *loop) {
    LoopPairing pairing = program->profile->pairing;
    Variable *hidden[] = {loop->set_limit ? loop->limit->variable : NULL,
                          loop->set_step ? loop->step->variable : NULL, loop->last};
    for (size_t i = 0; i < COUNT_OF(hidden); i++)
        if (hidden[i])
            hidden[i]->is_shared = pairing != PAIRED_BY_COUNTER &&
                                   (!loop->is_closed || (pairing == PAIRED_BY_NESTING &&
                                                         loop->start->routine->is_recursive));
}

void find_loop_regions(Program *program) {
    if (!program->loops.count)
        return;
    Graph graph = whole_program_graph(program, true);
    size_t budget = REGION_BUDGET * program->statements.count + 100000;
    const Loop **taken_by = NEW_ARRAY(program->arena, const Loop *, program->statements.count);
    for (size_t i = 0; i < program->loops.count; i++) {
        Loop *loop = program->loops.items[i];
        if (!loop->start)
            continue;
        loop->is_closed = loop->next_count == 1 && loop->test->routine &&
                          loop->test->routine == loop->start->routine &&
                          find_region(program, &graph, loop, taken_by, &budget);
        place_hidden(program, loop);
    }
}

static bool writes(const Statement *statement, const Variable *variable) {
    if (statement->may_meet_trap && variable->is_disturbed)
        return true;
    if (statement->kind == STMT_GOSUB)
        return variable->kind == SCALAR && set_has(callee_of(statement)->writes, variable);
    return statement->kind == STMT_LET && is_variable(statement->exprs.items[0], variable);
}

static bool body_writes(const Loop *loop, const Variable *variable) {
    for (size_t i = 0; i < loop->region.count; i++)
        if (loop->region.items[i] != loop->advance && writes(loop->region.items[i], variable))
            return true;
    return false;
}

/* Whether evaluating it at every pass gives what it gave at the FOR, and says nothing. */
static bool is_invariant(const Loop *loop, const Expr *expr) {
    if (expr->kind == EXPR_VARIABLE)
        return expr->variable->kind == SCALAR && expr->variable != counter_of(loop) &&
               !body_writes(loop, expr->variable);
    for (size_t i = 0; i < expr->operands.count; i++)
        if (!is_invariant(loop, expr->operands.items[i]))
            return false;
    return is_plain_arithmetic(expr) && range_is_finite(expr->range);
}

typedef struct {
    ExprVisitor visitor;
    Program *program;
    const Variable *old;
    const Expr *value; /* to stand in its place */
} Replacer;

static void replace(ExprVisitor *visitor, Expr *expr) {
    const Replacer *replacer = (Replacer *)visitor;
    if (is_variable(expr, replacer->old))
        *expr = *copy_expr(replacer->program, replacer->value);
}

static void inline_setting(Program *program, const Loop *loop, Statement *setting) {
    if (!setting || !is_invariant(loop, setting->exprs.items[1]))
        return;
    Replacer replacer = {
        {replace}, program, setting->exprs.items[0]->variable, setting->exprs.items[1]};
    Statement *const users[] = {loop->save_start, loop->test, loop->advance};
    for (size_t i = 0; i < COUNT_OF(users); i++)
        if (users[i])
            visit_exprs(&replacer.visitor, &users[i]->exprs);
    make_nothing(setting);
}

/* Microsoft's loop can test first if the first test is sure to pass, or can be made to. */
static void test_first(Program *program, Loop *loop) {
    Expr *test = loop->test->exprs.items[0], **limit = &test->operands.items[1];
    const Expr *start = loop->start->exprs.items[1];
    Range step = test->op == OP_WITHIN ? test->operands.items[2]->range : loop->step->range;
    bool ascends = step.low > 0;
    if (!range_is_within(ascends ? step : range_negate(step), 0x1p-20, 0x1p100))
        return;
    bool passes = ascends ? range_is_within(start->range, -0x1p100, (*limit)->range.low)
                          : range_is_within(start->range, (*limit)->range.high, 0x1p100);
    if (!passes || (*limit)->range.may_be_nan) {
        double reach = (ascends ? step.low : -step.high) * 0x1p23;
        if (!is_invariant(loop, start) || body_writes(loop, counter_of(loop)) ||
            !range_is_within(start->range, -reach, reach))
            return;
        Range range = range_join((*limit)->range, start->range);
        Type type = type_fits_in((*limit)->type, start->type) ? start->type : (*limit)->type;
        *limit = OPERATION(program, ascends ? OP_AT_LEAST : OP_AT_MOST, *limit,
                           copy_expr(program, start));
        (*limit)->range = range;
        (*limit)->type = type;
    }
    test->operands.items[0]->range = range_join(test->operands.items[0]->range, start->range);
    loop->start->next = loop->test;
    loop->test->line = loop->start->line;
}

/* Dartmouth's counter ends as it was in the last pass. Mostly nobody asks, or one step back gives
 * exactly that. */
static void simplify_exit(Program *program, const Loop *loop, VariableSet *live) {
    const Expr *sum = loop->advance->exprs.items[1],
               *before_start = loop->save_start->exprs.items[1];
    bool is_dead =
        !loop->exit->routine || (counter_of(loop)->kind == SCALAR &&
                                 !set_has(live[loop->exit->next->index], counter_of(loop)));
    if (is_dead) {
        make_nothing(loop->exit);
    } else if (!loop->advance->routine ||
               (range_is_whole_within(sum->range, 0x1p52) &&
                range_is_whole_within(sum->operands.items[0]->range, 0x1p52))) {
        Range range = loop->exit->exprs.items[1]->range;
        Expr *value = loop->exit->exprs.items[1] = copy_expr(program, before_start);
        value->range = range;
        value->operands.items[0]->range = loop->test->exprs.items[0]->operands.items[0]->range;
    } else {
        return;
    }
    make_nothing(loop->save_start);
    make_nothing(loop->save);
}

void tidy_loops(Program *program) {
    Loops closed = {0};
    for (size_t i = 0; program->set_words && i < program->loops.count; i++)
        if (program->loops.items[i]->is_closed)
            VEC_PUSH(program->arena, closed, program->loops.items[i]);
    for (size_t i = 0; i < closed.count; i++) {
        inline_setting(program, closed.items[i], closed.items[i]->set_limit);
        inline_setting(program, closed.items[i], closed.items[i]->set_step);
        if (!closed.items[i]->tests_first)
            test_first(program, closed.items[i]);
    }
    VariableSet *live = closed.count && program->profile->counter_keeps_last_pass
                            ? find_live_variables(program)
                            : NULL;
    for (size_t i = 0; live && i < closed.count; i++)
        simplify_exit(program, closed.items[i], live);
    live = closed.count ? find_live_variables(program) : NULL;
    const Loop **taken_by = NEW_ARRAY(program->arena, const Loop *, program->statements.count);
    for (size_t i = 0; live && i < closed.count; i++) {
        const Loop *loop = closed.items[i];
        if (keeps_to_itself(loop, counter_of(loop), live, taken_by))
            loop->start->exprs.items[0]->variable =
                give_own_variable(program, loop, counter_of(loop), COUNTER);
    }
}
