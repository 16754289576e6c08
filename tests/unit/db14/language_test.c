/* What DUMBBASIC 14's expressions yield and its statements do. */
#include "runtime/core/memory.h"
#include "tests/unit/db14/harness.h"

typedef struct {
    const char *source, *output;
} Case;

#define ZERO "0.0000000E0"
#define ONE "1.0000000E0"
#define TWO "2.0000000E0"

static const Case numbers[] = {
    {"1,5 + ,5", TWO},

    {"prec(rand()) = 256 and rand() < 1", ONE},
    {"setround(1.25)", "1.2500000E0"},
    {"0 and alloc(len(print(\"\")))", ZERO},
    {"1 or alloc(len(print(\"\")))", ONE},
    {"setround(1) and val(\"0.3\") = 0.3 and val(\"0.1\") = 0.1", ONE},
    {"2. * .5", ONE},
    {"1e2", "1.0000000E2"},
    {"1.0e-400", "1.0000000E-400"},
    {"1.0E999999999999999999999", "@Inf@"},
    {"000000001", "1.00000000E0"},
    {"0.1000000000000000000", "1.0000000000000000000E-1"},
    {"-@Inf@", "-@Inf@"},
    {"0 * -1", "-" ZERO},
    {"-(1 - 1)", "-" ZERO},
    {"-4 % 2", "-" ZERO},
    {"3 % 2", "-" ONE},
    {"1 % 0", "@NaN@"},
    {"2 ^ 3 ^ 2", "5.1200000E2"},
    {"2 ** -1", "5.0000000E-1"},
    {"1 << 0.6", TWO},
    {"1 >> -1", TWO},
    {"65536 * 65536 * 65536", "2.8147498E14"},
    {"1 < 2 = 2 > 1", ONE},
    {"1 or 0 and 0", ZERO},
    {"0 & 0 || 1", ZERO},
    {"1 || 0 && 0", ONE},
    {"1 \\/ 0 /\\ 1 | 0", ONE},
    {"0 or else 2 and then 3", ONE},
    {"(1 # 2) + (1 <> 1) + (1 != 2) + (1 == 2)", TWO},
    {"not 0 + 1", TWO},
    {"!@NaN@", ZERO},
    {"(@NaN@ = @NaN@) + (@NaN@ >= 0) + (@NaN@ # @NaN@)", ONE},
    {"('a' < 'ab') + ('b' > 'ab') + ('' = \"\") - (chr(200) < 'z')", "3.0000000E0"},
    {"len('ab') > 1", ONE},
    {"len('ab') - 1", "1.0000000000000000000E0"},
    {"prec(reprec(1; 1)) + prec(reprec(1; 1000))", "2.6400000000000000000E2"},
    {"prec(pi())", "2.5600000000000000000E2"},
    {"reprec(1 / 3; 12)", "3.33333333343E-1"},
    {"val('  -1.5e1x')", "-1.5000000E1"},
    {"val('1e') + val('1@9')", TWO},
    {"val('inf') + val('-') + val('.') + val('')", ZERO},
    {"val('123456789.0')", "1.234567890E8"},
    {"val(str(-1 / 0))", "-@Inf@"},
    {"sign(-0) + sign(@NaN@)", ONE},
    {"neg(0)", "-" ZERO},
    {"copysign(1; -2)", TWO},
    {"mac(1 + 2 ^ -30; 1 - 2 ^ -30; -1)", "-8.6736174E-19"},
    {"sincos(0)[1]", ONE},
    {"rand() < 1 && rand() >= 0 && rand() # rand()", ONE},
    {"getrnd()", "0.0000000000000000000E0"},
    {"len(date()) = 10 && midstr(date(); 4; 1) = '-' && midstr(time(); 5; 1) = ':'", ONE},
};

START_TEST(number_expressions) {
    Outcome outcome =
        run_db14(arena_format(&test_arena, "call print(str(%s))", numbers[_i].source));
    ck_assert_str_eq(outcome.errors, "");
    ck_assert_str_eq(outcome.output, numbers[_i].output);
}
END_TEST

