/* How the printer spells values and expressions, checked against libtcc where it can be. */
#include <libtcc.h>
#include <math.h>
#include <stdlib.h>

#include "c/build.h"
#include "c/comment.h"
#include "c/literal.h"
#include "c/print.h"
#include "c/print_expr.h"
#include "tests/unit/harness.h"

static Arena *const arena = &test_arena;

static const char *printed(const CExpr *expr) {
    Layout layout = {.text.arena = arena};
    Buffer out = {.arena = arena};
    c_print_expr(&layout, expr);
    layout_flush(&layout, &out, 0);
    return buffer_text(&out);
}

static COperator binary_spelt(Slice symbol) {
    static const char *const symbols[] = {
#define X(name, text, precedence) [C_##name] = (text),
        C_OPERATORS(X)
#undef X
    };
    COperator op = C_MULTIPLY;
    while (!slice_is(symbol, symbols[op]))
        op++;
    return op;
}

/* Builds a tree from prefix notation. `neg`, `not` and `?` take one, one and three operands. */
static CExpr *tree(const char **rest) {
    Slice word = {*rest, strcspn(*rest, " ")};
    *rest += word.length + (word.bytes[word.length] == ' ');
    if (is_digit(word.bytes[word.length - 1]))
        return c_integer(arena, strtoll(word.bytes, NULL, 10));
    if (word.length == 1 && is_letter(word.bytes[0]))
        return c_name(arena, arena_copy(arena, word.bytes, 1));
    CExpr *first = tree(rest);
    if (is_letter(word.bytes[0]))
        return c_unary(arena, slice_is(word, "neg") ? C_NEGATE : C_NOT, first);
    CExpr *second = tree(rest);
    return slice_is(word, "?") ? c_conditional(arena, first, second, tree(rest))
                               : c_binary(arena, binary_spelt(word), first, second);
}

typedef struct {
    const char *prefix, *c;
} Row;

static const Row expressions[] = {
    {"+ a * b c", "a + b * c"},
    {"* + a b c", "(a + b) * c"},
    {"- - a b c", "a - b - c"},
    {"+ a + b c", "a + (b + c)"},
    {"= a = b c", "a = b = c"},
    {"&& a && b c", "a && b && c"},
    {"neg neg a", "-(-a)"},
    {"neg -1", "-(-1)"},
    {"- a -1", "a - -1"},
    {"|| && a b c", "(a && b) || c"},
    {"& a + b 1", "a & (b + 1)"},
    {"<< a + b 1", "a << (b + 1)"},
    {"== < a b c", "(a < b) == c"},
    {"== not a b", "(!a) == b"},
    {"? < a b c ? d e f", "a < b ? c : d ? e : f"},
    {"+ ? a b c d", "(a ? b : c) + d"},
    {"+ -2147483648 -9223372036854775808", "INT32_MIN + INT64_MIN"},
};

START_TEST(parentheses_are_those_that_c_or_a_reader_needs) {
    const char *prefix = expressions[_i].prefix;
    ck_assert_str_eq(printed(tree(&prefix)), expressions[_i].c);
}
END_TEST

static const Row negations[] = {
    {"< a b", "a >= b"},   {"== a b", "a != b"},           {"not a", "a"},
    {"+ a b", "!(a + b)"}, {"&& <= a b c", "a > b || !c"},
};

START_TEST(a_test_is_negated_simply) {
    const char *prefix = negations[_i].prefix;
    ck_assert_str_eq(printed(c_negate(arena, tree(&prefix))), negations[_i].c);
}
END_TEST

START_TEST(negation_minds_nan) {
    const char *prefix = "< a b";
    CExpr *test = tree(&prefix);
    test->may_be_nan = true;
    ck_assert_str_eq(printed(c_negate(arena, test)), "!(a < b)");
}
END_TEST

START_TEST(reals_are_short_and_exact) {
    ck_assert_str_eq(printed(c_real(arena, &c_type_double, 300)), "300.0");
    ck_assert_str_eq(printed(c_real(arena, &c_type_double, 0.1)), "0.1");
    ck_assert_str_eq(printed(c_real(arena, &c_type_double, -0.0)), "-0.0");
    ck_assert_str_eq(printed(c_real(arena, &c_type_float, 0.1F)), "0.1f");
    uint64_t state = 1;
    for (int round = 0; round < 2000; round++) {
        double value = ldexp((double)(test_random(&state) >> 11), round - 1100);
        const char *text = printed(c_real(arena, &c_type_double, value));
        ck_assert_msg(strtod(text, NULL) == value && strpbrk(text, ".e"), "%a is %s", value, text);
    }
}
END_TEST

