/* The commands of DRAW and PLAY may name variables, as "=N;" or "XA$;", and C has no variables by
 * name. So before such a statement, the program hands the runtime each one that it may meet. */
#include <string.h>

#include "languages/basic/parse/parse_screen.h"
#include "languages/basic/tree.h"

typedef struct {
    Parser *parser;
    Map shared;
    bool has_string;
} Sharing;

static bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

/* mention = name ["(" names and numbers ")"] ";". Returns where the semicolon is, or 0. */
static size_t mention_end(const char *text, size_t at, bool may_be_element) {
    at += strspn(text + at, " ");
    if (!is_letter(text[at]))
        return 0;
    while (is_word_char(text[at]) || text[at] == '.')
        at++;
    at += is_one_of(text[at], "$%!#");
    if (may_be_element && is_one_of(text[at], "([")) {
        for (at++; is_word_char(text[at]) || is_one_of(text[at], ".,%!# "); at++) {
        }
        if (!is_one_of(text[at++], ")]"))
            return 0;
    }
    at += strspn(text + at, " ");
    return text[at] == ';' ? at : 0;
}

/* As the runtime reads it: in capitals, and without blanks. */
static Slice mention_spelling(Parser *parser, size_t start, size_t end) {
    Buffer spelling = {.arena = parser->arena};
    for (size_t at = start; at < end; at++)
        if (parser->text[at] != ' ')
            buffer_add_char(&spelling, to_upper(parser->text[at]));
    return (Slice){spelling.bytes, spelling.length};
}

static void share_mention(Sharing *sharing, Line *line, size_t start, size_t end) {
    Parser *parser = sharing->parser;
    Program *program = parser->program;
    Slice spelling = mention_spelling(parser, start, end);
    if (map_has(&sharing->shared, spelling))
        return;
    map_put(parser->arena, &sharing->shared, spelling, 0);
    Line *own_line = parser->line;
    size_t own_place = parser->at;
    parser->line = line;
    parser->at = start;
    Expr *value = at_name(parser) ? parse_place(parser) : NULL;
    parser->line = own_line;
    parser->at = own_place;
    if (!value)
        return;
    sharing->has_string |= value->type == TYPE_STRING;
    emit_call(parser,
              OPERATION(program, value->type == TYPE_STRING ? OP_SHARE_STRING : OP_SHARE_NUMBER,
                        string_expr(program, spelling), value));
}

/* Another DRAW or PLAY shares what its own string names. */
static bool follows_command_word(const char *text, const Line *line, size_t quote) {
    Slice before = slice_trim((Slice){text + line->start, quote - line->start});
    return slice_ends_with(before, "DRAW") || slice_ends_with(before, "PLAY");
}

/* An element is taken only from the statement's own strings, where its subscript is meant to hold.
 */
static void share_mentions(Sharing *sharing, Line *line, size_t start, size_t end, bool is_own) {
    const char *text = sharing->parser->text;
    bool is_quoted = false, is_wanted = false;
    for (size_t at = start; at < end; at++) {
        if (text[at] == '"') {
            is_quoted = !is_quoted;
            is_wanted = is_quoted && (is_own || !follows_command_word(text, line, at));
        }
        size_t last =
            is_wanted && is_one_of(text[at], "=Xx") ? mention_end(text, at + 1, is_own) : 0;
        if (last) {
            share_mention(sharing, line, at + 1, last);
            at = last;
        }
    }
}

void share_named_variables(Parser *parser, const Expr *call) {
    Sharing sharing = {.parser = parser};
    share_mentions(&sharing, parser->line, parser->origin->offset, parser->at, true);
    bool uses_other_strings = sharing.has_string;
    for (size_t i = 0; i < call->operands.count; i++)
        uses_other_strings |= call->operands.items[i]->kind != EXPR_STRING;
    for (size_t i = 0; uses_other_strings && i < parser->program->lines.count; i++) {
        Line *line = parser->program->lines.items[i];
        share_mentions(&sharing, line, line->code, line->end, false);
    }
}
