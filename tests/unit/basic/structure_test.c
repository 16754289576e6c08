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
    {"REM LICENCE|GOSUB 30:END|PRINT 1:RETURN", "basic.h>\n\n/* LICENCE */\n\nstatic void subr"},
    {"PRINT|REM SCORES|DIM A(5),B(5)|DIM C(5):REM MISSES|PRINT A(1);B(1);C(1)",
     "/* SCORES */\nstatic int a[6];\nstatic int b[6];\n\nstatic int c[6]; /* MISSES */"},
    {"GOSUB 30|END|REM *** SUBROUTINE TO DEAL A CARD (ANY) ***|PRINT:RETURN", "deal_a_card();"},
    {"GOSUB 30:GOSUB 50|END|REM DEAL|PRINT:RETURN|REM DEAL|PRINT:RETURN",
     "subroutine_30();\n    subroutine_50();"},
    {"GOSUB 30|END|REM LET X=1|PRINT:RETURN", "subroutine_30();"},
    {"INPUT DEAL:GOSUB 30|END|REM DEAL|PRINT DEAL:RETURN", "subroutine_30();"},
    {"INPUT A|IF A=1 THEN PRINT 1:GOTO 60|REM TWO?|IF A=2 THEN PRINT 2:GOTO 60|PRINT 3|PRINT 4",
     "else if (a == 2) /* TWO? */"},
    {"FOR I=1 TO 3|INPUT A|IF A=0 THEN 90|FOR J=1 TO 3|FOR K=1 TO 3|IF A=K THEN PRINT J|NEXT K|"
     "NEXT J|NEXT I",
     "if (a == 0)\n            continue;"},
    /* Only the loop that the stray NEXT may continue is left to the run. */
    {"FOR I=1 TO 9:C(I)=0:NEXT I|INPUT A:IF A THEN 50|FOR I=1 TO 3|IF I=A THEN 10|NEXT I",
     "for (i = 1; i <= 9;"},
    {"FOR I=1 TO 3:FOR J=1 TO 3:IF I*J=4 THEN 30|NEXT J,I:END|IF I=J THEN PRINT",
     "if (i == j)\n                    print(\"\\n\");\n                return"},
    {"INPUT A|FOR I=1 TO 9:IF A=I THEN 40|NEXT:PRINT 1|FOR I=1 TO 8:IF A=I THEN 60|NEXT:PRINT 2|"
     "INPUT A:IF A THEN 20",
     "\n        for (i = 1; i <= 8; i++)"},
    {"INPUT A,B|AVERYLONGNAMEINDEED(A+B*1000+A*B*2000,B+A*3000)=A*1234.5+B*2345.5+A*B*3456.5",
     "AT2(averylongnameindeed, a + b * 1000 + a * b * 2000, b + a * 3000, 20) =\n"},
    {"PRINT 1 ' BESIDE|REM ABOVE|PRINT 2", "; /* BESIDE */\n    /* ABOVE */\n    print("},
};

START_TEST(the_c_has_the_shape_that_a_person_would_give_it) {
    const char *source = numbered_source(shapes[_i].source);
    assert_contains(translate_source("t.bas", source, &dialects[GENERATE_MICROSOFT]).c_text,
                    shapes[_i].c);
}
END_TEST

/* Each would need a goto or an `entry`, if no passage of it became a function. */
static const Example tangles[] = {
    /* An ending that is reached from two nests of loops. */
    {"FOR I=1 TO 3:FOR J=1 TO 3:IF I*J=7 THEN 60|NEXT J,I|FOR I=1 TO 3:FOR J=1 TO 3:N=I*J|"
     "IF N=4 THEN 60|NEXT J,I:PRINT \"NO\":END|PRINT N;|IF N=4 THEN PRINT \"SQUARE\"|PRINT \"BYE\"",
     " 4 SQUARE\nBYE\n", NULL, 0, NULL},
    /* A subroutine that jumps to the question whether to start again. */
    {"N=N+1|GOSUB 60|PRINT \"BACK\";|IF N<3 THEN 10|END|IF N=2 THEN PRINT \"OUT\";:GOTO 40|RETURN",
     "BACKOUTBACK\n", NULL, 0, NULL},
};

START_TEST(passages_take_the_place_of_jumps) {
    const BasaltOptions *options = &dialects[GENERATE_MICROSOFT];
    const char *c = translate_source("t.bas", numbered_source(tangles[_i].source), options).c_text;
    assert_contains(c, "from_line_");
    ck_assert_msg(!strstr(c, "goto") && !strstr(c, "entry"), "%s", c);
    check_example(&tangles[_i], *options);
}
END_TEST

START_TEST(the_table_of_line_numbers_comes_last) {
    const char *source = "1 A=1\n12 A=2\n103 A=3\n1004 A=4\n10005 A=5\n10016 A=6\n10107 A=7\n"
                         "11008 PRINT 1/(A-7);V(A+9)\n";
    Outcome outcome = run_source("t.bas", source, NULL, &dialects[GENERATE_MICROSOFT]);
    assert_contains(strstr(outcome.c_text, "int main"), "line_numbers = \"1 12 103");
    assert_contains(outcome.errors, "t.bas:8:");
}
END_TEST

/* The plain loop closes the one on the run-time stack, so the last NEXT has none to continue. */
START_TEST(a_plain_loop_closes_a_dynamic_one) {
    const Example example = {"IF RND(1)>2 THEN 60|FOR I=1 TO 3:PRINT I;|IF I=1 THEN 60|"
                             "FOR I=7 TO 8:PRINT I;:NEXT I|PRINT|NEXT I",
                             " 1  2  7  8\n", "NEXT without FOR in 60", 1, NULL};
    check_example(&example, dialects[GENERATE_MICROSOFT]);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("basic structure", &tests);
    tcase_add_loop_test(tests, structured_and_unstructured_translations_agree, 0,
                        COUNT_OF(dialects));
    tcase_add_loop_test(tests, the_c_has_the_shape_that_a_person_would_give_it, 0,
                        COUNT_OF(shapes));
    tcase_add_loop_test(tests, passages_take_the_place_of_jumps, 0, COUNT_OF(tangles));
    tcase_add_test(tests, the_table_of_line_numbers_comes_last);
    tcase_add_test(tests, a_plain_loop_closes_a_dynamic_one);
    return suite;
}
