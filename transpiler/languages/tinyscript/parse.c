/* Parses statements. A faulty one becomes a STMT_FAULT: an error in the script's own statements,
 * but only a warning inside a body, which may never run. */
#include "base/limits.h"
#include "languages/tinyscript/analysis.h"
#include "languages/tinyscript/parser.h"

static Block parse_statements(Parser *parser);

static Stmt *new_statement(Parser *parser, StmtKind kind) {
    Stmt *statement = NEW(parser->program->arena, Stmt);
    *statement = (Stmt){.kind = kind, .offset = parser->token.offset};
    return statement;
}

static bool at_statement_end(const Parser *parser) {
    TokenKind kind = parser->token.kind;
    return kind == TOKEN_END || kind == TOKEN_NEWLINE || kind == TOKEN_SEMICOLON ||
           kind == TOKEN_COMMENT;
}

static bool accept_equals(Parser *parser) {
    return slice_is(parser->token.text, "=") && tiny_accept(parser, TOKEN_OPERATOR);
}

static Slice string_contents(const Token *token) {
    return (Slice){token->text.bytes + 1, token->text.length - 2};
}

static Declaration *parse_declared_name(Parser *parser, Meaning meaning) {
    Declaration *declaration = NEW(parser->program->arena, Declaration);
    *declaration = (Declaration){.meaning = meaning, .offset = parser->token.offset};
    if (current(parser) == TOKEN_NAME)
        declaration->name = tiny_name(parser->program, parser->token.text);
    if (!tiny_accept(parser, TOKEN_NAME))
        tiny_expected(parser, "a name");
    return declaration;
}

/* body ::= "{" program "}" | '"' program '"' */
static Block parse_body(Parser *parser, Routine *routine) {
    if (current(parser) != TOKEN_STRING)
        tiny_expected(parser, "a body in { } or \" \"");
    else if (parser->body_depth == MAX_NESTING)
        tiny_refuse(parser, "the nesting of bodies is too deep: the limit is %d", MAX_NESTING);
    if (has_stopped(parser))
        return (Block){0};
    Parser inner = {.program = parser->program,
                    .lexer = parser->lexer,
                    .routine = routine,
                    .guard = {.diagnostics = parser->program->diagnostics},
                    .body_depth = parser->body_depth + 1};
    inner.lexer.at = parser->token.offset + 1;
    inner.lexer.end = parser->lexer.at - 1;
    Block body = parse_statements(&inner);
    parser->guard.gave_up = inner.guard.gave_up;
    tiny_advance(parser);
    return body;
}

/* values ::= expr ("," expr)* */
static void parse_values(Parser *parser, Stmt *store) {
    do {
        Expr *value = tiny_parse_expression(parser);
        VEC_PUSH(parser->program->arena, store->values, value);
    } while (tiny_accept(parser, TOKEN_COMMA));
}

/* vardecl ::= "var" symbol "=" expr */
static void parse_vardecl(Parser *parser, Stmt *statement) {
    statement->kind = STMT_VAR;
    statement->declaration = parse_declared_name(parser, MEANS_VARIABLE);
    if (!accept_equals(parser))
        tiny_expected(parser, "'=' and the variable's first value");
    statement->expr = tiny_parse_expression(parser);
}

/* arraydecl ::= "array" symbol ["(" expr ")" ["=" values]]
 * Returns the values as a statement of their own, or NULL. */
static Stmt *parse_arraydecl(Parser *parser, Stmt *statement) {
    Declaration *array = statement->declaration = parse_declared_name(parser, MEANS_ARRAY);
    if (!tiny_accept(parser, TOKEN_OPEN)) {
        statement->kind = STMT_CONVERT;
        statement->use = tiny_new_use(parser, array->name, FORM_CONVERT, array->offset);
        return NULL;
    }
    statement->kind = STMT_ARRAY;
    statement->expr = tiny_parse_expression(parser);
    if (!tiny_accept(parser, TOKEN_CLOSE))
        tiny_expected(parser, "')'");
    if (!accept_equals(parser))
        return NULL;
    Stmt *store = new_statement(parser, STMT_STORE);
    store->use = tiny_new_use(parser, array->name, FORM_FILL, array->offset);
    parse_values(parser, store);
    return store;
}

/* parameters ::= "(" [symbol ("," symbol)*] ")" */
static void parse_parameters(Parser *parser, Routine *routine) {
    for (bool more = current(parser) != TOKEN_CLOSE; more;
         more = tiny_accept(parser, TOKEN_COMMA)) {
        if (routine->parameters.count == MAX_ARGUMENTS)
            tiny_refuse(parser, "too many parameters: the limit is %d", MAX_ARGUMENTS);
        Declaration *parameter = parse_declared_name(parser, MEANS_VARIABLE);
        VEC_PUSH(parser->program->arena, routine->parameters, parameter);
    }
    if (!tiny_accept(parser, TOKEN_CLOSE))
        tiny_expected(parser, "',' or ')'");
}

