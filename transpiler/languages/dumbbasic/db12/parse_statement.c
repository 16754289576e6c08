/* The statements that hold no others. Each function begins after its keyword. */
#include "base/suggest.h"
#include "languages/dumbbasic/db12/parser.h"

typedef struct {
    const char *keyword;
    void (*parse)(Parser *parser, Stmt *stmt);
    StmtKind kind;
    int value_count;
} SimpleRule;

static Expr *parse_after_comma(Parser *parser) {
    dumb_expect(&parser->cursor, ",");
    return db12_parse_expression(parser);
}

static void store(Parser *parser, Stmt *stmt, Expr *location, Expr *value) {
    stmt->target = location;
    stmt->values[0] = value;
    if (location->kind == EXPR_VARIABLE)
        VEC_PUSH(parser->arena, parser->first_only, location);
}

Stmt *db12_new_store(Parser *parser, Expr *location, Expr *value, int line) {
    Stmt *stmt = db12_new_stmt(parser->arena, STMT_ASSIGN, line);
    store(parser, stmt, location, value);
    return stmt;
}

/* "print" expression */
static void parse_print(Parser *parser, Stmt *stmt) {
    stmt->values[0] = db12_as_text(parser->arena, db12_parse_expression(parser));
}

/* "input" location */
static void parse_input(Parser *parser, Stmt *stmt) {
    Expr *value = db12_new_expr(parser->arena, EXPR_INPUT, NULL, NULL);
    store(parser, stmt, db12_parse_location(parser), value);
}

/* "read" location */
static void parse_read(Parser *parser, Stmt *stmt) {
    Expr *value = db12_new_expr(parser->arena, EXPR_READ, NULL, NULL);
    store(parser, stmt, db12_parse_location(parser), value);
}

/* "bload" location "," expression "," expression */
static void parse_bload(Parser *parser, Stmt *stmt) {
    Expr *location = db12_parse_location(parser);
    Expr *file = parse_after_comma(parser);
    Expr *count = parse_after_comma(parser);
    store(parser, stmt, location, db12_new_expr(parser->arena, EXPR_BLOAD, file, count));
}

/* "redim" variable "," expression */
static void parse_redim(Parser *parser, Stmt *stmt) {
    stmt->target = db12_parse_variable(parser);
    stmt->values[0] = parse_after_comma(parser);
    VEC_PUSH(parser->arena, parser->redimmed, stmt->target->variable);
}

/* passed = [expression "," expression "," expression "," expression] */
static void parse_passed(Parser *parser, Stmt *stmt, int first_implied_slot) {
    size_t offset = parser->cursor.token.offset, count = 0;
    db12_pass_slots(parser->arena, parser->program, stmt, first_implied_slot);
    VEC_PUSH(parser->arena, parser->copies, stmt);
    if (dumb_at_statement_end(&parser->cursor))
        return;
    do
        stmt->values[count++ % PASSED_VALUES] = db12_parse_expression(parser);
    while (dumb_accept(&parser->cursor, ","));
    if (count != PASSED_VALUES && dumb_at_statement_end(&parser->cursor))
        dumb_error(&parser->cursor, offset, "'%s' takes four values or none, but this has %zu",
                   stmt->kind == STMT_CALL ? "call" : "return", count);
}

/* "call" label passed */
static void parse_call(Parser *parser, Stmt *stmt) {
    DumbToken name = dumb_expect_name(&parser->cursor, "a label");
    stmt->offset = name.offset;
    stmt->label = db12_find_label(parser, name);
    stmt->label->is_called = true;
    if (!parser->cursor.guard.has_failed)
        VEC_PUSH(parser->arena, parser->calls, stmt);
    parse_passed(parser, stmt, SLOT_Q);
}

/* "return" passed */
static void parse_return(Parser *parser, Stmt *stmt) {
    parse_passed(parser, stmt, SLOT_W);
}

/* ("break" | "continue") [label] */
static void parse_jump(Parser *parser, Stmt *stmt) {
    DumbToken name = {.offset = stmt->offset};
    if (!dumb_at_statement_end(&parser->cursor))
        name = dumb_expect_name(&parser->cursor, "the label of a loop");
    Suggestion suggestion = {.word = name.text};
    for (size_t i = parser->open.count; i--;) {
        const Stmt *loop = parser->open.items[i].stmt;
        if (loop->kind != STMT_LOOP)
            continue;
        if (!name.text.length)
            return;
        for (const Label *label = loop->loop_label; label; label = label->above) {
            if (slice_equals(label->name, name.text))
                return;
            suggestion_offer(&suggestion, label->name);
        }
        stmt->levels++;
    }
    if (name.text.length)
        dumb_error(&parser->cursor, name.offset, "no loop around this line has the label '%.*s'%s",
                   SLICE_ARGS(name.text), suggestion_text(parser->arena, &suggestion));
    else
        dumb_error(&parser->cursor, name.offset, "'%s' is not inside a loop",
                   stmt->kind == STMT_BREAK ? "break" : "continue");
}

