/* DUMBBASIC 14's messages and limits, and how it is recognised. */
#include "tests/unit/db14/harness.h"

typedef struct {
    const char *source, *message;
} Case;

#define MAIN "function program()\nreturn\nend function\n"
#define F "function f(a)\nreturn a\nend function\n"

static const Case static_errors[] = {
    {"dim total\ntotl = 1", "3:1: error: 'totl' is not declared; did you mean 'total'?"},
    {"call prnt('')", "'prnt' is not declared; did you mean 'print'?"},
    {"call later()", "named by 'declare', above its first call"},
    {"retrun", "did you mean 'return'?"},
    {"print('x')", "is written 'call print(...)'"},
    {"call eval('1')", "'eval' is unsupported"},
    {"call define('f')", "'define' is unsupported"},
    {"dim a; a", "2:8: error: 'a' is already declared, on line 2"},
    {"dim len", "'len' is already the name of a library function"},
    {"dim a\n" F MAIN, "2:12: error: 'a' is already declared, on line 1"},
    {F F MAIN, "4:10: error: 'f' is already declared"},
    {"dim a, b", "expected ';' between names, found ','"},
    {"call len()", "'len' takes 1 argument, but is given 0"},
    {"call hypot(3,4)", "a comma is a decimal point"},
    {"tailcall 1", "'program' takes 0 arguments, but is given 1"},
    {"declare f(a; b)\n" F MAIN, "'f' has 1 parameter here, but is declared with 2 on line 1"},
    {"declare f(a)\ndeclare f(a)\n" F MAIN, "2:9: error: 'f' is already declared"},
    {"declare f()\nfunction g()\nreturn f()\nend function\n" MAIN,
     "1:9: error: 'f' is declared but never defined"},
    {"// function program\n" F, "there is no 'function program'"},
    {"function program(a; b)\nreturn\nend function", "'program' takes nothing, or one"},
    {"const c = 1\nfunction program()\nc = 2\nend function", "cannot assign to the constant 'c'"},
    {"len = 1", "cannot assign to the function 'len'"},
    {"dim a\na = a(1)", "'a' is not a function"},
    {"dim n; a[n]", "expected a constant expression, but 'n' is a variable"},
    {"const c = pi()\n" MAIN, "but 'pi' is a function"},
    {"dim a\nconst c = 1\n" MAIN, "2:1: error: this 'const' is too late"},
    {"dim static a\n" MAIN, "only a function has 'static' variables"},
    {"call print('')\ndim a", "'dim' must come before the first statement"},
    {"break", "this 'break' is not inside a loop"},
    {"while 1", "a loop begins with 'do'"},
    {":outer: do\nbreak :outr:\nloop", "has the label 'outr'; did you mean 'outer'?"},
    {":a: do\n:a: do\nloop\nloop", "already has the label 'a'"},
    {":a: return", "expected 'do' or 'for' after a label"},
    {"next", "this 'next' has no 'for' block"},
    {"do\nif 1 then\nloop", "4:1: error: expected 'end if' to close the 'if' of line 3"},
    {"function f()\nreturn\n" MAIN, "expected 'end function' to close the 'function' of line 1"},
    {"select 1\ncall print('')\ncase 1\nend select", "expected 'case', found 'call'"},
    {"if 1\nfi", "expected 'then'"},
    {"return 1 +", "expected an expression"},
    {"return 'a", "this string is not closed"},
    {"return 1 $ 2", "found '$'"},
};

static int count_errors(const char *text) {
    int count = 0;
    for (; (text = strstr(text, "error:")); text++)
        count++;
    return count;
}

START_TEST(a_static_error_is_reported_once) {
    Outcome outcome = run_db14(static_errors[_i].source);
    assert_contains(outcome.errors, static_errors[_i].message);
    ck_assert_msg(count_errors(outcome.errors) == 1, "%s", outcome.errors);
    ck_assert_int_eq(outcome.status, 1);
    ck_assert_str_eq(outcome.c_text, "");
}
END_TEST

START_TEST(all_static_errors_come_before_running) {
    Outcome outcome = run_db14("dim a; a\ncall print('ran')\nb = c + len()\nif then return\nb = 1");
    ck_assert_int_eq(count_errors(outcome.errors), 5);
    ck_assert_str_eq(outcome.output, "");
}
END_TEST

