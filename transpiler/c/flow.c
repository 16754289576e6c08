/* Builds the graph, skips jumps to jumps, and chains tests with && and ||. */
#include "c/flow.h"

#include "c/build.h"
#include "c/query.h"

enum { MAX_CLAUSES = 16, LONGEST_REPEATED = 2, LONGEST_REPEATED_TEXT = 240, MAX_REPEATS = 4 };

typedef struct {
    CVisitor visitor;
    size_t length;
} TextMeasure;

static void measure_text(CVisitor *visitor, CExpr *expr) {
    ((TextMeasure *)visitor)->length += expr->kind == C_STRING ? expr->string.length : 0;
}

bool flow_is_short(const FlowNode *node) {
    if (node->branch || node->loop == node || node->code.count > LONGEST_REPEATED ||
        (node->entries > MAX_REPEATS && node->code.count > 1))
        return false;
    TextMeasure measure = {.visitor.expr = measure_text};
    c_visit_block(&measure.visitor, &node->code);
    return measure.length <= LONGEST_REPEATED_TEXT;
}

FlowNode *flow_new_node(Flow *flow) {
    FlowNode *node = NEW(arena_scratch(flow->arena), FlowNode);
    node->index = flow->nodes.count;
    VEC_PUSH(flow->arena, flow->nodes, node);
    return node;
}

/* The node that starts at `label`, or follows the last, which then ends with a jump to it. */
static FlowNode *fall_into_new_node(Flow *flow) {
    FlowNode *last = VEC_LAST(flow->nodes), *node = flow_new_node(flow);
    VEC_PUSH(flow->arena, last->targets, node);
    return node;
}

typedef struct {
    FlowNode *from;
    size_t target;
    const CLabel *label;
} Jump;

typedef VEC(Jump) Jumps;

static void add_jump(Flow *flow, Jumps *jumps, const CStmt *jump) {
    FlowNode *from = VEC_LAST(flow->nodes);
    VEC_PUSH(flow->arena, *jumps, (Jump){from, from->targets.count, jump->label});
    VEC_PUSH(flow->arena, from->targets, NULL);
}

static void add_switch(Flow *flow, Jumps *jumps, CStmt *statement) {
    bool has_default = false;
    VEC_LAST(flow->nodes)->branch = statement;
    for (size_t i = 0; i < statement->arms.count; i++) {
        add_jump(flow, jumps, statement->arms.items[i].body.items[0]);
        has_default |=
            !statement->arms.items[i].values.count || statement->arms.items[i].is_default_too;
    }
    if (has_default) {
        flow_new_node(flow);
    } else {
        VEC_PUSH(flow->arena, statement->arms, (CArm){0});
        fall_into_new_node(flow);
    }
}

static void add_statement(Flow *flow, Jumps *jumps, CStmt *statement) {
    FlowNode *node = VEC_LAST(flow->nodes);
    if (statement->comment && (statement->kind == C_GOTO || statement->kind == C_RETURN))
        c_add_comment(flow->arena, &node->code, statement->comment);
    if (statement->kind == C_LABEL) {
        node = fall_into_new_node(flow);
        node->label = statement->label;
        node->label->mark = node->index;
    } else if (statement->kind == C_GOTO) {
        add_jump(flow, jumps, statement);
        flow_new_node(flow);
    } else if (statement->kind == C_RETURN) {
        flow->end->code.items[0]->expr = statement->expr;
        VEC_PUSH(flow->arena, node->targets, flow->end);
        flow_new_node(flow);
    } else if (statement->kind == C_SWITCH) {
        add_switch(flow, jumps, statement);
    } else if (statement->kind == C_IF && statement->body.items[0]->kind == C_GOTO) {
        node->branch = statement;
        add_jump(flow, jumps, statement->body.items[0]);
        fall_into_new_node(flow);
    } else {
        c_add(flow->arena, &node->code, statement);
        node->is_way_out = statement->never_returns && node->code.count == 1;
        if (statement->never_returns)
            flow_new_node(flow);
    }
}

static bool only_jumps(const FlowNode *node) {
    return !node->code.count && !node->branch && node->targets.count == 1;
}

/* A cycle of bare jumps shrinks to one node that jumps to itself. */
static FlowNode *destination(FlowNode *start) {
    FlowNode *node = start;
    for (; only_jumps(node) && !node->is_placed; node = node->targets.items[0])
        node->is_placed = true;
    for (FlowNode *next; start->is_placed; start = next) {
        start->is_placed = false;
        next = start->targets.items[0];
        start->targets.items[0] = node;
        node->label = node->label ? node->label : start->label;
    }
    return node;
}

/* Arms with one target become one arm. */
static void merge_arms(Flow *flow, FlowNode *node) {
    CArm *arms = node->branch->arms.items;
    size_t kept = 0;
    for (size_t i = 0; i < node->targets.count; i++) {
        FlowNode *target = node->targets.items[i];
        if (!target->arm_number) {
            arms[kept] = arms[i];
            node->targets.items[kept] = target;
            target->arm_number = ++kept;
            continue;
        }
        CArm *first = &arms[target->arm_number - 1];
        first->is_default_too |=
            !first->values.count || !arms[i].values.count || arms[i].is_default_too;
        for (size_t j = 0; j < arms[i].values.count; j++)
            VEC_PUSH(flow->arena, first->values, arms[i].values.items[j]);
    }
    node->targets.count = node->branch->arms.count = kept;
    for (size_t i = 0; i < kept; i++)
        node->targets.items[i]->arm_number = 0;
}

