/* What DUMBBASIC 12 programs print, and the memory that they take. */
#include <string.h>

#include "runtime/core/memory.h"
#include "tests/unit/harness.h"

typedef struct {
    const char *source, *output, *input;
} Example;

#define PRINTS(text, result) \
    { .source = (text), .output = (result) }

static const Example examples[] = {
    PRINTS("", ""),
    PRINTS("write 1 + 2 * 3 ^ 2 << 1 & 63 ? 1 | 64", "103"),
    PRINTS("write 1 or 0 and 0", "0"),
    PRINTS("write 0 and 0 || 1", "0"),
    PRINTS("write 2 || 0 && 0", "2"),
    PRINTS("write not 1 ^ 0", "1"),
    PRINTS("write 1 != 2 <> 0", "1"),
    PRINTS("write @hfF + @o7 + @b1 + @d010", "273"),
    PRINTS("write @HFFFFFFFF + -1 < -5", "0"),
    PRINTS("write @H10000000000000000 - @O2000000000000000000000", "0"),
    PRINTS("write 100000 * 100000", "10000000000"),
    PRINTS("write (1 < 2) << 40", "1099511627776"),
    PRINTS("write -2147483648 / -1", "2147483648"),
    PRINTS("write 4611686018427387903 + 1", "4611686018427387904"),
    PRINTS("write 1 ^ -1", "0"),
    PRINTS("write -1 ^ (2 ^ 100 + 1)", "-1"),
    PRINTS("write 0 << 2 ^ 100", "0"),
    PRINTS("write 5 >> 2 ^ 100", "0"),
    PRINTS("write ~(2 ^ 64)", "-18446744073709551615"),
    PRINTS("write 0 && 2 ^ (2 ^ 40)\nwrite 7 || 2 ^ (2 ^ 40)", "07"),
    PRINTS("write 0 && (A && 1 || B)\nwrite 2", "02"),
    PRINTS("read A\nwrite (A > -1) + A * A", "1"),
    PRINTS("write -1 . 1", "-257"),
    PRINTS("print 'a;{(*' . \"*/ ?\?/ %d \\\"", "a;{(**/ ?\?/ %d \\"),
    PRINTS("print \"caf\xC3\xA9\" . 33", "caf\xC3\xA9!"),
    PRINTS("A = 65 + 66 * 256 ^ 2\nprint A . \"lost\"", "A"),
    PRINTS("A = \"0123456789\"\nA = A . A . A\nprint A", "012345678901234567890123456789"),
    PRINTS("write \"12345678901234567890123\" = 12345678901234567890123", "0"),

    PRINTS("A[1] = 4\nA[2] = 5\nA[0] = 6\nwrite A\nwrite A[2]", "40"),
    PRINTS("redim A, 2\nA[2] = 5\nB = (A)\nC = +A\nwrite B[2]\nwrite C[2]", "50"),
    PRINTS("redim A, 2\nA[2] = 5\nwrite A[2 ^ 64 + 2]\nredim A, -(2 ^ 64)\nwrite A[2]", "05"),
    PRINTS("redim A, 2\nA[2] = 5\nfor A = 1 to 3\nnext\nwrite A\nwrite A[2]", "45"),
    PRINTS("redim A, 2\nfor A[2] = 1 to 3\nwrite A[2]\nnext", "123"),
    PRINTS("redim A, 2\nA[2] = 5\nredim B, 2\nB[2] = A\nwrite B[2]", "0"),
    PRINTS("redim A, 2\ncall put A, 0, 0, 0\nwrite A[2]\nwrite Q[2]\nend\n"
           ":put:\nQ[2] = 7\nreturn Q, 0, 0, 0",
           "07"),

    PRINTS("if 0 then if 1 then write 1 else write 2\nwrite 3", "3"),
    PRINTS("if 0 then write 1 else if 0 then write 2 else write 3", "3"),
    PRINTS("if 1 then end else write 1\nwrite 2", ""),
    PRINTS("if 1 then while A < 2\nA = A + 1\nwend\nwrite A", "2"),
    PRINTS("for I = 3 to 1\nwrite 0\nnext\nwrite I", "3"),
    PRINTS("S = 1\nfor I = 1 to 9 step S\nS = S + 1\nwrite I\nnext", "136"),
    PRINTS("for I = 2 ^ 62 - 1 to 2 ^ 62\nwrite I % 10\nnext", "34"),
    PRINTS("do\nselect 1\ncase 1\nbreak\nend select\nwrite 0\nloop\nwrite 1", "1"),
    PRINTS(":up:\n\n; why\ndo\ndo\nbreak up\nloop\nloop\nwrite 1", "1"),
    PRINTS("select 2\ncase 2\nwrite 1\ncase 2\nwrite 2\nend select", "1"),
    PRINTS("select 2 ^ 70\ncase 0\ncase 1 << 70\nand case 3\nwrite 1\nend select", "1"),
    PRINTS("select 2 ^ 40\ncase 0\nwrite 0\ncase 1099511627776\nwrite 1\nend select", "1"),
    PRINTS("select 1\nend select\nselect 1\ncase else\nwrite 1\nend select", "1"),

    PRINTS("write 1\nreturn\nwrite 2", "1"),
    PRINTS("call last\nwrite 2\n:last:\nwrite 1", "1"),
    PRINTS("Q = 5\ncall same\nwrite Q\nend\n:same:\nwrite Q\nreturn", "50"),
    PRINTS("Q = 1\nR = 2\ncall swap R, Q, 0, 0\nwrite Q\nwrite R\nend\n"
           ":swap:\nreturn Q, R, 0, 0",
           "21"),
    PRINTS("I = 7\ncall mid\nend\nfor I = 1 to 9\nprint '-'\n:mid:\nwrite I\nnext\nreturn",
           "7-8-9"),
    PRINTS("if 0 then\n:hidden:\nwrite 1\nreturn\nfi\ncall hidden\nwrite 2", "12"),
    PRINTS("call down 1000000, 0, 0, 0\nwrite Q\nend\n:down:\nif Q = 0 then return\nN = Q\n"
           "call down Q - 1, 0, 0, 0\nreturn Q + N, 0, 0, 0",
           "500000500000"),

    PRINTS("dim color, run\ncolor = 4\nrun <- 2\ncolor color\ngoto 1, run\nwrite color", "4"),
    PRINTS("dim main, int, add, depth\nmain = 1\nint = 2\ncall printf\nend\n"
           ":printf:\nadd = main + int\ndepth = add\nwrite depth\nif 0 then call printf",
           "3"),
    PRINTS("#!/usr/bin/env basalt\nwrite 1 { a\nb } + (* c *) 2", "3"),

    {"read A\nread B\nread C\nread D\nwrite A\nwrite B\nwrite C\nwrite D", "-12300",
     " \t-12 5\r\n+3x\nx1\n"},
    {"input A\ninput B\ninput C\nprint B . A\nwrite C", "b a0", " a\r\nb"},
    {"redim A, 2\nA[2] = 5\nread A\nwrite A\nwrite A[2]", "45", "4\n"},
};

