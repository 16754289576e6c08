/* The words and marks of the language, and its expressions. */
#include "languages/dumbbasic/db12/parser.h"

/* Literals below this are written as they are in C; the runtime calls them small. */
#define MIN_BIG ((uint64_t)1 << 62)

/* After "@" a number runs on over letters, so that "@B12" is one fault and not two tokens. */
static size_t number_length(const char *text) {
    if (!is_digit(*text) && *text != '@')
        return 0;
    size_t length = 1;
    while (*text == '@' ? is_word_char(text[length]) : is_digit(text[length]))
        length++;
    return length;
}

static const char *const keywords[] = {
    "and",  "break", "call",  "case",  "continue", "dim",    "do",     "downto",
    "else", "end",   "fi",    "for",   "if",       "input",  "loop",   "next",
    "not",  "or",    "print", "read",  "redim",    "repeat", "return", "select",
    "step", "then",  "to",    "until", "wend",     "while",  "write",  NULL};

static const char *const symbols[] = {
    ":",  ",", "(",  ")",  "[",  "]", "=",  ":=", "<-", "\\/", "/\\", "||", "&&", "==",
    "<>", "#", "!=", "~=", ">=", ">", "<=", "<",  "|",  "?",   "&",   "<<", ">>", "+",
    "-",  ".", "##", "$",  "*",  "/", "%",  "//", "%%", "^",   "**",  "~",  "!",  NULL};

const DumbLexicon db12_lexicon = {.keywords = keywords,
                                  .symbols = symbols,
                                  .line_comment = ";",
                                  .has_brace_comments = true,
                                  .number_length = number_length};

typedef enum {
    EXPRESSION = 1,
    BOOLEAN,
    CLAUSE,
    PREDICATE,
    RELATION,
    OR,
    XOR,
    AND,
    SHIFT,
    SIMPLE,
    TERM,
    FACTOR,
} Level;

/* clang-format off */
static const DumbOperator binary_operators[] = {
    {"^", FACTOR, OP_POWER},            {"**", FACTOR, OP_POWER},
    {"*", TERM, OP_MULTIPLY},           {"/", TERM, OP_DIVIDE},           {"%", TERM, OP_MODULO},
    {"//", TERM, OP_EUCLID_DIVIDE},     {"%%", TERM, OP_EUCLID_MODULO},
    {"+", SIMPLE, OP_ADD},              {"-", SIMPLE, OP_SUBTRACT},
    {".", SIMPLE, OP_CONCAT},           {"##", SIMPLE, OP_CONCAT},        {"$", SIMPLE, OP_CONCAT},
    {"<<", SHIFT, OP_SHIFT_LEFT},       {">>", SHIFT, OP_SHIFT_RIGHT},
    {"&", AND, OP_BIT_AND},             {"?", XOR, OP_BIT_XOR},           {"|", OR, OP_BIT_OR},
    {"<", RELATION, OP_LESS},           {"<=", RELATION, OP_LESS_EQUAL},
    {">", RELATION, OP_GREATER},        {">=", RELATION, OP_GREATER_EQUAL},
    {"=", PREDICATE, OP_EQUAL},         {"==", PREDICATE, OP_EQUAL},
    {"<>", PREDICATE, OP_UNEQUAL},      {"#", PREDICATE, OP_UNEQUAL},
    {"!=", PREDICATE, OP_UNEQUAL},      {"~=", PREDICATE, OP_UNEQUAL},
    {"&&", CLAUSE, OP_AND_THEN},        {"and then", CLAUSE, OP_AND_THEN},
    {"||", BOOLEAN, OP_OR_ELSE},        {"or else", BOOLEAN, OP_OR_ELSE},
    {"/\\", EXPRESSION, OP_AND},        {"and", EXPRESSION, OP_AND},
    {"\\/", EXPRESSION, OP_OR},         {"or", EXPRESSION, OP_OR},
    {0},
};

static const DumbOperator unary_operators[] = {
    {"-", 0, OP_NEGATE}, {"+", 0, OP_ABSOLUTE}, {"~", 0, OP_COMPLEMENT},
    {"!", 0, OP_NOT},    {"not", 0, OP_NOT},    {0},
};
/* clang-format on */

typedef struct {
    char letter;
    unsigned base;
    const char *name, *prefix_in_c;
} Radix;

static const Radix radixes[] = {{'D', 10, "decimal", ""},
                                {'H', 16, "hexadecimal", "0x"},
                                {'O', 8, "octal", "0o"},
                                {'B', 2, "binary", "0b"}};

static Expr *parse_level(Parser *parser, Level level);

static Expr *error_expr(const Parser *parser) {
    return db12_new_number(parser->arena, 0);
}

static unsigned digit_value(char c) {
    return (unsigned)(is_digit(c) ? c - '0' : to_upper(c) - 'A' + 10);
}

static Expr *number_in(Parser *parser, const Radix *radix, Slice digits, size_t offset) {
    uint64_t value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        unsigned digit = digit_value(digits.bytes[i]);
        if (digit >= radix->base)
            dumb_error(&parser->cursor, offset + i, "'%c' is not a digit in %s", digits.bytes[i],
                       radix->name);
        value = value > MIN_BIG / radix->base ? MIN_BIG : value * radix->base + digit;
    }
    Expr *number = db12_new_number(parser->arena, (int64_t)value);
    number->is_hexadecimal = radix->base != 10;
    if (value >= MIN_BIG) {
        number->kind = EXPR_BIG_NUMBER;
        number->text =
            slice_of(arena_format(parser->arena, "%s%.*s", radix->prefix_in_c, SLICE_ARGS(digits)));
    }
    return number;
}

