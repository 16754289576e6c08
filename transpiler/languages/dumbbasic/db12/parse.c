/* The program, its lines, and the statements that hold others. A statement's function begins after
 * its keyword and stops before the end of its last line. */
#include "languages/dumbbasic/db12/parser.h"

/* A phrase that ends a block, and the keyword of the statement that it belongs to. */
typedef struct {
    const char *phrase, *opener;
} Closer;

static const Closer closers[] = {
    {"fi", "if"},           {"end if", "if"},    {"else", "if"},           {"wend", "while"},
    {"end while", "while"}, {"repeat", "until"}, {"end until", "until"},   {"loop", "do"},
    {"next", "for"},        {"end for", "for"},  {"end select", "select"}, {"case", "select"},
    {"and case", "select"},
};

static void parse_statement(Parser *parser, Block *block);

static const Closer *closer_here(const Parser *parser) {
    for (size_t i = 0; parser->cursor.token.kind == DUMB_KEYWORD && i < COUNT_OF(closers); i++)
        if (dumb_at(&parser->cursor, closers[i].phrase))
            return &closers[i];
    return NULL;
}

static bool is_open(const Parser *parser, const char *keyword) {
    for (size_t i = parser->open.count; i--;)
        if (!parser->open.items[i].is_one_line &&
            dumb_token_is(parser->open.items[i].keyword, keyword))
            return true;
    return false;
}

static void add_comment(const Parser *parser, Block *block, const char *text) {
    Stmt *comment = db12_new_stmt(parser->arena, STMT_COMMENT, 0);
    comment->comment = text;
    VEC_PUSH(parser->arena, *block, comment);
}

/* Moves to the next line with code on it, and keeps the comments and blank lines on the way. */
static void parse_gap(Parser *parser, Block *block) {
    DumbCursor *cursor = &parser->cursor;
    for (;; dumb_end_line(cursor)) {
        bool is_blank_line = dumb_at_blank_line(cursor);
        if (cursor->token.kind == DUMB_NEWLINE && !is_blank_line)
            continue;
        const char *text = dumb_take_comments(cursor);
        if (text)
            add_comment(parser, block, text);
        if (!is_blank_line)
            return;
        if (block->count && (text || VEC_LAST(*block)->kind != STMT_COMMENT))
            add_comment(parser, block, NULL);
    }
}

/* statement_seq = {[statement] nl}
 * It stops at a closer of any open statement; the innermost then finds out if it is its own. */
static void parse_block(Parser *parser, Block *block) {
    DumbCursor *cursor = &parser->cursor;
    for (parse_gap(parser, block); cursor->token.kind != DUMB_END; parse_gap(parser, block)) {
        const Closer *closer = closer_here(parser);
        if (closer && is_open(parser, closer->opener))
            break;
        if (closer)
            dumb_error(cursor, cursor->token.offset, "this '%s' has no '%s' before it",
                       closer->phrase, closer->opener);
        else
            parse_statement(parser, block);
        if (!parser->is_unclosed)
            dumb_end_line(cursor);
        parser->is_unclosed = false;
    }
    parser->loop_label = NULL;
}

static Arm *add_arm(const Parser *parser, Stmt *stmt, Expr *test, int line) {
    VEC_PUSH(parser->arena, stmt->arms, (Arm){.test = test, .line = line});
    return &VEC_LAST(stmt->arms);
}

/* nl statement_seq */
static void parse_body(Parser *parser, Arm *arm) {
    arm->comment = dumb_take_comments(&parser->cursor);
    dumb_end_line(&parser->cursor);
    parse_block(parser, &arm->body);
}

static bool parse_closer(Parser *parser, Opening opening, const char *phrase, const char *other) {
    DumbCursor *cursor = &parser->cursor;
    opening.stmt->end_line = dumb_line(cursor);
    if (dumb_accept(cursor, phrase) || (other && dumb_accept(cursor, other)))
        return true;
    dumb_unclosed(cursor, opening.keyword, phrase);
    parser->is_unclosed = true;
    return false;
}

