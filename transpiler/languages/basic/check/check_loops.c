/* Matches FOR with NEXT and WHILE with WEND by their order in the text.
 *
 * Needs: linked jumps.
 * Leaves: each FOR has its loop, and so has each NEXT unless the dialect pairs them by the flow of
 * control. WHILE is a branch, and WEND leads back to it. */
#include "base/graph.h"
#include "base/limits.h"
#include "languages/basic/check/check.h"
#include "languages/basic/faults.h"
#include "languages/basic/tree.h"

static Variable *counter_of(const Statement *statement) {
    return statement->exprs.items[0]->variable;
}

static void open_loop(Program *program, Statement *head) {
    Loop *loop = NEW(program->arena, Loop);
    *loop = (Loop){.head = head, .body = head->next, .number = (int)program->loops.count + 1};
    VEC_PUSH(program->arena, program->loops, loop);
    VEC_PUSH(program->arena, head->loops, loop);
}

static void check_nesting(Program *program, const Statements *open, const Statement *head) {
    size_t most = program->profile->max_loop_nesting;
    if (open->count == (most ? most : MAX_NESTING))
        add_fault(program, FAULT_TOO_MANY_LOOPS, head->line, head->origin->offset,
                  "the nesting limit is %zu loops", open->count);
    for (size_t i = 0; program->profile->has_strict_loops && i < open->count && i < MAX_NESTING;
         i++)
        if (counter_of(open->items[i]) == counter_of(head))
            add_fault(program, FAULT_FOR, head->line, head->origin->offset,
                      "the loop of line %d is counting with %s already",
                      open->items[i]->line->number, counter_of(head)->name);
}

typedef struct {
    Program *program;
    Statements open;
    bool *is_excused; /* by a FOR's index: a faulty NEXT has been blamed in its place */
    Graph graph;      /* made when it is first needed */
    size_t *searched_by, budget;
} Nesting;

static void prepare_search(Nesting *nesting) {
    const Statements *statements = &nesting->program->statements;
    nesting->graph = graph_new(nesting->program->arena, statements->count);
    nesting->searched_by = NEW_ARRAY(nesting->program->arena, size_t, statements->count);
    for (size_t i = 0; i < statements->count; i++) {
        const Statement *statement = statements->items[i], *target;
        for (size_t j = statement->kind == STMT_GOTO; (target = successor(statement, j)); j++)
            graph_link(&nesting->graph, i, target->index);
    }
}

/* A second NEXT continues the loop from whose body a jump leads to it. NULL if there is none. */
static Statement *find_loop_that_reaches(Nesting *nesting, const Statement *next) {
    if (!nesting->graph.count)
        prepare_search(nesting);
    Indices pending = {0};
    VEC_PUSH(nesting->program->arena, pending, next->index);
    for (size_t at = 0; at < pending.count && nesting->budget; at++, nesting->budget--) {
        const Indices *sources = &nesting->graph.predecessors[pending.items[at]];
        for (size_t i = 0; i < sources->count; i++) {
            Statement *source = nesting->program->statements.items[sources->items[i]];
            bool is_own = (source->kind == STMT_FOR || source->kind == STMT_NEXT) &&
                          counter_of(source) == counter_of(next);
            if (is_own && source->kind == STMT_FOR && source->loops.count)
                return source;
            if (!is_own && nesting->searched_by[source->index] != next->index)
                VEC_PUSH(nesting->program->arena, pending, source->index);
            nesting->searched_by[source->index] = next->index;
        }
    }
    return NULL;
}

static Statement *find_open(const Statements *open, const Variable *counter) {
    for (size_t i = open->count; i-- > 0 && open->count - i <= MAX_NESTING;)
        if (counter_of(open->items[i]) == counter)
            return open->items[i];
    return NULL;
}

