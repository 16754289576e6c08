/* Finds which statement comes next. */
#include <string.h>

#include "base/suggest.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

Statement *emit(Parser *parser, StatementKind kind, Expr *first, Expr *second) {
    const Statement position = {.line = parser->line, .origin = parser->origin};
    return append_statement(parser->program,
                            new_statement(parser->program, kind, &position, first, second));
}

void emit_let(Parser *parser, Expr *place, Expr *value) {
    require_type(parser, value, place->type);
    emit(parser, STMT_LET, place, converted_expr(parser->program, value, place->type));
}

void emit_call(Parser *parser, Expr *operation) {
    emit(parser, has_flag(operation, NEVER_RETURNS) ? STMT_FAIL : STMT_CALL, operation, NULL);
}

void keep_what_is_emitted(Parser *parser) {
    if (parser->profile->runs_up_to_fault)
        parser->sound_statements = parser->program->statements.count;
}

Expr *held(Parser *parser, Expr *value, const char *name) {
    Variable *variable = new_variable(parser->program, HIDDEN, name, value->type);
    emit(parser, STMT_LET, variable_expr(parser->program, variable), value);
    return variable_expr(parser->program, variable);
}

void parse_nothing(Parser *parser) {
    emit(parser, STMT_NOTHING, NULL, NULL);
}

void parse_idle_command(Parser *parser) {
    if (!at_statement_end(parser))
        parse_numeric(parser);
    parse_nothing(parser);
}

bool looks_like_assignment(Parser *parser) {
    if (!at_name(parser))
        return false;
    size_t start = parser->at;
    scan_name(parser);
    while (!parser->profile->has_long_names && is_word_char(parser->text[parser->at]))
        parser->at++;
    for (int depth = 0; peek(parser) && (depth || peek(parser) == '('); parser->at++)
        depth += (peek(parser) == '(') - (peek(parser) == ')');
    bool is_assignment = peek(parser) == '=';
    parser->at = start;
    return is_assignment;
}

/* As people write it: GO TO is GOTO. */
static Slice usual_spelling(Arena *arena, const Keyword *keyword) {
    Slice spelling = slice_of(keyword->spelling);
    return slice_starts_with(spelling, "GO ")
               ? slice_of(arena_format(arena, "GO%s", spelling.bytes + 3))
               : spelling;
}

static _Noreturn void fail_unknown(Parser *parser) {
    size_t start = parser->at;
    Slice word = {parser->text + start, 0};
    while (is_letter(word.bytes[word.length]))
        word.length++;
    if (!word.length)
        fail_expecting(parser, FAULT_INSTRUCTION, "a statement");
    Suggestion suggestion = {.word = word};
    for (size_t i = 0; i < keyword_count; i++)
        if (keywords[i].role == ROLE_STATEMENT && has_keyword(parser, &keywords[i]))
            suggestion_offer(&suggestion, usual_spelling(parser->arena, &keywords[i]));
    fail_at(parser, FAULT_INSTRUCTION, start, "'%.*s' is not a statement%s", SLICE_ARGS(word),
            suggestion_text(parser->arena, &suggestion));
}

static Expr *parse_operand(Parser *parser, char letter) {
    Program *program = parser->program;
    if (is_upper(letter) && (at_statement_end(parser) || peek(parser) == ','))
        return letter == 'S' ? constant_expr(program, "NULL")
                             : OPERATION(program, OP_OMITTED, NULL);
    switch (to_lower(letter)) {
    case 'f': return parse_file_number(parser);
    case 's': return parse_string(parser);
    case 'v': return parse_string_place(parser);
    case 'a': return variable_expr(program, parse_array_name(parser));
    default: return parse_numeric(parser);
    }
}

Expr *parse_operands(Parser *parser, Op op) {
    Exprs operands = {0};
    for (const char *letter = operations[op].operands; *letter; letter++) {
        if (operands.count && !(is_upper(*letter) && at_statement_end(parser)))
            expect_symbol(parser, ",", FAULT_FORMULA);
        Expr *operand = parse_operand(parser, *letter);
        VEC_PUSH(parser->arena, operands, operand);
    }
    VEC_PUSH(parser->arena, operands, NULL);
    return operation_expr(parser->program, op, operands.items);
}

static void parse_after_keyword(Parser *parser, const Keyword *keyword) {
    parser->origin->keyword = keyword->spelling;
    note_keyword(parser, keyword);
    if (keyword->parse)
        keyword->parse(parser);
    else
        emit_call(parser, parse_operands(parser, keyword->op));
}

void parse_statement(Parser *parser) {
    const Keyword *lacking = NULL;
    Keywords rows = keywords_ahead(parser);
    size_t start = parser->at;
    for (size_t i = 0; i < rows.count; i++, parser->at = start) {
        const Keyword *keyword = rows.items[i];
        if (keyword->role != ROLE_STATEMENT || at_adopted_keyword(parser, keyword))
            continue;
        if (has_keyword(parser, keyword) && accept_keyword(parser, keyword->spelling)) {
            if (lacking && strlen(lacking->spelling) > strlen(keyword->spelling))
                refuse_keyword(parser, start, lacking, lacking->spelling);
            parse_after_keyword(parser, keyword);
            return;
        }
        if (!lacking && knows_of_keyword(parser, keyword) && accept_word(parser, keyword->spelling))
            lacking = keyword;
    }
    bool is_assignment = looks_like_assignment(parser);
    if (!is_assignment && lacking)
        refuse_keyword(parser, start, lacking, lacking->spelling);
    if (!is_assignment)
        fail_unknown(parser);
    if (!parser->profile->let_is_optional)
        fail_at(parser, FAULT_INSTRUCTION, start, "an assignment starts with LET%s",
                extension_hint(parser));
    parse_assignments(parser);
}