/* expression "then" */
static Expr *parse_condition(Parser *parser) {
    Expr *test = db12_parse_expression(parser);
    dumb_expect_then(&parser->cursor);
    return test;
}

/* "if" expression "then" statement ["else" statement] */
static void parse_line_if(Parser *parser, Stmt *stmt) {
    DumbCursor *cursor = &parser->cursor;
    if (!dumb_at(cursor, "else"))
        parse_statement(parser, &stmt->arms.items[0].body);
    if (parser->is_unclosed || !dumb_accept(cursor, "else") || dumb_at_line_end(cursor))
        return;
    parse_statement(parser, &add_arm(parser, stmt, NULL, dumb_line(cursor))->body);
}

/* "if" expression "then" body {"else" "if" expression "then" body} ["else" body]
 * ("end if" | "fi") */
static void parse_if(Parser *parser, Opening opening) {
    DumbCursor *cursor = &parser->cursor;
    Stmt *stmt = opening.stmt;
    Arm *arm = add_arm(parser, stmt, parse_condition(parser), stmt->line);
    if (!dumb_at_line_end(cursor)) {
        VEC_LAST(parser->open).is_one_line = true;
        parse_line_if(parser, stmt);
        return;
    }
    for (parse_body(parser, arm); dumb_at(cursor, "else"); parse_body(parser, arm)) {
        int line = dumb_line(cursor);
        if (!arm->test)
            dumb_error(cursor, cursor->token.offset,
                       "the 'if' of line %d has had its 'else', in line %d", stmt->line, arm->line);
        dumb_advance(cursor);
        Expr *test = dumb_accept(cursor, "if") ? parse_condition(parser) : NULL;
        arm = add_arm(parser, stmt, test, line);
    }
    parse_closer(parser, opening, "end if", "fi");
}

/* A test that plainly always holds is none. */
static void parse_loop_test(Parser *parser, Stmt *loop, bool is_until) {
    Expr *test = db12_parse_expression(parser);
    if (test->kind != EXPR_NUMBER || (test->value != 0) == is_until)
        loop->values[0] = is_until ? db12_new_operation(parser->arena, OP_NOT, test, NULL) : test;
}

static void parse_loop_body(Parser *parser, Stmt *loop) {
    parse_body(parser, add_arm(parser, loop, NULL, loop->line));
}

/* "while" expression body ("wend" | "end while") */
static void parse_while(Parser *parser, Opening opening) {
    parse_loop_test(parser, opening.stmt, false);
    parse_loop_body(parser, opening.stmt);
    parse_closer(parser, opening, "wend", "end while");
}

/* "until" expression body ("repeat" | "end until") */
static void parse_until(Parser *parser, Opening opening) {
    parse_loop_test(parser, opening.stmt, true);
    parse_loop_body(parser, opening.stmt);
    parse_closer(parser, opening, "repeat", "end until");
}

/* "do" body "loop" [("while" | "until") expression] */
static void parse_do(Parser *parser, Opening opening) {
    parse_loop_body(parser, opening.stmt);
    if (!parse_closer(parser, opening, "loop", NULL))
        return;
    bool is_until = dumb_accept(&parser->cursor, "until");
    if (is_until || dumb_accept(&parser->cursor, "while"))
        parse_loop_test(parser, opening.stmt, is_until);
    opening.stmt->tests_last = opening.stmt->values[0] != NULL;
}

static Expr *again(const Parser *parser, const Expr *location) {
    size_t size = 0;
    return db12_copy_expr(parser->arena, location, &size);
}

/* "for" location assign expression ("to" | "downto") expression ["step" expression] body
 * ("next" | "end for") */
