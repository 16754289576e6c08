/* Cuts the program into routines. A label is only an address, so a routine is the code from its
 * label to the next one that is called; running on into that one becomes a call and a return.
 * A label inside a block gets a copy of the code that it can reach. */
#include "languages/dumbbasic/db12/analysis.h"

static void place_labels_in(const Block *block, size_t first, size_t end, size_t top_index) {
    for (size_t i = first; i < end; i++) {
        const Stmt *stmt = block->items[i];
        if (stmt->kind == STMT_LABEL) {
            stmt->label->home = block;
            stmt->label->index = i;
            stmt->label->top_index = top_index;
        }
        for (size_t j = 0; j < stmt->arms.count; j++) {
            const Block *body = &stmt->arms.items[j].body;
            place_labels_in(body, 0, body->count, top_index);
        }
    }
}

void db12_place_labels(Program *program) {
    for (size_t i = 0; i < program->body.count; i++)
        place_labels_in(&program->body, i, i + 1, i);
}

static bool begins_routine(const Stmt *stmt) {
    return stmt->kind == STMT_LABEL && stmt->label->is_called;
}

static bool is_comment(const Stmt *stmt) {
    return stmt->kind == STMT_COMMENT;
}

/* The index of the first of the comments and blank lines just above a statement. */
static size_t start_of_gap(const Block *block, size_t index) {
    while (index && is_comment(block->items[index - 1]))
        index--;
    return index;
}

static const char *comment_on(Arena *arena, const Label *label) {
    Buffer text = {.arena = arena};
    for (size_t i = start_of_gap(label->home, label->index); i <= label->index; i++)
        if (label->home->items[i]->comment)
            buffer_format(&text, "%s\n", label->home->items[i]->comment);
    return text.length ? buffer_text(&text) : NULL;
}

static void add_statements(Flow *flow, Routine *routine, const Block *from, size_t first,
                           size_t end) {
    bool is_copy = routine->label && routine->label->home != &flow->program->body;
    for (size_t i = first; i < end; i++) {
        Stmt *stmt = from->items[i];
        VEC_PUSH(flow->arena, routine->body,
                 is_copy ? db12_copy_stmt(flow->arena, stmt, &flow->copied_size) : stmt);
    }
}

static void add_passing(const Flow *flow, Routine *routine, StmtKind kind, Label *label) {
    Stmt *stmt = db12_new_stmt(flow->arena, kind, label->stmt->line);
    stmt->label = label;
    db12_pass_slots(flow->arena, flow->program, stmt, SLOT_Q);
    VEC_PUSH(flow->arena, routine->body, stmt);
}

static void add_rest_of_program(Flow *flow, Routine *routine, size_t first) {
    const Block *top = &flow->program->body;
    size_t end = first;
    while (end < top->count && !begins_routine(top->items[end]))
        end++;
    if (end == top->count) {
        add_statements(flow, routine, top, first, end);
        VEC_PUSH(flow->arena, routine->body, db12_new_stmt(flow->arena, STMT_END, 0));
        return;
    }
    add_statements(flow, routine, top, first, start_of_gap(top, end));
    add_passing(flow, routine, STMT_CALL, top->items[end]->label);
    add_passing(flow, routine, STMT_RETURN, top->items[end]->label);
}

/* Whether it has a break or continue for a loop that is more than `loops` levels out. */
static bool jumps_out(const Stmt *stmt, int loops) {
    if (stmt->kind == STMT_BREAK || stmt->kind == STMT_CONTINUE)
        return stmt->levels >= loops;
    for (size_t i = 0; i < stmt->arms.count; i++)
        for (size_t j = 0; j < stmt->arms.items[i].body.count; j++)
            if (jumps_out(stmt->arms.items[i].body.items[j], loops + (stmt->kind == STMT_LOOP)))
                return true;
    return false;
}

/* The end of the label's code if that never leaves the label's own block, else 0. */
static size_t end_within_home(const Label *label) {
    for (size_t i = label->index + 1; i < label->home->count; i++) {
        const Stmt *stmt = label->home->items[i];
        if (jumps_out(stmt, 0))
            break;
        if (stmt->kind == STMT_RETURN || stmt->kind == STMT_END)
            return i + 1;
    }
    return 0;
}

static void fill_inner_routine(Flow *flow, Routine *routine, const Label *label) {
    size_t end = end_within_home(label);
    routine->enters_midway = !end;
    if (end)
        add_statements(flow, routine, label->home, label->index + 1, end);
    else
        add_rest_of_program(flow, routine, label->top_index);
}

Routine *db12_new_routine(Flow *flow, Label *label) {
    Routine *routine = NEW(flow->arena, Routine);
    routine->index = flow->routines.count;
    VEC_PUSH(flow->arena, flow->routines, routine);
    if (label) {
        routine->label = label;
        routine->comment = comment_on(flow->arena, label);
        label->routine = routine;
    }
    if (label && label->home != &flow->program->body)
        fill_inner_routine(flow, routine, label);
    else
        add_rest_of_program(flow, routine, label ? label->index + 1 : 0);
    return routine;
}
