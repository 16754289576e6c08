/* Faulty DUMBBASIC 12 programs, the limits, and telling the language by its content. */
#include <string.h>

#include "tests/unit/harness.h"

/* A source, and its only error. */
static const char *const faults[][2] = {
    {"U = 1", "1:1: error: 'U' is not a variable: the local variables are A to T and W to Z"},
    {"write a",
     "1:7: error: 'a' is not a variable: a local variable is a capital; did you mean 'A'?"},
    {"dim total\ntotl = 1", "2:1: error: 'totl' is not declared with 'dim'; did you mean 'total'?"},
    {"dim A", "1:5: error: 'A' cannot be a global variable"},
    {"dim list[5]", "1:9: error: 'dim' takes no size; set it with 'redim'"},
    {"A = 1\ndim late", "2:1: error: 'dim' must come before the first statement"},
    {"dim both\n:both:", "2:2: error: 'both' is a variable, so it cannot be a label"},
    {":here:\nwrite here", "2:7: error: 'here' is a label, not a variable"},
    {":here:\n:here:", "2:2: error: the label 'here' is already in line 1"},
    {"call shwo\n:show:", "1:6: error: there is no label 'shwo'; did you mean 'show'?"},
    {"call go 1, 2\n:go:", "1:9: error: 'call' takes four values or none, but this has 2"},
    {"return 1, 2, 3, 4, 5", "'return' takes four values or none, but this has 5"},
    {"break", "1:1: error: 'break' is not inside a loop"},
    {":outer:\nA = 1\ndo\ncontinue outer\nloop",
     "4:10: error: no loop around this line has the label"},
    {"pirnt 1", "1:1: error: expected a statement, found 'pirnt'; did you mean 'print'?"},
    {"PRINT 1", "did you mean 'print'?"},
    {"elseif", "did you mean 'else if'?"},
    {"if A than\nfi", "1:6: error: expected 'then', found 'than'; did you mean 'then'?"},
    {"if A<-1 then end", "to compare with a negative number, write '< -'"},
    {"while 1\nwrite 1", "1:1: error: expected 'wend' to close the 'while' of line 1"},
    {"do\nif A then\nloop",
     "3:1: error: expected 'end if' to close the 'if' of line 2, found 'loop'"},
    {"next", "1:1: error: this 'next' has no 'for' before it"},
    {"if A then\nelse\nelse\nfi", "3:1: error: the 'if' of line 1 has had its 'else', in line 2"},
    {"select A\ncase else\ncase 1\nend select", "3:1: error: no case can follow the 'case else'"},
    {"select A\nwrite 1\ncase 1\nend select", "2:1: error: expected 'case', found 'write'"},
    {"write (1", "1:9: error: expected ')', found the end of the line"},
    {"write 1 2", "1:9: error: expected the end of the line, found '2'"},
    {"write @B102", "1:11: error: '2' is not a digit in binary"},
    {"write @X1", "1:7: error: expected H, D, O or B and then digits after '@'"},
    {"print \"open", "1:7: error: this string is not closed on its line"},
    {"write 1 (* open", "1:9: error: this comment is never closed with '*)'"},
    {"write 1 \\ \\\n+ 2", "to continue a line, it must be the very last character"},
    {"write `", "1:7: error: expected an expression, found '`'"},

    {"write 1\nA = 2 ^ (2 ^ 40)", "a.db12:2: error: the integer is too large"},
    {"write 3 ^ (2 ^ 100)", "a.db12:1: error: the integer is too large"},
    {"write 1 << 2 ^ 40", "a.db12:1: error: the integer is too large"},
    {"write 1 >> -(2 ^ 70)", "a.db12:1: error: the integer is too large"},
    {"A = 1 << 2 ^ 27 + 9\nA = A * A", "a.db12:2: error: the integer is too large"},
    {"A = 1\ndo\nA = A . A\nloop", "a.db12:3: error: the integer is too large"},
    {"write 0 and 2 ^ (2 ^ 40)", "a.db12:1: error: the integer is too large"},
    {"redim A, 10 ^ 15", "a.db12:1: error: the array is too large"},
    {"redim A, 10 ^ 50", "a.db12:1: error: the array is too large"},
    {"\n:again:\ncall again", "a.db12:2: error: recursion too deep"},
    {":ping:\ncall pong\n:pong:\ncall ping", "error: recursion too deep"},
    {"bload A, 'no such file', 0", "a.db12:1: error: cannot read 'no such file'"},
    {"bload A, '.', 0", "a.db12:1: error: cannot read '.'"},
    {"bload A, '.', -1", "a.db12:1: error: the count of bytes to load is negative"},
    {"bsave 'no/such/folder', 1", "a.db12:1: error: cannot write 'no/such/folder'"},
    {"bsave 0, 1", "a.db12:1: error: the name of the file is empty"},
    {"bsave 'a' + 256 * 256, 1", "a.db12:1: error: the name of the file has a zero byte"},
    {"run 'no such file'", "a.db12:1: error: cannot run 'no such file'"},
};

