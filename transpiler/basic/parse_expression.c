/* Expressions, with their types checked. */
#include <string.h>

#include "base/limits.h"
#include "base/suggest.h"
#include "basic/parser.h"
#include "basic/tree.h"

/* Microsoft BASIC has a level for nearly every operator; Dartmouth BASIC has fewer. */
typedef enum {
    LEVEL_IMP = 1,
    LEVEL_EQV,
    LEVEL_XOR,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_RELATION,
    LEVEL_SUM,
    LEVEL_MOD,
    LEVEL_QUOTIENT,
    LEVEL_PRODUCT,
    LEVEL_POWER,
    LEVEL_PRIMARY,
} Level;

typedef struct {
    const char *spelling;
    Op op;
    Family families;
    Level level, microsoft_level;
} Infix;

static const Infix infixes[] = {
    {"+", OP_ADD, EVERY_BASIC, LEVEL_SUM, LEVEL_SUM},
    {"-", OP_SUBTRACT, EVERY_BASIC, LEVEL_SUM, LEVEL_SUM},
    {"*", OP_MULTIPLY, EVERY_BASIC, LEVEL_PRODUCT, LEVEL_PRODUCT},
    {"/", OP_DIVIDE, EVERY_BASIC, LEVEL_PRODUCT, LEVEL_PRODUCT},
    {"^", OP_POWER, EVERY_BASIC, LEVEL_POWER, LEVEL_POWER},
    {"<>", OP_NOT_EQUAL, EVERY_BASIC, LEVEL_RELATION, LEVEL_RELATION},
    {"><", OP_NOT_EQUAL, MS, LEVEL_RELATION, LEVEL_RELATION},
    {"<=", OP_LESS_EQUAL, EVERY_BASIC, LEVEL_RELATION, LEVEL_RELATION},
    {"=<", OP_LESS_EQUAL, MS, LEVEL_RELATION, LEVEL_RELATION},
    {">=", OP_GREATER_EQUAL, EVERY_BASIC, LEVEL_RELATION, LEVEL_RELATION},
    {"=>", OP_GREATER_EQUAL, MS, LEVEL_RELATION, LEVEL_RELATION},
    {"=", OP_EQUAL, EVERY_BASIC, LEVEL_RELATION, LEVEL_RELATION},
    {"<", OP_LESS, EVERY_BASIC, LEVEL_RELATION, LEVEL_RELATION},
    {">", OP_GREATER, EVERY_BASIC, LEVEL_RELATION, LEVEL_RELATION},
    {"\\", OP_QUOTIENT, EXTENDED | MS, LEVEL_PRODUCT, LEVEL_QUOTIENT},
    {"MOD", OP_MODULO, EXTENDED | MS, LEVEL_PRODUCT, LEVEL_MOD},
    {"AND", OP_AND, EXTENDED | MS, LEVEL_AND, LEVEL_AND},
    {"OR", OP_OR, EXTENDED | MS, LEVEL_AND, LEVEL_OR},
    {"XOR", OP_XOR, EXTENDED | MS, LEVEL_AND, LEVEL_XOR},
    {"EOR", OP_XOR, EXTENDED, LEVEL_AND, LEVEL_XOR},
    {"EQV", OP_EQV, EXTENDED | MS, LEVEL_EQV, LEVEL_EQV},
    {"IMP", OP_IMP, EXTENDED | MS, LEVEL_EQV, LEVEL_IMP},
};

static const char *const unsupported_functions[] = {"CSRLIN", "DATE$", "EOF",   "FRE",   "INP",
                                                    "LOC",    "LOF",   "PEEK",  "POINT", "SCREEN",
                                                    "STICK",  "STRIG", "TIME$", "USR",   "VARPTR"};

static Expr *parse_level(Parser *parser, Level level);

void require_type(Parser *parser, const Expr *expr, Type like) {
    if ((expr->type == TYPE_STRING) != (like == TYPE_STRING))
        fail_at(parser, FAULT_TYPE, expr->offset, "expected a %s, found a %s",
                like == TYPE_STRING ? "string" : "number",
                like == TYPE_STRING ? "number" : "string");
}

