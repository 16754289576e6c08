/* A passage is a part of a routine that is entered at one statement and left for one place, so that
 * it can be a function. A jump to it is then a call, and a jump out of it is a return. */
#ifndef BASIC_ANALYSE_PASSAGE_H
#define BASIC_ANALYSE_PASSAGE_H

#include "base/graph.h"
#include "languages/basic/syntax.h"

/* A routine's graph, over the `place` of each statement. The last node leads to the entries. It
 * holds until the routine changes. */
typedef struct {
    Program *program;
    Routine *routine;
    Graph graph;
    Dominators dominators;
} Survey;

typedef enum {
    OUTSIDE,
    INSIDE,
    ON_BOTH_SIDES, /* the routine reaches it by another way too, so the passage takes a copy */
} Side;

typedef struct {
    Statement *entry;
    /* It may be `entry`, for one pass of a loop. An END or a RETURN stands for all of its kind.
     * NULL if the passage never returns. */
    Statement *exit;
    Side *sides;         /* by place; NULL if there is no such passage */
    size_t size;         /* the statements in it that do something */
    bool ends_program;   /* other than by its exit */
    Statement *obstacle; /* if there is no passage: where it is entered from the side, or NULL */
} Passage;

/* passage.c */
Survey survey_routine(Arena *arena, Program *program, Routine *routine);
/* Whether it is an END or a RETURN for which any other of its kind would do. */
bool is_way_out(const Statement *statement);
/* Whether going to the statement leaves the passage. */
bool is_exit_of(const Passage *passage, const Statement *statement);
Passage find_passage(const Survey *survey, Statement *entry, Statement *exit);
/* Makes it a new routine, the program's last. Returns the call that takes its place. */
Statement *cut_passage(const Survey *survey, const Passage *passage);
/* Takes from the routine what can no longer be reached. */
void drop_unreached(Program *program, Routine *routine);

static inline bool calls_passage(const Statement *statement) {
    return statement->kind == STMT_GOSUB && statement->is_tail;
}

/* choose_passages.c */
enum { MAX_PASSAGE_WORK = 60000 }; /* in statements that are sketched */

typedef struct {
    Program *program;
    Arena *scratch; /* for one survey and its trials */
    size_t work;
} Chooser;

/* It ends the life of the last one. */
Survey fresh_survey(Chooser *chooser, Routine *routine);

/* remove_entries.c: takes the entry with the shortest way to another. Returns whether it could. */
bool remove_an_entry(Chooser *chooser, Routine *routine);

/* sketch.c: tries out the structuring on a rough copy of a routine's C. */
/* Gives each statement its `c_sketch`. */
void prepare_sketches(Program *program);
/* What the routine's C would cost its reader in gotos and deep nesting. `trouble` gets the targets
 * of the gotos, those with most first, and then the tests that hold deep nests. */
size_t cost_of_routine(const Survey *survey, Statements *trouble);
/* The cost of what would be left of it if the passage were cut, and of the passage itself. */
size_t cost_of_rest(const Survey *survey, const Passage *passage);
size_t cost_of_passage(const Survey *survey, const Passage *passage);

enum { COST_OF_GOTO = 4, COST_OF_LEVEL = 3, FREE_LEVELS = 6 };

#endif
