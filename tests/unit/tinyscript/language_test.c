/* What tinyscript programs print, and the errors that they meet as they run. */
#include "runtime/core/memory.h"
#include "tests/unit/harness.h"

typedef struct {
    const char *source, *output;
} Example;

static const Example expressions[] = {
    {"print 7-2-1, \" \", 64/4/2, \" \", 1<2<3", "4 8 1\n"},
    {"var x=3; print <x, >=x, |x, /x, =0", "10301\n"},
    {"subr return { print 1 }\nvar elseif=2; return; if 0 {} elseif elseif { print elseif }",
     "1\n2\n"},
    {"var func=2; func f(a) { return a*func }\nprint f(4)", "8\n"},
    {"print 1|2&2, \" \", 1+1<<2, \" \", 3&1=1", "2 8 1\n"},
    {"print 0xFFFFFFFF, \" \", 0Xff, \" \", 4294967295, \" \", -2147483648",
     "-1 255 -1 -2147483648\n"},
    {"print '\\t', '\\r', '\\\\', '\\'', '#', ';', '\"'", "9139239355934\n"},
    {"func s(n) { print 1<<n, \" \", (-8)>>n }\ns(33); s(-1)", "2 -4\n-2147483648 -1\n"},
    {"func d(a, b) { print a/b, \" \", a%b }\nd(1<<31, -1); d(7, -2); d(-7, 2)",
     "-2147483648 0\n-3 1\n-3 -1\n"},
    {"func n(a) { return -a }\nprint n(1<<31), \" \", --5, !!5, +5", "-2147483648 515\n"},
    {"var a.b:c_1=4; var int=1; var main=2; print a.b:c_1, int, main", "412\n"},
    {"print dsqr(65536, 3), not(0), not(7), bool(0), bool(-7)", "91001\n"},
    {"print \"100% */ ?\?/ \\n %d\", {a\n\"b\"}\nprint", "100% */ ?\?/ \\n %da\n\"b\"\n\n"},
    {"func f(x) { array t(2) = 5, 6; print (x<2) + t(x), (x>2) + 7/x, (x=1) + 7%(x+1) }\nf(1)",
     "772\n"},
    {"func f(x, y) { print ((x>2) & (1<2)) | ((y=0) & (2>1)), ((x<2) | 1) & ((y>0) | (1>2)) }\n"
     "f(1, 0)",
     "10\n"},
    {"#!/usr/bin/env basalt\n;;print 1 # one\n\n", "1\n"},
};

static const Example order[] = {
    {"var x=1\nfunc f { x=x*10; return 0 }\nprint x+f+x, \" \", dsqr(x, f+1)", "11 101\n"},
    {"func t(n) { print n; return n }\nfunc g(a, b, c) {}\ng(t(1), t(2), t(3))", "1\n2\n3\n"},
    {"func t(n) { print n; return 0 }\nprint \"a\", t(1), \"b\"", "a1\n0b\n"},
    {"func t { print \"t\"; return 1 }\nif (1=2) & (t=1) { print 1 }", "t\n"},
    {"array a(3) = 4, a(0)+1, a(1)+1\nprint a(2)", "6\n"},
    {"var i=0\narray a(3)\nfunc f { i=2; return 7 }\na(i) = f, 8\nprint a(0), a(1), a(2)", "780\n"},
    {"var n=0\nfunc f { n=n+1; return n }\nwhile f+f<9 { print n }", "2\n4\n"},
};

static const Example scopes[] = {
    {"var x=5\nif 1 { var x=x+1; print x }\nprint x", "1\n5\n"},
    {"var x=5\nfunc f { return x }\nif 1 { var x=f+1; print x }", "1\n"},
    {"func f { return x }\nvar x=f+1\nprint x", "1\n"},
    {"var n=2\nfunc f(n) { array n(n); return n(-1) }\nprint f(3), n", "32\n"},
    {"func f { print 1 }\nfunc g { f }\ng\nfunc f { print 2 }\ng", "1\n2\n"},
    {"func f { return 1 }\nfunc g { return f }\nfunc h { var f=2; return g }\nprint g, h, g",
     "121\n"},
    {"func g { return t(0) }\nfunc a { array t(1) = 4; return g }\n"
     "func b { func t(i) { return 5 }; return g }\nprint a, b",
     "45\n"},
    {"func g { return not(0) }\nfunc h { func not(x) { return 9 }; return g }\nprint g, h, g",
     "191\n"},
    {"func outer { var x=1; func inner { return x }; var x=2; return inner }\nprint outer", "2\n"},
    {"func show { print n }\nfunc f(n) { if n { f(n-1) }; show }\nf(2)", "0\n1\n2\n"},
    {"var x=1\nfunc g { return x }\nfunc f { while 1 { var x=2; if 1 { var x=3; return g } } }\n"
     "print f, g",
     "31\n"},
    {"func f(a) { if a { print late } }\nf(0)\nvar late=3\nf(1)", "3\n"},
    {"array a(1) = 7\nvar p=a\nif 1 { array p }\nprint p(0)\np=8\nprint a(0)", "7\n8\n"},
    {"array a(1) = 7\nvar p=a\nfunc f { array p }\nprint p=a\nf\nprint p(0)", "1\n7\n"},
    {"var v=0\nfunc g { return v }\nfunc f(n) { var v=1; var v=2; var v=3; var v=4; var v=5\n"
     "var v=6; var v=7; if n=0 { return g }; array a(1); var v=8; if n=1 { return g }; return 9 }\n"
     "print f(0), f(1), f(2), v",
     "7890\n"},
};

