/* Finds out whether there is a passage between two statements, and makes a routine of it. */
#include "languages/basic/analyse/passage.h"

#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

/* The statements that a passage may share with the rest of its routine. */
enum { MAX_COPIED = 2 };

Survey survey_routine(Arena *arena, Program *program, Routine *routine) {
    size_t root = routine->statements.count;
    Survey survey = {program, routine, graph_new(arena, root + 1), {0}};
    for (size_t i = 0; i < root; i++)
        routine->statements.items[i]->place = i;
    for (size_t i = 0; i < routine->entries.count; i++)
        graph_link(&survey.graph, root, routine->entries.items[i]->place);
    const Statement *target;
    for (size_t i = 0; i < root; i++)
        for (size_t j = 0; (target = successor(routine->statements.items[i], j)); j++)
            graph_link(&survey.graph, i, target->place);
    survey.dominators = graph_dominators(&survey.graph, graph_order(&survey.graph, root));
    return survey;
}

bool is_way_out(const Statement *statement) {
    return statement->kind == STMT_END ||
           (statement->kind == STMT_RETURN &&
            (statement->is_tail || !statement->routine->may_lack_gosub));
}

bool is_exit_of(const Passage *passage, const Statement *statement) {
    const Statement *exit = passage->exit;
    return statement == exit ||
           (exit && exit->kind == statement->kind && is_way_out(exit) && is_way_out(statement));
}

static size_t size_of(const Statement *statement) {
    return statement->kind != STMT_NOTHING && statement->kind != STMT_END;
}

static size_t cost_of_copy(const Statement *statement) {
    if (successor(statement, 1) || performs(statement, OP_OPEN_LOOP))
        return MAX_COPIED + 1;
    return calls_passage(statement) || statement->kind == STMT_FAIL ? 0 : size_of(statement);
}

/* What the entry reaches before the exit. It gives up at a RETURN, and as soon as it is plain that
 * too much would have to be copied. */
static bool find_members(const Survey *survey, Passage *passage, Statements *members) {
    size_t copied = 0;
    bool returns = false;
    passage->sides[passage->entry->place] = INSIDE;
    VEC_PUSH(survey->graph.arena, *members, passage->entry);
    for (size_t i = 0; i < members->count; i++) {
        Statement *member = members->items[i], *target;
        if (member->kind == STMT_RETURN)
            return false;
        if (!dominates(&survey->dominators, passage->entry->place, member->place)) {
            copied += cost_of_copy(member);
            if (copied && !passage->obstacle)
                passage->obstacle = member;
        }
        if (copied > MAX_COPIED)
            return false;
        passage->size += size_of(member);
        passage->ends_program |= member->kind == STMT_END;
        for (size_t j = 0; (target = successor(member, j)); j++) {
            returns |= is_exit_of(passage, target);
            if (!is_exit_of(passage, target) && passage->sides[target->place] == OUTSIDE) {
                passage->sides[target->place] = INSIDE;
                VEC_PUSH(survey->graph.arena, *members, target);
            }
        }
    }
    passage->exit = returns ? passage->exit : NULL;
    return true;
}

static bool is_entered_from_outside(const Survey *survey, const Passage *passage, size_t place) {
    const Indices *sources = &survey->graph.predecessors[place];
    for (size_t i = 0; i < sources->count; i++)
        if (passage->sides[sources->items[i]] == OUTSIDE)
            return true;
    return false;
}

static bool mark_copies(const Survey *survey, Passage *passage, Statements members) {
    size_t copied = 0;
    for (size_t i = 1; i < members.count && copied <= MAX_COPIED; i++) {
        if (!is_entered_from_outside(survey, passage, members.items[i]->place))
            continue;
        for (const Statement *shared = members.items[i];
             shared && shared != passage->entry && passage->sides[shared->place] == INSIDE;
             shared = successor(shared, 0)) {
            passage->sides[shared->place] = ON_BOTH_SIDES;
            copied += cost_of_copy(shared);
        }
    }
    return copied <= MAX_COPIED;
}

typedef struct {
    ExprVisitor visitor;
    Arena *arena;
    Variables inside;
    bool is_split;
} LocalSearch;

static bool is_bound_to_routine(const Expr *expr) {
    return expr->kind == EXPR_VARIABLE && expr->variable->kind != SCALAR &&
           !expr->variable->is_shared;
}

static void note_local_inside(ExprVisitor *visitor, Expr *expr) {
    LocalSearch *search = (LocalSearch *)visitor;
    if (is_bound_to_routine(expr) &&
        (!search->inside.count || VEC_LAST(search->inside) != expr->variable))
        VEC_PUSH(search->arena, search->inside, expr->variable);
}

static void note_local_outside(ExprVisitor *visitor, Expr *expr) {
    LocalSearch *search = (LocalSearch *)visitor;
    for (size_t i = 0; is_bound_to_routine(expr) && i < search->inside.count; i++)
        search->is_split |= search->inside.items[i] == expr->variable;
}