/* number = digits | "@" ("D" | "H" | "O" | "B") digits */
static Expr *parse_number(Parser *parser) {
    DumbToken token = dumb_advance(&parser->cursor);
    Slice text = token.text;
    if (text.bytes[0] != '@')
        return number_in(parser, &radixes[0], text, token.offset);
    for (size_t i = 0; text.length > 2 && i < COUNT_OF(radixes); i++)
        if (to_upper(text.bytes[1]) == radixes[i].letter)
            return number_in(parser, &radixes[i], slice_after(text, 2), token.offset + 2);
    dumb_error(&parser->cursor, token.offset, "expected H, D, O or B and then digits after '@'");
    return error_expr(parser);
}

/* Parses one level further in, as the limit on nesting counts. */
static Expr *parse_nested(Parser *parser, Level level) {
    if (!dumb_enter(&parser->cursor))
        return error_expr(parser);
    Expr *expr = parse_level(parser, level);
    dumb_leave(&parser->cursor);
    return expr;
}

/* variable = identifier | letter */
Expr *db12_parse_variable(Parser *parser) {
    DumbToken name = dumb_expect_name(&parser->cursor, "a variable");
    return db12_new_variable(parser->arena, db12_find_variable(parser, name));
}

/* location = variable ["[" expression "]"] */
Expr *db12_parse_location(Parser *parser) {
    Expr *variable = db12_parse_variable(parser);
    if (!dumb_accept(&parser->cursor, "["))
        return variable;
    Expr *index = parse_nested(parser, EXPRESSION);
    dumb_expect(&parser->cursor, "]");
    return db12_new_expr(parser->arena, EXPR_ELEMENT, variable, index);
}

static Expr *parse_unary(Parser *parser, Operation op) {
    Expr *operand = parse_nested(parser, FACTOR + 1);
    if (op == OP_NEGATE && operand->kind == EXPR_NUMBER)
        return db12_new_number(parser->arena, -operand->value);
    return db12_new_operation(parser->arena, op, operand, NULL);
}

/* primary = ("+" | "-" | "~" | "!" | "not") primary | constant | location | "(" expression ")" */
static Expr *parse_primary(Parser *parser) {
    DumbCursor *cursor = &parser->cursor;
    if (cursor->token.kind == DUMB_NAME)
        return db12_parse_location(parser);
    if (cursor->token.kind == DUMB_NUMBER)
        return parse_number(parser);
    if (cursor->token.kind == DUMB_STRING)
        return db12_new_string(parser->arena, dumb_advance(cursor).text);
    if (dumb_accept(cursor, "(")) {
        Expr *inner = parse_nested(parser, EXPRESSION);
        dumb_expect(cursor, ")");
        return inner;
    }
    const DumbOperator *unary = dumb_accept_operator(cursor, unary_operators, 0);
    if (unary)
        return parse_unary(parser, (Operation)unary->operation);
    dumb_expected(cursor, "an expression");
    return error_expr(parser);
}

Expr *db12_as_text(Arena *arena, Expr *expr) {
    char character = (char)expr->value;
    if (expr->kind != EXPR_NUMBER || expr->value < 1 || expr->value > '~')
        return expr;
    return db12_new_string(arena, (Slice){arena_copy(arena, &character, 1), 1});
}

/* The language has no escapes, so "Hello" . 10 is how one literal is written. */
static Expr *new_concatenation(Arena *arena, Expr *left, Expr *right) {
    enum { MAX_JOINED_TEXT = 1000 };
    left = db12_as_text(arena, left);
    right = db12_as_text(arena, right);
    Expr *last = left->kind == EXPR_BINARY && left->op == OP_CONCAT ? left->right : left;
    if (last->kind != EXPR_STRING || right->kind != EXPR_STRING ||
        last->text.length > MAX_JOINED_TEXT)
        return db12_new_operation(arena, OP_CONCAT, left, right);
    const char *joined =
        arena_format(arena, "%.*s%.*s", SLICE_ARGS(last->text), SLICE_ARGS(right->text));
    *last = *db12_new_string(arena, slice_of(joined));
    return left;
}

/* Every rule from expression to term is: level = tighter {operator tighter}
 * factor = primary [("^" | "**") factor] */
static Expr *parse_level(Parser *parser, Level level) {
    Expr *left = parse_primary(parser);
    const DumbOperator *found;
    while ((found = dumb_accept_operator(&parser->cursor, binary_operators, (int)level))) {
        Operation op = (Operation)found->operation;
        Level tighter = (Level)(found->level + (op != OP_POWER));
        /* C cannot take the right side of a logical operator out into a step of its own. */
        bool nests = op == OP_POWER || is_logical(op);
        Expr *right = nests ? parse_nested(parser, tighter) : parse_level(parser, tighter);
        left = op == OP_CONCAT ? new_concatenation(parser->arena, left, right)
                               : db12_new_operation(parser->arena, op, left, right);
    }
    return left;
}

Expr *db12_parse_expression(Parser *parser) {
    return parse_level(parser, EXPRESSION);
}
