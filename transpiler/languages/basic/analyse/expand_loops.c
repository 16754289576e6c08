/* A loop that is paired when translating becomes
 *
 *     limit = ...; step = ...; i = start; last = i - step
 *     test: if i is past the limit, go to exit
 *     ... body ...
 *     last = i; i = i + step; go to test
 *     exit: i = last
 *
 * where `last` is Dartmouth's alone, and Microsoft's first pass skips the test.
 *
 * Needs: paired loops.
 * Leaves: no FOR or NEXT. Each Loop knows the statements that it became. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

typedef struct {
    Program *program;
    Statement *previous;
} Chain;

static Statement *then(Chain *chain, StatementKind kind, Expr *first, Expr *second) {
    Statement *statement = new_statement(chain->program, kind, chain->previous, first, second);
    chain->previous->next = append_statement(chain->program, statement);
    return chain->previous = statement;
}

static Expr *counter_expr(Program *program, const Loop *loop) {
    return copy_expr(program, loop->head->exprs.items[0]);
}

static Variable *hidden_for(Program *program, const Loop *loop, const char *role, Type type) {
    const char *counter = loop->head->exprs.items[0]->variable->name;
    Variable *variable =
        new_variable(program, HIDDEN, arena_format(program->arena, "%s.%s", counter, role), type);
    variable->is_shared = true;
    return variable;
}

static Expr *constant_or_hidden(Program *program, const Loop *loop, Expr *value, const char *role) {
    if (value->kind == EXPR_NUMBER && range_is_finite(value->range))
        return value;
    return variable_expr(program, hidden_for(program, loop, role, value->type));
}

static Statement *new_test(Program *program, const Loop *loop, const Statement *position) {
    Expr *counter = counter_expr(program, loop), *limit = copy_expr(program, loop->limit);
    double step = loop->step->kind == EXPR_NUMBER ? loop->step->number : 0;
    Expr *holds =
        step == 0 ? OPERATION(program, OP_WITHIN, counter, limit, copy_expr(program, loop->step))
                  : OPERATION(program, step > 0 ? OP_LESS_EQUAL : OP_GREATER_EQUAL, counter, limit);
    Statement *test = new_statement(program, STMT_BRANCH, position, holds, NULL);
    add_target(program, test, loop->body, 0);
    return test;
}

/* Takes a constant term off the end of a sum, and returns it. */
static double take_offset(const Expr **expr) {
    const Expr *sum = *expr;
    if ((!is_operation(sum, OP_ADD) && !is_operation(sum, OP_SUBTRACT)) ||
        sum->operands.items[1]->kind != EXPR_NUMBER)
        return 0;
    *expr = sum->operands.items[0];
    return sum->op == OP_ADD ? sum->operands.items[1]->number : -sum->operands.items[1]->number;
}

/* A loop from X - 1 to X + 1 runs whatever X is, and so can test first like any other. */
static bool surely_runs(const Loop *loop) {
    const Expr *start = loop->head->exprs.items[1], *limit = loop->head->exprs.items[2];
    if (!loop->test || loop->step->kind != EXPR_NUMBER || !is_plain_arithmetic(start) ||
        !is_plain_arithmetic(limit))
        return false;
    double distance = take_offset(&limit) - take_offset(&start);
    return distance * loop->step->number > 0 && is_same_arithmetic(start, limit);
}

static void prepare(Program *program, Loop *loop) {
    Expr *const *parts = loop->head->exprs.items;
    loop->limit = constant_or_hidden(program, loop, parts[2], "limit");
    loop->step = constant_or_hidden(program, loop, parts[3], "step");
    if (program->profile->counter_keeps_last_pass)
        loop->last = hidden_for(program, loop, "last", TYPE_DOUBLE);
    if (loop->next_count == 1 || loop->foot)
        loop->test = new_test(program, loop, loop->head);
    loop->tests_first = program->profile->pairing != PAIRED_BY_COUNTER || surely_runs(loop);
}

static Statement *set_if_hidden(Chain *chain, const Expr *place, Expr *value) {
    return place->kind == EXPR_NUMBER
               ? NULL
               : then(chain, STMT_LET, copy_expr(chain->program, place), value);
}

/* The start is evaluated first but assigned last. */
static Expr *start_value(Chain *chain, const Loop *loop) {
    Expr *const *parts = loop->head->exprs.items;
    if (is_plain_arithmetic(parts[1]) ||
        (is_plain_arithmetic(parts[2]) && is_plain_arithmetic(parts[3])))
        return parts[1];
    Variable *start = hidden_for(chain->program, loop, "start", parts[1]->type);
    start->is_shared = false;
    then(chain, STMT_LET, variable_expr(chain->program, start), parts[1]);
    return variable_expr(chain->program, start);
}

static void expand_dynamic_for(Chain *chain, Loop *loop) {
    Program *program = chain->program;
    Expr *const *parts = loop->head->exprs.items;
    Expr *start = start_value(chain, loop);
    then(chain, STMT_CALL,
         OPERATION(program, OP_OPEN_LOOP, string_expr(program, slice_of(parts[0]->variable->name)),
                   number_expr(program, loop->number), parts[2], parts[3]),
         NULL);
    then(chain, STMT_LET, counter_expr(program, loop), start)->next = loop->body;
}

