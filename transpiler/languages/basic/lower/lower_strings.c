/* Assigning, comparing and measuring strings. Each string has been lowered to text already. Where
 * it is one character, or lies in a variable, its C is recast in the quicker terms of msbasic.h. */
#include "c/query.h"
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/lower/lower.h"
#include "languages/basic/tree.h"

static bool may_recast(const Lowerer *lowerer) {
    return lowerer->profile->strings == STRINGS_WITH_OPERATORS &&
           !lowerer->program->options->unstructured;
}

/* Whether its C is a String. */
static bool is_stored(const Expr *expr) {
    return expr->kind == EXPR_ELEMENT || (expr->kind == EXPR_VARIABLE && !is_character(expr));
}

const char *microsoft_name(const Lowerer *lowerer, const char *name) {
    lowerer->program->needs_microsoft_runtime = true;
    return name;
}

#define CALL_MICROSOFT(lowerer, name, ...) \
    C_CALL_NAMED((lowerer)->arena, microsoft_name(lowerer, name), __VA_ARGS__)

static CExpr *character_constant(Arena *arena, Slice text) {
    return text.length ? c_character(arena, (unsigned char)text.bytes[0]) : c_integer(arena, 0);
}

/* `text` is the C for `source`, which is a character. */
static CExpr *as_character(Lowerer *lowerer, const Expr *source, CExpr *text) {
    CExpr *const *parts = text->operands.items;
    if (text->kind == C_STRING)
        return character_constant(lowerer->arena, text->string);
    if (is_call_of(text, "char_str"))
        return parts[1];
    if (is_call_of(text, "chr"))
        return CALL_MICROSOFT(lowerer, "char_for", parts[1], parts[2]);
    if (is_call_of(text, "mid_str") && is_stored(source->operands.items[0]))
        return CALL_MICROSOFT(lowerer, "char_at", parts[1], parts[2], parts[4]);
    if (is_call_of(text, "left_str") && is_stored(source->operands.items[0]))
        return CALL_MICROSOFT(lowerer, "char_at", parts[1], parts[2], parts[3]);
    return CALL_MICROSOFT(lowerer, "char_of", text);
}

typedef struct {
    ExprVisitor visitor;
    const Variable *variable;
    bool is_found;
} Search;

static void note_possible_read(ExprVisitor *visitor, Expr *expr) {
    Search *search = (Search *)visitor;
    bool is_stored_here = expr->kind == EXPR_VARIABLE || expr->kind == EXPR_ELEMENT;
    search->is_found |=
        expr->kind == EXPR_CALL || (is_stored_here && expr->variable == search->variable);
}

/* Whether A$ = A$ + ... has `count` more parts, which are characters that can be appended one by
 * one: nothing may see A$ in between, as a later part or the handler of an error would. */
static bool adds_characters(const Lowerer *lowerer, const Expr *join, size_t count) {
    const Expr *first = join;
    for (; count && is_operation(first, OP_JOIN); count--)
        first = first->operands.items[0];
    if (count || first->kind != EXPR_VARIABLE || lowerer->program->features & HAS_ERROR_TRAP)
        return false;
    Search search = {{note_possible_read}, first->variable, false};
    for (; join != first; join = join->operands.items[0]) {
        if (!is_character(join->operands.items[1]))
            return false;
        visit_exprs(&search.visitor, &(Exprs){&join->operands.items[1], 1, 0});
    }
    return !search.is_found;
}

/* Adds a statement for each of the `count` parts but the last, whose C it returns. */
static CExpr *append_characters(Lowerer *lowerer, const Expr *join, CExpr *const *parts,
                                size_t count) {
    if (count > 1)
        add_code(lowerer, C_EXPRESSION,
                 append_characters(lowerer, join->operands.items[0], parts, count - 1));
    CExpr *address = c_unary(lowerer->arena, C_ADDRESS, c_copy(lowerer->arena, parts[0]));
    return CALL_MICROSOFT(lowerer, "append_char", address,
                          as_character(lowerer, join->operands.items[1], parts[count]),
                          line_argument(lowerer));
}

/* A$ = A$ + ... grows the variable in place. `join` has A$ at `first`. */
static CExpr *lower_append(Lowerer *lowerer, const Expr *source, const CExpr *join, size_t first) {
    Arena *arena = lowerer->arena;
    enum { MAX_CHARACTERS = 3 }; /* more read better as one statement */
    CExpr *const *parts = join->operands.items + first;
    size_t count = join->operands.count - first - 1;
    if (may_recast(lowerer) && count <= MAX_CHARACTERS &&
        (count == 1 ? is_character(source->operands.items[1])
                    : adds_characters(lowerer, source, count)))
        return append_characters(lowerer, source, parts, count);
    CExpr *rest = C_CALL_NAMED(arena, "join", NULL);
    for (size_t i = 1; i <= count; i++)
        c_append(arena, rest, parts[i]);
    return C_CALL_NAMED(arena, "append", c_unary(arena, C_ADDRESS, parts[0]),
                        count == 1 ? parts[1] : rest, line_argument(lowerer));
}

