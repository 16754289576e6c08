/* NLab's instructions, its messages and limits, and the look of its C. */
#include <stdlib.h>

#include "runtime/core/memory.h"
#include "tests/unit/harness.h"

typedef struct {
    const char *body, *expected;
} Example;

static const char *program_of(const char *body) {
    return arena_format(&test_arena, "BEGIN {\n%s\n}\n", body);
}

static Outcome run_body(const char *body) {
    return run_source("t.nlb", program_of(body), NULL, &(BasaltOptions){.has_seed = true});
}

static const Example outputs[] = {
    {"", ""},
    {"PRINT \"a # b {;}\" PRINT \"\" PRINT \"%d \\n */ ?\?/\"", "a # b {;}\n\n%d \\n */ ?\?/\n"},
    {"ONES 2 2 $A SET $B:=$A[1,:]$A[2,1:2]B-ADD;LOOP $I 1{PRINT $B}#x", "2 2\n"},
    {"SET\n$A # here\n:=\n007\n;\nPRINT\n$A", "7\n"},
    {"SET $A := 9223372036854775807 ; PRINT $A", "9223372036854775807\n"},
    {"SET $A := 3 ; SET $A := $A ; SET $B := $A $A B-EQUALS $A $A B-LESS B-ADD ; PRINT $B", "1\n"},
    {"SET $A := 2 4 B-AND 6 B-OR 2 B-TIMES ; PRINT $A", "2\n"},
    {"SET $A := 5 ; SET $B := $A[1,1] $A[:,:] B-ADD ; PRINT $B", "10\n"},
    {"LOOP $I 0 { PRINT \"no\" } PRINT $I", "1\n"},
    {"LOOP $I 3 { LOOP $I 1 { PRINT $I } SET $I := $I 1 B-ADD ; }", "1\n"},
    {"LOOP $I 2 { LOOP $J 2 { SET $P := $I $J B-TIMES ; } PRINT $P }", "2\n4\n"},
    {"LOOP $I 2 { PRINT $I } LOOP $I 1 { PRINT $I }", "1\n2\n1\n"},
    {"ONES 1 2 $I PRINT $I LOOP $I 2 { PRINT $I } PRINT $I", "1 1\n1\n2\n3\n"},
    {"ONES 2 2 $A LOOP $I 4 { SET $I := $I $A[2,2] B-ADD ; PRINT $I }", "2\n4\n"},
    {"LOOP $I 2 { ONES 1 2 $I PRINT $I RMV $I[:,1] SET $I := $I 1 B-ADD ; }", "1 1\n"},
    {"ONES 1 2 $A SET $B := $A ; SET $A := $A 1 B-ADD ; PRINT $B PRINT $A", "1 1\n2 2\n"},
    {"ONES 2 2 $A RMV $A[1,:] RMV $A[:,2] ONES 1 3 $B SET $B := $A $B B-ADD ; PRINT $B", "2 2 2\n"},
    {"ONES 3 3 $A SET $A := $A U-EIGHTCOUNT ; PRINT $A", "3 5 3\n5 8 5\n3 5 3\n"},
    {"ONES 32768 32768 $A SET $A := $A[32768,1:2] ; PRINT $A", "1 1\n"},
    /* The bounds say that these may overflow; the cells do not. */
    {"RAND 40 40 1 $A SET $B := $A 9223372036854775807 B-TIMES $A U-NOT B-ADD 0 B-GREATER ;"
     "SET $B := $B[1,1:2] ; PRINT $B",
     "1 1\n"},
    {"RAND 40 40 1 $A SET $B := $A 4611686018427387904 B-TIMES $A U-NOT 8 B-TIMES B-TIMES ;"
     "SET $B := $B[1,1:2] ; PRINT $B",
     "0 0\n"},
};

START_TEST(prints) {
    Outcome outcome = run_body(outputs[_i].body);
    ck_assert_str_eq(outcome.errors, "");
    ck_assert_str_eq(outcome.output, outputs[_i].expected);
}
END_TEST

