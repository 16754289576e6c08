#include "c/spill.h"

#include "c/build.h"

static CExpr *assignment(Arena *arena, CVar *temporary, CExpr *value) {
    return c_binary(arena, C_ASSIGN, c_variable(arena, temporary), value);
}

CExpr *c_spill(Arena *arena, CBlock *spills, const char *name, const CType *type, CExpr *value,
               int line) {
    CVar *temporary = c_new_variable(arena, name, type, C_LOCAL);
    c_add_declaration(arena, spills, temporary, value, line);
    return c_variable(arena, temporary);
}

CExpr *c_spill_to(Arena *arena, CBlock *spills, CVar *temporary, CExpr *value, int line) {
    c_add_new(arena, spills, C_EXPRESSION, assignment(arena, temporary, value), line);
    return c_variable(arena, temporary);
}

CExpr *c_inline_spills(Arena *arena, CExpr *first, const CBlock *spills, CExpr *last,
                       CBlock *declarations) {
    for (size_t i = 0; i < spills->count; i++) {
        CVar *declared = spills->items[i]->variable;
        first = c_sequence(arena, first,
                           declared ? assignment(arena, declared, declared->initial)
                                    : spills->items[i]->expr);
        if (declared)
            c_add_declaration(arena, declarations, declared, NULL, 0);
    }
    return c_sequence(arena, first, last);
}