static bool is_test(const FlowNode *node) {
    return node->branch && node->branch->kind == C_IF;
}

static void drop_needless_test(Flow *flow, FlowNode *node) {
    if (node->targets.items[0] != node->targets.items[1])
        return;
    CStmt *test = node->branch;
    if (!c_is_pure(test->expr))
        c_add_new(flow->arena, &node->code, C_EXPRESSION,
                  c_cast(flow->arena, &c_type_void, test->expr), test->line);
    node->branch = NULL;
    node->targets.count = 1;
}

/* Counts the entries of what can be reached, and returns those nodes. */
static FlowNodes skip_jumps(Flow *flow) {
    FlowNodes reached = {0};
    flow->entry = destination(flow->entry);
    flow->entry->entries = 1;
    VEC_PUSH(flow->arena, reached, flow->entry);
    for (size_t i = 0; i < reached.count; i++) {
        FlowNode *node = reached.items[i];
        for (size_t j = 0; j < node->targets.count; j++)
            node->targets.items[j] = destination(node->targets.items[j]);
        if (is_test(node))
            drop_needless_test(flow, node);
        else if (node->branch)
            merge_arms(flow, node);
        for (size_t j = 0; j < node->targets.count; j++)
            if (node->targets.items[j]->entries++ == 0)
                VEC_PUSH(flow->arena, reached, node->targets.items[j]);
    }
    return reached;
}

/* Takes in the test at targets[side] if it shares a target with this one. */
static bool chain_test(Flow *flow, FlowNode *node, size_t side) {
    FlowNode *second = node->targets.items[side], *shared = node->targets.items[!side];
    if (!is_test(second) || second->code.count || second->entries != 1 || second == node ||
        second->branch->comment || c_may_fold(node->branch->expr) ||
        c_may_fold(second->branch->expr) || node->clauses + second->clauses >= MAX_CLAUSES)
        return false;
    bool agrees = second->targets.items[!side] == shared;
    if (!agrees && second->targets.items[side] != shared)
        return false;
    CExpr *test = agrees ? second->branch->expr : c_negate(flow->arena, second->branch->expr);
    node->branch->expr = c_binary(flow->arena, side ? C_OR : C_AND, node->branch->expr, test);
    node->targets.items[side] = second->targets.items[agrees ? side : !side];
    node->clauses += second->clauses + 1;
    shared->entries--;
    return true;
}

static bool counts_for(const CStmt *statement, const FlowNode *header) {
    if (statement->kind != C_EXPRESSION || !c_is_assignment(statement->expr))
        return false;
    const CExpr *counter = statement->expr->operands.items[0];
    COperator op = statement->expr->op;
    return op != C_ASSIGN && op != C_MULTIPLY_ASSIGN && op != C_DIVIDE_ASSIGN &&
           counter->kind == C_VARIABLE && c_mentions(header->branch->expr, counter->variable);
}

/* If the node ends by counting and going to a test of the counter, that may be a `for`. The
 * counting gets a node of its own, for `continue` to go to. */
static void split_off_step(Flow *flow, FlowNode *node) {
    FlowNode *header = !node->branch && node->targets.count ? node->targets.items[0] : NULL;
    if (!header || !node->code.count || !is_test(header) || header->code.count ||
        header->entries != 2 || header->index > node->index ||
        !counts_for(VEC_LAST(node->code), header))
        return;
    header->step = node;
    if (node->code.count == 1)
        return;
    header->step = flow_new_node(flow);
    c_add(flow->arena, &header->step->code, node->code.items[--node->code.count]);
    VEC_PUSH(flow->arena, header->step->targets, header);
    node->targets.items[0] = header->step;
}

Flow c_build_flow(Arena *arena, const CBlock *body) {
    Flow flow = {.arena = arena};
    Jumps jumps = {0};
    flow.end = flow_new_node(&flow);
    flow.end->is_way_out = true;
    c_add_new(arena, &flow.end->code, C_RETURN, NULL, 0);
    flow.entry = flow_new_node(&flow);
    for (size_t i = 0; i < body->count; i++)
        add_statement(&flow, &jumps, body->items[i]);
    VEC_PUSH(arena, VEC_LAST(flow.nodes)->targets, flow.end);
    for (size_t i = 0; i < jumps.count; i++)
        jumps.items[i].from->targets.items[jumps.items[i].target] =
            flow.nodes.items[jumps.items[i].label->mark];

    FlowNodes reached = skip_jumps(&flow);
    for (size_t i = reached.count; i-- > 0;)
        while (is_test(reached.items[i]) &&
               (chain_test(&flow, reached.items[i], 1) || chain_test(&flow, reached.items[i], 0)))
            continue;
    for (size_t i = 0; i < reached.count; i++)
        split_off_step(&flow, reached.items[i]);
    return flow;
}
