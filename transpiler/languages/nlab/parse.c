#include "languages/nlab/parser.h"

#include "base/limits.h"
#include "base/suggest.h"
#include "languages/nlab/remarks.h"

const NlabOperatorRow nlab_operators[OPERATOR_COUNT] = {
    [OPERATOR_NOT] = {"U-NOT", 1, "is_zero", false},
    [OPERATOR_EIGHTCOUNT] = {"U-EIGHTCOUNT", 1, "eightcount", false},
    [OPERATOR_AND] = {"B-AND", 2, "both", true},
    [OPERATOR_OR] = {"B-OR", 2, "either", true},
    [OPERATOR_GREATER] = {"B-GREATER", 2, "greater", false},
    [OPERATOR_LESS] = {"B-LESS", 2, "less", false},
    [OPERATOR_EQUALS] = {"B-EQUALS", 2, "equals", false},
    [OPERATOR_ADD] = {"B-ADD", 2, "add", true},
    [OPERATOR_TIMES] = {"B-TIMES", 2, "times", true},
};

typedef struct {
    const char *keyword;
    NlabStmtKind kind;
    void (*parse)(NlabCursor *cursor, NlabStmt *statement); /* what follows the keyword */
} Instruction;

typedef VEC(const NlabExpr *) Stack;

static const Instruction *instruction_here(const NlabCursor *cursor);
static void parse_instruction_list(NlabCursor *cursor, NlabBlock *block, const char *opener,
                                   int line);

static int line_here(const NlabCursor *cursor) {
    return source_line_at(cursor->lexer.source, cursor->token.offset);
}

static NlabExpr *new_expr(const NlabCursor *cursor, NlabExprKind kind) {
    NlabExpr *expr = NEW(cursor->lexer.arena, NlabExpr);
    expr->kind = kind;
    return expr;
}

/* A 0 is an error only if the instruction runs. */
static int64_t parse_positive(NlabCursor *cursor, const char *what) {
    size_t offset = cursor->token.offset;
    int64_t value = nlab_expect_integer(cursor, what);
    if (!value)
        warning_at(cursor->guard.diagnostics, offset, "%s must be at least 1", what);
    return value;
}

/* indices = ":" | integer [":" integer] */
static NlabIndices parse_indices(NlabCursor *cursor, const char *what) {
    if (nlab_accept(cursor, ":"))
        return (NlabIndices){NLAB_ALL, NLAB_ALL};
    int64_t first = parse_positive(cursor, what);
    return (NlabIndices){first, nlab_accept(cursor, ":") ? parse_positive(cursor, what) : first};
}

/* range = ["[" indices "," indices "]"] */
static bool parse_range(NlabCursor *cursor, NlabIndices *rows, NlabIndices *columns) {
    *rows = *columns = (NlabIndices){NLAB_ALL, NLAB_ALL};
    if (!nlab_accept(cursor, "["))
        return false;
    *rows = parse_indices(cursor, "a row number");
    nlab_expect(cursor, ",");
    *columns = parse_indices(cursor, "a column number");
    nlab_expect(cursor, "]");
    return true;
}

/* operand = integer | variable range */
static const NlabExpr *parse_operand(NlabCursor *cursor) {
    NlabExpr *expr = new_expr(cursor, NLAB_INTEGER);
    if (cursor->token.kind == NLAB_TOKEN_INTEGER) {
        expr->integer = nlab_expect_integer(cursor, "a number");
    } else {
        expr->name = nlab_expect_name(cursor);
        expr->kind = parse_range(cursor, &expr->rows, &expr->columns) ? NLAB_INDEX : NLAB_VARIABLE;
    }
    return expr;
}

static void report_unknown_operator(NlabCursor *cursor) {
    if (instruction_here(cursor) || nlab_at(cursor, "}")) {
        nlab_error(cursor, cursor->previous_end, "expected ';' to end the SET");
        return;
    }
    Suggestion suggestion = {.word = cursor->token.text};
    for (size_t i = 0; i < OPERATOR_COUNT; i++)
        suggestion_offer(&suggestion, slice_of(nlab_operators[i].spelling));
    nlab_expected(cursor, "a variable, a number, an operator or ';'",
                  suggestion_text(cursor->lexer.arena, &suggestion));
}

