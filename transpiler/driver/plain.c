#include "driver/plain.h"

#include "c/query.h"

typedef struct {
    CVisitor visitor;
    const RuntimeText *runtime;
} PlainPass;

static bool supplies_line(const RuntimeText *runtime, const CExpr *callee) {
    if (callee->kind != C_NAME)
        return false;
    size_t at = map_get(&runtime->public_names, slice_of(callee->name));
    if (at == MAP_ABSENT)
        return false;
    RuntimePlace last = runtime->places.items[at];
    const Piece *piece = &runtime->files.items[last.file].pieces.items[last.piece];
    for (Slice text = piece->text, name;
         piece->kind == PIECE_MACRO && c_scan_next_name(&text, &name);)
        if (slice_starts_with(name, "BASALT_LINE_") || slice_is(name, "__LINE__"))
            return true;
    return false;
}

static void drop_line(CExpr *call, const RuntimeText *runtime) {
    CExprs *operands = &call->operands;
    size_t at = 1;
    while (at < operands->count && operands->items[at]->source_part != C_SOURCE_LINE)
        at++;
    if (at == operands->count || !supplies_line(runtime, operands->items[0]))
        return;
    for (operands->count--; at < operands->count; at++)
        operands->items[at] = operands->items[at + 1];
}

static void make_expr_plain(CVisitor *visitor, CExpr *expr) {
    if (expr->source_part != C_NOT_SOURCE)
        *expr = (CExpr){.kind = C_NAME,
                        .name = expr->source_part == C_SOURCE_LINE ? "__LINE__" : "__FILE__"};
    else if (expr->kind == C_CALL)
        drop_line(expr, ((PlainPass *)visitor)->runtime);
}

void make_plain(CUnit *unit, const RuntimeText *runtime) {
    PlainPass pass = {{.expr = make_expr_plain}, runtime};
    for (size_t i = 0; i < unit->globals.count; i++)
        if (unit->globals.items[i]->initial)
            c_visit_expr(&pass.visitor, unit->globals.items[i]->initial);
    c_visit_functions(&pass.visitor, unit);
}