static const Example statements[] = {
    {"proc p \"print 1; print 2\"\np()", "1\n2\n"},
    {"func f { }\nfunc g(x) { if x { return 4 } }\nfunc h { return }\nprint f, g(1), g(0), h",
     "0400\n"},
    {"print 1\nif 1 { return }\nprint 2", "1\n"},
    {"func f { while 1 { return 1 } else { print \"no\" } }\nprint f", "1\n"},
    {"var i=0\nwhile i<2 { array a(1); print a(0); a=5; i=i+1 }\nprint i", "0\n0\n2\n"},
    {"array a(0)\nprint a(-1)", "0\n"},
    {"func f(n) { if n { return 1+f(n-1) } }\nprint f(1000000)", "1000000\n"},
    {"if 0 { it's \"not closed }\nprint 1", "1\n"},
};

static const Example lists[] = {
    {"var l=list_new(2)\nprint list_pop(l), list_get(l, -1), list_push__(l, 1, 2, 3), list_size(l)",
     "-1-102\n"},
    {"var l=list_new(4); list_push__(l, 9, 9, 9); list_truncate(l, 1); list_truncate(l, 3)\n"
     "print list_set(l, 2, -1), list_set(l, 4, 1), list_set(l, -1, 1), list_get(l, 1), \" \", "
     "list_get(l, 2)",
     "1000 255\n"},
    {"var l=list_new(2); list_push(l, 1); var m=list_dup(l); list_set(l, 0, 5)\n"
     "print list_get(m, 0), list_push(m, 2), list_push(m, 3)",
     "110\n"},
    {"var l=list_new(1); list_push(l, 7); l=list_expand(l, 2)\n"
     "print list_push(l, 8), list_push(l, 9), list_get(l, 0)",
     "107\n"},
    {"array all(500); var i=0\nwhile i<500 { all(i)=list_new(1); list_push(all(i), i); i=i+1 }\n"
     "print list_get(all(3), 0), list_get(all(499), 0)",
     "3243\n"},
};

static void check_example(const Example *example) {
    Outcome outcome = run_source("a.ts", example->source, NULL, NULL);
    ck_assert_msg(outcome.status == 0, "%s", outcome.errors);
    ck_assert_str_eq(outcome.output, example->output);
}

START_TEST(test_expression) {
    check_example(&expressions[_i]);
}

START_TEST(test_order) {
    check_example(&order[_i]);
}

START_TEST(test_scope) {
    check_example(&scopes[_i]);
}

START_TEST(test_statement) {
    check_example(&statements[_i]);
}

START_TEST(test_list) {
    check_example(&lists[_i]);
}

static const struct {
    const char *format, *values, *output;
} formats[] = {
    {"%d %u %x", "-1, -1, -1", "-1 4294967295 ffffffff"},
    {"%c%%%X%d", "'A', 171, 0", "A%AB0"},
    {"%5d|%-5d|%05d|", "-42, -42, -42", "  -42|-42  |-0042|"},
    {"%08x%3c%1d", "255, 'z', 1<<31", "000000ff  z-2147483648"},
    {"%s%n%d%d%d%d%", "1, 2, 3", "%s%n123%d%"},
};

START_TEST(test_format) {
    Buffer source = {.arena = &test_arena};
    buffer_add(&source, "var f=list_new(99)\n");
    for (const char *c = formats[_i].format; *c; c++)
        buffer_format(&source, "list_push(f, %d)\n", *c);
    buffer_format(&source, "printf__(f, %s)", formats[_i].values);
    check_example(&(Example){buffer_text(&source), formats[_i].output});
}

