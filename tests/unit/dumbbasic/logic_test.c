/* Random nests of logic and comparisons in both DUMBBASICs, many with operands that a compiler can
 * work out. The test computes their values itself, as tcc is apt to get such nests wrong. */
#include "tests/unit/harness.h"

enum { PROGRAMS = 60, STATEMENTS = 50, LEAVES = 6, DEEPEST = 4, BASE_CODE = 'P' };

typedef struct {
    const char *file, *head, *tail;
    const char *zeros[LEAVES], *ones[LEAVES];
    const char *show, *after_show, *after_test; /* around a term, to print it or to branch on it */
    bool or_else_keeps_value;
} Language;

static const Language languages[] = {
    {.file = "logic.db12",
     .head = "read Z\nredim C, 2\nC[2] = 1\nfor I = 1 to 1\n",
     .tail = "next\n",
     .zeros = {"0", "Z", "C[1]", "(I * 0)", "(I % 1)", "(I - I)"},
     .ones = {"1", "I", "C[2]", "C[(Z < I) + 1]", "(Z + 1)", "(I & 1)"},
     .show = "print 'P' + ",
     .after_show = "",
     .after_test = " then print 'T' else print 'F'",
     .or_else_keeps_value = true},
    {.file = "logic.db14",
     .head = "const off = 0\nconst on = 1\nfunction program()\ndim z; n; v; a[2]\n"
             "z = 0\nn = len('a')\nv = 1 / 1\na[0] = 0\na[1] = 1\n",
     .tail = "return\nend function\n",
     .zeros = {"0", "off", "z", "a[z]", "(n * 0)", "(v - v)"},
     .ones = {"1", "on", "n", "v", "a[z < n]", "(z + 1)"},
     .show = "call print(chr(asc('P') + ",
     .after_show = "))",
     .after_test = " then call print('T') else call print('F')"},
};

typedef struct {
    const char *text;
    int value;
} Term;

static Term joined(Term a, const char *symbol, Term b, int value) {
    return (Term){arena_format(&test_arena, "(%s %s %s)", a.text, symbol, b.text), value};
}

static Term random_term(const Language *language, uint64_t *seed, int depth) {
    if (!depth || test_random(seed) % 6 == 0) {
        int value = (int)(test_random(seed) % 2);
        return (Term){(value ? language->ones : language->zeros)[test_random(seed) % LEAVES],
                      value};
    }
    Term a = random_term(language, seed, depth - 1), b = random_term(language, seed, depth - 1);
    bool either = a.value || b.value;
    switch (test_random(seed) % 10) {
    case 0: return (Term){arena_format(&test_arena, "(not %s)", a.text), !a.value};
    case 1: return joined(a, "and", b, a.value && b.value);
    case 2: return joined(a, "or", b, either);
    case 3: return joined(a, "<", b, a.value < b.value);
    case 4: return joined(a, "=", b, a.value == b.value);
    case 5: return joined(a, "-", b, a.value - b.value);
    case 6:
    case 7: return joined(a, "&&", b, a.value && b.value);
    default: return joined(a, "||", b, a.value && language->or_else_keeps_value ? a.value : either);
    }
}

static void check_program(const Language *language, uint64_t seed) {
    Buffer source = {.arena = &test_arena};
    char wanted[STATEMENTS + 1] = "";
    buffer_add(&source, language->head);
    for (int i = 0; i < STATEMENTS; i++) {
        Term term = random_term(language, &seed, DEEPEST);
        buffer_format(&source, "%s%s%s\n", i % 2 ? "if " : language->show, term.text,
                      i % 2 ? language->after_test : language->after_show);
        wanted[i] = (char)(i % 2 ? "FT"[term.value != 0] : BASE_CODE + term.value);
    }
    buffer_add(&source, language->tail);
    ck_assert_str_eq(run_source(language->file, buffer_text(&source), "", NULL).output, wanted);
}

START_TEST(nests_of_logic_have_their_values) {
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        check_program(&languages[_i], seed);
        arena_release(&test_arena);
    }
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("DUMBBASIC logic", &tests);
    tcase_add_loop_test(tests, nests_of_logic_have_their_values, 0, COUNT_OF(languages));
    return suite;
}