/* A loop's own counter and limit must stay within one function. */
static bool splits_a_local(const Survey *survey, const Passage *passage, Statements members) {
    LocalSearch search = {.visitor = {note_local_inside}, .arena = survey->graph.arena};
    for (size_t i = 0; i < members.count; i++)
        visit_exprs(&search.visitor, &members.items[i]->exprs);
    search.visitor.visit = note_local_outside;
    const Statements *statements = &survey->routine->statements;
    for (size_t i = 0; search.inside.count && !search.is_split && i < statements->count; i++)
        if (passage->sides[i] != INSIDE)
            visit_exprs(&search.visitor, &statements->items[i]->exprs);
    return search.is_split;
}

Passage find_passage(const Survey *survey, Statement *entry, Statement *exit) {
    Passage passage = {.entry = entry,
                       .exit = exit,
                       .sides = NEW_ARRAY(survey->graph.arena, Side, survey->graph.count)};
    Statements members = {0};
    if (is_way_out(entry) || !find_members(survey, &passage, &members) ||
        !mark_copies(survey, &passage, members) || splits_a_local(survey, &passage, members))
        passage.sides = NULL;
    return passage;
}

void drop_unreached(Program *program, Routine *routine) {
    Statements *statements = &routine->statements, reached = {0};
    for (size_t i = 0; i < statements->count; i++)
        statements->items[i]->routine = NULL;
    for (size_t i = 0; i < routine->entries.count; i++) {
        routine->entries.items[i]->routine = routine;
        VEC_PUSH(program->arena, reached, routine->entries.items[i]);
    }
    Statement *target;
    for (size_t i = 0; i < reached.count; i++)
        for (size_t j = 0; (target = successor(reached.items[i], j)); j++)
            if (!target->routine) {
                target->routine = routine;
                VEC_PUSH(program->arena, reached, target);
            }
    size_t kept = 0;
    for (size_t i = 0; i < statements->count; i++)
        if (statements->items[i]->routine)
            statements->items[kept++] = statements->items[i];
    statements->count = kept;
}

static Statement *copy_statement(Program *program, const Statement *original) {
    Statement *copy = NEW(program->arena, Statement);
    *copy = *original;
    copy->exprs = (Exprs){0};
    copy->targets.count = copy->targets.capacity = 0;
    copy->targets.items = NULL;
    copy->is_handed = false;
    for (size_t i = 0; i < original->exprs.count; i++)
        VEC_PUSH(program->arena, copy->exprs, copy_expr(program, original->exprs.items[i]));
    for (size_t i = 0; i < original->targets.count; i++)
        VEC_PUSH(program->arena, copy->targets, original->targets.items[i]);
    return append_statement(program, copy);
}

static Routine *move_to_new_routine(const Survey *survey, const Passage *passage) {
    Program *program = survey->program;
    const Statements *statements = &survey->routine->statements;
    Routine *routine = new_routine(program);
    Statement **moved = NEW_ARRAY(program->arena, Statement *, statements->count);
    for (size_t i = 0; i < statements->count; i++) {
        if (passage->sides[i] == OUTSIDE)
            continue;
        Statement *statement = statements->items[i];
        moved[i] = passage->sides[i] == INSIDE ? statement : copy_statement(program, statement);
        VEC_PUSH(program->arena, routine->statements, moved[i]);
    }
    Statement *last = new_tail(program, STMT_RETURN, VEC_LAST(routine->statements));
    for (size_t i = 0; i < routine->statements.count; i++) {
        Statement *statement = routine->statements.items[i], *target;
        for (size_t j = 0; (target = successor(statement, j)); j++)
            *(j ? &statement->targets.items[j - 1].statement : &statement->next) =
                is_exit_of(passage, target) ? last : moved[target->place];
    }
    VEC_PUSH(program->arena, routine->statements, last);
    VEC_PUSH(program->arena, routine->entries, passage->entry);
    drop_unreached(program, routine);
    routine->is_recursive = survey->routine->is_recursive;
    routine->never_returns = !passage->exit;
    return routine;
}

/* Within the passage, only calls are led elsewhere. */
static void lead_to_call(const Program *program, const Statement *entry, Statement *call) {
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        bool is_outside = statement->routine != entry->routine;
        if (is_outside && statement->next == entry)
            statement->next = call;
        for (size_t j = 0; j < statement->targets.count; j++)
            if (statement->targets.items[j].statement == entry &&
                (is_outside || !successor(statement, 1)))
                statement->targets.items[j].statement = call;
    }
}

Statement *cut_passage(const Survey *survey, const Passage *passage) {
    Program *program = survey->program;
    Routine *rest = survey->routine;
    Statement *entry = passage->entry, *call = new_tail(program, STMT_GOSUB, entry);
    move_to_new_routine(survey, passage);
    call->next = passage->exit ? passage->exit : call;
    lead_to_call(program, entry, call);
    add_target(program, call, entry, 0);
    call->is_handed = entry->is_handed;
    entry->is_handed = false;
    for (size_t i = 0; i < rest->entries.count; i++)
        if (rest->entries.items[i] == entry)
            rest->entries.items[i] = call;
    size_t kept = 0;
    for (size_t i = 0; i < rest->statements.count; i++)
        if (passage->sides[i] != INSIDE || i == entry->place)
            rest->statements.items[kept++] = i == entry->place ? call : rest->statements.items[i];
    rest->statements.count = kept;
    drop_unreached(program, rest);
    return call;
}
