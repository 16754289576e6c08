/* The shape of the C for DUMBBASIC 14: what keeps it plain, and what keeps it from copying. */
#include "tests/unit/db14/harness.h"

#define MAIN(body) "function program()\n" body "\nreturn\nend function\n"
#define PUSH "function push(a; x)\na = resize(a; size(a) + 1)\nreturn a\nend function\n"

static const struct {
    const char *source, *has, *lacks;
} shapes[] = {
    {"dim i; a[9]\nfor i = 0 to 2\na[3 * i + 1] = 0\nnext",
     "for (int64_t i = 0; i <= 2; i++)\n        LINE(4), PUT(a, 3 * i + 1, NUM(0));", "ROUNDED"},
    {"dim i\nfor i = 9 downto 1 step -2\nnext", "i -= 2", "Value i"},
    {"dim n\nn = 0\ndo while n < 5\nn = n + 1\nloop", "n = ROUNDED(n + 1);", "LINE"},
    {"dim n\nn = 1\nn = n + n\nn = n / 3", "n = ADD(n, n);", "ENTER"},
    {"const c = 2\nconst d = c * 3\n" MAIN("return d"), "enum { d = c * 3 };", "static Value d"},
    {"function f(n)\nif n < 2 then return n\nreturn f(n - 1) + f(n - 2)\nend function\n" MAIN(
         "return f(9)"),
     "ADD(f(ROUNDED(n - 1)), f(ROUNDED(n - 2)))", "f_result"},
    {"function f(a; b)\nif b = 0 then return a\ntailcall b; a % b\nend function\n" MAIN(
         "return f(4; 6)"),
     "for (;;) {", "goto"},
    {"dim s\ns = ''\ns = s ## instr() ## 'a' ## eolstr()",
     "APPEND(s, CONCAT(db14_instr(), TEXT(\"a\\n\")))", "SET(s, CONCAT"},
    {"dim g\nfunction f()\nreturn print(g)\nend function\n" MAIN("g = g ## f()"), "APPEND(g, f())",
     "HOLD"},
    {PUSH MAIN("dim b[1]\nb = push(b; 1)"), "SET(b, push(TAKE(b), 1))", "HOLD"},
    {PUSH MAIN("dim b[1]\nb = push(b; 1)"), "SET(a, db14_resize(TAKE(a), operand))", "HOLD"},
    {PUSH MAIN("dim b[1]\nreturn push(b; 1)"), "LEAVE(push(TAKE(b), 1))", "HOLD"},
    {PUSH MAIN("dim b[1][1]\nb[0] = push(b[0]; 1)"), "PUT(b, 0, push(TAKE(SLOT(b, 0)), 1))",
     "HOLD"},
    {"dim b[1][1]\nb[0] = resize(b[0]; 2)", "db14_resize(TAKE(SLOT(b, 0)), 2)", "AT("},
    {"function f(a)\nreturn size(a)\nend function\n" MAIN("dim b[1]\nreturn f(b)"), "f(b)", "TAKE"},
    {"select rand()\ncase 1\nand case 2\nreturn 1\nend select",
     "if (EQ(selected, NUM(1)) || EQ(selected, NUM(2)))", "goto"},
    {"dim i\nfor i = 0.5 to 2\nnext\nfor i = 1 to 2\nnext", "for (int64_t i = 1; i <= 2; i++)",
     "i_2"},
    {"dim i\nfor i = 0.5 to 2\nnext\nfor i = i to 3\nnext", "for ((void)i;", "int64_t i"},
    {"dim a[1][1]\nreturn a[0][0]", "AT(AT(a, 0), 0)", "PICK"},
    {"return alloc(1)[0][0]", "PICK(PICK(db14_alloc(1), 0), 0)", "AT("},
    {"const debug = 0\n" MAIN("return debug && rand()"), "IS_TRUE(NUM(debug)) &&", "debug != 0"},
    {"// above\ncall sqr(0.5) // beside", "/* above */\n    db14_sqr(REAL(0.5)); /* beside */",
     "//"},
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