#define BUMP "function bump(p; q)\np[0] = p[0] + 1\np[0] = p[0] + q[0]\nreturn p\nend function\n"
#define SAY "function say(s)\nreturn print(s)\nend function\n"
#define MAIN(body) "function program()\n" body "\nreturn\nend function\n"
#define DIGIT(n) "call print(chr(48 + " n "))\n"

static const Case programs[] = {
    /* Strings, input and comments. */
    {"call print(ltrim(' \ta ') ## '|' ## rtrim(' a\t ') ## leftstr('ab'; 1.0E30))", "a | aab"},
    {"call print('*/ ?\?/ %d \\' ## stringstr(''; 1.0E12) ## spacestr(0))", "*/ ?\?/ %d \\"},
    {"call print(inchr() ## instr() ## instr())\n" DIGIT("isnull(instr()) + isnull(inchr())"),
     "onetwo2"},
    {"(* a\n b *) call print( \\\n'x') // c\n# d", "x"},
    {"dim s\ns = 'ab' ## 'c'\ns = ucase(s)\ns = s ## s ## s\ns = s ## s\ncall print(s)",
     "ABCABCABCABCABCABC"},
    {"dim s; t\ns = ucase('ab')\nt = s\ns = s ## 'c'\ncall print(t ## s)", "ABABc"},
    {"dim a[1]; b\na[0] = ucase('ab')\nb = a\na[0] = a[0] ## a[0]\ncall print(b[0] ## a[0])",
     "ABABAB"},

    /* Arrays are values. */
    {"dim a[1]\na[0] = 1\na[0] = a\n" DIGIT("a[0][0]"), "1"},
    {"dim a[2][2]\na[1][1] = 5\na[0][0] = a\n" DIGIT("a[0][0][1][1] + isnull(a[0][0][0][0])"), "6"},
    {"dim a[2][2]\na[0][0] = 1\na[0][1] = a[0]\n" DIGIT("isnull(a[0][1][1]) + isnull(a[1][0])"),
     "2"},
    {"dim a[2]; b\na[1] = 3\nb = a\na = resize(a; 1)\na = resize(a; size(a) + 1)\n" DIGIT(
         "b[1] + isnull(a[1])"),
     "4"},
    {"dim a[1][1]\na[0][0] = 7\na = a[0]\na = a[0]\n" DIGIT("a"), "7"},
    {"dim a; i; b\nfor i = 1 to 300000\nb = alloc(1)\nb[0] = a\na = b\nnext\nb = 0\na = 0\n" DIGIT(
         "a"),
     "0"},
    {"dim a[3]\na[2] = 1\ncall setround(1)\n" DIGIT("a[1.1]"), "1"},

    /* What is handed to a callee without a copy is still a value. */
    {BUMP MAIN("dim a[1][1]; b\na[0][0] = 1\nb = a\na[0] = bump(a[0]; a[0])\n" DIGIT("a[0][0]")
                   DIGIT("b[0][0]")),
     "31"},
    {BUMP "function f(a)\nreturn bump(a; a)\nend function\n" MAIN(
         "dim a[1]\na[0] = 2\n" DIGIT("f(a)[0]") DIGIT("a[0]")),
     "52"},
    {"dim a[2][1]; i\ni = 1\na[i] = resize(a[i]; size(a[i]) + size(a))\n" DIGIT("size(a[0])")
         DIGIT("size(a[1])"),
     "13"},
    {"dim g[1][1]\nfunction f(a)\na[0] = size(g[0])\nreturn a\nend function\n" MAIN(
         "g[0] = f(g[0])\n" DIGIT("g[0][0]")),
     "1"},

    /* Loops. */
    {"dim i; j\nfor i = 1.5 to 2\nnext\nfor j = 1 to 2\nfor i = j to 2\n" DIGIT(
         "i") "next\nnext\ni = 7\n" DIGIT("i"),
     "1227"},
    {"dim i; n\nn = 2\nfor i = 1 to n\nn = 4\n" DIGIT("i") "next\n" DIGIT("i"), "12345"},
    {"dim i\nfor i = 1 to 9 step i\n" DIGIT("i") "next", "1248"},
    {"dim i\nfor i = 1 to 0\ncall print('x')\nnext\n" DIGIT("i"), "1"},
    {"dim i\nfor i = 3 downto 1 step 2\n" DIGIT("i") "until i > 6\nnext", "357"},
    {"dim a[1]\nfor a[0] = 1 to 3\n" DIGIT("a[0]") "end for", "123"},
    {"dim i\nfor i = 1 to 3\ni = i * 65536\ni = i * i\ncall print(str(i))\nnext", "4.2949673E9"},
    {"dim i\ni = 0\ndo\ni = i + 1\ncontinue\nloop until i = 3\n" DIGIT("i"), "3"},
    {"dim i\ni = 0\n:a: do while i < 3\ni = i + 1\ndo\ncontinue :a:\nloop\nloop\n" DIGIT("i"), "3"},
    {":a: do\ndo\nwhile :a: 0\nloop\nloop\n:a: do\nbreak\nloop\ncall print('x')", "x"},
    {"do\nselect 1\ncase 1\nbreak\nend select\ncall print('x')\nloop\ncall print('y')", "y"},
    {"dim n; i\nn = 1\nfor i = 1 to 2200\nn = n + 16000001\nnext\n"
     "call print(str(reprec(n; 12)))",
     "3.52000010760E10"},
    {"dim n\ncall setround(2)\nn = 1\nn = n - 1\ncall print(str(n))", "-" ZERO},
    {"call setflags(37)\ncall print(str(getflags()))", "3.7000000000000000000E1"},

    /* Branches. */
    {"if 0 then call print('a') else if 1 then call print('b') else call print('c')", "b"},
    {"if 1 then if 0 then call print('a') else call print('b')\nif 0 then else call print('c')",
     "bc"},
    {"if 0 then\nelse if 0 then\nelse\ncall print('c')\nfi", "c"},
    {"select 'b'\ncase 'a'\nand case 'b'\nand case 'c'\ncall print('x')\ncase else\n"
     "call print('y')\nend select\nselect print('z')\nend select",
     "xz"},
    {SAY MAIN("select say('b')\ncase say('a')\ncase say('b')\nand case say('c')\n"
              "and case else\ncall say('d')\nend select"),
     "babd"},

    /* Functions, and the order of evaluation. */
    {SAY "function two(a; b)\nreturn a ## b\nend function\n" MAIN(
         "call say(two(say('a'); say('b')) ## say('c'))"),
     "abcabc"},
    {"dim g\nfunction f()\ng = 'new'\nreturn g\nend function\n" MAIN(
         "g = ucase('old')\ng = g ## (g ## f())\ncall print(g)"),
     "OLDOLDnew"},
    {"dim g[2]\nfunction f()\ng = 0\nreturn 1\nend function\n" MAIN("g[1] = 4\n" DIGIT("g[f()]")),
     "4"},
    {"dim i\nfunction f()\ni = 1\nreturn 5\nend function\n" MAIN(
         "dim a[2]\ni = 0\na[i] = f()\n" DIGIT("a[0]")),
     "5"},
    {"function f()\ndim static a[1]; static n\nif isnull(n) then n = 0\nn = n + 1\na[0] = n\n"
     "return a\nend function\n" MAIN(DIGIT("f()[0] + 2 * f()[0]")),
     "5"},
    {"function f(a; b; n)\ndim x; y[1]\nif n = 0 then return a ## b\n" DIGIT(
         "isnull(x) + isnull(y[0])") "x = 1\ny[0] = 1\ndo\ntailcall b ## '.'; a; n - 1\nloop\nend "
                                     "function\n" MAIN("call print(f(ucase('aa'); 'b'; 3))"),
     "222b..AA."},
    {"function f(n)\nif n = 0 then return 0\nreturn f(n - 1) + 1\nend function\n" MAIN(
         "call print(str(f(1000000)))"),
     "1.0000000E6"},
    {"const int = 2\nconst main = 'm' ## 'n'\nconst SET = 1 / int\ndim Value; start; _frame\n"
     "function printf(NIL; _a)\nreturn NIL < _a\nend function\n" MAIN(
         DIGIT("printf(SET; int)") "call print(main)"),
     "1mn"},
    {"function eval(s)\nreturn s\nend function\n" MAIN("call print(eval('x'))"), "x"},
};

