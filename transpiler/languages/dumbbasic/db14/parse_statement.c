/* Statements. Each function starts after its keyword, and stops before the end of its last line. */
#include "base/suggest.h"
#include "languages/dumbbasic/db14/parser.h"

/* How a statement begins. */
typedef struct {
    DumbToken keyword;
    int line;
    Slice label;
    Block *block; /* that it goes into */
} Opening;

static Stmt *add_statement(Parser *parser, const Opening *opening, StmtKind kind) {
    VEC_PUSH(parser->arena, *opening->block, db14_new_statement(parser, kind, opening->line));
    return VEC_LAST(*opening->block);
}

static Expr *negation(Parser *parser, Expr *test) {
    return db14_operator_expr(parser, OP_NOT, test, NULL);
}

/* <location> <assign> <expression> */
static Stmt *parse_assignment(Parser *parser, int line) {
    Expr *target = db14_parse_location(parser);
    if (!dumb_accept_assign(&parser->cursor))
        dumb_expected(&parser->cursor, "'='");
    return db14_new_assignment(parser, target, db14_parse_expression(parser), line);
}

/* [ ":" <label> ":" ] */
static DumbToken parse_label(Parser *parser) {
    if (!dumb_accept(&parser->cursor, ":"))
        return (DumbToken){.text = slice_of("")};
    DumbToken label = dumb_expect_name(&parser->cursor, "a label");
    dumb_expect(&parser->cursor, ":");
    return label;
}

static Loop *find_loop(const Parser *parser, Slice label) {
    Loop *loop = parser->loop;
    while (loop && label.length && !slice_equals(loop->label, label))
        loop = loop->outer;
    return loop;
}

static Stmt *parse_jump(Parser *parser, const Opening *opening, StmtKind kind) {
    DumbToken label = parse_label(parser);
    Stmt *jump = db14_new_statement(parser, kind, opening->line);
    jump->loop = find_loop(parser, label.text);
    if (jump->loop) {
        jump->loop->has_break |= kind == STMT_BREAK;
    } else if (label.text.length) {
        Suggestion suggestion = {.word = label.text};
        for (const Loop *loop = parser->loop; loop; loop = loop->outer)
            suggestion_offer(&suggestion, loop->label);
        db14_name_error(parser, label.offset, "no loop around this has the label '%.*s'%s",
                        SLICE_ARGS(label.text), suggestion_text(parser->arena, &suggestion));
    } else {
        db14_name_error(parser, opening->keyword.offset, "this '%.*s' is not inside a loop%s",
                        SLICE_ARGS(opening->keyword.text),
                        dumb_token_is(opening->keyword, "while") ? "; a loop begins with 'do'"
                                                                 : "");
    }
    return jump;
}

/* ( "break" | "continue" ) [ ":" <label> ":" ] */
static void parse_break_or_continue(Parser *parser, const Opening *opening) {
    StmtKind kind = dumb_token_is(opening->keyword, "break") ? STMT_BREAK : STMT_CONTINUE;
    VEC_PUSH(parser->arena, *opening->block, parse_jump(parser, opening, kind));
}

/* ( "while" | "until" ) [ ":" <label> ":" ] <expression> */
static void parse_exit_test(Parser *parser, const Opening *opening) {
    Arm arm = {.line = opening->line};
    VEC_PUSH(parser->arena, arm.body, parse_jump(parser, opening, STMT_BREAK));
    arm.test = db14_parse_expression(parser);
    if (dumb_token_is(opening->keyword, "while"))
        arm.test = negation(parser, arm.test);
    Stmt *statement = add_statement(parser, opening, STMT_IF);
    VEC_PUSH(parser->arena, statement->arms, arm);
}

/* Each arm nests in the one before it, as far as a C compiler is concerned. */
static void parse_arm_body(Parser *parser, Construct construct, Stmt *statement, Arm arm) {
    bool is_last_allowed = parser->open_arms + statement->arms.count == MAX_ARMS;
    if (is_last_allowed)
        dumb_error(&parser->cursor, parser->cursor.token.offset,
                   "the nesting of 'else if' and 'case' arms is too deep; the limit is %d",
                   MAX_ARMS);
    arm.comment = db14_end_head(parser);
    parser->open_arms += statement->arms.count;
    db14_parse_statements(parser, construct, &arm.body);
    parser->open_arms -= statement->arms.count;
    VEC_PUSH(parser->arena, statement->arms, arm);
}

/* "if" <expression> "then" <statement> [ "else" <statement> ] */
static void parse_one_line_if(Parser *parser, Stmt *statement, Arm arm) {
    db14_parse_statement(parser, &arm.body);
    VEC_PUSH(parser->arena, statement->arms, arm);
    if (parser->left_unclosed || !dumb_accept(&parser->cursor, "else"))
        return;
    Arm otherwise = {.line = dumb_line(&parser->cursor)};
    db14_parse_statement(parser, &otherwise.body);
    VEC_PUSH(parser->arena, statement->arms, otherwise);
}

