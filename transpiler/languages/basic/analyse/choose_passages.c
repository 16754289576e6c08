/* Makes functions of those passages that save gotos, or that leave a routine with one entry. None
 * of them calls back to where it was cut from, so the stack cannot grow without bound.
 *
 * Needs: routines, ranges and tidy loops; cutting later keeps those as good as they were.
 * Leaves: more routines, called like tails. It is known which never return, and a last call of such
 * a routine leads only to itself. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/analyse/passage.h"
#include "languages/basic/tree.h"

enum {
    MAX_ROUTINE_SIZE = 5000,
    MIN_PASSAGE_SIZE = 3,
    SMALL_PASSAGE = 6,
    MANY_CALLERS = 3,
    MAX_STEPS_UP = 3,
    MAX_EXITS_TRIED = 4,
};

Survey fresh_survey(Chooser *chooser, Routine *routine) {
    Arena *scratch = chooser->scratch;
    jmp_buf *on_exhaustion = scratch->on_exhaustion;
    arena_release(scratch);
    scratch->on_exhaustion = on_exhaustion;
    chooser->work += routine->statements.count;
    return survey_routine(scratch, chooser->program, routine);
}

static bool has_statement(const Routine *routine, StatementKind kind) {
    for (size_t i = 0; i < routine->statements.count; i++)
        if (routine->statements.items[i]->kind == kind)
            return true;
    return false;
}

/* A tail comes after all that run on into it. */
static void find_dead_ends(Program *program) {
    for (size_t i = program->routines.count; i-- > 0;) {
        Routine *routine = program->routines.items[i];
        for (size_t j = 0; j < routine->calls.count; j++)
            if (never_comes_back(routine->calls.items[j]))
                routine->calls.items[j]->next = routine->calls.items[j];
        drop_unreached(program, routine);
        routine->never_returns = i && !routine->function && !has_statement(routine, STMT_RETURN);
    }
}

typedef struct {
    Chooser *chooser;
    const Survey *survey;
    size_t cost; /* of the routine as it is */
    const Statement *target;
    Passage best;
    long best_worth;
    Statements obstacles; /* that keep the target from being a passage */
} Contest;

/* Only `main` itself can end the program by returning; see needs_own_stack. */
static bool takes_end_from_main(const Survey *survey, const Passage *passage) {
    return passage->ends_program && survey->routine->index == 0;
}

/* A function costs its reader something too: less if a remark says what it is, and more if it is a
 * scrap that is called from one place. One that many jumps lead to need only do no harm, since a
 * later passage can then take in the calls. */
static long price_of(const Contest *contest, const Passage *passage) {
    const Survey *survey = contest->survey;
    const Indices *sources = &survey->graph.predecessors[passage->entry->place];
    size_t callers = 0;
    for (size_t i = 0; i < sources->count; i++)
        callers += passage->sides[sources->items[i]] != INSIDE;
    if (callers >= MANY_CALLERS && passage->entry == contest->target &&
        passage->exit != passage->entry)
        return -1;
    return 1 + !passage->entry->comment + takes_end_from_main(survey, passage) +
           (callers < 2 && passage->size < SMALL_PASSAGE ? COST_OF_GOTO : 0);
}

/* Whether the statement follows a FOR that is on the given side of the passage's edge. */
static bool follows_for(const Survey *survey, const Passage *passage, const Statement *statement,
                        Side side) {
    const Indices *sources = &survey->graph.predecessors[statement->place];
    for (size_t i = 0; i < sources->count; i++) {
        size_t place = sources->items[i];
        if (place + 1 < survey->graph.count && passage->sides[place] == side &&
            survey->routine->statements.items[place]->origin->opens_loop &&
            survey->routine->statements.items[place]->kind == STMT_LET)
            return true;
    }
    return false;
}

static bool parts_loop_from_start(const Survey *survey, const Passage *passage) {
    return follows_for(survey, passage, passage->entry, OUTSIDE) ||
           (passage->exit && follows_for(survey, passage, passage->exit, INSIDE));
}

