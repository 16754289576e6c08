#include "backend/sharing.h"

#include <string.h>

enum { MAX_COPYABLE_WEIGHT = 200, MAX_HIDDEN_WEIGHT = 50 };

typedef struct {
    Arena *arena;
    const Pieces *pieces;
    Map static_macros; /* those that make a function static */
    Map uncalled;
    Map declared_ahead;
    Map hidden; /* functions, to their weights */
} Survey;

static bool is_called(Slice name) {
    return name.bytes[name.length] == '(';
}

bool is_variable_name(Slice name) {
    return is_lower(name.bytes[0]) && !is_called(name);
}

void note_uncalled_names(Arena *arena, Map *names, Slice text) {
    for (Slice name; c_scan_next_name(&text, &name);)
        if (!is_called(name))
            map_put(arena, names, name, 0);
}

static bool mentions(Slice text, Slice wanted) {
    for (Slice name; c_scan_next_name(&text, &name);)
        if (slice_equals(name, wanted))
            return true;
    return false;
}

static bool has_word(Slice text, const char *word) {
    return mentions(text, slice_of(word));
}

static Slice head_of(const Piece *piece) {
    Slice text = piece->text, first = text;
    c_scan_next_name(&text, &first);
    return (Slice){first.bytes, strcspn(first.bytes, "{=;")};
}

static bool is_marked_inline(const Survey *survey, Slice head) {
    for (Slice name; c_scan_next_name(&head, &name);)
        if (slice_is(name, "inline") || slice_is(name, "BASALT_INLINE") ||
            map_has(&survey->static_macros, name))
            return true;
    return false;
}

/* Each of the runtime's other attributes, such as BASALT_COLD, speaks against inlining. */
static bool has_attribute(Slice head) {
    for (Slice name; c_scan_next_name(&head, &name);)
        if (slice_starts_with(name, "BASALT_") || slice_is(name, "_Noreturn"))
            return true;
    return false;
}

static size_t weight_of(const Survey *survey, Slice body) {
    size_t weight = 0;
    for (Slice name; c_scan_next_name(&body, &name);)
        weight += map_has(&survey->hidden, name) ? map_get(&survey->hidden, name) : 1;
    return weight;
}

/* Through itself, or through one function above it. */
static bool is_recursive(const Survey *survey, const Piece *piece, Slice body) {
    for (const Piece *other = survey->pieces->items; other <= piece; other++)
        if (other->kind == PIECE_DECLARATION && other->names.count &&
            is_called(other->names.items[0]) && mentions(body, other->names.items[0]) &&
            mentions(other->text, piece->names.items[0]))
            return true;
    return false;
}

/* A copy would have static variables and an address of its own. Recursion makes it grow. */
static ShareKind share_function(Survey *survey, const Piece *piece, Share *share) {
    const char *start = share->head.bytes + share->head.length;
    Slice name = piece->names.items[0];
    Slice body = slice_after(piece->text, (size_t)(start - piece->text.bytes));
    share->weight = weight_of(survey, body);
    bool is_copyable = share->weight <= MAX_COPYABLE_WEIGHT && !has_attribute(share->head) &&
                       !has_word(body, "static") && !map_has(&survey->uncalled, name) &&
                       !is_recursive(survey, piece, body) &&
                       !map_has(&survey->declared_ahead, name);
    if (is_marked_inline(survey, share->head) ||
        (is_copyable && share->is_static && share->weight <= MAX_HIDDEN_WEIGHT)) {
        map_put(survey->arena, &survey->hidden, name, share->weight);
        return SHARE_NOTHING;
    }
    return is_copyable ? SHARE_COPYABLE_FUNCTION : SHARE_FUNCTION;
}

static ShareKind kind_of(Survey *survey, const Piece *piece, Share *share) {
    Slice head = share->head, last = piece->names.items[piece->names.count - 1];
    if (has_word(head, "typedef") || has_word(head, "extern"))
        return SHARE_NOTHING;
    if (!is_called(last))
        return is_variable_name(last) ? SHARE_VARIABLE : SHARE_NOTHING;
    if (head.bytes[head.length] == '{')
        return share_function(survey, piece, share);
    map_put(survey->arena, &survey->declared_ahead, last, 0);
    return share->is_static && !is_marked_inline(survey, head) ? SHARE_FUNCTION : SHARE_NOTHING;
}

Share *share_pieces(Arena *arena, const Pieces *pieces) {
    Survey survey = {.arena = arena, .pieces = pieces};
    Share *shares = NEW_ARRAY(arena, Share, pieces->count);
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        note_uncalled_names(arena, &survey.uncalled, piece->text);
        if (piece->kind == PIECE_MACRO && has_word(piece->text, "static"))
            map_put(arena, &survey.static_macros, piece->names.items[0], 0);
    }
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        if (piece->kind != PIECE_DECLARATION || !piece->names.count)
            continue;
        shares[i].head = head_of(piece);
        shares[i].is_static = has_word(shares[i].head, "static");
        shares[i].kind = kind_of(&survey, piece, &shares[i]);
    }
    return shares;
}

const char *alias_of(Arena *arena, const char *path, Slice name) {
    char *alias = arena_format(arena, "%s.%.*s", path, SLICE_ARGS(name));
    for (char *c = alias; *c; c++)
        if (!is_word_char(*c))
            *c = '.';
    return alias;
}