static void parse_for(Parser *parser, Opening opening) {
    DumbCursor *cursor = &parser->cursor;
    Stmt *loop = opening.stmt;
    Expr *counter = db12_parse_location(parser);
    if (!dumb_accept_assign(cursor))
        dumb_expected(cursor, "'='");
    loop->start = db12_new_store(parser, counter, db12_parse_expression(parser), loop->line);
    bool descends = dumb_accept(cursor, "downto");
    if (!descends && !dumb_accept(cursor, "to"))
        dumb_expected(cursor, "'to' or 'downto'");
    loop->values[0] = db12_new_operation(parser->arena, descends ? OP_GREATER_EQUAL : OP_LESS_EQUAL,
                                         again(parser, counter), db12_parse_expression(parser));
    Expr *step = dumb_accept(cursor, "step") ? db12_parse_expression(parser)
                                             : db12_new_number(parser->arena, 1);
    Expr *next = db12_new_operation(parser->arena, descends ? OP_SUBTRACT : OP_ADD,
                                    again(parser, counter), step);
    loop->step = db12_new_store(parser, again(parser, counter), next, loop->line);
    parse_loop_body(parser, loop);
    parse_closer(parser, opening, "next", "end for");
}

/* case = ["and"] "case" (expression | "else") body */
static void parse_case(Parser *parser, Stmt *select) {
    DumbCursor *cursor = &parser->cursor;
    int line = dumb_line(cursor);
    if (select->arms.count && !VEC_LAST(select->arms).test)
        dumb_error(cursor, cursor->token.offset, "no case can follow the 'case else' of line %d",
                   VEC_LAST(select->arms).line);
    bool is_joined = dumb_accept(cursor, "and") && select->arms.count;
    dumb_advance(cursor);
    Expr *test = dumb_accept(cursor, "else") ? NULL : db12_parse_expression(parser);
    Arm *arm = add_arm(parser, select, test, line);
    arm->is_joined = is_joined;
    parse_body(parser, arm);
}

/* "select" expression nl {case} "end select" */
static void parse_select(Parser *parser, Opening opening) {
    DumbCursor *cursor = &parser->cursor;
    opening.stmt->values[0] = db12_parse_expression(parser);
    opening.stmt->comment = dumb_take_comments(cursor);
    do
        dumb_end_line(cursor);
    while (cursor->token.kind == DUMB_NEWLINE);
    if (cursor->token.kind != DUMB_END && !closer_here(parser)) {
        Block strays = {0};
        dumb_expected(cursor, "'case'");
        parse_block(parser, &strays);
    }
    while (dumb_at(cursor, "case") || dumb_at(cursor, "and case"))
        parse_case(parser, opening.stmt);
    parse_closer(parser, opening, "end select", NULL);
}

static const struct {
    const char *keyword;
    StmtKind kind;
    void (*parse)(Parser *parser, Opening opening);
} compounds[] = {
    {"if", STMT_IF, parse_if},         {"while", STMT_LOOP, parse_while},
    {"until", STMT_LOOP, parse_until}, {"do", STMT_LOOP, parse_do},
    {"for", STMT_LOOP, parse_for},     {"select", STMT_SWITCH, parse_select},
};

static Stmt *parse_compound(Parser *parser, size_t rule, Label *label) {
    DumbCursor *cursor = &parser->cursor;
    if (!dumb_enter(cursor))
        return NULL;
    Stmt *stmt = db12_new_stmt(parser->arena, compounds[rule].kind, dumb_line(cursor));
    stmt->loop_label = label;
    VEC_PUSH(parser->arena, parser->open, (Opening){.stmt = stmt, .keyword = dumb_advance(cursor)});
    compounds[rule].parse(parser, VEC_LAST(parser->open));
    parser->open.count--;
    dumb_leave(cursor);
    return stmt;
}

/* ":" label ":" */
static Stmt *parse_label(Parser *parser, Label *above) {
    DumbCursor *cursor = &parser->cursor;
    Stmt *stmt = db12_new_stmt(parser->arena, STMT_LABEL, dumb_line(cursor));
    dumb_advance(cursor);
    DumbToken name = dumb_expect_name(cursor, "a label");
    stmt->offset = name.offset;
    stmt->label = db12_find_label(parser, name);
    if (stmt->label->stmt) {
        dumb_error(cursor, name.offset, "the label '%.*s' is already in line %d",
                   SLICE_ARGS(name.text), stmt->label->stmt->line);
    } else {
        stmt->label->stmt = stmt;
        stmt->label->above = above;
    }
    dumb_expect(cursor, ":");
    parser->loop_label = stmt->label;
    return stmt;
}

