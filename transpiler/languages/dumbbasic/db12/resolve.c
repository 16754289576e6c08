/* Variables and labels. */
#include <string.h>

#include "base/suggest.h"
#include "languages/dumbbasic/db12/parser.h"

static const char letters[] = "ABCDEFGHIJKLMNOPQRSTWXYZ";

static Variable *new_variable(const Parser *parser, Slice name, int slot) {
    Variable *variable = NEW(parser->arena, Variable);
    variable->name = name;
    variable->slot = variable->tracked_slot = slot;
    return variable;
}

void db12_create_locals(Parser *parser) {
    Variable **slots = parser->program->slots;
    for (int slot = 0; letters[slot]; slot++) {
        char name = to_lower(letters[slot]);
        slots[slot] = new_variable(parser, slice_of(arena_copy(parser->arena, &name, 1)), slot);
    }
    slots[SLOT_SELECTOR] = new_variable(parser, slice_of("selector"), SLOT_SELECTOR);
}

static void check_length(Parser *parser, DumbToken name, const char *role) {
    if (name.text.length == 1)
        dumb_error(&parser->cursor, name.offset, "'%.*s' cannot be %s, which needs two characters",
                   SLICE_ARGS(name.text), role);
}

Variable *db12_declare(Parser *parser, DumbToken name) {
    Program *program = parser->program;
    check_length(parser, name, "a global variable");
    size_t number = map_get(&parser->global_numbers, name.text);
    if (number != MAP_ABSENT) {
        if (name.text.length)
            warning_at(parser->cursor.guard.diagnostics, name.offset, "'%.*s' is already declared",
                       SLICE_ARGS(name.text));
        return program->globals.items[number];
    }
    map_put(parser->arena, &parser->global_numbers, name.text, program->globals.count);
    VEC_PUSH(parser->arena, program->globals, new_variable(parser, name.text, NO_SLOT));
    return VEC_LAST(program->globals);
}

static void report_letter(Parser *parser, DumbToken name) {
    char letter = name.text.bytes[0];
    if (strchr(letters, to_upper(letter)))
        dumb_error(&parser->cursor, name.offset,
                   "'%c' is not a variable: a local variable is a capital; did you mean '%c'?",
                   letter, to_upper(letter));
    else
        dumb_error(&parser->cursor, name.offset,
                   "'%c' is not a variable: the local variables are A to T and W to Z", letter);
}

static void report_undeclared(Parser *parser, DumbToken name) {
    if (parser->cursor.guard.has_failed)
        return;
    Suggestion suggestion = {.word = name.text};
    for (size_t i = 0; i < parser->program->globals.count; i++)
        suggestion_offer(&suggestion, parser->program->globals.items[i]->name);
    const char *hint = suggestion_text(parser->arena, &suggestion);
    if (map_has(&parser->label_numbers, name.text))
        dumb_error(&parser->cursor, name.offset, "'%.*s' is a label, not a variable",
                   SLICE_ARGS(name.text));
    else
        dumb_error(&parser->cursor, name.offset, "'%.*s' is not declared with 'dim'%s",
                   SLICE_ARGS(name.text),
                   *hint ? hint : dumb_suggest_keyword(&parser->cursor, name.text));
}

Variable *db12_find_variable(Parser *parser, DumbToken name) {
    const char *letter = name.text.length == 1 ? strchr(letters, name.text.bytes[0]) : NULL;
    if (letter)
        return parser->program->slots[letter - letters];
    size_t number = map_get(&parser->global_numbers, name.text);
    if (number != MAP_ABSENT)
        return parser->program->globals.items[number];
    if (name.text.length == 1)
        report_letter(parser, name);
    else
        report_undeclared(parser, name);
    return parser->program->slots[0];
}

Label *db12_find_label(Parser *parser, DumbToken name) {
    check_length(parser, name, "a label");
    if (map_has(&parser->global_numbers, name.text))
        dumb_error(&parser->cursor, name.offset, "'%.*s' is a variable, so it cannot be a label",
                   SLICE_ARGS(name.text));
    size_t number = map_get(&parser->label_numbers, name.text);
    if (number != MAP_ABSENT)
        return parser->labels.items[number];
    map_put(parser->arena, &parser->label_numbers, name.text, parser->labels.count);
    VEC_PUSH(parser->arena, parser->labels, NEW(parser->arena, Label));
    VEC_LAST(parser->labels)->name = name.text;
    return VEC_LAST(parser->labels);
}

static void report_unknown_label(const Parser *parser, const Stmt *call) {
    Suggestion suggestion = {.word = call->label->name};
    for (size_t i = 0; i < parser->labels.count; i++)
        if (parser->labels.items[i]->stmt)
            suggestion_offer(&suggestion, parser->labels.items[i]->name);
    error_at(parser->cursor.guard.diagnostics, call->offset, "there is no label '%.*s'%s",
             SLICE_ARGS(call->label->name), suggestion_text(parser->arena, &suggestion));
}

static void note_copy(const Parser *parser, const Expr *value, Variable *target) {
    if (value->kind == EXPR_VARIABLE)
        VEC_PUSH(parser->arena, value->variable->copied_to, target);
}

static void note_copies(const Parser *parser, const Stmt *stmt) {
    if (stmt->kind == STMT_ASSIGN)
        note_copy(parser, stmt->values[0], stmt->target->variable);
    else
        for (int i = 0; i < PASSED_VALUES; i++)
            note_copy(parser, stmt->values[i], parser->program->slots[SLOT_Q + i]);
}

/* An array begins with `redim`, and spreads only by being copied whole. */
static void find_arrays(Parser *parser) {
    for (size_t i = 0; i < parser->copies.count; i++)
        note_copies(parser, parser->copies.items[i]);
    for (size_t i = 0; i < parser->redimmed.count; i++) {
        Variable *variable = parser->redimmed.items[i];
        for (size_t j = 0; !variable->can_be_array && j < variable->copied_to.count; j++)
            VEC_PUSH(parser->arena, parser->redimmed, variable->copied_to.items[j]);
        variable->can_be_array = true;
    }
}

static void index_first_element(Arena *arena, Expr *target) {
    Expr *array = db12_new_variable(arena, target->variable);
    *target = *db12_new_expr(arena, EXPR_ELEMENT, array, db12_new_number(arena, 1));
}

void db12_finish_names(Parser *parser) {
    const Diagnostics *diagnostics = parser->cursor.guard.diagnostics;
    for (size_t i = 0; i < parser->calls.count && !diagnostics_are_full(diagnostics); i++)
        if (!parser->calls.items[i]->label->stmt && !parser->cursor.guard.gave_up)
            report_unknown_label(parser, parser->calls.items[i]);
    find_arrays(parser);
    for (size_t i = 0; i < parser->first_only.count; i++)
        if (parser->first_only.items[i]->variable->can_be_array)
            index_first_element(parser->arena, parser->first_only.items[i]);
}