static _Noreturn void fail_foreign(Parser *parser, size_t offset, const char *word,
                                   Family families) {
    fail_at(parser, FAULT_INSTRUCTION, offset, "%s is not in %s%s", word,
            parser->program->profile->title,
            parses(parser, PLAIN) && families & EXTENDED ? " without -x" : "");
}

static void count_operator(Parser *parser) {
    if (++parser->operators > MAX_OPERATORS)
        fail_at(parser, FAULT_LIMIT, parser->at, "the limit is %d operators in a statement",
                MAX_OPERATORS);
}

/* list = "(" expression {"," expression} ")" */
static Exprs parse_list(Parser *parser) {
    Exprs list = {0};
    expect_symbol(parser, "(", FAULT_FORMULA);
    do {
        Expr *item = parse_expression(parser);
        VEC_PUSH(parser->arena, list, item);
        count_operator(parser);
    } while (accept_symbol(parser, ","));
    expect_symbol(parser, ")", FAULT_FORMULA);
    return list;
}

Exprs parse_subscripts(Parser *parser) {
    size_t start = parser->at, most = parser->program->profile->most_subscripts;
    Exprs subscripts = parse_list(parser);
    for (size_t i = 0; i < subscripts.count; i++)
        require_type(parser, subscripts.items[i], TYPE_DOUBLE);
    if (subscripts.count > most)
        fail_at(parser, FAULT_FORMULA, start, "an array has %zu subscripts at most", most);
    return subscripts;
}

static Variable *array_named(Parser *parser, Name name) {
    if (name.text[1] && parses(parser, PLAIN | ECMA))
        fail_at(parser, FAULT_VARIABLE, name.offset, "an array's name is a single letter%s",
                parses(parser, PLAIN) ? ", without -x" : "");
    return find_variable(parser->program, ARRAY, name.text, name.type);
}

Variable *parse_array_name(Parser *parser) {
    return array_named(parser, scan_name(parser));
}

static Variable *scalar_named(Parser *parser, Name name) {
    for (size_t i = 0; parser->parameters && i < parser->parameters->count; i++)
        if (strcmp(parser->parameters->items[i]->name, name.text) == 0)
            return parser->parameters->items[i];
    return find_variable(parser->program, SCALAR, name.text, name.type);
}

/* place = name [subscripts] */
Expr *parse_place(Parser *parser) {
    Name name = scan_name(parser);
    bool is_element = peek(parser) == '(';
    Expr *place = new_expr(parser->program, is_element ? EXPR_ELEMENT : EXPR_VARIABLE, name.type,
                           name.offset);
    place->variable = is_element ? array_named(parser, name) : scalar_named(parser, name);
    if (is_element)
        place->operands = parse_subscripts(parser);
    for (size_t i = 0; parses(parser, ECMA) && i < place->operands.count; i++)
        place->operands.items[i] = OPERATION(parser->program, OP_NEAREST, place->operands.items[i]);
    return place;
}

/* function_name = "FN" name; NULL if there is no "FN" */
Function *parse_function_name(Parser *parser) {
    bool was_crunched = parser->is_crunched;
    parser->is_crunched = true;
    bool is_function = accept_word(parser, "FN");
    parser->is_crunched = was_crunched;
    if (!is_function)
        return NULL;
    if (parses(parser, ECMA) && is_blank(parser->text[parser->at]))
        fail_at(parser, FAULT_FORMAT, parser->at, "a function's name may not hold a space");
    Name name = scan_name(parser);
    if (!parses(parser, MS) && name.text[1])
        fail_at(parser, FAULT_VARIABLE, name.offset, "a function's name is FN and one letter");
    return find_function(parser->program, name.text, name.type);
}

