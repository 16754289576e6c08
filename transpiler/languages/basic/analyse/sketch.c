/* A sketch of a routine's C has its jumps, and just enough of the rest for the structuring to treat
 * it as it will treat the real thing. A wrong sketch can cost only beauty. */
#include <stdlib.h>

#include "c/build.h"
#include "c/query.h"
#include "c/structure.h"
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/analyse/passage.h"
#include "languages/basic/tree.h"

static CExpr *sketch_expr(Arena *arena, const Expr *expr) {
    if (expr->kind == EXPR_NUMBER)
        return c_integer(arena, 1);
    if (expr->kind == EXPR_VARIABLE) {
        if (!expr->variable->c_sketch)
            expr->variable->c_sketch = c_new_variable(arena, "v", &c_type_int, C_LOCAL);
        return c_variable(arena, expr->variable->c_sketch);
    }
    CExpr *call = C_CALL_NAMED(arena, "f", NULL);
    call->is_pure = expr->kind == EXPR_OPERATION && expr->operands.count &&
                    !operations[expr->op].effects && expr->operands.items[0]->type != TYPE_STRING;
    for (size_t i = 0; call->is_pure && i < expr->operands.count; i++)
        c_append(arena, call, sketch_expr(arena, expr->operands.items[i]));
    return call;
}

static CExpr *sketch_let(Arena *arena, const Expr *place, const Expr *value) {
    bool counts = (is_operation(value, OP_ADD) || is_operation(value, OP_SUBTRACT)) &&
                  is_variable(value->operands.items[0], place->variable);
    return c_binary(arena, counts ? C_ADD_ASSIGN : C_ASSIGN, sketch_expr(arena, place),
                    c_integer(arena, 1));
}

void prepare_sketches(Program *program) {
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        Expr *const *exprs = statement->exprs.items;
        if (statement->routine && statement->kind == STMT_BRANCH)
            statement->c_sketch = sketch_expr(program->arena, exprs[0]);
        else if (statement->routine && statement->kind == STMT_LET &&
                 exprs[0]->kind == EXPR_VARIABLE)
            statement->c_sketch = sketch_let(program->arena, exprs[0], exprs[1]);
    }
}

typedef struct {
    CLabel label;         /* first, so that a goto leads back here. Only these have no name */
    Statement *statement; /* set once something jumps here */
} Mark;

typedef struct {
    const Survey *survey;
    const Passage *passage; /* NULL if the routine is sketched as it is */
    bool is_of_passage;
    Arena *arena;
    CBlock body;
    CExpr *anything;
    Mark *marks; /* by place; the last is that of the passage's return */
    size_t gotos;
    VEC(const Mark *) targets; /* of those */
    Statements nests;
} Sketcher;

static CLabel *label_for(const Sketcher *sketcher, Statement *target) {
    bool leaves = sketcher->is_of_passage && is_exit_of(sketcher->passage, target);
    Mark *mark = &sketcher->marks[leaves ? sketcher->survey->graph.count - 1 : target->place];
    mark->statement = target;
    return &mark->label;
}

static CStmt *add(Sketcher *sketcher, CStmtKind kind, CExpr *expr) {
    return c_add_new(sketcher->arena, &sketcher->body, kind, expr, 0);
}

static void add_jump(Sketcher *sketcher, CBlock *block, Statement *target) {
    c_add_goto(sketcher->arena, block, label_for(sketcher, target), 0);
}

static void sketch_on(Sketcher *sketcher, const Statement *on) {
    CStmt *choice = add(sketcher, C_SWITCH, sketcher->anything);
    choice->line = (int)on->place + 1;
    for (size_t i = 0; i < on->targets.count; i++) {
        CArm arm = {.is_default_too = i + 1 == on->targets.count && always_chooses(on)};
        VEC_PUSH(sketcher->arena, arm.values, sketcher->anything);
        add_jump(sketcher, &arm.body, on->targets.items[i].statement);
        VEC_PUSH(sketcher->arena, choice->arms, arm);
    }
}

static void sketch_statement(Sketcher *sketcher, const Statement *statement) {
    bool is_main = sketcher->survey->routine->index == 0 && !sketcher->is_of_passage;
    StatementKind kind = statement->kind;
    if (statement->comment || (statement->remark && kind == STMT_NOTHING))
        add(sketcher, C_COMMENT, NULL);
    if (kind == STMT_BRANCH) {
        CStmt *test = add(sketcher, C_IF, statement->c_sketch);
        test->comment = statement->remark;
        test->line = (int)statement->place + 1;
        add_jump(sketcher, &test->body, statement->targets.items[0].statement);
    } else if (kind == STMT_ON) {
        sketch_on(sketcher, statement);
    } else if (kind == STMT_RETURN || (kind == STMT_END && is_main)) {
        add(sketcher, C_RETURN, NULL);
    } else if (kind != STMT_NOTHING) {
        add(sketcher, C_EXPRESSION, statement->c_sketch ? statement->c_sketch : sketcher->anything)
            ->never_returns = !successor(statement, 0) || never_comes_back(statement);
    }
}

static bool is_sketched(const Sketcher *sketcher, const Statement *statement) {
    return !sketcher->passage || sketcher->passage->sides[statement->place] !=
                                     (sketcher->is_of_passage ? OUTSIDE : INSIDE);
}

static bool only_follows_previous(const Survey *survey, size_t place) {
    const Indices *sources = &survey->graph.predecessors[place];
    return place && sources->count == 1 && sources->items[0] == place - 1 &&
           survey->routine->statements.items[place - 1]->next->place == place;
}