static Stmt *parse_any_statement(Parser *parser) {
    Label *label = parser->loop_label;
    parser->loop_label = NULL;
    for (size_t i = 0; i < COUNT_OF(compounds); i++)
        if (dumb_at(&parser->cursor, compounds[i].keyword))
            return parse_compound(parser, i, label);
    Stmt *stmt =
        dumb_at(&parser->cursor, ":") ? parse_label(parser, label) : db12_parse_simple(parser);
    if (stmt)
        stmt->comment = dumb_take_comments(&parser->cursor);
    return stmt;
}

static void parse_statement(Parser *parser, Block *block) {
    const DumbCursor *cursor = &parser->cursor;
    Stmt *stmt = parse_any_statement(parser);
    if (!stmt)
        return;
    parser->program->sound_statements += !cursor->guard.has_failed && dumb_at_line_end(cursor);
    if (stmt->kind == STMT_SWITCH)
        db12_add_select(parser, block, stmt);
    else
        VEC_PUSH(parser->arena, *block, stmt);
}

/* The comments of a gap as one text. */
static const char *text_of_comments(Arena *arena, Block gap, const char *more) {
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < gap.count; i++)
        buffer_format(&text, "%s\n", gap.items[i]->comment ? gap.items[i]->comment : "");
    buffer_add(&text, more ? more : "");
    return text.length ? buffer_text(&text) : NULL;
}

/* Gives a `dim` line's comments to its variables, which are the globals from `first` on. */
static void comment_on_globals(Parser *parser, size_t first, Block above) {
    const Program *program = parser->program;
    const char *comment =
        text_of_comments(parser->arena, above, dumb_take_comments(&parser->cursor));
    for (size_t i = first; comment && i < program->globals.count; i++) {
        Variable *global = program->globals.items[i];
        global->comment = i == first ? comment : NULL;
        global->has_comment_beside = !above.count;
        global->shares_comment = i > first;
    }
}

/* "dim" identifier {"," identifier} nl */
static void parse_dim(Parser *parser, Block comments) {
    DumbCursor *cursor = &parser->cursor;
    size_t first = parser->program->globals.count;
    do
        db12_declare(parser, dumb_expect_name(cursor, "a name"));
    while (dumb_accept(cursor, ","));
    if (dumb_at(cursor, "["))
        dumb_error(cursor, cursor->token.offset, "'dim' takes no size; set it with 'redim'");
    comment_on_globals(parser, first, comments);
    parser->program->sound_statements += !cursor->guard.has_failed && dumb_at_line_end(cursor);
    dumb_end_line(cursor);
}

/* Takes the opening comments out of the gap. If a blank line parts the last from the others, and it
 * stands right above a `dim` or a label, it is about that and stays. */
static void take_opening_comment(Parser *parser, Block *gap) {
    size_t count = gap->count;
    if (dumb_at(&parser->cursor, "dim") || dumb_at(&parser->cursor, ":"))
        count -= count > 1 && VEC_LAST(*gap)->comment;
    parser->program->comment =
        text_of_comments(parser->arena, (Block){gap->items, count, count}, NULL);
    if (count < gap->count)
        gap->items[0] = VEC_LAST(*gap);
    gap->count -= count;
}

/* program = {dim} statement_seq */
static void parse_program(Parser *parser) {
    Block *body = &parser->program->body;
    parse_gap(parser, body);
    take_opening_comment(parser, body);
    for (; dumb_accept(&parser->cursor, "dim"); parse_gap(parser, body)) {
        parse_dim(parser, *body);
        body->count = 0;
    }
    parse_block(parser, body);
}

Program *db12_parse(Diagnostics *diagnostics) {
    Parser parser = {.arena = diagnostics->arena,
                     .cursor = dumb_start(&db12_lexicon, diagnostics),
                     .program = NEW(diagnostics->arena, Program)};
    db12_create_locals(&parser);
    parse_program(&parser);
    db12_finish_names(&parser);
    return parser.program;
}
