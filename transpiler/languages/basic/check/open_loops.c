/* A NEXT or WEND that belongs to one loop by its position fails if that loop is not running.
 *
 * Needs: matched loops, and jumps as they were written.
 * Leaves: each loop whose end may be reached without its start has a variable that says whether it
 * is running, and a check of it. Nearly no loop needs one. */
#include "base/graph.h"
#include "languages/basic/check/check.h"
#include "languages/basic/tree.h"

typedef struct {
    Program *program;
    Graph graph;
    bool *is_entry; /* control may arrive here with any loops open, or none */
    const Loop **searched_by;
    size_t budget;
} Search;

static void prepare_search(Search *search) {
    const Program *program = search->program;
    const bool *is_reached = find_written_reach(program);
    search->is_entry[0] = true;
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i], *target;
        if (!is_reached[i])
            continue;
        for (size_t j = 0; (target = written_successor(statement, j)); j++)
            graph_link(&search->graph, i, target->index);
        search->is_entry[i] |= statement->kind == STMT_CLEAR;
        if (statement->kind == STMT_GOSUB || handed_routine(statement))
            search->is_entry[statement->targets.items[0].statement->index] = true;
    }
}

/* Searches back from its end, as far as its start. */
static bool may_end_unopened(Search *search, const Loop *loop) {
    Indices pending = {0};
    search->searched_by[loop->head->index] = search->searched_by[loop->foot->index] = loop;
    VEC_PUSH(search->program->arena, pending, loop->foot->index);
    for (; pending.count && search->budget; search->budget--) {
        size_t index = pending.items[--pending.count];
        if (search->is_entry[index] || index == loop->after->index)
            return true;
        const Indices *sources = &search->graph.predecessors[index];
        for (size_t i = 0; i < sources->count; i++)
            if (search->searched_by[sources->items[i]] != loop) {
                search->searched_by[sources->items[i]] = loop;
                VEC_PUSH(search->program->arena, pending, sources->items[i]);
            }
    }
    return false;
}

static Statement *set_flag_after(Program *program, Statement *previous, Variable *flag, int value,
                                 Statement *next) {
    Statement *let = insert_after(program, previous, STMT_LET, variable_expr(program, flag),
                                  number_expr(program, value));
    let->next = next;
    return let;
}

static void track_loop(Program *program, Loop *loop) {
    bool is_for = loop->head->kind == STMT_FOR;
    int number = program->options->plain ? (int)program->scalars.count : loop->head->line->number;
    Variable *flag = new_variable(
        program, SCALAR, arena_format(program->arena, "LOOP.%d.IS.OPEN", number), TYPE_INTEGER);
    Statement *check = loop->foot;
    program->features |= HAS_PC_WORD;
    loop->foot = split_statement(program, check);
    become_call(program, check,
                OPERATION(program, is_for ? OP_REQUIRE_FOR : OP_REQUIRE_WHILE,
                          variable_expr(program, flag)));
    loop->body = set_flag_after(program, loop->head, flag, 1, loop->body);
    loop->after = set_flag_after(program, loop->foot, flag, 0, loop->after);
    *(is_for ? &loop->head->next : &loop->head->targets.items[0].statement) = loop->body;
    *(is_for ? &loop->foot->next : &loop->head->next) = loop->after;
}

void track_open_loops(Program *program) {
    enum { SEARCH_BUDGET = 1 << 23 };
    bool has_fors = program->profile->pairing == PAIRED_BY_POSITION && program->loops.count;
    size_t count = program->statements.count;
    if (!has_fors && !program->whiles.count)
        return;
    Search search = {program, graph_new(program->arena, count),
                     NEW_ARRAY(program->arena, bool, count),
                     NEW_ARRAY(program->arena, const Loop *, count), SEARCH_BUDGET};
    prepare_search(&search);
    Loops doubtful = {0};
    for (size_t i = 0; i < program->whiles.count + (has_fors ? program->loops.count : 0); i++) {
        Loop *loop = i < program->whiles.count ? program->whiles.items[i]
                                               : program->loops.items[i - program->whiles.count];
        if ((loop->head->kind == STMT_FOR || loop->head->kind == STMT_BRANCH) &&
            may_end_unopened(&search, loop))
            VEC_PUSH(program->arena, doubtful, loop);
    }
    for (size_t i = 0; i < doubtful.count; i++)
        track_loop(program, doubtful.items[i]);
    place_inserted_statements(program);
}
