/* Places each node of the graph once: a node with one entry where that entry is, and a join after
 * its dominator. Whatever the placing, each edge becomes nothing, a break, a continue, a return or
 * a goto according to where it ends up, so the heuristics can cost only beauty. */
#include "c/structure.h"

#include <stdlib.h>

#include "c/build.h"
#include "c/loop_exit.h"
#include "c/query.h"
#include "c/shape.h"

/* Code that would be nested deeper goes to the end of the function. */
enum { DEEPEST_NESTING = 80, LONG_ARM = 10 };

typedef struct {
    Flow flow;
    Arena *arena;
    size_t depth;
    FlowNodes postponed;
} Placer;

/* What remains after some code has been placed. */
typedef struct {
    FlowNode *node; /* a jump that has yet to be made, in the same place */
    bool falls;     /* if there is none: whether control runs off the end */
} Rest;

static bool place_jump(Placer *placer, CBlock *out, FlowNode *target, FlowPlace place);
static Rest place_node(Placer *placer, CBlock *out, FlowNode *node, FlowPlace place);

static CLabel *label_of(Placer *placer, FlowNode *node) {
    if (!node->label)
        node->label = c_new_label(placer->arena, "next");
    return node->label;
}

static bool has_keyword_for(const FlowNode *target, FlowPlace place) {
    return target->is_way_out || target == place.on_continue || target == place.on_break;
}

static void add_copy(Arena *arena, CBlock *out, const CBlock *code) {
    for (size_t i = 0; i < code->count; i++) {
        CStmt *copy = c_add_new(arena, out, C_EXPRESSION, NULL, 0);
        *copy = *code->items[i];
        copy->expr = copy->expr ? c_copy(arena, copy->expr) : NULL;
    }
}

static bool is_worth_repeating(const FlowNode *node, FlowPlace place) {
    return (!node->targets.count || has_keyword_for(node->targets.items[0], place)) &&
           flow_is_short(node);
}

static void add_keyword_or_goto(Placer *placer, CBlock *out, FlowNode *target, FlowPlace place) {
    Arena *arena = placer->arena;
    bool is_bare = !out->count || VEC_LAST(*out)->kind != C_EXPRESSION;
    if (target == place.on_continue ||
        (target == place.on_break &&
         (is_bare || target != placer->flow.end || place.is_in_switch))) {
        c_add_new(arena, out, target == place.on_continue ? C_CONTINUE : C_BREAK, NULL, 0);
    } else if (target->is_way_out || is_worth_repeating(target, place)) {
        add_copy(arena, out, &target->code);
        if (target->targets.count)
            add_keyword_or_goto(placer, out, target->targets.items[0], place);
    } else {
        c_add_goto(arena, out, label_of(placer, target), 0)->label->uses++;
    }
}

/* Returns whether control runs off the end of `out`. */
static bool finish(Placer *placer, CBlock *out, Rest rest, FlowPlace place) {
    while (rest.node && rest.node != place.next && flow_can_inline(rest.node)) {
        if (placer->depth > DEEPEST_NESTING) {
            rest.node->is_placed = true;
            VEC_PUSH(placer->arena, placer->postponed, rest.node);
            break;
        }
        rest = place_node(placer, out, rest.node, place);
    }
    if (rest.node && rest.node != place.next)
        add_keyword_or_goto(placer, out, rest.node, place);
    return rest.node ? rest.node == place.next : rest.falls;
}

static bool place_jump(Placer *placer, CBlock *out, FlowNode *target, FlowPlace place) {
    placer->depth++;
    bool falls = finish(placer, out, (Rest){target, false}, place);
    placer->depth--;
    return falls;
}

static size_t weight_of(const FlowNode *target, FlowPlace place) {
    return target == place.next ? 0 : flow_can_inline(target) ? 1 + target->weight : 1;
}

/* Whether to leave early after the light arm, so that the heavy one needn't be nested. */
static bool prefers_early_exit(Placer *placer, const FlowNode *node, size_t light,
                               FlowPlace place) {
    const FlowNode *heavy = node->targets.items[!light];
    size_t light_weight = weight_of(node->targets.items[light], place);
    if (!place.next || !has_keyword_for(place.next, place) || !flow_can_inline(heavy))
        return false;
    if (light_weight)
        return heavy->code.count && heavy->weight > LONG_ARM + 3 * light_weight;
    return heavy->weight > LONG_ARM ||
           (light == 0 && c_negation_is_clumsy(placer->arena, node->branch->expr));
}

