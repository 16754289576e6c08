#include "c/names.h"

#include <stdlib.h>
#include <string.h>

#include "c/query.h"
#include "c/system_names.h"

typedef struct {
    Arena *arena;
    CReservedNames reserved;
    Map visible;  /* every name in scope */
    Map attempts; /* for a wish, the suffix to try next */
    VEC(Slice) locals;
} Namer;

typedef struct {
    CVisitor visitor;
    Namer namer;
} LabelNamer;

bool c_is_keyword(Slice name) {
    static const char keywords[][14] = {
        "alignas",  "alignof", "asm",       "auto",          "bool",        "break",    "case",
        "char",     "const",   "constexpr", "continue",      "default",     "do",       "double",
        "else",     "enum",    "extern",    "false",         "float",       "for",      "goto",
        "if",       "inline",  "int",       "long",          "nullptr",     "register", "restrict",
        "return",   "short",   "signed",    "sizeof",        "static",      "struct",   "switch",
        "true",     "typedef", "typeof",    "static_assert", "union",       "unsigned", "void",
        "volatile", "while",   "defined",   "typeof_unqual", "thread_local"};
    for (size_t i = 0; name.length && i < COUNT_OF(keywords); i++)
        if (keywords[i][0] == name.bytes[0] && slice_is(name, keywords[i]))
            return true;
    return false;
}

static int compare_system_name(const void *name, const void *entry) {
    return strcmp(name, ((const SystemName *)entry)->name);
}

static const SystemName *find_system_name(const char *name) {
    return bsearch(name, system_names, system_name_count, sizeof *system_names,
                   compare_system_name);
}

bool c_is_library_name(const char *name) {
    return find_system_name(name) != NULL;
}

static bool is_taken(const Namer *namer, const char *text, bool at_file_scope) {
    Slice name = slice_of(text);
    if (map_has(&namer->visible, name) || map_has(namer->reserved.everywhere, name) ||
        c_is_keyword(name) || slice_is(name, "main"))
        return true;
    const SystemName *system = find_system_name(text);
    if (system && (at_file_scope || system->is_macro || slice_ends_with(name, "_t")))
        return true;
    return at_file_scope && map_has(namer->reserved.at_file_scope, name);
}

/* Names that start with an underscore belong to the compiler. */
static const char *legal_spelling(Arena *arena, const char *wish) {
    char *name = arena_format(arena, "%s%s", is_letter(wish[0]) ? "" : "v", wish);
    for (char *c = name; *c; c++)
        if (!is_word_char(*c))
            *c = '_';
    return name;
}

/* Tries `name`, `name_`, `name_2`, `name_3` and so on. */
static const char *claim(Namer *namer, const char *wish, bool at_file_scope) {
    enum { REUSED_SUFFIXES = 9 }; /* searching from the start every time would be quadratic */
    const char *stem = legal_spelling(namer->arena, wish), *name = stem;
    for (size_t suffix = 1; is_taken(namer, name, at_file_scope); suffix++) {
        if (suffix > REUSED_SUFFIXES) {
            size_t last = map_get(&namer->attempts, slice_of(stem));
            suffix = last != MAP_ABSENT && last >= suffix ? last + 1 : suffix;
            map_put(namer->arena, &namer->attempts, slice_of(stem), suffix);
        }
        name = suffix == 1 ? arena_format(namer->arena, "%s_", stem)
                           : arena_format(namer->arena, "%s_%zu", stem, suffix);
    }
    map_put(namer->arena, &namer->visible, slice_of(name), 0);
    return name;
}

static void name_local(Namer *namer, CVar *variable) {
    variable->name = claim(namer, variable->name, false);
    VEC_PUSH(namer->arena, namer->locals, slice_of(variable->name));
}

static void close_scope(Namer *namer, size_t outer_count) {
    while (namer->locals.count > outer_count)
        map_put(namer->arena, &namer->visible, namer->locals.items[--namer->locals.count],
                MAP_ABSENT);
}

typedef struct {
    CVisitor visitor;
    const CVar *counter;
    bool is_found;
} NamesakeSearch;

static void find_namesake(CVisitor *visitor, CExpr *expr) {
    NamesakeSearch *search = (NamesakeSearch *)visitor;
    const char *name = expr->kind == C_FUNCTION ? expr->function->name : NULL;
    if (expr->kind == C_VARIABLE && expr->variable != search->counter)
        name = expr->variable->name;
    search->is_found |= name && strcmp(name, search->counter->name) == 0;
}

/* Whether a loop's counter can have the name that something outside the loop has. */
static bool hides_harmlessly(const Namer *namer, CStmt *loop) {
    NamesakeSearch search = {{.expr = find_namesake}, loop->variable, false};
    if (loop->kind != C_FOR || !loop->variable->may_hide ||
        !map_has(&namer->visible, slice_of(loop->variable->name)))
        return false;
    c_visit_statement(&search.visitor, loop);
    return !search.is_found;
}

static void name_block(Namer *namer, const CBlock *block) {
    size_t outer_count = namer->locals.count;
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        size_t before = namer->locals.count;
        if (statement->variable && !hides_harmlessly(namer, statement))
            name_local(namer, statement->variable);
        const CBlock *inner;
        for (size_t j = 0; (inner = c_inner_block(statement, j)); j++)
            name_block(namer, inner);
        if (statement->kind == C_FOR)
            close_scope(namer, before);
    }
    close_scope(namer, outer_count);
}

static void name_label(CVisitor *visitor, CStmt *statement) {
    if (statement->kind == C_LABEL)
        statement->label->name =
            claim(&((LabelNamer *)visitor)->namer, statement->label->name, false);
}

static void name_function_body(Namer *namer, const CFunction *function) {
    for (size_t i = 0; i < function->parameters.count; i++)
        name_local(namer, function->parameters.items[i]);
    name_block(namer, &function->body);
    close_scope(namer, 0);
    LabelNamer labels = {{.statement = name_label},
                         {.arena = namer->arena, .reserved = namer->reserved}};
    c_visit_block(&labels.visitor, &function->body);
}

void c_assign_names(Arena *arena, CUnit *unit, CReservedNames reserved) {
    Namer namer = {.arena = arena, .reserved = reserved};
    CFunction **functions = unit->functions.items;
    for (size_t i = 0; i < unit->functions.count; i++)
        if (functions[i]->linkage != C_INTERNAL)
            map_put(arena, &namer.visible, slice_of(functions[i]->name), 0);
    for (size_t i = 0; i < unit->functions.count; i++)
        if (functions[i]->linkage == C_INTERNAL)
            functions[i]->name = claim(&namer, functions[i]->name, true);
    for (size_t i = 0; i < unit->globals.count; i++)
        unit->globals.items[i]->name = claim(&namer, unit->globals.items[i]->name, true);
    for (size_t i = 0; i < unit->functions.count; i++)
        name_function_body(&namer, functions[i]);
}