static Expr *parse_test_and_then(Parser *parser) {
    Expr *test = db14_parse_expression(parser);
    dumb_expect_then(&parser->cursor);
    return test;
}

/* "if" <expression> "then" <nl> <statements>
 * { "else" "if" <expression> "then" <nl> <statements> }
 * [ "else" <nl> <statements> ] ( "end" "if" | "fi" ) */
static void parse_if(Parser *parser, const Opening *opening) {
    DumbCursor *cursor = &parser->cursor;
    Stmt *statement = add_statement(parser, opening, STMT_IF);
    Arm arm = {.line = opening->line, .test = parse_test_and_then(parser)};
    if (!dumb_at_line_end(cursor)) {
        parse_one_line_if(parser, statement, arm);
        return;
    }
    parse_arm_body(parser, IN_IF, statement, arm);
    while (arm.test && dumb_at(cursor, "else")) {
        arm.line = dumb_line(cursor);
        dumb_advance(cursor);
        arm.test = dumb_accept(cursor, "if") ? parse_test_and_then(parser) : NULL;
        parse_arm_body(parser, IN_IF, statement, arm);
    }
    db14_close_construct(parser, IN_IF, opening->keyword);
}

/* The cases compare with a variable that none of them can change. */
static Variable *parse_selected(Parser *parser, const Opening *opening) {
    Expr *value = db14_parse_expression(parser);
    if (value->kind == EXPR_VARIABLE && !value->variable->bit)
        return value->variable;
    Variable *selected = db14_new_variable(parser, slice_of("selected"), STORAGE_LOCAL);
    VEC_PUSH(parser->arena, parser->function->locals, selected);
    VEC_PUSH(
        parser->arena, *opening->block,
        db14_new_assignment(parser, db14_variable_expr(parser, selected), value, opening->line));
    return selected;
}

/* "select" <expression> <nl> { [ "and" ] "case" <expression> <nl> <statements> }
 * [ [ "and" ] "case" "else" <nl> <statements> ] "end" "select" */
static void parse_select(Parser *parser, const Opening *opening) {
    DumbCursor *cursor = &parser->cursor;
    size_t old_count = opening->block->count;
    Variable *selected = parse_selected(parser, opening);
    const Stmt *selection = opening->block->count > old_count ? VEC_LAST(*opening->block) : NULL;
    do {
        dumb_end_line(cursor);
        db14_skip_empty_lines(parser, opening->block);
        if (cursor->token.kind == DUMB_NAME || dumb_at(cursor, "call"))
            dumb_expected(cursor, "'case'");
    } while (cursor->guard.has_failed && cursor->token.kind != DUMB_END);
    Stmt *statement = add_statement(parser, opening, STMT_IF);
    statement->is_select = true;
    statement->selection = selection;
    for (bool has_else = false; !has_else;) {
        Arm arm = {.line = dumb_line(cursor), .is_fallen_into = dumb_accept(cursor, "and case")};
        if (!arm.is_fallen_into && !dumb_accept(cursor, "case"))
            break;
        has_else = dumb_accept(cursor, "else");
        if (!has_else)
            arm.test = db14_operator_expr(parser, OP_EQUAL, db14_variable_expr(parser, selected),
                                          db14_parse_expression(parser));
        parse_arm_body(parser, IN_SELECT, statement, arm);
    }
    db14_close_construct(parser, IN_SELECT, opening->keyword);
}

static bool parse_loop_body(Parser *parser, const Opening *opening, Construct construct,
                            Loop *loop) {
    Stmt *statement = add_statement(parser, opening, STMT_LOOP);
    statement->loop = loop;
    statement->comment = db14_end_head(parser);
    loop->label = opening->label;
    loop->outer = parser->loop;
    parser->loop = loop;
    db14_parse_statements(parser, construct, &loop->body);
    parser->loop = loop->outer;
    loop->end_line = dumb_line(&parser->cursor);
    return db14_close_construct(parser, construct, opening->keyword);
}

/* [ ( "while" | "until" ) <expression> ] */
static Expr *parse_loop_test(Parser *parser) {
    if (dumb_accept(&parser->cursor, "until"))
        return negation(parser, db14_parse_expression(parser));
    return dumb_accept(&parser->cursor, "while") ? db14_parse_expression(parser) : NULL;
}

/* "do" <loop_test> <nl> <statements> "loop" <loop_test> */
static void parse_do(Parser *parser, const Opening *opening) {
    Loop *loop = NEW(parser->arena, Loop);
    loop->before = parse_loop_test(parser);
    if (parse_loop_body(parser, opening, IN_DO, loop))
        loop->after = parse_loop_test(parser);
}

/* "for" <location> <assign> <expression> ( "to" | "downto" ) <expression>
 * [ "step" <expression> ] <nl> <statements> ( "next" | "end" "for" ) */
