/* The top level: constants, globals and functions. */
#include "languages/dumbbasic/db14/parser.h"

#include <string.h>

static Variable *declare_variable(Parser *parser, DumbToken name, Storage storage) {
    Variable *variable = db14_new_variable(parser, name.text, storage);
    db14_declare_name(parser, name, (Symbol){.variable = variable});
    return variable;
}

/* <dim> => "dim" <item> { ";" <item> }
 * <item> => [ "static" ] <identifier> { "[" <const_expr> "]" } */
void db14_parse_dim(Parser *parser, Variables *variables, Storage storage) {
    DumbCursor *cursor = &parser->cursor;
    do {
        if (storage == STORAGE_GLOBAL && dumb_at(cursor, "static"))
            db14_name_error(parser, cursor->token.offset, "only a function has 'static' variables");
        Storage own = dumb_accept(cursor, "static") ? STORAGE_STATIC : storage;
        Variable *variable = declare_variable(parser, dumb_expect_name(cursor, "a name"), own);
        VEC_PUSH(parser->arena, *variables, variable);
        while (dumb_accept(cursor, "[") && dumb_count_operator(cursor)) {
            VEC_PUSH(parser->arena, variable->extents, db14_parse_constant(parser));
            dumb_expect(cursor, "]");
        }
    } while (db14_accept_separator(parser, "';' between names"));
}

/* "const" <identifier> <assign> <const_expr> */
static void parse_const(Parser *parser) {
    DumbToken name = dumb_expect_name(&parser->cursor, "a name");
    if (!dumb_accept_assign(&parser->cursor))
        dumb_expected(&parser->cursor, "'='");
    Expr *value = db14_parse_constant(parser);
    Variable *constant = declare_variable(parser, name, STORAGE_CONSTANT);
    constant->value = value;
    VEC_PUSH(parser->arena, parser->program->globals, constant);
}

typedef VEC(DumbToken) Names;

/* "(" [ <identifier> { ";" <identifier> } ] ")" */
static Names parse_parameters(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    Names names = {0};
    if (!dumb_expect(cursor, "(") || dumb_accept(cursor, ")"))
        return names;
    do
        VEC_PUSH(parser->arena, names, dumb_expect_name(cursor, "the name of a parameter"));
    while (db14_accept_separator(parser, "';' between parameters"));
    if (names.count > MAX_PARAMETERS)
        dumb_error(cursor, names.items[MAX_PARAMETERS].offset,
                   "too many parameters; the limit is %d", MAX_PARAMETERS);
    dumb_expect(cursor, ")");
    return names;
}

static Function *declare_function(Parser *parser, DumbToken name, size_t arity) {
    Function *function = NEW(parser->arena, Function);
    function->name = arena_copy(parser->arena, name.text.bytes, name.text.length);
    function->line = dumb_line(&parser->cursor);
    function->arity = arity;
    db14_declare_name(parser, name, (Symbol){.function = function});
    return function;
}

/* The function that an earlier `declare` named, or else a new one. */
static Function *define_function(Parser *parser, DumbToken name, size_t arity) {
    const Symbol *known = db14_find_name(parser, name.text);
    Function *function = known ? known->function : NULL;
    if (!function || function->is_defined)
        function = declare_function(parser, name, arity);
    else if (function->arity != arity)
        db14_name_error(parser, name.offset,
                        "'%s' has %zu parameter%s here, but is declared with %zu on line %d",
                        function->name, arity, arity == 1 ? "" : "s", function->arity,
                        function->line);
    function->is_defined = true;
    return function;
}

/* "declare" <identifier> "(" <params> ")" */
static Function *parse_declare(Parser *parser) {
    DumbToken name = dumb_expect_name(&parser->cursor, "the name of a function");
    return declare_function(parser, name, parse_parameters(parser).count);
}

static const char *joined_comments(Parser *parser, const char *first, const char *second) {
    return first && second ? arena_format(parser->arena, "%s\n%s", first, second)
           : first         ? first
                           : second;
}

/* The comments of a line go to its first variable. Only a variable that is alone on its line, with
 * a comment beside it, can take that along to where it is first assigned. */
static void parse_local_dim(Parser *parser, Variables *locals) {
    DumbCursor *cursor = &parser->cursor;
    const char *above = dumb_take_comments(cursor);
    size_t first = locals->count;
    dumb_advance(cursor);
    db14_parse_dim(parser, locals, STORAGE_LOCAL);
    const char *comment = joined_comments(parser, above, dumb_take_comments(cursor));
    locals->items[first]->comment = comment;
    for (size_t i = first; i < locals->count; i++)
        locals->items[i]->stays_at_top = above || (comment && locals->count > first + 1);
    dumb_end_line(cursor);
}

/* <variables> => { <dim> <nl> } */
static void parse_locals(Parser *parser, Function *function) {
    db14_skip_paragraphs(parser, &function->body);
    while (dumb_at(&parser->cursor, "dim")) {
        parse_local_dim(parser, &function->locals);
        db14_skip_paragraphs(parser, &function->body);
    }
}

