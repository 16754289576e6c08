/* Binds what each routine can bind by itself: a name that it has declared is that declaration,
 * whoever called it. Every other use is free, and is left to cells.c. */
#include "languages/tinyscript/analysis.h"

typedef struct {
    Program *program;
    Routine *routine;
    Declarations live;
    int depth;
    size_t position;
} Resolver;

static void resolve_block(Resolver *resolver, const Block *block);

Declaration *tiny_declaration_at(const Name *name, size_t position) {
    size_t low = 0, high = name->changes.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (name->changes.items[middle].position <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? name->changes.items[low - 1].declaration : NULL;
}

static Declaration *newest(const Name *name) {
    return name->changes.count ? VEC_LAST(name->changes).declaration : NULL;
}

static void declare(Resolver *resolver, Declaration *declaration) {
    Arena *arena = resolver->program->arena;
    Name *name = declaration->name;
    declaration->owner = resolver->routine;
    declaration->depth = resolver->depth;
    declaration->shadowed = newest(name);
    declaration->position = declaration->ready = ++resolver->position;
    VEC_PUSH(arena, name->declarations, declaration);
    VEC_PUSH(arena, name->changes, (Change){declaration->position, declaration});
    VEC_PUSH(arena, resolver->live, declaration);
}

static void end_declarations(Resolver *resolver, size_t outer_count) {
    while (resolver->live.count > outer_count) {
        const Declaration *ended = resolver->live.items[--resolver->live.count];
        VEC_PUSH(resolver->program->arena, ended->name->changes,
                 (Change){++resolver->position, ended->shadowed});
    }
}

static void resolve_use(Resolver *resolver, Use *use) {
    use->owner = resolver->routine;
    use->position = ++resolver->position;
    use->declaration = newest(use->name);
    VEC_PUSH(resolver->program->arena, resolver->routine->uses, use);
    if (use->declaration)
        use->declaration->last_offset = use->offset;
}

static void resolve_expr(Resolver *resolver, const Expr *expr) {
    if (!expr)
        return;
    for (size_t i = 0; i < expr->operands.count; i++)
        resolve_expr(resolver, expr->operands.items[i]);
    if (expr->use)
        resolve_use(resolver, expr->use);
}

static void resolve_var(Resolver *resolver, const Stmt *statement) {
    Declaration *variable = statement->declaration;
    declare(resolver, variable);
    resolve_expr(resolver, statement->expr);
    variable->ready = resolver->position;
    variable->is_seen_early = variable->last_offset != 0;
}

/* `array p` changes p's declaration. If that was made in this body, then a new declaration that
 * hides it does the same, since both end together. */
static void resolve_convert(Resolver *resolver, Stmt *statement) {
    resolve_use(resolver, statement->use);
    Declaration *own = statement->use->declaration;
    if (own && own->meaning == MEANS_VARIABLE && own->depth == resolver->depth) {
        own->is_handle = statement->use->hides = true;
        declare(resolver, statement->declaration);
    }
}

static void resolve_routine_name(Resolver *resolver, Declaration *declaration) {
    declare(resolver, declaration);
    VEC_PUSH(resolver->program->arena, resolver->program->routines, declaration->routine);
    if (!declaration->name->node)
        declaration->name->node = NEW(resolver->program->arena, Node);
}

static void resolve_store(Resolver *resolver, const Stmt *statement) {
    resolve_expr(resolver, statement->expr);
    resolve_use(resolver, statement->use);
    for (size_t i = 0; i < statement->values.count; i++)
        resolve_expr(resolver, statement->values.items[i]);
    Declaration *own = statement->use->declaration;
    if (own)
        VEC_PUSH(resolver->program->arena, own->assignments, statement->end);
}

static void resolve_arm(Resolver *resolver, const Arm *arm) {
    resolve_expr(resolver, arm->test);
    size_t outer_count = resolver->live.count;
    resolver->depth++;
    resolve_block(resolver, &arm->body);
    resolver->depth--;
    end_declarations(resolver, outer_count);
}

static void resolve_statement(Resolver *resolver, Stmt *statement) {
    switch (statement->kind) {
    case STMT_VAR: resolve_var(resolver, statement); break;
    case STMT_CONVERT: resolve_convert(resolver, statement); break;
    case STMT_ROUTINE: resolve_routine_name(resolver, statement->declaration); break;
    case STMT_STORE: resolve_store(resolver, statement); break;
    case STMT_ARRAY:
        resolve_expr(resolver, statement->expr);
        declare(resolver, statement->declaration);
        break;
    default:
        resolve_expr(resolver, statement->expr);
        for (size_t i = 0; i < statement->items.count; i++)
            resolve_expr(resolver, statement->items.items[i].value);
        for (size_t i = 0; i < statement->arms.count; i++)
            resolve_arm(resolver, &statement->arms.items[i]);
    }
}

static void resolve_block(Resolver *resolver, const Block *block) {
    for (size_t i = 0; i < block->count; i++)
        resolve_statement(resolver, block->items[i]);
}

/* The builtins count as the script's first declarations. */
void tiny_resolve(Program *program) {
    Resolver resolver = {.program = program};
    for (size_t i = 0; i < program->routines.count; i++) {
        Routine *routine = resolver.routine = program->routines.items[i];
        const Declarations *given =
            routine->declaration ? &routine->parameters : &program->builtins;
        routine->node.routine = routine;
        for (size_t j = 0; j < given->count; j++)
            declare(&resolver, given->items[j]);
        resolve_block(&resolver, &routine->body);
        end_declarations(&resolver, 0);
    }
}
