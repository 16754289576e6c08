/* Variables, expressions and assignment, with the checks that name a variable or a shape. */
#include "runtime/nlab/term.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { OPERAND_TEXT_SIZE = 96, MAX_UNSETTLED_OPERATIONS = 8 };

static struct {
    NlabTerm variables['Z' - 'A' + 1];
    NlabTerm *spares;
    char target;       /* the variable that is being set */
    NlabTerm *updated; /* the variable whose latest update may be pending */
    int last_line;     /* of an assignment */
} terms;

static void forget_terms(void) {
    memset(&terms, 0, sizeof terms);
}

NlabTerm *nlab_new_term(NlabEvaluator evaluate) {
    NlabTerm *term = terms.spares;
    if (term) {
        terms.spares = term->next_spare;
    } else {
        basalt_at_finish(forget_terms);
        term = basalt_need(basalt_allocate_zeroed(1, sizeof *term), nlab_line);
    }
    term->evaluate = evaluate;
    term->origin = '?';
    return term;
}

/* A spent term keeps its contents until the next expression is made. */
static NlabValue *use_term(NlabTerm *term) {
    if (!term->letter) {
        term->next_spare = terms.spares;
        terms.spares = term;
    }
    return term->evaluate(term);
}

static NlabValue *value_of_variable(const NlabTerm *variable) {
    if (!variable->as.value)
        basalt_fail(nlab_line, "$%c is not set", variable->letter);
    return variable->as.value;
}

static NlabValue *evaluate_variable(NlabTerm *variable) {
    return nlab_retain(value_of_variable(variable));
}

Array nlab_variable(char letter) {
    if (letter < 'A' || letter > 'Z')
        basalt_fail(0, "a variable's name is a letter from A to Z");
    basalt_at_finish(forget_terms);
    NlabTerm *variable = &terms.variables[letter - 'A'];
    variable->evaluate = evaluate_variable;
    variable->letter = variable->origin = letter;
    return variable;
}

NlabValue *nlab_contents(const NlabTerm *variable, int line) {
    nlab_line = line;
    NlabValue *value = value_of_variable(variable);
    nlab_settle(value);
    return value;
}

NlabShape nlab_shape_to_fill(const NlabTerm *term) {
    long long rows = term->as.fill.rows, columns = term->as.fill.columns;
    if (rows < 1 || columns < 1)
        basalt_fail(nlab_line, "$%c cannot be %lldx%lld: a size must be at least 1", terms.target,
                    rows, columns);
    if (!nlab_is_within_limit((uint64_t)rows, (uint64_t)columns))
        basalt_fail(nlab_line, "$%c cannot be %lldx%lld: the limit on array size is %d cells",
                    terms.target, rows, columns, NLAB_MAX_CELLS);
    return (NlabShape){(size_t)rows, (size_t)columns};
}

static NlabValue *evaluate_uniform(NlabTerm *term) {
    return nlab_new_uniform(nlab_shape_to_fill(term), term->as.fill.cell);
}

Array nlab_fill_term(NlabEvaluator evaluate, int64_t rows, int64_t columns, int64_t cell) {
    NlabTerm *term = nlab_new_term(evaluate);
    term->as.fill.rows = rows;
    term->as.fill.columns = columns;
    term->as.fill.cell = cell;
    return term;
}

Array nlab_number(int64_t value) {
    return nlab_fill_term(evaluate_uniform, 1, 1, value);
}

Array nlab_ones(int64_t rows, int64_t columns) {
    return nlab_fill_term(evaluate_uniform, rows, columns, 1);
}

static void describe_operand(char *text, const NlabTerm *term, NlabShape shape) {
    snprintf(text, OPERAND_TEXT_SIZE, "%s$%c is %zux%zu", term->letter ? "" : "the operand from ",
             term->origin, shape.rows, shape.columns);
}

static BASALT_COLD _Noreturn void fail_shapes(const NlabTerm *term, NlabShape a, NlabShape b) {
    static const char *const spellings[] = {
        [NLAB_AND] = "B-AND",    [NLAB_OR] = "B-OR",   [NLAB_GREATER] = "B-GREATER",
        [NLAB_LESS] = "B-LESS",  [NLAB_ADD] = "B-ADD", [NLAB_EQUALS] = "B-EQUALS",
        [NLAB_TIMES] = "B-TIMES"};
    char left[OPERAND_TEXT_SIZE], right[OPERAND_TEXT_SIZE];
    describe_operand(left, term->as.operation.left, a);
    describe_operand(right, term->as.operation.right, b);
    basalt_fail(nlab_line, "cannot set $%c: the shapes for %s differ: %s and %s", terms.target,
                spellings[term->as.operation.op], left, right);
}

static bool shapes_agree(NlabShape a, NlabShape b) {
    return (a.rows == b.rows && a.columns == b.columns) || nlab_is_single(a) || nlab_is_single(b);
}

static NlabValue *evaluate_operation(NlabTerm *term) {
    NlabValue *left = use_term(term->as.operation.left);
    NlabValue *right = term->as.operation.right ? use_term(term->as.operation.right) : NULL;
    if (right && !shapes_agree(left->shape, right->shape))
        fail_shapes(term, left->shape, right->shape);
    bool right_decides = right && nlab_is_single(left->shape);
    term->origin = (right_decides ? term->as.operation.right : term->as.operation.left)->origin;
    return nlab_operate(term->as.operation.op, left, right);
}

Array nlab_operation(NlabOperator op, Array left, Array right) {
    NlabTerm *term = nlab_new_term(evaluate_operation);
    term->as.operation.op = op;
    term->as.operation.left = left;
    term->as.operation.right = right;
    return term;
}

Array nlab_chain(NlabOperator op, Array first, ...) {
    va_list rest;
    va_start(rest, first);
    for (Array next; (next = va_arg(rest, Array));)
        first = nlab_operation(op, first, next);
    va_end(rest);
    return first;
}

static void settle_update(void) {
    if (terms.updated && terms.updated->as.value)
        nlab_settle(terms.updated->as.value);
    terms.updated = NULL;
}

/* If the old value is still in use, most likely by the new one, this updates the state of a loop.
 * Left pending, it would keep every earlier state alive. But a state is often updated in a few
 * short steps, so it waits until another is updated or the loop comes round. */
void nlab_set(Array variable, Array expression, int line) {
    nlab_line = line;
    if (line <= terms.last_line)
        settle_update();
    terms.last_line = line;
    terms.target = variable->letter;
    NlabValue *value = use_term(expression), *old = variable->as.value;
    bool is_update = old && old->references > 1 && value->operands[0];
    variable->as.value = value;
    nlab_release(old);
    if (!is_update)
        return;
    if (terms.updated != variable)
        settle_update();
    terms.updated = variable;
    if (value->pending_operations > MAX_UNSETTLED_OPERATIONS)
        settle_update();
}

Array nlab_define(char letter, Array expression, int line) {
    Array variable = nlab_variable(letter);
    nlab_set(variable, expression, line);
    return variable;
}

int64_t nlab_counter(Array variable, int line) {
    const NlabValue *value = nlab_contents(variable, line);
    if (!nlab_is_single(value->shape))
        basalt_fail(line, "the loop variable $%c must stay 1x1, but it is %zux%zu",
                    variable->letter, value->shape.rows, value->shape.columns);
    return value->bounds.low;
}