/* subrdecl ::= ("subr" | "proc" | "func") symbol [parameters] body */
static void parse_subrdecl(Parser *parser, Stmt *statement) {
    Routine *routine = NEW(parser->program->arena, Routine);
    statement->kind = STMT_ROUTINE;
    statement->declaration = routine->declaration = parse_declared_name(parser, MEANS_ROUTINE);
    routine->declaration->routine = routine;
    if (tiny_accept(parser, TOKEN_OPEN))
        parse_parameters(parser, routine);
    routine->body = parse_body(parser, routine);
}

static void parse_arm(Parser *parser, Stmt *statement, bool has_test) {
    Arm arm = {.offset = parser->token.offset};
    arm.test = has_test ? tiny_parse_expression(parser) : NULL;
    arm.body = parse_body(parser, parser->routine);
    VEC_PUSH(parser->program->arena, statement->arms, arm);
}

/* ifstmt ::= "if" expr body ("elseif" expr body)* ["else" body]
 * whilestmt ::= "while" expr body ["else" body] */
static void parse_arms(Parser *parser, Stmt *statement, StmtKind kind) {
    statement->kind = kind;
    do
        parse_arm(parser, statement, true);
    while (kind == STMT_IF && tiny_accept(parser, TOKEN_ELSEIF));
    if (!tiny_accept(parser, TOKEN_ELSE))
        return;
    if (current(parser) == TOKEN_IF)
        tiny_fault(parser, parser->token.offset, "there is no 'else if'; did you mean 'elseif'?");
    parse_arm(parser, statement, false);
}

/* printstmt ::= "print" [(string | expr) ("," (string | expr))*] */
static void parse_printstmt(Parser *parser, Stmt *statement) {
    statement->kind = STMT_PRINT;
    for (bool more = !at_statement_end(parser); more; more = tiny_accept(parser, TOKEN_COMMA)) {
        PrintItem item = {0};
        if (current(parser) == TOKEN_STRING)
            item.text = string_contents(&parser->token);
        if (!tiny_accept(parser, TOKEN_STRING))
            item.value = tiny_parse_expression(parser);
        VEC_PUSH(parser->program->arena, statement->items, item);
    }
}

/* returnstmt ::= "return" [expr] */
static void parse_returnstmt(Parser *parser, Stmt *statement) {
    statement->kind = STMT_RETURN;
    if (at_statement_end(parser))
        return;
    statement->expr = tiny_parse_expression(parser);
    parser->routine->returns_value = true;
}

/* call ::= name
 * assignment ::= symbol ["(" expr ")"] "=" values */
static void parse_call_or_assignment(Parser *parser, Stmt *statement) {
    parser->guard.operators = 0;
    Expr *target = tiny_parse_name(parser);
    Use *use = target->use;
    if (!accept_equals(parser)) {
        statement->kind = STMT_CALL;
        statement->expr = target;
        use->is_statement = true;
        return;
    }
    if (use->form == FORM_APPLIED && target->operands.count != 1)
        tiny_fault(parser, use->offset, "an array takes one index");
    statement->kind = STMT_STORE;
    statement->use = use;
    statement->expr = target->operands.count ? target->operands.items[0] : NULL;
    parse_values(parser, statement);
    use->form = statement->expr || statement->values.count > 1 ? FORM_FILL : FORM_ASSIGN;
}

/* stmt ::= vardecl | arraydecl | subrdecl | ifstmt | whilestmt | printstmt | returnstmt | call
 *        | assignment
 * Returns a second statement that is part of it, or NULL. */
static Stmt *parse_stmt(Parser *parser, Stmt *statement) {
    if (tiny_accept(parser, TOKEN_ARRAY))
        return parse_arraydecl(parser, statement);
    if (tiny_accept(parser, TOKEN_VAR))
        parse_vardecl(parser, statement);
    else if (tiny_accept(parser, TOKEN_FUNC))
        parse_subrdecl(parser, statement);
    else if (tiny_accept(parser, TOKEN_IF))
        parse_arms(parser, statement, STMT_IF);
    else if (tiny_accept(parser, TOKEN_WHILE))
        parse_arms(parser, statement, STMT_WHILE);
    else if (tiny_accept(parser, TOKEN_PRINT))
        parse_printstmt(parser, statement);
    else if (tiny_accept(parser, TOKEN_RETURN))
        parse_returnstmt(parser, statement);
    else if (current(parser) == TOKEN_NAME)
        parse_call_or_assignment(parser, statement);
    else if (current(parser) == TOKEN_ELSE || current(parser) == TOKEN_ELSEIF)
        tiny_fault(parser, statement->offset,
                   "'else' and 'elseif' must follow a body of an 'if', on the line where it ends");
    else
        tiny_expected(parser, "a statement");
    return NULL;
}