static void parse_for(Parser *parser, const Opening *opening) {
    DumbCursor *cursor = &parser->cursor;
    Loop *loop = NEW(parser->arena, Loop);
    loop->start = parse_assignment(parser, opening->line);
    const Expr *counter = loop->start->target;
    bool goes_down = dumb_accept(cursor, "downto");
    if (!goes_down && !dumb_accept(cursor, "to"))
        dumb_expected(cursor, "'to' or 'downto'");
    loop->before =
        db14_operator_expr(parser, goes_down ? OP_GREATER_EQUAL : OP_LESS_EQUAL,
                           db14_copy_expr(parser, counter), db14_parse_expression(parser));
    bool has_step = dumb_accept(cursor, "step");
    Expr *next = db14_operator_expr(
        parser, goes_down && !has_step ? OP_SUBTRACT : OP_ADD, db14_copy_expr(parser, counter),
        has_step ? db14_parse_expression(parser) : db14_number_expr(parser, "1"));
    loop->step = db14_new_assignment(parser, db14_copy_expr(parser, counter), next, opening->line);
    parse_loop_body(parser, opening, IN_FOR, loop);
}

/* "return" [ <expression> ] */
static void parse_return(Parser *parser, const Opening *opening) {
    Stmt *statement = add_statement(parser, opening, STMT_RETURN);
    statement->value =
        dumb_at_statement_end(&parser->cursor) ? NULL : db14_parse_expression(parser);
}

/* "tailcall" <arguments> */
static void parse_tailcall(Parser *parser, const Opening *opening) {
    Stmt *statement = add_statement(parser, opening, STMT_TAILCALL);
    statement->arguments = db14_parse_arguments(parser);
    DumbToken callee = opening->keyword;
    callee.text = slice_of(parser->function->name);
    db14_check_arity(parser, callee, parser->function->parameters.count, &statement->arguments);
    parser->function->has_tailcall = true;
}

/* "call" <function> "(" <arguments> ")" */
static void parse_call(Parser *parser, const Opening *opening) {
    add_statement(parser, opening, STMT_CALL)->value = db14_parse_call(parser);
}

static void refuse_dim(Parser *parser, const Opening *opening) {
    dumb_error(&parser->cursor, opening->keyword.offset,
               "'dim' must come before the first statement of its function");
    db14_parse_dim(parser, &parser->function->locals, STORAGE_LOCAL);
}

static const struct {
    const char *keyword;
    void (*parse)(Parser *parser, const Opening *opening);
} statement_forms[] = {
    {"if", parse_if},
    {"do", parse_do},
    {"for", parse_for},
    {"select", parse_select},
    {"break", parse_break_or_continue},
    {"continue", parse_break_or_continue},
    {"while", parse_exit_test},
    {"until", parse_exit_test},
    {"return", parse_return},
    {"tailcall", parse_tailcall},
    {"call", parse_call},
    {"dim", refuse_dim},
};

/* A name that nothing assigns to is a call without its `call`, or a misspelt keyword. */
static bool at_assignment(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    if (cursor->token.kind != DUMB_NAME)
        return false;
    DumbToken next = dumb_peek(cursor);
    const Symbol *symbol = db14_find_name(parser, cursor->token.text);
    if (dumb_token_is(next, "=") || dumb_token_is(next, ":=") || dumb_token_is(next, "<-") ||
        dumb_token_is(next, "[") || (symbol && symbol->variable))
        return true;
    if (symbol && (symbol->function || symbol->operation))
        dumb_error(cursor, cursor->token.offset,
                   "a call as a statement is written 'call %.*s(...)'", SLICE_ARGS(symbol->name));
    return false;
}

static void parse_by_keyword(Parser *parser, Opening *opening) {
    DumbCursor *cursor = &parser->cursor;
    for (size_t i = 0; i < COUNT_OF(statement_forms); i++) {
        if (dumb_at(cursor, statement_forms[i].keyword)) {
            opening->keyword = dumb_advance(cursor);
            statement_forms[i].parse(parser, opening);
            return;
        }
    }
    dumb_expected(cursor, "a statement");
}

/* <statement> => <assignment> | [ ":" <identifier> ":" ] <loop> | ... | "" */
void db14_parse_statement(Parser *parser, Block *block) {
    DumbCursor *cursor = &parser->cursor;
    if (dumb_at_statement_end(cursor) || !dumb_enter(cursor))
        return;
    DumbToken label = parse_label(parser);
    Opening opening = {.line = dumb_line(cursor), .label = label.text, .block = block};
    if (label.text.length && !dumb_at(cursor, "do") && !dumb_at(cursor, "for"))
        dumb_expected(cursor, "'do' or 'for' after a label");
    if (label.text.length && find_loop(parser, label.text))
        db14_name_error(parser, label.offset, "a loop around this one already has the label '%.*s'",
                        SLICE_ARGS(label.text));
    if (at_assignment(parser))
        VEC_PUSH(parser->arena, *block, parse_assignment(parser, opening.line));
    else
        parse_by_keyword(parser, &opening);
    dumb_leave(cursor);
}