/* operator = "U-NOT" | "U-EIGHTCOUNT" | "B-AND" | ... */
static void parse_operator(NlabCursor *cursor, Stack *stack) {
    NlabOperatorKind op = 0;
    while (op < OPERATOR_COUNT && !nlab_at(cursor, nlab_operators[op].spelling))
        op++;
    if (op == OPERATOR_COUNT) {
        report_unknown_operator(cursor);
        return;
    }
    const NlabOperatorRow *row = &nlab_operators[op];
    size_t offset = nlab_advance(cursor).offset;
    if (!stack->items || stack->count < row->arity) {
        nlab_error(cursor, offset, "%s needs %s on the stack, but there is %s", row->spelling,
                   row->arity == 1 ? "a value" : "two values", stack->count ? "one" : "none");
        return;
    }
    NlabExpr *expr = new_expr(cursor, NLAB_OPERATION);
    expr->op = op;
    for (size_t i = row->arity; i-- > 0;)
        expr->operands[i] = stack->items[--stack->count];
    stack->items[stack->count++] = expr;
}

/* polish_list = {operand | operator} ";" */
static const NlabExpr *parse_polish_list(NlabCursor *cursor) {
    Stack stack = {0};
    for (int operators = 0; !cursor->guard.has_failed && !nlab_at(cursor, ";");) {
        NlabToken token = cursor->token;
        if (token.kind == NLAB_TOKEN_INTEGER || token.kind == NLAB_TOKEN_VARIABLE) {
            const NlabExpr *operand = parse_operand(cursor);
            VEC_PUSH(cursor->lexer.arena, stack, operand);
        } else {
            parse_operator(cursor, &stack);
            operators++;
        }
        if (operators > MAX_OPERATORS || stack.count > MAX_OPERATORS + 1)
            nlab_error(
                cursor, token.offset,
                "this expression is past the limit of %d operators, which bounds its nesting",
                MAX_OPERATORS);
    }
    if (stack.count != 1)
        nlab_error(cursor, cursor->token.offset,
                   "SET must leave exactly one value on the stack, but this leaves %zu",
                   stack.count);
    nlab_accept(cursor, ";");
    return stack.count ? stack.items[0] : NULL;
}

/* set = "SET" variable ":=" polish_list */
static void parse_set(NlabCursor *cursor, NlabStmt *statement) {
    statement->name = nlab_expect_name(cursor);
    nlab_expect(cursor, ":=");
    statement->value = parse_polish_list(cursor);
}

/* print = "PRINT" (variable | string) */
static void parse_print(NlabCursor *cursor, NlabStmt *statement) {
    if (cursor->token.kind == NLAB_TOKEN_VARIABLE) {
        statement->name = nlab_expect_name(cursor);
    } else {
        statement->kind = NLAB_PRINT_TEXT;
        statement->text = nlab_expect_string(cursor, "a variable or a string");
    }
}

/* size = integer integer */
static NlabExpr *parse_size(NlabCursor *cursor, NlabExprKind kind) {
    NlabExpr *expr = new_expr(cursor, kind);
    expr->row_count = parse_positive(cursor, "the count of rows");
    expr->column_count = parse_positive(cursor, "the count of columns");
    return expr;
}

/* ones = "ONES" size variable */
static void parse_ones(NlabCursor *cursor, NlabStmt *statement) {
    statement->value = parse_size(cursor, NLAB_ONES);
    statement->name = nlab_expect_name(cursor);
}

/* rand = "RAND" size integer variable */
static void parse_rand(NlabCursor *cursor, NlabStmt *statement) {
    NlabExpr *expr = parse_size(cursor, NLAB_RAND);
    expr->maximum = nlab_expect_integer(cursor, "the highest value");
    statement->value = expr;
    statement->name = nlab_expect_name(cursor);
}

/* read = "READ" string variable */
static void parse_read(NlabCursor *cursor, NlabStmt *statement) {
    NlabExpr *expr = new_expr(cursor, NLAB_READ);
    expr->file = nlab_expect_string(cursor, "a file's name in quotes");
    statement->value = expr;
    statement->name = nlab_expect_name(cursor);
}

/* remove = "RMV" variable range */
static void parse_remove(NlabCursor *cursor, NlabStmt *statement) {
    statement->name = nlab_expect_name(cursor);
    size_t offset = cursor->token.offset;
    parse_range(cursor, &statement->rows, &statement->columns);
    if (statement->rows.first != NLAB_ALL && statement->columns.first != NLAB_ALL)
        nlab_error(cursor, offset,
                   "RMV removes whole rows or whole columns, so one index must be ':'");
}

/* Skips what is left of a faulty instruction. */
static void recover(NlabCursor *cursor) {
    if (!cursor->guard.has_failed)
        return;
    while (!cursor->guard.gave_up && cursor->token.kind != NLAB_TOKEN_END &&
           !instruction_here(cursor) && !nlab_at(cursor, "{") && !nlab_at(cursor, "}"))
        nlab_advance(cursor);
    cursor->guard.has_failed = false;
}

