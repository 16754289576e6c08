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
    c_visit_functions(&counters.visitor, unit);
    return counters.names;
}

/* A macro in the making, and the walk that adapts each of its expressions. */
typedef struct {
    CVisitor visitor;
    const Map *hiding_names;
    Layout line;
    CVars locals; /* which get names that no argument can hold */
    size_t nodes;
    bool needs_call;
} Formula;

static const char *local_name(const Formula *formula, size_t index) {
    return arena_format(formula->line.text.arena, "__basalt_local_%zu", index);
}

static void adapt(CVisitor *visitor, CExpr *expr) {
    Formula *formula = (Formula *)visitor;
    formula->needs_call |= ++formula->nodes > MAX_FORMULA_NODES || expr->kind == C_FUNCTION;
    if (expr->kind != C_VARIABLE)
        return;
    for (size_t i = 0; i < formula->locals.count; i++)
        if (formula->locals.items[i] == expr->variable) {
            *expr = (CExpr){.kind = C_NAME, .name = local_name(formula, i)};
            return;
        }
    formula->needs_call |= map_has(formula->hiding_names, slice_of(expr->variable->name));
}

/* (type)(value); */
static void add_value(Formula *formula, const CType *type, const CExpr *value) {
    Arena *arena = formula->line.text.arena;
    CExpr *copy = c_copy(arena, value);
    c_visit_expr(&formula->visitor, copy);
    formula->needs_call |= !c_is_number_type(type);
    layout_text(&formula->line, arena_format(arena, "(%s)(", type->name));
    c_print_expr(&formula->line, copy);
    layout_text(&formula->line, "); ");
}

static void add_local(Formula *formula, CVar *local, const CExpr *value) {
    Arena *arena = formula->line.text.arena;
    layout_text(&formula->line, arena_format(arena, "%s %s = ", local->type->name,
                                             local_name(formula, formula->locals.count)));
    add_value(formula, local->type, value);
    VEC_PUSH(arena, formula->locals, local);
}

static void add_head(Formula *formula, const CFunction *function) {
    Arena *arena = formula->line.text.arena;
    const CVars *parameters = &function->parameters;
    layout_text(&formula->line, arena_format(arena, "#define %s(", function->name));
    for (size_t i = 0; i < parameters->count; i++)
        layout_text(&formula->line, arena_format(arena, "%s__basalt_%zu", i ? ", " : "", i));
    layout_text(&formula->line, ") ({ ");
    for (size_t i = 0; i < parameters->count; i++)
        add_local(formula, parameters->items[i],
                  c_name(arena, arena_format(arena, "__basalt_%zu", i)));
}

static bool is_plain_declaration(const CStmt *statement) {
    const CVar *variable = statement->variable;
    return statement->kind == C_DECLARATION && variable->storage == C_LOCAL && variable->initial &&
           !variable->extents.count;
}

/* NULL if anything but declarations comes before it. */
static const CStmt *first_return(const CBlock *body) {
    for (size_t i = 0; i < body->count && i < MAX_FORMULA_NODES; i++)
        if (body->items[i]->kind != C_COMMENT && !is_plain_declaration(body->items[i]))
            return body->items[i]->kind == C_RETURN ? body->items[i] : NULL;
    return NULL;
}

void c_print_formula_macro(Buffer *out, const CFunction *function, const Map *hiding_names) {
    const CStmt *last = first_return(&function->body);
    if (!last || !last->expr || c_may_fold(last->expr))
        return;
    Formula formula = {{.expr = adapt}, hiding_names, .line.text.arena = out->arena};
    add_head(&formula, function);
    for (CStmt *const *at = function->body.items; *at != last; at++)
        if ((*at)->variable)
            add_local(&formula, (*at)->variable, (*at)->variable->initial);
    add_value(&formula, function->result, last->expr);
    if (!formula.needs_call)
        buffer_format(out, "%s})\n", buffer_text(&formula.line.text));
}
