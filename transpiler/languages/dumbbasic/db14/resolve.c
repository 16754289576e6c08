/* The names in scope. No name may hide another, so one table serves every scope. */
#include "base/suggest.h"
#include "languages/dumbbasic/db14/parser.h"

void db14_name_error(Parser *parser, size_t offset, const char *format, ...) {
    if (parser->cursor.guard.has_failed || parser->cursor.guard.gave_up)
        return;
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(parser->cursor.guard.diagnostics, BASALT_ERROR, offset, format, arguments);
    va_end(arguments);
}

static void add_symbol(Parser *parser, Symbol symbol) {
    symbol.hidden = map_get(&parser->names, symbol.name);
    map_put(parser->arena, &parser->names, symbol.name, parser->symbols.count);
    VEC_PUSH(parser->arena, parser->symbols, symbol);
}

static void add_library_name(Parser *parser, const char *name, const Operation *operation) {
    add_symbol(parser, (Symbol){.name = slice_of(name), .operation = operation});
}

void db14_declare_library(Parser *parser) {
    for (const Operation *operation = db14_library; operation->name; operation++) {
        add_library_name(parser, operation->name, operation);
        if (slice_is(slice_of(operation->name), "getround"))
            add_library_name(parser, "getrnd", operation);
        if (slice_is(slice_of(operation->name), "setround"))
            add_library_name(parser, "setrnd", operation);
    }
}

static bool has_meaning(const Symbol *symbol) {
    return symbol->variable || symbol->function || symbol->operation;
}

const Symbol *db14_find_name(const Parser *parser, Slice name) {
    size_t index = map_get(&parser->names, name);
    return index == MAP_ABSENT ? NULL : &parser->symbols.items[index];
}

static const char *hint_for_unknown(const Parser *parser, Slice name) {
    bool is_called = dumb_at(&parser->cursor, "(");
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < parser->symbols.count; i++) {
        const Symbol *symbol = &parser->symbols.items[i];
        if (has_meaning(symbol) && is_called == !symbol->variable)
            suggestion_offer(&suggestion, symbol->name);
    }
    if (suggestion.best.length)
        return suggestion_text(parser->arena, &suggestion);
    return is_called ? "; a function is defined, or named by 'declare', above its first call"
                     : dumb_suggest_keyword(&parser->cursor, name);
}

Symbol db14_resolve_name(Parser *parser, DumbToken name) {
    size_t index = map_get(&parser->names, name.text);
    if (index != MAP_ABSENT)
        return parser->symbols.items[index];
    Symbol mistake = {.name = name.text};
    if (!name.text.length || parser->cursor.guard.has_failed ||
        diagnostics_are_full(parser->cursor.guard.diagnostics))
        return mistake;
    if (dumb_at(&parser->cursor, "(") &&
        (slice_is(name.text, "eval") || slice_is(name.text, "define")))
        db14_name_error(parser, name.offset,
                        "'%.*s' is unsupported: a program is translated to C before it runs",
                        SLICE_ARGS(name.text));
    else
        db14_name_error(parser, name.offset, "'%.*s' is not declared%s", SLICE_ARGS(name.text),
                        hint_for_unknown(parser, name.text));
    add_symbol(parser, mistake);
    return mistake;
}

void db14_declare_name(Parser *parser, DumbToken name, Symbol meaning) {
    const Symbol *known = db14_find_name(parser, name.text);
    if (known && known->operation)
        db14_name_error(parser, name.offset, "'%.*s' is already the name of a library function",
                        SLICE_ARGS(name.text));
    else if (known && has_meaning(known))
        db14_name_error(parser, name.offset, "'%.*s' is already declared, on line %d",
                        SLICE_ARGS(name.text),
                        source_line_at(parser->cursor.guard.diagnostics->source, known->offset));
    meaning.name = name.text;
    meaning.offset = name.offset;
    if (name.text.length)
        add_symbol(parser, meaning);
}

void db14_close_scope(Parser *parser, size_t outer_count) {
    while (parser->symbols.count > outer_count) {
        const Symbol *symbol = &parser->symbols.items[--parser->symbols.count];
        map_put(parser->arena, &parser->names, symbol->name, symbol->hidden);
    }
}

Variable *db14_new_variable(Parser *parser, Slice name, Storage storage) {
    Variable *variable = NEW(parser->arena, Variable);
    variable->name = arena_copy(parser->arena, name.bytes, name.length);
    variable->storage = storage;
    variable->line = dumb_line(&parser->cursor);
    if (storage == STORAGE_GLOBAL || storage == STORAGE_STATIC)
        variable->bit = (uint64_t)1 << parser->shared_count++ % 64;
    return variable;
}
