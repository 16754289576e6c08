/* Lists of statements: their comments, the lines that close them, and recovery when one is left
 * open. */
#include "languages/dumbbasic/db14/parser.h"

static const char *const openers[] = {[IN_FUNCTION] = "function",
                                      [IN_IF] = "if",
                                      [IN_DO] = "do",
                                      [IN_FOR] = "for",
                                      [IN_SELECT] = "select"};

typedef struct {
    const char *phrase;
    Construct construct;
    bool closes; /* or it starts another part of the construct */
} Boundary;

/* A construct's usual closer comes first. */
static const Boundary boundaries[] = {
    {"end function", IN_FUNCTION, true},
    {"function", IN_FUNCTION, false},
    {"end if", IN_IF, true},
    {"fi", IN_IF, true},
    {"else", IN_IF, false},
    {"loop", IN_DO, true},
    {"next", IN_FOR, true},
    {"end for", IN_FOR, true},
    {"end select", IN_SELECT, true},
    {"case", IN_SELECT, false},
    {"and case", IN_SELECT, false},
};

Stmt *db14_new_statement(Parser *parser, StmtKind kind, int line) {
    Stmt *statement = NEW(parser->arena, Stmt);
    statement->kind = kind;
    statement->line = line;
    return statement;
}

Stmt *db14_new_assignment(Parser *parser, Expr *target, Expr *value, int line) {
    Stmt *statement = db14_new_statement(parser, STMT_ASSIGN, line);
    statement->target = target;
    statement->value = value;
    Variable *root = root_variable(target);
    if (root)
        root->is_changed = true;
    return statement;
}

static void add_comment(Parser *parser, Block *block, const char *comment) {
    VEC_PUSH(parser->arena, *block, db14_new_statement(parser, STMT_COMMENT, 0));
    VEC_LAST(*block)->comment = comment;
}

void db14_keep_comments(Parser *parser, Block *block) {
    const char *comment = dumb_take_comments(&parser->cursor);
    if (comment)
        add_comment(parser, block, comment);
}

void db14_skip_paragraphs(Parser *parser, Block *block) {
    for (; parser->cursor.token.kind == DUMB_NEWLINE; dumb_end_line(&parser->cursor)) {
        if (dumb_at_blank_line(&parser->cursor)) {
            db14_keep_comments(parser, block);
            add_comment(parser, block, NULL);
        }
    }
}

void db14_skip_empty_lines(Parser *parser, Block *block) {
    db14_skip_paragraphs(parser, block);
    db14_keep_comments(parser, block);
}

const char *db14_end_head(Parser *parser) {
    const char *comment = dumb_take_comments(&parser->cursor);
    dumb_end_line(&parser->cursor);
    return comment;
}

static const Boundary *boundary_here(const Parser *parser) {
    for (size_t i = 0; parser->cursor.token.kind == DUMB_KEYWORD && i < COUNT_OF(boundaries); i++)
        if (dumb_at(&parser->cursor, boundaries[i].phrase))
            return &boundaries[i];
    return NULL;
}

/* The comment beside a simple statement is its own; one beside a closer follows the block. */
static void parse_line(Parser *parser, Block *block) {
    size_t first = block->count;
    db14_parse_statement(parser, block);
    Stmt *last = block->count > first ? VEC_LAST(*block) : NULL;
    if (last && last->kind != STMT_LOOP && !last->comment &&
        last->line == dumb_line(&parser->cursor))
        last->comment = dumb_take_comments(&parser->cursor);
    db14_keep_comments(parser, block);
    if (!parser->left_unclosed)
        dumb_end_line(&parser->cursor);
    parser->left_unclosed = false;
}

/* <statements> => { <statement> <nl> } */
void db14_parse_statements(Parser *parser, Construct construct, Block *block) {
    DumbCursor *cursor = &parser->cursor;
    parser->open[construct]++;
    for (db14_skip_empty_lines(parser, block); cursor->token.kind != DUMB_END;
         db14_skip_empty_lines(parser, block)) {
        const Boundary *boundary = boundary_here(parser);
        if (!boundary) {
            parse_line(parser, block);
        } else if (parser->open[boundary->construct]) {
            break;
        } else {
            dumb_error(cursor, cursor->token.offset, "this '%s' has no '%s' block to belong to",
                       boundary->phrase, openers[boundary->construct]);
            dumb_end_line(cursor);
        }
    }
    parser->open[construct]--;
}

bool db14_close_construct(Parser *parser, Construct construct, DumbToken opener) {
    const Boundary *boundary = boundary_here(parser);
    if (boundary && boundary->construct == construct && boundary->closes)
        return dumb_accept(&parser->cursor, boundary->phrase);
    for (boundary = boundaries; boundary->construct != construct;)
        boundary++;
    dumb_unclosed(&parser->cursor, opener, boundary->phrase);
    parser->left_unclosed = true;
    return false;
}