/* The NEXT does not close the innermost loop. */
static void match_other_next(Nesting *nesting, Statement *next) {
    Program *program = nesting->program;
    const char *name = counter_of(next)->name;
    const Statement *outer = find_open(&nesting->open, counter_of(next));
    const Statement *head =
        outer || program->profile->has_strict_loops ? NULL : find_loop_that_reaches(nesting, next);
    if (head) {
        next->loops = head->loops;
    } else if (!nesting->open.count) {
        reject(program, next, FAULT_NEXT, next->origin->offset, "no loop is open for NEXT %s",
               name);
    } else {
        head = VEC_LAST(nesting->open);
        nesting->is_excused[head->index] = nesting->is_excused[outer ? outer->index : 0] = true;
        reject(program, next, FAULT_NEXT, next->origin->offset,
               "NEXT %s does not match FOR %s, which line %d opened", name, counter_of(head)->name,
               head->line->number);
    }
}

static void pair(Program *program, Statement *head, Statement *next) {
    if (head->line->owner != next->line->owner)
        add_fault(program, FAULT_NO_LINE, next->line, next->origin->offset,
                  "a loop may not enter or leave a DEF");
    open_loop(program, head);
    next->loops = head->loops;
    head->loops.items[0]->foot = next;
    head->loops.items[0]->after = next->next;
}

static void close_loop(Nesting *nesting, Statement *next) {
    Statements *open = &nesting->open;
    if (!open->count || counter_of(VEC_LAST(*open)) != counter_of(next)) {
        match_other_next(nesting, next);
        return;
    }
    pair(nesting->program, open->items[--open->count], next);
}

/* If the program runs all the same, a FOR without a NEXT still sets its counter. */
static void leave_unclosed(const Nesting *nesting, Statement *head) {
    Exprs parts = head->exprs;
    if (!nesting->is_excused[head->index])
        reject(nesting->program, head, FAULT_FOR, head->origin->offset, "FOR %s has no NEXT",
               counter_of(head)->name);
    head->kind = STMT_LET;
    head->exprs = parts;
    head->exprs.count = 2;
}

/* ECMA-55 lets no jump enter a loop. `holders` has the index of the FOR that holds each statement.
 */
static void forbid_jumps_into_loops(Program *program, const size_t *holders) {
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *jump = program->statements.items[i];
        for (size_t j = 0; j < jump->targets.count; j++) {
            const Target *target = &jump->targets.items[j];
            const Statement *head = program->statements.items[holders[target->statement->index]];
            if (head->loops.count && (i <= head->index || i >= head->loops.items[0]->after->index))
                add_fault(program, FAULT_NO_LINE, jump->line, target->offset,
                          "a jump may not enter the loop that line %d opened", head->line->number);
        }
    }
}

static void match_by_nesting(Program *program) {
    enum { SEARCH_BUDGET = 1 << 22 };
    Nesting nesting = {.program = program,
                       .is_excused = NEW_ARRAY(program->arena, bool, program->statements.count),
                       .budget = SEARCH_BUDGET};
    Statements *open = &nesting.open;
    size_t *holders = NEW_ARRAY(program->arena, size_t, program->statements.count);
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        holders[i] = open->count ? VEC_LAST(*open)->index : 0;
        if (statement->kind == STMT_FOR) {
            check_nesting(program, open, statement);
            VEC_PUSH(program->arena, *open, statement);
        } else if (statement->kind == STMT_NEXT) {
            close_loop(&nesting, statement);
        }
    }
    for (size_t i = 0; i < open->count; i++)
        leave_unclosed(&nesting, open->items[i]);
    if (program->profile->has_strict_loops)
        forbid_jumps_into_loops(program, holders);
}

/* GW-BASIC counts the keyword even of a statement that is faulty. */
static bool is_written_as(const Statement *statement, StatementKind kind, const char *keyword) {
    return statement->kind == kind || (performs(statement, OP_FAULTY) &&
                                       slice_is(slice_of(statement->origin->keyword), keyword));
}