/* The rest are: keyword [expression {"," expression}] */
static const SimpleRule rules[] = {
    {"print", parse_print, .kind = STMT_PRINT},
    {"write", .kind = STMT_WRITE, .value_count = 1},
    {"input", parse_input, .kind = STMT_ASSIGN},
    {"read", parse_read, .kind = STMT_ASSIGN},
    {"redim", parse_redim, .kind = STMT_REDIM},
    {"call", parse_call, .kind = STMT_CALL},
    {"return", parse_return, .kind = STMT_RETURN},
    {"break", parse_jump, .kind = STMT_BREAK},
    {"continue", parse_jump, .kind = STMT_CONTINUE},
    {"end", .kind = STMT_END},
    {"goto", .kind = STMT_GOTO, .value_count = 2},
    {"color", .kind = STMT_COLOR, .value_count = 1},
    {"bsave", .kind = STMT_BSAVE, .value_count = 2},
    {"bload", parse_bload, .kind = STMT_ASSIGN},
    {"run", .kind = STMT_RUN, .value_count = 1},
};

/* Turns `x = x + a + b` into `x = x + (a + b)`, which can work on x in place. */
static Expr *bring_target_forward(Expr *value, const Variable *target) {
    if (value->kind != EXPR_BINARY || !db12_operations[value->op].is_associative)
        return value;
    Expr **innermost = &value;
    while ((*innermost)->left->kind == EXPR_BINARY && (*innermost)->left->op == value->op)
        innermost = &(*innermost)->left;
    Expr *update = *innermost;
    if (update->left->variable != target)
        return value;
    *innermost = update->right;
    update->right = value;
    return update;
}

/* location assign expression */
static void parse_assignment(Parser *parser, Stmt *stmt) {
    stmt->target = db12_parse_location(parser);
    if (!dumb_accept_assign(&parser->cursor))
        dumb_expected(&parser->cursor, "'='");
    stmt->values[0] = db12_parse_expression(parser);
    if (stmt->target->kind == EXPR_VARIABLE) {
        stmt->values[0] = bring_target_forward(stmt->values[0], stmt->target->variable);
        VEC_PUSH(parser->arena, parser->copies, stmt);
    }
}

/* It decides what a word such as `color`, which is not reserved, stands for. */
static bool at_assignment(const DumbCursor *cursor) {
    DumbToken next = dumb_peek(cursor);
    return cursor->token.kind == DUMB_NAME &&
           (dumb_token_is(next, "=") || dumb_token_is(next, ":=") || dumb_token_is(next, "<-") ||
            dumb_token_is(next, "["));
}

static void parse_by_rule(Parser *parser, Stmt *stmt, const SimpleRule *rule) {
    stmt->kind = rule->kind;
    parser->program->runs_file |= rule->kind == STMT_RUN;
    if (rule->parse)
        rule->parse(parser, stmt);
    for (int i = 0; i < rule->value_count; i++)
        stmt->values[i] = i ? parse_after_comma(parser) : db12_parse_expression(parser);
}

static void report_no_statement(Parser *parser) {
    static const char *const pairs[] = {"else if",   "end if",    "end for",
                                        "end while", "end until", "end select"};
    DumbCursor *cursor = &parser->cursor;
    DumbToken token = cursor->token;
    Suggestion suggestion = {.word = token.text};
    for (size_t i = 0; token.kind == DUMB_NAME && i < COUNT_OF(rules); i++)
        suggestion_offer(&suggestion, slice_of(rules[i].keyword));
    for (size_t i = 0; token.kind == DUMB_NAME && i < COUNT_OF(pairs); i++)
        suggestion_offer(&suggestion, slice_of(pairs[i]));
    if (dumb_at(cursor, "dim"))
        dumb_error(cursor, token.offset, "'dim' must come before the first statement");
    else if (suggestion.best.length)
        dumb_error(cursor, token.offset, "expected a statement, found '%.*s'%s",
                   SLICE_ARGS(token.text), suggestion_text(parser->arena, &suggestion));
    else
        dumb_expected(cursor, "a statement");
}

static bool at_variable(const Parser *parser) {
    DumbToken token = parser->cursor.token;
    return token.kind == DUMB_NAME &&
           (token.text.length == 1 || map_has(&parser->global_numbers, token.text));
}

Stmt *db12_parse_simple(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    Stmt *stmt = db12_new_stmt(parser->arena, STMT_ASSIGN, dumb_line(cursor));
    stmt->offset = cursor->token.offset;
    bool assigns = at_assignment(cursor);
    for (size_t i = 0; !assigns && i < COUNT_OF(rules); i++)
        if (dumb_accept(cursor, rules[i].keyword)) {
            parse_by_rule(parser, stmt, &rules[i]);
            return stmt;
        }
    if (!assigns && !at_variable(parser)) {
        report_no_statement(parser);
        return NULL;
    }
    parse_assignment(parser, stmt);
    return stmt;
}
