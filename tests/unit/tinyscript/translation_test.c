/* tinyscript's diagnostics, its limits, its host interface and the shape of its C. */
#include "tests/unit/harness.h"

typedef struct {
    const char *source, *part;
} Example;

static const Example errors[] = {
    {"var x", "1:6: error: expected '=' and the variable's first value, found the end of the line"},
    {"var if=1", "1:5: error: expected a name, found 'if'"},
    {"print (1", "1:9: error: expected ')'"},
    {"print 1 $ 2", "1:9: error: '$' has no meaning here"},
    {"print 1 != 2", "did you mean '<>'?"},
    {"print 'ab'", "1:7: error: expected one ASCII character"},
    {"print \"a", "1:7: error: this string is not closed on its line"},
    {"print 1\nwhile 1 {\nif 1 {\n}\n", "2:9: error: the '{' on line 2 is never closed"},
    {"print 1 }", "1:9: error: this '}' closes nothing"},
    {"if 1 print 2", "expected a body in { } or \" \", found 'print'"},
    {"if 1 {}\nelse {}", "2:1: error: 'else' and 'elseif' must follow a body"},
    {"if 1 {} else if 2 {}", "did you mean 'elseif'?"},
    {"if 1 {} esle {}", "did you mean 'else'?"},
    {"whlie 1 {}", "1:1: error: 'whlie' does not start a statement; did you mean 'while'?"},
    {"pritn(1)", "did you mean 'print'?"},
    {"var count=1\nprint cuont", "2:7: error: 'cuont' is not declared; did you mean 'count'?"},
    {"x=1", "'x' is not declared; declare it with 'var'"},
    {"if 1 { var x=1 }\nprint x", "2:7: error: 'x' is not declared; a name can be used from"},
    {"print dsqr(1)", "'dsqr' takes 2 arguments, but is given 1"},
    {"func f(a) {}\nf", "'f' takes 1 argument, but is given 0"},
    {"func f {}\nf=1", "'f' is a subroutine, which cannot hold a value"},
    {"var p=0\nprint p(0)", "write 'array p' first"},
    {"var p=0\np=1, 2", "'p' is a variable, not an array"},
    {"var p=0\np", "'p' is a variable, not a subroutine"},
    {"array a(1)\nprint a(0, 0)", "'a' is an array, which takes one index"},
};

START_TEST(test_error) {
    Outcome outcome = translate_source("a.ts", errors[_i].source, NULL);
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.errors, errors[_i].part);
}

START_TEST(test_several_errors_and_no_echo_of_them) {
    Outcome outcome = translate_source("a.ts", "var x=)\nprint x\nprint y\nprint ,", NULL);
    assert_contains(outcome.errors, "a.ts:1:7: error");
    assert_contains(outcome.errors, "a.ts:3:7: error");
    assert_contains(outcome.errors, "a.ts:4:7: error");
    assert_lacks(outcome.errors, "a.ts:2:");
}

/* An empty part means no warning. */
static const Example warnings[] = {
    {"func f { var = }", "1:14: warning: expected a name"},
    {"func f { print nothing }", "1:16: warning: 'nothing' is not declared"},
    {"func f { print \"}\n", "a '}' ends a body even inside quotes"},
    {"func f { dsqr(1) }", "1:10: warning: 'dsqr' takes 2 arguments"},
    {"print 4294967297", "wraps round to 1"},
    {"print -1+15", "1:7: warning: this unary '-' binds tighter than the '+'"},
    {"print -1*2+3", "1:7: warning: this unary '-' binds tighter than the '+'"},
    {"print 8/-2*2", "1:9: warning"},
    {"print 2*+1+3", "1:9: warning"},
    {"print !1*2", "1:7: warning"},
    {"print -1=1", "1:7: warning"},
    {"print (-1)+15, 2*-1, -3*2/2, 1=-1, +1+2, 3*-2*2, 1- -2*3, dsqr(-1, -2)+1", ""},
};

START_TEST(test_warning) {
    Outcome outcome = translate_source("a.ts", warnings[_i].source, NULL);
    ck_assert_int_eq(outcome.status, 0);
    if (*warnings[_i].part)
        assert_contains(outcome.errors, warnings[_i].part);
    else
        ck_assert_str_eq(outcome.errors, "");
}

