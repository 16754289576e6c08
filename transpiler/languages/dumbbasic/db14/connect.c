/* Links each expression to the cell that it reads and the one that it is stored in. Arrays that can
 * meet in a cell share one cell for their elements, so those are merged first (Steensgaard). */
#include "base/graph.h"
#include "languages/dumbbasic/db14/analysis.h"

typedef struct {
    Walker walker;
    Arena *arena;
    Program *program;
    Function *function;
    Exprs targets;
    const Expr *dropped; /* the call of the latest `call` statement */
} Connector;

static Cell *merged(Cell *cell) {
    for (; cell && cell->merged_into; cell = cell->merged_into)
        if (cell->merged_into->merged_into)
            cell->merged_into = cell->merged_into->merged_into;
    return cell;
}

static Cell *elements_of(Arena *arena, Cell *cell) {
    cell = merged(cell);
    if (!cell->elements) {
        cell->elements = NEW(arena, Cell);
        cell->elements->starts_null = true;
    }
    return merged(cell->elements);
}

static void share_elements(Arena *arena, Cell *a, Cell *b) {
    a = elements_of(arena, a);
    b = elements_of(arena, b);
    while (a && a != b) {
        a->merged_into = b;
        b->is_filled_by_library |= a->is_filled_by_library;
        if (!b->elements)
            b->elements = a->elements;
        a = merged(a->elements);
        b = merged(b->elements);
    }
}

/* A cell whose elements are those of the expression's array, or NULL if it has none. */
static Cell *holder_of(Arena *arena, Expr *expr) {
    if (expr->source || expr->kind != EXPR_OPERATION)
        return expr->source;
    if (expr->operation->yield == YIELD_ARRAY && expr->operation->takes[0] == TAKES_ARRAY)
        return holder_of(arena, expr->operands.items[0]);
    bool is_pair = expr->operation->yield == YIELD_PAIR;
    if (!is_pair && expr->operation->yield != YIELD_ARRAY)
        return NULL;
    Cell *holder = NEW(arena, Cell), *elements = elements_of(arena, holder);
    elements->is_filled_by_library = is_pair;
    expr->made = is_pair ? NULL : elements;
    return holder;
}

static void store(Connector *connector, Expr *value, Cell *destination) {
    value->destination = destination;
    Cell *holder = holder_of(connector->arena, value);
    if (holder)
        share_elements(connector->arena, holder, destination);
}

static void store_arguments(Connector *connector, const Exprs *arguments, const Function *callee) {
    for (size_t i = 0; i < arguments->count; i++)
        store(connector, arguments->items[i], &callee->parameters.items[i]->cell);
}

Expr *db14_truncated_division(const Expr *expr) {
    bool truncates =
        expr->kind == EXPR_OPERATION && expr->operation->rounding == ROUNDS_POSITIVE_DOWN;
    return truncates && is_operator(expr->operands.items[0], OP_DIVIDE) ? expr->operands.items[0]
                                                                        : NULL;
}

static void connect_expr(Walker *walker, Expr *expr) {
    Connector *connector = (Connector *)walker;
    Arena *arena = connector->arena;
    for (size_t i = 0; i < expr->operands.count; i++) {
        expr->operands.items[i]->parent = expr;
        connect_expr(walker, expr->operands.items[i]);
    }
    VEC_PUSH(arena, connector->program->exprs, expr);
    for (const Fact *fact = expr->facts; fact; fact = fact->next)
        VEC_PUSH(arena, fact->bound->dependents, expr);
    const Expr *division = db14_truncated_division(expr);
    for (size_t i = 0; division && i < 2; i++)
        VEC_PUSH(arena, division->operands.items[i]->dependents, expr);
    if (expr->kind == EXPR_VARIABLE) {
        expr->source = &expr->variable->cell;
    } else if (expr->kind == EXPR_CALL) {
        expr->source = &expr->function->result;
        expr->function->has_result |= expr != connector->dropped;
        store_arguments(connector, &expr->operands, expr->function);
    } else if (is_operator(expr, OP_INDEX)) {
        Cell *holder = holder_of(arena, expr->operands.items[0]);
        expr->source = elements_of(arena, holder ? holder : NEW(arena, Cell));
    }
}

