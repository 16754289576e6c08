/* What can be found wrong with a whole program before it runs. Checking also links the program:
 * afterwards every jump has its target, and declarations have become plain statements. */
#ifndef BASIC_CHECK_CHECK_H
#define BASIC_CHECK_CHECK_H

#include "languages/basic/syntax.h"

void check_program(Program *program);
/* Only finds each jump's target, and each loop's end. */
void link_program(Program *program);

/* flow.c: the flow of control in a program that is linked, but not yet checked to the end. */

/* As `successor`. It goes on past a failure that the program might survive. */
Statement *written_successor(const Statement *statement, size_t index);
/* For each statement, whether it can be reached. */
bool *find_written_reach(const Program *program);

/* Those of its parts that have files of their own. */

void match_loops(Program *program);
void check_functions(Program *program);
void check_declared_arrays(Program *program);
void hoist_block_calls(Program *program);
void add_implied_dims(Program *program);
void track_open_loops(Program *program);
void take_inherited_variables(Program *program);
void expand_clear_and_common(Program *program);
void prepare_traps(Program *program);
/* The earlier dialects' INKEY$ waits for a key, unless any part of the program uses the screen. */
void settle_key_reads(Program *program);

typedef enum { NOT_IDLE, IDLE, ENDS_IDLENESS } Idleness;

/* An idle loop is a way round that changes nothing, such as `10 GOTO 10`. For each statement: is it
 * on or beside such a way, or the first to do some work after leaving it? */
Idleness *find_idle_loops(const Program *program);
bool jumps_back(const Statement *statement);

/* Whether an error trap may spring in it, and whether an event's may. */
bool may_fail(const Program *program, const Statement *statement);
/* Whether it could fail only by a slip that its author would have seen at once, as COLOR 99 is. */
bool is_foolproof(const Statement *statement);
bool may_wait(const Program *program, const Statement *statement);

/* Adds the fault, and makes the statement a faulty one. */
void reject(Program *program, Statement *statement, FaultKind kind, size_t offset,
            const char *format, ...) PRINTF_LIKE(5, 6);

#endif
