/* Finds what each expression and function can do besides yielding a value. That decides where the
 * C needs a line number, and where it must spell out the order of evaluation. */
#include "languages/dumbbasic/db14/analysis.h"

typedef struct {
    Walker walker;
    bool controls_rounding;
    Effects total; /* of the function so far */
} EffectFinder;

Effects db14_join_effects(Effects a, Effects b) {
    return (Effects){a.actions | b.actions, a.reads | b.reads, a.writes | b.writes};
}

static bool interferes_with(Effects a, Effects b) {
    return (a.actions & DOES_IO && b.actions & (DOES_IO | MAY_FAIL)) ||
           (a.actions & CONTROLS_ROUNDING && b.actions & ROUNDS) || a.writes & (b.reads | b.writes);
}

bool db14_effects_conflict(Effects a, Effects b) {
    return interferes_with(a, b) || interferes_with(b, a);
}

bool db14_has_truth(const Expr *expr) {
    return is_only(expr->kinds, KINDS_OF_NUMBER | KIND_STRING);
}

/* Taking the truth of an operand, or an integer from it, counts among its own effects. */
static void add_conversion(const EffectFinder *finder, Expr *operand, Takes takes) {
    if (takes == TAKES_TRUTH && !db14_has_truth(operand))
        operand->effects.actions |= MAY_FAIL;
    if (takes == TAKES_INTEGER && !is_counter(operand->kinds))
        operand->effects.actions |= MAY_FAIL | (finder->controls_rounding ? ROUNDS : 0);
}

static bool has_operand_type(const Expr *expr, size_t index) {
    unsigned kinds = expr->operands.items[index]->kinds;
    switch ((Takes)expr->operation->takes[index]) {
    case TAKES_NUMBER: return is_only(kinds, KINDS_OF_NUMBER);
    case TAKES_LAZY_TRUTH: return db14_has_truth(expr->operands.items[index]);
    case TAKES_STRING: return is_only(kinds, KIND_STRING);
    case TAKES_ARRAY: return is_only(kinds, KIND_ARRAY);
    case TAKES_COMPARABLE:
        kinds |= expr->operands.items[1 - index]->kinds;
        return is_only(kinds, KINDS_OF_NUMBER) || is_only(kinds, KIND_STRING);
    default: return true;
    }
}

static Effects effects_of_operation(const EffectFinder *finder, const Expr *expr) {
    const Operation *operation = expr->operation;
    if (db14_is_fixed_element(expr)) {
        add_conversion(finder, expr->operands.items[1], TAKES_INTEGER);
        return (Effects){.actions = db14_is_in_bounds(expr) ? 0 : MAY_FAIL};
    }
    Effects effects = {.actions = operation->actions};
    if (finder->controls_rounding &&
        (operation->op == OP_FUNCTION || operation->yield == YIELD_NUMBER))
        effects.actions |= ROUNDS;
    for (size_t i = 0; i < expr->operands.count; i++) {
        add_conversion(finder, expr->operands.items[i], (Takes)operation->takes[i]);
        effects.actions |= has_operand_type(expr, i) ? 0 : MAY_FAIL;
    }
    return effects;
}

/* A function that is not done yet may be part of an endless recursion. */
static Effects effects_of_call(const Function *function) {
    return db14_join_effects(function->effects,
                             (Effects){.actions = function->has_effects_found ? 0 : MAY_FAIL});
}

static void find_in_expr(Walker *walker, Expr *expr) {
    EffectFinder *finder = (EffectFinder *)walker;
    for (size_t i = 0; i < expr->operands.count; i++)
        find_in_expr(walker, expr->operands.items[i]);
    Effects effects = expr->kind == EXPR_OPERATION  ? effects_of_operation(finder, expr)
                      : expr->kind == EXPR_CALL     ? effects_of_call(expr->function)
                      : expr->kind == EXPR_VARIABLE ? (Effects){.reads = expr->variable->bit}
                                                    : (Effects){0};
    expr->fails_itself |= effects.actions & MAY_FAIL;
    for (size_t i = 0; i < expr->operands.count; i++)
        effects = db14_join_effects(effects, expr->operands.items[i]->effects);
    expr->effects = db14_join_effects(expr->effects, effects);
    finder->total = db14_join_effects(finder->total, expr->effects);
}