START_TEST(whole_programs) {
    Outcome outcome = run_db14(programs[_i].source);
    ck_assert_str_eq(outcome.errors, "");
    ck_assert_str_eq(outcome.output, programs[_i].output);
}
END_TEST

START_TEST(a_seed_repeats_the_random_numbers) {
    const char *source = whole_program("call print(str(rand()))"), *outputs[3];
    for (int i = 0; i < 3; i++)
        outputs[i] =
            run_source("test.db14", source, NULL, &(BasaltOptions){.has_seed = true, .seed = i / 2})
                .output;
    ck_assert_str_eq(outputs[0], outputs[1]);
    ck_assert_str_ne(outputs[0], outputs[2]);
}
END_TEST

START_TEST(a_run_leaves_no_mode_or_flag_behind) {
    run_db14("call setround(3)\ncall die(str(1 / 0) ## str(1 / 3))");
    ck_assert_str_eq(run_db14(DIGIT("getround() + getflags()")).output, "0");
}
END_TEST

/* s(), a() and b() are a fresh string, array and long number: whatever takes one must free it. */
static const char *const consumers[] = {
    "call s()",
    "x = s() ## s() ## 'x'",
    "x = len(s()) + asc(s()) + val(s()) + size(a()) + prec(b()) + sign(b()) + a()[0][b()]",
    "x = ucase(s()) ## lcase(s()) ## ltrim(s()) ## rtrim(s()) ## stringstr(s(); b())",
    "x = leftstr(s(); b()) ## rightstr(s(); 2) ## midstr(s(); 1; 2) ## str(b()) ## print(s())",
    "x = isstr(s()) + isval(b()) + isarray(a()) + isnull(a()) + isnan(b()) + isinf(b())",
    "x = (s() < s()) + (b() = b()) + (not s()) + (b() and s()) + (b() && b())",
    "x = -b() + +b() - b() * b() / b() % b() ^ b() << b() >> b()",
    "x = sin(b()) + floor(b()) + frac(b()) + sqr(b()) + sqrt(b()) + neg(b()) + reprec(b(); 30)",
    "x = sincos(b())[0] + lgamma(b())[1] + mac(b(); b(); b()) + hypot(b(); b()) + pi()",
    "x = resize(a(); 1)\ny = x\nx = resize(x; 5)\nx = resize(x; 0)",
    "x = a()\ny = x\nx[0][0] = x\nx[1] = x[1] ## s()\nx = pass(x; x[1]; 3)",
    "x = a()\ny = x\nx[0] = resize(x[0]; 3)\nx[0] = pass(x[0]; s(); 1)",
    "select s()\ncase s()\nend select",
    "g = s()\nx = g ## s()\ncall print(s())",
};

