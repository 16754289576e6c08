/* Chooses between the two forms that a `select` can take in C. */
#include "languages/dumbbasic/db12/parser.h"

/* A string of several bytes would be a number that means nothing to the reader. */
static bool is_case_constant(const Expr *test) {
    return test->kind == EXPR_NUMBER || (test->kind == EXPR_STRING && test->text.length <= 1);
}

static bool suits_switch(Arena *arena, const Stmt *select) {
    Map seen = {0};
    for (size_t i = 0; i < select->arms.count; i++) {
        const Expr *test = select->arms.items[i].test;
        if (!test)
            continue;
        Slice key = {(const char *)&test->value, sizeof test->value};
        if (!is_case_constant(test) || map_has(&seen, key))
            return false;
        map_put(arena, &seen, key, i);
    }
    return seen.count > 0;
}

/* All the tests come before any of the bodies, so nested selects can share the one selector. */
static Variable *hold_subject(const Parser *parser, Block *block, const Stmt *select) {
    Expr *subject = select->values[0];
    if (subject->kind == EXPR_VARIABLE)
        return subject->variable;
    Variable *selector = parser->program->slots[SLOT_SELECTOR];
    Stmt *hold = db12_new_stmt(parser->arena, STMT_ASSIGN, select->line);
    hold->target = db12_new_variable(parser->arena, selector);
    hold->values[0] = subject;
    VEC_PUSH(parser->arena, *block, hold);
    return selector;
}

void db12_add_select(Parser *parser, Block *block, Stmt *select) {
    Arena *arena = parser->arena;
    if (!suits_switch(arena, select)) {
        Variable *subject = hold_subject(parser, block, select);
        select->kind = STMT_IF;
        select->values[0] = NULL;
        for (size_t i = 0; i < select->arms.count; i++) {
            Expr **test = &select->arms.items[i].test;
            if (*test)
                *test =
                    db12_new_operation(arena, OP_EQUAL, db12_new_variable(arena, subject), *test);
        }
    }
    VEC_PUSH(arena, *block, select);
}
