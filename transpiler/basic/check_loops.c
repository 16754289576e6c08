/* Matches FOR with NEXT and WHILE with WEND by their order in the text. Microsoft's FOR and NEXT
 * are paired later, by the flow of control. */
#include "base/limits.h"
#include "basic/check.h"
#include "basic/faults.h"
#include "basic/tree.h"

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
    size_t most = program->profile->most_loops;
    if (open->count == (most ? most : MAX_NESTING))
        add_fault(program, FAULT_TOO_MANY_LOOPS, head->line, head->offset,
                  "the nesting limit is %zu loops", open->count);
    for (size_t i = 0; is_dialect(program, ECMA) && i < open->count && i < MAX_NESTING; i++)
        if (counter_of(open->items[i]) == counter_of(head))
            add_fault(program, FAULT_FOR, head->line, head->offset,
                      "the loop of line %d is counting with %s already",
                      open->items[i]->line->number, counter_of(head)->name);
}

static void close_loop(Program *program, Statements *open, Statement *next) {
    const char *name = counter_of(next)->name;
    if (!open->count) {
        reject(program, next, FAULT_NEXT, next->offset, "no loop is open for NEXT %s", name);
        return;
    }
    Statement *head = open->items[--open->count];
    if (counter_of(head) != counter_of(next)) {
        reject(program, next, FAULT_NEXT, next->offset,
               "NEXT %s does not match FOR %s, which line %d opened", name, counter_of(head)->name,
               head->line->number);
        make_nothing(head);
        return;
    }
    open_loop(program, head);
    next->loops = head->loops;
    head->loops.items[0]->after = next->next;
}

/* ECMA-55 lets no jump enter a loop. A statement's mark is the index of the FOR that holds it. */
static void forbid_jumps_into_loops(Program *program) {
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *jump = program->statements.items[i];
        for (size_t j = 0; j < jump->targets.count; j++) {
            const Target *target = &jump->targets.items[j];
            const Statement *head = program->statements.items[target->statement->mark];
            if (head->loops.count && (i <= head->index || i >= head->loops.items[0]->after->index))
                add_fault(program, FAULT_NO_LINE, jump->line, target->offset,
                          "a jump may not enter the loop that line %d opened", head->line->number);
        }
    }
}

static void match_by_nesting(Program *program) {
    Statements open = {0};
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        statement->mark = open.count ? VEC_LAST(open)->index : 0;
        if (statement->kind == STMT_FOR) {
            check_nesting(program, &open, statement);
            VEC_PUSH(program->arena, open, statement);
        } else if (statement->kind == STMT_NEXT) {
            close_loop(program, &open, statement);
        }
    }
    for (size_t i = 0; i < open.count; i++)
        reject(program, open.items[i], FAULT_FOR, open.items[i]->offset, "FOR %s has no NEXT",
               counter_of(open.items[i])->name);
    if (is_dialect(program, ECMA))
        forbid_jumps_into_loops(program);
}

static void match_whiles(Program *program) {
    Statements open = {0};
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = program->statements.items[i];
        if (statement->kind == STMT_WHILE) {
            if (open.count == MAX_NESTING)
                add_fault(program, FAULT_LIMIT, statement->line, statement->offset,
                          "the nesting limit is %d loops", MAX_NESTING);
            VEC_PUSH(program->arena, open, statement);
        } else if (statement->kind == STMT_WEND && !open.count) {
            reject(program, statement, FAULT_WEND, statement->offset, "no WHILE is open");
        } else if (statement->kind == STMT_WEND) {
            Statement *head = open.items[--open.count];
            head->kind = STMT_BRANCH;
            add_target(program, head, head->next, 0);
            head->next = statement->next;
            statement->kind = STMT_NOTHING;
            statement->next = head;
        }
    }
    for (size_t i = 0; i < open.count; i++)
        reject(program, open.items[i], FAULT_WHILE, open.items[i]->offset, "it is never closed");
}

static void find_microsoft_loops(Program *program) {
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
            reject(program, next, FAULT_NEXT, next->offset, "no FOR opens such a loop");
    }
}

void match_loops(Program *program) {
    if (is_dialect(program, MS)) {
        match_whiles(program);
        find_microsoft_loops(program);
    } else {
        match_by_nesting(program);
    }
}