/* Whether it is A$ = C$ + A$, with nothing but a variable or a character in front. */
static bool prepends_character(Value place, const Expr *source, const CExpr *value) {
    return is_operation(source, OP_JOIN) && value->kind == C_CALL && !place.effects &&
           (is_character(source->operands.items[0]) || is_stored(source->operands.items[0])) &&
           c_equal(place.c, VEC_LAST(value->operands));
}

/* Whether it is the statement MID$(A$, I) = C$ for one character. */
static bool overwrites_character(const Expr *source) {
    return is_operation(source, OP_OVERWRITE) && is_character(source->operands.items[3]) &&
           source->operands.items[2]->kind == EXPR_NUMBER &&
           (source->operands.items[2]->number == 1 ||
            source->operands.items[2]->number == BASIC_ALL_OF_IT);
}

CExpr *string_assignment(Lowerer *lowerer, Value place, const Expr *source, CExpr *value) {
    Arena *arena = lowerer->arena;
    CExpr *const *parts = value->operands.items;
    if (is_call_of(place.c, "char_str"))
        return c_assign(arena, place.c->operands.items[1], as_character(lowerer, source, value));
    size_t first = is_call_of(value, "join_at") ? 2 : 1; /* past the name and a line */
    bool changes_itself = value->kind == C_CALL && first < value->operands.count &&
                          !(place.effects & (HAS_STATE | WARNS)) && c_equal(place.c, parts[first]);
    if (changes_itself && is_operation(source, OP_JOIN))
        return lower_append(lowerer, source, value, first);
    CExpr *address = c_unary(arena, C_ADDRESS, place.c);
    if (may_recast(lowerer) && prepends_character(place, source, value))
        return CALL_MICROSOFT(lowerer, "prepend", address, parts[first], line_argument(lowerer));
    if (may_recast(lowerer) && changes_itself && overwrites_character(source))
        return CALL_MICROSOFT(lowerer, "set_char", address, parts[2],
                              as_character(lowerer, source->operands.items[3], parts[4]), parts[5]);
    if (may_recast(lowerer) && is_stored(source))
        return CALL_MICROSOFT(lowerer, "copy_string", address, value);
    return C_CALL_NAMED(arena, "set_string", address, value);
}

static bool is_letter_constant(const CExpr *text) {
    return text->kind == C_STRING && text->string.length == 1;
}

/* As numbers, characters are in the right order only with one in ASCII. */
static bool compares_as_numbers(const Expr *test, const Value *sides, bool is_equality) {
    return is_character(test->operands.items[0]) && is_character(test->operands.items[1]) &&
           !c_equal(sides[0].c, sides[1].c) &&
           (sides[0].c->kind != C_STRING || sides[1].c->kind != C_STRING) &&
           (is_equality || is_letter_constant(sides[0].c) || is_letter_constant(sides[1].c));
}

Value compare_strings(Lowerer *lowerer, const Expr *test, COperator op) {
    Arena *arena = lowerer->arena;
    bool is_equality = op == C_EQUAL || op == C_NOT_EQUAL;
    const Value *sides = lower_operands(lowerer, test->operands, true);
    if (may_recast(lowerer) && compares_as_numbers(test, sides, is_equality))
        return value_from(c_binary(arena, op,
                                   as_character(lowerer, test->operands.items[0], sides[0].c),
                                   as_character(lowerer, test->operands.items[1], sides[1].c)),
                          AS_INT, sides, 2);
    Value value = call_runtime(lowerer, is_equality ? "equal" : "compare", AS_INT, 0, sides, 2);
    if (!is_equality)
        value.c = c_binary(arena, op, value.c, c_integer(arena, 0));
    else if (op == C_NOT_EQUAL)
        value.c = c_negate(arena, value.c);
    return value;
}

Value lower_length(Lowerer *lowerer, const Expr *call) {
    bool is_quick = may_recast(lowerer) && is_stored(call->operands.items[0]);
    return call_runtime(lowerer, is_quick ? microsoft_name(lowerer, "length_of") : "len", AS_INT, 0,
                        lower_operands(lowerer, call->operands, true), 1);
}

Value lower_code(Lowerer *lowerer, const Expr *call) {
    const Expr *operand = call->operands.items[0];
    Value value = lower_operands(lowerer, call->operands, true)[0];
    if (!may_recast(lowerer) || !is_character(operand))
        return call_runtime(lowerer, "asc", AS_INT, FAILS, &value, 1);
    value.c = as_character(lowerer, operand, value.c);
    if (value.c->kind == C_CHARACTER)
        return value_from(value.c, AS_INT, NULL, 0);
    return call_runtime(lowerer, microsoft_name(lowerer, "char_code"), AS_INT, FAILS, &value, 1);
}
