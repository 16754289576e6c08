/* Jumps, the ends of IFs and the like leave statements that only lead on to another. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

static bool is_empty(const Statement *statement) {
    return statement->kind == STMT_NOTHING && statement->index && !statement->comment &&
           !statement->remark;
}

/* One statement of an endless cycle of empty ones stays, and is marked so. */
static Statement *first_with_effect(Statement *start) {
    enum { ON_THE_WAY = 1, STAYS };
    Statement *end = start;
    for (; is_empty(end) && !end->mark; end = end->next)
        end->mark = ON_THE_WAY;
    if (end->mark == ON_THE_WAY)
        end->mark = STAYS;
    for (Statement *next; start->mark == ON_THE_WAY; start = next) {
        next = start->next;
        start->mark = 0;
        start->next = end;
    }
    return end;
}

void drop_empty_statements(Program *program) {
    Statement **statements = program->statements.items;
    size_t count = program->statements.count, kept = 0;
    for (size_t i = 0; i < count; i++)
        statements[i]->mark = 0;
    for (size_t i = 0; i < count; i++) {
        if (successor(statements[i], 0))
            statements[i]->next = first_with_effect(statements[i]->next);
        for (size_t j = 0; j < statements[i]->targets.count; j++)
            statements[i]->targets.items[j].statement =
                first_with_effect(statements[i]->targets.items[j].statement);
    }
    for (size_t i = 0; i < count; i++)
        if (!is_empty(statements[i]) || statements[i]->mark) {
            statements[i]->index = kept;
            statements[kept++] = statements[i];
        }
    program->statements.count = kept;
}
