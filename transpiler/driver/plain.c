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
    for (; at != MAP_ABSENT; at = runtime->places.items[at].next) {
        RuntimePlace place = runtime->places.items[at];
        const Piece *piece = &runtime->files.items[place.file].pieces.items[place.piece];
        Slice text = piece->text, name;
        while (piece->kind == PIECE_MACRO && c_scan_next_name(&text, &name))
            if (slice_starts_with(name, "BASALT_LINE_") || slice_is(name, "__LINE__"))
                return true;
    }
    return false;
}

static void make_expr_plain(CVisitor *visitor, CExpr *expr) {
    const RuntimeText *runtime = ((PlainPass *)visitor)->runtime;
    if (expr->source_part != C_NOT_SOURCE)
        *expr = (CExpr){.kind = C_NAME,
                        .name = expr->source_part == C_SOURCE_LINE ? "__LINE__" : "__FILE__"};
    else if (expr->kind == C_CALL && VEC_LAST(expr->operands)->source_part == C_SOURCE_LINE &&
             supplies_line(runtime, expr->operands.items[0]))
        expr->operands.count--;
}

void make_plain(CUnit *unit, const RuntimeText *runtime) {
    PlainPass pass = {{.expr = make_expr_plain}, runtime};
    for (size_t i = 0; i < unit->globals.count; i++)
        if (unit->globals.items[i]->initial)
            c_visit_expr(&pass.visitor, unit->globals.items[i]->initial);
    for (size_t i = 0; i < unit->functions.count; i++)
        c_visit_block(&pass.visitor, &unit->functions.items[i]->body);
}
