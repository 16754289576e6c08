/* The shape of the C for DUMBBASIC 14: what keeps it plain, and what keeps it from copying. */
#include "tests/unit/db14/harness.h"

#define MAIN(body) "function program()\n" body "\nreturn\nend function\n"
#define RECURSION(rest)                                                                        \
    "function f(n)\ndim a; b\nif n < 2 then return n\n" rest "\nend function\n" MAIN("return " \
                                                                                     "f(9)")
#define PUSH "function push(a; x)\na = resize(a; size(a) + 1)\nreturn a\nend function\n"

static const struct {
    const char *source, *has, *lacks;
} shapes[] = {
    /* Integers. */
    {"dim i; a[9]\nfor i = 0 to 2\na[3 * i + 1] = 0\nnext",
     "for (int64_t i = 0; i <= 2; i++)\n        a[3 * i + 1] = 0;", "rounded"},
    {"dim i\nfor i = 9 downto 1 step -2\nnext", "i -= 2", "Value i"},
    {"dim n\nn = 0\ndo while n < 5\nn = n + 1\nloop", "n++;", "enter"},
    {"dim n\nn = 0\ndo while len(instr())\nn = n + 1\nloop", "n = rounded(n + 1);", "Real"},
    {"const c = 2\nconst d = c * 3\n" MAIN("return d"), "enum { d = c * 3 };", "static Value d"},
    {"dim n\nfor n = 0 to 99\nif floor(n / 10) = n % 7 then return\nnext",
     "if (n / 10 == int_rem(n, 7))", "Real"},
    {"dim n\nfor n = -9 to 9\nif floor(n / 10) = 0 then return\nnext",
     "if (real_floor(over(n, 10)) == 0)", "equal"},
    {"if floor(val(instr())) < 3 then return", "if (as_double(db14_floor(", "less"},
    {"dim n\nn = 0\nif instr() = '' then n = len('ab')\nreturn n", "int64_t n = 0;", "num20"},
    {"dim n\nn = 0\nif instr() = '' then n = len('ab')\nreturn prec(n)", "n = num20(", "int64_t n"},
    {"dim g\nfunction set_up()\ng = 3\nreturn\nend function\n" MAIN("call set_up()\nreturn g"),
     "static int64_t g;", "nil"},
    {"dim g\n" MAIN("if instr() = '' then g = 3\nreturn g"), "g = real_nil;", "int64_t g"},
    {"dim i\nfor i = 0.5 to 2\nnext\nfor i = 1 to 2\nnext", "for (int64_t i = 1; i <= 2; i++)",
     "i_2"},
    {"dim i\nfor i = 0.5 to 2\nnext\nfor i = i to 3\nnext", "for ((void)i;", "int64_t i"},
    {"function f(n)\nif n = 8 then return 0\nreturn f(n + 1)\nend function\n" MAIN("return f(0)"),
     "f(n + 1)", "rounded"},
    /* Tallies, and sums that use something twice or have large terms. */
    {RECURSION("return f(n - 1) + f(n - 2)"),
     "return n;\n    enter(\"f\");\n    return leave_int(int_plus(f(n - 1), f(n - 2)), 4);",
     "Real f("},
    {RECURSION("a = 0\nfor b = 1 to n - 1\na = a + f(b)\nnext\nreturn a"), "int64_t a = 0;",
     "Real f("},
    {RECURSION("a = f(n - 1)\nb = f(n - 2)\nreturn a + b + 1"), "rounded(a + b)", "Real f("},
    {RECURSION("a = f(n - 1)\nreturn a + a"), "plus(a, a)", "int_plus"},
    {RECURSION("a = f(n - 1)\nb = a\nreturn a + b"), "plus(a, b)", "int_plus"},
    {RECURSION("a = f(n - 1)\na = a + a\nreturn a"), "plus(a, a)", "int_plus"},
    {RECURSION("return f(n - 1) + f(n - 2) + 2000"), "Real f(", "int_plus"},
    {"function f()\nreturn 1000\nend function\nfunction g()\nreturn f() + f()\nend function\n"
     "function h(n)\nif n = 0 then return g()\nreturn h(n - 1) + h(n - 1)\nend function\n" MAIN(
         "return h(9)"),
     "Real h(", "int_plus"},
    /* Reals. */
    {"dim n\nn = 0.5\nn = n + n\nn = n / 0.1", "n = plus(n, n);\n    n = over(n, real(0.1));",
     "enter"},
    {"dim n\nn = 0.5\nn = n + n\ncall setround(1)", "n = add(n, n);", "Real"},
    {"const half = 0.5\n" MAIN("return half"), "static const Real half = 0.5;", "Value"},
    {RECURSION("return f(n - 1) + f(n - 2) / 2"),
     "leave_real(plus(f(n - 1), over(f(n - 2), 2)), 4);", "f_result"},
    /* Arrays. */
    {"dim d[9][9]; i\nfor i = 0 to 8\nd[i][0] = d[i][1] + d[2][i] / 2\nnext\nd[0][0] = 1",
     "d[i][0] = plus(d[i][1], over(d[2][i], 2), 4);", "Value d"},
    {"dim a[9]; i\nfor i = 0 to 8\na[i + 1] = i\nnext", "fixed_put(a, i + 1, i, 4);", "a[i + 1]"},
    {"dim d[2][2]\nd[0][1] = d[1][0] + 1\nd[0][0] = 1\nreturn d",
     "real_put_2(d, 0, 1, plus(real_at_2(d, 1, 0), 1), 3);", "slot"},
    {"dim a[1]; b[1]\na[0] = 's'\nb[0] = 1", "Real b[1];", "Real a"},
    {"dim a\na = alloc(2)\na[0] = 0.5", "set(a, real_alloc(2), 3);\n    real_put(a, 0, 0.5, 4);",
     "from_real"},
    {"dim a[1][1]\nreturn a[0][0]", "at_2(a, 0, 0)", "pick"},
    {"return alloc(1)[0][0]", "pick(pick(alloc(1), 0), 0", "at("},
    /* Changes in place. */
    {"dim s\ns = ''\ns = s ## instr() ## 'a' ## eolstr()",
     "append(s, concat(instr(), lit(\"a\\n\")), 4)", "set(s, concat"},
    {"dim g\nfunction f()\nreturn print(g)\nend function\n" MAIN("g = g ## f()"),
     "append(g, f(), 6)", "hold"},
    {PUSH MAIN("dim b[1]\nb = push(b; 1)"), "set(b, push(take(b), 1), 7)", "hold"},
    {PUSH MAIN("dim b[1]\nb = push(b; 1)"), "set(a, resize(take(a), operand), 2)", "hold"},
    {PUSH MAIN("dim b[1]\nreturn push(b; 1)"), "leave(push(take(b), 1), 7)", "hold"},
    {PUSH MAIN("dim b[1][1]\nb[0] = push(b[0]; 1)"), "put(b, 0, push(take(slot(b, 0)), 1), 7)",
     "hold"},
    {"dim b[1][1]\nb[0] = resize(b[0]; 2)", "resize(take(slot(b, 0)), 2)", "at("},
    {"function f(a)\nreturn size(a)\nend function\n" MAIN("dim b[1]\nreturn f(b)"), "f(b)", "take"},
    /* Control. */
    {"function f(a; b)\nif b = 0 then return a\ntailcall b; a % b\nend function\n" MAIN(
         "return f(4; 6)"),
     "for (;;) {", "goto"},
    {"select instr()\ncase 'a'\nand case 'b'\nreturn 1\nend select",
     "if (equal(selected, lit(\"a\"), 3) || equal(selected, lit(\"b\"), 4))", "goto"},
    {"select asc('a') % 3\ncase 1\nand case -1\nreturn 1\nend select",
     "switch (int_rem(asc(lit(\"a\"), 2), 3)) {\n    case 1:\n    case -1:\n", "selected"},
    {"select floor(rand())\ncase 1\nreturn 1\nend select", "switch (case_of(as_double(", "equal"},
    {"select len('')\ncase 1\nreturn 1\ncase 1\nreturn 2\nend select", "if (selected == 1)",
     "switch"},
    {"do while len('') && instr() < instr()\nloop", "if (holds) {", "while ("},
    {"const debug = 0\n" MAIN("return debug && rand()"), "is_true(num(debug)) &&", "debug != 0"},
    {"call print('')", "static void program(void) {\n    print(lit(\"\"));\n}", "leave"},
    /* Comments. */
    {"// above\ncall sqr(0.5) // beside", "/* above */\n    (void)real_sqr(0.5); /* beside */",
     "//"},
    {"// Copyright\nfunction unused()\nreturn\nend function\n" MAIN(""), ">\n\n/* Copyright */",
     "unused"},
    {"// one\n\n// two\n\ndim g\n" MAIN("return g"), ">\n\n/* one\n *\n * two */\n\n", "/* two"},
    {"// opening\ndeclare f()\n" MAIN("call f()") "function f()\nreturn\nend function",
     ">\n\n/* opening */", "*/\nstatic void f"},
    {"dim a // first\ndim b // second\nb = 1\na = b\nreturn a",
     "int64_t b = 1; /* second */\n    int64_t a = b; /* first */", "= 0"},
    {"// both\ndim a; b\nb = 1\na = b\nreturn a", "/* both */\n    int64_t a = 0, b = 0;", "//"},
};

START_TEST(the_c_has_its_shape) {
    Outcome outcome = translate_source("test.db14", whole_program(shapes[_i].source), NULL);
    assert_contains(outcome.c_text, shapes[_i].has);
    assert_lacks(outcome.c_text, shapes[_i].lacks);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db14 lowering", &tests);
    tcase_add_loop_test(tests, the_c_has_its_shape, 0, COUNT_OF(shapes));
    return suite;
}