/* block = "{" instruction_list. A missing brace is taken as read. */
static void parse_block(NlabCursor *cursor, NlabStmt *statement, const char *opener) {
    nlab_expect(cursor, "{");
    if (cursor->guard.has_failed) {
        recover(cursor);
        nlab_accept(cursor, "{");
    }
    guard_enter(&cursor->guard, cursor->previous_end - 1,
                "this is past the nesting limit of %d blocks");
    statement->comment = nlab_take_own_comment(cursor);
    parse_instruction_list(cursor, &statement->body, opener, statement->line);
    guard_leave(&cursor->guard);
}

/* loop = "LOOP" variable integer block */
static void parse_loop(NlabCursor *cursor, NlabStmt *statement) {
    statement->name = nlab_expect_name(cursor);
    statement->count = nlab_expect_integer(cursor, "the loop's count as a number");
    parse_block(cursor, statement, "LOOP");
}

static const Instruction instructions[] = {
    {"SET", NLAB_SET, parse_set},    {"PRINT", NLAB_PRINT, parse_print},
    {"LOOP", NLAB_LOOP, parse_loop}, {"ONES", NLAB_SET, parse_ones},
    {"RAND", NLAB_SET, parse_rand},  {"RMV", NLAB_REMOVE, parse_remove},
    {"READ", NLAB_SET, parse_read},
};

static const Instruction *instruction_here(const NlabCursor *cursor) {
    for (size_t i = 0; i < COUNT_OF(instructions); i++)
        if (nlab_at(cursor, instructions[i].keyword))
            return &instructions[i];
    return NULL;
}

/* A misspelt LOOP still has a block, whose closing brace must not end the one around it. */
static void skip_unknown_instruction(NlabCursor *cursor) {
    Suggestion suggestion = {.word = cursor->token.text};
    for (size_t i = 0; i < COUNT_OF(instructions); i++)
        suggestion_offer(&suggestion, slice_of(instructions[i].keyword));
    NlabStmt stray = {.line = line_here(cursor)};
    nlab_expected(cursor, "an instruction or '}'",
                  suggestion_text(cursor->lexer.arena, &suggestion));
    recover(cursor);
    if (nlab_at(cursor, "{"))
        parse_block(cursor, &stray, "block");
}

/* instruction = print | set | ones | rand | read | remove | loop */
static void parse_instruction(NlabCursor *cursor, NlabBlock *block) {
    const Instruction *instruction = instruction_here(cursor);
    if (!instruction) {
        skip_unknown_instruction(cursor);
        return;
    }
    NlabStmt *statement = NEW(cursor->lexer.arena, NlabStmt);
    statement->kind = instruction->kind;
    statement->line = line_here(cursor);
    nlab_advance(cursor);
    instruction->parse(cursor, statement);
    recover(cursor);
    if (statement->kind == NLAB_LOOP)
        nlab_take_closing_comment(cursor, statement);
    else
        statement->comment = nlab_take_own_comment(cursor);
    VEC_PUSH(cursor->lexer.arena, *block, statement);
}

/* instruction_list = {instruction} "}" */
static void parse_instruction_list(NlabCursor *cursor, NlabBlock *block, const char *opener,
                                   int line) {
    while (!cursor->guard.gave_up) {
        nlab_add_remarks(cursor, block);
        if (nlab_accept(cursor, "}"))
            return;
        if (cursor->token.kind == NLAB_TOKEN_END) {
            nlab_error(cursor, cursor->previous_end, "expected '}' to close the %s of line %d",
                       opener, line);
            cursor->guard.gave_up = true;
        } else {
            parse_instruction(cursor, block);
        }
    }
}

/* program = "BEGIN" block */
NlabProgram nlab_parse(const Source *source, Diagnostics *diagnostics) {
    NlabCursor cursor = {.lexer = {.arena = diagnostics->arena, .source = source},
                         .guard = {.diagnostics = diagnostics}};
    nlab_advance(&cursor);
    NlabProgram program = {.comment = nlab_take_opening_comment(&cursor),
                           .line = line_here(&cursor)};
    if (!nlab_accept(&cursor, "BEGIN")) {
        Suggestion suggestion = {.word = cursor.token.text};
        suggestion_offer(&suggestion, slice_of("BEGIN"));
        nlab_expected(&cursor, "'BEGIN'", suggestion_text(diagnostics->arena, &suggestion));
        cursor.guard.gave_up |= cursor.token.kind == NLAB_TOKEN_END;
    }
    NlabStmt whole = {.line = program.line};
    parse_block(&cursor, &whole, "BEGIN");
    if (cursor.token.kind != NLAB_TOKEN_END)
        nlab_expected(&cursor, "nothing after the '}' that closes BEGIN", "");
    nlab_add_remarks(&cursor, &whole.body);
    program.body = whole.body;
    program.inner_comment = whole.comment;
    return program;
}
