/* Finds the values that each expression can have, so that `i + 1` can stay `i + 1` in C where it
 * cannot overflow. It learns from declarations, assignments and tests: such a fact lasts until
 * the body ends or the variable may have been assigned. Where it has no fact it takes the extent of
 * the variable, and it goes over the program in rounds until no extent grows. */
#include "languages/tinyscript/analysis.h"

static const Interval any_value = {INT32_MIN, INT32_MAX}, truth_value = {0, 1};

/* After this many rounds it takes every extent for any value. For a script with more uses of names
 * than this it does so at once, to stay quick. */
enum { MAX_ROUNDS = 20, MAX_USES = 30000 };

typedef struct {
    Declaration *variable;
    Interval range;
    size_t offset;   /* in the source, from where it holds */
    size_t previous; /* the variable's fact before this one */
} Fact;

typedef struct {
    Arena *arena;
    VEC(Fact) facts;
    VEC(const Stmt *) loops; /* those around the current statement, outermost first */
    Routine *routine;
    int round;
    bool has_grown;
} Inference;

static void infer_block(Inference *inference, const Block *block);

/* NULL for one that may change in ways that this pass doesn't follow. */
static Extent *extent_of(Declaration *variable) {
    Cell *cell = variable->cell;
    if (!cell)
        return &variable->extent;
    return cell->kind == CELL_VARIABLE && !cell->is_converted ? &cell->extent : NULL;
}

static Interval range_of(const Inference *inference, const Extent *extent) {
    return extent && inference->round <= MAX_ROUNDS ? extent->range : any_value;
}

static int64_t stride_above(int64_t bound) {
    return bound <= 0            ? 0
           : bound <= UINT8_MAX  ? UINT8_MAX
           : bound <= UINT16_MAX ? UINT16_MAX
                                 : INT32_MAX;
}

/* One that has grown in several rounds grows in great strides. */
static void extend(Inference *inference, Extent *extent, Interval values) {
    enum { EXACT_ROUNDS = 3 };
    if (!extent ||
        (extent->last_round && interval_within(values, extent->range.low, extent->range.high)))
        return;
    Interval old = extent->last_round ? extent->range : values;
    extent->round_count += extent->last_round != inference->round;
    extent->last_round = inference->round;
    extent->range = interval_join(old, values);
    if (extent->round_count > EXACT_ROUNDS && values.low < old.low)
        extent->range.low = values.low >= 0 ? 0 : -1 - stride_above(-1 - values.low);
    if (extent->round_count > EXACT_ROUNDS && values.high > old.high)
        extent->range.high = stride_above(values.high);
    inference->has_grown = true;
}

/* The variable that the use names, if only its own routine can change it. */
static Declaration *tracked(const Use *use) {
    Declaration *own = use && use->declaration && !use->fault ? meant_by(use) : NULL;
    bool is_private = own && (!own->cell || !own->cell->is_assigned);
    return is_private && own->meaning == MEANS_VARIABLE ? own : NULL;
}

static void add_fact(Inference *inference, Declaration *variable, Interval range, size_t offset) {
    if (!variable)
        return;
    VEC_PUSH(inference->arena, inference->facts, (Fact){variable, range, offset, variable->fact});
    variable->fact = inference->facts.count;
}

static void drop_facts(Inference *inference, size_t outer_count) {
    while (inference->facts.count > outer_count) {
        const Fact *fact = &inference->facts.items[--inference->facts.count];
        fact->variable->fact = fact->previous;
    }
}

