/* The passes between a checked program and its C, in the order in which they run. */
#ifndef BASIC_ANALYSE_ANALYSIS_H
#define BASIC_ANALYSE_ANALYSIS_H

#include "base/graph.h"
#include "languages/basic/syntax.h"

/* pairing.c: finds the FORs that each Microsoft NEXT may continue, and which loops must be left to
 * the run-time stack. Returns false, with an error, if there are too many ways. */
bool pair_loops(Program *program, Diagnostics *diagnostics);

/* expand_loops.c: FOR and NEXT become assignments and branches. */
void expand_loops(Program *program);

/* drop_empty.c */
void drop_empty_statements(Program *program);

/* routines.c: shares the statements that can be reached among the C functions to be. */
void find_routines(Program *program);
/* For an unstructured translation, all are in the main program. */
void make_one_routine(Program *program);
Routine *new_routine(Program *program);
Statement *add_to_routine(Program *program, Routine *routine, Statement *statement);
/* A GOSUB or a RETURN that stands for a jump. It is in the program, but in no routine yet. */
Statement *new_tail(Program *program, StatementKind kind, const Statement *position);
bool is_entry(const Statement *statement);
/* Fills in each routine's calls and callers. */
void list_calls(Program *program);

/* calls.c: recursion, and the GOSUBs whose depth must be counted. */
void analyse_calls(Program *program);
/* The routines in groups that call one another, callers first. */
Components call_components(const Program *program);
/* The statements, then a node for each routine's return, and a spare one. With `bypasses`, a GOSUB
 * also leads straight to the statement after it. */
Graph whole_program_graph(const Program *program, bool bypasses);

static inline Routine *callee_of(const Statement *gosub) {
    return gosub->targets.items[0].statement->routine;
}

static inline bool never_comes_back(const Statement *statement) {
    return statement->kind == STMT_GOSUB && statement->is_tail &&
           callee_of(statement)->never_returns;
}

/* Whether an ON's index is sure to choose one of its targets. */
static inline bool always_chooses(const Statement *on) {
    Range range = on->exprs.items[0]->range;
    return range.is_whole && range_is_within(range, 1, (double)on->targets.count);
}

/* Whether it is the part of CLEAR or RUN that forgets the open loops and subroutines. */
static inline bool clears_stacks(const Statement *statement) {
    return statement->kind == STMT_CALL && op_has(statement->exprs.items[0]->op, CLEARS_STACKS);
}

/* trap_flow.c */
/* Whether a GOSUB may come back by way of RESUME n or RETURN n, having changed anything at all. */
bool may_return_unseen(const Program *program);
void mark_disturbances(const Program *program);
/* Adds the ways to the handlers, and from them to other lines, to the whole program's graph. */
void link_traps(const Program *program, const Graph *graph);

/* usage.c: which scalars each routine and function touches. */
void summarise_usage(Program *program);
/* For each statement, the scalars whose values may yet be read when it starts. NULL if that would
 * take too long. */
VariableSet *find_live_variables(Program *program);
/* Decides which scalars have to be global. */
void find_shared_variables(Program *program);

static inline bool set_has(const uint64_t *set, const Variable *scalar) {
    return set[scalar->id / 64] >> scalar->id % 64 & 1;
}

/* fixed_arrays.c: which arrays can be C arrays. Returns whether it found any new ones. */
bool fix_arrays(Program *program);

/* sizes.c: the scalars that give the other arrays their bounds. */
void find_sizes(Program *program);
/* Of an array that keeps its shape: a bound that is enough for the subscript not to be too high. It
 * is 0 or less if the DIM is sure to give enough. */
double bound_needed(const Expr *element, size_t dimension);

static inline SizeSet size_bit(const Variable *variable) {
    return variable->size_number ? (SizeSet)1 << (variable->size_number - 1) : 0;
}

/* own_variables.c */
/* Whether nothing outside a closed loop sees what the loop does to the scalar. `taken_by` is
 * scratch, with room for each statement. */
bool keeps_to_itself(const Loop *loop, const Variable *scalar, VariableSet *live,
                     const Loop **taken_by);
/* Puts a new variable in the place of `old`, in all of the loop but its start. */
Variable *give_own_variable(Program *program, const Loop *loop, const Variable *old,
                            VariableKind kind);

/* characters.c: the string scalars that hold one character at most. */
void find_characters(Program *program);
/* Whether it is such a string. Of the literals, only those in ASCII count. */
bool is_character(const Expr *expr);

/* tidy_loops.c */
void find_loop_regions(Program *program);
/* Drops what a loop's expansion turns out not to need, and gives loops counters of their own. */
void tidy_loops(Program *program);

/* choose_passages.c */
void choose_passages(Program *program);

/* infer.c: gives each expression its range. */
void infer_ranges(Program *program);
/* Gives each variable the range of what is stored in it. */
void settle_variable_ranges(Program *program);

#endif
