/* Finds the values that each expression can have, so that `i + 1` can stay `i + 1` in C where it
 * cannot overflow. It learns from declarations, assignments and tests, in one pass: what it knows
 * of a variable lasts until the body ends or the variable may have been assigned. */
#include "languages/tinyscript/analysis.h"

static const Range any_value = {INT32_MIN, INT32_MAX}, truth_value = {0, 1};

typedef struct {
    Declaration *variable;
    Range range;
    size_t offset;   /* in the source, from where it holds */
    size_t previous; /* the variable's fact before this one */
} Fact;

typedef struct {
    Arena *arena;
    VEC(Fact) facts;
    VEC(const Stmt *) loops; /* those around the current statement, outermost first */
} Inference;

static void infer_block(Inference *inference, const Block *block);

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t most(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static bool is_within(Range range, int64_t low, int64_t high) {
    return range.low >= low && range.high <= high;
}

static bool includes(Range range, int64_t value) {
    return range.low <= value && value <= range.high;
}

/* The variable that the use names, if only its own routine can change it. */
static Declaration *tracked(const Use *use) {
    Declaration *own = use && use->declaration && !use->fault ? meant_by(use) : NULL;
    bool is_private = own && (!own->cell || !own->cell->is_assigned);
    return is_private && own->meaning == MEANS_VARIABLE ? own : NULL;
}

static void add_fact(Inference *inference, Declaration *variable, Range range, size_t offset) {
    if (!variable || range.low > range.high)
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
static Range known_range(const Inference *inference, const Declaration *variable, size_t offset) {
    if (!variable || !variable->fact)
        return any_value;
    const Fact *fact = &inference->facts.items[variable->fact - 1];
    for (size_t i = inference->loops.count; i-- > 0;)
        if (inference->loops.items[i]->offset >= fact->offset)
            offset = inference->loops.items[i]->end;
    return next_assignment(variable, fact->offset) > offset ? fact->range : any_value;
}

static Range product(Range a, Range b) {
    int64_t p = a.low * b.low, q = a.low * b.high, r = a.high * b.low, s = a.high * b.high;
    return (Range){least(least(p, q), least(r, s)), most(most(p, q), most(r, s))};
}

static Range quotient(Range a, Range b) {
    if (b.low <= 0)
        return any_value;
    return (Range){least(a.low / b.low, a.low / b.high), most(a.high / b.low, a.high / b.high)};
}

static Range remainder_of(Range a, Range b) {
    int64_t largest = most(0, most(-b.low, b.high) - 1);
    return (Range){a.low < 0 ? -largest : 0, a.high > 0 ? largest : 0};
}

static Range bits_of(COperator op, Range a, Range b) {
    if (op == C_BIT_AND && (a.low >= 0 || b.low >= 0))
        return (Range){0, least(a.low < 0 ? INT32_MAX : a.high, b.low < 0 ? INT32_MAX : b.high)};
    int64_t mask = 0;
    while (mask < most(a.high, b.high))
        mask = 2 * mask + 1;
    return a.low < 0 || b.low < 0 ? any_value : (Range){0, mask};
}

static Range shifted(COperator op, Range a, Range count) {
    if (!is_within(count, 0, 31))
        return any_value;
    if (op == C_SHIFT_LEFT)
        return product(a, (Range){INT64_C(1) << count.low, INT64_C(1) << count.high});
    return (Range){least(a.low >> count.low, a.low >> count.high),
                   most(a.high >> count.low, a.high >> count.high)};
}

/* The result before it wraps. */
static Range exact_result(COperator op, Range a, Range b) {
    switch (op) {
    case C_ADD: return (Range){a.low + b.low, a.high + b.high};
    case C_SUBTRACT: return (Range){a.low - b.high, a.high - b.low};
    case C_MULTIPLY: return product(a, b);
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

static bool is_defined_in_c(COperator op, Range a, Range b) {
    if (op == C_DIVIDE || op == C_REMAINDER)
        return !includes(b, 0) && !(includes(b, -1) && a.low == INT32_MIN);
    if (op == C_SHIFT_LEFT || op == C_SHIFT_RIGHT)
        return is_within(b, 0, 31) && (op == C_SHIFT_RIGHT || a.low >= 0);
    return true;
}

static void infer_operation(Expr *expr) {
    Range a = expr->operands.items[0]->range, b = expr->operands.items[1]->range;
    Range exact = exact_result(expr->op->op, a, b);
    bool fits = is_within(exact, INT32_MIN, INT32_MAX);
    expr->range = fits ? exact : any_value;
    expr->is_safe = fits && is_defined_in_c(expr->op->op, a, b);
}

static void infer_name(const Inference *inference, Expr *expr) {
    const Declaration *meant = expr->use->fault ? NULL : meant_by(expr->use);
    expr->range = known_range(inference, tracked(expr->use), expr->offset);
    if (meant && meant->constant)
        expr->range = meant->constant->range;
    if (!meant || !expr->operands.count)
        return;
    const Expr *index = expr->operands.items[0];
    if (meant->builtin && meant->builtin->kind != BUILTIN_CALL) {
        expr->range = truth_value;
    } else if (meant->meaning == MEANS_ARRAY && is_literal(index) &&
               is_within(index->range, -1, -1)) {
        expr->range = (Range){0, INT32_MAX};
        expr->is_length = true;
    }
}

static void infer_expr(const Inference *inference, Expr *expr) {
    if (!expr)
        return;
    for (size_t i = 0; i < expr->operands.count; i++)
        infer_expr(inference, expr->operands.items[i]);
    if (expr->kind == EXPR_NUMBER)
        expr->range = (Range){expr->number, expr->number};
    else if (expr->kind == EXPR_NAME)
        infer_name(inference, expr);
    else if (expr->op->host)
        expr->range = any_value;
    else
        infer_operation(expr);
}

/* What a comparison says of its left side, as a set. */
enum { BELOW = 1, SAME = 2, ABOVE = 4 };
static const unsigned outcomes[] = {
    [C_LESS] = BELOW,    [C_LESS_EQUAL] = BELOW | SAME,    [C_EQUAL] = SAME,
    [C_GREATER] = ABOVE, [C_GREATER_EQUAL] = ABOVE | SAME, [C_NOT_EQUAL] = BELOW | ABOVE,
};

static void narrow(Inference *inference, const Expr *side, unsigned possible, Range other,
                   size_t offset) {
    Declaration *variable = tracked(side->use);
    Range range = side->range;
    if (variable && variable->fact && inference->facts.items[variable->fact - 1].offset == offset)
        range = inference->facts.items[variable->fact - 1].range;
    if (!(possible & BELOW))
        range.low = most(range.low, other.low + !(possible & SAME));
    if (!(possible & ABOVE))
        range.high = least(range.high, other.high - !(possible & SAME));
    add_fact(inference, variable, range, offset);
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
        unsigned possible = was_true ? outcomes[test->op->op] : ~outcomes[test->op->op];
        unsigned mirrored =
            (possible & SAME) | (possible & BELOW ? ABOVE : 0) | (possible & ABOVE ? BELOW : 0);
        narrow(inference, left, possible, right->range, offset);
        narrow(inference, right, mirrored, left->range, offset);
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
    if (cell && cell->kind == CELL_VARIABLE && cell->declarations.count == 1 &&
        !cell->is_assigned && !variable->assignments.count && is_outermost(variable) &&
        is_literal(statement->expr))
        variable->constant = statement->expr;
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
        add_fact(inference, tracked(statement->use), statement->values.items[0]->range,
                 statement->end);
    else if (statement->kind == STMT_IF)
        infer_if(inference, statement);
    else if (statement->kind == STMT_WHILE)
        infer_while(inference, statement);
}

static void infer_block(Inference *inference, const Block *block) {
    for (size_t i = 0; i < block->count; i++)
        infer_statement(inference, block->items[i]);
}

void tiny_infer_ranges(Program *program) {
    Inference inference = {.arena = program->arena};
    for (size_t i = 0; i < program->routines.count; i++) {
        infer_block(&inference, &program->routines.items[i]->body);
        drop_facts(&inference, 0);
    }
}