static void expand_for(Chain *chain, Loop *loop) {
    Program *program = chain->program;
    Expr *const *parts = loop->head->exprs.items;
    Expr *start = start_value(chain, loop);
    loop->set_limit = set_if_hidden(chain, loop->limit, parts[2]);
    loop->set_step = set_if_hidden(chain, loop->step, parts[3]);
    loop->start = then(chain, STMT_LET, counter_expr(program, loop), start);
    loop->start->remark = loop->head->remark;
    loop->head->remark = NULL;
    if (loop->last)
        loop->save_start = then(chain, STMT_LET, variable_expr(program, loop->last),
                                OPERATION(program, OP_SUBTRACT, counter_expr(program, loop),
                                          copy_expr(program, loop->step)));
    chain->previous->next = loop->tests_first ? loop->test : loop->body;
    if (loop->test)
        append_statement(program, loop->test);
}

static Statement *advance(Chain *chain, const Loop *loop, Expr *step) {
    Expr *counter = counter_expr(chain->program, loop);
    Expr *sum = OPERATION(chain->program, OP_ADD, counter_expr(chain->program, loop), step);
    return then(chain, STMT_LET, counter, converted_expr(chain->program, sum, counter->type));
}

/* One NEXT shares its test with the FOR. Any other has its own, as it leaves to another place. */
static void expand_next(Chain *chain, Loop *loop, Statement *after) {
    Program *program = chain->program;
    bool shares_test = loop->foot ? chain->previous == loop->foot : loop->test != NULL;
    if (loop->last)
        loop->save =
            then(chain, STMT_LET, variable_expr(program, loop->last), counter_expr(program, loop));
    loop->advance = advance(chain, loop, copy_expr(program, loop->step));
    Statement *test = shares_test
                          ? loop->test
                          : append_statement(program, new_test(program, loop, loop->advance));
    if (!loop->tests_first)
        test->line = loop->advance->line;
    if (loop->last) {
        loop->exit =
            then(chain, STMT_LET, counter_expr(program, loop), variable_expr(program, loop->last));
        loop->exit->next = after;
    }
    loop->advance->next = test;
    test->next = loop->exit ? loop->exit : after;
}

static void continue_dynamic_loop(Chain *chain, const Loop *loop, Statement *after) {
    Program *program = chain->program;
    advance(chain, loop, OPERATION(program, OP_LOOP_STEP, NULL));
    Statement *test = then(chain, STMT_BRANCH,
                           OPERATION(program, OP_LOOP_GOES_ON, counter_expr(program, loop)), NULL);
    add_target(program, test, loop->body, 0);
    test->next = after;
}

/* find_loop fails if there is no loop to continue, so one of the targets is always taken. */
static void expand_dynamic_next(Chain *chain, const Statement *next, Statement *after) {
    Program *program = chain->program;
    Expr *search =
        next->exprs.count
            ? OPERATION(program, OP_FIND_LOOP,
                        string_expr(program, slice_of(next->exprs.items[0]->variable->name)))
            : OPERATION(program, OP_FIND_INNERMOST, NULL);
    Statement *choice = then(chain, next->loops.count > 1 ? STMT_ON : STMT_CALL, search, NULL);
    if (!next->loops.count)
        then(chain, STMT_END, NULL, NULL);
    for (size_t i = 0; i < next->loops.count; i++) {
        chain->previous = choice;
        continue_dynamic_loop(chain, next->loops.items[i], after);
        if (i + 1 < next->loops.count)
            add_target(program, choice, choice->next, next->loops.items[i]->number);
    }
}

static void close_dynamic_loops(Chain *chain, Variables counters) {
    for (size_t i = 0; i < counters.count; i++)
        then(chain, STMT_CALL,
             OPERATION(chain->program, OP_CLOSE_LOOP,
                       string_expr(chain->program, slice_of(counters.items[i]->name))),
             NULL);
}

/* A NEXT whose FOR was faulty, and is passed over, has a loop that was never prepared. */
static void expand(Program *program, Statement *statement) {
    Chain chain = {program, statement};
    bool is_static = statement->loops.count && !statement->loops.items[0]->is_dynamic;
    Statement *after = statement->next;
    statement->origin->opens_loop |= statement->kind == STMT_FOR;
    close_dynamic_loops(&chain, statement->closed_counters);
    if (statement->kind == STMT_FOR)
        (is_static ? expand_for : expand_dynamic_for)(&chain, statement->loops.items[0]);
    else if (statement->kind == STMT_NEXT && !is_static)
        expand_dynamic_next(&chain, statement, after);
    else if (statement->kind == STMT_NEXT && statement->loops.items[0]->limit)
        expand_next(&chain, statement->loops.items[0], after);
}

void expand_loops(Program *program) {
    Statements written = program->statements;
    for (size_t i = 0; i < written.count; i++)
        if (written.items[i]->kind == STMT_NEXT && written.items[i]->loops.count)
            written.items[i]->loops.items[0]->next_count++;
    for (size_t i = 0; i < program->loops.count; i++)
        if (program->loops.items[i]->head->kind == STMT_FOR && !program->loops.items[i]->is_dynamic)
            prepare(program, program->loops.items[i]);
    program->statements = (Statements){0};
    for (size_t i = 0; i < written.count; i++)
        expand(program, append_statement(program, written.items[i]));
    for (size_t i = 0; i < written.count; i++)
        if (written.items[i]->kind == STMT_FOR || written.items[i]->kind == STMT_NEXT)
            make_nothing(written.items[i]);
}