START_TEST(a_program_prints_what_it_should) {
    const Example *example = &examples[_i];
    Outcome outcome =
        run_source("a.db12", example->source, example->input ? example->input : "", NULL);
    ck_assert_str_eq(outcome.errors, "");
    ck_assert_str_eq(outcome.output, example->output);
    ck_assert_int_eq(outcome.status, 0);
}
END_TEST

/* Each runs ten thousand times, with B a big number. */
static const char *const loop_bodies[] = {
    "A = (B + I) * B / 3 % B",
    "if B + I > B * 2 or B - I then A = B + I || 1",
    "select B + I\ncase 1\nend select",
    "select B + I\ncase B * 2\nend select",
    "redim A, 3\nA[2] = B + I\nA[9] = B + I\nA[B + I] = 1\nC = A\nC[2] = I\nredim A, 1",
    "call echo B + I, B * I, 0, 0\nif I % 2 then call echo B - I, 0, 0, 0\nA = Q",
    "redim A, 3\nA[2] = B + I\ncall echo A, 0, 0, 0\nA = Q",
    "A = 'a long literal' . I . 123456789012345678901234567890\ngoto B + I, B - I\ncolor B + I",
};

START_TEST(memory_stays_flat) {
    const char *source = arena_format(&test_arena,
                                      "B = 10 ^ 30\nfor I = 1 to 10000\n%s\nnext\nend\n"
                                      ":echo:\nC = Q * R\nreturn Q, C, 0, 0",
                                      loop_bodies[_i]);
    basalt_peak_blocks = 0;
    ck_assert_str_eq(run_source("a.db12", source, "", NULL).errors, "");
    ck_assert_uint_gt(basalt_peak_blocks, 0);
    ck_assert_uint_lt(basalt_peak_blocks, 30);
}
END_TEST