static const Example shapes[] = {
    {"func f(n) { var t=n; g; return t }\nfunc g { print 1 }\nprint f(1)",
     "static int32_t f(int32_t n) {\n    int32_t t = n;\n    g();\n    return t;\n}"},
    {"var n=1\nfunc g { print n }\nfunc f { var n=2; g }\nf; g",
     "int32_t outer_n = n;\n    n = 2;\n    g();\n    n = outer_n;"},
    {"func a { func r(n) { return n }; return r(1) }\nfunc b { func r(n) { return 2 }; return r(1) "
     "}"
     "\nprint a, b",
     "return r(1);"},
    {"func f(n) { var i=0; while i<n { print i; i=i+1 } }\nf(2)",
     "for (int32_t i = 0; i < n; i++)"},
    {"func f(n) { return n+1 }\nprint f(2), f(2147483646)", "return n + 1;"},
    {"func f(n) { return n+1 }\nprint f(2), f(2147483647)", "return ts_add(n, 1);"},
    {"func ones(n) { return n%10 }\narray a(1)\nprint ones(a(0))*16", "ones(ts_get(a, 0, 3)) * 16"},
    {"var h=0\nfunc tick { h=(h+1)%24 }\nwhile h<9 { tick }", "h = (h + 1) % 24;"},
    {"var h=0\nfunc tick { h=h+1 }\nwhile h { tick }", "h = ts_add(h, 1);"},
    {"func f(n) { if n { return f(n-2) } }\nprint f(5)", "ts_sub(n, 2)"},
    {"array a(2)\nprint {x }, a(0), { y }, a(1)",
     "ts_print_in_order(\"x %d y %d\\n\", ts_get(a, 0, 2), ts_get(a, 1, 2));"},
    {"func f(n) { if n<2 { return n }; return n-2 }\nprint f(2)", "return n - 2;"},
    {"func f(n) { var i=0; while n { print i+1; i=n } }\nf(2147483647)", "ts_add(i, 1)"},
    {"var SIZE=8\nfunc f(n) { return n%SIZE }\nprint f(2)", "return n % SIZE;"},
    {"func f(c) { return (c>='0') & (c<='9') }\nprint f(2)", "return c >= '0' && c <= '9';"},
    {"print 1\n# above\nprint 0xF0 # beside",
     "/* above */\n    ts_print(\"%d\\n\", 0xF0); /* beside */"},
};

START_TEST(test_shape) {
    assert_contains(translate_source("a.ts", shapes[_i].source, NULL).c_text, shapes[_i].part);
}

/* Bodies of f(a, b), on either side of what the analysis of ranges may conclude. */
static const struct {
    const char *body, *guard;
    bool is_needed;
} guards[] = {
    {"if a<b { print a+1, b-1 }", "ts_add", false},
    {"if a<b { print a+2 }", "ts_add", true},
    {"if a<=b { print a+1 }", "ts_add", true},
    {"if a<b { print a-1 }", "ts_sub", true},
    {"if a>=b {} else { print a+1 }", "ts_add", false},
    {"if a>=b {} else {}; print a+1", "ts_add", true},
    {"if a>9 { if b { return } }; print a+1", "ts_add", true},
    {"if b {} elseif a>9 { return }; print a+1", "ts_add", true},
    {"if (a<9) | b { print a+1 }", "ts_add", true},
    {"if (a<9) & b {} else { print a-1 }", "ts_sub", true},
    {"if a<9 { a=b; print a+1 }", "ts_add", true},
    {"a=1; if b { a=b }; print a+1", "ts_add", true},
    {"if b { a=1 }; print a+1", "ts_add", true},
    {"while a<9 { while b { a=a+1 } }", "ts_add", true},
    {"while a<9 {} else { print a+1 }", "ts_add", true},
    {"func g { a=b }; a=1; g; print a+1", "ts_add", true},
    {"print (a&0xFFFF)*32768", "ts_mul", false},
    {"print (a&0xFFFF)*32769", "ts_mul", true},
    {"print (a&1)<<30", "ts_shl", false},
    {"print (a&1)<<31", "ts_shl", true},
    {"print (a%2)<<1", "ts_shl", true},
    {"if b>0 { print a/b }", "ts_div", false},
    {"if b>=0 { print a/b }", "ts_div", true},
    {"if b<0 { print a%b }", "ts_mod", true},
    {"if a>0 { print -a }", "ts_neg", false},
    {"if a<0 { print -a }", "ts_neg", true},
};