static bool fits_operands(const char *letters, const Exprs *operands) {
    for (size_t i = 0; i < operands->count; i++)
        if (!letters[i] || (letters[i] == 's') != (operands->items[i]->type == TYPE_STRING))
            return false;
    return !letters[operands->count];
}

/* arrays = "(" name {"," name} ")" */
static Exprs parse_arrays(Parser *parser) {
    Exprs arrays = {0};
    expect_symbol(parser, "(", FAULT_FORMULA);
    do {
        Expr *array = variable_expr(parser->program, parse_array_name(parser));
        VEC_PUSH(parser->arena, arrays, array);
    } while (accept_symbol(parser, ","));
    expect_symbol(parser, ")", FAULT_FORMULA);
    return arrays;
}

/* Spells the shorter forms of some functions in terms of the longer. */
static Expr *call_builtin(Program *program, Op op, Expr *const *given) {
    switch (op) {
    case OP_RND_DUMMY: return OPERATION(program, OP_RND, NULL);
    case OP_POS: return OPERATION(program, OP_POS, NULL);
    case OP_RND_NEXT: return OPERATION(program, OP_RND_BY, number_expr(program, 1));
    case OP_INKEY: return OPERATION(program, OP_INPUT_KEYS, number_expr(program, 1));
    case OP_INSTR:
        return OPERATION(program, OP_INSTR_FROM, number_expr(program, 1), given[0], given[1]);
    case OP_SPACE:
        return OPERATION(program, OP_STRING, given[0], string_expr(program, slice_of(" ")));
    case OP_STRING_OF_CODE:
        return OPERATION(program, OP_STRING, given[0], OPERATION(program, OP_CHR, given[1]));
    default: return operation_expr(program, op, given);
    }
}

/* builtin = keyword [list | arrays], where `first` is the first row with that keyword */
static Expr *parse_builtin(Parser *parser, Op first, size_t start) {
    const char *keyword = operations[first].keyword;
    Exprs given = {0};
    if (peek(parser) == '(')
        given = operations[first].operands[0] == 'a' ? parse_arrays(parser) : parse_list(parser);
    bool has_count = false;
    for (Op op = 0; op < OP_COUNT; op++) {
        const Operation *row = &operations[op];
        if (!row->keyword || !parses(parser, row->families) || strcmp(row->keyword, keyword) != 0)
            continue;
        has_count |= strlen(row->operands) == given.count;
        if (fits_operands(row->operands, &given)) {
            VEC_PUSH(parser->arena, given, NULL);
            return call_builtin(parser->program, op, given.items);
        }
    }
    if (has_count)
        fail_at(parser, FAULT_TYPE, start, "%s has an argument of the wrong type", keyword);
    fail_at(parser, FAULT_FORMULA, start, "%s cannot take %zu argument%s", keyword, given.count,
            given.count == 1 ? "" : "s");
}

/* A function that takes arguments is known by its parenthesis, which tells T AND from TAN. */
static bool accept_function(Parser *parser, const char *keyword, bool takes_arguments) {
    size_t start = parser->at;
    if (accept_word(parser, keyword) && takes_arguments == (peek(parser) == '('))
        return true;
    parser->at = start;
    return false;
}

static Expr *try_builtin(Parser *parser) {
    size_t start = parser->at;
    const Operation *foreign = NULL;
    for (Op op = OP_ABS; operations[op].keyword; op++) {
        const Operation *row = &operations[op];
        if (!accept_function(parser, row->keyword, row->operands[0] != '\0'))
            continue;
        if (parses(parser, row->families))
            return parse_builtin(parser, op, start);
        foreign = foreign ? foreign : row;
        parser->at = start;
    }
    if (foreign && !parses(parser, MS))
        fail_foreign(parser, start,
                     arena_format(parser->arena, "%s%s", foreign->keyword,
                                  foreign->operands[0] ? "(...)" : " alone"),
                     foreign->families);
    for (size_t i = 0; parses(parser, MS) && i < COUNT_OF(unsupported_functions); i++) {
        const char *keyword = unsupported_functions[i];
        if (accept_function(parser, keyword, !strchr(keyword, '$') && keyword[0] != 'C'))
            fail_at(parser, FAULT_UNSUPPORTED, start, "%s is unsupported", keyword);
    }
    return NULL;
}