START_TEST(small_numbers_never_allocate) {
    basalt_peak_blocks = 0;
    Outcome outcome =
        run_source("a.db12", "A = 1\nfor I = 1 to 61\nA = A * 2\nnext\nwrite A", "", NULL);
    ck_assert_str_eq(outcome.output, "2305843009213693952");
    ck_assert_uint_eq(basalt_peak_blocks, 0);
}
END_TEST

/* A source, and a part of its C. */
static const char *const translations[][2] = {
    {"for I = 1 to 9\nwrite I * I\nnext", "for (int64_t i = 1; i <= 9; i++)\n"
                                          "        write_number(i * i);"},
    {"dim total\nread A\ndo\ntotal = total + A + 1\nloop", "add_to(&total, add(a, 1));"},
    {"read A\ndo\nN = N + 1\nloop until N > A", "n++;"},
    {"read A\nwrite A % 7 * 3", "modulo(a, 7) * 3"},
    {"A = 1\nB = 2\ncall show\nend\n:show:\nwrite B\nreturn", "void show(int64_t b)"},
    {"call seven\nA = Q\nwrite A\nend\n:seven:\nreturn 7, 0, 0, 0", "int64_t a = seven();"},
    {"redim A, 9\ncall put A, 0, 0, 0\nA = Q\nwrite A\nend\n:put:\nQ[1] = 1\nreturn Q, 0, 0, 0",
     "set(&a, put(move_from(&a)));"},
    {"read A\nselect A\ncase 'x'\nwrite 1\nend select", "case 'x':"},
    {"print 'Hi' . 33 . 10 ; a greeting", "print_text(\"Hi!\\n\"); /* a greeting */"},
};

START_TEST(the_c_is_what_a_person_would_write) {
    assert_contains(translate_source("a.db12", translations[_i][0], NULL).c_text,
                    translations[_i][1]);
}
END_TEST

static const char *repeated(const char *head, const char *part, int count, const char *tail) {
    Buffer text = {.arena = &test_arena};
    buffer_add(&text, head);
    while (count--)
        buffer_add(&text, part);
    buffer_add(&text, tail);
    return buffer_text(&text);
}

START_TEST(long_chains_compile) {
    const char *sum = repeated("read A\nwrite A", " + A", 1999, "");
    ck_assert_str_eq(run_source("a.db12", sum, "3\n", NULL).output, "6000");
    const char *arms = repeated("if A then\n", "else if A then\n", 5000, "else\nwrite 1\nfi");
    ck_assert_str_eq(run_source("a.db12", arms, "", NULL).output, "1");
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db12 language", &tests);
    tcase_add_loop_test(tests, a_program_prints_what_it_should, 0, COUNT_OF(examples));
    tcase_add_loop_test(tests, memory_stays_flat, 0, COUNT_OF(loop_bodies));
    tcase_add_test(tests, small_numbers_never_allocate);
    tcase_add_loop_test(tests, the_c_is_what_a_person_would_write, 0, COUNT_OF(translations));
    tcase_add_test(tests, long_chains_compile);
    return suite;
}