static Rest place_test(Placer *placer, CBlock *out, const FlowNode *node, FlowPlace place) {
    FlowNode *const *targets = node->targets.items;
    size_t light = weight_of(targets[1], place) < weight_of(targets[0], place);
    bool exits_early = prefers_early_exit(placer, node, light, place);
    CStmt *test = c_add(placer->arena, out, node->branch);
    CBlock arms[2] = {{0}, {0}};
    bool falls = place_jump(placer, &arms[light], targets[light], place);
    if (falls && exits_early)
        add_keyword_or_goto(placer, &arms[light], place.next, place);
    bool is_guard = !falls || exits_early;
    if (!is_guard)
        place_jump(placer, &arms[!light], targets[!light], place);
    size_t first = is_guard ? light : targets[1]->index < targets[0]->index;
    test->expr = first ? c_negate(placer->arena, test->expr) : test->expr;
    test->body = arms[first];
    test->otherwise = arms[!first];
    return (Rest){is_guard ? targets[!light] : NULL, true};
}

typedef struct {
    FlowNode *target;
    CArm arm;
    bool is_join; /* placed in the switch, so that the arm before can fall into it */
} Choice;

static int compare_choices(const void *left, const void *right) {
    size_t a = ((const Choice *)left)->target->rank, b = ((const Choice *)right)->target->rank;
    size_t i = ((const Choice *)left)->target->index, j = ((const Choice *)right)->target->index;
    return a != b ? (a - 1 > b - 1 ? 1 : -1) : (i > j) - (i < j);
}

static Rest place_switch(Placer *placer, CBlock *out, const FlowNode *node, FlowPlace place) {
    CStmt *statement = c_add(placer->arena, out, node->branch);
    size_t count = node->targets.count;
    bool has_joins = false;
    Choice *choices = NEW_ARRAY(placer->arena, Choice, count + 1);
    for (size_t i = 0; i < count; i++) {
        FlowNode *target = node->targets.items[i];
        choices[i] = (Choice){target, statement->arms.items[i], target->is_arm};
        has_joins |= choices[i].is_join;
        target->is_arm = false;
    }
    if (has_joins)
        qsort(choices, count, sizeof *choices, compare_choices);
    statement->arms.count = 0;
    for (size_t i = 0; i < count; i++) {
        FlowPlace inside = {choices[i + 1].is_join ? choices[i + 1].target : place.next, place.next,
                            place.on_continue, true};
        CArm arm = {choices[i].arm.values, choices[i].arm.is_default_too, {0}};
        if ((!arm.values.count || arm.is_default_too) && place.next &&
            choices[i].target == place.next && !choices[i + 1].is_join)
            continue;
        placer->depth++;
        Rest rest = choices[i].is_join ? place_node(placer, &arm.body, choices[i].target, inside)
                                       : (Rest){choices[i].target, false};
        if (finish(placer, &arm.body, rest, inside) && inside.next == place.next)
            c_add_new(placer->arena, &arm.body, C_BREAK, NULL, 0);
        placer->depth--;
        VEC_PUSH(placer->arena, statement->arms, arm);
    }
    return (Rest){NULL, place.next != NULL};
}

/* Joins that a switch leads straight to become arms of it. The last join stays outside, for `break`
 * to go to. */
static void move_joins_into_switch(const Placer *placer, FlowNode *node) {
    if (!node->branch || node->branch->kind != C_SWITCH || placer->depth > DEEPEST_NESTING)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < node->targets.count; i++)
        node->targets.items[i]->arm_number = i + 1;
    for (size_t i = 0; i < node->joins.count; i++)
        if (node->joins.items[i]->arm_number && i + 1 < node->joins.count)
            node->joins.items[i]->is_arm = true;
        else
            node->joins.items[kept++] = node->joins.items[i];
    node->joins.count = kept;
    for (size_t i = 0; i < node->targets.count; i++)
        node->targets.items[i]->arm_number = 0;
}

static FlowPlace before_joins(const FlowNodes *joins, size_t first, FlowPlace place) {
    if (first < joins->count)
        place.next = joins->items[first];
    return place;
}

