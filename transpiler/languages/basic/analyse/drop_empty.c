/* Jumps, the ends of IFs and the like leave statements that only lead on to another.
 *
 * Needs: expanded loops.
 * Leaves: an empty statement only where it starts the program, has a comment, or loops for ever.
 * The statements are numbered afresh. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

static bool is_empty(const Statement *statement) {
    return statement->kind == STMT_NOTHING && statement->index && !statement->comment &&
           !statement->remark;
}

typedef enum { UNSEEN, ON_THE_WAY, STAYS } Progress;

/* One statement of an endless cycle of empty ones stays. */
static Statement *first_with_effect(Statement *start, Progress *progress) {
    Statement *end = start;
    for (; is_empty(end) && progress[end->index] == UNSEEN; end = end->next)
        progress[end->index] = ON_THE_WAY;
    if (progress[end->index] == ON_THE_WAY)
        progress[end->index] = STAYS;
    for (Statement *next; progress[start->index] == ON_THE_WAY; start = next) {
        next = start->next;
        progress[start->index] = UNSEEN;
        start->next = end;
    }
    return end;
}

void drop_empty_statements(Program *program) {
    Statement **statements = program->statements.items;
    size_t count = program->statements.count, kept = 0;
    Progress *progress = NEW_ARRAY(program->arena, Progress, count);
    for (size_t i = 0; i < count; i++) {
        if (successor(statements[i], 0))
            statements[i]->next = first_with_effect(statements[i]->next, progress);
        for (size_t j = 0; j < statements[i]->targets.count; j++)
            statements[i]->targets.items[j].statement =
                first_with_effect(statements[i]->targets.items[j].statement, progress);
    }
    for (size_t i = 0; i < count; i++)
        if (!is_empty(statements[i]) || progress[i] == STAYS) {
            statements[i]->index = kept;
            statements[kept++] = statements[i];
        }
    program->statements.count = kept;
}