static int count_errors(const char *text) {
    int count = 0;
    for (; (text = strstr(text, "error: ")); text++)
        count++;
    return count;
}

START_TEST(a_fault_gets_one_clear_error) {
    Outcome outcome = run_source("a.db12", faults[_i][0], "", NULL);
    assert_contains(outcome.errors, faults[_i][1]);
    ck_assert_int_eq(count_errors(outcome.errors), 1);
    ck_assert_int_eq(outcome.status, 1);
}
END_TEST

START_TEST(several_faults_are_reported_in_one_run) {
    const char *source = "write +\nfor I = 1 too 3\nV = 1\nnext\ncall nowhere\nwhile 1";
    ck_assert_int_eq(count_errors(translate_source("a.db12", source, NULL).errors), 5);
}
END_TEST

/* A beginning, a part to repeat, and the limit that the refusal names. */
static const char *const excesses[][3] = {
    {"write ", "(", "nesting"},      {"write ", "-", "nesting"}, {"write ", "A[", "nesting"},
    {"write ", "2 ^ ", "nesting"},   {"", "do\n", "nesting"},    {"", "if 1 then ", "nesting"},
    {"write ", "1 + ", "operators"},
};

START_TEST(an_excess_is_refused_by_name) {
    Buffer source = {.arena = &test_arena};
    buffer_add(&source, excesses[_i][0]);
    for (int i = 0; i < 100000; i++)
        buffer_add(&source, excesses[_i][1]);
    Outcome outcome = translate_source("a.db12", buffer_text(&source), NULL);
    assert_contains(outcome.errors, excesses[_i][2]);
    ck_assert_int_eq(count_errors(outcome.errors), 1);
}
END_TEST

START_TEST(copies_for_inner_labels_are_limited) {
    Buffer source = {.arena = &test_arena};
    buffer_add(&source, "do\n");
    for (int i = 0; i < 1000; i++)
        buffer_format(&source, ":at%d:\ncall at%d\n", i, i);
    buffer_add(&source, "loop");
    assert_contains(translate_source("a.db12", buffer_text(&source), NULL).errors,
                    "too many called labels lie inside blocks");
}
END_TEST

static const struct {
    const char *source;
    bool is_db12;
} texts[] = {
    {"write 1", true},
    {"print \"Hello\" . 10", true},
    {"dim total\ntotal = 1", true},
    {"(* function program()\n10 PRINT\nvar x = 1\nBEGIN {\n*)\n# more\n{ more }\nA = 1", true},
    {"dim total\nfunction program()\ntotal = 1\ntotal = 2\ntotal = 3\nend function", false},
    {"10 PRINT \"A\"\n20 END", false},
    {"# a script\nvar i = 1\nwhile i < 3 {\nprint i\ni = i + 1\n}", false},
    {"BEGIN {\nONES 1 1 $A\nPRINT $A\n}", false},
    {"Dear reader,\nthis is no program.", false},
};

START_TEST(a_text_file_is_told_by_its_content) {
    Outcome outcome = translate_source("a.txt", texts[_i].source, NULL);
    ck_assert_int_eq(strstr(outcome.c_text, "DUMBBASIC 12") != NULL, texts[_i].is_db12);
}
END_TEST

START_TEST(a_faulty_text_file_is_still_told) {
    assert_contains(translate_source("a.txt", "A = 1\nwrite A\nwrit A", NULL).errors,
                    "did you mean 'write'?");
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db12 errors", &tests);
    tcase_add_loop_test(tests, a_fault_gets_one_clear_error, 0, COUNT_OF(faults));
    tcase_add_test(tests, several_faults_are_reported_in_one_run);
    tcase_add_loop_test(tests, an_excess_is_refused_by_name, 0, COUNT_OF(excesses));
    tcase_add_test(tests, copies_for_inner_labels_are_limited);
    tcase_add_loop_test(tests, a_text_file_is_told_by_its_content, 0, COUNT_OF(texts));
    tcase_add_test(tests, a_faulty_text_file_is_still_told);
    return suite;
}