/* asc = "ASC" "(" (string | characters) ")", in extended Dartmouth BASIC */
static Expr *parse_dartmouth_asc(Parser *parser) {
    expect_symbol(parser, "(", FAULT_FORMULA);
    size_t start = parser->at;
    Slice text = {0};
    if (peek(parser) == '"') {
        text = scan_string(parser);
    } else if (peek(parser)) {
        text = (Slice){parser->text + parser->at++, 1};
        while (peek(parser) && peek(parser) != ')')
            parser->at++;
    }
    if (!text.length || (unsigned char)text.bytes[0] >= 0x80)
        fail_at(parser, FAULT_FORMULA, start, "ASC needs an ASCII character");
    expect_symbol(parser, ")", FAULT_FORMULA);
    return number_expr(parser->program, text.bytes[0]);
}

/* In the dialects with one-letter names, several letters and a parenthesis were meant as a call. */
static void refuse_unknown_function(Parser *parser) {
    Slice word = {parser->text + parser->at, 0};
    while (is_letter(word.bytes[word.length]))
        word.length++;
    if (word.length < 3 || word.length > 5 || word.bytes[word.length] != '(' ||
        keyword_length((Slice){word.bytes + 1, word.length - 1}))
        return;
    Suggestion suggestion = {.word = word};
    for (Op op = OP_ABS; operations[op].keyword; op++)
        if (parses(parser, operations[op].families))
            suggestion_offer(&suggestion, slice_of(operations[op].keyword));
    fail_at(parser, FAULT_INSTRUCTION, parser->at, "there is no function %.*s%s", SLICE_ARGS(word),
            suggestion_text(parser->arena, &suggestion));
}

/* named = builtin | function_name [list] | place */
static Expr *parse_named(Parser *parser) {
    if (parses(parser, EXTENDED) && accept_function(parser, "ASC", true))
        return parse_dartmouth_asc(parser);
    Expr *expr = try_builtin(parser);
    if (expr)
        return expr;
    Function *function = parse_function_name(parser);
    if (function) {
        expr = new_expr(parser->program, EXPR_CALL, function->type, 0);
        expr->function = function;
        expr->operands = peek(parser) == '(' ? parse_list(parser) : (Exprs){0};
        return expr;
    }
    if (!parses(parser, MS))
        refuse_unknown_function(parser);
    if (!at_name(parser))
        fail_expecting(parser, FAULT_FORMULA, "a value");
    return parse_place(parser);
}

/* primary = number | string | named | "(" expression ")" */
static Expr *parse_primary(Parser *parser) {
    char next = peek(parser);
    if (at_number(parser))
        return scan_number(parser);
    if (next == '"' && !parses(parser, DARTMOUTHS))
        return string_expr(parser->program, scan_string(parser));
    if (is_letter(next))
        return parse_named(parser);
    if (!accept_symbol(parser, "("))
        fail_expecting(parser, next && next != ')' ? FAULT_CONSTANT : FAULT_FORMULA, "a value");
    Expr *inner = parses(parser, ECMA) ? parse_numeric(parser) : parse_expression(parser);
    expect_symbol(parser, ")", FAULT_FORMULA);
    return inner;
}

static Expr *negated(Program *program, Expr *operand) {
    if (operand->kind != EXPR_NUMBER)
        return OPERATION(program, OP_NEGATE, operand);
    operand->number = 0 - operand->number;
    operand->range = range_of(operand->number);
    return operand;
}

/* operand = ("+" | "-") power | "NOT" operand | primary
 * ECMA-55 allows a sign only at the start. Microsoft's NOT takes a whole relation. */