static void add_test(const EffectFinder *finder, Expr *test) {
    if (test)
        add_conversion(finder, test, TAKES_TRUTH);
}

static void find_in_statement(Walker *walker, Stmt *statement) {
    EffectFinder *finder = (EffectFinder *)walker;
    if (statement->kind == STMT_ASSIGN)
        finder->total.writes |= root_variable(statement->target)->bit;
    for (size_t i = 0; i < statement->arms.count; i++)
        add_test(finder, statement->arms.items[i].test);
    if (statement->kind == STMT_LOOP) {
        add_test(finder, statement->loop->before);
        add_test(finder, statement->loop->after);
    }
}

static bool owns_memory(const Variables *variables) {
    for (size_t i = 0; i < variables->count; i++)
        if (!variables->items[i]->bit && variables->items[i]->cell.kinds & KINDS_ON_HEAP)
            return true;
    return false;
}

/* Whether it is an `if` whose first arm ends by leaving. */
static bool is_guard(const Stmt *statement) {
    const Block *body = statement->arms.count ? &statement->arms.items[0].body : NULL;
    return body && body->count && VEC_LAST(*body)->never_completes && !statement->never_completes;
}

/* Only a function that may fail has a frame, and only after the guards that cannot. One that
 * handles memory needs a frame throughout. */
static void find_in_function(const Program *program, Function *function) {
    EffectFinder finder = {{find_in_statement, find_in_expr}, program->controls_rounding, {0}};
    if (function->result.kinds & KINDS_ON_HEAP || owns_memory(&function->parameters) ||
        owns_memory(&function->locals))
        finder.total.actions |= MAY_FAIL;
    db14_walk_variables(&finder.walker, &function->locals);
    function->frame_start = 0;
    bool may_wait = !function->has_tailcall;
    for (size_t i = 0; i < function->body.count; i++) {
        Stmt *statement = function->body.items[i];
        db14_walk_statement(&finder.walker, statement);
        may_wait &= !(finder.total.actions & MAY_FAIL) && !statement->never_completes;
        if (may_wait && is_guard(statement))
            function->frame_start = i + 1;
    }
    finder.total.actions |= function->runs_off_end ? MAY_FAIL : 0;
    function->effects = db14_join_effects(function->effects, finder.total);
    function->has_effects_found = true;
}

static bool includes(Effects whole, Effects part) {
    return !(part.actions & ~whole.actions) && !(part.reads & ~whole.reads) &&
           !(part.writes & ~whole.writes);
}

static void pass_to_callers(Arena *arena, const Program *program) {
    VEC(Function *) pending = {0};
    for (size_t i = 0; i < program->functions.count; i++)
        VEC_PUSH(arena, pending, program->functions.items[i]);
    while (pending.count) {
        const Function *callee = pending.items[--pending.count];
        for (size_t i = 0; i < callee->callers.count; i++) {
            Function *caller = callee->callers.items[i];
            if (!includes(caller->effects, callee->effects)) {
                caller->effects = db14_join_effects(caller->effects, callee->effects);
                VEC_PUSH(arena, pending, caller);
            }
        }
    }
}

/* The second round brings the expressions up to date with the functions that they call. */
void db14_find_effects(Arena *arena, Program *program) {
    EffectFinder globals = {.walker = {find_in_statement, find_in_expr}};
    db14_walk_variables(&globals.walker, &program->globals);
    for (size_t i = 0; i < program->functions.count; i++)
        find_in_function(program, program->functions.items[i]);
    pass_to_callers(arena, program);
    for (size_t i = 0; i < program->functions.count; i++)
        find_in_function(program, program->functions.items[i]);
}
