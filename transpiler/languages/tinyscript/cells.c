/* Decides where dynamic scope has to be paid for. From each free use it walks up the call graph
 * to the declarations that are live at the calls. Those that it finds share a cell, a C global
 * that each saves and restores; all other declarations stay C locals. */
#include "languages/tinyscript/analysis.h"

/* Steps of walking, in all. Past that a name's declarations all share one cell, which is just as
 * exact and keeps translation linear. */
enum { MAX_STEPS = 3000000 };

typedef struct {
    Arena *arena;
    Nodes pending;
    size_t steps;
} Walker;

static Cell *new_cell(Arena *arena, Name *name) {
    Cell *cell = NEW(arena, Cell);
    cell->name = name;
    return cell;
}

static Cell *survivor(Cell *cell) {
    Cell *root = cell;
    while (root->merged)
        root = root->merged;
    for (Cell *next; cell != root; cell = next) {
        next = cell->merged;
        cell->merged = root;
    }
    return root;
}

/* Puts `*member` in `cell`, along with whatever shares a cell with it already. */
static void join(Cell **member, Cell *cell) {
    Cell *other = *member ? survivor(*member) : cell;
    if (other != cell) {
        other->merged = cell;
        cell->may_be_undeclared |= other->may_be_undeclared;
    }
    *member = cell;
}

/* Notes that the node, or something that it calls, looks for the name outside itself. */
static void want(Walker *walker, Node *node, Cell *cell) {
    if (node->wanted != cell->name) {
        node->wanted = cell->name;
        node->cell = NULL;
        VEC_PUSH(walker->arena, walker->pending, node);
    }
    join(&node->cell, cell);
}

static void visit_caller(Walker *walker, Caller caller, Cell *cell) {
    Declaration *live = caller.site ? tiny_declaration_at(cell->name, caller.site->position) : NULL;
    if (live) {
        live->is_seen_early |= caller.site->position <= live->ready;
        join(&live->cell, cell);
    } else if (caller.site && !caller.site->owner->declaration) {
        cell->may_be_undeclared = true;
    } else {
        want(walker, caller.from, cell);
    }
}

static void walk_from(Walker *walker, Use *use) {
    Node *start = &use->owner->node;
    use->cell = start->wanted == use->name ? start->cell : new_cell(walker->arena, use->name);
    if (start->wanted != use->name)
        want(walker, start, use->cell);
    while (walker->pending.count) {
        const Node *node = walker->pending.items[--walker->pending.count];
        walker->steps += node->callers.count;
        for (size_t i = 0; i < node->callers.count; i++)
            visit_caller(walker, node->callers.items[i], use->cell);
    }
}

/* One cell for the name, without a walk. For a name that is declared once, for the whole script,
 * nothing is lost by it. */
static void share_everywhere(Arena *arena, Name *name) {
    Cell *cell = new_cell(arena, name);
    size_t declared_from = SIZE_MAX;
    for (size_t i = 0; i < name->declarations.count; i++) {
        Declaration *declaration = name->declarations.items[i];
        declaration->cell = cell;
        declaration->is_seen_early |= declaration->ready > declaration->position;
        if (is_outermost(declaration) && declaration->position < declared_from)
            declared_from = declaration->position;
    }
    for (size_t i = 0; i < name->free_uses.count; i++) {
        Use *use = name->free_uses.items[i];
        use->cell = cell;
        cell->may_be_undeclared |= use->owner->node.earliest < declared_from;
    }
}

static void find_name_cells(Walker *walker, Name *name) {
    const Declarations *all = &name->declarations;
    if (!name->free_uses.count)
        return;
    if (!all->count || (all->count == 1 && is_outermost(all->items[0])) ||
        walker->steps > MAX_STEPS) {
        share_everywhere(walker->arena, name);
        return;
    }
    for (size_t i = 0; i < name->free_uses.count; i++)
        walk_from(walker, name->free_uses.items[i]);
    for (size_t i = 0; i < name->free_uses.count; i++)
        name->free_uses.items[i]->cell = survivor(name->free_uses.items[i]->cell);
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i]->cell)
            all->items[i]->cell = survivor(all->items[i]->cell);
}

/* The script has no caller, so what it has not declared is not declared. */
static void gather_free_uses(Arena *arena, const Routine *routine) {
    for (size_t i = 0; routine->node.is_reached && i < routine->uses.count; i++) {
        Use *use = routine->uses.items[i];
        if (!use->declaration && routine->declaration)
            VEC_PUSH(arena, use->name->free_uses, use);
        else if (!use->declaration)
            use->cell = new_cell(arena, use->name);
    }
}

/* `array p` in a deeper body than p's changes what p means for longer than that body lasts. */
static void note_changes(Arena *arena, const Use *use) {
    Declaration *own = use->declaration;
    if (use->cell) {
        use->cell->is_assigned |= use->form == FORM_ASSIGN;
        use->cell->is_converted |= use->form == FORM_CONVERT;
    } else if (use->form == FORM_CONVERT && !use->hides && own && own->meaning == MEANS_VARIABLE) {
        own->cell = own->cell ? own->cell : new_cell(arena, use->name);
        own->cell->is_converted = true;
    }
}

/* The cell's kind once `declaration` is one more of its declarations. */
static CellKind widened(const Cell *cell, const Declaration *declaration) {
    CellKind kind = is_callable(declaration)              ? CELL_FIXED
                    : declaration->meaning == MEANS_ARRAY ? CELL_ARRAY
                    : cell->is_converted                  ? CELL_MIXED
                                                          : CELL_VARIABLE;
    bool agrees = cell->kind == CELL_EMPTY || (cell->kind == kind && kind != CELL_FIXED);
    return agrees && !cell->may_be_undeclared ? kind : CELL_MIXED;
}

static void fill_cells(Arena *arena, const Name *name) {
    for (size_t i = 0; i < name->declarations.count; i++) {
        Declaration *declaration = name->declarations.items[i];
        Cell *cell = declaration->cell;
        if (cell) {
            cell->kind = widened(cell, declaration);
            VEC_PUSH(arena, cell->declarations, declaration);
        }
    }
}

void tiny_find_cells(Program *program) {
    Arena *arena = program->arena;
    Walker walker = {.arena = arena};
    for (size_t i = 0; i < program->routines.count; i++)
        gather_free_uses(arena, program->routines.items[i]);
    for (size_t i = 0; i < program->names.count; i++)
        find_name_cells(&walker, program->names.items[i]);
    for (size_t i = 0; i < program->routines.count; i++)
        for (size_t j = 0; j < program->routines.items[i]->uses.count; j++)
            note_changes(arena, program->routines.items[i]->uses.items[j]);
    for (size_t i = 0; i < program->names.count; i++)
        fill_cells(arena, program->names.items[i]);
}