static const struct {
    const char *source, *output, *error;
} failures[] = {
    {"var z=0\nprint \"a\", 1%z", "a", "a.ts:2: error: division by zero"},
    {"array a(3)\nprint a(3)", "", ":2: error: index 3 is out of range for an array of length 3"},
    {"array a(3)\nprint a(-2)", "", ":2: error: index -2 is"},
    {"array a(3)\na(-1)=1", "", ":2: error: index -1 is"},
    {"array a(2) = 1, 2, 3", "", ":1: error: index 2 is"},
    {"array a(2)\na(2147483647) = 1, 2", "", ":2: error: index 2147483647 is"},
    {"array a(-1)", "", ":1: error: an array's length cannot be -1"},
    {"array a(2000000000)", "", "the size limits are 0 and 268435456"},
    {"var l=list_new(-3)", "", ":1: error: a list's capacity cannot be -3"},
    {"array a(1); var p=1\narray p", "", ":2: error: 1 is not the handle of a live array"},
    {"array a(1); array b(1); var p=a+1\narray p", "", "not the handle of a live array"},
    {"func f { array a(1); return a }\nvar p=f; array b(1)\narray p", "", ":3: error: "},
    {"var p=0\nif 1 { array a(1); p=a; array p }\nprint p(0)", "", ":3: error: "},
    {"var l=list_new(1)\narray l", "", "not the handle of a live array"},
    {"array a(1)\nlist_push(a, 1)", "", "not the handle of a live list"},
    {"print list_size(0)", "", ":1: error: 0 is not the handle of a live list"},
    {"var l=list_new(1); list_free(l); var m=list_new(1)\nlist_free(l)", "", ":2: error: "},
    {"var f=list_new(7); list_push__(f, '%', '9', '9'); list_push__(f, '9', '9', '9')\n"
     "printf(f, 1)",
     "", ":2: error: a width in the format is over the limit"},
    {"func f {\nf\n}\nf", "", "a.ts:2: error: recursion too deep"},
    {"func f(n) { return g(n)+1 }; func g(n) { return f(n) }\nprint f(1)", "", ":1: error: recur"},
    {"func f { }; func g { f }; g\nfunc f { g }; g", "", "recursion too deep"},
    {"func f {\nprint 1\nprint (\nprint 2\n}\nf", "1\n", "a.ts:3: error: expected an expression"},
    {"func f { print 1; print x }\nf\nvar x=1", "1\n", "a.ts:1: error: 'x' is not declared"},
    {"func f { print x }\nif 1 { var x=1; f }\nf", "1\n", "a.ts:1: error: 'x' is not declared"},
    {"func f(a) {}\nif 1 { f(1, 2) }", "", "a.ts:2: error: 'f' takes 1 argument, but is given 2"},
    {"func f(a) {}\nfunc g { f(1) }\ng\nfunc f {}\ng", "", "a.ts:2: error: 'f' is now a subrou"},
    {"var f=1\nfunc g { f=2 }\ng\nfunc f {}\ng", "", ":2: error: 'f' is now a subroutine, which"},
};

START_TEST(test_failure) {
    Outcome outcome = run_source("a.ts", failures[_i].source, NULL, NULL);
    ck_assert_int_eq(outcome.status, 1);
    ck_assert_str_eq(outcome.output, failures[_i].output);
    assert_contains(outcome.errors, failures[_i].error);
}

START_TEST(test_memory_stays_flat) {
    basalt_peak_blocks = 0;
    check_example(&(Example){"func f(n) { array a(9); if n%2 { array b(9); return 1 } }\n"
                             "var i=0; var odd=0\n"
                             "while i<9000 { odd=odd+f(i); list_free(list_new(9)); i=i+1 }\n"
                             "print odd",
                             "4500\n"});
    ck_assert_uint_le(basalt_peak_blocks, 4);
}

START_TEST(test_a_run_leaves_no_handle_behind) {
    const char *handle = run_source("a.ts", "print list_new(1)", NULL, NULL).output;
    Outcome next =
        run_source("a.ts", arena_format(&test_arena, "var l=%slist_size(l)", handle), NULL, NULL);
    assert_contains(next.errors, "is not the handle of a live list");
}

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("tinyscript language", &tests);
    tcase_add_loop_test(tests, test_expression, 0, COUNT_OF(expressions));
    tcase_add_loop_test(tests, test_order, 0, COUNT_OF(order));
    tcase_add_loop_test(tests, test_scope, 0, COUNT_OF(scopes));
    tcase_add_loop_test(tests, test_statement, 0, COUNT_OF(statements));
    tcase_add_loop_test(tests, test_list, 0, COUNT_OF(lists));
    tcase_add_loop_test(tests, test_format, 0, COUNT_OF(formats));
    tcase_add_loop_test(tests, test_failure, 0, COUNT_OF(failures));
    tcase_add_test(tests, test_memory_stays_flat);
    tcase_add_test(tests, test_a_run_leaves_no_handle_behind);
    return suite;
}
