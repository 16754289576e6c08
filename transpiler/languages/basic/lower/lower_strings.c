/* Strings: assigning, joining and comparing them. */
#include "c/query.h"
#include "languages/basic/lower/lower.h"
#include "languages/basic/tree.h"

/* A$ = A$ + ... grows the variable in place. */
CExpr *string_assignment(Lowerer *lowerer, Value place, const Expr *source, CExpr *value) {
    Arena *arena = lowerer->arena;
    CExprs *parts = &value->operands;
    size_t first = lowerer->profile->runtime->longest_string ? 2 : 1; /* past the name and a line */
    bool appends = is_operation(source, OP_JOIN) && value->kind == C_CALL &&
                   !(place.effects & (HAS_STATE | WARNS)) && c_equal(place.c, parts->items[first]);
    CExpr *address = c_unary(arena, C_ADDRESS, place.c);
    if (!appends)
        return C_CALL_NAMED(arena, "set_string", address, value);
    CExpr *rest = C_CALL_NAMED(arena, "join", NULL);
    for (size_t i = first + 1; i < parts->count; i++)
        c_append(arena, rest, parts->items[i]);
    return C_CALL_NAMED(arena, "append", address,
                        rest->operands.count == 2 ? rest->operands.items[1] : rest,
                        line_argument(lowerer));
}
