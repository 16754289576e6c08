#include "c/restart.h"

#include <string.h>

#include "c/build.h"

/* As many as BASALT_RESET takes. */
enum { MAX_RESET_ARGUMENTS = 12 };

/* main cannot reach another function's static variable, so that becomes a global. */
static void hoist_static_locals(Arena *arena, CUnit *unit, CBlock *block) {
    size_t kept = 0;
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        CVar *variable = statement->variable;
        if (variable && variable->storage == C_STATIC_LOCAL && !variable->is_const) {
            variable->storage = C_GLOBAL;
            variable->comment = statement->comment;
            VEC_PUSH(arena, unit->globals, variable);
        } else {
            block->items[kept++] = statement;
        }
    }
    block->count = kept;
}

static CBlock resets(Arena *arena, const CVars *globals) {
    CBlock block = {0};
    CExpr *call = NULL;
    for (size_t i = 0; i < globals->count; i++) {
        CVar *global = globals->items[i];
        const CExpr *initial = global->initial;
        if (global->is_const || global->storage != C_GLOBAL || global->is_set_before_use)
            continue;
        if (!initial || (initial->kind == C_INTEGER && !initial->integer)) {
            if (!call || call->operands.count > MAX_RESET_ARGUMENTS)
                call = c_add_new(arena, &block, C_EXPRESSION,
                                 C_CALL_NAMED(arena, "BASALT_RESET", NULL), 0)
                           ->expr;
            c_append(arena, call, c_variable(arena, global));
        } else if (global->type->pointers == 0 && initial->kind != C_CALL &&
                   global->uses > global->reads && !global->extents.count) {
            c_add_new(arena, &block, C_EXPRESSION,
                      c_assign(arena, c_variable(arena, global), c_copy(arena, initial)), 0);
        }
    }
    return block;
}

void c_reset_globals(Arena *arena, CUnit *unit) {
    for (size_t i = 0; i < unit->functions.count; i++)
        hoist_static_locals(arena, unit, &unit->functions.items[i]->body);
    for (size_t i = 0; i < unit->functions.count; i++) {
        CFunction *function = unit->functions.items[i];
        if (function->linkage != C_EXPORTED || strcmp(function->name, "main") != 0)
            continue;
        CBlock body = resets(arena, &unit->globals);
        c_add_all(arena, &body, &function->body);
        function->body = body;
    }
}