/* "function" <identifier> "(" <params> ")" <nl> <variables> <statements> "end" "function" */
static Function *parse_function(Parser *parser, DumbToken keyword) {
    DumbToken name = dumb_expect_name(&parser->cursor, "the name of a function");
    Names parameters = parse_parameters(parser);
    Function *function = parser->function = define_function(parser, name, parameters.count);
    function->line = source_line_at(parser->cursor.guard.diagnostics->source, keyword.offset);
    size_t outer_count = parser->symbols.count;
    for (size_t i = 0; i < parameters.count; i++) {
        Variable *parameter = declare_variable(parser, parameters.items[i], STORAGE_LOCAL);
        parameter->is_parameter = true;
        VEC_PUSH(parser->arena, function->parameters, parameter);
    }
    function->comment = joined_comments(parser, function->comment, db14_end_head(parser));
    parse_locals(parser, function);
    db14_parse_statements(parser, IN_FUNCTION, &function->body);
    function->end_line = dumb_line(&parser->cursor);
    db14_close_construct(parser, IN_FUNCTION, keyword);
    db14_close_scope(parser, outer_count);
    function->index = parser->program->functions.count;
    VEC_PUSH(parser->arena, parser->program->functions, function);
    parser->function = NULL;
    return function;
}

static void check_order(Parser *parser, DumbToken keyword, Section section) {
    if (section < parser->section)
        db14_name_error(parser, keyword.offset,
                        "this '%.*s' is too late: a program has its constants, then its globals, "
                        "then its functions",
                        SLICE_ARGS(keyword.text));
    else
        parser->section = section;
}

/* Returns where the comments of what it parsed belong, or NULL. */
static const char **parse_item(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    Variables *globals = &parser->program->globals;
    DumbToken keyword = cursor->token;
    size_t first_new = globals->count;
    if (dumb_accept(cursor, "function")) {
        check_order(parser, keyword, FUNCTIONS);
        return &parse_function(parser, keyword)->comment;
    }
    if (dumb_accept(cursor, "declare")) {
        check_order(parser, keyword, FUNCTIONS);
        return &parse_declare(parser)->comment;
    }
    if (dumb_accept(cursor, "const")) {
        check_order(parser, keyword, CONSTANTS);
        parse_const(parser);
    } else if (dumb_accept(cursor, "dim")) {
        check_order(parser, keyword, GLOBALS);
        db14_parse_dim(parser, globals, STORAGE_GLOBAL);
    } else {
        dumb_expected(cursor, "'function', 'declare', 'dim' or 'const'");
    }
    return globals->count > first_new ? &globals->items[first_new]->comment : NULL;
}

static void add_opening_paragraph(Parser *parser, const char *paragraph) {
    const char **comment = &parser->program->comment;
    if (paragraph)
        *comment =
            *comment ? arena_format(parser->arena, "%s\n\n%s", *comment, paragraph) : paragraph;
}

static bool may_be_licence(const char *comment) {
    enum { MAX_ITEM_COMMENT_LINES = 3 };
    static const char *const words[] = {"opyright", "OPYRIGHT", "icence", "icense", "ICENSE"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strstr(comment, words[i]))
            return true;
    int lines = 1;
    for (; *comment; comment++)
        lines += *comment == '\n';
    return lines > MAX_ITEM_COMMENT_LINES;
}

/* Comments that a blank line parts from the first item are about the whole program. So are those
 * right above it, if they may be a licence, or if it only declares a function that may come
 * anywhere. Returns the others. */
static const char *parse_opening_comments(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    for (; cursor->token.kind == DUMB_NEWLINE; dumb_end_line(cursor))
        if (dumb_at_blank_line(cursor))
            add_opening_paragraph(parser, dumb_take_comments(cursor));
    const char *last = dumb_take_comments(cursor);
    bool is_only_one = !parser->program->comment;
    if (!last || !(may_be_licence(last) || (is_only_one && dumb_at(cursor, "declare"))))
        return last;
    add_opening_paragraph(parser, last);
    return NULL;
}

/* <program> => <constants> <globals> <functions> */
static void parse_program(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    const char *first = parse_opening_comments(parser);
    while (cursor->token.kind != DUMB_END) {
        if (cursor->token.kind != DUMB_NEWLINE) {
            const char *above = first ? first : dumb_take_comments(cursor);
            const char **comment = parse_item(parser);
            first = NULL;
            const char *beside = dumb_take_comments(cursor);
            if (comment)
                *comment =
                    joined_comments(parser, joined_comments(parser, above, *comment), beside);
        }
        if (!parser->left_unclosed)
            dumb_end_line(cursor);
        parser->left_unclosed = false;
    }
    parser->program->closing_comment = dumb_take_comments(cursor);
}

static void check_functions(Parser *parser) {
    for (size_t i = 0; i < parser->symbols.count; i++) {
        const Symbol *symbol = &parser->symbols.items[i];
        if (symbol->function && !symbol->function->is_defined && symbol->function->callers.count &&
            symbol->hidden == MAP_ABSENT && db14_find_name(parser, symbol->name) == symbol)
            db14_name_error(parser, symbol->offset, "'%s' is declared but never defined",
                            symbol->function->name);
    }
    const Symbol *entry = db14_find_name(parser, slice_of("program"));
    if (!entry || !entry->function)
        db14_name_error(parser, NO_POSITION, "there is no 'function program' to start from");
    else if (entry->function->arity > 1)
        db14_name_error(parser, entry->offset,
                        "'program' takes nothing, or one parameter for the command line");
    else
        parser->program->entry = entry->function;
}

Program *db14_parse(Diagnostics *diagnostics) {
    Parser parser = {.arena = diagnostics->arena,
                     .cursor = dumb_start(&db14_lexicon, diagnostics),
                     .program = NEW(diagnostics->arena, Program)};
    db14_declare_library(&parser);
    parse_program(&parser);
    check_functions(&parser);
    return parser.program;
}
