/* Builds the graph of control flow: for the main program, and for each label that it comes to
 * call. Whether a test holds is never considered, so all the code that a reader expects is kept. */
#include "languages/dumbbasic/db12/analysis.h"

#include "base/limits.h"

/* Statements and operands that may be copied for labels inside blocks. */
enum { MAX_COPIED_NODES = 1000000 };

typedef struct {
    Node *next_pass, *exit;
} Loop;

typedef struct {
    Flow *flow;
    Routine *routine;
    Loop loops[MAX_NESTING]; /* around the statement in hand */
    int loop_count;
    Node *label; /* of a routine that enters midway */
} Builder;

static void link_statement(Builder *builder, Stmt *stmt, Node *node, Node *after);

static Node *new_node(const Builder *builder) {
    return NEW(builder->flow->arena, Node);
}

/* Gives a node its place in the order. */
static void place(const Builder *builder, Node *node, Node *next, Node *other) {
    node->routine = builder->routine;
    node->index = builder->flow->nodes.count;
    node->next = next;
    node->other = other;
    VEC_PUSH(builder->flow->arena, builder->flow->nodes, node);
}

/* Returns the node at the block's end, which is still to be placed. */
static Node *link_block(Builder *builder, const Block *block, Node *node) {
    for (size_t i = 0; i < block->count; i++) {
        Stmt *stmt = block->items[i];
        bool is_entry = stmt->kind == STMT_LABEL && stmt->label == builder->routine->label;
        bool is_inert = stmt->kind == STMT_COMMENT || (stmt->kind == STMT_LABEL && !is_entry);
        stmt->node = node;
        stmt->after = node = is_inert ? node : new_node(builder);
        if (is_entry)
            builder->label = stmt->node;
        if (!is_inert)
            link_statement(builder, stmt, stmt->node, stmt->after);
    }
    return node;
}

static void link_arm(Builder *builder, Arm *arm, Node *next) {
    arm->exit = link_block(builder, &arm->body, arm->entry);
    place(builder, arm->exit, next, NULL);
}

static void link_choice(Builder *builder, Stmt *stmt, Node *node, Node *after) {
    Arm *arms = stmt->arms.items;
    size_t count = stmt->arms.count;
    if (stmt->kind == STMT_SWITCH) {
        node->stmt = stmt;
        place(builder, node, new_node(builder), NULL);
        node = node->next;
    }
    for (size_t i = 0; i < count; i++)
        arms[i].entry = new_node(builder);
    for (size_t i = 0; i < count; i++) {
        node->test = stmt->kind == STMT_IF ? arms[i].test : NULL;
        place(builder, node, arms[i].entry, arms[i].test ? new_node(builder) : NULL);
        node = node->other;
        bool falls_through = i + 1 < count && arms[i + 1].is_joined;
        link_arm(builder, &arms[i], falls_through ? arms[i + 1].entry : after);
    }
    if (node)
        place(builder, node, after, NULL);
}

static void link_part(Builder *builder, Stmt *part, Node *node, Node *after) {
    if (part) {
        part->node = node;
        part->after = after;
    }
    node->stmt = part;
    place(builder, node, after, NULL);
}

static void link_loop(Builder *builder, Stmt *stmt, Node *node, Node *after) {
    Arm *body = &stmt->arms.items[0];
    Node *test = new_node(builder), *step = new_node(builder);
    Node *exit = stmt->values[0] ? after : NULL;
    body->entry = new_node(builder);
    test->test = stmt->values[0];
    test->is_loop_test = true;
    link_part(builder, stmt->start, node, stmt->tests_last ? body->entry : test);
    if (!stmt->tests_last)
        place(builder, test, body->entry, exit);
    builder->loops[builder->loop_count++] = (Loop){step, after};
    link_arm(builder, body, step);
    builder->loop_count--;
    link_part(builder, stmt->step, step, test);
    if (stmt->tests_last)
        place(builder, test, body->entry, exit);
}

static Node *destination_of(const Builder *builder, const Stmt *jump) {
    const Loop *loop = &builder->loops[builder->loop_count - 1 - jump->levels];
    return jump->kind == STMT_BREAK ? loop->exit : loop->next_pass;
}

static void link_statement(Builder *builder, Stmt *stmt, Node *node, Node *after) {
    switch (stmt->kind) {
    case STMT_IF:
    case STMT_SWITCH: link_choice(builder, stmt, node, after); return;
    case STMT_LOOP: link_loop(builder, stmt, node, after); return;
    case STMT_BREAK:
    case STMT_CONTINUE: after = destination_of(builder, stmt); break;
    case STMT_RETURN:
    case STMT_END:
    case STMT_RUN: after = NULL; break;
    default: break;
    }
    node->stmt = stmt;
    place(builder, node, after, NULL);
}

static void reach(Arena *arena, Nodes *reached, Node *from, Node *node) {
    if (!node)
        return;
    if (from)
        VEC_PUSH(arena, node->previous, from);
    if (!node->is_reachable)
        VEC_PUSH(arena, *reached, node);
    node->is_reachable = true;
}

static void find_reachable(Arena *arena, Routine *routine) {
    Nodes reached = {0};
    reach(arena, &reached, NULL, routine->entry);
    while (reached.count) {
        Node *node = reached.items[--reached.count];
        reach(arena, &reached, node, node->other);
        reach(arena, &reached, node, node->next);
        if (is_statement(node, STMT_CALL))
            VEC_PUSH(arena, routine->calls, node);
        if (is_statement(node, STMT_RETURN))
            VEC_PUSH(arena, routine->returns, node);
    }
}

static void link_routine(Flow *flow, Routine *routine) {
    Builder builder = {.flow = flow, .routine = routine};
    Node *first = new_node(&builder);
    routine->entry = new_node(&builder);
    place(&builder, routine->entry, first, NULL);
    link_block(&builder, &routine->body, first);
    if (routine->enters_midway)
        routine->entry->next = builder.label;
    find_reachable(flow->arena, routine);
}

static bool add_callees(Flow *flow, const Routine *caller, Diagnostics *diagnostics) {
    for (size_t i = 0; i < caller->calls.count; i++) {
        Node *call = caller->calls.items[i];
        Label *label = call->stmt->label;
        Routine *callee = label->routine ? label->routine : db12_new_routine(flow, label);
        VEC_PUSH(flow->arena, callee->callers, call);
        if (flow->copied_size > MAX_COPIED_NODES) {
            error_at(diagnostics, label->stmt->offset,
                     "too many called labels lie inside blocks: each needs a copy of the code "
                     "around it, and the limit is %d statements and operands in all",
                     MAX_COPIED_NODES);
            return false;
        }
    }
    return true;
}

bool db12_build_flow(Flow *flow, Diagnostics *diagnostics) {
    db12_place_labels(flow->program);
    db12_new_routine(flow, NULL);
    for (size_t i = 0; i < flow->routines.count; i++) {
        link_routine(flow, flow->routines.items[i]);
        if (!add_callees(flow, flow->routines.items[i], diagnostics))
            return false;
    }
    db12_find_recursion(flow);
    return true;
}
