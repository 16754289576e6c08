/* Recovering structure, pairing loops and dropping checks must not change what a program does. The
 * unstructured translation does none of that: it has one function, a return stack, a run-time
 * stack of loops, and every check. */
#include <stdlib.h>

#include "tests/unit/basic/examples.h"
#include "tests/unit/basic/generator.h"

enum { PROGRAMS = 600 };

static const BasaltOptions dialects[] = {
    [GENERATE_DARTMOUTH] = {.dialect = "dartmouth", .extended = true},
    [GENERATE_ECMA] = {.dialect = "ecma55"},
    [GENERATE_MICROSOFT] = {.dialect = "msbasic"},
};

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* Returns whether the program translated. */
static bool compare_translations(GeneratedDialect dialect, uint64_t seed) {
    const char *source = generate_basic(&test_arena, dialect, seed);
    BasaltOptions options = dialects[dialect];
    Outcome structured = run_source("random.bas", source, NULL, &options);
    options.unstructured = true;
    Outcome flat = run_source("random.bas", source, NULL, &options);
    bool agree = structured.status == flat.status && strcmp(structured.output, flat.output) == 0 &&
                 !strstr(structured.errors, "internal error") &&
                 (flat.status || count_of(structured.errors, "\n") == count_of(flat.errors, "\n"));
    ck_assert_msg(agree, "the translations differ for dialect %d and seed %llu", dialect,
                  (unsigned long long)seed);
    bool has_translated = *flat.c_text && !strstr(flat.errors, "Syntax error");
    arena_release(&test_arena);
    return has_translated;
}

START_TEST(structured_and_unstructured_translations_agree) {
    const char *wanted = getenv("BASALT_RANDOM_PROGRAMS");
    uint64_t count = wanted ? strtoull(wanted, NULL, 10) : PROGRAMS, translated = 0;
    for (uint64_t seed = 1; seed <= count; seed++)
        translated += compare_translations((GeneratedDialect)_i, seed);
    ck_assert_uint_gt(translated, count * 9 / 10);
}
END_TEST

/* Each program's C must have this in it. A jump past a declaration would go unseen in a run. */
static const struct {
    const char *source, *c;
} shapes[] = {
    {"INPUT A|IF A THEN 50|INPUT A|E=2|PRINT E|INPUT A|IF A THEN 30", "int e = 0;"},
    {"FOR I=1 TO 3|IF I>1 THEN PRINT E|E=I|NEXT", "int e = 0;\n    for (int i = 1; i <= 3; i++)"},
    {"FOR I=1 TO 3|E=I/2|PRINT E|NEXT", "        float e = i / 2.0f;"},
    {"INPUT A|ON A GOTO 40,50,60|END|PRINT 1|PRINT 2|PRINT 3", "/* fall through */"},
    {"INPUT A|IF A<1 THEN 10|IF A>9 THEN 10", "} while (a < 1 || a > 9);"},
    {"INPUT A|IF A=1 THEN 50|IF A=2 THEN 60|PRINT 3:GOTO 70|PRINT 1:GOTO 70|PRINT 2|PRINT",
     "else if (a"},
    {"GOSUB 30:GOSUB 50:END|END|REM FIRST|PRINT 1|PRINT 2:RETURN",
     "/* FIRST */\nstatic void first(void)"},
    {"INPUT N|IF N<0 OR N>10 THEN END|PRINT A(INT(N))", "a[(int)n]"},
    {"PRINT 1|GOTO 30|GOTO 20", "for (;;) {\n    }"},
    {"INPUT N|IF N=0 THEN END|PRINT 1/N", "1 / n"},
    {"PRINT 1 ' BESIDE|REM ABOVE|PRINT 2", "; /* BESIDE */\n    /* ABOVE */\n    print("},
};

START_TEST(the_c_has_the_shape_that_a_person_would_give_it) {
    const char *source = numbered_source(shapes[_i].source);
    assert_contains(translate_source("t.bas", source, &dialects[GENERATE_MICROSOFT]).c_text,
                    shapes[_i].c);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("basic structure", &tests);
    tcase_add_loop_test(tests, structured_and_unstructured_translations_agree, 0,
                        COUNT_OF(dialects));
    tcase_add_loop_test(tests, the_c_has_the_shape_that_a_person_would_give_it, 0,
                        COUNT_OF(shapes));
    return suite;
}