/* PRINTs in a row are one call. A long row counts as more, since it would not be repeated. */
static bool joins_print(const Statements *statements, size_t place) {
    enum { LONG_ROW = 4 };
    size_t row = 0;
    while (row <= place && row <= LONG_ROW + 2 &&
           statements->items[place - row]->kind == STMT_PRINT)
        row++;
    return row > 1 && !statements->items[place]->comment && (row <= LONG_ROW || row > LONG_ROW + 2);
}

static void sketch_statements(Sketcher *sketcher) {
    const Statements *statements = &sketcher->survey->routine->statements;
    const Passage *passage = sketcher->passage;
    for (size_t i = 0; i < statements->count; i++) {
        Statement *statement = statements->items[i], *next = successor(statement, 0);
        bool starts_passage = passage && statement == passage->entry;
        if (!is_sketched(sketcher, statement) && !starts_passage)
            continue;
        bool follows = only_follows_previous(sketcher->survey, i) && !starts_passage &&
                       !sketcher->marks[i].statement;
        if (!follows)
            c_add_label(sketcher->arena, &sketcher->body, &sketcher->marks[i].label);
        if (starts_passage && !sketcher->is_of_passage) {
            next = passage->exit;
            add(sketcher, C_EXPRESSION, sketcher->anything)->never_returns = !next;
        } else if (!follows || !joins_print(statements, i)) {
            sketch_statement(sketcher, statement);
        }
        bool runs_on = next && next->place == i + 1 && is_sketched(sketcher, next) &&
                       !(passage && is_exit_of(passage, next));
        if (next && !runs_on)
            add_jump(sketcher, &sketcher->body, next);
    }
}

static void note_goto(Sketcher *sketcher, CLabel *label) {
    sketcher->gotos++;
    if (!label->name && !label->mark++ && ((Mark *)label)->statement)
        VEC_PUSH(sketcher->arena, sketcher->targets, (Mark *)label);
}

/* Returns the level of its deepest statement. The `line` of a test is its place plus 1. */
static size_t inspect(Sketcher *sketcher, const CBlock *block, size_t level) {
    size_t deepest = level;
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        const CBlock *inner;
        size_t own = level;
        if (statement->kind == C_GOTO)
            note_goto(sketcher, statement->label);
        for (size_t j = 0; (inner = c_inner_block(statement, j)); j++) {
            bool is_chain = inner == &statement->otherwise && inner->count == 1 &&
                            inner->items[0]->kind == C_IF;
            size_t depth = inner->count ? inspect(sketcher, inner, level + !is_chain) : level;
            own = depth > own ? depth : own;
        }
        if (own > FREE_LEVELS && level > 1 && level + 2 < own && statement->line)
            VEC_PUSH(sketcher->arena, sketcher->nests,
                     sketcher->survey->routine->statements.items[statement->line - 1]);
        deepest = own > deepest ? own : deepest;
    }
    return deepest;
}

static int compare_targets(const void *left, const void *right) {
    const Mark *a = *(const Mark *const *)left, *b = *(const Mark *const *)right;
    int order = (a->label.mark < b->label.mark) - (a->label.mark > b->label.mark);
    return order ? order : (a < b) - (a > b);
}

static void list_trouble(Sketcher *sketcher, Statements *trouble) {
    if (sketcher->targets.count)
        qsort(sketcher->targets.items, sketcher->targets.count, sizeof(Mark *), compare_targets);
    for (size_t i = 0; i < sketcher->targets.count; i++)
        VEC_PUSH(sketcher->arena, *trouble, sketcher->targets.items[i]->statement);
    for (size_t i = sketcher->nests.count; i-- > 0;)
        VEC_PUSH(sketcher->arena, *trouble, sketcher->nests.items[i]);
}

static size_t try_structuring(Sketcher sketcher, Statements *trouble) {
    const Statements *entries = &sketcher.survey->routine->entries;
    Arena *arena = sketcher.arena = sketcher.survey->graph.arena;
    size_t count = sketcher.survey->graph.count;

    sketcher.anything = C_CALL_NAMED(arena, "f", NULL);
    sketcher.marks = NEW_ARRAY(arena, Mark, count);
    if (sketcher.passage && sketcher.passage->exit)
        label_for(&sketcher, sketcher.passage->exit);
    for (size_t i = 1; !sketcher.is_of_passage && i < entries->count; i++)
        add_jump(&sketcher, &add(&sketcher, C_IF, sketcher.anything)->body, entries->items[i]);
    const Statement *entry =
        sketcher.passage && sketcher.is_of_passage ? sketcher.passage->entry : entries->items[0];
    c_add_goto(arena, &sketcher.body, &sketcher.marks[entry->place].label, 0);
    sketch_statements(&sketcher);
    c_add_label(arena, &sketcher.body, &sketcher.marks[count - 1].label);
    CFunction function = {.result = &c_type_void, .body = sketcher.body};
    c_structure(arena, &function);
    for (size_t i = 0; i < count; i++)
        sketcher.marks[i].label.mark = 0;
    size_t depth = inspect(&sketcher, &function.body, 0);
    if (trouble)
        list_trouble(&sketcher, trouble);
    return COST_OF_GOTO * sketcher.gotos +
           COST_OF_LEVEL * (depth > FREE_LEVELS ? depth - FREE_LEVELS : 0);
}

size_t cost_of_routine(const Survey *survey, Statements *trouble) {
    return try_structuring((Sketcher){.survey = survey}, trouble);
}

size_t cost_of_rest(const Survey *survey, const Passage *passage) {
    return try_structuring((Sketcher){.survey = survey, .passage = passage}, NULL);
}

size_t cost_of_passage(const Survey *survey, const Passage *passage) {
    return try_structuring((Sketcher){.survey = survey, .passage = passage, .is_of_passage = true},
                           NULL);
}
