/* A `for` that searches has two ways out, found and not found, and `break` can serve only one. A
 * person breaks for both and then looks at the counter again; so does this. */
#include "c/build.h"
#include "c/loop_exit.h"
#include "c/query.h"

typedef struct {
    CVisitor visitor;
    const CExpr *test;
    bool reads_globals, is_disturbed;
} Watch;

static void look_at_test(CVisitor *visitor, CExpr *expr) {
    Watch *watch = (Watch *)visitor;
    watch->is_disturbed |= expr->kind == C_INDEX;
    watch->reads_globals |= expr->kind == C_VARIABLE && expr->variable->storage != C_LOCAL;
}

static void look_at_code(CVisitor *visitor, CExpr *expr) {
    Watch *watch = (Watch *)visitor;
    bool may_write = c_is_assignment(expr) || (expr->kind == C_UNARY && expr->op == C_ADDRESS);
    const CExpr *target = may_write ? expr->operands.items[0] : expr;
    watch->is_disturbed |=
        may_write && target->kind == C_VARIABLE && c_mentions(watch->test, target->variable);
    watch->is_disturbed |=
        expr->kind == C_FUNCTION && expr->function->result == &c_type_void && watch->reads_globals;
}

/* Whether the node may change what the loop's test gives. Functions that return a value don't. */
static bool disturbs(const FlowNode *node, const FlowNode *header) {
    Watch watch = {
        {.expr = look_at_test}, header->branch->expr, false, !c_is_pure(header->branch->expr)};
    c_visit_expr(&watch.visitor, header->branch->expr);
    watch.visitor.expr = look_at_code;
    c_visit_block(&watch.visitor, &node->code);
    if (node->branch)
        c_visit_expr(&watch.visitor, node->branch->expr);
    return watch.is_disturbed;
}

/* The edge on which an exit really leaves: a few statements may come first. */
static FlowEdge last_edge(const FlowNode *header, FlowEdge exit) {
    const FlowNode *node = exit.to;
    bool is_short = flow_can_inline(node) && !node->branch && node->targets.count == 1 &&
                    !flow_can_inline(node->targets.items[0]);
    return is_short && !disturbs(node, header) ? (FlowEdge){exit.to, node->targets.items[0]} : exit;
}

/* Whether the code after the loop can reach it without a goto. */
static bool is_near(const FlowNode *header, const FlowNode *node) {
    const FlowNode *outer = header->outer_loop;
    return (header->later_joins.count && node == header->later_joins.items[0]) ||
           (outer && node == (outer->step ? outer->step : outer));
}

static bool is_worth_it(const Flow *flow, const FlowNode *header, FlowNode *found,
                        const FlowNode *not_found) {
    if (!flow_can_inline(found))
        return found != not_found && is_near(header, found);
    if (found->weight > HEAVY_EXIT / 2)
        return true;
    FlowNodes frontier = flow_frontier(flow, found);
    for (size_t i = 0; i < frontier.count; i++)
        if (frontier.items[i] != not_found && is_near(header, frontier.items[i]))
            return true;
    return false;
}

static void redirect(FlowEdge edge, FlowNode *to) {
    for (size_t i = 0; i < edge.from->targets.count; i++)
        if (edge.from->targets.items[i] == edge.to)
            edge.from->targets.items[i] = to;
}

static FlowNode *add_second_test(Flow *flow, FlowNode *header, size_t leaving, FlowNode *found) {
    FlowNode *test = flow_new_node(flow);
    test->label = c_new_label(flow->arena, "searched");
    test->branch = c_statement(flow->arena, C_IF, 0);
    test->branch->expr = c_copy(flow->arena, header->branch->expr);
    for (size_t i = 0; i < 2; i++)
        VEC_PUSH(flow->arena, test->targets, i == leaving ? header->targets.items[i] : found);
    return header->targets.items[leaving] = test;
}

static bool merge_exits(Flow *flow, FlowNode *header) {
    size_t leaving = flow_is_in_loop(header->targets.items[0], header);
    FlowNode *not_found = header->targets.items[leaving], *test = NULL;
    for (size_t i = 0; i < header->exits.count; i++) {
        FlowEdge exit = header->exits.items[i];
        if (exit.from == header || exit.from->loop != header)
            continue;
        FlowEdge edge = last_edge(header, exit);
        if (!test && is_worth_it(flow, header, edge.to, not_found))
            test = add_second_test(flow, header, leaving, edge.to);
        if (test && edge.to == test->targets.items[!leaving])
            redirect(edge, test);
    }
    return test != NULL;
}

bool c_merge_search_exits(Flow *flow) {
    size_t count = flow->nodes.count;
    bool *is_disturbed = NEW_ARRAY(flow->arena, bool, count), has_changed = false;
    for (size_t i = 0; i < count; i++) {
        const FlowNode *node = flow->nodes.items[i];
        for (const FlowNode *loop = node->loop; loop; loop = loop->outer_loop)
            if (loop->step && loop->exits.count > 1 && node != loop->step &&
                !is_disturbed[loop->index])
                is_disturbed[loop->index] = disturbs(node, loop);
    }
    for (size_t i = 0; i < count; i++) {
        FlowNode *header = flow->nodes.items[i];
        if (header->loop == header && header->step && !is_disturbed[i])
            has_changed |= merge_exits(flow, header);
    }
    return has_changed;
}