/* Returns whether there is such a passage. */
static bool consider(Contest *contest, Statement *entry, Statement *exit) {
    const Survey *survey = contest->survey;
    if ((is_entry(entry) && entry != exit) || contest->chooser->work > MAX_PASSAGE_WORK)
        return false;
    Passage passage = find_passage(survey, entry, exit);
    contest->chooser->work += survey->graph.count / 16;
    if (!passage.sides && entry == contest->target && entry != exit && passage.obstacle)
        VEC_PUSH(survey->graph.arena, contest->obstacles, passage.obstacle);
    if (!passage.sides || passage.size < MIN_PASSAGE_SIZE ||
        parts_loop_from_start(survey, &passage))
        return false;
    contest->chooser->work += survey->graph.count;
    long worth = (long)contest->cost - price_of(contest, &passage);
    if (worth > contest->best_worth)
        worth -= (long)cost_of_rest(survey, &passage);
    if (worth > contest->best_worth)
        worth -= (long)cost_of_passage(survey, &passage);
    if (worth > contest->best_worth) {
        contest->best = passage;
        contest->best_worth = worth;
    }
    return true;
}

/* Whether a function could start here and not seem to start in mid-thought. */
static bool starts_paragraph(const Survey *survey, const Statement *statement) {
    const Indices *sources = &survey->graph.predecessors[statement->place];
    if (statement->comment || sources->count > 1 || sources->items[0] + 1 == survey->graph.count)
        return true;
    const Statement *source = survey->routine->statements.items[sources->items[0]];
    return source->line != statement->line &&
           (successor(source, 1) || source->place + 1 != statement->place || !source->index ||
            statement->origin->opens_loop);
}

static Statement *start_of_paragraph(const Survey *survey, Statement *statement) {
    while (!starts_paragraph(survey, statement))
        statement = survey->routine->statements.items[survey->dominators.parent[statement->place]];
    return statement;
}

/* The passages that start at the target and hold all that it dominates. */
static void consider_calling(Contest *contest, Statement *target) {
    const Survey *survey = contest->survey;
    const Statements *statements = &survey->routine->statements;
    Statement *way_out = NULL, *next;
    Statements exits = {0};
    for (size_t i = 0; i < statements->count; i++) {
        if (!dominates(&survey->dominators, target->place, i))
            continue;
        for (size_t j = 0; (next = successor(statements->items[i], j)); j++) {
            if (calls_passage(next) && !never_comes_back(next) &&
                !dominates(&survey->dominators, target->place, next->place))
                next = next->next;
            if (next->kind == STMT_RETURN || (next->kind == STMT_END && !survey->routine->index))
                way_out = next;
            else if (!dominates(&survey->dominators, target->place, next->place) &&
                     successor(next, 0) && !never_comes_back(next))
                VEC_PUSH(survey->graph.arena, exits, next);
        }
    }
    if (!exits.count)
        consider(contest, target, way_out);
    for (size_t i = 0; i < exits.count && i < MAX_EXITS_TRIED; i++)
        if (consider(contest, target, exits.items[i]) ||
            (!successor(exits.items[i], 1) && consider(contest, target, exits.items[i]->next)))
            return;
}

typedef enum { UNTRIED, FAILED, FOUND } Trial;

/* The passages that end at the target: on each way to it, the one that starts earliest, but not
 * before the ways have parted. If there is none, one that starts a little before. */
static void consider_returning(Contest *contest, Statement *target) {
    const Survey *survey = contest->survey;
    const size_t *parents = survey->dominators.parent, root = survey->graph.count - 1;
    Statement **statements = survey->routine->statements.items;
    Trial *state = NEW_ARRAY(survey->graph.arena, Trial, root);
    const Indices *sources = &survey->graph.predecessors[target->place];
    for (size_t i = 0; i < sources->count && contest->chooser->work < MAX_PASSAGE_WORK; i++) {
        Indices way = {0};
        for (size_t at = sources->items[i];
             at != root &&
             (at == target->place || !dominates(&survey->dominators, at, target->place));
             at = parents[at])
            if (at == target->place || starts_paragraph(survey, statements[at]))
                VEC_PUSH(survey->graph.arena, way, at);
        contest->chooser->work += way.count / 64;
        while (way.count) {
            size_t at = way.items[--way.count];
            if (state[at] == UNTRIED)
                state[at] = consider(contest, statements[at], target) ? FOUND : FAILED;
            way.count = state[at] == FOUND ? 0 : way.count;
        }
    }
    int steps = 0;
    for (size_t at = parents[target->place]; at != root && steps < MAX_STEPS_UP; at = parents[at])
        if (starts_paragraph(survey, statements[at]))
            steps += consider(contest, statements[at], target) ? MAX_STEPS_UP : 1;
}