START_TEST(test_guard) {
    const char *source = arena_format(
        &test_arena, "func f(a, b) { %s }\narray any(2)\nf(any(0), any(1))", guards[_i].body);
    Outcome outcome = translate_source("a.ts", source, NULL);
    ck_assert_int_eq(outcome.status, 0);
    ck_assert_int_eq(strstr(outcome.c_text, guards[_i].guard) != NULL, guards[_i].is_needed);
}

START_TEST(test_recognised_by_content) {
    ck_assert_str_eq(run_source("a.txt", "var x=4\nsubr f { print x }\nf", NULL, NULL).output,
                     "4\n");
}

/* The source is start, `count` of open, middle, and `count` of close. */
static const struct {
    const char *start, *open, *middle, *close;
    size_t count;
    const char *output, *refusal;
} sizes[] = {
    {"print ", "(", "1", ")", 1000000, .refusal = "nesting"},
    {"print ", "-", "1", "", 1000000, .refusal = "nesting"},
    {"if 0 { print ", "not(", "1 }", "", 1000000, .refusal = "nesting"},
    {"", "if 1 {", "print 1", "}", 100000, .refusal = "nesting"},
    {"print ", "1+", "1", "", 1000000, .refusal = "too many operators"},
    {"print dsqr(", "1,", "1)", "", 100000, .refusal = "too many arguments"},
    {"func f(x) { return x }\nvar x=f(1)\nprint ", "x+", "x", "", 2000, .output = "2001\n"},
    {"array a(1)\nprint ", "a(", "0", ")", 200, .output = "0\n"},
    {"var x=dsqr(1, 0)\nprint ", "x/(", "x", ")", 200, .output = "1\n"},
    {"var n=0\nfunc f { n=n+1; return n }\n", "if 0 {} elseif f+f {", "print n", "}", 200,
     .output = "400\n"},
    {"var n=0\nfunc f { n=n+1; return 0 }\nif 0 {}", " elseif f+f {print 0}", " else {print n}", "",
     1000, .output = "2000\n"},
    {"var n=0\nif n {}", " elseif n {print 0}", " else {print 7}", "", 100000, .output = "7\n"},
    {"array a(9000) = ", "1,", "5\nprint a(8999)", "", 8999, .output = "5\n"},
};

START_TEST(test_size) {
    Buffer source = {.arena = &test_arena};
    buffer_add(&source, sizes[_i].start);
    for (size_t i = 0; i < sizes[_i].count; i++)
        buffer_add(&source, sizes[_i].open);
    buffer_add(&source, sizes[_i].middle);
    for (size_t i = 0; i < sizes[_i].count; i++)
        buffer_add(&source, sizes[_i].close);
    Outcome outcome = run_source("a.ts", buffer_text(&source), NULL, NULL);
    ck_assert_int_eq(outcome.status, sizes[_i].refusal != NULL);
    if (sizes[_i].refusal)
        assert_contains(outcome.errors, sizes[_i].refusal);
    else
        ck_assert_str_eq(outcome.output, sizes[_i].output);
}

/* So many names, seen through so long a chain of calls, that the later ones get no walk. */
START_TEST(test_scope_is_exact_past_the_budget_of_its_analysis) {
    enum { COUNT = 2000 };
    Buffer source = {.arena = &test_arena};
    buffer_add(&source, "func f0 { return 0 }\n");
    for (int i = 1; i <= COUNT; i++)
        buffer_format(&source, "var v%d=1\nfunc other%d { var v%d=5 }\n", i, i, i);
    for (int i = 1; i <= COUNT; i++)
        buffer_format(&source, "func f%d { other%d; return v%d+f%d }\n", i, i, COUNT + 1 - i,
                      i - 1);
    for (int i = 1; i <= COUNT; i++)
        buffer_format(&source, "func g%d { return %c%d }\n", i, i > 1 ? 'g' : 'f',
                      i > 1 ? i - 1 : COUNT);
    buffer_format(&source, "if 1 { var v%d=g%d; print v%d }\nprint g%d", COUNT, COUNT, COUNT,
                  COUNT);
    Outcome outcome = run_source("a.ts", buffer_text(&source), NULL, NULL);
    ck_assert_str_eq(outcome.output, "1999\n2000\n");
    assert_contains(outcome.c_text, "static void other2000(void) {\n    int32_t outer_v2000");
}