static const Example failures[] = {
    {"PRINT $A", "t.nlb:2: error: $A is not set"},
    {"LOOP $I 0 { SET $A := 1 ; }\nPRINT $A", "t.nlb:3: error: $A is not set"},
    {"SET $A := $B $C B-ADD ;", "error: $B is not set"},
    {"RMV $Q", "error: $Q is not set"},
    {"SET $A := 1 ; LOOP $I 2 { PRINT $A RMV $A }", "error: $A is not set"},
    {"ONES 2 2 $A RMV $A [ 2 : 1 , : ] PRINT $A", "error: $A is not set"},
    {"LOOP $I 2 { RMV $I }", "error: $I is not set"},
    {"LOOP $I 2 {\nONES 1 2 $I }", ":2: error: the loop variable $I must stay 1x1, but it is 1x2"},
    {"ONES 2 3 $A SET $B := $A[3,1] ;", "$A is 2x3 and has no row 3"},
    {"ONES 2 3 $A SET $B := $A[:,0:2] ;", "$A is 2x3 and has no column 0"},
    {"ONES 2 3 $A RMV $A[:,2:9]", "$A is 2x3 and has no column 9"},
    {"ONES 2 3 $A ONES 3 2 $B SET $C := $A $B B-OR ;",
     "cannot set $C: the shapes for B-OR differ: $A is 2x3 and $B is 3x2"},
    {"ONES 2 3 $A SET $C := 1 $A B-ADD $A[1,:] B-LESS ;",
     "the operand from $A is 2x3 and the operand from $A is 1x3"},
    {"ONES 0 3 $A", "error: $A cannot be 0x3: a size must be at least 1"},
    {"RAND 999999 999999 1 $A", "999999x999999: the limit on array size is 1073741824 cells"},
    {"ONES 4294967296 4294967296 $A", "the limit on array size"},
    {"SET $A := 0 9223372036854775807 1 B-ADD B-AND ;", "t.nlb:2: error: overflow"},
    {"SET $A := 4294967296 4294967296 B-TIMES U-EIGHTCOUNT ;", "error: overflow"},
    {"RAND 40 40 3 $A\nSET $B := $A 4611686018427387904 B-TIMES ;", "t.nlb:3: error: overflow"},
    {"LOOP $I 5 { SET $I := 9223372036854775807 ; }", "t.nlb:2: error: overflow"},
    {"READ \"absent.arr\" $A", "cannot read absent.arr: no such file"},
    {"READ \"/\" $A", "cannot read /: Is a directory"},
};

START_TEST(fails_when_run) {
    Outcome outcome = run_body(failures[_i].body);
    ck_assert_str_ne(outcome.c_text, "");
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.errors, failures[_i].expected);
}
END_TEST

/* Whole files, each with exactly one mistake. */
static const Example mistakes[] = {
    {"", "expected 'BEGIN', found the end of the file"},
    {"begin { }", "1:1: error: expected 'BEGIN', found 'begin'; did you mean 'BEGIN'?"},
    {"BEGIN PRINT \"a\" }", "1:7: error: expected '{', found 'PRINT'"},
    {"BEGIN {\nLOOP $I 2 {\nPRINT $I", "3:9: error: expected '}' to close the LOOP of line 2"},
    {"BEGIN { } }", "1:11: error: expected nothing after the '}' that closes BEGIN"},
    {"BEGIN { PRNT $A }", "did you mean 'PRINT'?"},
    {"BEGIN { LOPP $I 2 { PRINT $I } }", "did you mean 'LOOP'?"},
    {"BEGIN { SET $A := 1 2 B-PLUS ; }", "found 'B-PLUS'"},
    {"BEGIN { SET $A := 1 2 B-EQUAL ; }", "did you mean 'B-EQUALS'?"},
    {"BEGIN { SET $A := 1\nPRINT $A }", "1:20: error: expected ';' to end the SET"},
    {"BEGIN { SET $A := ; }", "exactly one value on the stack, but this leaves 0"},
    {"BEGIN { SET $A := 1 2 ; }", "exactly one value on the stack, but this leaves 2"},
    {"BEGIN { SET $A := U-NOT ; }", "U-NOT needs a value on the stack, but there is none"},
    {"BEGIN { SET $A := 1 B-OR ; }", "B-OR needs two values on the stack, but there is one"},
    {"BEGIN { SET $A = 1 ; }", "expected ':=', found '='"},
    {"BEGIN { SET $A := -1 ; }", "never negative"},
    {"BEGIN { SET $A := 9223372036854775808 ; }", "past the limit of a 64-bit integer"},
    {"BEGIN { PRINT $a }", "did you mean '$A'?"},
    {"BEGIN { PRINT $AB }", "the variables are $A to $Z"},
    {"BEGIN { PRINT \"a\n}", "a string that its line does not close"},
    {"BEGIN { LOOP $I $N { } }", "expected the loop's count as a number, found '$N'"},
    {"BEGIN { RMV $A [ 1 , 1 ] }", "one index must be ':'"},
    {"BEGIN { SET $A := $A [ 1 ] ; }", "expected ',', found ']'"},
};