static void note_statement(Walker *walker, Stmt *statement) {
    ((Connector *)walker)->dropped = statement->kind == STMT_CALL ? statement->value : NULL;
}

static void connect_statement(Walker *walker, Stmt *statement) {
    Connector *connector = (Connector *)walker;
    Function *function = connector->function;
    if (statement->kind == STMT_ASSIGN) {
        store(connector, statement->value, statement->target->source);
        VEC_PUSH(connector->arena, connector->targets, statement->target);
    } else if (statement->kind == STMT_RETURN && statement->value) {
        store(connector, statement->value, &function->result);
        function->has_result = true;
    } else if (statement->kind == STMT_RETURN) {
        function->result.kinds |= KIND_NULL;
    }
    store_arguments(connector, &statement->arguments, function);
}

static void skip_expr(Walker *walker, Expr *expr) {
    (void)walker;
    (void)expr;
}

static void connect_variables(Connector *connector, const Variables *variables) {
    db14_walk_variables(&connector->walker, variables);
    for (size_t i = 0; i < variables->count; i++) {
        Variable *variable = variables->items[i];
        variable->cell.starts_null = variable->is_read_unset;
        if (variable->value)
            variable->value->destination = &variable->cell;
    }
}

/* The cells are not final until every array has been merged. */
static void add_dimensions(Arena *arena, const Variables *variables) {
    for (size_t i = 0; i < variables->count; i++) {
        Cell *cell = &variables->items[i]->cell;
        for (size_t j = 0; j < variables->items[i]->extents.count; j++) {
            cell->kinds |= KIND_ARRAY;
            cell = elements_of(arena, cell);
        }
        variables->items[i]->innermost = cell;
    }
}

/* What has an element assigned must be a Value, even if it is never an array. */
static void add_subscripted(const Exprs *targets) {
    for (size_t i = 0; i < targets->count; i++)
        for (const Expr *part = targets->items[i]; part->operands.count;) {
            part = part->operands.items[0];
            merged(part->source)->kinds |= KIND_ARRAY;
        }
}

static void add_command_line(Arena *arena, const Function *entry) {
    if (!entry->arity)
        return;
    Cell *words = &entry->parameters.items[0]->cell;
    words->kinds |= KIND_ARRAY;
    elements_of(arena, words)->kinds |= KIND_STRING;
}

static void find_recursion(Arena *arena, const Program *program) {
    Graph calls = graph_new(arena, program->functions.count);
    for (size_t i = 0; i < program->functions.count; i++) {
        const Function *callee = program->functions.items[i];
        for (size_t j = 0; j < callee->callers.count; j++)
            graph_link(&calls, callee->callers.items[j]->index, i);
    }
    Cycles cycles = graph_cycles(&calls, program->entry->index);
    for (size_t i = 0; i < program->functions.count; i++)
        program->functions.items[i]->is_recursive = cycles.is_on_cycle[i];
}

void db14_connect(Arena *arena, Program *program) {
    find_recursion(arena, program);
    Connector connector = {.walker.expr = connect_expr, .arena = arena, .program = program};
    connect_variables(&connector, &program->globals);
    for (size_t i = 0; i < program->functions.count; i++) {
        connector.function = program->functions.items[i];
        connector.walker = (Walker){note_statement, connect_expr};
        connect_variables(&connector, &connector.function->locals);
        db14_walk_block(&connector.walker, &connector.function->body);
        connector.walker = (Walker){connect_statement, skip_expr};
        db14_walk_block(&connector.walker, &connector.function->body);
    }
    add_dimensions(arena, &program->globals);
    for (size_t i = 0; i < program->functions.count; i++)
        add_dimensions(arena, &program->functions.items[i]->locals);
    add_subscripted(&connector.targets);
    add_command_line(arena, program->entry);
    for (size_t i = 0; i < program->exprs.count; i++) {
        Expr *expr = program->exprs.items[i];
        expr->made = merged(expr->made);
        if ((expr->source = merged(expr->source)))
            VEC_PUSH(arena, expr->source->readers, expr);
        if ((expr->destination = merged(expr->destination)))
            VEC_PUSH(arena, expr->destination->writers, expr);
    }
}