static int32_t next_ticket(void) {
    static int32_t ticket;
    return ++ticket;
}

static int32_t join_digits(int32_t a, int32_t b) {
    return 10 * a + b;
}

START_TEST(test_host) {
    const BasaltBuiltin builtins[] = {{"ticket", 0, (BasaltFunction)next_ticket},
                                      {"dsqr", 2, (BasaltFunction)join_digits}};
    const BasaltOperator operators[] = {{"**", 1, "dsqr", (BasaltFunction)join_digits},
                                        {"~", 2, "join", (BasaltFunction)join_digits},
                                        {"then", 4, "join", (BasaltFunction)join_digits}};
    const BasaltOptions options = {.builtins = builtins,
                                   .builtin_count = COUNT_OF(builtins),
                                   .operators = operators,
                                   .operator_count = COUNT_OF(operators)};
    Outcome outcome = run_source("a.ts",
                                 "print dsqr(ticket, ticket())\nprint 1+2**3*2\nprint 1~2*3\n"
                                 "print ~7\nvar thence=1+1 then 3\nprint thence",
                                 NULL, &options);
    ck_assert_str_eq(outcome.output, "12\n47\n16\n7\n23\n");
}

static const struct {
    BasaltBuiltin builtin;
    BasaltOperator op;
    const char *error;
} bad_hosts[] = {
    {{"a;b", 0, NULL}, {"@", 1, "at", NULL}, "'a;b' is not a name in C"},
    {{"int", 0, NULL}, {"@", 1, "at", NULL}, "'int' is not a name in C"},
    {{"main", 0, NULL}, {"@", 1, "at", NULL}, "a name that basalt reserves"},
    {{"mmap", 1, NULL}, {"@", 1, "at", NULL}, "a name that basalt reserves"},
    {{"print", 0, NULL}, {"@", 1, "at", NULL}, "has a keyword's name"},
    {{"f", -1, NULL}, {"@", 1, "at", NULL}, "has an arity out of range"},
    {{"f", 1, NULL}, {"@", 1, "f", NULL}, "is declared with two arities"},
    {{"f", 1, NULL}, {"+(", 1, "at", NULL}, "'+(' cannot be an operator"},
    {{"f", 1, NULL}, {"", 1, "at", NULL}, "'' cannot be an operator"},
    {{"f", 1, NULL}, {"@", 5, "at", NULL}, "must be 1 to 4"},
};

START_TEST(test_bad_host) {
    const BasaltOptions options = {.builtins = &bad_hosts[_i].builtin,
                                   .builtin_count = 1,
                                   .operators = &bad_hosts[_i].op,
                                   .operator_count = 1};
    Outcome outcome = translate_source("a.ts", "print 1", &options);
    ck_assert_int_eq(outcome.status, BASALT_TROUBLE);
    assert_contains(outcome.errors, bad_hosts[_i].error);
}

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("tinyscript translation", &tests);
    tcase_add_loop_test(tests, test_error, 0, COUNT_OF(errors));
    tcase_add_test(tests, test_several_errors_and_no_echo_of_them);
    tcase_add_loop_test(tests, test_warning, 0, COUNT_OF(warnings));
    tcase_add_loop_test(tests, test_shape, 0, COUNT_OF(shapes));
    tcase_add_loop_test(tests, test_guard, 0, COUNT_OF(guards));
    tcase_add_test(tests, test_recognised_by_content);
    tcase_add_loop_test(tests, test_size, 0, COUNT_OF(sizes));
    tcase_add_test(tests, test_scope_is_exact_past_the_budget_of_its_analysis);
    tcase_add_test(tests, test_host);
    tcase_add_loop_test(tests, test_bad_host, 0, COUNT_OF(bad_hosts));
    return suite;
}