static size_t next_assignment(const Declaration *variable, size_t offset) {
    size_t low = 0, high = variable->assignments.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (variable->assignments.items[middle] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low < variable->assignments.count ? variable->assignments.items[low] : SIZE_MAX;
}

/* In a loop that began after the fact, an assignment further down may have run already. */
static Interval known_range(const Inference *inference, const Use *use, size_t offset) {
    Interval extent = range_of(inference, extent_of(meant_by(use)));
    const Declaration *variable = tracked(use);
    if (!variable || !variable->fact)
        return extent;
    const Fact *fact = &inference->facts.items[variable->fact - 1];
    for (size_t i = inference->loops.count; i-- > 0;)
        if (inference->loops.items[i]->offset >= fact->offset)
            offset = inference->loops.items[i]->end;
    return next_assignment(variable, fact->offset) > offset ? fact->range : extent;
}

static Interval quotient(Interval a, Interval b) {
    if (b.low <= 0)
        return any_value;
    return (Interval){bound_min(a.low / b.low, a.low / b.high),
                      bound_max(a.high / b.low, a.high / b.high)};
}

static Interval remainder_of(Interval a, Interval b) {
    int64_t largest = bound_max(0, interval_max_magnitude(b) - 1);
    return (Interval){a.low < 0 ? -largest : 0, a.high > 0 ? largest : 0};
}

static Interval bits_of(COperator op, Interval a, Interval b) {
    if (op == C_BIT_AND && (a.low >= 0 || b.low >= 0))
        return (Interval){
            0, bound_min(a.low < 0 ? INT32_MAX : a.high, b.low < 0 ? INT32_MAX : b.high)};
    int64_t mask = 0;
    while (mask < bound_max(a.high, b.high))
        mask = 2 * mask + 1;
    return a.low < 0 || b.low < 0 ? any_value : (Interval){0, mask};
}

static Interval shifted(COperator op, Interval a, Interval count) {
    if (!interval_within(count, 0, 31))
        return any_value;
    if (op == C_SHIFT_LEFT)
        return interval_multiply(a, (Interval){INT64_C(1) << count.low, INT64_C(1) << count.high});
    return (Interval){bound_min(a.low >> count.low, a.low >> count.high),
                      bound_max(a.high >> count.low, a.high >> count.high)};
}

/* The result before it wraps. */
static Interval exact_result(COperator op, Interval a, Interval b) {
    switch (op) {
    case C_ADD: return interval_add(a, b);
    case C_SUBTRACT: return interval_subtract(a, b);
    case C_MULTIPLY: return interval_multiply(a, b);
    case C_DIVIDE: return quotient(a, b);
    case C_REMAINDER: return remainder_of(a, b);
    case C_SHIFT_LEFT:
    case C_SHIFT_RIGHT: return shifted(op, a, b);
    case C_BIT_AND:
    case C_BIT_OR:
    case C_BIT_XOR: return bits_of(op, a, b);
    default: return truth_value;
    }
}

static bool is_defined_in_c(COperator op, Interval a, Interval b) {
    if (op == C_DIVIDE || op == C_REMAINDER)
        return !interval_has(b, 0) && !(interval_has(b, -1) && a.low == INT32_MIN);
    if (op == C_SHIFT_LEFT || op == C_SHIFT_RIGHT)
        return interval_within(b, 0, 31) && (op == C_SHIFT_RIGHT || a.low >= 0);
    return true;
}

static void infer_operation(Expr *expr) {
    Interval a = expr->operands.items[0]->range, b = expr->operands.items[1]->range;
    Interval exact = exact_result(expr->op->op, a, b);
    bool fits = interval_within(exact, INT32_MIN, INT32_MAX);
    expr->range = fits ? exact : any_value;
    expr->is_safe = fits && is_defined_in_c(expr->op->op, a, b);
}

static Interval infer_call(Inference *inference, const Expr *call, Routine *callee) {
    for (size_t i = 0; i < callee->parameters.count; i++)
        extend(inference, extent_of(callee->parameters.items[i]), call->operands.items[i]->range);
    return range_of(inference, &callee->result);
}

static Interval infer_name(Inference *inference, Expr *expr) {
    const Declaration *meant = expr->use->fault ? NULL : meant_by(expr->use);
    if (!meant)
        return any_value;
    switch (meant->meaning) {
    case MEANS_VARIABLE: return known_range(inference, expr->use, expr->offset);
    case MEANS_ROUTINE: return infer_call(inference, expr, meant->routine);
    case MEANS_BUILTIN: return meant->builtin->range.high ? meant->builtin->range : any_value;
    default: break;
    }
    const Expr *index = expr->operands.count ? expr->operands.items[0] : NULL;
    expr->is_length = index && is_literal(index) && interval_within(index->range, -1, -1);
    return expr->is_length ? (Interval){0, MAX_ITEMS} : any_value;
}

static void infer_expr(Inference *inference, Expr *expr) {
    if (!expr)
        return;
    for (size_t i = 0; i < expr->operands.count; i++)
        infer_expr(inference, expr->operands.items[i]);
    if (expr->kind == EXPR_NUMBER)
        expr->range = interval_of(expr->number);
    else if (expr->kind == EXPR_NAME)
        expr->range = infer_name(inference, expr);
    else if (expr->op->host)
        expr->range = any_value;
    else
        infer_operation(expr);
}

/* A test that cannot have this outcome teaches nothing. */
static void narrow(Inference *inference, const Expr *side, Relation relation, Interval other,
                   size_t offset) {
    Declaration *variable = tracked(side->use);
    Interval range = side->range;
    if (variable && variable->fact && inference->facts.items[variable->fact - 1].offset == offset)
        range = inference->facts.items[variable->fact - 1].range;
    Interval narrowed = interval_narrow(range, relation, other);
    if (interval_within(narrowed, range.low, range.high))
        add_fact(inference, variable, narrowed, offset);
}

/* Learns what follows from the test's having been true or false. */
static void assume(Inference *inference, const Expr *test, bool was_true, size_t offset) {
    if (!test || test->kind != EXPR_BINARY || test->op->host)
        return;
    const Expr *left = test->operands.items[0], *right = test->operands.items[1];
    if (test->op->op == (was_true ? C_BIT_AND : C_BIT_OR)) {
        assume(inference, left, was_true, offset);
        assume(inference, right, was_true, offset);
    } else if (is_comparison(test->op)) {
        Relation relation = c_relation(test->op->op);
        relation = was_true ? relation : relation_negated(relation);
        narrow(inference, left, relation, right->range, offset);
        narrow(inference, right, relation_mirrored(relation), left->range, offset);
    }
}

static void infer_arm(Inference *inference, const Arm *arm) {
    size_t outer_count = inference->facts.count;
    infer_expr(inference, arm->test);
    assume(inference, arm->test, true, arm->offset);
    infer_block(inference, &arm->body);
    drop_facts(inference, outer_count);
}

static bool ends_with_return(const Block *body) {
    return body->count && VEC_LAST(*body)->kind == STMT_RETURN;
}

/* If the first arms return, their tests were false for whatever follows the statement. */
static void infer_if(Inference *inference, const Stmt *statement) {
    size_t kept_count = inference->facts.count;
    bool all_return = true;
    for (size_t i = 0; i < statement->arms.count; i++) {
        const Arm *arm = &statement->arms.items[i];
        infer_arm(inference, arm);
        assume(inference, arm->test, false,
               i + 1 < statement->arms.count ? arm[1].offset : statement->end);
        all_return &= ends_with_return(&arm->body);
        kept_count = all_return ? inference->facts.count : kept_count;
    }
    drop_facts(inference, kept_count);
}

static void infer_while(Inference *inference, const Stmt *statement) {
    VEC_PUSH(inference->arena, inference->loops, statement);
    for (size_t i = 0; i < statement->arms.count; i++)
        infer_arm(inference, &statement->arms.items[i]);
    inference->loops.count--;
}

static void infer_var(Inference *inference, const Stmt *statement) {
    Declaration *variable = statement->declaration;
    const Cell *cell = variable->cell;
    add_fact(inference, variable, statement->expr->range, statement->end);
    extend(inference, extent_of(variable), statement->expr->range);
    if (variable->is_seen_early)
        extend(inference, extent_of(variable), interval_of(0));
    if (cell && cell->kind == CELL_VARIABLE && cell->declarations.count == 1 &&
        !cell->is_assigned && !variable->assignments.count && is_outermost(variable) &&
        is_literal(statement->expr))
        variable->is_constant = true;
}

static void infer_store(Inference *inference, const Stmt *statement) {
    Declaration *meant = statement->use->fault ? NULL : meant_by(statement->use);
    Interval range = statement->values.items[0]->range;
    add_fact(inference, tracked(statement->use), range, statement->end);
    if (meant && meant->meaning == MEANS_VARIABLE)
        extend(inference, extent_of(meant), range);
}

static void infer_statement(Inference *inference, const Stmt *statement) {
    infer_expr(inference, statement->expr);
    for (size_t i = 0; i < statement->values.count; i++)
        infer_expr(inference, statement->values.items[i]);
    for (size_t i = 0; i < statement->items.count; i++)
        infer_expr(inference, statement->items.items[i].value);
    if (statement->kind == STMT_VAR)
        infer_var(inference, statement);
    else if (statement->kind == STMT_STORE)
        infer_store(inference, statement);
    else if (statement->kind == STMT_RETURN)
        extend(inference, &inference->routine->result,
               statement->expr ? statement->expr->range : interval_of(0));
    else if (statement->kind == STMT_IF)
        infer_if(inference, statement);
    else if (statement->kind == STMT_WHILE)
        infer_while(inference, statement);
}

static void infer_block(Inference *inference, const Block *block) {
    for (size_t i = 0; i < block->count; i++)
        infer_statement(inference, block->items[i]);
}

/* A routine that only the run can choose is called with any values. */
static void infer_routine(Inference *inference, Routine *routine) {
    const Cell *cell = routine->declaration ? routine->declaration->cell : NULL;
    for (size_t i = 0; cell && cell->kind == CELL_MIXED && i < routine->parameters.count; i++)
        extend(inference, extent_of(routine->parameters.items[i]), any_value);
    inference->routine = routine;
    infer_block(inference, &routine->body);
    drop_facts(inference, 0);
    if (!ends_with_return(&routine->body))
        extend(inference, &routine->result, interval_of(0));
}

/* Arguments go down the calls and results come up, so the rounds take the two orders in turn. */
void tiny_infer_ranges(Program *program) {
    Inference inference = {.arena = program->arena, .has_grown = true};
    const Nodes *nodes = &program->callees_first;
    size_t uses = 0;
    for (size_t i = 0; i < program->routines.count; i++)
        uses += program->routines.items[i]->uses.count;
    inference.round = uses > MAX_USES ? MAX_ROUNDS : 0;
    while (inference.has_grown && inference.round++ <= MAX_ROUNDS) {
        inference.has_grown = false;
        for (size_t i = 0; i < nodes->count; i++) {
            Routine *routine =
                nodes->items[inference.round % 2 ? nodes->count - 1 - i : i]->routine;
            if (routine)
                infer_routine(&inference, routine);
        }
    }
}