START_TEST(is_refused) {
    Outcome outcome = translate_source("t.nlb", mistakes[_i].body, NULL);
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.errors, mistakes[_i].expected);
    assert_lacks(strstr(outcome.errors, "error:") + 1, "error:");
}
END_TEST

START_TEST(reports_several_mistakes) {
    Outcome outcome = run_body("ONES 2 $A\nSET $B := 1 1 ;\nREAD $C");
    assert_contains(outcome.errors, "t.nlb:2:8: error");
    assert_contains(outcome.errors, "t.nlb:3:15: error");
    assert_contains(outcome.errors, "t.nlb:4:6: error");
}
END_TEST

static const char *repeated(const char *text, size_t count) {
    Buffer buffer = {.arena = &test_arena};
    while (count--)
        buffer_add(&buffer, text);
    return buffer_text(&buffer);
}

static Outcome run_sum(const char *term, size_t operators, bool nests_right) {
    const char *terms =
        repeated(arena_format(&test_arena, nests_right ? "%s " : "%s B-ADD ", term), operators);
    return run_body(arena_format(&test_arena, "ONES 1 2 $A SET $B := %s %s%s; PRINT $B", term,
                                 terms, repeated("B-ADD ", nests_right ? operators : 0)));
}

START_TEST(expressions_reach_their_limit) {
    ck_assert_str_eq(run_sum("1", 2000, _i).output, "2001\n");
    ck_assert_str_eq(run_sum("$A", 2000, _i).output, "2001 2001\n");
    assert_contains(run_sum("1", 2001, _i).errors, "the limit of 2000 operators");
}
END_TEST

static Outcome run_nest(size_t depth) {
    return run_body(arena_format(&test_arena, "%s PRINT $I %s", repeated("LOOP $I 1 {", depth),
                                 repeated("}", depth)));
}

START_TEST(loops_reach_their_limit) {
    ck_assert_str_eq(run_nest(199).output, "1\n");
    assert_contains(run_nest(100000).errors, "nesting limit of 200");
}
END_TEST

static const Example translations[] = {
    {"LOOP $I 3 { PRINT $I }", "for (int64_t i = 1; i <= 3; i++)"},
    {"LOOP $I 3 { } PRINT $I", "int64_t i = 0;\n    for (i = 1; i <= 3; i++)"},
    {"LOOP $I 3 { SET $S := $I 2 B-LESS ; PRINT $S }", "        int64_t s = i < 2;"},
    {"ONES 2 2 $A SET $A := $A 1 2 B-ADD B-TIMES ;", "times(a, number(1 + 2))"},
    {"ONES 2 2 $A # why\nPRINT $A", "Array a = array_variable('A', ones(2, 2), 2); /* why */"},
    {"LOOP $I 2 { ONES 2 2 $A } PRINT $A", "Array a = array_variable('A');\n    for ("},
    {"ONES 2 2 $A SET $A := $A $A B-ADD 1 B-ADD ;", "add(a, a, number(1))"},
    {"SET $X := 100000 100000 B-TIMES ; PRINT $X", "(int64_t)100000 * 100000"},
    {"LOOP $I 3037000499 { SET $X := $I $I B-TIMES ; PRINT $X SET $I := 3037000499 ; }",
     "x = i * i;"},
    {"LOOP $I 3037000500 { SET $X := $I $I B-TIMES ; PRINT $X SET $I := 3037000500 ; }",
     "x = checked_times(i, i, 2);"},
    {"SET $X := 1 ; LOOP $I 3 { SET $X := $X 2 B-TIMES ; } PRINT $X", "checked_times(x, 2, 2)"},
    {"LOOP $I 9 { SET $X := $I 2 B-GREATER $I 5 B-LESS B-AND ; PRINT $X }", "i > 2 && i < 5"},
    {"LOOP $I 9 { SET $X := $I 5 B-GREATER $I 2 B-LESS B-AND ; PRINT $X }", "(i > 5) & (i < 2)"},
    {"SET $X := 1\n# inside\n2 B-ADD ;\nPRINT $X", "x = 1 + 2; /* inside */"},
    {"LOOP $I 3 {\nPRINT $I\n} # thrice\nPRINT \"a\"", "i++) /* thrice */"},
    {"LOOP $I 3 { # why\nPRINT $I\n} # done\n", "        /* done */\n    }"},
    {"PRINT \"a\" # beside", "print_text(\"a\"); /* beside */"},
    {"PRINT \"a\"\n\n\n# one\n# two\nPRINT \"b\"",
     ";\n\n    /* one\n     * two */\n    print_text"},
    {"LOOP $I 3 { # why\nPRINT $I\n# last\n}",
     "{ /* why */\n        print_number(i);\n        /* last */\n"},
};