static const Case run_errors[] = {
    {"dim a\na = a + 1", "test.db14:3: error: '+' needs a number, but got null\n  in program\n"},
    {"dim a\nif 0 then a = 1\nreturn -a", ":4: error: '-' needs a number, but got null"},
    {"call print(1)", ":2: error: print needs a string, but got a number"},
    {"return 'a' ## 1", "'##' needs a string, but got a number"},
    {"dim s\ns = s ## 'a'", ":3: error: '##' needs a string, but got null"},
    {"return 1 = '1'", "two numbers or two strings, but got a number and a string"},
    {"dim a[1]\nif 0 then\nelse if a then\nfi", ":4: error: a condition needs"},
    {"dim a\ndo\na = alloc(1)\nloop while a", ":5: error: a condition needs"},
    {"dim i\nfor i = 1 to 2\ni = ucase('')\nnext", ":3: error: '+' needs a number"},
    {"select 1\ncase 0\nand case 'a'\nend select", ":4: error: a comparison"},
    {"dim a[2]\nreturn a[-1]", "index -1 is out of bounds for an array of size 2"},
    {"dim a[2]\nreturn a[5] + a[7]", "index 5 is"},
    {"dim a[2]\na[@Inf@] = 1", "far out of bounds"},
    {"dim a[2]\nreturn a[@NaN@]", "needs a number, but got NaN"},
    {"dim a[2]\na[0][0] = 1", "indexing needs an array, but got null"},
    {"dim a[2]\na[0] = 1\nreturn a[1] < 2",
     ":4: error: a comparison needs two numbers or two strings, but got null and a number"},
    {"dim a[2][3]\na[0][0] = 1\na[1][3] = 2",
     ":4: error: index 3 is out of bounds for an array of size 3"},
    {"dim a\na = alloc(2)\na[0] = 1\nreturn a[0][0]", "indexing needs an array, but got a number"},
    {"dim a\na = 1\na[0] = 1", "indexing needs an array, but got a number"},
    {"dim a[2]\na[0] = 1\na[1] = 's'\nreturn a[1] * 2", "'*' needs a number, but got a string"},
    {"dim a[2]\na[0] = 1\nselect a[1]\ncase 1\nend select", ":5: error: a comparison"},
    {"return 'abc'[0]", "indexing needs an array, but got a string"},
    {"return chr(0)", "from 1 to 255"},
    {"return asc('')", "not empty"},
    {"return midstr('ab'; 2; 1)", "midstr needs a start inside"},
    {"return leftstr('ab'; -1)", "not negative"},
    {"return setround(5)", "from 0 to 4"},
    {"return alloc(-1)", "cannot be negative"},
    {"return alloc(1.0E15)", "the array size is over the limit"},
    {"dim a[100000][100000]", ":2: error: the array size is over the limit"},
    {"return stringstr('ab'; 1.0E18)", "the string length is over the limit"},
    {"return sin(1.0E99999999)", "the angle given to sin is over the limit"},
    {"call die('100%s')", ":2: error: 100%s\n  in program"},
    {"const c = 1 + 'a'\n" MAIN, ":1: error: '+' needs a number"},
    {"function program()\n\nend function", ":3: error: reached 'end function' without a 'return'"},
    {F "function g()\nreturn f(alloc(1))[1]\nend function\n"
       "function program()\nreturn g()\nend function",
     ":5: error: index 1 is out of bounds for an array of size 1\n"
     "  in g, called from test.db14:8\n  in program\n"},
    {"function program()\nreturn program()\nend function", ":2: error: recursion too deep"},
    {"function program()\nreturn program()\nend function", "test.db14:2\n  ... more calls ...\n"},
};

START_TEST(a_run_time_error_says_where) {
    Outcome outcome = run_db14(run_errors[_i].source);
    ck_assert_str_ne(outcome.c_text, "");
    assert_contains(outcome.errors, run_errors[_i].message);
    ck_assert_uint_lt(strlen(outcome.errors), 1000);
    ck_assert_int_eq(outcome.status, 1);
}
END_TEST

START_TEST(a_long_function_cannot_overrun_the_stack) {
    Buffer text = {.arena = &test_arena};
    buffer_add(&text, "dim a[1]\ncall program()\n");
    for (int i = 0; i < 12000; i++)
        buffer_add(&text, "a[0] = a[0] * 2 + a[0] * 3 - a[0] / 5\n");
    assert_contains(run_db14(buffer_text(&text)).errors, "recursion too deep");
}
END_TEST