/* A target that many jumps lead to may become a passage once an ending that it shares is one. */
static void consider_obstacles(Contest *contest) {
    const Survey *survey = contest->survey;
    bool is_busy = survey->graph.predecessors[contest->target->place].count > MANY_CALLERS;
    for (size_t i = 0; is_busy && !contest->best.sides && i < contest->obstacles.count; i++) {
        Passage ending = find_passage(survey, contest->obstacles.items[i], NULL);
        if (ending.sides && ending.size >= MIN_PASSAGE_SIZE && !is_entry(ending.entry) &&
            !parts_loop_from_start(survey, &ending))
            contest->best = ending;
    }
    contest->obstacles.count = 0;
}

/* The place where ways meet that a statement or two lead on to, or NULL. Those are repeated
 * wherever a return will do for the jump. */
static Statement *sequel_of(const Survey *survey, const Statement *start) {
    for (int i = 0; i < MAX_STEPS_UP && successor(start, 0) && !successor(start, 1); i++) {
        Statement *next = start->next;
        if (survey->graph.predecessors[next->place].count > 1)
            return next == start ? NULL : next;
        start = next;
    }
    return NULL;
}

/* Takes the worst trouble that has not been tried and that a passage would help with. Returns
 * whether there was any. */
static bool cut_next_passage(Chooser *chooser, Routine *routine) {
    Survey survey = fresh_survey(chooser, routine);
    Statements trouble = {0};
    Contest contest = {
        .chooser = chooser, .survey = &survey, .cost = cost_of_routine(&survey, &trouble)};
    for (size_t i = 0; i < trouble.count && !contest.best.sides && chooser->work < MAX_PASSAGE_WORK;
         i++) {
        Statement *target = start_of_paragraph(&survey, trouble.items[i]);
        if (target->was_tried)
            continue;
        contest.target = target;
        consider_calling(&contest, target);
        if (survey.graph.predecessors[target->place].count > 1)
            consider_returning(&contest, target);
        Statement *sequel = sequel_of(&survey, target);
        if (sequel)
            consider_returning(&contest, sequel);
        consider_obstacles(&contest);
        target->was_tried = !contest.best.sides;
    }
    if (!contest.best.sides)
        return false;
    chooser->program->ends_below_main |= takes_end_from_main(&survey, &contest.best);
    chooser->work += chooser->program->statements.count / 64;
    cut_passage(&survey, &contest.best);
    return true;
}

static bool can_afford(const Chooser *chooser, const Routine *routine) {
    return chooser->work < MAX_PASSAGE_WORK && routine->statements.count <= MAX_ROUTINE_SIZE;
}

/* One cut may open the way for another that had been tried in vain. */
static void cut_passages(Chooser *chooser, Routine *routine) {
    for (bool has_cut = true; has_cut;) {
        has_cut = false;
        for (size_t i = 0; i < routine->statements.count; i++)
            routine->statements.items[i]->was_tried = false;
        while (can_afford(chooser, routine) && cut_next_passage(chooser, routine))
            has_cut = true;
    }
}

static void cut_routines(Chooser *chooser) {
    const Program *program = chooser->program;
    for (size_t i = 0; i < program->routines.count; i++) {
        Routine *routine = program->routines.items[i];
        while (routine->entries.count > 1 && can_afford(chooser, routine) &&
               remove_an_entry(chooser, routine))
            continue;
    }
    for (size_t i = 0; i < program->routines.count; i++)
        if (!program->routines.items[i]->function)
            cut_passages(chooser, program->routines.items[i]);
}

/* A TRY cannot outlive its function, so a program that traps errors is left whole. */
void choose_passages(Program *program) {
    find_dead_ends(program);
    if (program->set_words && !(program->features & HAS_ERROR_TRAP)) {
        jmp_buf on_exhaustion;
        Chooser chooser = {program, NEW(program->arena, Arena), 0};
        Arena *const scratch = chooser.scratch;
        prepare_sketches(program);
        scratch->on_exhaustion = &on_exhaustion;
        if (setjmp(on_exhaustion)) {
            arena_release(scratch);
            longjmp(*program->arena->on_exhaustion, 1);
        }
        cut_routines(&chooser);
        arena_release(scratch);
    }
    list_calls(program);
}