START_TEST(translates_to) {
    assert_contains(run_body(translations[_i].body).c_text, translations[_i].expected);
}
END_TEST

START_TEST(opening_comment_comes_first) {
    const char *source =
        "#!/usr/bin/env basalt\n# Licence\n\n# Data:\n#   a.arr\nBEGIN { READ \"a.arr\" $A }";
    const char *c_text = run_source("a.nlb", source, NULL, NULL).c_text;
    const char *comment = strstr(c_text, "/* Licence\n *\n * Data:\n *   a.arr */");
    ck_assert_ptr_nonnull(comment);
    assert_contains(comment, "*program_folder");
}
END_TEST

START_TEST(is_recognised_by_content) {
    ck_assert_str_eq(run_source("t.txt", "# x\nBEGIN{PRINT \"a\"}", NULL, NULL).output, "a\n");
}
END_TEST

/* 5 standard deviations either way. Each highest value rejects a different share of the draws. */
START_TEST(rand_is_even) {
    enum { EACH = 1600, SPREAD = 200 };
    int values = _i + 1, counts[16] = {0};
    const char *at =
        run_body(arena_format(&test_arena, "RAND %d %d %d $A PRINT $A", values * 16, EACH / 16, _i))
            .output;
    for (char *end; *at; at = end + 1) {
        long cell = strtol(at, &end, 10);
        ck_assert(cell >= 0 && cell < values);
        counts[cell]++;
    }
    for (int i = 0; i < values; i++)
        ck_assert_int_lt(abs(counts[i] - EACH), SPREAD);
}
END_TEST

START_TEST(rand_follows_the_seed) {
    const char *source = program_of("RAND 3 3 9223372036854775807 $A PRINT $A");
    BasaltOptions one = {.has_seed = true, .seed = 1},
                  other = {.has_seed = true, .seed = UINT64_MAX};
    const char *first = run_source("t.nlb", source, NULL, &one).output;
    ck_assert_str_eq(run_source("t.nlb", source, NULL, &one).output, first);
    ck_assert_str_ne(run_source("t.nlb", source, NULL, &other).output, first);
    assert_lacks(first, "-");
}
END_TEST

START_TEST(memory_stays_flat) {
    basalt_peak_blocks = 0;
    Outcome outcome = run_body("RAND 40 40 1 $S SET $T := $S ; LOOP $I 2000 { RAND 40 40 9 $A "
                               "SET $U := $T $A B-ADD ; SET $T := $U ; SET $B := $A[1:3,2] ;"
                               "SET $S := $S U-EIGHTCOUNT $A B-LESS ; RMV $A[:,1] }");
    ck_assert_int_eq(outcome.status, 0);
    ck_assert_uint_lt(basalt_peak_blocks, 60);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("nlab language", &tests);
    tcase_add_loop_test(tests, prints, 0, COUNT_OF(outputs));
    tcase_add_loop_test(tests, fails_when_run, 0, COUNT_OF(failures));
    tcase_add_loop_test(tests, is_refused, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, reports_several_mistakes);
    tcase_add_loop_test(tests, expressions_reach_their_limit, 0, 2);
    tcase_add_test(tests, loops_reach_their_limit);
    tcase_add_loop_test(tests, translates_to, 0, COUNT_OF(translations));
    tcase_add_test(tests, opening_comment_comes_first);
    tcase_add_test(tests, is_recognised_by_content);
    tcase_add_loop_test(tests, rand_is_even, 0, 12);
    tcase_add_test(tests, rand_follows_the_seed);
    tcase_add_test(tests, memory_stays_flat);
    return suite;
}