static void close_by_position(Program *program, Statement *head, Statement *next) {
    bool is_sound = head && head->kind == STMT_FOR && next->kind == STMT_NEXT;
    if (is_sound && (!next->exprs.count || counter_of(next) == counter_of(head))) {
        pair(program, head, next);
        return;
    }
    if (head && head->kind == STMT_FOR) {
        reject(program, head, is_sound ? FAULT_NEXT : FAULT_FORMAT, head->origin->offset,
               "the NEXT that closes FOR %s, in line %d, does not match it", counter_of(head)->name,
               next->line->number);
        head->line = next->line; /* the error is that line's, though it comes at the FOR */
    }
    if (next->kind == STMT_NEXT)
        reject(program, next, FAULT_NEXT, next->origin->offset, "no FOR above opens such a loop");
}

static void match_by_position(Program *program) {
    Statements open = {0};
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (is_written_as(statement, STMT_FOR, "FOR"))
            VEC_PUSH(program->arena, open, statement);
        else if (is_written_as(statement, STMT_NEXT, "NEXT"))
            close_by_position(program, open.count ? open.items[--open.count] : NULL, statement);
        if (statement->kind == STMT_FOR && open.count == MAX_NESTING + 1)
            add_fault(program, FAULT_LIMIT, statement->line, statement->origin->offset,
                      "the nesting limit is %d loops", MAX_NESTING);
    }
    for (size_t i = 0; i < open.count; i++)
        if (open.items[i]->kind == STMT_FOR)
            reject(program, open.items[i], FAULT_FOR, open.items[i]->origin->offset,
                   "FOR %s has no NEXT", counter_of(open.items[i])->name);
}

static void close_while(Program *program, Statement *head, Statement *wend) {
    Loop *loop = NEW(program->arena, Loop);
    *loop = (Loop){.head = head, .foot = wend, .body = head->next, .after = wend->next};

    head->kind = STMT_BRANCH;
    add_target(program, head, loop->body, 0);
    head->next = loop->after;
    if (wend->kind != STMT_WEND)
        return;
    VEC_PUSH(program->arena, program->whiles, loop);
    wend->kind = STMT_NOTHING;
    wend->next = head->origin->first ? head->origin->first : head;
}

static void match_whiles(Program *program) {
    Statements open = {0};
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_WHILE) {
            if (open.count == MAX_NESTING)
                add_fault(program, FAULT_LIMIT, statement->line, statement->origin->offset,
                          "the nesting limit is %d loops", MAX_NESTING);
            VEC_PUSH(program->arena, open, statement);
        } else if (statement->kind == STMT_WEND && !open.count) {
            reject(program, statement, FAULT_WEND, statement->origin->offset, "no WHILE is open");
        } else if (open.count && is_written_as(statement, STMT_WEND, "WEND")) {
            close_while(program, open.items[--open.count], statement);
        }
    }
    for (size_t i = 0; i < open.count; i++)
        reject(program, open.items[i], FAULT_WHILE, open.items[i]->origin->offset,
               "it is never closed");
}

static void open_counted_loops(Program *program) {
    bool *counts = NEW_ARRAY(program->arena, bool, program->scalars.count);
    for (size_t i = 0; i < program->statements.count; i++)
        if (program->statements.items[i]->kind == STMT_FOR) {
            open_loop(program, program->statements.items[i]);
            counts[counter_of(program->statements.items[i])->id] = true;
        }
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *next = program->statements.items[i];
        if (next->kind == STMT_NEXT &&
            !(next->exprs.count ? counts[counter_of(next)->id] : program->loops.count))
            reject(program, next, FAULT_NEXT, next->origin->offset, "no FOR opens such a loop");
    }
}

void match_loops(Program *program) {
    match_whiles(program);
    switch (program->profile->pairing) {
    case PAIRED_BY_NESTING: match_by_nesting(program); break;
    case PAIRED_BY_POSITION: match_by_position(program); break;
    case PAIRED_BY_COUNTER: open_counted_loops(program); break;
    }
}