START_TEST(an_error_stops_later_operands) {
    Outcome outcome = run_db14("dim a[1]\nreturn print('a') ## a[0] ## print('b')");
    ck_assert_str_eq(outcome.output, "a");
}
END_TEST

/* head, `open` many times, middle, `close` as many times. */
static const struct {
    const char *head, *open, *middle, *close;
    int accepted;
    const char *refusal; /* NULL if there is no limit */
} sizes[] = {
    {"x = ", "(", "x", ")", 190, "nesting"},
    {"x = ", "sqr(x * ", "x", ")", 190, "nesting"},
    {"x = ", "a[0 * ", "0", "]", 190, "nesting"},
    {"x = ", "x && (", "x", ")", 60, "nesting"},
    {"x = ", "-", "x", "", 1990, "too many operators"},
    {"x = ", "not ", "x", "", 1990, "too many operators"},
    {"x = ", "x + ", "x", "", 1990, "too many operators"},
    {"x = ", "x ^ ", "x", "", 1990, "too many operators"},
    {"x = ", "x || ", "x", "", 1990, "too many operators"},
    {"x = ", "x & x | ", "x", "", 990, "too many operators"},
    {"x = ", "str(x) ## ", "''", "", 1990, "too many operators"},
    {"", "if x then\n", "x = 1\n", "fi\n", 190, "nesting"},
    {"x = '", "a, ", "'", "", 5000, NULL},
    {"x = 1", "0", "", "", 5000, NULL},
    {"", "if x then ", "x = 1", "", 190, "nesting"},
    {"if 0 then\n", "else if x = 2 then\n", "fi", "", 990, "nesting"},
    {"select x\n", "case 2\n", "end select", "", 990, "nesting"},
};

static const char *sized_program(int row, int count) {
    Buffer text = {.arena = &test_arena};
    buffer_format(&text, "dim x; a[1]\na[0] = 0\nx = 0.5 * 2\n%s", sizes[row].head);
    for (int i = 0; i < count; i++)
        buffer_add(&text, sizes[row].open);
    buffer_add(&text, sizes[row].middle);
    for (int i = 0; i < count; i++)
        buffer_add(&text, sizes[row].close);
    return buffer_text(&text);
}

START_TEST(limits_are_reached_and_named) {
    ck_assert_str_eq(run_db14(sized_program(_i, sizes[_i].accepted)).errors, "");
    Outcome outcome = run_db14(sized_program(_i, 100000));
    assert_contains(outcome.errors, sizes[_i].refusal ? sizes[_i].refusal : "");
    ck_assert_int_eq(outcome.status, sizes[_i].refusal != NULL);
}
END_TEST

START_TEST(a_text_file_is_recognised_by_its_content) {
    Buffer text = {.arena = &test_arena};
    buffer_add(&text, "(*\n");
    for (int i = 0; i < 5000; i++)
        buffer_add(&text, "10 print A ' write B\n");
    buffer_add(&text, "*)\n" MAIN);
    assert_contains(translate_source("a.txt", buffer_text(&text), NULL).c_text, "DUMBBASIC 14");
    const char *older = "(*\n" MAIN "*)\ndim total\ntotal = 1\nwrite total\nprint 10\nend\n";
    assert_contains(translate_source("a.txt", older, NULL).c_text, "DUMBBASIC 12");
    older = "{ Once it was:\n" MAIN "}\nwrite 1 + 2\n";
    assert_contains(translate_source("a.txt", older, NULL).c_text, "DUMBBASIC 12");
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db14 errors", &tests);
    tcase_add_loop_test(tests, a_static_error_is_reported_once, 0, COUNT_OF(static_errors));
    tcase_add_test(tests, all_static_errors_come_before_running);
    tcase_add_loop_test(tests, a_run_time_error_says_where, 0, COUNT_OF(run_errors));
    tcase_add_test(tests, a_long_function_cannot_overrun_the_stack);
    tcase_add_test(tests, an_error_stops_later_operands);
    tcase_add_loop_test(tests, limits_are_reached_and_named, 0, COUNT_OF(sizes));
    tcase_add_test(tests, a_text_file_is_recognised_by_its_content);
    return suite;
}