START_TEST(memory_stays_flat) {
    static const char fresh[] =
        "dim g\nfunction s()\ng = 0\nreturn ucase('text')\nend function\n"
        "function b()\nreturn reprec(1; 40)\nend function\n"
        "function a()\ndim r[2][2]\nr[0][1] = b()\nr[1] = s()\nreturn r\nend function\n"
        "function pass(p; q; n)\ndim own[2]\nif n = 0 then return p\n"
        "tailcall p; q ## q; n - 1\nend function\n";
    basalt_peak_blocks = 0;
    Outcome outcome = run_db14(arena_format(
        &test_arena, "%s" MAIN("dim i; x; y\nfor i = 1 to 1000\n%s\nnext"), fresh, consumers[_i]));
    ck_assert_str_eq(outcome.errors, "");
    ck_assert_uint_lt(basalt_peak_blocks, 100);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db14 language", &tests);
    tcase_add_loop_test(tests, number_expressions, 0, COUNT_OF(numbers));
    tcase_add_loop_test(tests, whole_programs, 0, COUNT_OF(programs));
    tcase_add_test(tests, a_seed_repeats_the_random_numbers);
    tcase_add_test(tests, a_run_leaves_no_mode_or_flag_behind);
    tcase_add_loop_test(tests, memory_stays_flat, 0, COUNT_OF(consumers));
    return suite;
}