START_TEST(user_text_stays_text) {
    ck_assert_str_eq(c_spell_string(arena, slice_of("\"\\\n?\?/ é")), "\"\\\"\\\\\\n?\\?/ é\"");
    ck_assert_str_eq(c_spell_string(arena, (Slice){"\0001\xFF", 3}), "\"\\0001\\377\"");
    ck_assert_str_eq(c_spell_comment(arena, slice_of("/*/ ?\?/\033é")), "/ * / ?? / é");
    ck_assert_str_eq(printed(c_character(arena, '\'')), "'\\''");
    ck_assert_str_eq(printed(c_character(arena, 200)), "200");
}
END_TEST

/* The value of `symbol`, after libtcc has compiled `text`, which must fit the page. */
static void assert_compiles_to(const char *text, const char *symbol, Slice expected) {
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
        ck_assert_msg(strcspn(line, "\n") <= PAGE_WIDTH, "too wide: %.300s", line);
    TCCState *tcc = tcc_new();
    tcc_set_options(tcc, "-nostdlib");
    tcc_set_output_type(tcc, TCC_OUTPUT_MEMORY);
    ck_assert_msg(tcc_compile_string(tcc, text) == 0, "%.1500s", text);
#ifdef TCC_RELOCATE_AUTO
    ck_assert_int_eq(tcc_relocate(tcc, TCC_RELOCATE_AUTO), 0);
#else
    ck_assert_int_eq(tcc_relocate(tcc), 0);
#endif
    Slice actual = {tcc_get_symbol(tcc, symbol), expected.length};
    ck_assert_msg(slice_equals(actual, expected), "another value: %.1500s", text);
    tcc_delete(tcc);
}

START_TEST(any_bytes_survive_as_a_string_and_in_a_comment) {
    static const char alphabet[] = "?\?//**\\\"' \n\t01a\xC3\xA9\xE2\x80\x94\xFF";
    uint64_t state = 1;
    for (size_t length = 0; length < 400; length += 3) {
        char *bytes = NEW_ARRAY(arena, char, length + 1);
        for (size_t i = 0; i < length; i++)
            bytes[i] = alphabet[test_random(&state) % sizeof alphabet];
        Buffer text = {.arena = arena};
        c_print_comment(&text, bytes, 0);
        buffer_format(&text, "char text[] =\n%s\n;\n",
                      printed(c_string(arena, (Slice){bytes, length})));
        assert_compiles_to(buffer_text(&text), "text", (Slice){bytes, length + 1});
    }
}
END_TEST

/* A random expression, with the same one fully parenthesised added to `plain`. */
static CExpr *random_expr(uint64_t *state, int depth, Buffer *plain) {
    static const char *const symbols[] = {
        "*", "+", "-", "<", ">=", "==", "&", "^", "|", "&&", "||"};
    uint64_t choice = test_random(state) % (COUNT_OF(symbols) + 2);
    if (depth == 0) {
        buffer_format(plain, "(%d)", (int)choice % 5 - 2);
        return c_integer(arena, (int)choice % 5 - 2);
    }
    bool is_unary = choice >= COUNT_OF(symbols), negates = choice % 2;
    buffer_add(plain, !is_unary ? "(" : negates ? "(-" : "(!");
    CExpr *expr = random_expr(state, depth - 1, plain);
    if (is_unary) {
        expr = c_unary(arena, negates ? C_NEGATE : C_NOT, expr);
    } else {
        buffer_format(plain, "\n%s", symbols[choice]);
        expr = c_binary(arena, binary_spelt(slice_of(symbols[choice])), expr,
                        random_expr(state, depth - 1, plain));
    }
    buffer_add(plain, ")");
    return expr;
}

START_TEST(dropping_parentheses_keeps_the_value) {
    uint64_t state = 1;
    for (int round = 0; round < 400; round++) {
        Buffer plain = {.arena = arena};
        const char *text = printed(random_expr(&state, 2 + round % 5, &plain));
        assert_compiles_to(
            arena_format(arena, "char same = (\n%s\n) ==\n%s;\n", text, buffer_text(&plain)),
            "same", slice_of("\1"));
    }
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("C expressions", &tests);
    tcase_add_loop_test(tests, parentheses_are_those_that_c_or_a_reader_needs, 0,
                        COUNT_OF(expressions));
    tcase_add_loop_test(tests, a_test_is_negated_simply, 0, COUNT_OF(negations));
    tcase_add_test(tests, negation_minds_nan);
    tcase_add_test(tests, reals_are_short_and_exact);
    tcase_add_test(tests, user_text_stays_text);
    tcase_add_test(tests, any_bytes_survive_as_a_string_and_in_a_comment);
    tcase_add_test(tests, dropping_parentheses_keeps_the_value);
    return suite;
}