/* The last join is left as a jump to make, so that a long row of them takes no recursion. */
static Rest place_joins(Placer *placer, CBlock *out, Rest rest, const FlowNodes *joins,
                        FlowPlace place) {
    if (!joins->count)
        return rest;
    placer->depth++;
    for (size_t i = 0; i < joins->count; i++) {
        finish(placer, out, rest, before_joins(joins, i, place));
        joins->items[i]->forward_entries = 1;
        rest = (Rest){joins->items[i], false};
    }
    placer->depth--;
    return rest;
}

static Rest place_code(Placer *placer, CBlock *out, FlowNode *node, FlowPlace place) {
    move_joins_into_switch(placer, node);
    FlowPlace own = before_joins(&node->joins, 0, place);
    c_add_all(placer->arena, out, &node->code);
    Rest rest = !node->branch ? (Rest){node->targets.count ? node->targets.items[0] : NULL, false}
                : node->branch->kind == C_IF ? place_test(placer, out, node, own)
                                             : place_switch(placer, out, node, own);
    return place_joins(placer, out, rest, &node->joins, place);
}

static void place_counted_loop(Placer *placer, CStmt *loop, FlowNode *header, FlowNode *exit) {
    FlowPlace inside = {header->step, exit, header->step, false};
    bool stays_if_true = header->targets.items[1] == exit;
    const CStmt *test = header->branch, *step = header->step->code.items[0];
    *loop =
        (CStmt){.kind = C_FOR, .line = test->line, .comment = test->comment, .step = step->expr};
    loop->expr = stays_if_true ? test->expr : c_negate(placer->arena, test->expr);
    Rest body = {header->targets.items[!stays_if_true], false};
    finish(placer, &loop->body, place_joins(placer, &loop->body, body, &header->joins, inside),
           inside);
    if (step->comment)
        c_add_comment(placer->arena, &loop->body, step->comment);
    c_add_label(placer->arena, &loop->body, label_of(placer, header->step));
}

/* What `break` goes to comes first after the loop, unless another join leads to it. */
static void bring_forward(FlowNodes *joins, FlowNode *exit) {
    size_t at = 0;
    while (at < joins->count && joins->items[at] != exit)
        at++;
    if (at == joins->count || exit->last_entry >= joins->items[0]->rank)
        return;
    for (; at; at--)
        joins->items[at] = joins->items[at - 1];
    joins->items[0] = exit;
}

static Rest place_loop(Placer *placer, CBlock *out, FlowNode *header, FlowPlace place) {
    FlowNode *exit =
        c_choose_loop_exit(&placer->flow, header, before_joins(&header->later_joins, 0, place));
    bring_forward(&header->later_joins, exit);
    bool reserves_exit = exit && flow_can_inline(exit);
    if (reserves_exit)
        exit->is_reserved = true;
    CStmt *loop = c_add_new(placer->arena, out, C_WHILE, NULL, 0);
    placer->depth++;
    if (header->step) {
        place_counted_loop(placer, loop, header, exit);
    } else {
        FlowPlace inside = {header, exit, header, false};
        finish(placer, &loop->body, place_code(placer, &loop->body, header, inside), inside);
    }
    placer->depth--;
    if (reserves_exit)
        exit->is_reserved = false;
    return place_joins(placer, out, (Rest){exit, false}, &header->later_joins, place);
}

static Rest place_node(Placer *placer, CBlock *out, FlowNode *node, FlowPlace place) {
    node->is_placed = true;
    c_add_label(placer->arena, out, label_of(placer, node));
    return node->loop == node ? place_loop(placer, out, node, place)
                              : place_code(placer, out, node, place);
}

void c_structure(Arena *arena, CFunction *function) {
    Placer placer = {.flow = c_build_flow(arena, &function->body), .arena = arena};
    Flow *flow = &placer.flow;
    c_analyse_flow(flow);
    if (c_merge_search_exits(flow))
        c_analyse_flow(flow);
    flow->entry->forward_entries = 1;
    function->body = (CBlock){0};
    FlowPlace place = {.next = function->never_returns ? NULL : flow->end};
    bool falls = place_jump(&placer, &function->body, flow->entry, place);
    if (falls && (function->result != &c_type_void || placer.postponed.count))
        add_keyword_or_goto(&placer, &function->body, flow->end, (FlowPlace){0});
    for (size_t i = 0; i < placer.postponed.count; i++) {
        Rest rest = place_node(&placer, &function->body, placer.postponed.items[i], (FlowPlace){0});
        finish(&placer, &function->body, rest, (FlowPlace){0});
    }
    arena_release(arena_scratch(arena));
    c_shape(arena, function);
}
