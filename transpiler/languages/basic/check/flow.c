#include "languages/basic/check/check.h"
#include "languages/basic/tree.h"

static bool may_go_on_after(const Statement *failure) {
    Op op = failure->exprs.items[0]->op;
    bool leaves =
        op == OP_RESUME || op == OP_RESUME_NEXT || op == OP_BREAK || handed_routine(failure);
    return op == OP_FAULTY || (failure->origin->may_resume && !leaves);
}

static Statement *other_way_of_loop(const Statement *statement) {
    const Loop *loop = statement->loops.count ? statement->loops.items[0] : NULL;
    return !loop ? NULL : statement->kind == STMT_FOR ? loop->after : loop->body;
}

Statement *written_successor(const Statement *statement, size_t index) {
    switch (statement->kind) {
    case STMT_WRITTEN_END: return NULL;
    case STMT_GOTO: return index ? NULL : statement->targets.items[0].statement;
    case STMT_RESTORE: return index ? NULL : statement->next;
    case STMT_FAIL: return index || !may_go_on_after(statement) ? NULL : statement->next;
    case STMT_FOR:
    case STMT_NEXT:
        return index == 0 ? statement->next : index == 1 ? other_way_of_loop(statement) : NULL;
    default: return successor(statement, index);
    }
}

static void reach(Arena *arena, Statements *pending, bool *is_reached, Statement *statement) {
    if (!is_reached[statement->index])
        VEC_PUSH(arena, *pending, statement);
    is_reached[statement->index] = true;
}

bool *find_written_reach(const Program *program) {
    bool *is_reached = NEW_ARRAY(program->arena, bool, program->statements.count);
    Statements pending = {0};
    reach(program->arena, &pending, is_reached, program->statements.items[0]);
    while (pending.count) {
        Statement *statement = pending.items[--pending.count], *target;
        for (size_t i = 0; (target = written_successor(statement, i)); i++)
            reach(program->arena, &pending, is_reached, target);
        target = statement->kind == STMT_GOSUB ? statement->targets.items[0].statement
                                               : handed_routine(statement);
        if (target)
            reach(program->arena, &pending, is_reached, target);
    }
    return is_reached;
}