/* A word that is followed by the wrong thing is often a misspelt keyword. */
static void expect_statement_end(Parser *parser, const Stmt *statement) {
    if (has_stopped(parser) || at_statement_end(parser))
        return;
    tiny_expected(parser, "the end of the statement");
    Suggestion suggestion = {.word = parser->token.text};
    if (statement->kind == STMT_CALL)
        suggestion.word = slice_of(statement->expr->use->name->text);
    tiny_offer_keywords(&suggestion);
    if (statement->kind == STMT_CALL && suggestion.best.length) {
        parser->fault_offset = statement->offset;
        parser->fault = arena_format(parser->program->arena, "'%.*s' does not start a statement",
                                     SLICE_ARGS(suggestion.word));
    }
    parser->fault = arena_format(parser->program->arena, "%s%s", parser->fault,
                                 suggestion_text(parser->program->arena, &suggestion));
}

static void recover(Parser *parser, Stmt *statement) {
    diagnose(parser->program->diagnostics, parser->body_depth ? BASALT_WARNING : BASALT_ERROR,
             parser->fault_offset, "%s", parser->fault);
    if (statement->declaration && statement->declaration->name)
        statement->declaration->name->has_faulty_declaration = true;
    *statement = (Stmt){.kind = STMT_FAULT, .offset = parser->fault_offset, .fault = parser->fault};
    parser->fault = NULL;
    parser->guard.nesting = 0;
    while (!at_statement_end(parser))
        tiny_advance(parser);
}

/* The text of the current token, a comment, without its marks. */
static const char *take_comment(Parser *parser) {
    Slice text = parser->token.text;
    while (text.length && text.bytes[0] == '#')
        text = slice_after(text, 1);
    if (text.length && text.bytes[0] == ' ')
        text = slice_after(text, 1);
    tiny_advance(parser);
    return arena_copy(parser->program->arena, text.bytes, text.length);
}

/* Comments on consecutive lines are one. */
static void parse_comments(Parser *parser, Block *block) {
    Stmt *statement = new_statement(parser, STMT_COMMENT);
    Buffer text = {.arena = parser->program->arena};
    while (current(parser) == TOKEN_COMMENT) {
        bool names_interpreter =
            !parser->token.offset && slice_starts_with(parser->token.text, "#!");
        const char *line = take_comment(parser);
        if (!names_interpreter)
            buffer_format(&text, "%s%s", text.length ? "\n" : "", line);
        tiny_accept(parser, TOKEN_NEWLINE);
    }
    statement->comment = buffer_text(&text);
    if (text.length)
        VEC_PUSH(parser->program->arena, *block, statement);
}

static void parse_line_part(Parser *parser, Block *block) {
    Stmt *statement = new_statement(parser, STMT_FAULT);
    Stmt *sequel = parse_stmt(parser, statement);
    expect_statement_end(parser, statement);
    if (parser->guard.gave_up)
        return;
    if (parser->fault) {
        recover(parser, statement);
        sequel = NULL;
    }
    statement->end = parser->token.offset;
    VEC_PUSH(parser->program->arena, *block, statement);
    if (sequel) {
        sequel->end = statement->end;
        VEC_PUSH(parser->program->arena, *block, sequel);
    }
    tiny_accept(parser, TOKEN_SEMICOLON);
    if (current(parser) == TOKEN_COMMENT)
        statement->comment = take_comment(parser);
    tiny_accept(parser, TOKEN_NEWLINE);
}

/* program ::= [stmt] ((newline | ";") [stmt])* */
static Block parse_statements(Parser *parser) {
    Block block = {0};
    tiny_advance(parser);
    while (current(parser) != TOKEN_END && !diagnostics_are_full(parser->program->diagnostics)) {
        if (current(parser) == TOKEN_COMMENT) {
            parse_comments(parser, &block);
        } else if (!at_statement_end(parser)) {
            parse_line_part(parser, &block);
        } else {
            const Stmt *last = block.count ? VEC_LAST(block) : NULL;
            if (current(parser) == TOKEN_NEWLINE && last &&
                (last->kind != STMT_COMMENT || last->comment))
                VEC_PUSH(parser->program->arena, block, new_statement(parser, STMT_COMMENT));
            tiny_advance(parser);
        }
    }
    return block;
}

bool tiny_parse(Program *program) {
    Routine *script = NEW(program->arena, Routine);
    VEC_PUSH(program->arena, program->routines, script);
    Parser parser = {.program = program,
                     .lexer = tiny_lexer(program),
                     .routine = script,
                     .guard = {.diagnostics = program->diagnostics}};
    script->body = parse_statements(&parser);
    script->returns_value = false;
    return !parser.guard.gave_up;
}
