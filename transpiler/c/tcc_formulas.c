#include "c/tcc_formulas.h"

#include "c/build.h"
#include "c/print_expr.h"
#include "c/query.h"

/* Each use of a macro is compiled anew, and adds to its caller's frame. */
enum { MAX_FORMULA_NODES = 40 };

typedef struct {
    CVisitor visitor;
    Arena *arena;
    Map names;
} Counters;

static void note_counter(CVisitor *visitor, CStmt *statement) {
    Counters *counters = (Counters *)visitor;
    if (statement->variable && statement->variable->may_hide)
        map_put(counters->arena, &counters->names, slice_of(statement->variable->name), 0);
}

Map c_hiding_names(Arena *arena, const CUnit *unit) {
    Counters counters = {{.statement = note_counter}, .arena = arena};
    for (size_t i = 0; i < unit->functions.count; i++)
        c_visit_block(&counters.visitor, &unit->functions.items[i]->body);
    return counters.names;
}

/* NULL if the function does anything else. */
static const CExpr *only_result(const CFunction *function) {
    for (size_t i = 0; i < function->body.count; i++) {
        const CStmt *statement = function->body.items[i];
        if (statement->kind != C_COMMENT)
            return statement->kind == C_RETURN ? statement->expr : NULL;
    }
    return NULL;
}

/* A walk over a copy of the result, which gives the parameters names that no argument can hold. */
typedef struct {
    CVisitor visitor;
    Arena *arena;
    const CFunction *function;
    const Map *hiding_names;
    size_t nodes;
    bool needs_call;
} Formula;

static void adapt(CVisitor *visitor, CExpr *expr) {
    Formula *formula = (Formula *)visitor;
    formula->needs_call |= ++formula->nodes > MAX_FORMULA_NODES || expr->kind == C_FUNCTION;
    if (expr->kind != C_VARIABLE)
        return;
    const CVar *variable = expr->variable;
    const CVars *parameters = &formula->function->parameters;
    for (size_t i = 0; i < parameters->count; i++)
        if (parameters->items[i] == variable) {
            *expr = *c_name(formula->arena, arena_format(formula->arena, "__basalt_value_%zu", i));
            return;
        }
    formula->needs_call |= map_has(formula->hiding_names, slice_of(variable->name));
}

/* #define f(__basalt_0) ({ int __basalt_value_0 = (__basalt_0); (int)(result); }) */
static void print_macro(Buffer *out, const CFunction *function, const CExpr *result) {
    const CVars *parameters = &function->parameters;
    buffer_format(out, "#define %s(", function->name);
    for (size_t i = 0; i < parameters->count; i++)
        buffer_format(out, "%s__basalt_%zu", i ? ", " : "", i);
    buffer_add(out, ") ({ ");
    for (size_t i = 0; i < parameters->count; i++)
        buffer_format(out, "%s __basalt_value_%zu = (__basalt_%zu); ",
                      parameters->items[i]->type->name, i, i);
    Layout line = {.text.arena = out->arena};
    c_print_expr(&line, result);
    buffer_format(out, "(%s)(%s); })\n", function->result->name, buffer_text(&line.text));
}

void c_print_formula_macro(Buffer *out, const CFunction *function, const Map *hiding_names) {
    const CExpr *result = only_result(function);
    if (!result || c_may_fold(result) || !c_is_number_type(function->result))
        return;
    for (size_t i = 0; i < function->parameters.count; i++)
        if (!c_is_number_type(function->parameters.items[i]->type))
            return;
    Formula formula = {{.expr = adapt}, out->arena, function, .hiding_names = hiding_names};
    CExpr *copy = c_copy(out->arena, result);
    c_visit_expr(&formula.visitor, copy);
    if (!formula.needs_call)
        print_macro(out, function, copy);
}