static Expr *parse_operand(Parser *parser, Level level) {
    char sign = peek(parser);
    Expr *operand;
    if (sign == '+' || sign == '-') {
        if (parses(parser, ECMA) && level > LEVEL_SUM)
            fail_at(parser, FAULT_FORMULA, parser->at, "a sign may not follow an operator");
        parser->at++;
        operand = parse_level(parser, level > LEVEL_POWER ? level : LEVEL_POWER);
        if (sign == '-' || !parses(parser, MS))
            require_type(parser, operand, TYPE_DOUBLE);
        return sign == '-' ? negated(parser->program, operand) : operand;
    }
    size_t start = parser->at;
    if (!accept_word(parser, "NOT"))
        return parse_primary(parser);
    if (!parses(parser, EXTENDED | MS))
        fail_foreign(parser, start, "NOT", EXTENDED);
    operand = parse_level(parser, parses(parser, MS) ? LEVEL_RELATION : LEVEL_PRIMARY);
    require_type(parser, operand, TYPE_DOUBLE);
    return OPERATION(parser->program, OP_NOT, operand);
}

static Level level_of(const Parser *parser, const Infix *infix) {
    return parses(parser, MS) ? infix->microsoft_level : infix->level;
}

static const Infix *accept_infix(Parser *parser, Level level) {
    char next = to_upper(peek(parser));
    size_t start = parser->at;
    for (const Infix *infix = infixes; infix < infixes + COUNT_OF(infixes); infix++) {
        bool is_word = is_letter(infix->spelling[0]), is_own = parses(parser, infix->families);
        if (next != infix->spelling[0] ||
            !(is_own || (infix->families & EXTENDED && !parses(parser, MS))) ||
            !(is_word ? accept_word : accept_symbol)(parser, infix->spelling))
            continue;
        if (!is_own)
            fail_foreign(parser, start, infix->spelling, infix->families);
        if (level_of(parser, infix) >= level)
            return infix;
        break;
    }
    parser->at = start;
    return NULL;
}

static Expr *combine(Parser *parser, Op op, Expr *left, Expr *right) {
    bool takes_strings =
        parses(parser, MS) ? op == OP_ADD || is_relation(op) : op == OP_EQUAL || op == OP_NOT_EQUAL;
    if (left->type == TYPE_STRING && !takes_strings)
        fail_at(parser, FAULT_TYPE, left->offset, "this operator does not take strings");
    require_type(parser, right, left->type);
    return OPERATION(parser->program, left->type == TYPE_STRING && op == OP_ADD ? OP_JOIN : op,
                     left, right);
}

/* level = operand {infix level}; every operator groups to the left */
static Expr *parse_level(Parser *parser, Level level) {
    if (++parser->nesting > MAX_NESTING)
        fail_at(parser, FAULT_LIMIT, parser->at, "the nesting limit is %d levels", MAX_NESTING);
    peek(parser);
    size_t start = parser->at;
    Expr *left = parse_operand(parser, level);
    left->offset = start;
    for (const Infix *infix; (infix = accept_infix(parser, level));) {
        count_operator(parser);
        left = combine(parser, infix->op, left, parse_level(parser, level_of(parser, infix) + 1));
    }
    parser->nesting--;
    return left;
}

/* In ECMA-55, a relation is no value. */
Expr *parse_expression(Parser *parser) {
    return parse_level(parser, parses(parser, ECMA) ? LEVEL_SUM : LEVEL_IMP);
}

Expr *parse_numeric(Parser *parser) {
    Expr *expr = parse_expression(parser);
    require_type(parser, expr, TYPE_DOUBLE);
    return expr;
}

/* condition = expression, or in ECMA-55: expression relation expression */
Expr *parse_condition(Parser *parser) {
    if (!parses(parser, ECMA))
        return parse_numeric(parser);
    Expr *left = parse_expression(parser);
    const Infix *relation = accept_infix(parser, LEVEL_RELATION);
    if (!relation)
        fail_expecting(parser, FAULT_FORMAT, "a relation");
    return combine(parser, relation->op, left, parse_expression(parser));
}
